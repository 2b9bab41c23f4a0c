//! Compiles a `translator` item.

use crate::error::Error;
use crate::notation::items::Item;
use crate::notation::scope::Scope;
use crate::plan::Summary;

/// The tables of a `translator`.
#[derive(Debug)]
pub struct TranslatorItem {
    /// What was chosen.
    pub summary: Summary,
}

pub(super) fn compile(scope: &mut Scope, _number: usize, item: &Item) -> Option<TranslatorItem> {
    scope.check(item, Err(Error::invalid("`translator` items are not supported yet")))
}
