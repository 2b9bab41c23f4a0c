//! Compiles a `regex` item.

use crate::error::Error;
use crate::notation::items::Item;
use crate::notation::scope::Scope;
use crate::plan::Summary;

/// The tables of a `regex`.
#[derive(Debug)]
pub struct RegexItem {
    /// What was chosen.
    pub summary: Summary,
}

pub(super) fn compile(scope: &mut Scope, item: &Item) -> Option<RegexItem> {
    scope.check(item, Err(Error::invalid("`regex` items are not supported yet")))
}
