//! The search for matches with look-around that follow each other closely, as the pieces of a tokenizer do.
//!
//! An attempt for each would mispredict its end. Here one DFA goes from match to match with no branch, and flags their
//! starts and ends in a block, which are handed out as a batch. Invariant: a match that would need more than one symbol of
//! look-ahead sends the DFA to [`ESCAPE`], which flags nothing more.
//!
//! For ` ?[a-z]+|\s+(?!\S)` on `to be`, the transition on the space both ends `to` and starts ` be`.

use regauto_tables::classes::Classes;
use regauto_tables::conditional::{Conditional, DenseColumn, ENDS, ESCAPE, IDLE, STARTS};

use crate::base::{look, steps};
use crate::regex::query::{Batch, Progress, Subject};

const TOP_BITS: u64 = 0x8080_8080_8080_8080;

/// The top bit of each of 64 `bytes`, once `change` has been applied to each eight.
#[inline(always)]
fn top_bits(bytes: &[u8], change: impl Fn(u64) -> u64) -> u64 {
    let gathered =
        |word: &[u8; 8]| (change(u64::from_le_bytes(*word)) & TOP_BITS).wrapping_mul(0x0002_0408_1020_4081) >> 56;
    bytes.as_chunks().0.iter().rev().fold(0, |all: u64, word| all << 8 | gathered(word))
}

/// The start of the next match, whose end goes into `progress` with the other matches of its block. If the block has none,
/// `progress` moves to the first start that needs an attempt.
#[cfg_attr(not(unoptimised), inline(always))]
pub fn next(tables: &Conditional, subject: &Subject<'_>, progress: &mut Progress) -> Option<usize> {
    let from: usize = progress.at;
    let (classes, input): (&Classes, &[u8]) = (&tables.lexer.table.classes, subject.bytes());
    // A character may reach past the block.
    let window: &[u8; 64 + 1] = input.get(from..)?.first_chunk()?;
    let (dense, mut state, mut flags): (&[DenseColumn], u8, [u8; 64]) = (tables.dense, IDLE, [0; 64]);
    let step = |state: u8, class: usize| (dense[class][usize::from(state)], dense[class][256 + usize::from(state)]);
    let words: &[[u8; 8]] = window.as_chunks().0;
    let is_narrow: bool =
        !classes.text || words.iter().fold(0, |all: u64, word| all | u64::from_le_bytes(*word)) & TOP_BITS == 0;
    if is_narrow {
        for (word, flags) in words.iter().zip(flags.as_chunks_mut::<8>().0) {
            for (&byte, flag) in word.iter().zip(flags) {
                (state, *flag) = step(state, classes.bytes[usize::from(byte)].into());
            }
            if state == ESCAPE {
                break;
            }
        }
    } else if subject.valid {
        // Taken from a mask, the place of a character does not wait for the length of the last.
        let mut leads: u64 = top_bits(window, |word| !word | word << 1);
        let ascii: &[u8; 256] = classes.bytes;
        match classes.trie.as_ref().and_then(|trie| Some((trie, trie.short?))) {
            Some((trie, short)) if top_bits(window, |word| word & word << 1 & word << 2) == 0 => {
                while leads != 0 {
                    let at: usize = leads.trailing_zeros() as usize;
                    (state, flags[at]) =
                        step(state, look::short_symbol(ascii, trie, short, [window[at], window[at + 1]]).0);
                    leads &= leads - 1;
                }
            }
            _ => {
                while leads != 0 && state != ESCAPE {
                    let at: usize = leads.trailing_zeros() as usize;
                    (state, flags[at]) = step(state, classes.at_valid(input, from + at).0);
                    leads &= leads - 1;
                }
            }
        }
    } else {
        return None;
    }
    steps::count(64);
    let starts: u64 = top_bits(&flags, |word| word << STARTS.leading_zeros());
    let ends: u64 = top_bits(&flags, |word| word << ENDS.leading_zeros());
    let (first, last): (usize, usize) =
        (from + starts.trailing_zeros() as usize, 63 - (ends | 1).leading_zeros() as usize);
    if ends == 0 {
        progress.at = first;
        return None;
    }
    progress.batch = Batch { base: from, starts: starts & (starts - 1), ends: ends & (ends - 1) };
    (progress.at, progress.last_end) = (from + last, from + ends.trailing_zeros() as usize);
    Some(first)
}
