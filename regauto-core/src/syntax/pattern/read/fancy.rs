//! The syntax of `fancy-regex`. Its classes are those of `regex`, with a few more escapes.

use regex_syntax::ast::ErrorKind;
use regex_syntax::hir::Look;

use super::super::tree::{Counts, Kind, Tree, has};
use super::references::{Target, before_end};
use super::{Grammar, Parser};
use crate::alphabet::SymbolSet;
use crate::error::Result;

pub(super) const GRAMMAR: Grammar = Grammar { skip, piece, flags: "imsUuRx" };

/// The properties that `regex` lacks or reads otherwise, as classes.
const PROPERTIES: [(&str, &str); 7] = [
    ("alnum", r"[\p{Alphabetic}\p{Nd}]"),
    ("blank", r"[\p{Zs}\t]"),
    ("cntrl", r"\p{Cc}"),
    ("cs", r"\P{Any}"),
    ("graph", r"[^\s\p{C}]"),
    ("print", r"\P{C}"),
    ("word", r"\w"),
];

fn skip(parser: &mut Parser<'_>) -> Result<()> {
    while parser.skip_layout(&|own| " \t\n\r".contains(own)) || parser.skip_comment()? {}
    Ok(())
}

fn piece(parser: &mut Parser<'_>) -> Result<Option<Tree>> {
    let start: usize = parser.at;
    let tree: Option<Tree> = atom(parser)?;
    skip(parser)?;
    let at: usize = parser.at;
    match (parser.counts(|own| own.loose_counts(skip))?, tree) {
        (Some(counts), Some(tree)) => parser.repeat(start, &tree, counts).map(Some),
        (Some(_), None) => Err(parser.fault(ErrorKind::RepetitionMissing, at..parser.at)),
        (None, tree) => Ok(tree),
    }
}

fn atom(parser: &mut Parser<'_>) -> Result<Option<Tree>> {
    let start: usize = parser.at;
    match parser.next_char() {
        Some('(') => return group(parser, start),
        Some('[') => class(parser, start),
        Some('\\') => escape(parser, start),
        None | Some('*' | '+' | '?') => Err(parser.fault(ErrorKind::RepetitionMissing, start..parser.at)),
        Some(symbol) => parser.plain(symbol),
    }
    .map(Some)
}

fn group(parser: &mut Parser<'_>, open: usize) -> Result<Option<Tree>> {
    skip(parser)?;
    Ok(Some(if parser.eat("?(") {
        conditional(parser, open)?
    } else if parser.eat("*FAIL)") || parser.eat("*F)") {
        Tree::fail()
    } else if parser.eat("*") || parser.eat("?~|") {
        parser.take_while(&|own| own.is_ascii_alphabetic());
        return Err(parser.unsupported(open));
    } else if parser.eat("?~") {
        let step: Tree = Tree::not_before(parser.body(open)?).then(&parser.any_symbol());
        step.repeated(Counts::ANY)
    } else {
        return parser.group_or_reference(open);
    }))
}

fn conditional(parser: &mut Parser<'_>, open: usize) -> Result<Tree> {
    if parser.eat("DEFINE)") {
        return parser.definitions(open);
    }
    let close: &str = match parser.peek() {
        _ if parser.eat("<") => ">)",
        _ if parser.eat("'") => "')",
        Some(b'+' | b'-' | b'0'..=b'9') => ")",
        _ => {
            // The condition is a pattern, which the first way goes on from.
            let condition: Tree = parser.body(open)?;
            let [yes, no]: [Tree; 2] = parser.ways(open)?;
            let refused: Tree = Tree::not_before(condition.clone()).then(&no);
            let met: Tree = parser.atomic(open, condition).then(&yes);
            return Ok(if yes.is_empty() && no.is_empty() { met } else { Tree::choice(vec![met, refused]) });
        }
    };
    let target: Target<'_> = parser.target(open, close)?;
    let [yes, no]: [Tree; 2] = parser.ways(open)?;
    let no: Tree = if yes.is_empty() && no.is_empty() { Tree::fail() } else { no };
    parser.on_group(open, &target, [yes, no])
}

fn escape(parser: &mut Parser<'_>, start: usize) -> Result<Tree> {
    let after: usize = parser.at;
    let close = |parser: &mut Parser<'_>| if parser.eat("'") { "'" } else { ["", ">"][usize::from(parser.eat("<"))] };
    match parser.next_char() {
        Some('0'..='9') => {
            parser.at = after;
            parser.target(start, "").and_then(|target| parser.back_reference(start, &target))
        }
        Some(letter @ ('k' | 'g')) => {
            let close: &str = close(parser);
            let target: Target<'_> = parser.target(start, close)?;
            if letter == 'k' { parser.back_reference(start, &target) } else { parser.call(start, &target) }
        }
        Some('A') => Ok(Tree::look(Look::Start)),
        Some('z') => Ok(Tree::look(Look::End)),
        Some('Z') => {
            let ends: &[(u32, u32)] = &[(0x0A, 0x0A), (0x0D, 0x0D)][..1 + usize::from(parser.flags.has(b'R'))];
            Ok(before_end(&parser.class(&SymbolSet::from_ranges(ends.iter().copied())).repeated(Counts::ANY)))
        }
        Some(letter @ ('b' | 'B' | '<' | '>')) => {
            let (end, mut spelt): (usize, String) = (parser.at, format!("\\{letter}"));
            skip(parser)?;
            if letter.is_alphabetic()
                && parser.eat("{")
                && skip(parser).is_ok()
                && !matches!(parser.peek(), Some(b'0'..=b'9' | b','))
            {
                spelt += &format!("{{{}", in_braces(parser)?);
            } else {
                parser.at = end;
            }
            single(parser, &spelt, start)
        }
        Some('R') => Ok(parser.line_break(start)),
        Some('N') => Ok(parser.within_line()),
        Some('O') => Ok(parser.any_symbol()),
        Some('K' | 'G') => Err(parser.unsupported(start)),
        _ => {
            parser.at = after;
            member(parser, start).and_then(|spelt| single(parser, &spelt, start))
        }
    }
}

/// What `regex` makes of `spelt`, which must be one literal, class or assertion.
fn single(parser: &mut Parser<'_>, spelt: &str, start: usize) -> Result<Tree> {
    let tree: Tree = parser.translate(spelt, start..parser.at)?;
    match &tree.kind {
        Kind::Leaf(hir) if hir.kind().subs().is_empty() && tree.shortest <= 1 => Ok(tree),
        _ => Err(parser.refusal(start, "a bracket in this class has no partner")),
    }
}

/// The text up to and with the next `}`, without its layout.
fn in_braces(parser: &mut Parser<'_>) -> Result<String> {
    let mut text: String = String::new();
    while !text.ends_with('}') {
        skip(parser)?;
        let Some(next) = parser.next_char() else { break };
        text.push(next);
    }
    Ok(text)
}

/// The escape at `start`, which may stand in a class, as `regex` spells it.
fn member(parser: &mut Parser<'_>, start: usize) -> Result<String> {
    let Some(letter) = parser.next_char() else {
        return Err(parser.fault(ErrorKind::EscapeUnexpectedEof, start..parser.at));
    };
    Ok(match letter {
        'd' | 'D' | 's' | 'S' | 'w' | 'W' | 'a' | 'f' | 'n' | 'r' | 't' | 'v' => format!("\\{letter}"),
        'h' => "[[:xdigit:]]".to_owned(),
        'H' => "[^[:xdigit:]]".to_owned(),
        'b' => r"\x08".to_owned(),
        'e' => r"\x1B".to_owned(),
        'x' | 'u' | 'U' => {
            skip(parser)?;
            let length: usize = 2 << "xuU".find(letter).unwrap_or(0);
            match parser.peek() {
                Some(b'{') => format!("\\{letter}{}", in_braces(parser)?),
                _ => format!("\\{letter}{}", String::from_iter((0..length).map_while(|_| parser.next_char()))),
            }
        }
        'p' | 'P' if parser.eat("{") => {
            let is_negated: bool = parser.eat("^") != (letter == 'P');
            let name: &str = parser.take_while(&|own| own != '}');
            if !parser.eat("}") {
                return Err(parser.fault(ErrorKind::EscapeUnexpectedEof, start..parser.at));
            }
            let own: Option<&(&str, &str)> = PROPERTIES.iter().find(|own| own.0.eq_ignore_ascii_case(name));
            let class: String = own.map_or_else(|| format!("\\p{{{name}}}"), |own| own.1.to_owned());
            if is_negated { format!("[^{class}]") } else { class }
        }
        'p' | 'P' => format!("\\{letter}{}", String::from_iter(parser.next_char())),
        _ if letter.is_ascii_alphanumeric() && !"kAzBKGR".contains(letter) => return Err(parser.unsupported(start)),
        _ if letter.is_ascii() => format!("\\x{:02X}", u32::from(letter)),
        _ => letter.into(),
    })
}

fn class(parser: &mut Parser<'_>, start: usize) -> Result<Tree> {
    let (mut spelt, mut open): (String, usize) = (String::new(), 0);
    parser.at = start;
    loop {
        let at: usize = parser.at;
        match parser.next_char() {
            Some('\\') => spelt += &member(parser, at)?,
            Some('[') => {
                open += 1;
                // A bracket that comes first is a member.
                let _: [bool; 2] = ["^", "]"].map(|sign| parser.eat(sign));
                spelt += &parser.text[at..parser.at];
            }
            Some(']') if open == 1 => return single(parser, &(spelt + "]"), start),
            Some(symbol) => {
                open -= usize::from(symbol == ']');
                spelt.push(symbol);
            }
            None => return Err(parser.fault(ErrorKind::ClassUnclosed, start..start + 1)),
        }
    }
}

/// `tree` with the parts marked that `fancy-regex` leaves to `regex`: those with nothing of its own in them that it never
/// goes back into. That is so at the end of the pattern, where `tree` may be, and of an atomic group or a look-around.
pub(super) fn with_delegated_parts(tree: &Tree, is_last: bool) -> Tree {
    let is_own = |part: &Tree| part.has & (has::AROUND | has::ATOMIC | has::REFERENCE) != 0;
    let parts: &[Tree] = tree.kind.children();
    let last_own: usize = parts.iter().rposition(is_own).unwrap_or(0);
    let marked = |(number, part): (usize, &Tree)| match tree.kind {
        Kind::Concat(_) => with_delegated_parts(part, is_last && number > last_own),
        Kind::Atomic(..) | Kind::Around(..) => with_delegated_parts(part, true),
        _ => with_delegated_parts(part, is_last),
    };
    match tree.kind {
        Kind::Leaf(_) | Kind::AsInRegex(_) => tree.clone(),
        _ if is_last && !is_own(tree) => Tree::new(Kind::AsInRegex(tree.clone())),
        _ => tree.with(Vec::from_iter(parts.iter().enumerate().map(marked))),
    }
}
