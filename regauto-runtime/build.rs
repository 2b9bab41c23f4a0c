//! Names the back end of a build, and what it leaves out.

use std::env;
use std::process::Command;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(unoptimised, for_size, no_states_as_code, has_cold_path)");
    println!(r#"cargo::rustc-check-cfg=cfg(back_end, values("x86_64", "neon", "simd128", "portable"))"#);
    let is = |variable: &str, value: &str| env::var(variable).is_ok_and(|actual| actual == value);
    if is("CARGO_CFG_TARGET_POINTER_WIDTH", "16") {
        println!("cargo::error=regauto needs a target whose `usize` has at least 32 bits, to index its tables");
    }
    // Unoptimised, vector code is slower than its scalar twin, and forced inlining only takes longer.
    let unoptimised: bool = is("OPT_LEVEL", "0");
    if unoptimised {
        println!("cargo::rustc-cfg=unoptimised");
    }
    // Items then keep to their plain tables, and the linker drops the kernels.
    if is("OPT_LEVEL", "s") || is("OPT_LEVEL", "z") {
        println!("cargo::rustc-cfg=for_size");
    }
    // States as code are compiled in the user's crate, which a debug profile seldom optimises even
    // where it optimises this one.
    if unoptimised || is("PROFILE", "debug") && !is("CARGO_FEATURE___TESTING", "1") {
        println!("cargo::rustc-cfg=no_states_as_code");
    }

    let features: String = env::var("CARGO_CFG_TARGET_FEATURE").unwrap_or_default();
    let has =
        |arch: &str, feature: &str| is("CARGO_CFG_TARGET_ARCH", arch) && features.split(',').any(|own| own == feature);
    let back_end: &str = match () {
        () if unoptimised || env::var_os("CARGO_CFG_MIRI").is_some() || is("CARGO_CFG_TARGET_ENDIAN", "big") => {
            "portable"
        }
        () if has("x86_64", "sse2") && !is("CARGO_CFG_TARGET_ENV", "sgx") => "x86_64",
        () if has("aarch64", "neon") => "neon",
        () if has("wasm32", "simd128") => "simd128",
        () => "portable",
    };
    println!("cargo::rustc-cfg=back_end=\"{back_end}\"");
    if compiler_version().is_some_and(|minor| minor >= 95) {
        println!("cargo::rustc-cfg=has_cold_path");
    }
}

/// The latest minor release of which the compiler surely has everything.
fn compiler_version() -> Option<u32> {
    let output: Vec<u8> = Command::new(env::var_os("RUSTC")?).arg("--version").output().ok()?.stdout;
    let version: String = String::from_utf8(output).ok()?;
    let minor: u32 = version.split('.').nth(1)?.parse().ok()?;
    Some(minor - u32::from(version.contains("nightly")))
}
