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

/// Whose syntax and meaning the patterns of an item have.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Dialect {
    /// The `regex` crate's, with our additions.
    #[default]
    Regex,
    /// That of `fancy-regex`.
    Fancy,
    /// That of PCRE2.
    Pcre,
}

impl Dialect {
    /// Each with its name in `#[syntax = …]`, and its engine as a message names it.
    pub const ALL: [(&str, Dialect, &str); 3] = [
        ("regex", Dialect::Regex, "`regex`"),
        ("fancy", Dialect::Fancy, "`fancy-regex`"),
        ("pcre", Dialect::Pcre, "PCRE2"),
    ];

    /// The one with this `name` in `#[syntax = …]`.
    pub fn named(name: &str) -> Option<Dialect> {
        Dialect::ALL.iter().find(|own| own.0 == name).map(|own| own.1)
    }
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

/// How much a regex gets of the budget for its DFAs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Share {
    /// All of it.
    #[default]
    Whole,
    /// A little, as one rule of a set, which seldom runs.
    Rule,
    /// None, as a rule of a set whose tables are full.
    Nothing,
}

/// The options of one item.
#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    /// What the symbols are.
    pub alphabet: Alphabet,
    /// The syntax of its patterns.
    pub dialect: Dialect,
    /// How an expression becomes an automaton.
    pub construction: Construction,
    /// The budget for states, if the user chose one.
    pub max_states: Option<usize>,
    /// What may be spent on speed.
    pub effort: Effort,
    /// Whether a regex must have DFAs, and may not fall back.
    pub dfa: bool,
    /// Whether the item is for standalone code, which has no fallback to leave counted repeats to.
    pub standalone: bool,
    /// What a regex gets of the usual budget.
    pub share: Share,
}

impl Options {
    /// Whether the user has asked for more or less than the usual attempt at a DFA.
    pub fn has_own_budget(&self) -> bool {
        self.dfa || self.max_states.is_some()
    }

    /// Whether to keep to a plain table walk.
    pub fn is_compact(&self) -> bool {
        self.effort == Effort::Compact
    }
}
