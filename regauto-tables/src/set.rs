//! What a set needs, beside its rules and their union, to tell which rules match.

use crate::Cells;
use crate::literals::Literals;

/// The most rules in a set. An answer has a bit for each, on the stack.
pub const MOST_RULES: usize = 8_192;

tables! {
    pub struct Set {
        /// Its branches are the rules.
        literals: Option<Literals>,
        /// The rules that must be run whatever the filter finds, in order.
        unfiltered: Cells,
    }
}
