//! Matches that are the longest runs of one class. Vector code marks the members in a block, and
//! the ends of runs are the bits that differ from the one before.

use super::walker::{Subject, Walker};
use crate::simd::{LANES, Vector};
use crate::steps;
use crate::tables::{ByteSet, DEAD, Reader};

#[derive(Debug)]
pub(super) struct Runs {
    /// The automaton's state inside a run.
    inside: usize,
    /// The bytes that begin only members, and those that begin members among others.
    sure: ByteSet,
    unsure: ByteSet,
    /// Whether members may take several bytes.
    wide: bool,
}

/// The starts and ends of runs that are still to be given in the block before `end`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Edges {
    pub end: usize,
    pub mask: u64,
    /// Bit zero for the byte before `end`, and then the bytes from there on that are known members.
    carry: u64,
}

impl Edges {
    #[inline(always)]
    pub fn at(start: usize) -> Edges {
        Edges { end: start, mask: 0, carry: 0 }
    }

    /// Takes the next edge, of which there must be one.
    #[inline(always)]
    pub fn take(&mut self) -> usize {
        let lane: usize = self.mask.trailing_zeros() as usize;
        self.mask &= self.mask.wrapping_sub(1);
        self.end + lane - LANES
    }
}

impl Runs {
    pub const fn read(reader: &mut Reader) -> Runs {
        Runs {
            inside: reader.number(),
            sure: ByteSet(reader.array()),
            unsure: ByteSet(reader.array()),
            wide: reader.flag(),
        }
    }

    /// The length of the symbol at `at` if it is a member.
    #[inline(always)]
    fn member(&self, walker: &Walker, subject: Subject<'_>, at: usize) -> (bool, usize) {
        let (class, length): (usize, usize) = walker.symbol(subject, at);
        (walker.table.step(self.inside, class) != DEAD, length)
    }

    /// Where a search from `at` really begins: past the run that it is in, if no match starts there.
    #[inline(always)]
    pub fn first_start(&self, walker: &Walker, subject: Subject<'_>, mut at: usize) -> usize {
        if walker.start(subject, at) == DEAD {
            while at < subject.bytes.len()
                && let (true, length) = self.member(walker, subject, at)
            {
                at += length;
            }
        }
        at
    }

    /// The next block after `edges` that has any, or one with none at the end of the input.
    #[inline(always)]
    pub fn next<V: Vector>(&self, vector: V, walker: &Walker, subject: Subject<'_>, edges: Edges) -> Edges {
        let Edges { end: mut at, mut carry, .. } = edges;
        while at < subject.bytes.len() {
            let rest: &[u8] = &subject.bytes[at..];
            steps::count(rest.len().min(LANES));
            let block: V::Block = vector.load_partial(rest);
            let mut members: u64 = vector.members(self.sure, block);
            if rest.len() < LANES {
                members &= !(u64::MAX << rest.len());
            }
            let mut spilt: u64 = 0;
            if self.wide && vector.top_bits(block) != 0 {
                let mut doubtful: u64 = vector.members(self.unsure, block);
                if subject.valid {
                    while doubtful != 0 {
                        let lane: usize = doubtful.trailing_zeros() as usize;
                        members |= u64::from(self.member(walker, subject, at + lane).0) << lane;
                        doubtful &= doubtful - 1;
                    }
                    // Adding a bit at the start of a row of continuations flips the whole row.
                    let tails: u64 = vector.continuations(block);
                    members |= (tails.wrapping_add((members << 1 | carry & 1) & tails) ^ tails) & tails;
                } else {
                    let leads: u64 = members & vector.top_bits(block);
                    let checked: u128 = self.checked(walker, subject, at, doubtful | leads);
                    (members, spilt) = (members & !leads | checked as u64 | carry >> 1, (checked >> LANES) as u64);
                }
            }
            let mask: u64 = members ^ (members << 1 | carry & 1);
            (at, carry) = (at + LANES, members >> 63 | spilt << 1);
            if mask != 0 {
                return Edges { end: at, mask, carry };
            }
        }
        Edges { end: at, mask: 0, carry }
    }

    /// All the bytes of the valid members that begin at `leads`, in the block at `base`.
    #[inline]
    fn checked(&self, walker: &Walker, subject: Subject<'_>, base: usize, mut leads: u64) -> u128 {
        let mut members: u128 = 0;
        while leads != 0 {
            let lane: usize = leads.trailing_zeros() as usize;
            let (is_member, length): (bool, usize) = self.member(walker, subject, base + lane);
            members |= ((u128::from(is_member) << length) - u128::from(is_member)) << lane;
            leads &= leads - 1;
        }
        members
    }
}
