//! The search for a pattern whose matches are the longest runs of one class, or single members of it.
//!
//! Vector code makes a mask of the members in a block. Its edges are the starts and ends, which are handed out as a batch.
//! Invariant: [`State`] and the batch hold all that the next block needs to know of this one.
//!
//! For `[a-z]+` on `ab c`, the members are at 0, 1 and 3, so the starts are 0 and 3 and the ends 2 and 4.

use regauto_tables::dfa::DEAD;
use regauto_tables::search::{Dfa, Forward, Runs};
use regauto_tables::utf8;

use super::forward::entry;
use crate::base::arch::{LANES, Vector, with_vector};
use crate::base::{NONE, look, steps};
use crate::regex::prefilter::required;
use crate::regex::query::{Batch, Goal, Progress, Subject};
use crate::regex::tuning::REQUIRED_AFTER;

/// What one block tells the next.
#[derive(Clone, Copy, Default)]
pub struct State {
    /// Bit zero says that the byte before the block is a member. The others are its first bytes, if known to be members.
    carry: u64,
}

/// The start of the next match, whose end goes into `progress`.
#[cfg_attr(not(unoptimised), inline(always))]
pub fn next(
    tables: &Forward,
    subject: &Subject<'_>,
    goal: Goal,
    progress: &mut Progress,
    state: &mut State,
) -> Option<usize> {
    let members: Members<'_> = Members { runs: tables.runs.as_ref()?, dfa: &tables.dfa };
    if progress.last_end == NONE && progress.at > 0 {
        progress.at = members.first_start(subject, progress.at);
    }
    with_vector!(|vector| members.next(vector, subject, goal, progress, state))
}

#[derive(Clone, Copy)]
struct Members<'a> {
    runs: &'a Runs,
    dfa: &'a Dfa,
}

impl Members<'_> {
    /// Whether the symbol at `at` is a member, and its length.
    #[cfg_attr(not(unoptimised), inline(always))]
    fn at(self, subject: &Subject<'_>, at: usize) -> (bool, usize) {
        let (class, length): (usize, usize) = look::symbol(&self.dfa.table.classes, subject.bytes(), at, subject.valid);
        (self.runs.members.wrapping_shr(class as u32) & 1 != 0, length)
    }

    /// Where a search from `at` really begins: past the run that it is in, if no match starts there.
    #[inline(never)]
    fn first_start(self, subject: &Subject<'_>, mut at: usize) -> usize {
        if self.dfa.table.classes.text {
            at = utf8::boundary_from(subject.bytes(), at);
        }
        if entry(self.dfa, subject.bytes(), at) == DEAD { self.pass(subject, at, true) } else { at }
    }

    /// Where the symbols from `at` on that are `members`, or are none, end.
    #[inline(never)]
    fn pass(self, subject: &Subject<'_>, mut at: usize, members: bool) -> usize {
        while at < subject.bytes().len()
            && let (is_member, length) = self.at(subject, at)
            && is_member == members
        {
            steps::count(length);
            at += length;
        }
        at
    }

    #[cfg_attr(not(unoptimised), inline(always))]
    fn next<V: Vector>(
        self,
        vector: V,
        subject: &Subject<'_>,
        goal: Goal,
        progress: &mut Progress,
        state: &mut State,
    ) -> Option<usize> {
        let (input, runs): (&[u8], &Runs) = (subject.bytes(), self.runs);
        let one_symbol = |start: usize| start + if runs.wide { utf8::width(input[start]) } else { 1 };
        if !V::ACCELERATED {
            let start: usize = Some(self.pass(subject, progress.at, false)).filter(|&at| at < input.len())?;
            let alone: bool = runs.single || goal.is_earliest();
            progress.at = if alone { one_symbol(start) } else { self.pass(subject, start, true) };
            progress.last_end = progress.at;
            return Some(start);
        }
        let (mut at, mut carry): (usize, u64) = (progress.at, state.carry);
        let mut open: Option<usize> =
            (progress.batch.starts != 0).then(|| progress.batch.base + progress.batch.starts.trailing_zeros() as usize);
        let mut skip_from: usize = at + REQUIRED_AFTER / 4;
        while at < input.len() {
            let rest: &[u8] = &input[at..];
            steps::count(rest.len().min(LANES));
            let (block, within): (V::Block, u64) = match rest.first_chunk() {
                Some(whole) => (vector.load(whole), u64::MAX),
                None => (vector.load_partial(rest), !(u64::MAX << rest.len())),
            };
            let (mut members, mut tails, mut spilt): (u64, u64, u64) =
                (vector.members(runs.sure, block) & within, 0, 0);
            if runs.wide && vector.top_bits(block) != 0 {
                let mut doubtful: u64 = vector.members(runs.unsure, block);
                tails = vector.continuations(block);
                if subject.valid {
                    while doubtful != 0 {
                        let lane: usize = doubtful.trailing_zeros() as usize;
                        members |= u64::from(self.at(subject, at + lane).0) << lane;
                        doubtful &= doubtful - 1;
                    }
                    // Adding a bit at the start of a row of continuations flips the whole row.
                    members |= (tails.wrapping_add((members << 1 | carry & 1) & tails) ^ tails) & tails;
                } else {
                    let leads: u64 = members & vector.top_bits(block);
                    let checked: u128 = self.checked(subject, at, doubtful | leads);
                    (members, spilt) = (members & !leads | checked as u64 | carry >> 1, (checked >> LANES) as u64);
                }
            }
            let after_members: u64 = members << 1 | carry & 1;
            let joined: u64 = members & after_members & if runs.single { tails } else { u64::MAX };
            let (mut starts, ends): (u64, u64) = (members & !joined, after_members & !joined);
            if open.is_none() && starts != 0 {
                (open, starts) = (Some(at + starts.trailing_zeros() as usize), starts & (starts - 1));
            }
            carry = members >> 63 | spilt << 1;
            match (open, &runs.required) {
                (Some(start), _) if goal.is_earliest() => {
                    progress.last_end = one_symbol(start);
                    return open;
                }
                (Some(_), _) if ends != 0 => {
                    progress.batch = Batch { base: at, starts, ends: ends & (ends - 1) };
                    progress.last_end = at + ends.trailing_zeros() as usize;
                    (progress.at, state.carry) = (input.len().min(at + LANES), carry);
                    return open;
                }
                (None, Some(required)) if at >= skip_from => {
                    let from: usize = at + LANES;
                    at = required::skip(required, input, from);
                    skip_from = at + required::next_pause(from - progress.at, at - from);
                }
                _ => at += LANES,
            }
        }
        (progress.at, progress.last_end) = (NONE, input.len());
        open
    }

    /// All the bytes of the valid members that begin at `leads`, in the block at `base`.
    #[inline(never)]
    fn checked(self, subject: &Subject<'_>, base: usize, mut leads: u64) -> u128 {
        let mut members: u128 = 0;
        while leads != 0 {
            let lane: usize = leads.trailing_zeros() as usize;
            let (is_member, length): (bool, usize) = self.at(subject, base + lane);
            members |= ((u128::from(is_member) << length) - u128::from(is_member)) << lane;
            leads &= leads - 1;
        }
        members
    }
}
