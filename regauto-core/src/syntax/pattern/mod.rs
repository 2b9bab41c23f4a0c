//! Patterns. One in the `regex` crate's own syntax is parsed by `regex-syntax`. Our additions to that and the other syntaxes are
//! parsed by `read`, and `lower` then says them with look-around alone.

mod doubts;
mod errors;
mod lower;
mod quotes;
mod read;
mod size;
mod tree;

use std::rc::Rc;

use regex_syntax::ast::{self, Ast};
use regex_syntax::hir::translate::TranslatorBuilder;
use regex_syntax::hir::{self, Hir};

use self::errors::{meaning_error, range, syntax_error};
pub use self::quotes::{is_operator, literal_advice, looks_like_pattern, may_be_pattern, raw_string};
use crate::alphabet::Alphabet;
use crate::error::{Error, ErrorKind, Result};
use crate::limits::MAX_NESTING;
use crate::model::Dialect;
use crate::model::pattern::Pattern;
use crate::util::Gather;

/// Gives the pattern that a `(?&NAME)` stands for.
pub type Names<'a> = &'a mut dyn FnMut(&str) -> Result<Rc<Pattern>>;

/// What the symbols of a pattern are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Mode {
    /// As by `regex::Regex`.
    Text,
    /// As by `regex::bytes::Regex`: Unicode unless `(?-u)` says otherwise.
    BytesRegex,
    /// Over bytes unless `(?u)` says otherwise. A class that only Unicode can mean matches UTF-8.
    Bytes,
}

impl Mode {
    /// What haystacks are made of.
    pub fn alphabet(self) -> Alphabet {
        if self == Mode::Text { Alphabet::Unicode } else { Alphabet::Bytes }
    }

    /// How the pattern of a `regex` over `alphabet` is read.
    pub fn of_regex(alphabet: Alphabet) -> Mode {
        if alphabet == Alphabet::Bytes { Mode::BytesRegex } else { Mode::Text }
    }

    /// How a pattern is read inside an expression over `alphabet`.
    pub fn within(alphabet: Alphabet) -> Mode {
        if alphabet == Alphabet::Bytes { Mode::Bytes } else { Mode::Text }
    }
}

/// How a pattern is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Reading {
    /// What its symbols are.
    pub mode: Mode,
    /// Whose syntax it has.
    pub dialect: Dialect,
    /// Whether it is a whole regex: nothing is put after it, and its priorities choose the match.
    pub is_whole: bool,
}

impl Reading {
    /// That of a pattern which may be a part of something else.
    pub fn new(mode: Mode, dialect: Dialect) -> Reading {
        Reading { mode, dialect, is_whole: false }
    }
}

impl From<Mode> for Reading {
    fn from(mode: Mode) -> Reading {
        Reading::new(mode, Dialect::Regex)
    }
}

/// Parses `pattern`. An error shows the place in it.
pub fn parse(pattern: &str, reading: Reading, names: Names<'_>) -> Result<Pattern> {
    match parse_as(pattern, reading, names) {
        Ok(mut parsed) => {
            parsed.doubts =
                std::mem::take(&mut parsed.doubts).into_iter().gather_map(|doubt| with_advice(doubt, pattern, reading));
            Ok(parsed)
        }
        Err(error) if error.kind() == ErrorKind::Syntax => Err(with_advice(error, pattern, reading)),
        Err(error) => Err(error),
    }
}

fn parse_as(pattern: &str, reading: Reading, names: Names<'_>) -> Result<Pattern> {
    match plain_tree(pattern, reading.dialect)? {
        Some(tree) => translate(pattern, tree, reading.mode),
        None => lower::lower(pattern, read::read(pattern, reading.mode, reading.dialect, names)?, reading),
    }
}

/// `error` with the other syntaxes that read `pattern`. If those find that it is not regular, their error says more.
fn with_advice(error: Error, pattern: &str, reading: Reading) -> Error {
    let (mut fit, mut irregular): (Vec<String>, Option<Error>) = (Vec::new(), None);
    // To `fancy-regex` too, these are the edges of a word.
    let has_angles: bool = pattern.contains(r"\<") || pattern.contains(r"\>");
    for &(name, dialect, engine) in Dialect::ALL[1..].iter().filter(|_| cfg!(feature = "notation")) {
        if dialect == reading.dialect || dialect == Dialect::Fancy && has_angles {
            continue;
        }
        match parse_as(pattern, Reading { dialect, ..reading }, &mut |_| Ok(Rc::new(Hir::fail().into()))) {
            Ok(_) => fit.push(format!("with `#[syntax = \"{name}\"]`, this pattern is read as {engine} reads it")),
            Err(other) if other.kind() == ErrorKind::NotRegular => irregular = Some(other),
            Err(_) => {}
        }
    }
    irregular
        .filter(|_| fit.is_empty() && error.kind() == ErrorKind::Syntax)
        .unwrap_or_else(|| fit.into_iter().fold(error, Error::help))
}

/// The tree of `pattern`, unless it is for our own parser.
fn plain_tree(pattern: &str, dialect: Dialect) -> Result<Option<Ast>> {
    size::check_length(pattern)?;
    if dialect != Dialect::Regex {
        return Ok(None);
    }
    let parsed = ast::parse::ParserBuilder::new().nest_limit(MAX_NESTING as u32).build().parse(pattern);
    parsed.map(Some).or_else(|error| match (error.kind(), &pattern[range(error.span())]) {
        (ast::ErrorKind::UnsupportedLookAround, _) | (ast::ErrorKind::FlagUnrecognized, "&" | ">") => Ok(None),
        (kind, _) => Err(syntax_error(kind, pattern, range(error.span()))),
    })
}

/// Parses `pattern` if it has only what the `regex` crate has.
pub fn parse_plain(pattern: &str, mode: Mode) -> Result<Option<Pattern>> {
    plain_tree(pattern, Dialect::Regex)?.map(|tree| translate(pattern, tree, mode)).transpose()
}

fn translate(pattern: &str, mut tree: Ast, mode: Mode) -> Result<Pattern> {
    let doubts: Vec<Error> = doubts::doubts(pattern, &tree);
    if mode == Mode::Bytes {
        mark_unicode_classes(&mut tree);
    } else {
        size::check_classes(pattern, &tree)?;
    }
    let mut translator = TranslatorBuilder::new().utf8(mode == Mode::Text).unicode(mode != Mode::Bytes).build();
    let hir: Hir = translator
        .translate(pattern, &tree)
        .map_err(|error| meaning_error(&error).in_text(pattern, range(error.span())))?;
    Ok(Pattern { written_groups: last_group(&tree), doubts, ..hir.into() })
}

/// The definitions that `pattern` names, if it is well formed.
pub fn names(pattern: &str, dialect: Dialect) -> Vec<&str> {
    // Which escapes are allowed depends on the mode, and the names do not.
    let survey = |mode: Mode| read::survey(pattern, mode, dialect).ok();
    let read = pattern
        .contains("?&")
        .then(|| survey(Mode::Bytes).or_else(|| survey(Mode::BytesRegex)).or_else(|| survey(Mode::Text)));
    read.flatten().map_or(Vec::new(), |read| read.definitions(pattern, dialect))
}

fn last_group(tree: &Ast) -> u32 {
    match tree {
        Ast::Repetition(repeat) => last_group(&repeat.ast),
        Ast::Group(group) => last_group(&group.ast).max(group.capture_index().unwrap_or(0)),
        Ast::Concat(concat) => concat.asts.iter().map(last_group).max().unwrap_or(0),
        Ast::Alternation(choice) => choice.asts.iter().map(last_group).max().unwrap_or(0),
        _ => 0,
    }
}

/// Parses a `pattern` that stands among no definitions.
pub fn parse_alone(pattern: &str, mode: Mode) -> Result<Pattern> {
    parse(pattern, mode.into(), &mut no_definition)
}

/// The [`Names`] of such a pattern.
pub fn no_definition(name: &str) -> Result<Rc<Pattern>> {
    Err(Error::invalid(format!("there is no definition of `{name}`")))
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
