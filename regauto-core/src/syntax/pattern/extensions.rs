//! Look-around and `(?&NAME)`, which `regex-syntax` refuses.
//!
//! Each is respelt as a plain group of the same length, so that every span stays true. Whether something
//! that looks like one is one, and not part of a class or a comment, is left to the parser.

use std::ops::Range;

use regex_syntax::ast::{self, Ast};

use super::doubts::{operators, possessive_advice, possessive_looking};
use super::errors::{possessive, range, syntax_error};
use super::size;
use crate::error::{Error, Result};
use crate::limits::{MAX_NESTING, check_slow_text};
use crate::model::expr::Direction;
use crate::util::{Gather, Ordered};

/// What a group stands for.
#[derive(Clone, Copy)]
pub(super) enum Extension<'p> {
    /// Its direction, and whether it is negated.
    Around(Direction, bool),
    Name(&'p str),
}

/// A place that looks like an extension.
#[derive(Clone)]
pub(super) struct Site<'p> {
    /// Where its `(` is.
    pub open: usize,
    /// What follows the `?` and is respelt.
    mark: Range<usize>,
    pub extension: Extension<'p>,
}

/// The tree of `pattern`, and the sites of the groups in it that are extensions, in order.
pub(super) fn parse(pattern: &str) -> Result<(Ast, Vec<Site<'_>>)> {
    size::check_length(pattern)?;
    let mut sites: Vec<Site<'_>> = sites(pattern);
    if let Some(tree) = (!sites.is_empty()).then(|| respelt(pattern, &[]).ok()).flatten() {
        return Ok((tree, Vec::new()));
    }
    // What only looked like an extension can cost a round of its own.
    let mut read_in_vain: usize = 0;
    loop {
        let count: usize = sites.len();
        if let Some(first) = sites.first() {
            let place = |error: Error| error.in_text(pattern, first.open..first.mark.end);
            check_slow_text("this pattern with look-around or names", pattern.len()).map_err(place)?;
            check_slow_text("reading this pattern again for each `(?!-` in a class", read_in_vain)
                .map_err(|error| place(error.help("write `\\(` in a class")))?;
        }
        match respelt(pattern, &sites) {
            Ok(tree) if sites.is_empty() => return Ok((tree, sites)),
            Ok(tree) => {
                let mut opens: Vec<usize> = Vec::new();
                survey(pattern, &tree, &mut opens)?;
                opens.order();
                sites.retain(|site| opens.binary_search(&site.open).is_ok());
                if sites.len() == count {
                    return Ok((tree, sites));
                }
            }
            Err(error) => {
                // The end of a mark may be the start of a range in a class.
                let fault: Range<usize> = range(error.span());
                read_in_vain += pattern.len();
                sites.retain(|site| {
                    *error.kind() != ast::ErrorKind::ClassRangeInvalid || site.mark.end != fault.start + 1
                });
                if sites.len() == count {
                    return Err(syntax_error(error.kind(), &pattern[fault.clone()]).in_text(pattern, fault));
                }
            }
        }
    }
}

/// The names that `pattern` uses, if it is well formed.
pub fn names(pattern: &str) -> Vec<&str> {
    let sites: Vec<Site<'_>> =
        pattern.contains("?&").then(|| parse(pattern).ok()).flatten().map_or(Vec::new(), |parsed| parsed.1);
    sites.iter().gather_flat_map(|site| if let Extension::Name(name) = site.extension { Some(name) } else { None })
}

fn sites(pattern: &str) -> Vec<Site<'_>> {
    let site = |(question, _): (usize, &str)| {
        let open: usize = pattern[..question].trim_end().strip_suffix('(')?.len();
        let (length, extension): (usize, Extension<'_>) = match pattern.as_bytes()[question + 1..] {
            [sign @ (b'=' | b'!'), ..] => (1, Extension::Around(Direction::Ahead, sign == b'!')),
            [b'<', sign @ (b'=' | b'!'), ..] => (2, Extension::Around(Direction::Behind, sign == b'!')),
            [b'&', ..] => {
                let rest: &str = &pattern[question + 2..];
                let (name, after) = rest.split_at(rest.find(|letter: char| !regex_syntax::is_word_character(letter))?);
                (1, (!name.is_empty() && after.starts_with(')')).then_some(Extension::Name(name))?)
            }
            _ => return None,
        };
        Some(Site { open, mark: question + 1..question + 1 + length, extension })
    };
    pattern.match_indices('?').gather_flat_map(site)
}

fn respelt(pattern: &str, sites: &[Site<'_>]) -> Result<Ast, Box<ast::Error>> {
    let mut text: String = pattern.to_owned();
    for site in sites {
        text.replace_range(site.mark.clone(), &"s:"[2 - site.mark.len()..]);
    }
    ast::parse::ParserBuilder::new().nest_limit(MAX_NESTING as u32).build().parse(&text).map_err(Box::new)
}

/// Lists where each group opens, or refuses a possessive repeat.
///
/// `regex` reads `a*+` as `(?:a*)+`, and so do we, with a warning, in a pattern that it accepts. In any other there
/// is no earlier meaning to keep.
fn survey(pattern: &str, tree: &Ast, opens: &mut Vec<usize>) -> Result<()> {
    match tree {
        Ast::Repetition(outer) => match possessive_looking(outer) {
            Some(inner) => {
                Err(possessive().help(possessive_advice(pattern, inner)).in_text(pattern, operators(outer, inner)))
            }
            None => survey(pattern, &outer.ast, opens),
        },
        Ast::Group(group) => {
            opens.push(group.span.start.offset);
            survey(pattern, &group.ast, opens)
        }
        Ast::Concat(concat) => concat.asts.iter().try_for_each(|part| survey(pattern, part, opens)),
        Ast::Alternation(choice) => choice.asts.iter().try_for_each(|part| survey(pattern, part, opens)),
        _ => Ok(()),
    }
}
