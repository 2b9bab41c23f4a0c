//! The syntax of the `regex` crate, with look-around, atomic groups and `(?&NAME)`.

use regex_syntax::ast::ErrorKind;

use super::super::doubts::possessive_advice;
use super::super::errors::possessive;
use super::super::tree::{Counts, Tree};
use super::{Grammar, Parser};
use crate::error::Result;
use crate::limits::{self, MAX_NESTING};

pub(super) const GRAMMAR: Grammar = Grammar { skip, piece, flags: "imsUuRx" };

fn skip(parser: &mut Parser<'_>) -> Result<()> {
    while parser.skip_layout(&char::is_whitespace) {}
    Ok(())
}

fn piece(parser: &mut Parser<'_>) -> Result<Option<Tree>> {
    let start: usize = parser.at;
    let Some(mut tree) = atom(parser)? else { return Ok(None) };
    // The sign of the latest repeat, if that is greedy.
    let mut latest: Option<usize> = None;
    for _ in 0..MAX_NESTING {
        let operand_end: usize = parser.at;
        skip(parser)?;
        let (sign, at): (Option<u8>, usize) = (parser.peek(), parser.at);
        let Some(counts) = parser.counts(in_braces)? else { return Ok(Some(tree)) };
        if sign == Some(b'{') {
            skip(parser)?;
        }
        let is_lazy: bool = parser.eat("?");
        // `regex` reads `a*+` as `(?:a*)+`. In a pattern that it refuses, there is no such meaning to keep.
        if let (Some(b'+'), Some(first)) = (sign, latest) {
            let advice: String = possessive_advice(&parser.text[start..operand_end]);
            return Err(parser.located(possessive().help(advice), first..parser.at));
        }
        latest = (!is_lazy).then_some(at);
        tree = tree.repeated(Counts { greedy: is_lazy == parser.flags.has(b'U'), ..counts });
    }
    Err(parser.located(limits::nested_too_deep(), start..parser.at))
}

fn in_braces(parser: &mut Parser<'_>) -> Result<Option<Counts>> {
    let open: usize = parser.at - 1;
    let min: u32 = decimal(parser, open)?;
    let mut max: Option<u32> = Some(min);
    if parser.eat(",") {
        skip(parser)?;
        max = if parser.peek() == Some(b'}') { None } else { Some(decimal(parser, open)?) };
    }
    match parser.eat("}") {
        true => Ok(Some(Counts { min, max, greedy: true })),
        false => Err(parser.fault(ErrorKind::RepetitionCountUnclosed, open..parser.at)),
    }
}

/// Space may stand around a count with any flags, and under `(?x)` between its digits.
fn decimal(parser: &mut Parser<'_>, open: usize) -> Result<u32> {
    skip(parser)?;
    parser.take_while(&char::is_whitespace);
    let (start, mut digits): (usize, String) = (parser.at, String::new());
    while let Some(b'0'..=b'9') = parser.peek() {
        digits += parser.take_while(&|own| own.is_ascii_digit());
        skip(parser)?;
    }
    let end: usize = parser.at;
    parser.take_while(&char::is_whitespace);
    digits.parse().map_err(|_| match parser.peek() {
        None => parser.fault(ErrorKind::RepetitionCountUnclosed, open..end),
        _ if digits.is_empty() => parser.fault(ErrorKind::RepetitionCountDecimalEmpty, start..end),
        _ => parser.fault(ErrorKind::DecimalInvalid, start..end),
    })
}

fn atom(parser: &mut Parser<'_>) -> Result<Option<Tree>> {
    let start: usize = parser.at;
    match parser.next_char() {
        Some('(') => return skip(parser).and_then(|()| parser.group(start)),
        Some('[') => pass_class(parser, start)?,
        Some('\\') => pass_escape(parser)?,
        None | Some('*' | '+' | '?' | '{') => return Err(parser.fault(ErrorKind::RepetitionMissing, start..start)),
        Some(symbol) => return parser.plain(symbol).map(Some),
    }
    parser.translate(&parser.text[start..parser.at], start..parser.at).map(Some)
}

/// Goes to the end of the escape whose backslash has been read.
fn pass_escape(parser: &mut Parser<'_>) -> Result<()> {
    let length: usize = match parser.next_char() {
        Some('x') => 2,
        Some('u') => 4,
        Some('U') => 8,
        Some('p' | 'P') => 1,
        Some('b') => {
            let end: usize = parser.at;
            let has_name: bool = parser.eat("{")
                && skip(parser).is_ok()
                && parser.peek().is_some_and(|byte| byte.is_ascii_alphabetic() || byte == b'-');
            parser.at = end;
            usize::from(has_name)
        }
        _ => 0,
    };
    for place in 0..length {
        skip(parser)?;
        if parser.next_char() == Some('{') && place == 0 {
            while skip(parser).is_ok() && parser.next_char().is_some_and(|own| own != '}') {}
            break;
        }
    }
    Ok(())
}

/// Goes to the end of the class at `start`. A bracket may be a member or end a range, so in doubt `regex-syntax` is asked.
fn pass_class(parser: &mut Parser<'_>, start: usize) -> Result<()> {
    let (mut open, mut last, mut read_in_vain): (usize, char, usize) = (1, '[', 0);
    let mut is_in_doubt: bool = false;
    while let (Ok(()), Some(symbol)) = (skip(parser), parser.next_char()) {
        is_in_doubt |= matches!((last, symbol), ('-', '[') | ('[' | '^', ']'));
        match symbol {
            '\\' => drop(parser.next_char()),
            '[' if last != '-' => open += 1,
            ']' if open > 1 => open -= 1,
            ']' => {
                let is_open =
                    |text: &str| parser.parsed(text).is_err_and(|own| *own.kind() == ErrorKind::ClassUnclosed);
                if !is_in_doubt || !is_open(&parser.text[start..parser.at]) {
                    break;
                }
                read_in_vain += parser.at - start;
                limits::check_slow_text("reading this class again for each `]` in it", read_in_vain).map_err(
                    |error| parser.located(error.help("write `\\]` for the bracket itself"), start..start + 1),
                )?;
            }
            _ => {}
        }
        last = symbol;
    }
    Ok(())
}
