//! Nondeterministic automata with ε-edges.

use super::StateId;
use super::dfa::Dfa;
use crate::alphabet::{Alphabet, Guard, Sides, SymbolSet};
use crate::util::typed_id;

typed_id! {
    /// A state of an [`Nfa`]. States count from zero in the order they were added.
    NfaStateId
}

/// What an edge of an [`Nfa`] reads.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Label {
    /// Nothing, where the guard holds.
    Empty(Guard),
    /// One of these symbols.
    Symbols(SymbolSet),
}

/// An edge of an [`Nfa`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct NfaEdge {
    /// Where it starts.
    pub from: NfaStateId,
    /// What it reads.
    pub label: Label,
    /// Where it leads.
    pub to: NfaStateId,
}

/// A nondeterministic finite automaton, with ε-edges and any number of start states.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Nfa {
    alphabet: Alphabet,
    starts: Vec<NfaStateId>,
    accepting: Vec<bool>,
    edges: Vec<NfaEdge>,
}

impl Nfa {
    /// An automaton with no states, which accepts nothing.
    pub fn new(alphabet: Alphabet) -> Nfa {
        Nfa { alphabet, starts: Vec::new(), accepting: Vec::new(), edges: Vec::new() }
    }

    /// What the symbols are.
    pub fn alphabet(&self) -> Alphabet {
        self.alphabet
    }

    /// How many states there are.
    pub fn state_count(&self) -> usize {
        self.accepting.len()
    }

    /// Every state, in order.
    pub fn states(&self) -> impl Iterator<Item = NfaStateId> + use<> {
        (0..self.state_count()).map(NfaStateId::new)
    }

    /// The start states.
    pub fn starts(&self) -> &[NfaStateId] {
        &self.starts
    }

    /// Whether `state` accepts.
    pub fn is_accepting(&self, state: NfaStateId) -> bool {
        self.accepting[state.index()]
    }

    /// Every edge, in the order they were added.
    #[doc(hidden)]
    pub fn edges(&self) -> &[NfaEdge] {
        &self.edges
    }

    /// Adds a state that neither starts nor accepts.
    pub fn add_state(&mut self) -> NfaStateId {
        self.accepting.push(false);
        NfaStateId::new(self.accepting.len() - 1)
    }

    /// Makes `state` a start state.
    pub fn add_start(&mut self, state: NfaStateId) {
        self.starts.push(state);
    }

    /// Makes `state` accept.
    pub fn add_accepting(&mut self, state: NfaStateId) {
        self.accepting[state.index()] = true;
    }

    /// Adds an edge that reads one of `symbols`.
    pub fn add_edge(&mut self, from: NfaStateId, symbols: SymbolSet, to: NfaStateId) {
        self.edges.push(NfaEdge { from, label: Label::Symbols(symbols), to });
    }

    /// Adds an edge that reads nothing.
    pub fn add_epsilon(&mut self, from: NfaStateId, to: NfaStateId) {
        self.add_guarded(from, Guard::ALWAYS, to);
    }

    pub(crate) fn add_guarded(&mut self, from: NfaStateId, guard: Guard, to: NfaStateId) {
        self.edges.push(NfaEdge { from, label: Label::Empty(guard), to });
    }

    /// Copies `dfa` in, so that its strings lead from `from` to `to`.
    pub(crate) fn embed(&mut self, dfa: &Dfa, from: NfaStateId, to: NfaStateId) {
        let first: usize = self.state_count();
        let copy = |state: StateId| NfaStateId::new(first + state.index() - 1);
        self.accepting.resize(first + dfa.state_count(), false);
        for (guard, start) in dfa.entries() {
            self.add_guarded(from, guard, copy(start));
        }
        for (source, symbols, target) in dfa.symbol_edges() {
            self.add_edge(copy(source), symbols, copy(target));
        }
        for (state, &sides) in dfa.machine().verdicts.iter().enumerate().filter(|(_, sides)| **sides != Sides::NONE) {
            self.add_guarded(copy(StateId::new(state)), Guard::ahead(sides), to);
        }
    }
}
