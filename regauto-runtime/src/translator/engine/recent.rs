//! The quick try at a match of rules that run as a lexer, and a cache of its results.
//!
//! However large a table is, most texts use a few of its rules over and over. One comparison with the bytes
//! that an earlier walk read then stands in for a look-up for each of them.

use regauto_tables::dfa::DEAD;
use regauto_tables::rules::Rules;

use crate::base::longest_match::{MOST_OVERSHOOT, NO_MATCH};
use crate::base::steps;

const SLOT_BITS: u32 = 4;

/// A walk that read at most eight bytes.
#[derive(Clone, Copy)]
struct Walk {
    bytes: u64,
    /// All ones for each byte that it read.
    mask: u64,
    rule: usize,
    length: usize,
}

/// The latest walk for each hash of the first four bytes.
pub(super) struct Recent([Walk; 1 << SLOT_BITS]);

impl Recent {
    pub const EMPTY: Recent = Recent([Walk { bytes: 1, mask: 0, rule: NO_MATCH, length: 0 }; 1 << SLOT_BITS]);

    /// The rule that wins at `start`, or [`NO_MATCH`], and the end of its match; `None` if the slow path must tell.
    #[cfg_attr(not(unoptimised), inline(always))]
    pub fn find(&mut self, rules: &Rules, input: &[u8], start: usize, is_whole: bool) -> Option<(usize, usize)> {
        if rules.needs_slow_path() {
            return None;
        }
        let next: Option<u64> = input[start..].first_chunk().map(|&bytes| u64::from_le_bytes(bytes));
        let slot: &mut Walk =
            &mut self.0[((next.unwrap_or(0) as u32).wrapping_mul(0x9E37_79B1) >> (32 - SLOT_BITS)) as usize];
        if next.is_some_and(|next| next & slot.mask == slot.bytes) {
            return Some((slot.rule, start + slot.length));
        }
        let (rule, end, read): (usize, usize, usize) = walk(rules, input, start, is_whole)?;
        if let (Some(next), count @ 1..=8) = (next, read - start) {
            let mask: u64 = u64::MAX >> (64 - 8 * count);
            *slot = Walk { bytes: next & mask, mask, rule, length: end - start };
        }
        Some((rule, end))
    }
}

/// The same by the table, and the end of what was read, which is past the input if its end mattered.
#[cfg_attr(not(unoptimised), inline(always))]
fn walk(
    Rules { lexer, leaves, .. }: &Rules,
    input: &[u8],
    start: usize,
    is_whole: bool,
) -> Option<(usize, usize, usize)> {
    let (mut at, mut state): (usize, usize) = (start, lexer.entries.get(0));
    let (mut rule, mut end): (usize, usize) = (NO_MATCH, start);
    let read: usize = loop {
        if at == input.len() {
            break is_whole.then_some(usize::MAX)?;
        }
        let (class, width): (usize, usize) = lexer.table.classes.at_valid(input, at);
        (state, at) = (lexer.table.step(state, class), at + width);
        steps::count(width);
        match lexer.verdicts.get(state) {
            _ if state == DEAD => break at,
            0 => continue,
            verdict if verdict <= lexer.last_rule => (rule, end) = (verdict - 1, at),
            _ => return None,
        }
        if leaves[state / 8] >> (state % 8) & 1 != 0 {
            break at;
        }
    };
    (at - end <= MOST_OVERSHOOT).then_some((rule, end, read))
}
