//! The classes of PCRE2, and the escapes that may stand in them.

use regex_syntax::ast::ErrorKind;
use regex_syntax::hir::HirKind;

use super::super::size::LARGE;
use super::super::tree::Tree;
use super::Parser;
use super::pcre::skip_blanks;
use super::references::VERTICAL_SPACE;
use crate::alphabet::{Alphabet, Symbol, SymbolSet};
use crate::error::Result;
use crate::model::pattern::members;
use crate::util::{Gather, PushAll};

/// The POSIX classes, each as the first and the last character of its ranges.
const POSIX: [(&str, &str); 14] = [
    ("alnum", "09AZaz"),
    ("alpha", "AZaz"),
    ("ascii", "\0\x7F"),
    ("blank", "\t\t  "),
    ("cntrl", "\0\x1F\x7F\x7F"),
    ("digit", "09"),
    ("graph", "!~"),
    ("lower", "az"),
    ("print", " ~"),
    ("punct", "!/:@[`{~"),
    ("space", "\t\r  "),
    ("upper", "AZ"),
    ("word", "09AZ__az"),
    ("xdigit", "09AFaf"),
];
const HORIZONTAL_SPACE: &str = "\t\t  \u{A0}\u{A0}\u{1680}\u{1680}\u{180E}\u{180E}\u{2000}\u{200A}\u{202F}\u{202F}\u{205F}\u{205F}\u{3000}\u{3000}";
/// The properties that only PCRE2 has, as classes of `regex`.
const PROPERTIES: [(&str, &str); 7] = [
    ("l&", r"\p{LC}"),
    ("cs", r"\P{Any}"),
    ("xan", r"[\pL\pN]"),
    ("xps", r"[\pZ\t-\r\x85\x{180E}]"),
    ("xsp", r"[\pZ\t-\r\x85\x{180E}]"),
    ("xuc", r"[$@`\xA0-\x{10FFFF}]"),
    ("xwd", r"[\pL\pN\p{Mn}\p{Pc}]"),
];

/// What an escape or one entry of a class stands for.
pub(super) enum Member {
    Symbol(Symbol),
    /// Unlike a symbol, it gains no other cases under `(?i)`.
    Set(SymbolSet),
}

/// Takes a character, or over bytes one of its bytes.
pub(super) fn next_symbol(parser: &mut Parser<'_>) -> Option<Symbol> {
    match parser.alphabet() {
        Alphabet::Bytes => parser.peek().inspect(|_| parser.at += 1).map(Symbol::from),
        Alphabet::Unicode => parser.next_char().map(Symbol::from),
    }
}

fn of_pairs(pairs: &str) -> SymbolSet {
    SymbolSet::from_ranges(
        pairs.chars().step_by(2).map(Symbol::from).zip(pairs.chars().skip(1).step_by(2).map(Symbol::from)),
    )
}

fn posix(name: &str) -> Option<SymbolSet> {
    POSIX.iter().find(|own| own.0 == name).map(|own| of_pairs(own.1))
}

fn negated_if(is_negated: bool, set: SymbolSet) -> SymbolSet {
    if is_negated { Alphabet::Unicode.all().difference(&set) } else { set }
}

/// The escape at `start`, whose backslash has been read.
pub(super) fn member(parser: &mut Parser<'_>, start: usize) -> Result<Member> {
    let Some(symbol) = next_symbol(parser) else {
        return Err(parser.fault(ErrorKind::EscapeUnexpectedEof, start..parser.at));
    };
    let letter: char = char::from_u32(symbol).unwrap_or_default();
    let set: Option<SymbolSet> = match letter.to_ascii_lowercase() {
        'd' => posix("digit"),
        's' => posix("space"),
        'w' => posix("word"),
        'h' => Some(of_pairs(HORIZONTAL_SPACE)),
        'v' => Some(SymbolSet::from_ranges(VERTICAL_SPACE)),
        'p' => Some(property(parser, start)?),
        _ => None,
    };
    if let Some(set) = set {
        return Ok(Member::Set(negated_if(letter.is_ascii_uppercase(), set)));
    }
    let code: Option<Symbol> = match letter {
        'a' => Some(0x07),
        'b' => Some(0x08),
        'e' => Some(0x1B),
        'f' => Some(0x0C),
        'n' => Some(0x0A),
        'r' => Some(0x0D),
        't' => Some(0x09),
        'c' => next_symbol(parser)
            .filter(|own| (0x20..0x7F).contains(own))
            .map(|own| ((own as u8).to_ascii_uppercase() ^ 0x40).into()),
        '0'..='7' => {
            parser.at -= 1;
            digits(parser, 8, 3)
        }
        'o' if parser.eat("{") => in_braces(parser, 8)?,
        'x' if parser.eat("{") => in_braces(parser, 16)?,
        'N' if parser.flags.has(b'u') && parser.eat("{U+") => in_braces(parser, 16)?,
        'x' => digits(parser, 16, 2),
        _ if letter.is_ascii_alphabetic() => return Err(parser.unsupported(start)),
        _ => Some(symbol),
    };
    let what: &str = if parser.flags.has(b'u') { "character" } else { "byte" };
    let code: Option<Symbol> = code.filter(|&own| parser.alphabet().all().contains(own));
    code.map(Member::Symbol).ok_or_else(|| parser.refusal(start, format!("this is not the code of a {what}")))
}

/// Takes a number of one digit or more, but of no more than the `most`.
fn digits(parser: &mut Parser<'_>, radix: u32, most: usize) -> Option<Symbol> {
    let length: usize = parser.rest().iter().take(most).take_while(|&&own| char::from(own).is_digit(radix)).count();
    parser.at += length;
    Symbol::from_str_radix(parser.text.get(parser.at - length..parser.at)?, radix).ok()
}

fn in_braces(parser: &mut Parser<'_>, radix: u32) -> Result<Option<Symbol>> {
    skip_blanks(parser)?;
    let code: Option<Symbol> = digits(parser, radix, usize::MAX);
    skip_blanks(parser).map(|()| code.filter(|_| parser.eat("}")))
}

/// The characters with the property that is named after the `\p` at `start`.
fn property(parser: &mut Parser<'_>, start: usize) -> Result<SymbolSet> {
    let written: Option<String> = match parser.next_char() {
        Some('{') => Some(parser.take_while(&|own| own != '}').to_owned()).filter(|_| parser.eat("}")),
        letter => letter.map(String::from),
    };
    let mut name: String = written.unwrap_or_default().to_ascii_lowercase().replace([' ', '\t', '_', '-'], "");
    let is_negated: bool = name.starts_with('^');
    name.drain(..usize::from(is_negated));
    if parser.flags.has(b'i') && matches!(&name[..], "lu" | "ll" | "lt") {
        name = "l&".to_owned();
    }
    parser.classes.add(LARGE).map_err(|error| parser.located(error, start..parser.at))?;
    let set: Option<SymbolSet> = parser.properties.get_or_insert_with(name, |name| characters_with(name)).clone();
    set.map(|set| negated_if(is_negated, set)).ok_or_else(|| parser.refusal(start, "there is no such Unicode property"))
}

fn characters_with(property: &str) -> Option<SymbolSet> {
    // A script by itself stands for all that is used in it.
    let spellings: [String; 2] = match PROPERTIES.iter().find(|own| own.0 == property) {
        Some(own) => [own.1.to_owned(), String::new()],
        None => [format!("[\\p{{scx={property}}}\\p{{sc={property}}}]"), format!("\\p{{{property}}}")],
    };
    spellings.iter().find_map(|spelt| match regex_syntax::parse(spelt).ok()?.into_kind() {
        HirKind::Class(class) => Some(members(&class).0),
        HirKind::Literal(word) => Some(SymbolSet::single(str::from_utf8(&word.0).ok()?.chars().next()?.into())),
        _ => None,
    })
}

/// Where the `:]` is that ends a POSIX class, if `rest` follows a `[` that begins one. It may have `.` or `=` for `:`.
fn posix_end(rest: &[u8]) -> Option<usize> {
    let (sign, mut at): (u8, usize) = (*rest.first().filter(|own| b":.=".contains(own))?, 1);
    loop {
        match *rest.get(at..)? {
            [b'\\', b']' | b'\\', ..] => at += 2,
            [b'[', next, ..] if next == sign => return None,
            [b']', ..] => return None,
            [last, b']', ..] if last == sign => return Some(at),
            _ => at += 1,
        }
    }
}

/// One class that is being read.
struct Class<'p, 'a> {
    parser: &'p mut Parser<'a>,
    start: usize,
    /// Whether it is between `\Q` and `\E`.
    is_quoting: bool,
}

impl Class<'_, '_> {
    /// Passes what is no member, and takes `sign` if that comes next and is not quoted.
    fn eat(&mut self, sign: &str) -> bool {
        loop {
            match self.parser.rest() {
                _ if self.parser.eat(r"\E") => self.is_quoting = false,
                _ if self.is_quoting => return false,
                _ if self.parser.eat(r"\Q") => self.is_quoting = true,
                [b' ' | b'\t', ..] if self.parser.flags.has(b'X') => self.parser.at += 1,
                _ => return self.parser.eat(sign),
            }
        }
    }

    fn member(&mut self) -> Result<Member> {
        self.eat("");
        let (at, parser): (usize, &mut Parser<'_>) = (self.parser.at, self.parser);
        let Some(symbol) = next_symbol(parser) else {
            return Err(parser.fault(ErrorKind::ClassUnclosed, self.start..self.start + 1));
        };
        match char::from_u32(symbol).filter(|_| !self.is_quoting) {
            Some('\\') if parser.eat("g") || parser.eat("k") => {
                Ok(Member::Symbol(parser.text.as_bytes()[at + 1].into()))
            }
            Some('\\') => member(parser, at),
            Some('[') => {
                let Some(end) = posix_end(parser.rest()) else { return Ok(Member::Symbol(symbol)) };
                let (sign, written): (u8, &str) = (parser.rest()[0], &parser.text[parser.at + 1..parser.at + end]);
                parser.at += end + 2;
                let name: &str = match written.strip_prefix('^').unwrap_or(written) {
                    "lower" | "upper" if parser.flags.has(b'i') => "alpha",
                    name => name,
                };
                let set: Option<SymbolSet> = posix(name).filter(|_| sign == b':');
                let set: SymbolSet = set.ok_or_else(|| parser.refusal(at, "there is no such POSIX class"))?;
                Ok(Member::Set(negated_if(written.starts_with('^'), set)))
            }
            _ => Ok(Member::Symbol(symbol)),
        }
    }
}

/// The class at `start`, whose `[` has been read.
pub(super) fn class(parser: &mut Parser<'_>, start: usize) -> Result<Tree> {
    if let Some(end) = posix_end(parser.rest()) {
        parser.at += end + 2;
        return Err(parser.refusal(start, "a POSIX class can only stand inside a class").help("put `[…]` round it"));
    }
    let mut class: Class<'_, '_> = Class { parser, start, is_quoting: false };
    let is_negated: bool = class.eat("^");
    let [mut ranges, mut sets]: [Vec<(Symbol, Symbol)>; 2] = Default::default();
    let mut is_over: bool = false;
    // A bracket that comes first is a member.
    while !is_over {
        let (at, first): (usize, Member) = (class.parser.at, class.member()?);
        let has_dash: bool = class.eat("-");
        is_over = class.eat("]");
        match (first, (has_dash && !is_over).then(|| class.member()).transpose()?) {
            (Member::Symbol(symbol), None) => ranges.push((symbol, symbol)),
            (Member::Set(set), None) => sets.extend_from_slice(set.ranges()),
            (Member::Symbol(first), Some(Member::Symbol(last))) if first <= last => {
                ranges.push((first, last));
                is_over = class.eat("]");
                continue;
            }
            (Member::Symbol(_), Some(Member::Symbol(_))) => {
                return Err(class.parser.fault(ErrorKind::ClassRangeInvalid, at..class.parser.at));
            }
            _ => return Err(class.parser.fault(ErrorKind::ClassRangeLiteral, at..class.parser.at)),
        }
        ranges.push_all(has_dash.then_some(('-'.into(), '-'.into())));
    }
    let mut listed: SymbolSet = SymbolSet::from_ranges(ranges);
    if parser.flags.has(b'i') {
        // Folding looks at each member.
        parser.classes.add(listed.len() / 50).map_err(|error| parser.located(error, start..parser.at))?;
        listed = listed.case_folded(parser.alphabet());
    }
    let all: Vec<(Symbol, Symbol)> = sets.into_iter().chain(listed.ranges().iter().copied()).gather();
    Ok(parser.class(&negated_if(is_negated, SymbolSet::from_ranges(all))))
}
