//! The tables of a lexer.
//!
//! One transition table holds three automata: that of the tokens, that of the conditions on the
//! input after a token, and that of what lies behind it. The states whose outcome is worth
//! remembering have the lowest numbers, so that a set of them is a few words.

use crate::Cells;
use crate::dfa::Table;

/// The most bytes in a keyword.
pub const LONGEST_KEYWORD: usize = 16;

tables! {
    /// Everything that the kernels of one lexer read.
    pub struct Lexer {
        table: Table,
        /// The largest verdict that is a rule's number plus one. Larger ones lead into `choices`.
        last_rule: usize,
        /// Zero where nothing matches. A state of a condition has one if the input may end there.
        verdicts: Cells,
        /// Lists of a rule's number plus one and the state in which its condition starts, ended by zero.
        choices: Cells,
        /// The states up to this one can read without bound before anything is decided.
        last_tracked: usize,
        /// The most symbols on a shortest way to a state: from an entry, and from the start of a condition.
        depth: usize,
        condition_depth: usize,
        /// For each state, a tracked condition that holds wherever a token can be completed from it, or zero. Empty
        /// unless walks can be long.
        necessary: Cells,
        /// The state of a condition that holds whatever follows.
        always: usize,
        mode_count: usize,
        /// Where a token starts: for each state of the automaton behind it, in each mode.
        entries: Cells,
        behind: Option<Behind>,
        keywords: Keywords,
        /// Whether some entry has a verdict, which is for the end of the input.
        has_end_rules: bool,
        /// For each class the set of the bytes that its characters begin with, if errors end as in `logos`.
        leads: &'static [[u8; 32]],
        /// A bit for each rule whose match has no effect, and one for each state from which such a rule can still match. Those
        /// that are left out are clear.
        dropped: &'static [u8],
        dropping: &'static [u8],
    }

    /// The automaton that follows the input up to the start of each token.
    pub struct Behind {
        /// Its start. Its other states follow.
        first: usize,
        /// For each class and for invalid UTF-8, the state that it leads to from everywhere, or zero.
        resets: Cells,
    }

    /// A perfect hash of the keywords of all modes.
    pub struct Keywords {
        /// Whether any keyword is longer than eight bytes.
        long: bool,
        /// Whether any keyword ignores case.
        caseless: bool,
        multiplier: u64,
        shift: usize,
        /// The record for each hash.
        slots: Cells,
        /// A word in lower case; the bits of it that case may change; its length and mode; its rule.
        records: &'static [[u8; 40]],
    }
}

/// What is hashed of a keyword.
#[inline(always)]
pub const fn keyword_key(word: u128, mode: usize) -> u64 {
    (word as u64 ^ ((word >> 64) as u64).rotate_left(29)).wrapping_add(mode as u64)
}

impl Lexer {
    /// The necessary condition of `state`, if it has one.
    #[inline(always)]
    pub fn necessary_for(&self, state: usize) -> Option<usize> {
        (state < self.necessary.count()).then(|| self.necessary.get(state)).filter(|&condition| condition != 0)
    }

    /// Whether a match of `rule` has no effect.
    #[inline]
    pub fn drops(&self, rule: usize) -> bool {
        self.dropped.get(rule / 8).is_some_and(|bits| bits >> (rule % 8) & 1 != 0)
    }

    /// Whether such a rule matches in `state` or further on.
    #[inline]
    pub fn may_drop_from(&self, state: usize) -> bool {
        self.dropping.get(state / 8).is_some_and(|bits| bits >> (state % 8) & 1 != 0)
    }

    /// The first rule that is sure to match in `state` before a symbol of the class `next`, or at the end of the input.
    #[inline]
    pub fn winner_before(&self, state: usize, next: Option<usize>) -> Option<usize> {
        let verdict: usize = self.verdicts.get(state);
        if self.choices.count() == 0 || verdict <= self.last_rule {
            return verdict.checked_sub(1);
        }
        let holds = |condition: usize| match next {
            Some(class) => self.table.step(condition, class) == self.always,
            None => self.verdicts.get(condition) != 0,
        };
        (0..)
            .map_while(|number| self.choice(verdict, number))
            .find(|&(_, condition)| holds(condition))
            .map(|(rule, _)| rule)
    }

    /// The rule and the condition of choice `number` of a verdict above `last_rule`.
    #[inline(always)]
    pub fn choice(&self, verdict: usize, number: usize) -> Option<(usize, usize)> {
        let at: usize = verdict - self.last_rule - 1 + 2 * number;
        match self.choices.get(at) {
            0 => None,
            rule => Some((rule - 1, self.choices.get(at + 1))),
        }
    }
}
