//! Passing over bytes eight at a time. A set of bytes is a function of a word, which sets the high bit of each member. Its
//! other bits mean nothing.

use core::convert::TryInto;

const ONES: u64 = 0x0101_0101_0101_0101;
const HIGH: u64 = 0x80 * ONES;

/// Those bytes of `word` whose low seven bits are from `first` to `last`.
#[inline(always)]
pub const fn within(word: u64, first: u8, last: u8) -> u64 {
    let low: u64 = word & !HIGH;
    if first == last {
        return HIGH - (low ^ (first as u64 * ONES));
    }
    (low + (0x80 - first as u64) * ONES) ^ (low + (0x7F - last as u64) * ONES)
}

/// Those bytes of `word` that have a one in `table`.
#[inline(always)]
pub fn listed(word: u64, table: &[u8; 256]) -> u64 {
    let member = |lane: u32| u64::from(table[usize::from((word >> (8 * lane)) as u8)]) << (8 * lane);
    (member(0) | member(1) | member(2) | member(3) | member(4) | member(5) | member(6) | member(7)) << 7
}

/// The eight bytes from `at` on, with zeros past the end.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn word_at(input: &[u8], at: usize) -> u64 {
    match input.get(at..at + 8).map(TryInto::try_into) {
        Some(Ok(bytes)) => u64::from_le_bytes(bytes),
        _ => {
            cold_path();
            short_word(&input[at.min(input.len())..])
        }
    }
}

/// Tells the optimiser that the caller seldom comes this way.
#[cold]
#[inline(always)]
pub fn cold_path() {}

/// Fewer than eight bytes as a word, by loads that overlap.
#[inline]
fn short_word(bytes: &[u8]) -> u64 {
    let length: usize = bytes.len();
    if length >= 4 {
        let half = |at: usize| u64::from(bytes[at..at + 4].try_into().map_or(0, u32::from_le_bytes)) << (8 * at);
        return half(0) | half(length - 4);
    }
    let byte = |at: usize| u64::from(bytes[at]) << (8 * at);
    if length == 0 { 0 } else { byte(0) | byte(length / 2) | byte(length - 1) }
}

/// The first position from `at` on whose byte is one of the `exits`, or the end.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn until(input: &[u8], at: usize, exits: impl Fn(u64) -> u64) -> usize {
    until_position(input.len(), at, |at| exits(word_at(input, at)))
}

/// The same a byte at a time.
#[inline(always)]
pub fn until_byte(input: &[u8], mut at: usize, is_exit: impl Fn(u8) -> bool) -> usize {
    while at < input.len() && !is_exit(input[at]) {
        at += 1;
    }
    at
}

/// [`until`] where `exits` takes the position of eight bytes, and the input has this `length`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn until_position(length: usize, mut at: usize, exits: impl Fn(usize) -> u64) -> usize {
    while at < length {
        let found: u64 = exits(at) & HIGH;
        if found != 0 {
            return length.min(at + found.trailing_zeros() as usize / 8);
        }
        at += 8;
    }
    length
}
