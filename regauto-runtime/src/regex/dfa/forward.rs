//! An attempt with the forward DFA: a walk that is anchored at one start, and keeps its last accepting position.
//!
//! Invariant: the compiler has resolved priorities, so the last accepting position is the end of the match. With
//! assertions, whether a state accepts depends on the *side* of the next symbol: a word character, a line end, and so on.
//!
//! For `ab|abcd` on `abcx` as a language, the walk accepts at 2 and dies at 4. The attempt ends at 2 and has reached 4.

use core::hint::black_box;
use core::ops::Range;

use regauto_tables::ANY_WIDTH;
use regauto_tables::classes::{Classes, side};
use regauto_tables::dfa::{DEAD, Layout};
use regauto_tables::search::{ACCEPTS, Automaton, Dfa, FINAL, Forward, SKIPS};

use crate::base::memo::Frontier;
use crate::base::{NONE, Span, look, scratch, steps};
use crate::regex::query::{Attempt, FailureMemo, Subject};
use crate::regex::tuning::{SKIP_BUDGET, SKIP_COST};

/// Makes an attempt at a start. If the flag is set, the earliest end will do.
pub type Kernel = fn(&Forward, &Subject<'_>, usize, bool) -> Attempt;

shapes! {
    (forward: &Forward, subject: &Subject<'_>, start: usize, earliest: bool) -> Attempt {
        small = attempt::<1, false>;
        medium = attempt::<2, false>;
        large = attempt::<ANY_WIDTH, false>;
        small_looking = attempt::<1, true>;
        medium_looking = attempt::<2, true>;
        large_looking = attempt::<ANY_WIDTH, true>;
    }
}

/// The kernel for `automaton`.
pub const fn kernel(automaton: &Automaton) -> Kernel {
    match automaton {
        Automaton::Dfa(Forward { dfa, literal: [], runs: None, .. }) => kernel_for(dfa),
        _ => literal,
    }
}

/// The kernel that forward the table of `dfa`.
pub const fn kernel_for(dfa: &Dfa) -> Kernel {
    (if dfa.look.is_some() { [large_looking, small_looking, medium_looking] } else { [large, small, medium] })
        [dfa.table.layout.width()]
}

#[inline]
fn literal(forward: &Forward, subject: &Subject<'_>, start: usize, _: bool) -> Attempt {
    let reached: usize = subject.bytes().len().min(start + forward.literal.len());
    Attempt { end: if stands_at(forward.literal, subject.bytes(), start) { reached } else { NONE }, reached }
}

/// Whether `input` has `word` at `start`.
#[inline(always)]
pub fn stands_at(word: &[u8], input: &[u8], start: usize) -> bool {
    steps::count(1);
    let Some(found) = input.get(start..start + word.len()) else { return false };
    // Most literals are two words that may overlap, which is quicker than a call.
    match (word.len(), word.first_chunk::<8>(), word.last_chunk::<8>()) {
        (..=16, first @ Some(_), last) => (first == found.first_chunk()) & (last == found.last_chunk()),
        _ => word == found,
    }
}

/// The side of the symbol that ends at `at`, as far as `dfa` cares.
#[cfg_attr(not(unoptimised), inline(always))]
pub fn side_before(dfa: &Dfa, input: &[u8], at: usize) -> usize {
    dfa.look.as_ref().map_or(side::EDGE, |look| look::before(&dfa.table.classes, look, input, at))
}

/// The entry for a match that starts at `at`.
#[inline(always)]
pub fn entry(dfa: &Dfa, input: &[u8], at: usize) -> usize {
    dfa.starts[side_before(dfa, input, at)]
}

#[cfg_attr(not(unoptimised), inline(always))]
fn attempt<const WIDTH: usize, const LOOKS: bool>(
    forward: &Forward,
    subject: &Subject<'_>,
    start: usize,
    earliest: bool,
) -> Attempt {
    walk::<WIDTH, LOOKS>(&forward.dfa, subject, start, earliest).0
}

/// An attempt, and the state in which its match ends.
#[cfg_attr(not(unoptimised), inline(always))]
pub fn walk<const WIDTH: usize, const LOOKS: bool>(
    dfa: &Dfa,
    subject: &Subject<'_>,
    start: usize,
    earliest: bool,
) -> (Attempt, usize) {
    let (input, mut accepting): (&[u8], usize) = (subject.bytes(), DEAD);
    let (classes, layout): (&Classes, Layout) = (&dfa.table.classes, dfa.table.layout.known::<WIDTH>());
    let sides: &[u8] = dfa.look.as_ref().map_or(&[], |look| look.side_of_class);
    let mut budget: usize = SKIP_BUDGET;
    let mut unusual: u8 = FINAL | SKIPS | if earliest && !LOOKS { ACCEPTS } else { 0 };
    let mut state: usize = if LOOKS { entry(dfa, input, start) } else { dfa.starts[side::EDGE] };
    let (mut flags, mut at, mut end): (u8, usize, usize) = (dfa.flags[state], start, NONE);
    // Most attempts are a few steps long. Without `black_box`, each would begin by copying to the stack the fields that
    // only a rare branch reads.
    while at < input.len() {
        let (class, length): (usize, usize) = match input[at] {
            byte @ ..0x80 => (classes.bytes[usize::from(byte)].into(), 1),
            _ => look::symbol(black_box(classes), input, at, subject.valid),
        };
        steps::count(length);
        let accepts: bool = flags >> (if LOOKS { sides[class] & 7 } else { 0 }) & 1 != 0;
        (end, accepting) = (if accepts { at } else { end }, if accepts { state } else { accepting });
        if earliest && end != NONE {
            return (Attempt { end, reached: at }, accepting);
        }
        state = layout.step_by_column(dfa.table.states, state, class);
        (flags, at) = (dfa.flags[state], at + length);
        if flags & unusual == 0 {
            continue;
        }
        if flags & FINAL != 0 || earliest && flags & ACCEPTS == ACCEPTS {
            break;
        }
        // Many loops have no second turn. Where a script has to be decoded, a skip would end at once after each character.
        if let Some(exits) = black_box(&dfa.skips).of(state, subject.valid)
            && input.get(at).is_some_and(|&byte| !exits.contains(byte))
            && (length == 1 || !exits.contains(input[at - length]))
        {
            let exit: usize = subject.input.until(exits, at);
            (budget, at) = ((budget + exit - at).min(SKIP_BUDGET).saturating_sub(SKIP_COST), exit);
            unusual &= if budget == 0 { !SKIPS } else { u8::MAX };
        }
    }
    let accepts: bool = flags >> side::EDGE & 1 != 0;
    (Attempt { end: if accepts { at } else { end }, reached: at }, if accepts { state } else { accepting })
}

/// The state after the match at `span`, which another engine has found.
#[inline(never)]
pub fn state_after(dfa: &Dfa, input: &[u8], (mut at, end): Span) -> usize {
    let mut state: usize = entry(dfa, input, at);
    while at < end {
        let (class, length): (usize, usize) = look::decode(&dfa.table.classes, input, at);
        steps::count(length);
        (state, at) = (dfa.table.step(state, class), at + length);
    }
    state
}

/// An attempt beside the failure memo. No later one may start before this one's match ends.
#[cold]
#[inline(never)]
pub fn memoized(dfa: &Dfa, input: &[u8], start: usize, earliest: bool, memo: FailureMemo<'_>) -> Attempt {
    let mut attempt: Attempt = Attempt { end: NONE, reached: start };
    scratch::lend::<u32>(2 * memo.states.0.len(), &mut |scratch| {
        let known: &mut [u32] = memo.states.0;
        let (failing, spare): (&mut [u32], &mut [u32]) = scratch[..2 * known.len()].split_at_mut(known.len());
        let (mut known, mut spare): (Failures<'_>, Failures<'_>) = (Frontier::new(known), Frontier::new(spare));
        advance(dfa, input, &mut known, &mut spare, *memo.at..start);
        failing.copy_from_slice(known.words());
        let (mut failing, mut budget): (Failures<'_>, usize) = (Frontier::new(failing), input.len() - start);

        let (mut state, mut at): (usize, usize) = (entry(dfa, input, start), start);
        // The state at the end of the match or else at the start, and the symbols that have been read since.
        let (mut last_state, mut in_vain): (usize, usize) = (state, 0);
        while state != DEAD {
            let after: usize =
                dfa.look.as_ref().map_or(side::EDGE, |look| look::after(&dfa.table.classes, look, input, at));
            if dfa.flags[state] >> after & 1 != 0 {
                (last_state, attempt.end, in_vain) = (state, at, 0);
            }
            if at == input.len() || failing.contains(state) || earliest && attempt.end != NONE {
                break;
            }
            let (class, length): (usize, usize) = look::decode(&dfa.table.classes, input, at);
            steps::count(length);
            budget = budget.saturating_sub(advance(dfa, input, &mut failing, &mut spare, at..at + length));
            if budget == 0 {
                failing.drain(|_| {});
            }
            (state, at, in_vain) = (dfa.table.step(state, class), at + length, in_vain + 1);
        }

        (*memo.at, attempt.reached) = (if attempt.end == NONE { start } else { attempt.end }, at);
        advance(dfa, input, &mut known, &mut spare, start..*memo.at);
        if in_vain > memo.depth + 1 {
            known.insert(last_state);
        }
    });
    attempt
}

/// States that lead to no later match.
type Failures<'w> = Frontier<&'w mut [u32]>;

/// Moves `states` over a `range` of the input, and returns the steps that this has taken.
fn advance<'w>(
    dfa: &Dfa,
    input: &[u8],
    states: &mut Failures<'w>,
    spare: &mut Failures<'w>,
    mut range: Range<usize>,
) -> usize {
    let mut taken: usize = 0;
    while !range.is_empty() && !states.is_empty() {
        let (class, length): (usize, usize) = look::decode(&dfa.table.classes, input, range.start);
        taken += states.step(spare, |state, next| match dfa.table.step(state, class) {
            DEAD => {}
            alive => next.insert(alive),
        });
        range.start += length;
    }
    taken
}
