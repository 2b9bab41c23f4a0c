//! The pages of the manual as documentation, for readers who have no repository.

use std::fs;
use std::path::{Path, PathBuf};

/// The source of a module for each page.
pub fn modules() -> String {
    let package: PathBuf = std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default().into();
    // In a checkout `docs` is a symbolic link, which some systems store as a file.
    let folder: PathBuf = package.join(if package.join("docs").is_dir() { "docs" } else { "../docs" });
    let mut modules: String = String::new();
    for entry in fs::read_dir(&folder).into_iter().flatten().flatten() {
        let (file, text) = (entry.file_name(), fs::read_to_string(entry.path()));
        if let (Some(name), Ok(text)) = (file.to_string_lossy().strip_suffix(".md"), text) {
            modules += &format!("#[doc = {:?}] pub mod {} {{}}", page(&text, &folder), name.replace('-', "_"));
        }
    }
    modules
}

/// `text` with its links leading to those modules, and the pictures in `folder` written in.
fn page(text: &str, folder: &Path) -> String {
    let (mut page, mut rest): (String, &str) = (String::new(), text);
    while let Some((before, after)) = rest.split_once("](") {
        let target: &str = &after[..after.find(')').unwrap_or(0)];
        rest = after;
        if let (Some(start), true) = (before.rfind("!["), target.ends_with(".svg")) {
            page += &before[..start];
            page += &format!("<div>{}</div>", fs::read_to_string(folder.join(target)).unwrap_or_default().trim());
            rest = &after[target.len() + 1..];
        } else if let Some((name, _)) = target.split_once(".md") {
            page += &format!("{before}](crate::manual::{}", name.replace('-', "_"));
            rest = &after[name.len() + ".md".len()..];
        } else {
            page += &format!("{before}](");
        }
    }
    page + rest
}
