//! Thompson's construction: one start, one accepting state, and ε-edges between the parts.
//!
//! Each part grows from a state that has no edges yet and ends in a new such state, so a
//! concatenation shares the state between its parts.

use super::unsupported::unsupported;
use crate::alphabet::{Alphabet, SymbolSet};
use crate::automaton::{Nfa, NfaStateId};
use crate::error::Result;
use crate::limits::Budget;
use crate::model::expr::{Expr, Graph, Kind};
use crate::util::Gather;

/// The Thompson automaton of `expr`, which has no Boolean operator or output.
pub fn construct(expr: &Expr, alphabet: Alphabet, budget: &mut Budget) -> Result<Nfa> {
    construct_observed(expr, alphabet, budget, &mut |_, _, _| {})
}

/// Is shown each part once it is built, with the states where it starts and ends.
pub type Observer<'a> = &'a mut dyn FnMut(&Expr, NfaStateId, NfaStateId);

/// As [`construct`], for a caller that shows the working.
pub fn construct_observed(expr: &Expr, alphabet: Alphabet, budget: &mut Budget, observer: Observer<'_>) -> Result<Nfa> {
    expr.check_limits()?;
    budget.spend(20 * expr.size() as usize)?;
    let mut builder: Builder<'_> = Builder { nfa: Nfa::new(alphabet), budget, observer };
    let start: NfaStateId = builder.nfa.add_state();
    let end: NfaStateId = builder.attach(expr, start)?;
    builder.nfa.add_start(start);
    builder.nfa.add_accepting(end);
    Ok(builder.nfa)
}

struct Builder<'a> {
    nfa: Nfa,
    budget: &'a mut Budget,
    observer: Observer<'a>,
}

impl Builder<'_> {
    /// Builds `expr` from `from` and returns the state where it ends.
    fn attach(&mut self, expr: &Expr, from: NfaStateId) -> Result<NfaStateId> {
        self.budget.spend(10)?;
        let end: NfaStateId = self.build(expr, from)?;
        (self.observer)(expr, from, end);
        Ok(end)
    }

    fn build(&mut self, expr: &Expr, from: NfaStateId) -> Result<NfaStateId> {
        match expr.kind() {
            Kind::Nothing => Ok(self.nfa.add_state()),
            Kind::Empty(guard) => {
                let to: NfaStateId = self.nfa.add_state();
                self.nfa.add_guarded(from, *guard, to);
                Ok(to)
            }
            Kind::Symbols(symbols) => Ok(self.read(from, symbols.clone())),
            Kind::Word(word) => Ok(word.iter().fold(from, |at, &symbol| self.read(at, SymbolSet::single(symbol)))),
            Kind::Concat(parts) => parts.iter().try_fold(from, |at, part| self.attach(part, at)),
            Kind::Union(parts) => {
                let ends: Vec<NfaStateId> = parts.iter().map(|part| self.branch(part, from)).gather::<Result<_>>()?;
                Ok(self.join(&ends))
            }
            Kind::Repeat { body, min, max } => self.repeat(body, *min, *max, from),
            Kind::Graph(graph) => self.graph(graph, from),
            Kind::Automaton(dfa) => {
                self.budget.spend(20 * dfa.machine().transitions.edge_count())?;
                let to: NfaStateId = self.nfa.add_state();
                self.nfa.embed(dfa, from, to);
                Ok(to)
            }
            _ => Err(unsupported(expr, "Thompson")),
        }
    }

    fn read(&mut self, from: NfaStateId, symbols: SymbolSet) -> NfaStateId {
        let to: NfaStateId = self.nfa.add_state();
        self.nfa.add_edge(from, symbols, to);
        to
    }

    /// A new state with an ε-edge from each of `ends`.
    fn join(&mut self, ends: &[NfaStateId]) -> NfaStateId {
        let joined: NfaStateId = self.nfa.add_state();
        for &end in ends {
            self.nfa.add_epsilon(end, joined);
        }
        joined
    }

    /// Builds `expr` behind an ε-edge, so that `from` may have other edges.
    fn branch(&mut self, expr: &Expr, from: NfaStateId) -> Result<NfaStateId> {
        let start: NfaStateId = self.join(&[from]);
        self.attach(expr, start)
    }

    fn repeat(&mut self, body: &Expr, min: u32, max: Option<u32>, from: NfaStateId) -> Result<NfaStateId> {
        let Some(max) = max else {
            let before_loop: NfaStateId = (1..min).try_fold(from, |at, _| self.attach(body, at))?;
            let start: NfaStateId = self.join(&[before_loop]);
            let end: NfaStateId = self.attach(body, start)?;
            self.nfa.add_epsilon(end, start);
            return Ok(if min == 0 { self.join(&[end, from]) } else { self.join(&[end]) });
        };
        // Each optional copy leaves straight to the end, which keeps ε-closures short.
        let mut ends: Vec<NfaStateId> = vec![(0..min).try_fold(from, |at, _| self.attach(body, at))?];
        for copy in 0..(max - min) as usize {
            ends.push(self.branch(body, ends[copy])?);
        }
        Ok(self.join(&ends))
    }

    fn graph(&mut self, graph: &Graph, from: NfaStateId) -> Result<NfaStateId> {
        self.budget.spend(10 * graph.state_count)?;
        let states: Vec<NfaStateId> = (0..graph.state_count).gather_map(|_| self.nfa.add_state());
        for &start in &graph.starts {
            self.nfa.add_epsilon(from, states[start]);
        }
        for edge in &graph.edges {
            match edge.label.kind() {
                Kind::Symbols(symbols) => self.nfa.add_edge(states[edge.from], symbols.clone(), states[edge.to]),
                Kind::Empty(guard) => self.nfa.add_guarded(states[edge.from], *guard, states[edge.to]),
                _ => {
                    let end: NfaStateId = self.branch(&edge.label, states[edge.from])?;
                    self.nfa.add_epsilon(end, states[edge.to]);
                }
            }
        }
        Ok(self.join(&graph.accepting.iter().map(|&state| states[state]).gather::<Vec<NfaStateId>>()))
    }
}
