//! The errors of a pattern, with what to write instead.

use std::ops::Range;

use regex_syntax::{ast, hir};

use crate::error::Error;
use crate::limits;

pub(super) fn range(span: &ast::Span) -> Range<usize> {
    span.start.offset..span.end.offset
}

/// The error of this `kind`, at the text that was `written`.
pub(super) fn syntax_error(kind: &ast::ErrorKind, written: &str) -> Error {
    let plain: Error = Error::syntax(format!("in this pattern: {kind}"));
    let back_reference = || {
        Error::syntax(format!(
            "a pattern cannot have a back-reference (`{written}`): no finite automaton can remember a whole group"
        ))
        .help("spell out the few cases with `|`, or capture both parts and compare them in code")
    };
    match kind {
        ast::ErrorKind::UnsupportedLookAround => Error::syntax("a comment cannot stand inside the opening of look-around"),
        ast::ErrorKind::UnsupportedBackreference => back_reference(),
        ast::ErrorKind::EscapeUnrecognized if written == r"\k" => back_reference(),
        ast::ErrorKind::NestLimitExceeded(_) => limits::nested_too_deep(),
        ast::ErrorKind::FlagUnrecognized if written == "&" => Error::syntax("expected a name and `)` after `(?&`"),
        ast::ErrorKind::FlagUnrecognized if written == "P" => plain
            .help("`(?P=name)` is a back-reference, which no finite automaton can follow: capture both parts and compare them in code")
            .help("for `(?P>name)`, define the part with `let` and write `(?&NAME)`"),
        ast::ErrorKind::FlagUnrecognized if written == ">" => Error::syntax("a pattern cannot have an atomic group")
            .help("write `(?:…)`: matching takes linear time without it")
            .help("to keep a repeat from giving anything back, say what cannot follow it: `a+(?!a)`"),
        ast::ErrorKind::RepetitionMissing | ast::ErrorKind::GroupUnclosed | ast::ErrorKind::GroupUnopened | ast::ErrorKind::ClassUnclosed => {
            plain.help("to match the character itself, put a backslash before it; in an expression, a plain string such as \"(\" is literal text")
        }
        _ => plain,
    }
}

pub(super) fn possessive() -> Error {
    Error::syntax("a pattern cannot have a possessive repeat")
        .help("leave out the last `+`: matching takes linear time without it")
}

pub(super) fn meaning_error(error: &hir::Error) -> Error {
    let plain: Error = Error::syntax(format!("in this pattern: {}", error.kind()));
    match error.kind() {
        hir::ErrorKind::InvalidUtf8 => plain.help("put `#[bytes]` on the item to work on bytes"),
        _ => plain,
    }
}
