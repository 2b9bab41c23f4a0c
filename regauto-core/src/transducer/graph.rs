//! The nondeterministic transducer that every translator is first built as.
//!
//! It may relate an input to many outputs, and may write without reading. Only a finished
//! translator has to be a function.

use super::formula::Formula;
use crate::alphabet::{Alphabet, Guard, SymbolSet};
use crate::automaton::{Dfa, Nfa, NfaStateId, subsets};
use crate::error::Result;
use crate::limits::Budget;
use crate::util::{Gather, Interner, reached};

/// What taking an edge needs, and so which symbol its formulas work on.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Trigger {
    /// Reads nothing, where the guard holds. All its formulas are fixed.
    Empty(Guard),
    /// Reads one of these symbols.
    Reads(SymbolSet),
    /// Reads nothing and picks any one of these symbols: the inverse of deleting it.
    Picks(SymbolSet),
}

impl Trigger {
    /// Plain ε.
    pub const EPSILON: Trigger = Trigger::Empty(Guard::ALWAYS);

    /// The symbols that are read or picked.
    pub fn symbols(&self) -> Option<&SymbolSet> {
        match self {
            Trigger::Empty(_) => None,
            Trigger::Reads(set) | Trigger::Picks(set) => Some(set),
        }
    }

    /// The same kind of trigger over `set`.
    pub(super) fn over(&self, set: SymbolSet) -> Trigger {
        match self {
            Trigger::Empty(_) => self.clone(),
            Trigger::Reads(_) => Trigger::Reads(set),
            Trigger::Picks(_) => Trigger::Picks(set),
        }
    }
}

/// An edge of a [`Transducer`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Transition {
    /// What it reads.
    pub trigger: Trigger,
    /// What it writes.
    pub output: Vec<Formula>,
    /// Where it leads.
    pub to: usize,
}

/// A finite transducer. States count from zero.
#[derive(Clone, Debug)]
pub struct Transducer {
    /// What the symbols are.
    pub alphabet: Alphabet,
    /// Where a path may start.
    pub starts: Vec<usize>,
    /// Whether a path may end in each state.
    pub accepting: Vec<bool>,
    /// The edges that leave each state.
    pub edges: Vec<Vec<Transition>>,
}

/// The steps that making and later visiting one edge counts as.
const EDGE_STEPS: usize = 40;

impl Transducer {
    pub(super) fn empty(alphabet: Alphabet) -> Transducer {
        Transducer { alphabet, starts: Vec::new(), accepting: Vec::new(), edges: Vec::new() }
    }

    /// The same states with no edges.
    pub(super) fn without_edges(&self) -> Transducer {
        let edges: Vec<Vec<Transition>> = vec![Vec::new(); self.state_count()];
        Transducer { alphabet: self.alphabet, starts: self.starts.clone(), accepting: self.accepting.clone(), edges }
    }

    /// How many states there are.
    pub fn state_count(&self) -> usize {
        self.edges.len()
    }

    pub(super) fn add_state(&mut self) -> usize {
        self.accepting.push(false);
        self.edges.push(Vec::new());
        self.edges.len() - 1
    }

    pub(super) fn add_edge(
        &mut self,
        from: usize,
        trigger: Trigger,
        output: Vec<Formula>,
        to: usize,
        budget: &mut Budget,
    ) -> Result<()> {
        budget.spend(EDGE_STEPS + 2 * output.len())?;
        if trigger.symbols().is_none_or(|set| !set.is_empty()) && trigger != Trigger::Empty(Guard::NEVER) {
            // Most states have one or two edges, and a `Vec` would begin with room for four.
            let row: &mut Vec<Transition> = &mut self.edges[from];
            row.reserve_exact(usize::from(row.len() < 2));
            row.push(Transition { trigger, output, to });
        }
        Ok(())
    }

    /// Adds a path of two or more edges, or of one, or a plain ε-edge for none.
    pub(super) fn add_path(
        &mut self,
        mut from: usize,
        mut steps: Vec<(Trigger, Vec<Formula>)>,
        to: usize,
        budget: &mut Budget,
    ) -> Result<()> {
        let (trigger, output) = steps.pop().unwrap_or((Trigger::EPSILON, Vec::new()));
        for (trigger, output) in steps {
            let next: usize = self.add_state();
            self.add_edge(from, trigger, output, next, budget)?;
            from = next;
        }
        self.add_edge(from, trigger, output, to, budget)
    }

    /// Copies `part` in, so that its paths lead from `from` to `to`.
    pub(super) fn embed(&mut self, part: &Transducer, from: usize, to: usize, budget: &mut Budget) -> Result<()> {
        let first: usize = self.state_count();
        self.accepting.resize(first + part.state_count(), false);
        self.edges.resize(first + part.state_count(), Vec::new());
        for &start in &part.starts {
            self.add_edge(from, Trigger::EPSILON, Vec::new(), first + start, budget)?;
        }
        for (state, row) in part.edges.iter().enumerate() {
            for edge in row {
                self.add_edge(first + state, edge.trigger.clone(), edge.output.clone(), first + edge.to, budget)?;
            }
            if part.accepting[state] {
                self.add_edge(first + state, Trigger::EPSILON, Vec::new(), to, budget)?;
            }
        }
        Ok(())
    }

    /// The states from which `wanted` ones can be reached over the edges that `follows` picks.
    pub(super) fn leading_to(&self, wanted: &[bool], follows: fn(&Transition) -> bool) -> Vec<bool> {
        let mut sources: Vec<Vec<usize>> = vec![Vec::new(); self.state_count()];
        for (state, row) in self.edges.iter().enumerate() {
            for edge in row.iter().filter(|edge| follows(edge)) {
                sources[edge.to].push(state);
            }
        }
        reached(&sources, (0..self.state_count()).gather_if(|&state| wanted[state]))
    }

    /// The same relation with only the states on some accepted path, numbered breadth first.
    #[must_use]
    pub fn trimmed(mut self) -> Transducer {
        let live: Vec<bool> = self.leading_to(&self.accepting, |_| true);
        let mut numbers: Interner<usize> = Interner::default();
        let mut trimmed: Transducer = Transducer::empty(self.alphabet);
        trimmed.starts =
            self.starts.iter().filter(|&&start| live[start]).gather_map(|start| numbers.intern(start) as usize);
        while let Some(state) = numbers.take_next() {
            let mut row: Vec<Transition> = std::mem::take(&mut self.edges[state]);
            row.retain(|edge| live[edge.to]);
            for edge in &mut row {
                edge.to = numbers.intern(&edge.to) as usize;
            }
            trimmed.accepting.push(self.accepting[state]);
            trimmed.edges.push(row);
        }
        trimmed
    }

    /// The minimal automaton of the inputs that have some output, assertions kept.
    pub fn domain(&self, budget: &mut Budget) -> Result<Dfa> {
        let mut nfa: Nfa = Nfa::new(self.alphabet);
        let states: Vec<NfaStateId> = self.edges.iter().gather_map(|_| nfa.add_state());
        for &start in &self.starts {
            nfa.add_start(states[start]);
        }
        for (state, row) in self.edges.iter().enumerate() {
            if self.accepting[state] {
                nfa.add_accepting(states[state]);
            }
            for edge in row {
                match &edge.trigger {
                    Trigger::Empty(guard) => nfa.add_guarded(states[state], *guard, states[edge.to]),
                    Trigger::Reads(set) => nfa.add_edge(states[state], set.clone(), states[edge.to]),
                    Trigger::Picks(_) => nfa.add_epsilon(states[state], states[edge.to]),
                }
            }
        }
        Ok(subsets::determinize(&nfa, budget)?.dfa.minimized())
    }
}
