//! Between automata with names and the numbered ones that the algorithms run on.

use crate::alphabet::{Alphabet, Guard, Side, SymbolSet};
use crate::automaton::{Dfa, Label, Nfa, NfaStateId, StateId};
use crate::error::{Error, Result};
use crate::model::expr::{Expr, Kind, Output, Piece};
use crate::model::form::{Automaton, Letter};
use crate::util::FastSet;

impl Automaton {
    /// The states and edges of `dfa` without its dead state, named `q0`, `q1` and so on.
    pub fn from_dfa(dfa: &Dfa) -> Automaton {
        of_dfa(&dfa.whole_input(), "q")
    }

    /// The automaton with its starts and accepting states swapped and each edge turned round.
    #[must_use]
    pub fn reversed(&self) -> Automaton {
        let mut turned: Automaton = self.clone();
        std::mem::swap(&mut turned.starting, &mut turned.accepting);
        turned.transitions.iter_mut().for_each(|edge| std::mem::swap(&mut edge.from, &mut edge.to));
        turned
    }

    /// Whether there is one start, no ε-edge, and no symbol on two edges from one state.
    pub fn is_deterministic(&self) -> bool {
        let mut ranges: Vec<(usize, u32, u32)> = Vec::new();
        for edge in &self.transitions {
            let Some(symbols) = edge.letter.reads() else { return false };
            ranges.extend(symbols.ranges().iter().map(|&(first, last)| (edge.from, first, last)));
        }
        ranges.sort_unstable();
        self.starts().len() == 1 && ranges.windows(2).all(|two| two[0].0 != two[1].0 || two[0].2 < two[1].1)
    }

    /// Every symbol that some edge reads.
    pub fn symbols(&self) -> SymbolSet {
        let sets: FastSet<&SymbolSet> = self.transitions.iter().filter_map(|edge| edge.letter.reads()).collect();
        SymbolSet::from_ranges(sets.members().iter().flat_map(|set| set.ranges()).copied())
    }
}

/// State `n + 1` of `dfa`, which has no assertions, becomes state `n`. The empty language keeps one state.
pub(super) fn of_dfa(dfa: &Dfa, prefix: &str) -> Automaton {
    let mut automaton: Automaton = Automaton::new();
    for state in 0..dfa.state_count().max(1) {
        automaton.add_state(&format!("{prefix}{state}"));
        automaton.accepting[state] = state < dfa.state_count() && dfa.accepts_at_end(StateId::new(state + 1));
    }
    automaton.add_start(dfa.start(Side::Edge).index().saturating_sub(1));
    let mut edges: Vec<(StateId, SymbolSet, StateId)> = dfa.symbol_edges();
    edges.sort_by_key(|(from, symbols, _)| (from.index(), symbols.ranges()[0].0));
    for (from, symbols, to) in edges {
        automaton.add_transition(from.index() - 1, Letter::new(symbols), to.index() - 1);
    }
    automaton
}

/// `nfa` has no assertions.
pub(super) fn of_nfa(nfa: &Nfa, name: &dyn Fn(usize) -> String) -> Automaton {
    let mut automaton: Automaton = Automaton::new();
    for state in nfa.states() {
        automaton.add_state(&name(state.index()));
        automaton.accepting[state.index()] = nfa.is_accepting(state);
    }
    nfa.starts().iter().for_each(|start| automaton.add_start(start.index()));
    for edge in nfa.edges() {
        let letter: Letter = match &edge.label {
            Label::Symbols(symbols) => Letter::new(symbols.clone()),
            Label::Empty(_) => Letter::EPSILON,
        };
        automaton.add_transition(edge.from.index(), letter, edge.to.index());
    }
    automaton
}

pub(super) fn to_nfa(automaton: &Automaton, alphabet: Alphabet) -> Result<Nfa> {
    if automaton.is_transducer() {
        return Err(Error::invalid("this method is for automata without outputs, and this is a transducer"));
    }
    let mut nfa: Nfa = Nfa::new(alphabet);
    let states: Vec<NfaStateId> = automaton.names.iter().map(|_| nfa.add_state()).collect();
    automaton.starts().into_iter().for_each(|state| nfa.add_start(states[state]));
    automaton.accepting().into_iter().for_each(|state| nfa.add_accepting(states[state]));
    for edge in automaton.transitions() {
        match edge.letter.reads() {
            Some(symbols) => nfa.add_edge(states[edge.from], symbols.clone(), states[edge.to]),
            None => nfa.add_epsilon(states[edge.from], states[edge.to]),
        }
    }
    Ok(nfa)
}

/// The automaton that `expr` spells out, if it is one with nothing but words and symbols on its edges.
pub(in crate::course) fn drawn(expr: &Expr) -> Option<Automaton> {
    fn letters(label: &Expr, output: Option<&Output>) -> Option<Vec<Letter>> {
        let sets: Vec<SymbolSet> = match label.kind() {
            Kind::Empty(Guard::ALWAYS) => Vec::new(),
            Kind::Symbols(symbols) => vec![symbols.clone()],
            Kind::Word(word) => word.iter().copied().map(SymbolSet::single).collect(),
            // These cannot be shared out among the letters of a word.
            Kind::Emit(_, Output { piece: Some(Piece::Unhex | Piece::Call(_)), .. }) => return None,
            Kind::Emit(read, own) if output.is_none() => return letters(read, Some(own)),
            _ => return None,
        };
        Some(Letter::sequence(sets, output))
    }
    let graph = match expr.kind() {
        Kind::Automaton(dfa) => return Some(Automaton::from_dfa(dfa)),
        Kind::Graph(graph) => graph,
        _ => return None,
    };
    let mut automaton: Automaton = Automaton::new();
    (0..graph.state_count).for_each(|state| _ = automaton.add_state(&format!("q{state}")));
    graph.starts.iter().for_each(|&state| automaton.add_start(state));
    graph.accepting.iter().for_each(|&state| automaton.add_accepting(state));
    for edge in &graph.edges {
        automaton.add_path(edge.from, letters(&edge.label, None)?, edge.to);
    }
    Some(automaton)
}

/// Whether `expr` holds an assertion such as `^` or `\b`, which no textbook method knows.
pub(in crate::course) fn has_assertions(expr: &Expr) -> bool {
    let mut seen: FastSet<usize> = FastSet::default();
    let mut pending: Vec<&Expr> = vec![expr];
    while let Some(part) = pending.pop() {
        match part.kind() {
            Kind::Empty(guard) if *guard != Guard::ALWAYS => return true,
            Kind::Automaton(dfa) if dfa.has_assertions() => return true,
            Kind::Symbols(_) | Kind::Word(_) => {}
            other if seen.insert(part.address()) => pending.extend(other.children()),
            _ => {}
        }
    }
    false
}
