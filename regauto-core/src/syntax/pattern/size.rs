//! Refuses a pattern before its trees take gigabytes.

use regex_syntax::ast::{self, Ast, ClassPerlKind, ClassSetItem};

use super::errors::range;
use crate::error::{Error, Result};
use crate::limits::{MAX_SIZE, MAX_UNICODE_CLASSES};

/// How many of the smallest classes take the memory of one `\w`.
const LARGE: usize = 50;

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
    ast::visit(tree, Classes(0)).map_err(|span| {
        Error::limit(format!("this pattern is over the limit of {MAX_UNICODE_CLASSES} Unicode classes"))
            .in_text(pattern, range(&span))
            .help("write a row of them as a counted repeat, or use ASCII classes such as `[a-z]`")
    })
}

/// The memory of the classes so far, in units of the smallest.
struct Classes(usize);

impl Classes {
    fn add(&mut self, kind: Option<&ClassPerlKind>, span: ast::Span) -> Result<(), ast::Span> {
        self.0 += match kind {
            Some(ClassPerlKind::Space) => 1,
            Some(ClassPerlKind::Digit) => LARGE / 10,
            Some(ClassPerlKind::Word) | None => LARGE,
        };
        if self.0 <= LARGE * MAX_UNICODE_CLASSES { Ok(()) } else { Err(span) }
    }
}

impl ast::Visitor for Classes {
    type Output = ();
    type Err = ast::Span;

    fn finish(self) -> Result<(), ast::Span> {
        Ok(())
    }

    fn visit_pre(&mut self, tree: &Ast) -> Result<(), ast::Span> {
        match tree {
            Ast::ClassPerl(class) => self.add(Some(&class.kind), class.span),
            Ast::ClassUnicode(class) => self.add(None, class.span),
            _ => Ok(()),
        }
    }

    fn visit_class_set_item_pre(&mut self, item: &ClassSetItem) -> Result<(), ast::Span> {
        match item {
            ClassSetItem::Perl(class) => self.add(Some(&class.kind), class.span),
            ClassSetItem::Unicode(class) => self.add(None, class.span),
            _ => Ok(()),
        }
    }
}
