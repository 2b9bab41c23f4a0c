//! What the last bytes of an input must be, for the rules of a set that end in `$`.
//!
//! Tables of suffixes hold too little for the shared filter, and would each be run on every word.

use regauto_tables::set::{ENDING, ENDING_ROWS};

use super::strategy::extent_of;
use crate::model::pattern::Pattern;
use crate::search::Reader;
use crate::search::ending::rows_of;
use crate::util::Gather;

/// The fewest such rules for which a look at the end pays.
const FEWEST: usize = 3;

/// The table `endings` for `rules`.
pub(super) fn table(rules: &[Pattern]) -> Vec<u8> {
    let anchored: Vec<bool> = rules.chunks(1).gather_map(|rule| extent_of(rule).to_edge);
    if anchored.iter().filter(|&&is_anchored| is_anchored).count() < FEWEST {
        return Vec::new();
    }
    let (width, mut reader): (usize, Reader) = (8 * rules.len().div_ceil(64), Reader::new());
    let mut table: Vec<u8> = vec![0; ENDING * ENDING_ROWS * width];
    for (number, rule) in rules.iter().enumerate() {
        let rows: [u32; ENDING] =
            if anchored[number] { rows_of(&reader.afresh().pattern(&rule.hir)) } else { [u32::MAX; _] };
        for row in (0..ENDING * ENDING_ROWS).filter(|row| rows[row / ENDING_ROWS] >> (row % ENDING_ROWS) & 1 != 0) {
            table[row * width + number / 8] |= 1 << (number % 8);
        }
    }
    table
}
