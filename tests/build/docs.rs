//! Makes the README and every page of the docs a module's documentation, so that their snippets
//! run as doctests.

use std::path::{Path, PathBuf};

pub fn modules() -> String {
    println!("cargo::rerun-if-changed=../docs");
    let root: PathBuf = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let listing = std::fs::read_dir(root.join("docs")).expect("the docs are beside the tests");
    let mut pages: Vec<PathBuf> = listing.map(|entry| entry.expect("the docs can be listed").path()).collect();
    pages.push(root.join("README.md"));
    pages.retain(|page| page.exists() && page.extension().is_some_and(|extension| extension == "md"));
    pages.sort();
    let module = |page: &PathBuf| {
        let name: String = page.file_stem().unwrap_or_default().to_string_lossy().to_lowercase().replace('-', "_");
        format!("#[doc = include_str!({page:?})]\nmod {name} {{}}\n")
    };
    pages.iter().map(module).collect()
}
