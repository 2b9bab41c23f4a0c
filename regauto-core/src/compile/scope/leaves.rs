//! The meaning of the parts of an expression that hold no other expression.

use super::sources::Sources;
use crate::alphabet::Alphabet;
use crate::error::{Error, Place, Result};
use crate::model::expr::{Expr, Output, Piece};
use crate::model::pattern::symbols_of;
use crate::syntax::items::{Literal, OutputPart, Text};
use crate::syntax::pattern;
use crate::syntax::text::with_line_feeds;
use crate::util::PushAll;

/// The text of a literal that is not raw.
pub(super) fn literal(literal: &Literal, alphabet: Alphabet, warnings: &mut Vec<Error>) -> Result<Expr> {
    if let Literal::Text(text) = literal {
        let doubt = || {
            Error::invalid("a plain string is literal text, but this one looks like a pattern")
                .help(format!("a pattern is a raw string: `{}`", pattern::raw_string(text)))
                .help(format!("if these very characters are meant, write `literal({text:?})`"))
        };
        if pattern::looks_like_pattern(text) {
            return Err(doubt());
        }
        warnings.push_all(pattern::may_be_pattern(text).then(doubt));
    }
    symbols_of(literal.bytes().unwrap_or_default(), alphabet).map(Expr::word)
}

/// One literal a line. Space around it and blank lines are ignored.
pub fn words(text: &str, alphabet: Alphabet) -> Expr {
    Expr::union(
        text.lines().map(str::trim).filter(|word| !word.is_empty()).map(|word| Expr::word(alphabet.symbols(word))),
    )
}

/// What `read` makes of a string or a file. Its errors point at that argument.
pub(super) fn from_text(
    text: &Text,
    sources: &mut Sources,
    read: &mut dyn FnMut(&str) -> Result<Expr>,
) -> Result<Expr> {
    match text {
        Text::Inline(inline) => read(&with_line_feeds(&inline.text)),
        Text::File(path) => read(&sources.read(path)?),
    }
    .map_err(|error| located(error, text))
}

/// The same for a reader that also warns.
pub(super) fn from_exercise(
    text: &Text,
    sources: &mut Sources,
    alphabet: Alphabet,
    warnings: &mut Vec<Error>,
    read: fn(&str, Alphabet, &mut Vec<Error>) -> Result<Expr>,
) -> Result<Expr> {
    let mut found: Vec<Error> = Vec::new();
    let expr: Expr = from_text(text, sources, &mut |text| read(text, alphabet, &mut found))?;
    warnings.push_all(found.into_iter().map(|warning| located(warning, text)));
    Ok(expr)
}

fn located(error: Error, text: &Text) -> Error {
    match text {
        Text::Inline(inline) => error.at(inline.place),
        Text::File(path) => error.in_file(&path.text).at(path.place),
    }
}

pub(super) fn output(parts: &[(OutputPart, Place)], alphabet: Alphabet, sources: &Sources) -> Result<Output> {
    let mut output: Output = Output::default();
    for (part, place) in parts {
        let symbols = |bytes: &[u8]| symbols_of(bytes, alphabet).map_err(|error| error.at(*place));
        let piece: Piece = match part {
            OutputPart::Fixed(bytes) => {
                if output.piece.is_some() { &mut output.after } else { &mut output.before }.push_all(symbols(bytes)?);
                continue;
            }
            OutputPart::Text => Piece::Text,
            OutputPart::Upper => Piece::Upper,
            OutputPart::Lower => Piece::Lower,
            OutputPart::Hex(prefix) => Piece::Hex(symbols(prefix)?),
            OutputPart::Unhex => Piece::Unhex,
            OutputPart::Rust if sources.is_used_file(*place) => {
                let error: Error = Error::invalid("a file that `use` reads cannot hold Rust code");
                return Err(error.help("move the rule with the closure into the macro").at(*place));
            }
            OutputPart::Rust => Piece::Call(*place),
        };
        if output.piece.replace(piece).is_some() {
            return Err(Error::invalid(
                "an output may have only one of `text`, `upper`, `lower`, `hex`, `unhex` and a closure",
            )
            .help("a finite automaton cannot remember what it read to write it twice")
            .at(*place));
        }
    }
    Ok(output)
}
