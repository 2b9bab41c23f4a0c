//! The failure memo, which keeps time linear when walks read far past their last match (Reps, 1998).
//!
//! The states that a walk met in vain never lead to a match from there, and their successors share their fate. So the set of
//! them is stepped beside each later walk, which stops on meeting it. A second set holds the conditions that are known to hold.

use super::longest::{Attempt, DEFER, Longest, NO_MATCH};
use super::table::DEAD;

/// A bit for each tracked state.
pub trait States: Copy + AsRef<[u32]> + AsMut<[u32]> {
    const EMPTY: Self;

    #[inline]
    fn has(&self, state: usize) -> bool {
        self.as_ref().get(state / 32).map_or(false, |word| word >> (state % 32) & 1 != 0)
    }

    /// Shows each member to `visit`.
    fn each(&self, mut visit: impl FnMut(usize)) {
        for (place, &(mut bits)) in self.as_ref().iter().enumerate() {
            while bits != 0 {
                visit(32 * place + bits.trailing_zeros() as usize);
                bits &= bits - 1;
            }
        }
    }
}

impl<const WORDS: usize> States for [u32; WORDS] {
    const EMPTY: Self = [0; WORDS];
}

/// What is remembered from one match to the next.
#[derive(Clone, Copy)]
pub struct Memo<S> {
    known: Known<S>,
    /// For [`Longest::entry`].
    pub behind: (usize, usize),
}

/// The states whose outcome is known at one position.
#[derive(Clone, Copy)]
struct Known<S> {
    at: usize,
    failing: S,
    holding: S,
    /// Whether either set has a member.
    any: bool,
}

impl<S: States> Memo<S> {
    pub const BLANK: Memo<S> =
        Memo { known: Known { at: 0, failing: S::EMPTY, holding: S::EMPTY, any: false }, behind: (0, 0) };

    /// Whether something is known of the input ahead, which a walk without the memo would read again.
    #[inline(always)]
    pub fn is_in_use(&self, tables: &Longest) -> bool {
        tables.last_tracked > 0 && self.known.any
    }

    /// What the `quick` walk finds from `entry` at `start`, unless it defers or reads far in vain. The match may be `empty`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn longest(
        &mut self,
        tables: &Longest,
        input: &[u8],
        (start, entry): (usize, usize),
        empty: bool,
        quick: impl FnOnce() -> Attempt,
    ) -> Attempt {
        if !self.is_in_use(tables) {
            let attempt: Attempt = quick();
            let is_near = || tables.last_tracked == 0 || attempt.reached - attempt.end <= 4 * tables.depths[0] + 32;
            if attempt.rule != DEFER && is_near() {
                return attempt;
            }
        }
        // Lending out a copy lets the caller's own state stay in registers.
        let mut known: Known<S> = self.known;
        let (rule, end): (usize, usize) = known.longest(tables, input, start, entry, empty);
        self.known = known;
        // No walk for groups has ended there.
        Attempt { rule, end, reached: usize::MAX }
    }
}

impl<S: States> Known<S> {
    #[cold]
    fn longest(
        &mut self,
        tables: &Longest,
        input: &[u8],
        start: usize,
        mut state: usize,
        empty: bool,
    ) -> (usize, usize) {
        let mut found: (usize, usize) =
            (if empty { self.empty_match(tables, input, start, state) } else { NO_MATCH }, start);
        // The first state after the latest match, and whether so much was read since that it is worth remembering.
        let (mut doubtful, mut in_vain, mut went_far): (Option<usize>, usize, bool) = (None, 0, false);
        let (mut here, mut at): (Known<S>, usize) = (*self, start);
        while at < input.len() {
            let (class, length): (usize, usize) = tables.table.classes.at(input, at);
            (state, at) = (tables.table.step(state, class), at + length);
            here.move_to(tables, input, at);
            if doubtful.is_none() {
                (*self, doubtful, in_vain, went_far) = (here, Some(state), 0, false);
            }
            if state == DEAD || here.failing.has(state) {
                break;
            }
            match tables.winner(state, |condition| Some(here.holds(tables, input, condition, &mut went_far))) {
                NO_MATCH => in_vain += 1,
                rule => (found, doubtful) = ((rule, at), None),
            }
        }
        // The states of a counted repeat fail within the depth, and would only crowd the set.
        if let Some(state) = doubtful.filter(|_| went_far || in_vain > tables.depths[0]) {
            self.fail(tables, state);
        }
        found
    }

    /// The rule that matches nothing at `start`. Its conditions are asked one symbol on, where the sets may already be.
    fn empty_match(&mut self, tables: &Longest, input: &[u8], start: usize, entry: usize) -> usize {
        if start == input.len() {
            return tables.winner_before(entry, None);
        }
        let (class, length): (usize, usize) = tables.table.classes.at(input, start);
        self.move_to(tables, input, start + length);
        tables
            .winner(entry, |condition| Some(self.holds(tables, input, tables.table.step(condition, class), &mut false)))
    }

    /// Whether `condition` holds here. An answer that was long in coming is remembered, and sets `went_far`.
    fn holds(&mut self, tables: &Longest, input: &[u8], condition: usize, went_far: &mut bool) -> bool {
        let (mut ahead, mut state, mut symbols): (Known<S>, usize, usize) = (*self, condition, 0);
        let holds: bool = loop {
            if state == DEAD || ahead.failing.has(state) {
                break false;
            } else if state == tables.always || ahead.holding.has(state) {
                break true;
            } else if ahead.at == input.len() {
                break tables.verdicts.get(state) != 0;
            }
            let (class, length): (usize, usize) = tables.table.classes.at(input, ahead.at);
            ahead.move_to(tables, input, ahead.at + length);
            (state, symbols) = (tables.table.step(state, class), symbols + 1);
        };
        if symbols > tables.depths[1] + 1 {
            *went_far = true;
            self.record(tables, condition, holds);
        }
        holds
    }

    /// Steps both sets on to `goal`.
    fn move_to(&mut self, tables: &Longest, input: &[u8], goal: usize) {
        while self.any && self.at < goal {
            let (class, length): (usize, usize) = tables.table.classes.at(input, self.at);
            let Known { failing, holding, at, .. } = *self;
            *self = Known { at: at + length, ..Memo::BLANK.known };
            failing.each(|state| self.fail(tables, tables.table.step(state, class)));
            holding.each(|state| self.record(tables, tables.table.step(state, class), true));
        }
        self.at = goal;
    }

    /// Records that `state` fails, and with it each condition under which it would match.
    fn fail(&mut self, tables: &Longest, state: usize) {
        self.record(tables, state, false);
        tables.winner(state, |condition| {
            self.record(tables, condition, false);
            Some(false)
        });
    }

    fn record(&mut self, tables: &Longest, state: usize, holds: bool) {
        if state != DEAD && state <= tables.last_tracked {
            let set: &mut S = if holds { &mut self.holding } else { &mut self.failing };
            set.as_mut()[state / 32] |= 1 << (state % 32);
            self.any = true;
        }
    }
}
