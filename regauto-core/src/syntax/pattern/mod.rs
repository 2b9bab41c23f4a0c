//! Patterns in the `regex` crate's syntax, parsed by `regex-syntax`, with look-around and `(?&NAME)`.

mod assembly;
mod doubts;
mod errors;
mod extensions;
mod quotes;
mod size;

use regex_syntax::ast::{self, Ast};
use regex_syntax::hir::translate::TranslatorBuilder;
use regex_syntax::hir::{self, Hir};

use self::assembly::Assembly;
pub use self::assembly::Names;
use self::errors::{meaning_error, range};
pub use self::extensions::names;
pub use self::quotes::{is_operator, literal_advice, looks_like_pattern, may_be_pattern, raw_string};
use crate::alphabet::Alphabet;
use crate::error::{Error, Result};
use crate::model::pattern::Pattern;

/// How a pattern is read.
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

/// Parses `pattern`. An error shows the place in it.
pub fn parse(pattern: &str, mode: Mode, names: Names<'_>) -> Result<Pattern> {
    let (mut tree, sites) = extensions::parse(pattern)?;
    let doubts: Vec<Error> = doubts::doubts(pattern, &tree);
    let mut assembly: Option<Assembly<'_>> = (!sites.is_empty()).then(|| Assembly::new(pattern, &sites));
    assembly.iter_mut().try_for_each(|assembly| assembly.mark(&mut tree, names))?;
    if mode == Mode::Bytes {
        mark_unicode_classes(&mut tree);
    } else {
        size::check_classes(pattern, &tree)?;
    }
    let mut translator = TranslatorBuilder::new().utf8(mode == Mode::Text).unicode(mode != Mode::Bytes).build();
    let hir: Hir = translator
        .translate(pattern, &tree)
        .map_err(|error| meaning_error(&error).in_text(pattern, range(error.span())))?;
    match assembly {
        Some(assembly) => Ok(Pattern { doubts, ..assembly.finish(&hir)? }),
        None => Ok(Pattern { written_groups: last_group(&tree), doubts, ..hir.into() }),
    }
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
    parse(pattern, mode, &mut |name| Err(Error::invalid(format!("there is no definition of `{name}`"))))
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
