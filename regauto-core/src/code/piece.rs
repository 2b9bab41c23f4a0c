//! A piece of fixed length: a set of bytes for each position. Code tests all positions at once, where a walk would make
//! each wait for the one before.

use regauto_tables::piece::{LANES, offset_of};

use crate::tables::ByteSet;
use crate::util::Gather;

/// The bytes that must come next.
#[derive(Clone, Debug, Default)]
pub struct Piece {
    /// For each position, the inclusive ranges of the bytes that fit.
    pub ranges: Vec<Vec<(u8, u8)>>,
    /// For each position, the number of the effect that comes before its byte.
    pub effects: Vec<usize>,
}

impl Piece {
    /// The most positions, and the most ranges at one.
    const LONGEST: usize = 64;
    const MOST_RANGES: usize = 6;

    /// Adds a position for `set`, and returns whether there was room for it.
    pub(crate) fn push(&mut self, set: &ByteSet, effect: usize) -> bool {
        let ranges: Vec<(u8, u8)> = ranges_of(set);
        let fits: bool = ranges.len() <= Piece::MOST_RANGES && self.ranges.len() < Piece::LONGEST;
        if fits {
            self.ranges.push(ranges);
            self.effects.push(effect);
        }
        fits
    }

    /// Its bytes, if there is just one for each position.
    pub fn word(&self) -> Option<Vec<u8>> {
        self.ranges.iter().gather_map(|ranges| (ranges == &[(ranges[0].0, ranges[0].0)]).then_some(ranges[0].0))
    }

    /// The [table](regauto_tables::piece) of its test.
    pub fn table(&self) -> Vec<u8> {
        let (length, layers): (usize, usize) = (self.ranges.len(), self.layers());
        let mut table: Vec<u8> = vec![0; 2 * LANES * layers * length.div_ceil(LANES)];
        for (number, [lows, spans]) in table.as_chunks_mut::<LANES>().0.as_chunks_mut().0.iter_mut().enumerate() {
            for lane in 0..LANES {
                let ranges: &[(u8, u8)] = &self.ranges[offset_of(length, number / layers, lane)];
                let (first, last): (u8, u8) = ranges[number % layers % ranges.len()];
                (lows[lane], spans[lane]) = (first, last - first);
            }
        }
        table
    }

    fn layers(&self) -> usize {
        self.ranges.iter().map(Vec::len).max().unwrap_or(0)
    }

    pub(super) fn weight(&self) -> usize {
        self.layers() * self.ranges.len().div_ceil(LANES)
    }
}

/// The members of `set` as inclusive ranges.
pub fn ranges_of(set: &ByteSet) -> Vec<(u8, u8)> {
    let mut ranges: Vec<(u8, u8)> = Vec::new();
    for byte in (0..=u8::MAX).filter(|&byte| set.contains(byte)) {
        match ranges.last_mut() {
            Some((_, last)) if *last + 1 == byte => *last = byte,
            _ => ranges.push((byte, byte)),
        }
    }
    ranges
}
