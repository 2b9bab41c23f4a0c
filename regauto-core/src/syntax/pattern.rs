//! Patterns in the `regex` crate's syntax, parsed by `regex-syntax`.

use std::ops::Range;

use regex_syntax::ast::{self, Ast};
use regex_syntax::hir::translate::TranslatorBuilder;
use regex_syntax::hir::{self, Class, Hir, HirKind};

use crate::alphabet::{Alphabet, Guard, Symbol, SymbolSet};
use crate::error::{Error, Result};
use crate::limits::{self, MAX_NESTING};
use crate::model::expr::{Expr, Kind, utf8};

/// How a pattern is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    /// As by `regex::Regex`.
    Text,
    /// As by `regex::bytes::Regex`: Unicode unless `(?-u)` says otherwise.
    BytesRegex,
    /// Over bytes unless `(?u)` says otherwise. A class that only Unicode can mean matches UTF-8.
    Bytes,
}

impl Mode {
    /// How the pattern of a `regex` over `alphabet` is read.
    pub fn of_regex(alphabet: Alphabet) -> Mode {
        if alphabet == Alphabet::Bytes { Mode::BytesRegex } else { Mode::Text }
    }

    /// How a pattern is read inside an expression over `alphabet`.
    pub fn within(alphabet: Alphabet) -> Mode {
        if alphabet == Alphabet::Bytes { Mode::Bytes } else { Mode::Text }
    }
}

/// Parses `pattern`. An error shows the place in it.
pub fn parse(pattern: &str, mode: Mode) -> Result<Hir> {
    let mut parser = ast::parse::ParserBuilder::new().nest_limit(MAX_NESTING as u32).build();
    let mut tree: Ast =
        parser.parse(pattern).map_err(|error| syntax_error(&error).in_text(pattern, range(error.span())))?;
    if mode == Mode::Bytes {
        mark_unicode_classes(&mut tree);
    }
    let mut translator = TranslatorBuilder::new().utf8(mode == Mode::Text).unicode(mode != Mode::Bytes).build();
    translator.translate(pattern, &tree).map_err(|error| meaning_error(&error).in_text(pattern, range(error.span())))
}

impl Expr {
    /// The strings that a pattern in the `regex` crate's syntax can match.
    ///
    /// Over bytes, `.`, `\w` and `\xFF` mean bytes unless `(?u)` says otherwise.
    ///
    /// # Errors
    /// If the pattern is malformed or over a limit.
    pub fn from_pattern(pattern: &str, alphabet: Alphabet) -> Result<Expr> {
        language_of(&parse(pattern, Mode::within(alphabet))?, alphabet)
    }
}

/// The strings that `hir` can match. Priorities and groups play no part.
pub fn language_of(hir: &Hir, alphabet: Alphabet) -> Result<Expr> {
    let each = |parts: &[Hir]| parts.iter().map(|part| language_of(part, alphabet)).collect::<Result<Vec<Expr>>>();
    Ok(match hir.kind() {
        HirKind::Empty => Expr::epsilon(),
        HirKind::Literal(hir::Literal(bytes)) => Expr::word(symbols_of(bytes, alphabet)?),
        HirKind::Class(Class::Bytes(class)) => Expr::symbols(SymbolSet::from_byte_class(class)),
        HirKind::Class(Class::Unicode(class)) if alphabet == Alphabet::Bytes => {
            utf8::encoded_set(&SymbolSet::from_unicode_class(class))
        }
        HirKind::Class(Class::Unicode(class)) => Expr::symbols(SymbolSet::from_unicode_class(class)),
        HirKind::Look(look) if alphabet == Alphabet::Bytes => utf8::encoded_guard(Guard::of_look(*look))?,
        HirKind::Look(look) => Expr::new(Kind::Empty(Guard::of_look(*look))),
        HirKind::Repetition(repeat) => {
            limits::check_repeat(repeat.min, repeat.max)?;
            language_of(&repeat.sub, alphabet)?.repeat(repeat.min, repeat.max)
        }
        HirKind::Capture(group) => language_of(&group.sub, alphabet)?,
        HirKind::Concat(parts) => Expr::concat(each(parts)?),
        HirKind::Alternation(parts) => Expr::union(each(parts)?),
    })
}

/// The symbols that `bytes` stand for in `alphabet`.
pub fn symbols_of(bytes: &[u8], alphabet: Alphabet) -> Result<Vec<Symbol>> {
    match (alphabet, std::str::from_utf8(bytes)) {
        (Alphabet::Bytes, _) => Ok(bytes.iter().map(|&byte| byte.into()).collect()),
        (_, Ok(text)) => Ok(alphabet.symbols(text)),
        (_, Err(_)) => Err(Error::invalid("these bytes are not valid UTF-8, so no text holds them")
            .help("put `#[bytes]` on the item to work on bytes")),
    }
}

/// Whether `text` is clearly meant as a pattern: it has a range in brackets, a Unicode property,
/// or a class with a repeat.
pub fn looks_like_pattern(text: &str) -> bool {
    fn telling(tree: &Ast, repeated: bool) -> bool {
        match tree {
            Ast::ClassPerl(_) => repeated,
            Ast::ClassUnicode(class) => repeated || !matches!(class.kind, ast::ClassUnicodeKind::OneLetter(_)),
            Ast::ClassBracketed(class) => repeated || only_ranges(&class.kind),
            Ast::Repetition(repeat) => telling(&repeat.ast, repeat.op.kind != ast::RepetitionKind::ZeroOrOne),
            Ast::Group(group) => telling(&group.ast, false),
            Ast::Concat(concat) => concat.asts.iter().any(|part| telling(part, false)),
            Ast::Alternation(choice) => choice.asts.iter().any(|part| telling(part, false)),
            _ => false,
        }
    }
    // `[a-z_]` is a class, while `[read-only]` and `[2024-25]` are text that happens to parse as one.
    fn only_ranges(set: &ast::ClassSet) -> bool {
        let ast::ClassSet::Item(item) = set else { return false };
        let items: &[ast::ClassSetItem] =
            if let ast::ClassSetItem::Union(union) = item { &union.items } else { std::slice::from_ref(item) };
        items.iter().any(|item| matches!(item, ast::ClassSetItem::Range(_)))
            && !items
                .iter()
                .any(|item| matches!(item, ast::ClassSetItem::Literal(literal) if literal.c.is_alphanumeric()))
    }
    text.contains(['[', '\\']) && ast::parse::Parser::new().parse(text).is_ok_and(|tree| telling(&tree, false))
}

/// Wraps in `(?u:…)` each class that has no meaning over bytes.
fn mark_unicode_classes(tree: &mut Ast) {
    match tree {
        Ast::Repetition(repeat) => mark_unicode_classes(&mut repeat.ast),
        Ast::Group(group) => mark_unicode_classes(&mut group.ast),
        Ast::Concat(concat) => concat.asts.iter_mut().for_each(mark_unicode_classes),
        Ast::Alternation(choice) => choice.asts.iter_mut().for_each(mark_unicode_classes),
        Ast::ClassUnicode(_) | Ast::ClassBracketed(_) => {
            let over_bytes = TranslatorBuilder::new().utf8(false).unicode(false).build().translate("", tree);
            if over_bytes.is_err_and(|error| *error.kind() == hir::ErrorKind::UnicodeNotAllowed) {
                let span: ast::Span = *tree.span();
                let flags = ast::Flags {
                    span,
                    items: vec![ast::FlagsItem { span, kind: ast::FlagsItemKind::Flag(ast::Flag::Unicode) }],
                };
                *tree = Ast::group(ast::Group {
                    span,
                    kind: ast::GroupKind::NonCapturing(flags),
                    ast: Box::new(tree.clone()),
                });
            }
        }
        _ => {}
    }
}

fn range(span: &ast::Span) -> Range<usize> {
    span.start.offset..span.end.offset
}

fn syntax_error(error: &ast::Error) -> Error {
    let written: &str = &error.pattern()[range(error.span())];
    let plain: Error = Error::syntax(format!("in this pattern: {}", error.kind()));
    match error.kind() {
        ast::ErrorKind::UnsupportedLookAround => {
            let construct: &str = if written.contains('<') { "look-behind" } else { "look-ahead" };
            Error::syntax(format!("a pattern cannot have {construct} (`{written}…)`)"))
                .help("to require or forbid something of the same text, combine languages: `A & B`, `A - B`")
                .help("to look at the text around a token or a rewrite rule, use a context: `before`, `not before`, `after`, `not after`")
        }
        ast::ErrorKind::UnsupportedBackreference => Error::syntax(format!("a pattern cannot have a back-reference (`{written}`): no finite automaton can remember a whole group"))
            .help("spell out the few cases with `|`, or capture both parts and compare them in code"),
        ast::ErrorKind::NestLimitExceeded(_) => limits::nested_too_deep(),
        ast::ErrorKind::FlagUnrecognized if written == "&" => Error::syntax("a pattern cannot call a named subpattern").help("name it with `let`, and put the name beside the patterns: `r\"0x\" HEX+`"),
        ast::ErrorKind::FlagUnrecognized if written == ">" => Error::syntax("a pattern cannot have an atomic group").help("write `(?:…)`: matching never backtracks"),
        ast::ErrorKind::RepetitionMissing | ast::ErrorKind::GroupUnclosed | ast::ErrorKind::GroupUnopened | ast::ErrorKind::ClassUnclosed => {
            plain.help("to match the character itself, put a backslash before it; in an expression, a plain string such as \"(\" is literal text")
        }
        _ => plain,
    }
}

fn meaning_error(error: &hir::Error) -> Error {
    let plain: Error = Error::syntax(format!("in this pattern: {}", error.kind()));
    match error.kind() {
        hir::ErrorKind::InvalidUtf8 => plain.help("put `#[bytes]` on the item to work on bytes"),
        _ => plain,
    }
}
