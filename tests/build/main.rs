//! Writes the macro invocations for outside data and stored cases into `OUT_DIR`.

mod abnf;
mod corpus;
mod derives;
mod docs;
#[path = "../src/far.rs"]
#[allow(dead_code, reason = "no test here counts steps")]
mod far;
mod lexer_cases;
#[path = "../src/patterns.rs"]
#[allow(dead_code, reason = "haystacks are made when tests run")]
mod patterns;
#[path = "../src/random.rs"]
mod random;
#[path = "../src/derives.rs"]
#[allow(dead_code, reason = "inputs are made when tests run")]
mod random_derives;
mod random_lexers;
mod random_regexes;
mod regex_suite;
mod rewrite_cases;

use std::path::{Path, PathBuf};

use random::Random;

fn main() {
    println!("cargo::rerun-if-env-changed=REGAUTO_DATA");
    println!("cargo::rerun-if-env-changed=REGAUTO_SEED");
    println!("cargo::rerun-if-changed=build");
    println!("cargo::rerun-if-changed=cases");
    println!("cargo::rustc-check-cfg=cfg(has_data)");
    let data: Option<PathBuf> = std::env::var_os("REGAUTO_DATA").filter(|path| !path.is_empty()).map(PathBuf::from);
    let out: PathBuf = std::env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR").into();
    let write = |name: &str, code: String| std::fs::write(out.join(name), code).expect("OUT_DIR is writable");
    if let Some(data) = &data {
        assert!(data.is_absolute() && data.is_dir(), "REGAUTO_DATA must be the absolute path of a folder");
        println!("cargo::rustc-cfg=has_data");
        write("abnf.rs", abnf::invocations(data));
        write("regex_suite.rs", regex_suite::invocations(data));
    }
    write("random_regexes.rs", random_regexes::invocations());
    write("pattern.txt", "\u{FEFF}(?&OCTET)\\.\r\n".to_owned());
    let surface: String = std::fs::read_to_string("cases/surface.regauto").expect("the cases are readable");
    write("surface.rs", format!("regauto::regauto! {{\n{surface}}}\n"));
    let (lexers, checks): (String, String) = random_lexers::definitions_and_checks();
    let feeding: String = std::fs::read_to_string("cases/feeding.regauto").expect("the cases are readable") + &lexers;
    write("feeding.rs", format!("regauto::regauto! {{\n{feeding}}}\n"));
    write("feeding.regauto", feeding);
    write("feeding_checks.rs", checks);
    write("derives.rs", derives::invocations());
    write("docs.rs", docs::modules());
    write("guide.rs", docs::guide());
    write("lexer_cases.rs", lexer_cases::invocations(Path::new("cases")));
    write("rewrite_cases.rs", rewrite_cases::invocations(Path::new("cases")));
}
