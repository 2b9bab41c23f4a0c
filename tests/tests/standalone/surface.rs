//! One program means the same with the macro and with standalone code, which draws no word from any tool.

use std::path::Path;

use regauto_codegen::Generator;
use regauto_tests::say;

use crate::{folder, generate, run, try_run};

const DEFINITIONS: &str = include_str!("../../cases/surface.regauto");
const PROGRAM: &str = include_str!("programs/surface.rs");

/// What a careful library denies, beside every warning.
const STRICT: &str =
    "#![forbid(unsafe_code)]\n#![deny(warnings, missing_docs, missing_debug_implementations, rust_2018_idioms)]\n";

/// A library that uses nothing, and shadows what generated code might take from its scope.
const HOSTILE: &str = "
    #![no_std]
    //! A library.
    #[doc(hidden)] #[derive(Debug)] pub enum Fault { TooLarge }
    #[doc(hidden)] #[derive(Debug, Default)] pub struct Unit;
    impl From<shown::LexError> for Fault { fn from(_: shown::LexError) -> Fault { Fault::TooLarge } }
    impl From<hidden::LexError> for Fault { fn from(_: hidden::LexError) -> Fault { Fault::TooLarge } }
    /// Its items.
    #[path = \"items.rs\"] pub mod shown;
    #[allow(dead_code, non_upper_case_globals)]
    mod hidden {
        struct Option; struct Result; struct Default; struct Span; struct Some; struct Ok; struct None; struct From;
        const input: () = (); const lexer: () = (); const source: () = ();
        include!(\"items.rs\");
    }
";

fn main_of(program: &str) -> String {
    format!("{STRICT}//! A program.\nmod items;\n{program}\nfn main() {{ check_everything() }}\n")
}

/// Builds and runs the program with `rustc`, and checks the library with it and with the `clippy` beside it.
fn check_with(name: &str, rustc: &Path, editions: &[&str]) {
    let (code, clippy) = (generate(DEFINITIONS), rustc.with_file_name("clippy-driver"));
    let folder = folder(
        name,
        &[("items.rs", &code), ("main.rs", &main_of(PROGRAM)), ("lib.rs", &(STRICT.to_owned() + HOSTILE))],
    );
    // An old `clippy` would take the libraries of the compiler that runs the tests.
    let root = run(&folder, rustc, "--print sysroot", "");
    for (edition, optimised) in editions.iter().zip(["-O", "", ""]) {
        run(&folder, rustc, &format!("--edition {edition} {optimised} main.rs"), "");
        run(&folder, folder.join("main"), "", "");
        run(
            &folder,
            &clippy,
            &format!("--sysroot {root} --edition {edition} --crate-type lib --emit metadata lib.rs"),
            "",
        );
    }
}

#[test]
fn as_standalone_code_in_each_edition() {
    check_with("editions", Path::new("rustc"), &["2024", "2018", "2021"]);
}

#[test]
fn on_the_oldest_compiler() {
    match std::env::var_os("REGAUTO_OLDEST_RUSTC") {
        Some(rustc) => {
            assert!(run(Path::new("."), &rustc, "--version", "").contains(" 1.63."));
            check_with("oldest", Path::new(&rustc), &["2018", "2021"]);
        }
        None => say("skipped standalone code on Rust 1.63: REGAUTO_OLDEST_RUSTC is not set"),
    }
}

#[test]
fn rustfmt_leaves_it_alone_and_rustdoc_takes_it() {
    let folder = folder("tools", &[("items.rs", &generate(DEFINITIONS)), ("lib.rs", &(STRICT.to_owned() + HOSTILE))]);
    for settings in ["--edition 2018 --config max_width=100", "--edition 2024 --config max_width=60,hard_tabs=true"] {
        assert_eq!(run(&folder, "rustfmt", &format!("--check {settings} items.rs"), ""), "");
    }
    run(&folder, "rustdoc", "--edition 2021 lib.rs", "");
    let page = std::fs::read_to_string(folder.join("doc/lib/shown/enum.Token.html")).unwrap();
    assert!(
        ["The tokens of a small language.", "The keyword.", "Text between quotes."]
            .iter()
            .all(|docs| page.contains(docs))
    );
}

#[test]
fn without_a_heap() {
    let code = Generator::new().alloc(false).generate(DEFINITIONS, "items.regauto").unwrap().code;
    assert!(code.contains("--no-alloc") && !code.contains("alloc::") && !code.contains("extern crate"));
    let folder = folder(
        "no-heap",
        &[
            ("items.rs", &code),
            ("main.rs", include_str!("programs/no_heap.rs")),
            ("lib.rs", &(STRICT.to_owned() + HOSTILE)),
        ],
    );
    run(&folder, "rustc", "--edition 2021 main.rs", "");
    run(&folder, folder.join("main"), "", "");
    run(&folder, "clippy-driver", "--edition 2021 --crate-type lib --emit metadata lib.rs", "");
}

/// Each item brings the fixed parts that it needs, and no others.
#[test]
fn each_kind_of_item_by_itself() {
    let cases = [
        (r#"pub language A = "a";"#, "Language Match Rejected State", "Regex Captures Lexer Translator"),
        (r#"pub regex A = "a";"#, "Regex Match Captures", "Language Rejected Lexer Translator Tagged"),
        (r#"#[compact] pub lexer A { B = "b"; }"#, "Lexer", "Match Rejected Skip ModeStack Translator"),
        (r#"pub translator A = "a":"b";"#, "Translator Rejected", "Match Lexer Lookahead Marks Longest"),
        (r#"#[bytes] pub regex Match = "a"; pub lexer Lexer { Span = "s"; }"#, "Regex", "Language"),
    ];
    let (mut library, mut files) = (format!("{STRICT}#![no_std]\n//! A library.\n"), Vec::new());
    for (number, (definitions, present, absent)) in cases.into_iter().enumerate() {
        for alloc in [true, false] {
            let code = Generator::new().alloc(alloc).generate(definitions, "a.regauto").unwrap().code;
            let declares =
                |name: &str| [" ", "<", "(", ";"].iter().any(|next| code.contains(&format!("pub struct {name}{next}")));
            assert!(present.split(' ').all(declares) && !absent.split(' ').any(declares), "{definitions}");
            library += &format!("/// Items.\npub mod items_{number}_{alloc};\n");
            files.push((format!("items_{number}_{alloc}.rs"), code));
        }
    }
    let files: Vec<(&str, &str)> =
        files.iter().map(|(name, code)| (&**name, &**code)).chain([("lib.rs", &*library)]).collect();
    run(&folder("alone", &files), "clippy-driver", "--edition 2021 --crate-type lib --emit metadata lib.rs", "");
}

#[test]
fn what_the_macro_refuses_to_compile_standalone_code_does_too() {
    let code = generate(
        r#"pub translator BITS = "0":"1"; pub lexer Token { #[cfg(one)] A = "a"; #[cfg(other)] A(u8) = "a" => |_| 1; C = "c"; }"#,
    );
    let folder = folder(
        "refused",
        &[
            ("items.rs", &code),
            (
                "main.rs",
                r#"mod items; fn main() { #[cfg(apply)] let _ = items::BITS.apply("0"); #[cfg(small)] let _ = items::BITS.feeder::<3>(); }"#,
            ),
        ],
    );
    let check = |flags: &str| try_run(&folder, "rustc", &format!("--edition 2021 --emit metadata {flags} main.rs"), "");
    assert_eq!([check(""), check("--cfg one"), check("--cfg other")], [(); 3].map(|()| Ok(String::new())));
    assert!(check("--cfg apply").unwrap_err().contains("AcceptsEveryInput"));
    assert!(check("--cfg small --emit link").unwrap_err().contains("needs room for 8 bytes"));
    assert!(check("--cfg one --cfg other").unwrap_err().contains("error: the lexer `Token`: `A` "));
}
