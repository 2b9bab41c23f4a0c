//! The syntax of PCRE2 10.46 in UTF mode without UCP, or over bytes without either.

use regex_syntax::ast::ErrorKind;
use regex_syntax::hir::Look;

use super::super::tree::{Counts, Kind, Tree, has};
use super::pcre_classes::{Member, class, member, next_symbol};
use super::references::{Target, before_end};
use super::{Grammar, Parser};
use crate::alphabet::Alphabet;
use crate::error::Result;
use crate::model::expr::Direction;
use crate::util::PushAll;

pub(super) const GRAMMAR: Grammar = Grammar { skip, piece, flags: "imnsxJU" };

/// The look-arounds by their short and their long names.
const AROUNDS: [([&str; 2], Direction, bool); 4] = [
    (["pla", "positive_lookahead"], Direction::Ahead, false),
    (["nla", "negative_lookahead"], Direction::Ahead, true),
    (["plb", "positive_lookbehind"], Direction::Behind, false),
    (["nlb", "negative_lookbehind"], Direction::Behind, true),
];
/// Settings at the start of a pattern that change none of its matches here.
const IDLE_SETTINGS: [&str; 6] =
    ["LF", "BSR_UNICODE", "NO_AUTO_POSSESS", "NO_DOTSTAR_ANCHOR", "NO_JIT", "NO_START_OPT"];

fn skip(parser: &mut Parser<'_>) -> Result<()> {
    let is_text: bool = parser.alphabet() == Alphabet::Unicode;
    let is_space = |own: char| {
        matches!(own, '\t'..='\r' | ' ') || is_text && "\u{85}\u{200E}\u{200F}\u{2028}\u{2029}".contains(own)
    };
    while parser.skip_layout(&is_space) || parser.skip_comment()? || parser.eat(r"\E") || parser.eat(r"\Q\E") {}
    Ok(())
}

pub(super) fn skip_blanks(parser: &mut Parser<'_>) -> Result<()> {
    parser.take_while(&|own| own == ' ' || own == '\t');
    Ok(())
}

fn counts(parser: &mut Parser<'_>) -> Result<Option<Counts>> {
    parser.counts(|own| own.loose_counts(skip_blanks))
}

fn piece(parser: &mut Parser<'_>) -> Result<Option<Tree>> {
    let (start, mut parts): (usize, Vec<Tree>) = (parser.at, Vec::new());
    if counts(parser)?.is_some() {
        return Err(parser.fault(ErrorKind::RepetitionMissing, start..parser.at));
    }
    if parser.eat(r"\Q") {
        while !parser.eat(r"\E")
            && let Some(symbol) = next_symbol(parser)
        {
            parts.push(parser.literal(symbol));
        }
    } else {
        parts.push_all(atom(parser)?);
    }
    // A repeat takes only the last symbol of a quotation.
    let Some(last) = parts.pop() else { return Ok(None) };
    skip(parser)?;
    parts.push(match counts(parser)? {
        // `[[:<:]]` is short for `\b(?=\w)`, so a repeat takes only the second half.
        Some(counts)
            if matches!(&parser.text.as_bytes()[start..], [b'[', b'[', b':', b'<' | b'>', b':', b']', b']', ..]) =>
        {
            Tree::look(Look::WordAscii).then(&parser.repeat(start, &last, counts)?)
        }
        Some(counts) => parser.repeat(start, &last, counts)?,
        None => last,
    });
    Ok(Some(Tree::concat(parts)))
}

fn atom(parser: &mut Parser<'_>) -> Result<Option<Tree>> {
    let (start, is_multi_line): (usize, bool) = (parser.at, parser.flags.has(b'm'));
    let Some(symbol) = next_symbol(parser) else { return Ok(None) };
    Ok(Some(match char::from_u32(symbol) {
        Some('(') => return group(parser, start),
        Some('[') if parser.eat("[:<:]]") => Tree::look(Look::WordStartAscii),
        Some('[') if parser.eat("[:>:]]") => Tree::look(Look::WordEndAscii),
        Some('[') => class(parser, start)?,
        Some('\\') => escape(parser, start)?,
        Some('.') if parser.flags.has(b's') => parser.any_symbol(),
        Some('.') => parser.within_line(),
        Some('^') if is_multi_line => {
            // No line begins after a line feed that ends the input.
            let last: Tree = Tree::around(Direction::Behind, false, line_feed(parser)).then(&Tree::look(Look::End));
            Tree::look(Look::StartLF).then(&Tree::not_before(last))
        }
        Some('^') => Tree::look(Look::Start),
        Some('$') if is_multi_line => Tree::look(Look::EndLF),
        Some('$') => last_line_end(parser),
        _ => parser.literal(symbol),
    }))
}

fn line_feed(parser: &Parser<'_>) -> Tree {
    parser.literal('\n'.into())
}

/// The end of the input, or before a line feed that ends it.
fn last_line_end(parser: &Parser<'_>) -> Tree {
    before_end(&line_feed(parser).repeated(Counts { max: Some(1), ..Counts::ANY }))
}

fn group(parser: &mut Parser<'_>, open: usize) -> Result<Option<Tree>> {
    Ok(Some(match parser.rest() {
        [b'*', b':' | b'A'..=b'Z' | b'a'..=b'z', ..] => return verb(parser, open),
        [b'?', b'0'..=b'9', ..] | [b'?', b'+' | b'-', b'0'..=b'9', ..] => {
            parser.at += 1;
            parser.target(open, ")").and_then(|target| parser.call(open, &target))?
        }
        _ if parser.eat("?R)") => parser.call(open, &Target::Number(0))?,
        _ if parser.eat("?|") => Tree::choice(parser.choices_in(open, true)?),
        _ if parser.eat("?(") => conditional(parser, open)?,
        _ if ["?C", "?[", "?*", "?<*"].iter().any(|sign| parser.eat(sign)) => return Err(parser.unsupported(open)),
        _ if parser.eat("?^") => return parser.flag_group(open, b"imnsxX"),
        _ => return parser.group_or_reference(open),
    }))
}

/// The rest of a group that begins with `(*` and a word.
fn verb(parser: &mut Parser<'_>, open: usize) -> Result<Option<Tree>> {
    parser.at += 1;
    let word: &str = parser.take_while(&|own| own.is_ascii_alphanumeric() || own == '_');
    let is_idle: bool = IDLE_SETTINGS.contains(&word) || matches!(word, "UTF" | "UTF8") && parser.flags.has(b'u');
    match AROUNDS.iter().find(|own| own.0.contains(&word)) {
        Some(&(_, direction, negated)) if parser.eat(":") => parser.around(open, direction, negated).map(Some),
        _ if word == "atomic" && parser.eat(":") => parser.body(open).map(|body| Some(parser.atomic(open, body))),
        _ if matches!(word, "F" | "FAIL") && parser.eat(")") => Ok(Some(Tree::fail())),
        _ if is_idle && parser.eat(")") => Ok(None),
        _ => Err(parser.unsupported(open)),
    }
}

fn conditional(parser: &mut Parser<'_>, open: usize) -> Result<Tree> {
    let close: &str = match parser.rest() {
        _ if parser.eat("DEFINE)") => return parser.definitions(open),
        [b'?' | b'*', ..] => {
            let test: Option<Tree> = match parser.rest() {
                [b'?', b'=' | b'!' | b'<', ..] | [b'*', ..] => group(parser, parser.at - 1)?,
                _ => None,
            };
            let test: Tree = test.unwrap_or_else(Tree::empty);
            let Kind::Around(direction, negated, body) = &test.kind else {
                return Err(parser.refusal(open, "a condition is a group's number or name, or a look-around"));
            };
            let opposite: Tree = Tree::around(*direction, !negated, Tree::new(Kind::Uncaptured(body.clone())));
            if *negated && body.has & has::GROUP != 0 {
                return Err(parser.refusal(open, "a negative look-around cannot have a group where it is a condition"));
            }
            let [yes, no]: [Tree; 2] = parser.ways(open)?;
            return Ok(Tree::choice(vec![test.then(&yes), opposite.then(&no)]));
        }
        [b'R', b')' | b'&' | b'0'..=b'9', ..] if parser.eat("R") => return Err(parser.unsupported(open)),
        _ if parser.eat("<") => ">)",
        _ if parser.eat("'") => "')",
        _ => ")",
    };
    let target: Target<'_> = parser.target(open, close)?;
    let ways: [Tree; 2] = parser.ways(open)?;
    parser.on_group(open, &target, ways)
}

fn escape(parser: &mut Parser<'_>, start: usize) -> Result<Tree> {
    let after: usize = parser.at;
    let look = |look: Look| Ok(Tree::look(look));
    match next_symbol(parser).and_then(char::from_u32) {
        Some('A') => return look(Look::Start),
        Some('z') => return look(Look::End),
        Some('Z') => return Ok(last_line_end(parser)),
        Some('b') => return look(Look::WordAscii),
        Some('B') => return look(Look::WordAsciiNegate),
        Some('R') => return Ok(parser.line_break(start)),
        Some('N') if parser.peek() != Some(b'{') || is_before_counts(parser)? => return Ok(parser.within_line()),
        Some('C') if parser.alphabet() == Alphabet::Bytes => return Ok(parser.any_symbol()),
        Some(letter @ ('g' | 'k')) => {
            let close: &str =
                ["{}", "<>", "''"].iter().find(|pair| parser.eat(&pair[..1])).map_or("", |pair| &pair[1..]);
            let target: Target<'_> = parser.target(start, close)?;
            let is_call: bool = letter == 'g' && matches!(close, ">" | "'");
            return if is_call { parser.call(start, &target) } else { parser.back_reference(start, &target) };
        }
        Some(first @ '1'..='9') => {
            parser.at = after;
            // Any other number is octal.
            let is_group = |number: &u32| *number < 10 || first >= '8' || *number <= parser.last_group;
            let digits: &[u8] = &parser.rest()[..parser.rest().iter().take_while(|own| own.is_ascii_digit()).count()];
            if let Some(number) = String::from_utf8_lossy(digits).parse().ok().filter(is_group) {
                parser.at += digits.len();
                return parser.back_reference(start, &Target::Number(number));
            }
        }
        _ => {}
    }
    parser.at = after;
    Ok(match member(parser, start)? {
        Member::Symbol(symbol) => parser.literal(symbol),
        Member::Set(set) => parser.class(&set),
    })
}

fn is_before_counts(parser: &mut Parser<'_>) -> Result<bool> {
    let start: usize = parser.at;
    let found: Option<Counts> = counts(parser)?;
    parser.at = start;
    Ok(found.is_some())
}
