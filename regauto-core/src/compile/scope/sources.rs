//! The files that an invocation reads, and the way back from a place in one to the user's tokens.

use std::path::{Path, PathBuf};

use crate::error::{Error, ErrorKind, Place, Result};
use crate::syntax::items::{Document, Joined, Name, Text, Token, Variables, tokenize};
use crate::syntax::text;

/// A text in the macro's notation.
#[derive(Debug)]
struct Source {
    name: String,
    text: String,
    /// The `use` that brought it in, if any did.
    used_at: Option<Place>,
}

/// Reads files and remembers which.
#[derive(Debug)]
pub struct Sources {
    /// What paths are relative to: the first that has the file.
    bases: Vec<PathBuf>,
    sources: Vec<Source>,
    paths_read: Vec<(String, PathBuf)>,
    /// The environment variables that the invocation and the files that it uses have read.
    pub variables: Variables,
}

impl Sources {
    /// No files yet. Paths will be relative to `base`.
    pub fn new(base: &Path) -> Sources {
        Sources::within(vec![base.to_owned()])
    }

    /// The same with several `bases`, which are tried in order.
    pub fn within(bases: Vec<PathBuf>) -> Sources {
        Sources { bases, sources: Vec::new(), paths_read: Vec::new(), variables: Variables::new() }
    }

    /// The same for the file of definitions at `path`. Paths start at its folder, at the crate that it lies in, or at the
    /// working directory. For a Rust file the crate goes first, as it does for the macro.
    pub fn beside(path: &Path) -> Sources {
        let file: PathBuf = std::path::absolute(path).unwrap_or_default();
        let package: Option<&Path> = Sources::package_of(&file);
        let is_rust: bool = file.extension().is_some_and(|extension| extension == "rs");
        let bases: [Option<&Path>; 4] = [package.filter(|_| is_rust), file.parent(), package, Some(Path::new("."))];
        Sources::within(bases.into_iter().flatten().map(Path::to_owned).collect())
    }

    /// The folder of the crate that `file` lies in.
    pub fn package_of(file: &Path) -> Option<&Path> {
        file.ancestors().skip(1).find(|folder| folder.join("Cargo.toml").is_file())
    }

    fn full(&self, path: &Name) -> PathBuf {
        let each = || self.bases.iter().map(|base| base.join(&path.text));
        each().find(|full| full.exists()).or_else(|| each().next()).unwrap_or_default()
    }

    /// Every path that was read, as it was written and as it was found.
    pub fn paths_read(&self) -> &[(String, PathBuf)] {
        &self.paths_read
    }

    /// A name that two paths share only if they lead to one file.
    pub(super) fn identity(&self, path: &Name) -> PathBuf {
        let joined: PathBuf = self.full(path);
        joined.canonicalize().unwrap_or(joined)
    }

    /// The text of the file at `path`.
    pub(super) fn read(&mut self, path: &Name) -> Result<String> {
        let full: PathBuf = self.full(path);
        if !full.is_file() {
            // Opening a pipe or a device could wait for ever.
            let cause: &str = if full.exists() { "it is not a regular file" } else { "there is no such file" };
            let error: Error = Error::new(ErrorKind::File, format!("cannot read `{}`: {cause}", path.text));
            return Err(error
                .help("in the macro, a path starts at the folder of the crate's `Cargo.toml`")
                .at(path.place));
        }
        if self.paths_read.iter().all(|(written, _)| *written != path.text) {
            self.paths_read.push((path.text.clone(), full.clone()));
        }
        text::read_file(&full, &path.text).map_err(|error| error.at(path.place))
    }

    /// All the pieces of `text`. The line end and the blank lines that close a file are not part of it.
    pub fn joined(&mut self, text: &Joined) -> Result<String> {
        let piece = |piece: &Text| match piece {
            Text::Inline(inline) => Ok(inline.text.clone()),
            Text::File(path) => self.read(path).map(|read| without_closing_lines(&read).to_owned()),
        };
        text.pieces.iter().map(piece).collect()
    }

    /// Parses `text`, which messages call `name`.
    pub fn parse(&mut self, name: &str, text: String, used_at: Option<Place>) -> Document {
        self.parse_with(name, text, used_at, &|tokens| Document::parse(&tokens))
    }

    /// The same where `read` makes the document of the tokens.
    pub fn parse_with(
        &mut self,
        name: &str,
        text: String,
        used_at: Option<Place>,
        read: &dyn Fn(Vec<Token>) -> Document,
    ) -> Document {
        let document: Document = match tokenize(&text, self.sources.len() as u32 + 1) {
            Ok(tokens) => read(tokens),
            Err(error) => Document { errors: vec![error], ..Document::default() },
        };
        self.variables.extend(document.variables.iter().cloned());
        self.sources.push(Source { name: name.to_owned(), text, used_at });
        document
    }

    /// Whether `place` is in a file that a `use` has brought in.
    pub(super) fn is_used_file(&self, place: Place) -> bool {
        place.source.checked_sub(1).is_some_and(|file| self.sources[file as usize].used_at.is_some())
    }

    /// `error` with the line that it points at, if that is in a file, and moved to the outermost `use`.
    pub fn locate(&self, mut error: Error) -> Error {
        let source_of = |place: Place| Some((place, self.sources.get(place.source.checked_sub(1)? as usize)?));
        if let Some((place, source)) = error.place().and_then(source_of) {
            error = error.in_text(&source.text, place.start as usize..place.end as usize).in_file(&source.name);
        }
        while let Some((_, source)) = error.place().and_then(source_of) {
            error = error.moved_to(source.used_at);
        }
        error
    }
}

/// `text` up to the end of its last line that is not blank. Spaces on that line can be meant, so they stay.
fn without_closing_lines(text: &str) -> &str {
    let visible: usize = text.trim_end().len();
    &text[..text[visible..].find('\n').map_or(text.len(), |end| visible + end)]
}

#[cfg(test)]
mod tests {
    use super::without_closing_lines;

    #[test]
    fn blank_lines_after_a_pattern_are_not_part_of_it() {
        let cases = [
            ("a", "a"),
            ("a\n", "a"),
            ("é\n\n \t\n ", "é"),
            ("a \n\n", "a "),
            ("a\n\nb\n", "a\n\nb"),
            (" \n", " "),
            ("", ""),
        ];
        for (text, pattern) in cases {
            assert_eq!(without_closing_lines(text), pattern, "{text:?}");
        }
    }
}
