//! Standalone code: a second printer of the same automata, whose output depends on nothing.
//!
//! Each item becomes a constant or an enum, and a module with its tables and its states as code. The fixed parts in `support`
//! that those need follow at the end. Only what the user wrote in Rust stands at the file's top level, where its paths mean
//! what they would beside the macro.

mod code;
mod file;
mod generics;
mod language;
mod lexer;
mod module;
mod parts;
mod regex;
pub mod rust_in_text;
mod search;
mod sets;
mod source;
#[cfg(test)]
#[clippy::msrv = "1.63"]
#[allow(dead_code, unreachable_pub, reason = "generated code is their user")]
mod support;
mod tables;
mod text;
mod translator;
mod trie;
mod typed;
mod values;
mod variants;

use std::fmt;
use std::path::{Path, PathBuf};

use regauto_core::unstable::compile::scope::Report;
use regauto_core::unstable::limits::STACK_BYTES;
use regauto_core::unstable::syntax::text::read_file;

use self::source::Source;

/// The module for the definitions in the file at `path`: the text that `regauto generate` writes.
///
/// # Errors
/// If the file cannot be read, has a mistake, or has an item that standalone code cannot hold.
pub fn generate_file(path: impl AsRef<Path>) -> Result<String, Error> {
    Generator::new().generate_file(path).map(|generated| generated.code)
}

/// The options of standalone code.
#[derive(Clone, Debug)]
pub struct Generator {
    alloc: bool,
}

impl Default for Generator {
    fn default() -> Generator {
        Generator::new()
    }
}

impl Generator {
    /// The defaults, which [`generate_file`] has.
    #[must_use]
    pub fn new() -> Generator {
        Generator { alloc: true }
    }

    /// Whether the code may use the `alloc` crate. `false` is `--no-alloc`, and leaves out the methods that need a heap.
    #[must_use]
    pub fn alloc(self, alloc: bool) -> Generator {
        Generator { alloc }
    }

    /// The module for the definitions in the file at `path`.
    ///
    /// # Errors
    /// As for [`generate_file`].
    pub fn generate_file(&self, path: impl AsRef<Path>) -> Result<Generated, Error> {
        let path: &Path = path.as_ref();
        let text: String = read_file(path, &path.display().to_string()).map_err(|error| Error(vec![error]))?;
        let mut generated: Generated = self.generate(&text, path)?;
        generated.files.insert(0, path.to_owned());
        Ok(generated)
    }

    /// The module for the definitions in `text`, as if that were the file at `path`, which need not exist.
    ///
    /// # Errors
    /// If `text` has a mistake, or an item that standalone code cannot hold.
    pub fn generate(&self, text: &str, path: impl AsRef<Path>) -> Result<Generated, Error> {
        let source: Source = Source::new(text, path.as_ref());
        let work = || file::print(&source, self.alloc).map_err(Error);
        // The deepest expression that the limits allow needs more stack than the thread of a test has.
        std::thread::scope(|scope| {
            match std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, work) {
                Ok(worker) => worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
                Err(_) => work(),
            }
        })
    }
}

/// A module of standalone code, and what came up on the way to it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Generated {
    /// The Rust source.
    pub code: String,
    /// What is legal in the definitions, and almost surely a mistake.
    pub warnings: Vec<regauto_core::Error>,
    /// Every file that was read, for a build script's `cargo::rerun-if-changed`.
    pub files: Vec<PathBuf>,
}

impl Generated {
    /// Adds those of the `warnings` and the `paths_read` of a compilation that are new.
    fn note(&mut self, warnings: &[Report], paths_read: &[(String, PathBuf)]) {
        for Report { error, .. } in warnings {
            if !self.warnings.contains(error) {
                self.warnings.push(error.clone());
            }
        }
        for (_, path) in paths_read {
            if !self.files.contains(path) {
                self.files.push(path.clone());
            }
        }
    }
}

/// Why no code was generated. `Display` and `Debug` show every fault, each with its line of the definitions.
#[derive(Clone, PartialEq, Eq)]
pub struct Error(Vec<regauto_core::Error>);

impl Error {
    /// The faults, of which there is at least one.
    #[must_use]
    pub fn faults(&self) -> &[regauto_core::Error] {
        &self.0
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.iter().map(ToString::to_string).collect::<Vec<String>>().join("\n\n"))
    }
}

/// `unwrap`, and `?` in the `main` of a build script, show this.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Error {}
