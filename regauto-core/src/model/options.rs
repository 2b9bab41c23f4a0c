//! What a user can ask of the compiler for one item, apart from how the notation spells it.

use crate::alphabet::Alphabet;

/// A way from an expression to an automaton. All of them end in the same minimal automaton.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Construction {
    /// The quickest known: Thompson's, with word lists minimised directly.
    #[default]
    Automatic,
    /// The position automaton, then subsets.
    Glushkov,
    /// Derivatives up to similarity.
    Brzozowski,
    /// An automaton with ε-edges, then subsets.
    Thompson,
}

/// How much build time and program size an item may spend on speed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Effort {
    /// None: a plain table walk.
    Compact,
    /// As much as a program can afford for each of hundreds of items.
    #[default]
    Usual,
    /// Whatever helps.
    Fast,
}

/// The options of one item.
#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    /// What the symbols are.
    pub alphabet: Alphabet,
    /// How an expression becomes an automaton.
    pub construction: Construction,
    /// The budget for states, if the user chose one.
    pub max_states: Option<usize>,
    /// What may be spent on speed.
    pub effort: Effort,
    /// Whether a regex must have DFAs, and may not fall back.
    pub dfa: bool,
    /// Whether a regex is one rule of a set, and so seldom runs.
    pub in_set: bool,
}

impl Options {
    /// Whether to keep to a plain table walk.
    pub fn is_compact(&self) -> bool {
        self.effort == Effort::Compact
    }
}
