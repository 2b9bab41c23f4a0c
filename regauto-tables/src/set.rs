//! What a set needs, beside its rules and their union, to tell which rules match.

use crate::Cells;
use crate::literals::Literals;

/// The most rules in a set. An answer has a bit for each, on the stack.
pub const MOST_RULES: usize = 8_192;

/// How many of an input's last bytes are looked up, and the rows that they fall into: one for both cases of a letter.
pub const ENDING: usize = 3;
pub const ENDING_ROWS: usize = 32;

tables! {
    pub struct Set {
        /// Its branches are the rules.
        literals: Option<&'static Literals>,
        /// The rules that must be run whatever the filter finds, in order.
        unfiltered: Cells,
        /// If several rules end in `$`: for each place from the end and each row, a bit for each rule that allows it.
        endings: &'static [[u8; 4]],
    }
}
