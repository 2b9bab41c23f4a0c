//! The inputs of the rows.

use std::path::{Path, PathBuf};

use crate::generated;

/// Real data if `REGAUTO_DATA` is set, and otherwise generated text of the same shapes.
pub struct Corpus {
    folder: Option<PathBuf>,
    /// How many times each text stands in a row, to show how time grows with the input.
    pub copies: usize,
}

impl Corpus {
    pub fn from_environment() -> Corpus {
        Corpus {
            folder: std::env::var_os("REGAUTO_DATA").filter(|path| !path.is_empty()).map(PathBuf::from),
            copies: 1,
        }
    }

    pub fn is_real(&self) -> bool {
        self.folder.is_some()
    }

    /// The file at `path` under `data/`, as it is.
    pub fn text(&self, path: &str) -> String {
        self.once(path).repeat(self.copies)
    }

    fn once(&self, path: &str) -> String {
        let Some(folder) = &self.folder else { return generated::text(path) };
        std::fs::read_to_string(folder.join("data").join(path))
            .unwrap_or_else(|error| panic!("cannot read {path}: {error}"))
    }
}

/// The Rust files of the runtime and the compiler, in the order of their paths.
#[allow(dead_code, reason = "only some families need it")]
pub fn own_source() -> String {
    let root: &Path = Path::new(concat!(env!("CARGO_MANIFEST_DIR"), "/.."));
    let mut folders: Vec<PathBuf> =
        ["regauto-runtime/src", "regauto-core/src", "regauto-codegen/src"].map(|folder| root.join(folder)).into();
    let mut files: Vec<PathBuf> = Vec::new();
    while let Some(folder) = folders.pop() {
        for entry in std::fs::read_dir(&folder).unwrap_or_else(|error| panic!("cannot list {folder:?}: {error}")) {
            let path: PathBuf = entry.expect("the folder can be listed").path();
            if path.is_dir() { folders.push(path) } else { files.push(path) }
        }
    }
    files.retain(|path| path.extension().is_some_and(|extension| extension == "rs"));
    files.sort();
    files.iter().map(|path| std::fs::read_to_string(path).expect("the source is text")).collect()
}
