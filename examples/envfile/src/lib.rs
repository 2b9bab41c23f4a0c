//! Reads and writes `.env` files.
//!
//! The library depends on nothing and builds on Rust 1.63. Its scanners are defined in `scanners.regauto`, from which
//! `regauto generate` makes `src/scanners.rs`.
//!
//! ```
//! let text = "HOST=example.org  # a comment\nexport URL=\"https://$HOST:${PORT:-443}\"";
//! assert_eq!(envfile::parse(text).unwrap()["URL"], "https://example.org:443");
//! ```

#![no_std]

extern crate alloc;

mod scanners;

use alloc::borrow::ToOwned;
use alloc::collections::BTreeMap;
use alloc::format;
use alloc::string::String;
use core::fmt;

use scanners::{Captures, Lexer, Token, ESCAPE, NAME, SPECIAL, UNESCAPE};

/// Values by their names.
pub type Variables = BTreeMap<String, String>;

/// Where a file goes wrong.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    /// The line, from 1.
    pub line: usize,
    /// What should have stood there.
    pub expected: &'static str,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}: expected {}", self.line, self.expected)
    }
}

/// The variables that `text` sets. Outside single quotes, a value may have escapes and name earlier variables.
///
/// # Errors
/// At the first line that is no assignment, no comment and not blank.
pub fn parse(text: &str) -> Result<Variables, Error> {
    let text: &str = text.strip_prefix('\u{FEFF}').unwrap_or(text);
    let error = |at: usize, expected: &'static str| Error { line: 1 + text[..at].matches('\n').count(), expected };
    let mut variables: Variables = Variables::new();
    let mut tokens: Lexer<'_, Token<'_>> = Token::lexer(text);
    while let Some(first) = tokens.next() {
        let key: &str = match first {
            Ok(Token::Key(key)) => key,
            _ => return Err(error(tokens.span().start, "a name")),
        };
        let end: usize = tokens.span().end;
        if tokens.next() != Some(Ok(Token::Equals)) || tokens.span().start != end {
            return Err(error(end, "`=`"));
        }
        let value: String = match tokens.next() {
            Some(Ok(Token::Literal(value))) => value.to_owned(),
            Some(Ok(Token::Escaped(value) | Token::Bare(value))) => expand(value, &variables),
            Some(Ok(Token::End)) => {
                variables.insert(key.to_owned(), String::new());
                continue;
            }
            _ => return Err(error(tokens.span().start, "a value, with both its quotes or none")),
        };
        if tokens.next() != Some(Ok(Token::End)) {
            return Err(error(tokens.span().start, "the end of the line"));
        }
        variables.insert(key.to_owned(), value);
    }
    Ok(variables)
}

/// The line that sets `name` to `value`, or `None` if no variable can have that name.
#[must_use]
pub fn line(name: &str, value: &str) -> Option<String> {
    NAME.accepts(name).then(|| format!("{name}=\"{}\"\n", ESCAPE.display(value)))
}

fn unquoted(quoted: &str) -> &str {
    &quoted[1..quoted.len() - 1]
}

fn expand(value: &str, variables: &Variables) -> String {
    let meaning = |special: &Captures<'_>| {
        let group = |name: &str| special.name(name).map(|group| group.as_str());
        match group("plain").or_else(|| group("braced")) {
            Some(name) => {
                let known: Option<&str> = variables.get(name).map(String::as_str).filter(|value| !value.is_empty());
                known.or_else(|| group("default")).unwrap_or_default().to_owned()
            }
            None => UNESCAPE.apply(&special[0]).into_owned(),
        }
    };
    SPECIAL.replace_all(value, meaning).into_owned()
}
