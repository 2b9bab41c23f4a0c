//! Writes the definitions that come from outside data into `OUT_DIR`.

mod entities;
mod programs;
#[cfg(feature = "standalone")]
mod standalone;

use std::path::PathBuf;

/// Stands in for the word list when there is no data.
fn generated_words() -> Vec<String> {
    const STEMS: [&str; 14] = [
        "counter", "inter", "micro", "over", "under", "super", "trans", "hyper", "anti", "multi", "semi", "ultra",
        "photo", "electro",
    ];
    const ROOTS: [&str; 14] = [
        "balanc", "nation", "organ", "estim", "develop", "structur", "format", "sensit", "depress", "cultur",
        "conduct", "modern", "graph", "magnet",
    ];
    const ENDINGS: [&str; 13] = [
        "ization",
        "izations",
        "ational",
        "ationally",
        "iveness",
        "ability",
        "abilities",
        "istically",
        "ification",
        "ousness",
        "alities",
        "ization's",
        "ingness",
    ];
    STEMS
        .iter()
        .flat_map(|stem| ROOTS.iter().flat_map(move |root| ENDINGS.map(|ending| format!("{stem}{root}{ending}"))))
        .collect()
}

fn main() {
    println!("cargo::rerun-if-env-changed=REGAUTO_DATA");
    println!("cargo::rerun-if-changed=build");
    let data: Option<PathBuf> = std::env::var_os("REGAUTO_DATA").filter(|path| !path.is_empty()).map(PathBuf::from);
    let words: Vec<String> = match &data {
        Some(data) => {
            let list: String = std::fs::read_to_string(data.join("data/patterns/long-words.txt"))
                .expect("REGAUTO_DATA holds the word list");
            list.lines().map(str::to_owned).collect()
        }
        None => generated_words(),
    };
    let out: PathBuf = std::env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR").into();
    std::fs::write(out.join("programs.rs"), programs::definitions(data.as_deref())).expect("OUT_DIR is writable");
    std::fs::write(out.join("grok.rs"), programs::grok(data.as_deref())).expect("OUT_DIR is writable");
    let entities: String = entities::definition(data.as_deref());
    std::fs::write(out.join("entities.rs"), format!("regauto::regauto! {{ {entities} }}\n"))
        .expect("OUT_DIR is writable");
    #[cfg(feature = "standalone")]
    standalone::write(&out, &words.join("|"), &entities);
    std::fs::write(
        out.join("word_list.rs"),
        format!("regauto::regauto! {{ regex WORD_LIST = {:?}; }}\n", words.join("|")),
    )
    .expect("OUT_DIR is writable");
}
