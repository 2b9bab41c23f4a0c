//! The errors of a pattern, with what to write instead.

use std::ops::Range;

use regex_syntax::{ast, hir};

use crate::error::Error;
use crate::limits;

/// What other engines have and no pattern of ours can: how each begins, what it is, and what to write instead.
const UNSUPPORTED: [(&str, &str, &str); 11] = [
    (
        r"\G",
        "the end of the last match, which depends on the caller",
        "search with `find_at`, and check where the match starts",
    ),
    (
        r"\K",
        "which moves the start of the match",
        "put what comes before it in a look-behind, or what follows in a group",
    ),
    (r"\X", "a grapheme cluster", r"for a character with its marks, write `\P{M}\p{M}*`"),
    (r"\C", "one byte of a character", "put `#[bytes]` on the item"),
    ("(?(R", "a test for recursion", "write out a few levels"),
    ("(?C", "a callout", "run that code on the match"),
    ("(?[", "an extended class", r"write `[a-z]` less `[aeiou]` as `(?![aeiou])[a-z]`"),
    ("(?~|", "an absent expression", "write `(?:(?!…).)*`"),
    ("(?*", "a look-around that can be entered again", "write `(?=…)`"),
    ("(?<*", "a look-around that can be entered again", "write `(?<=…)`"),
    (
        "(*",
        "a verb or a setting of a backtracking engine",
        "to skip something, match it in an alternative without a group",
    ),
];

/// What only another syntax has: how each begins, and what it is.
const FOREIGN: [(&str, &str); 10] = [
    ("(?P=", "a back-reference"),
    (r"\k", "a back-reference"),
    ("(?(", "a conditional"),
    ("(?P>", "a call of a group"),
    (r"\g", "a call of a group or a back-reference"),
    ("(?#", "a comment in brackets"),
    ("(?|", "a branch reset"),
    ("(?'", "a name in quotes"),
    ("(?~", "an absent repeat"),
    (r"\Q", "quoted text"),
];

pub(super) fn range(span: &ast::Span) -> Range<usize> {
    span.start.offset..span.end.offset
}

/// `error` at the characters of `text` that `place` touches.
pub(super) fn located(error: Error, text: &str, place: Range<usize>) -> Error {
    let is_boundary = |at: &usize| text.is_char_boundary(*at);
    let start: usize = (0..=place.start).rfind(is_boundary).unwrap_or(0);
    error.in_text(text, start..(place.end..text.len()).find(is_boundary).unwrap_or(text.len()))
}

/// The error for what is `written`, if no syntax can have that here.
pub(super) fn unsupported(written: &str) -> Option<Error> {
    let &(start, what, advice) = UNSUPPORTED.iter().find(|own| written.starts_with(own.0))?;
    let word = || written[2..].split(|own: char| !own.is_ascii_alphanumeric() && own != '_').next().unwrap_or_default();
    let shown: String = if start == "(*" { format!("(*{})", word()) } else { start.to_owned() };
    Some(Error::syntax(format!("a pattern cannot have `{shown}`, {what}")).help(advice))
}

/// The error of this `kind`, at `place` in `text`.
pub(super) fn syntax_error(kind: &ast::ErrorKind, text: &str, place: Range<usize>) -> Error {
    let plain: Error = Error::syntax(format!("in this pattern: {kind}"));
    let lacks = |what: &str, written: &str| Error::syntax(format!("this syntax does not have {what} (`{written}`)"));
    // How far before the place the group or the escape begins.
    let offset: Option<usize> = match kind {
        ast::ErrorKind::EscapeUnrecognized => Some(0),
        ast::ErrorKind::RepetitionMissing => Some(1),
        ast::ErrorKind::FlagUnrecognized => Some(2),
        _ => None,
    };
    let written: &str = offset.and_then(|offset| text.get(place.start.checked_sub(offset)?..)).unwrap_or_default();
    let is_plain_bracket: bool = written.starts_with("(*") && !written[2..].starts_with(char::is_alphabetic);
    let error: Error = match (kind, unsupported(written), FOREIGN.iter().find(|own| written.starts_with(own.0))) {
        (_, Some(error), _) if !is_plain_bracket => error,
        (_, _, Some((start, what))) => lacks(what, start),
        (ast::ErrorKind::FlagUnrecognized, ..) if text[place.start..].starts_with(|own: char| own.is_ascii_digit()) => {
            lacks("a call of a group", &written[..3]).help("define the part with `let`, and write `(?&NAME)`")
        }
        (ast::ErrorKind::UnsupportedBackreference, ..) => {
            lacks("a back-reference or an octal escape", &text[place.clone()])
                .help("spell out the few cases with `|`, or capture both parts and compare them in code")
        }
        (ast::ErrorKind::NestLimitExceeded(_), ..) => limits::nested_too_deep(),
        (
            ast::ErrorKind::RepetitionMissing
            | ast::ErrorKind::GroupUnclosed
            | ast::ErrorKind::GroupUnopened
            | ast::ErrorKind::ClassUnclosed,
            ..,
        ) => plain.help(
            "to match the character itself, put a backslash before it; in an expression, a plain string such as \"(\" is literal text",
        ),
        _ => plain,
    };
    located(error, text, place)
}

pub(super) fn possessive() -> Error {
    Error::syntax("this syntax does not have a possessive repeat")
        .help("if it is only there for speed, leave out the last `+`: matching takes linear time")
}

pub(super) fn meaning_error(error: &hir::Error) -> Error {
    let plain: Error = Error::syntax(format!("in this pattern: {}", error.kind()));
    match error.kind() {
        hir::ErrorKind::InvalidUtf8 => plain.help("put `#[bytes]` on the item to work on bytes"),
        _ => plain,
    }
}
