//! The longest match of some rules from one start.
//!
//! One table holds three automata. The one behind follows the input, and says in which state a match begins. That of the
//! matches says which rules fit what it has read, each under a condition: a state of the automaton ahead, which must accept
//! the rest of the input. Assertions such as `\b` are conditions of one symbol.

use super::table::{Cells, DEAD, Table};

/// In place of a rule: none matches.
pub const NO_MATCH: usize = usize::MAX;
/// In place of a rule: a more general walk must decide.
pub const DEFER: usize = usize::MAX - 1;

/// What a walk from one start has found.
#[derive(Clone, Copy)]
pub struct Attempt {
    pub rule: usize,
    /// Where the match ends, or else the start.
    pub end: usize,
    /// How far the walk has read.
    pub reached: usize,
}

pub const DEFERRED: Attempt = Attempt { rule: DEFER, end: 0, reached: 0 };

pub struct Longest {
    pub table: Table,
    /// Zero where nothing matches, else a rule plus one, and above `last_rule` a place in `choices`. A condition has a
    /// verdict if the input may end there.
    pub verdicts: Cells,
    pub last_rule: usize,
    /// Lists of a rule plus one and its condition, each ended by zero.
    pub choices: Cells,
    /// The condition that holds whatever follows.
    pub always: usize,
    /// The states up to this one can read without bound before anything is decided.
    pub last_tracked: usize,
    /// The most symbols on a shortest way to a state of a match, and to one of a condition.
    pub depths: [usize; 2],
    /// Where a match starts: for each state of the automaton behind, in each of so many modes.
    pub entries: Cells,
    pub modes: usize,
    /// The first state of the automaton behind. And for each class, the state that it leads to from everywhere, or zero.
    pub behind: Option<(usize, Cells)>,
}

impl Longest {
    /// The first rule that matches in `state`, given what `holds` says of each condition; [`DEFER`] if it cannot tell.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn winner(&self, state: usize, mut holds: impl FnMut(usize) -> Option<bool>) -> usize {
        let verdict: usize = self.verdicts.get(state);
        if self.choices.count() == 0 || verdict <= self.last_rule {
            return verdict.wrapping_sub(1);
        }
        let mut choice: usize = verdict - self.last_rule - 1;
        while self.choices.get(choice) != 0 {
            match holds(self.choices.get(choice + 1)) {
                Some(true) => break,
                Some(false) => choice += 2,
                None => return DEFER,
            }
        }
        self.choices.get(choice).wrapping_sub(1)
    }

    /// The same where only the class of the `next` symbol is known, or that the input ends.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn winner_before(&self, state: usize, next: Option<usize>) -> usize {
        self.winner(state, |condition| match next.map(|class| self.table.step(condition, class)) {
            None => Some(self.verdicts.get(condition) != 0),
            Some(DEAD) => Some(false),
            Some(state) => (state == self.always).then_some(true),
        })
    }

    /// Whether some symbol leads on from `state`, which is alive.
    pub fn reads_on(&self, state: usize) -> bool {
        self.verdicts.get(state) == 0
            || (0..=self.table.classes.invalid).any(|class| self.table.step(state, class) != DEAD)
    }

    /// Walks from `state` at `start`, and defers at a condition of several symbols. The match may be `empty`, or not.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn attempt(&self, input: &[u8], start: usize, mut state: usize, empty: bool) -> Attempt {
        let (mut rule, mut end, mut at): (usize, usize, usize) = (NO_MATCH, start, start);
        loop {
            let next: Option<(usize, usize)> =
                if at < input.len() { Some(self.table.classes.at(input, at)) } else { None };
            if empty || at > start {
                match self.winner_before(state, next.map(|(class, _)| class)) {
                    NO_MATCH => {}
                    DEFER => return DEFERRED,
                    winner => (rule, end) = (winner, at),
                }
            }
            match next.map(|(class, length)| (self.table.step(state, class), length)) {
                None | Some((DEAD, _)) => return Attempt { rule, end, reached: at },
                Some((to, length)) => (state, at) = (to, at + length),
            }
        }
    }

    /// The entry of `mode` at `start`. `known` is an earlier position with the state of the automaton behind, and moves here.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn entry(&self, input: &[u8], known: &mut (usize, usize), start: usize, mode: usize) -> usize {
        let (first, resets): (usize, &Cells) = match &self.behind {
            Some((first, resets)) => (*first, resets),
            None => return self.entries.get(mode),
        };
        // The walk begins after the last symbol that makes all before it irrelevant: for an assertion, the very last.
        let (mut at, mut state): (usize, usize) = (start, first + known.1);
        while at > known.0 {
            let (class, length): (usize, usize) = self.table.classes.before(input, at);
            if resets.get(class) != DEAD {
                state = resets.get(class);
                break;
            }
            at -= length;
        }
        if at < start {
            state = self.state_after(state, &input[at..start]);
        }
        *known = (start, state - first);
        self.entries.get(known.1 * self.modes + mode)
    }

    fn state_after(&self, state: usize, input: &[u8]) -> usize {
        self.table.walk(state, input).0
    }
}
