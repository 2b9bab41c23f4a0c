//! Keeps a very long text from taking a node for each symbol before a limit refuses it.

use super::Expr;
use crate::limits::MAX_SLOW_BYTES;
use crate::util::Interner;

/// The expressions that a reader has made, if its text is long enough for sharing them to pay.
#[derive(Default)]
pub(crate) struct Sharing(Option<Interner<Expr>>);

impl Sharing {
    /// For a text of so many bytes.
    pub fn new(bytes: usize) -> Sharing {
        Sharing((bytes > MAX_SLOW_BYTES).then(Interner::default))
    }

    /// `expr`, or an earlier one that is identical.
    pub fn shared(&mut self, expr: Expr) -> Expr {
        let Some(known) = &mut self.0 else { return expr };
        known.shared(expr)
    }
}
