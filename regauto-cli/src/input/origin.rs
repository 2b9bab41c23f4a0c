//! The text of each input, and which notation it is in.

use std::path::{Path, PathBuf};

use clap::ArgMatches;
use regauto_core::Error;
use regauto_core::unstable::syntax::text;

use crate::args::{Inputs, Notation};
use crate::report::invalid;

#[derive(Clone)]
pub struct Origin {
    /// `None` for text on the command line, and `-` for standard input.
    pub path: Option<PathBuf>,
    /// What stood after `#`.
    pub pick: Option<String>,
    pub text: String,
    pub notation: Notation,
    /// Whether the text is Rust, and only its invocations are in that notation.
    pub is_rust: bool,
}

impl Origin {
    /// The text if it is a pattern, without the end of a file's last line.
    pub fn pattern(&self) -> Option<&str> {
        (self.notation == Notation::Regex)
            .then(|| if self.path.is_some() { self.text.trim_end_matches('\n') } else { &self.text })
    }

    pub fn is_stdin(&self) -> bool {
        self.path.as_deref() == Some(Path::new("-"))
    }

    pub fn file_name(&self) -> String {
        if self.is_stdin() {
            "standard input".to_owned()
        } else {
            self.path.iter().map(|path| path.display().to_string()).collect()
        }
    }

    /// What messages call the input.
    pub fn name(&self) -> String {
        const LONGEST: usize = 40;
        match (&self.path, &self.pick) {
            (Some(_), Some(pick)) => format!("`{}#{pick}`", self.file_name()),
            (Some(_), None) => format!("`{}`", self.file_name()),
            (None, _) => {
                let shown: String = self.text.chars().take_while(|&c| c != '\n').take(LONGEST).collect();
                format!("`{shown}{}`", if shown.len() < self.text.len() { "…" } else { "" })
            }
        }
    }

    /// `error` with the name of the file on its excerpt.
    pub fn locate(&self, error: Error) -> Error {
        if self.path.is_some() { error.in_file(&self.file_name()) } else { error }
    }
}

/// The first `count` inputs, in the order they were given, and the arguments that are left.
///
/// Every `-e` and `-r` is an input. The first plain arguments make up the number.
pub fn origins(options: &Inputs, matches: &ArgMatches, count: usize) -> Result<(Vec<Origin>, Vec<String>), Error> {
    let places = |id: &str| matches.indices_of(id).into_iter().flatten();
    let mut found: Vec<(usize, Origin)> = Vec::new();
    for (id, texts, notation) in
        [("textbook", &options.textbook, Notation::Text), ("pattern", &options.pattern, Notation::Regex)]
    {
        found.extend(places(id).zip(texts).map(|(place, text)| {
            (place, Origin { path: None, pick: None, text: text.clone(), notation, is_rust: false })
        }));
    }
    let given: usize = found.len() + options.operands.len();
    if found.len() > count || given < count {
        let (wanted, given) =
            (if count == 1 { "one input" } else { "two inputs" }, if given < count { given } else { found.len() });
        return Err(invalid(format!("this command takes {wanted}, and was given {given}"))
            .help("an input is a path, `-` for standard input, `-e TEXT` or `-r PATTERN`"));
    }
    let (paths, rest): (&[String], &[String]) = options.operands.split_at(count - found.len());
    if paths.iter().filter(|path| *path == "-" || path.starts_with("-#")).count() > 1 {
        return Err(invalid("standard input can be read only once"));
    }
    for (place, path) in places("operands").zip(paths) {
        found.push((place, open(path, options.from)?));
    }
    found.sort_by_key(|(place, _)| *place);
    Ok((found.into_iter().map(|(_, origin)| origin).collect(), rest.to_vec()))
}

fn open(argument: &str, notation: Option<Notation>) -> Result<Origin, Error> {
    // A file may have `#` in its own name.
    let (name, pick): (&str, Option<&str>) = match argument.rsplit_once('#') {
        Some((name, pick)) if !Path::new(argument).exists() && !name.is_empty() => (name, Some(pick)),
        _ => (argument, None),
    };
    let path: &Path = Path::new(name);
    let text: String = match name {
        "-" => text::read(std::io::stdin().lock(), "standard input")?,
        _ => text::read_file(path, name).map_err(|error| match path.exists() || path.extension().is_some() {
            true => error,
            false => error.help("to give an expression or a grammar in place, put `-e` before it"),
        })?,
    };
    let extension: Option<String> = path.extension().map(|extension| extension.to_string_lossy().to_lowercase());
    let is_rust: bool = extension.as_deref() == Some("rs") && notation.is_none();
    let notation: Notation = match extension.as_deref() {
        _ if is_rust => Notation::Regauto,
        Some("regauto") => Notation::Regauto,
        Some("abnf") => Notation::Abnf,
        Some("jff") => Notation::Jflap,
        Some("json") => Notation::Json,
        _ => notation.unwrap_or_else(|| by_content(&text)),
    };
    Ok(Origin { path: Some(path.to_owned()), pick: pick.map(str::to_owned), text, notation, is_rust })
}

/// Textbook notation, but for what the command's other formats unmistakably look like, so that they can be piped in.
fn by_content(text: &str) -> Notation {
    let text: &str = text.trim();
    let opens_item = |line: &str| {
        matches!(line.split_whitespace().take(3).collect::<Vec<&str>>()[..], ["language" | "translator", _, "="])
    };
    if text.starts_with("<?xml") || text.starts_with("<structure>") {
        Notation::Jflap
    } else if text.starts_with('{') && text.contains("\"edges\"") {
        Notation::Json
    } else if text.ends_with(';') && text.lines().any(opens_item) {
        Notation::Regauto
    } else {
        Notation::Text
    }
}
