//! Two bytes a step: their offsets add up to that of a column of next states.

use super::skips::{self, Skips};
use crate::simd::{LANES, Vector};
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
        /// So many hops over less than this many bytes end the hopping, as they cost more than they save.
        const WORTHWHILE: usize = 4;
        let (mut state, mut at, mut wasted): (usize, usize, usize) = (start, 0, 0);
        // The masks of the first block do not wait for any state.
        let first: [u64; skips::EAGER] = skips.masks(vector, input);
        while let Some(&[one, two]) = input.get(at..at + 2) {
            state = self.step(state, one, offset(self.second, two));
            at += 2;
            let Some(number) = skips.number(state) else { continue };
            let exit: usize = match first.get(number).map_or(0, |mask| mask.unbounded_shr(at as u32)) {
                0 if number < skips::EAGER => vector.find(skips.set(number), input, at.max(LANES)),
                0 => vector.find(skips.set(number), input, at),
                ahead => at + ahead.trailing_zeros() as usize,
            };
            wasted += usize::from(exit - at < WORTHWHILE);
            at = exit;
            if wasted == WORTHWHILE {
                break;
            }
        }
        self.decoded(self.walk(state, &input[at..]), table, start, input)
    }

    #[inline(always)]
    fn step(&self, state: usize, first: u8, second_offset: usize) -> usize {
        // Slicing first keeps the additions off the chain from state to state.
        self.next[offset(self.first, first) + second_offset..][state].into()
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
