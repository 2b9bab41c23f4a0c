//! Two bytes a step: their offsets add up to that of a column of next states.

use super::skips::Skips;
use crate::simd::Vector;
use crate::tables::{DEAD, Reader, Table};

#[derive(Debug)]
pub(super) struct Pairs {
    first: &'static [[u8; 2]; 256],
    second: &'static [[u8; 2]; 256],
    /// The offset that stands in for a second byte after an odd one.
    padding: usize,
    next: &'static [u8],
    /// The state that stands for a character that has to be decoded, if there is one.
    escape: Option<usize>,
}

impl Pairs {
    pub const fn read(reader: &mut Reader) -> Pairs {
        Pairs {
            first: reader.per_byte(),
            second: reader.per_byte(),
            padding: reader.number(),
            next: reader.blob(),
            escape: read_escape(reader),
        }
    }

    /// The state after `input`, which is valid if it is text outside ASCII.
    #[inline(always)]
    pub fn run(&self, table: &Table, state: usize, input: &[u8]) -> usize {
        self.decoded(self.walk(state, input), table, state, input)
    }

    /// As [`Pairs::run`], but passes each run of a looping state in one go.
    #[inline(always)]
    pub fn hop<V: Vector>(&self, vector: V, skips: &Skips, table: &Table, start: usize, input: &[u8]) -> usize {
        /// Hops that pass fewer bytes cost more than they save, and so many of them end the hopping.
        const WORTHWHILE: usize = 4;
        let (mut state, mut at, mut wasted): (usize, usize, usize) = (start, 0, 0);
        while let [one, two, ..] = input[at..]
            && wasted < WORTHWHILE
        {
            state = self.step(state, one, offset(self.second, two));
            at += 2;
            if let Some(exits) = skips.exits(state) {
                let exit: usize = vector.find(exits, input, at);
                wasted += usize::from(exit - at < WORTHWHILE);
                at = exit;
            }
        }
        self.decoded(self.walk(state, &input[at..]), table, start, input)
    }

    #[inline(always)]
    fn step(&self, state: usize, first: u8, second_offset: usize) -> usize {
        self.next[offset(self.first, first) + second_offset + state].into()
    }

    #[inline(always)]
    fn walk(&self, mut state: usize, input: &[u8]) -> usize {
        let (pairs, odd) = input.as_chunks::<2>();
        for &[one, two] in pairs {
            state = self.step(state, one, offset(self.second, two));
        }
        if let [last] = *odd { self.step(state, last, self.padding) } else { state }
    }

    /// `end`, unless it is the escape, in which case the plain table runs `input` again.
    #[inline(always)]
    fn decoded(&self, end: usize, table: &Table, start: usize, input: &[u8]) -> usize {
        if Some(end) == self.escape { table.walk(start, input) } else { end }
    }
}

#[inline(always)]
fn offset(of: &[[u8; 2]; 256], byte: u8) -> usize {
    u16::from_le_bytes(of[usize::from(byte)]).into()
}

pub(super) const fn read_escape(reader: &mut Reader) -> Option<usize> {
    match reader.number() {
        DEAD => None,
        state => Some(state),
    }
}
