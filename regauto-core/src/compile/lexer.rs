//! Compiles a `lexer` item.

use crate::error::Error;
use crate::notation::items::Item;
use crate::notation::scope::Scope;
use crate::plan::Summary;

/// The tables of a `lexer`.
#[derive(Debug)]
pub struct LexerItem {
    /// What was chosen.
    pub summary: Summary,
}

pub(super) fn compile(scope: &mut Scope, item: &Item) -> Option<LexerItem> {
    scope.check(item, Err(Error::invalid("`lexer` items are not supported yet")))
}
