//! Matches that are the longest runs of one class, or single members of it. Vector code marks the
//! members in a block, and the cursor hands out the starts and ends there with no further call.

use regauto_tables::dfa::DEAD;
use regauto_tables::search::{Dfa, Runs, Walks};
use regauto_tables::utf8;

use super::prefilter::Finds;
use super::{AnyCursor, dfa, lead};
use crate::base::arch::{LANES, Vector, with_vector};
use crate::base::{NONE, look, steps};
use crate::regex::subject::{Goal, Subject};

pub(super) fn next(cursor: &mut AnyCursor<'_>) -> Option<usize> {
    let walks: &'static Walks = cursor.searcher.tables.walks();
    next_with(
        #[inline(always)]
        move || walks,
        cursor,
    )
}

/// The start of the next match of the tables that `get` gives.
#[inline(always)]
pub(super) fn next_with(get: impl Fn() -> &'static Walks + Copy, cursor: &mut AnyCursor<'_>) -> Option<usize> {
    if cursor.last_end == NONE && cursor.at > 0 {
        cursor.at = Members { runs: get().runs.as_ref()?, dfa: &get().dfa }.first_start(&cursor.subject, cursor.at);
    }
    with_vector!(|vector| Members { runs: get().runs.as_ref()?, dfa: &get().dfa }.next(vector, cursor))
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
        if dfa::entry(self.dfa, subject.bytes(), at) == DEAD { self.pass(subject, at, true) } else { at }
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

    #[inline(always)]
    fn next<V: Vector>(self, vector: V, cursor: &mut AnyCursor<'_>) -> Option<usize> {
        let (subject, runs): (&Subject<'_>, &Runs) = (&cursor.subject, self.runs);
        let input: &[u8] = subject.bytes();
        let one_symbol = |start: usize| start + if runs.wide { utf8::width(input[start]) } else { 1 };
        if !V::ACCELERATED {
            let start: usize = Some(self.pass(subject, cursor.at, false)).filter(|&at| at < input.len())?;
            let alone: bool = runs.single || cursor.goal < Goal::First;
            cursor.at = if alone { one_symbol(start) } else { self.pass(subject, start, true) };
            cursor.last_end = cursor.at;
            return Some(start);
        }
        // Bit zero of the carry is for the byte before the block, and the others for bytes known to be members.
        let (mut at, mut carry): (usize, u64) = (cursor.at, cursor.carry);
        let mut open: Option<usize> =
            (cursor.finds.mask != 0).then(|| cursor.finds.base + cursor.finds.mask.trailing_zeros() as usize);
        let mut bored: usize = at + lead::PATIENCE / 4;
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
            match (open, &runs.lead) {
                (Some(start), _) if cursor.goal < Goal::First => {
                    cursor.last_end = one_symbol(start);
                    return open;
                }
                (Some(_), _) if ends != 0 => {
                    (cursor.finds, cursor.ends) = (Finds { base: at, mask: starts }, ends & (ends - 1));
                    cursor.last_end = at + ends.trailing_zeros() as usize;
                    (cursor.at, cursor.carry) = (input.len().min(at + LANES), carry);
                    return open;
                }
                (None, Some(lead)) if at >= bored => {
                    let from: usize = at + LANES;
                    at = lead::follow(lead, input, from);
                    bored = at + lead::next_stretch(from - cursor.at, at - from);
                }
                _ => at += LANES,
            }
        }
        (cursor.at, cursor.last_end) = (NONE, input.len());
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
