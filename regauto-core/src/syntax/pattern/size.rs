//! Refuses a pattern before its trees take gigabytes.

use regex_syntax::ast::{self, Ast, ClassPerlKind, ClassSetItem};

use super::errors::range;
use crate::error::{Error, Result};
use crate::limits::{MAX_SIZE, MAX_UNICODE_CLASSES};

/// How many of the smallest classes take the memory of one `\w`.
pub(super) const LARGE: usize = 50;

pub(super) fn check_length(pattern: &str) -> Result<()> {
    if pattern.len() as u64 <= MAX_SIZE || pattern.chars().count() as u64 <= MAX_SIZE {
        return Ok(());
    }
    Err(Error::limit(format!("this pattern is over the limit of {MAX_SIZE} characters")).help("split it into several"))
}

/// Each Unicode class is about to become hundreds of ranges.
pub(super) fn check_classes(pattern: &str, tree: &Ast) -> Result<()> {
    if pattern.len() <= MAX_UNICODE_CLASSES {
        return Ok(());
    }
    ast::visit(tree, Classes(0)).map(drop).map_err(|span| too_many().in_text(pattern, range(&span)))
}

fn too_many() -> Error {
    Error::limit(format!("this pattern is over the limit of {MAX_UNICODE_CLASSES} Unicode classes"))
        .help("write a row of them as a counted repeat, or use ASCII classes such as `[a-z]`")
}

/// The memory of the classes so far, in units of the smallest.
#[derive(Default)]
pub(super) struct Classes(usize);

impl Classes {
    /// That of the classes in `tree`.
    pub fn share_of(tree: &Ast) -> usize {
        ast::visit(tree, Classes(0)).unwrap_or(usize::MAX)
    }

    pub fn add(&mut self, share: usize) -> Result<()> {
        self.0 = self.0.saturating_add(share);
        if self.0 <= LARGE * MAX_UNICODE_CLASSES { Ok(()) } else { Err(too_many()) }
    }

    fn count(&mut self, kind: Option<&ClassPerlKind>, span: ast::Span) -> Result<(), ast::Span> {
        let share: usize = match kind {
            Some(ClassPerlKind::Space) => 1,
            Some(ClassPerlKind::Digit) => LARGE / 10,
            Some(ClassPerlKind::Word) | None => LARGE,
        };
        self.add(share).map_err(|_| span)
    }
}

impl ast::Visitor for Classes {
    type Output = usize;
    type Err = ast::Span;

    fn finish(self) -> Result<usize, ast::Span> {
        Ok(self.0)
    }

    fn visit_pre(&mut self, tree: &Ast) -> Result<(), ast::Span> {
        match tree {
            Ast::ClassPerl(class) => self.count(Some(&class.kind), class.span),
            Ast::ClassUnicode(class) => self.count(None, class.span),
            _ => Ok(()),
        }
    }

    fn visit_class_set_item_pre(&mut self, item: &ClassSetItem) -> Result<(), ast::Span> {
        match item {
            ClassSetItem::Perl(class) => self.count(Some(&class.kind), class.span),
            ClassSetItem::Unicode(class) => self.count(None, class.span),
            _ => Ok(()),
        }
    }
}
