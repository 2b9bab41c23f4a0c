//! Names what a build leaves out. With neither name set, everything is in.

use std::env;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(unoptimised, no_states_as_code)");
    let is = |variable: &str, value: &str| env::var(variable).is_ok_and(|actual| actual == value);
    // Unoptimised, vector code is slower than its scalar twin, and forced inlining only takes longer.
    let unoptimised: bool = is("OPT_LEVEL", "0");
    if unoptimised {
        println!("cargo::rustc-cfg=unoptimised");
    }
    // States as code are compiled in the user's crate, which a debug profile seldom optimises even
    // where it optimises this one.
    if unoptimised || is("PROFILE", "debug") && !is("CARGO_FEATURE___TESTING", "1") {
        println!("cargo::rustc-cfg=no_states_as_code");
    }
}
