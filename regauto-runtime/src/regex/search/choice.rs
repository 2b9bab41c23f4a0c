//! The accounts by which a search leaves a prefilter that serves it badly: for another, or for an
//! automaton that follows every start at once.
//!
//! Costs are in bytes that such an automaton reads in the same time.

use core::ops::Range;

use regauto_tables::pikevm::PikeVm;
use regauto_tables::prefilter::MOST_CHOICES;
use regauto_tables::search::{Reserve, Walks};

use super::AnyCursor;
use super::prefilter::Finds;
use crate::regex::lazy;

/// What a find in vain costs beside its walk.
pub const FIND_COST: usize = 8;
/// How far the cost of a prefilter may run ahead of the position: a few finds at first, and more the
/// more of the input it has served.
const PATIENCE: Range<usize> = 24..512;
/// The same before a lazy DFA has built its states, which takes the longer the more input is left.
const LAZY_PATIENCE: Range<usize> = 1 << 10..32 << 10;
/// The bytes for which a prefilter steps aside, which grow each time that it tires again at once.
const ASIDE: Range<usize> = 256..16 << 10;
const LAZY_ASIDE: Range<usize> = 4 << 10..256 << 10;
/// The finds in vain after which a prefilter is judged, and the bytes for each that will do.
const TRIAL: u8 = 16;
const GOOD_GAP: usize = 192;
/// The bytes after which the first prefilter is forgiven one byte of its shortfall.
const AMNESTY: usize = 256;
/// The fewest bytes left for which another choice can pay.
const WORTH_A_CHANGE: usize = 256;

/// Which prefilter is in use, and how each has done.
#[derive(Clone, Copy, Default)]
pub struct Choice {
    pub current: u8,
    /// The finds in vain since the position `since`.
    vain: u8,
    since: usize,
    /// How far each fell short of a good gap when it was last judged.
    shortfalls: [u8; MOST_CHOICES],
    /// How often all have been asked, because one left very many starts.
    pub contests: u8,
    /// How many times in a row it has stepped aside again at once.
    streak: u8,
    /// Whether the prefilter has made way for the lazy DFA, and not for the scanner.
    pub is_lazy: bool,
}

/// Counts a find in vain, and says whether it is time to judge the prefilter.
#[inline(always)]
pub fn count_vain(cursor: &mut AnyCursor<'_>) -> bool {
    cursor.choice.vain += 1;
    cursor.choice.vain >= TRIAL
}

/// Judges the prefilter at `at`, and changes to one that promises more. It must have given its starts up to
/// `until`, and keeps its place while those are many, as the next would have to go back over them too.
#[cold]
#[inline(never)]
pub fn choose_again(cursor: &mut AnyCursor<'_>, at: usize, until: usize) -> bool {
    let Choice { current, vain, since, shortfalls, .. } = &mut cursor.choice;
    let passed: usize = at.saturating_sub(core::mem::replace(since, at));
    let gap: usize = passed / usize::from(core::mem::take(vain).max(1));
    shortfalls[usize::from(*current)] = GOOD_GAP.saturating_sub(gap) as u8;
    // The first is the quickest, and what crowded it may have passed.
    if *current != 0 {
        shortfalls[0] = shortfalls[0].saturating_sub((passed / AMNESTY).min(GOOD_GAP) as u8);
    }
    let choices: usize = cursor.searcher.tables.prefilters.iter().flatten().count();
    let best: usize = (0..choices).min_by_key(|&choice| shortfalls[choice]).unwrap_or(0);
    let promises_more: bool =
        GOOD_GAP - usize::from(shortfalls[best]) > gap + gap / 4 + 1 || *current != 0 && shortfalls[0] == 0;
    let changes: bool = promises_more
        && choices > 1
        && until < at + WORTH_A_CHANGE
        && at + WORTH_A_CHANGE < cursor.subject.bytes().len();
    if changes {
        (*current, cursor.finds, cursor.cost) = (best as u8, Finds::default(), 0);
    }
    changes
}

/// Charges the prefilter of a DFA for a walk from `at` that `reached` no match, and says whether to leave the
/// starts up to `until` that it gave.
#[inline(always)]
pub fn charge(cursor: &mut AnyCursor<'_>, at: usize, reached: usize, until: usize) -> bool {
    cursor.cost = cursor.cost.max(at) + FIND_COST + (reached - at);
    (count_vain(cursor) | is_tired(cursor, at)) && review(cursor, at, reached, until)
}

#[inline(always)]
fn is_tired(cursor: &AnyCursor<'_>, at: usize) -> bool {
    cursor.cost > at + (at / 4).clamp(PATIENCE.start, PATIENCE.end)
}

#[cold]
#[inline(never)]
fn review(cursor: &mut AnyCursor<'_>, at: usize, reached: usize, until: usize) -> bool {
    let Walks { scanner, reserve, .. } = cursor.searcher.tables.walks();
    let is_aside: bool = at < cursor.aside_until;
    // Beside a scanner, the lazy DFA is for the starts that that leaves.
    let reserve: Option<&Reserve> =
        reserve.as_ref().filter(|_| scanner.is_none() || is_aside || cursor.searcher.tables.prefilters[0].is_none());
    let (for_lazy, is_tired): (bool, bool) = match reserve {
        Some(Reserve { program, .. }) => (true, cursor.cost > at + patience_before_lazy(program, cursor, at)),
        None => (false, scanner.is_some() && is_tired(cursor, at)),
    };
    if is_aside && (!for_lazy || cursor.choice.is_lazy || !is_tired) {
        cursor.choice.vain = 0;
        // These starts were no finds, but the scanner has already been paid for the bytes of their walks.
        cursor.cost = cursor.cost + (reached - at) - FIND_COST / 2;
        return false;
    }
    // One long walk in vain, or a few finds close together, say little about the bytes that were chosen.
    let is_due: bool =
        cursor.choice.vain >= TRIAL || is_tired && at < cursor.choice.since + GOOD_GAP * usize::from(TRIAL);
    if !is_aside && is_due && choose_again(cursor, at, until) {
        return true;
    }
    if is_tired {
        if for_lazy { make_way_for_lazy(cursor, at, until.max(reached)) } else { step_aside(cursor, at, until, ASIDE) }
    }
    is_tired
}

/// How far a cost may run ahead of the position `at` before the lazy DFA of `program` is the better way.
#[inline(always)]
pub fn patience_before_lazy(program: &PikeVm, cursor: &AnyCursor<'_>, at: usize) -> usize {
    let left: usize = cursor.subject.bytes().len().saturating_sub(at);
    match cursor.cached_words {
        0 if left < WORTH_A_CHANGE || !lazy::is_warm(program) => {
            left.saturating_mul(64).clamp(LAZY_PATIENCE.start, LAZY_PATIENCE.end)
        }
        _ => LAZY_PATIENCE.start,
    }
}

/// Leaves the input after `at` to the lazy DFA, at least as far as it has been `read` in vain.
#[cold]
pub fn make_way_for_lazy(cursor: &mut AnyCursor<'_>, at: usize, read: usize) {
    step_aside(cursor, at, read, LAZY_ASIDE);
    (cursor.cost, cursor.choice.is_lazy) = (0, true);
}

/// The debt stays: what the starts that a scanner leaves add to it counts towards the lazy DFA.
fn step_aside(cursor: &mut AnyCursor<'_>, at: usize, read: usize, length: Range<usize>) {
    let Choice { current, contests, streak, .. } = cursor.choice;
    let bytes = |streak: u8| (length.start << (2 * streak)).min(length.end);
    let streak: u8 =
        if at < cursor.aside_until + bytes(streak) && cursor.aside_until > 0 { (streak + 1).min(3) } else { 0 };
    cursor.aside_until = read.max(at + bytes(streak));
    // The input will have changed by then, so each choice gets another trial.
    cursor.choice = Choice { current, contests, streak, since: cursor.aside_until, ..Choice::default() };
}
