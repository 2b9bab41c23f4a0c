//! Matches that are the longest runs of one class, or single members of it. Vector code marks the
//! members in a block, and the ends of runs are the bits that differ from the one before.

use super::walker::{Subject, Walker};
use crate::simd::{LANES, Vector};
use crate::tables::{ByteSet, DEAD, Reader};
use crate::{steps, utf8};

#[derive(Debug)]
pub(super) struct Runs {
    /// A state of the automaton from which just the members lead on.
    start: usize,
    /// The bytes that begin only members, and those that begin members among others.
    sure: ByteSet,
    unsure: ByteSet,
    /// Whether members may take several bytes.
    pub wide: bool,
    /// Whether each member is a match, so that only starts are edges.
    pub single: bool,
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
    #[cfg_attr(not(debug_assertions), inline(always))]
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
            start: reader.number(),
            sure: ByteSet(reader.array()),
            unsure: ByteSet(reader.array()),
            wide: reader.flag(),
            single: reader.flag(),
        }
    }

    /// Whether the symbol at `at` is a member, and its length.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn member(&self, walker: &Walker, subject: Subject<'_>, at: usize) -> (bool, usize) {
        let (class, length): (usize, usize) = walker.symbol(subject, at);
        (walker.table.step(self.start, class) != DEAD, length)
    }

    /// Where a search from `at` really begins: past the run that it is in, if no match starts there.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn first_start(&self, walker: &Walker, subject: Subject<'_>, mut at: usize) -> usize {
        if walker.table.classes.text {
            at = utf8::boundary_from(subject.bytes, at);
        }
        if walker.start(subject, at) == DEAD {
            while at < subject.bytes.len()
                && let (true, length) = self.member(walker, subject, at)
            {
                at += length;
            }
        }
        at
    }

    /// Moves `edges` to the next block that has any and returns their mask, or zero at the end.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next<V: Vector>(&self, vector: V, walker: &Walker, subject: Subject<'_>, edges: &mut Edges) -> u64 {
        if !V::ACCELERATED {
            return self.next_plainly(walker, subject, edges);
        }
        let (mut at, mut carry, mut mask): (usize, u64, u64) = (edges.end, edges.carry, 0);
        while mask == 0 && at < subject.bytes.len() {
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
            mask = match self.single {
                true if self.wide => members & !vector.continuations(block),
                true => members,
                false => members ^ (members << 1 | carry & 1),
            };
            (at, carry) = (at + LANES, members >> 63 | spilt << 1);
        }
        (edges.end, edges.carry) = (at, carry);
        mask
    }

    /// The twin of [`Runs::next`], which gives one edge at a time.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_plainly(&self, walker: &Walker, subject: Subject<'_>, edges: &mut Edges) -> u64 {
        let (mut at, inside): (usize, bool) = (edges.end, edges.carry != 0);
        while at < subject.bytes.len() {
            let (is_member, length): (bool, usize) = self.member(walker, subject, at);
            steps::count(length);
            at += length;
            if is_member != inside {
                (edges.end, edges.carry) = (at, u64::from(is_member && !self.single));
                return 1 << (LANES - length);
            }
        }
        edges.end = at;
        0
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
