//! The meaning of the parts of an expression that hold no other expression.

use std::ops::RangeInclusive;

use super::sources::Sources;
use crate::alphabet::Alphabet;
use crate::error::{Error, Place, Result};
use crate::model::expr::{Expr, Output, Piece};
use crate::model::pattern::symbols_of;
use crate::syntax::items::{Literal, OutputPart, Syntax, Text};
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

/// An output that needs the groups of what its rule has read. To the automata it is a closure.
#[derive(Clone, Debug)]
pub(crate) struct GroupedOutput {
    /// What the rule matches.
    pub target: Syntax,
    /// The closure, or the parts from the first that is no string to the last.
    pub parts: Vec<(OutputPart, Place)>,
}

/// The range of the `parts` that an output with groups has between its strings, if it is one.
pub(super) fn with_groups(parts: &[(OutputPart, Place)]) -> Option<RangeInclusive<usize>> {
    let varies = |(part, _): &(OutputPart, Place)| !matches!(part, OutputPart::Fixed(_));
    parts.iter().any(|(part, _)| matches!(part, OutputPart::Group(_) | OutputPart::RustWithGroups)).then_some(())?;
    Some(parts.iter().position(varies)?..=parts.iter().rposition(varies)?)
}

pub(super) fn output(parts: &[(OutputPart, Place)], alphabet: Alphabet, sources: &Sources) -> Result<Output> {
    let mut output: Output = Output::default();
    let has_groups: bool = parts.iter().any(|(part, _)| matches!(part, OutputPart::Group(_)));
    for (part, place) in parts {
        let symbols = |bytes: &[u8]| symbols_of(bytes, alphabet).map_err(|error| error.at(*place));
        let piece: Piece = match part {
            OutputPart::Group(_) | OutputPart::Text if has_groups => {
                // The call writes the strings between groups itself.
                output.after.clear();
                output.piece.get_or_insert(Piece::Call(*place));
                continue;
            }
            OutputPart::Fixed(bytes) => {
                if output.piece.is_some() { &mut output.after } else { &mut output.before }.push_all(symbols(bytes)?);
                continue;
            }
            _ if has_groups => {
                return Err(Error::invalid("beside `group(…)`, an output may have only strings and `text`")
                    .help("to change the text of a group, use a closure: `|read, groups| groups.name.to_uppercase()`")
                    .at(*place));
            }
            OutputPart::Text => Piece::Text,
            OutputPart::Upper => Piece::Upper,
            OutputPart::Lower => Piece::Lower,
            OutputPart::Hex(prefix) => Piece::Hex(symbols(prefix)?),
            OutputPart::Unhex => Piece::Unhex,
            _ if sources.is_used_file(*place) => {
                let error: Error = Error::invalid("a file that `use` reads cannot hold Rust code");
                return Err(error.help("move the rule with the closure into the macro").at(*place));
            }
            _ => Piece::Call(*place),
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
