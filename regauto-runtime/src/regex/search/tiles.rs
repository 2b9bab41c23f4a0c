//! Matches that follow each other closely, as the pieces of a tokenizer do.
//!
//! A walk for each would mispredict its end. Here one walk goes from match to match with no branch, and marks
//! their starts and ends in a block, which the cursor then hands out.

use regauto_tables::classes::Classes;
use regauto_tables::conditional::{Conditional, ENDS, ESCAPE, IDLE, STARTS, Tile};

use super::AnyCursor;
use super::prefilter::Finds;
use crate::base::{look, steps};

const TOP_BITS: u64 = 0x8080_8080_8080_8080;

/// The top bit of each of 64 `bytes`, once `change` has been applied to each eight.
#[inline(always)]
fn top_bits(bytes: &[u8], change: impl Fn(u64) -> u64) -> u64 {
    let gathered =
        |word: &[u8; 8]| (change(u64::from_le_bytes(*word)) & TOP_BITS).wrapping_mul(0x0002_0408_1020_4081) >> 56;
    bytes.as_chunks().0.iter().rev().fold(0, |all: u64, word| all << 8 | gathered(word))
}

/// The start of the first of the matches in the block at `from`. Without one, the usual walk is to go on from
/// the position in the error.
#[inline(always)]
pub(super) fn next(tables: &Conditional, cursor: &mut AnyCursor<'_>, from: usize) -> Result<usize, usize> {
    let (classes, input): (&Classes, &[u8]) = (&tables.lexer.table.classes, cursor.subject.bytes());
    // A character may reach past the block.
    let Some(window) = input.get(from..).and_then(<[u8]>::first_chunk::<{ 64 + 1 }>) else { return Err(from) };
    let (tiles, mut state, mut marks): (&[Tile], u8, [u8; 64]) = (tables.tiles, IDLE, [0; 64]);
    let step = |state: u8, class: usize| (tiles[class][usize::from(state)], tiles[class][256 + usize::from(state)]);
    let words: &[[u8; 8]] = window.as_chunks().0;
    let is_narrow: bool =
        !classes.text || words.iter().fold(0, |all: u64, word| all | u64::from_le_bytes(*word)) & TOP_BITS == 0;
    if is_narrow {
        for (word, marks) in words.iter().zip(marks.as_chunks_mut::<8>().0) {
            for (&byte, mark) in word.iter().zip(marks) {
                (state, *mark) = step(state, classes.bytes[usize::from(byte)].into());
            }
            if state == ESCAPE {
                break;
            }
        }
    } else if cursor.subject.valid {
        // Taken from a mask, the place of a character does not wait for the length of the last.
        let mut leads: u64 = top_bits(window, |word| !word | word << 1);
        let ascii: &[u8; 256] = classes.bytes;
        match classes.trie.as_ref().and_then(|trie| Some((trie, trie.short?))) {
            Some((trie, short)) if top_bits(window, |word| word & word << 1 & word << 2) == 0 => {
                while leads != 0 {
                    let at: usize = leads.trailing_zeros() as usize;
                    (state, marks[at]) =
                        step(state, look::short_symbol(ascii, trie, short, [window[at], window[at + 1]]).0);
                    leads &= leads - 1;
                }
            }
            _ => {
                while leads != 0 && state != ESCAPE {
                    let at: usize = leads.trailing_zeros() as usize;
                    (state, marks[at]) = step(state, classes.at_valid(input, from + at).0);
                    leads &= leads - 1;
                }
            }
        }
    } else {
        return Err(from);
    }
    steps::count(64);
    let starts: u64 = top_bits(&marks, |word| word << STARTS.leading_zeros());
    let ends: u64 = top_bits(&marks, |word| word << ENDS.leading_zeros());
    let (first, last): (usize, usize) =
        (from + starts.trailing_zeros() as usize, 63 - (ends | 1).leading_zeros() as usize);
    if ends == 0 {
        return Err(first);
    }
    (cursor.finds, cursor.ends) = (Finds { base: from, mask: starts & (starts - 1) }, ends & (ends - 1));
    (cursor.at, cursor.last_end) = (from + last, from + ends.trailing_zeros() as usize);
    Ok(first)
}
