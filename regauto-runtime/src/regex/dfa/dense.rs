//! The search for matches that follow each other closely, as the pieces of a tokenizer do.
//!
//! An attempt for each would mispredict its end. Here a walk goes from match to match with no branch, and flags their
//! starts and ends in a block, which are handed out as a batch. Invariant: the batch ends before the first match that
//! would need more than one symbol of look-ahead.
//!
//! For ` ?[a-z]+|\s+(?!\S)` on `to be`, the transition on the space both ends `to` and starts ` be`.

use core::hint::select_unpredictable;

use regauto_tables::classes::Classes;
use regauto_tables::conditional::{Conditional, DenseColumn, ENDS, ESCAPE, IDLE, STARTS};
use regauto_tables::dfa::{DEAD, Layout};
use regauto_tables::search::Dfa;

use super::forward;
use crate::base::{look, steps};
use crate::regex::query::{Batch, Progress, Subject};

/// The mark of a symbol at which a walk dies with no match just before it.
const FAILS: u8 = 1 << 5;

/// The state of a forward DFA before each byte of a block.
pub type Trail = [u16; 64];

const TOP_BITS: u64 = 0x8080_8080_8080_8080;

/// The top bit of each of 64 `bytes`, once `change` has been applied to each eight.
#[inline(always)]
fn top_bits(bytes: &[u8], change: impl Fn(u64) -> u64) -> u64 {
    let gathered =
        |word: &[u8; 8]| (change(u64::from_le_bytes(*word)) & TOP_BITS).wrapping_mul(0x0002_0408_1020_4081) >> 56;
    bytes.as_chunks().0.iter().rev().fold(0, |all: u64, word| all << 8 | gathered(word))
}

/// The lanes that have this `mark`.
#[inline(always)]
fn marked(marks: &[u8; 64], mark: u8) -> u64 {
    top_bits(marks, |word| word << mark.leading_zeros())
}

/// The matches of a forward DFA in the block at `from`, as far as that is ASCII. Its cells have this `WIDTH`, and no match
/// is empty. It takes no table of its own: each symbol is also read from the entry, in case the walk dies on it.
#[cfg_attr(not(unoptimised), inline(always))]
pub fn batch<const WIDTH: usize>(dfa: &Dfa, input: &[u8], from: usize, trail: &mut Trail) -> Batch {
    let Some(window) = input.get(from..).and_then(<[u8]>::first_chunk::<64>) else { return Batch::default() };
    let (classes, layout): (&Classes, Layout) = (&dfa.table.classes, dfa.table.layout.known::<WIDTH>());
    let length: usize = if classes.text { top_bits(window, |word| word).trailing_zeros() as usize } else { 64 };
    let sides: &[u8] = dfa.look.as_ref().map_or(&[], |look| look.side_of_class);
    let (mut state, mut entry, mut marks): (usize, usize, [u8; 64]) = (DEAD, forward::entry(dfa, input, from), [0; 64]);
    for ((&byte, mark), before) in window[..length].iter().zip(&mut marks).zip(trail) {
        let class: usize = classes.bytes[usize::from(byte)].into();
        let side: usize = sides.get(class).map_or(0, |&side| side.into());
        let step = |state: usize| layout.step_by_column(dfa.table.states, state, class);
        let (onward, afresh): (usize, usize) = (step(state), step(entry));
        let ending: u8 = select_unpredictable(dfa.flags[state] >> side & 1 != 0, ENDS, u8::from(state != DEAD) * FAILS);
        (*mark, *before) =
            (select_unpredictable(onward == DEAD, ending | (u8::from(afresh != DEAD) * STARTS), 0), state as u16);
        (state, entry) = (select_unpredictable(onward == DEAD, afresh, onward), dfa.starts[side]);
    }
    steps::count(length);
    let failures: u64 = marked(&marks, FAILS);
    Batch {
        base: from,
        starts: marked(&marks, STARTS),
        ends: marked(&marks, ENDS) & (failures ^ failures.wrapping_sub(1)),
    }
}

/// With look-around, the start of the next match, whose end goes into `progress` with the other matches of its block. If the
/// block has none, `progress` moves to the first start that needs an attempt. A DFA of its own flags the matches, and nothing
/// more once it is in [`ESCAPE`].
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
    let (starts, ends): (u64, u64) = (marked(&flags, STARTS), marked(&flags, ENDS));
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
