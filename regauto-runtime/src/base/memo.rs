//! The failure memo, which keeps a whole iteration linear when walks run far past their last match.
//!
//! What a walk met after that position fails: those states, there, never accept again, and their
//! successors share their fate. So the set of them is stepped beside each later walk, which stops on
//! meeting it, and no state is walked twice in vain at one position. It is Reps's memo, kept for one
//! position and not for all. DFAs, lexers and the PikeVM each say what a step is.
//!
//! Each member costs a step for each symbol, so two rules keep the memo from costing more than it saves. A walk is
//! recorded only if it read further in vain than the automaton is deep: the states of a counted repeat fail after a
//! bounded walk, and would crowd the set. And a walk drops the set once stepping it has cost as much as reading to
//! the end of the input.

use super::steps;

/// A set of states, as bits in the words `W`. A state that there is no room for is never a member.
#[derive(Clone, Copy, Debug)]
pub struct States<W>(pub W);

impl<W: AsRef<[u32]> + AsMut<[u32]>> States<W> {
    #[inline(always)]
    pub fn contains(&self, state: usize) -> bool {
        self.0.as_ref().get(state / 32).is_some_and(|word| word >> (state % 32) & 1 != 0)
    }

    #[inline(always)]
    pub fn insert(&mut self, state: usize) {
        if let Some(word) = self.0.as_mut().get_mut(state / 32) {
            *word |= 1 << (state % 32);
        }
    }

    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.0.as_ref().iter().all(|&word| word == 0)
    }

    #[inline(always)]
    pub fn clear(&mut self) {
        self.0.as_mut().fill(0);
    }

    #[inline(always)]
    pub fn iter(&self) -> impl Iterator<Item = usize> {
        let (words, mut next, mut bits): (&[u32], usize, u32) = (self.0.as_ref(), 0, 0);
        core::iter::from_fn(move || {
            while bits == 0 {
                (bits, next) = (*words.get(next)?, next + 1);
            }
            let state: usize = 32 * (next - 1) + bits.trailing_zeros() as usize;
            bits &= bits - 1;
            steps::count(1);
            Some(state)
        })
    }
}

/// A set of states that is stepped over the input, in time for its members and not for its room.
#[derive(Clone, Copy, Debug)]
pub struct Frontier<W> {
    states: States<W>,
    /// Bit `n` is set if a word whose number is `n` modulo 64 has members.
    summary: u64,
}

impl<const WORDS: usize> Frontier<[u32; WORDS]> {
    pub const EMPTY: Self = Frontier { states: States([0; WORDS]), summary: 0 };
}

impl<W: AsRef<[u32]> + AsMut<[u32]>> Frontier<W> {
    #[inline(always)]
    pub fn new(words: W) -> Frontier<W> {
        let occupied = words.as_ref().iter().enumerate().map(|(place, &word)| u64::from(word != 0) << (place % 64));
        Frontier { summary: occupied.fold(0, |all: u64, bit| all | bit), states: States(words) }
    }

    #[inline(always)]
    pub fn words(&self) -> &[u32] {
        self.states.0.as_ref()
    }

    #[inline(always)]
    pub fn contains(&self, state: usize) -> bool {
        self.states.contains(state)
    }

    #[inline(always)]
    pub fn insert(&mut self, state: usize) {
        self.states.insert(state);
        self.summary |= u64::from(state / 32 < self.words().len()) << (state / 32 % 64);
    }

    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.summary == 0
    }

    /// Removes each member and shows it to `visit`. Returns how many there were.
    #[cfg_attr(not(unoptimised), inline(always))]
    pub fn drain(&mut self, mut visit: impl FnMut(usize)) -> usize {
        let mut count: usize = 0;
        while self.summary != 0 {
            let mut place: usize = self.summary.trailing_zeros() as usize;
            self.summary &= self.summary - 1;
            while let Some(mut bits) = self.states.0.as_mut().get_mut(place).map(core::mem::take) {
                while bits != 0 {
                    visit(32 * place + bits.trailing_zeros() as usize);
                    (bits, count) = (bits & (bits - 1), count + 1);
                }
                place += 64;
            }
        }
        steps::count(count);
        count
    }

    /// Replaces the members by what `successors` inserts for each, and returns how many there were. `spare` is as
    /// large, and is empty before and after.
    #[cfg_attr(not(unoptimised), inline(always))]
    pub fn step(&mut self, spare: &mut Self, mut successors: impl FnMut(usize, &mut Self)) -> usize {
        let count: usize = self.drain(|state| successors(state, spare));
        spare.drain(|state| self.insert(state));
        count
    }
}
