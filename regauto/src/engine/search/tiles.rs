//! Matches that follow each other closely, as the pieces of a tokenizer do.
//!
//! A walk for each would mispredict its end. Here one walk goes from match to match with no branch, and marks
//! their starts and ends in a block, which the cursor then hands out.

use regauto_tables::classes::{Classes, Trie};
use regauto_tables::conditional::{Conditional, ESCAPE, IDLE, Tile};

use super::AnyCursor;
use super::prefilter::Finds;
use crate::engine::{look, steps};

/// The start of the first of the matches in the block at `from`. Without one, the usual walk is to go on from
/// the position in the error.
#[inline(always)]
pub(super) fn next(tables: &Conditional, cursor: &mut AnyCursor<'_>, from: usize) -> Result<usize, usize> {
    let (classes, input): (&Classes, &[u8]) = (&tables.lexer.table.classes, cursor.subject.bytes());
    // A character may reach past the block.
    let Some(window) = input.get(from..).and_then(<[u8]>::first_chunk::<{ 64 + 1 }>) else { return Err(from) };
    let (mut state, mut at, mut bit, mut starts, mut ends): (u8, usize, u64, u64, u64) = (IDLE, 0, 1, 0, 0);
    let mut step = |class: usize, bit: u64| {
        let tile: &Tile = &tables.tiles[class];
        let [next, start, end]: [u8; 3] = [0, 256, 512].map(|part| tile[part + usize::from(state)]);
        (state, starts, ends) = (next, starts | bit & start as i8 as u64, ends | bit & end as i8 as u64);
        next != ESCAPE
    };
    'block: while at < 64 {
        if window[at] < 0x80 {
            if !step(classes.bytes[usize::from(window[at])].into(), bit) {
                break;
            }
            (at, bit) = (at + 1, bit << 1);
            continue;
        }
        if let (true, Some(trie @ Trie { short: Some(short), .. })) = (cursor.subject.valid, &classes.trie) {
            while at < 64 && window[at] < 0xE0 {
                let (class, length): (usize, usize) =
                    look::short_symbol(classes, trie, short, [window[at], window[at + 1]]);
                if !step(class, bit) {
                    break 'block;
                }
                (at, bit) = (at + length, bit << length);
            }
        }
        if at < 64 {
            let (class, length): (usize, usize) = look::decode(classes, input, from + at);
            if !step(class, bit) {
                break;
            }
            (at, bit) = (at + length, bit << length);
        }
    }
    steps::count(at);
    let (first, last): (usize, usize) =
        (from + starts.trailing_zeros() as usize, 63 - (ends | 1).leading_zeros() as usize);
    if ends == 0 {
        return Err(first.min(from + at));
    }
    (cursor.finds, cursor.ends) = (Finds { base: from, mask: starts & (starts - 1) }, ends & (ends - 1));
    (cursor.at, cursor.last_end) = (from + last, from + ends.trailing_zeros() as usize);
    Ok(first)
}
