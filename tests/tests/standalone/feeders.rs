//! Feeders give the tokens of the whole input, and the same errors with the macro as with standalone code.

use std::path::PathBuf;

use crate::{folder, generate, run};

pub mod by_macro {
    mod items {
        pub use regauto::*;
        include!(concat!(env!("OUT_DIR"), "/feeding.rs"));
    }
    include!("programs/feeding.rs");

    fn random_lexers() -> Vec<String> {
        include!(concat!(env!("OUT_DIR"), "/feeding_checks.rs")).into()
    }
}

#[test]
fn with_the_macro_and_as_standalone_code() {
    let of_macro = by_macro::check_feeders();
    let count = |error: &str| of_macro.lines().filter(|line| line.contains(error)).count();
    assert!(count("TooLong") > 200 && count(r"\xff") > 50, "{} and {}", count("TooLong"), count(r"\xff"));

    let main = format!(
        "//! A program.\nmod items;\n{}\nfn random_lexers() -> Vec<String> {{ {}.into() }}\nfn main() {{ print!(\"{{}}\", check_feeders()) }}",
        include_str!("programs/feeding.rs"),
        include_str!(concat!(env!("OUT_DIR"), "/feeding_checks.rs"))
    );
    let code = generate(include_str!(concat!(env!("OUT_DIR"), "/feeding.regauto")));
    let folder = folder("feeders", &[("items.rs", &code), ("main.rs", &main)]);
    let rustc = std::env::var_os("REGAUTO_OLDEST_RUSTC").map_or("rustc".into(), PathBuf::from);
    run(&folder, rustc, "--edition 2021 main.rs", "");
    let standalone = run(&folder, folder.join("main"), "", "");
    assert_eq!(standalone.lines().count(), of_macro.lines().count());
    standalone.lines().zip(of_macro.lines()).for_each(|(standalone, of_macro)| assert_eq!(standalone, of_macro));
}
