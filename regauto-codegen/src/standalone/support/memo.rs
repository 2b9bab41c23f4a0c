//! The failure memo, which keeps time linear when walks read far past their last match (Reps, 1998).
//!
//! The states that a walk met in vain never lead to a match from there, and their successors share their fate. So the set of
//! them is stepped beside each later walk, which stops on meeting it. A second set holds the conditions that are known to hold.
//! Where more input may come, a condition that has come to the end is open. It is then in both sets, until the input grows.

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

/// The one walk that keeps a match undecided: that of the match itself, or else that of its best open condition.
#[derive(Clone, Copy)]
pub struct Watch {
    pub state: usize,
    pub at: usize,
}

/// What it has taken to decide some conditions.
#[derive(Clone, Copy, Default)]
struct Asked {
    /// The first that is open.
    open: Option<Watch>,
    /// Whether one was long in coming.
    went_far: bool,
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
        let ((rule, end), _) = known.longest::<false>(tables, input, (start, entry), empty);
        self.known = known;
        // No walk for groups has ended there.
        Attempt { rule, end, reached: usize::MAX }
    }

    /// The rule and the end of that match in an `input` to which `more` may be added, or what keeps it undecided.
    pub fn longest_so_far(
        &mut self,
        tables: &Longest,
        (input, more): (&[u8], bool),
        from: (usize, usize),
        empty: bool,
    ) -> Result<(usize, usize), Watch> {
        let mut known: Known<S> = self.known;
        let (found, open): ((usize, usize), Option<Watch>) = match more {
            true => known.longest::<true>(tables, input, from, empty),
            false => known.longest::<false>(tables, input, from, empty),
        };
        self.known = if open.is_none() { known } else { self.known };
        open.map_or(Ok(found), Err)
    }

    /// Prepares for an input that goes on or ends after this one, and lacks its first `length` bytes.
    pub fn forget(&mut self, tables: &Longest, input: &[u8], length: usize) {
        tables.entry(input, &mut self.behind, length, 0);
        if self.is_in_use(tables) {
            for (failing, holding) in self.known.failing.as_mut().iter_mut().zip(self.known.holding.as_mut()) {
                (*failing, *holding) = (*failing & !*holding, *holding & !*failing);
            }
        }
        self.known.move_to(tables, input, length.max(self.known.at));
        (self.behind.0, self.known.at) = (0, self.known.at - length);
    }
}

impl<S: States> Known<S> {
    /// The rule and the end of the match from `state` at `start`, and what `MORE` input could still change it by.
    #[cold]
    fn longest<const MORE: bool>(
        &mut self,
        tables: &Longest,
        input: &[u8],
        (start, mut state): (usize, usize),
        empty: bool,
    ) -> ((usize, usize), Option<Watch>) {
        let mut asked: Asked = Asked::default();
        let mut found: (usize, usize) =
            (if empty { self.empty_match::<MORE>(tables, input, (start, state), &mut asked) } else { NO_MATCH }, start);
        // The first state after the latest match, and how much was read since.
        let (mut doubtful, mut in_vain): (Option<usize>, usize) = (None, 0);
        let (mut here, mut at): (Known<S>, usize) = (*self, start);
        while at < input.len() {
            let (class, length): (usize, usize) = tables.table.classes.at(input, at);
            (state, at) = (tables.table.step(state, class), at + length);
            here.move_to(tables, input, at);
            if doubtful.is_none() {
                (*self, doubtful, in_vain, asked.went_far) = (here, Some(state), 0, false);
            }
            if state == DEAD || here.failing.has(state) {
                state = DEAD;
                break;
            }
            // A longer match makes what was open for shorter ones irrelevant.
            let earlier: Option<Watch> = asked.open.take();
            match tables.winner(state, |condition| Some(here.holds::<MORE>(tables, input, condition, &mut asked))) {
                NO_MATCH => (in_vain, asked.open) = (in_vain + 1, asked.open.or(earlier)),
                rule => (found, doubtful) = ((rule, at), None),
            }
        }
        // The states of a counted repeat fail within the depth, and would only crowd the set.
        if let Some(state) = doubtful.filter(|_| asked.went_far || in_vain > tables.depths[0]) {
            self.fail(tables, state);
        }
        (found, if MORE && state != DEAD && tables.reads_on(state) { Some(Watch { state, at }) } else { asked.open })
    }

    /// The rule that matches nothing at `start`. Its conditions are asked one symbol on, where the sets may already be.
    fn empty_match<const MORE: bool>(
        &mut self,
        tables: &Longest,
        input: &[u8],
        (start, entry): (usize, usize),
        asked: &mut Asked,
    ) -> usize {
        if start == input.len() {
            return tables.winner_before(entry, None);
        }
        let (class, length): (usize, usize) = tables.table.classes.at(input, start);
        self.move_to(tables, input, start + length);
        tables.winner(entry, |own| Some(self.holds::<MORE>(tables, input, tables.table.step(own, class), asked)))
    }

    /// Whether `condition` is sure to hold here. An answer that was long in coming is remembered.
    fn holds<const MORE: bool>(&mut self, tables: &Longest, input: &[u8], condition: usize, asked: &mut Asked) -> bool {
        let (mut ahead, mut state, mut symbols): (Known<S>, usize, usize) = (*self, condition, 0);
        let (fails, holds): (bool, bool) = loop {
            let fails: bool = state == DEAD || ahead.failing.has(state);
            let holds: bool = state == tables.always || ahead.holding.has(state);
            if fails || holds {
                break (fails, holds);
            } else if ahead.at == input.len() {
                break (MORE || tables.verdicts.get(state) == 0, MORE || tables.verdicts.get(state) != 0);
            }
            let (class, length): (usize, usize) = tables.table.classes.at(input, ahead.at);
            ahead.move_to(tables, input, ahead.at + length);
            (state, symbols) = (tables.table.step(state, class), symbols + 1);
        };
        if MORE && fails && holds {
            asked.open.get_or_insert(Watch { state: condition, at: self.at });
        }
        if symbols > tables.depths[1] + 1 {
            asked.went_far = true;
            self.record(tables, condition, !fails);
            self.record(tables, condition, holds);
        }
        !fails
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
