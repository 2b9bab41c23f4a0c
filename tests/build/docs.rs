//! Makes the README and every page of the docs a module's documentation, so that their snippets
//! run as doctests. The listings of the guide are one program instead.

use std::path::{Path, PathBuf};

pub fn modules() -> String {
    println!("cargo::rerun-if-changed=../docs");
    let root: PathBuf = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let listing = std::fs::read_dir(root.join("docs")).expect("the docs are beside the tests");
    let mut pages: Vec<PathBuf> = listing.map(|entry| entry.expect("the docs can be listed").path()).collect();
    pages.push(root.join("README.md"));
    pages.retain(|page| !page.ends_with("guide.md") && page.extension().is_some_and(|extension| extension == "md"));
    pages.sort();
    let module = |page: &PathBuf| {
        let name: String = page.file_stem().unwrap_or_default().to_string_lossy().to_lowercase().replace('-', "_");
        format!("#[doc = include_str!({page:?})]\nmod {name} {{}}\n")
    };
    pages.iter().map(module).collect()
}

/// The listings of the guide in a row.
pub fn guide() -> String {
    let page: String = std::fs::read_to_string("../docs/guide.md").expect("the docs have a guide");
    page.split("```rust").skip(1).filter_map(|block| Some(block.split_once("```")?.0)).collect()
}
