//! Automata and transducers whose states have names.

use super::letter::{Letter, Meanings};
use crate::alphabet::Symbol;
use crate::model::expr::{Expr, Graph, GraphEdge, Kind};
use crate::util::Gather;

/// A finite automaton as it is drawn: named states, any number of starts, ε-edges and outputs.
///
/// States count from zero in the order they were added. A method panics if it is given the number
/// of a state that does not exist.
///
/// ```
/// use regauto_core::{Alphabet, Automaton, Construction, Letter, SymbolSet};
///
/// let mut automaton = Automaton::new();
/// let only = automaton.add_state("q");
/// automaton.add_start(only);
/// automaton.add_accepting(only);
/// automaton.add_transition(only, Letter::new(SymbolSet::single('a'.into())), only);
/// assert!(automaton.meaning().minimal_dfa(Alphabet::Unicode, Construction::Automatic)?.accepts("aaa"));
/// # Ok::<(), regauto_core::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Automaton {
    pub(crate) names: Vec<String>,
    pub(crate) starting: Vec<bool>,
    pub(crate) accepting: Vec<bool>,
    pub(crate) transitions: Vec<Transition>,
}

/// An edge of an [`Automaton`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Transition {
    /// Where it starts.
    pub from: usize,
    /// What it reads and writes.
    pub letter: Letter,
    /// Where it leads.
    pub to: usize,
}

impl Automaton {
    /// An automaton with no states, which accepts nothing.
    pub fn new() -> Automaton {
        Automaton::default()
    }

    /// How many states there are.
    pub fn state_count(&self) -> usize {
        self.names.len()
    }

    /// The name of each state.
    pub fn names(&self) -> &[String] {
        &self.names
    }

    /// The start states, ascending.
    pub fn starts(&self) -> Vec<usize> {
        (0..self.state_count()).gather_if(|&state| self.starting[state])
    }

    /// The accepting states, ascending.
    pub fn accepting(&self) -> Vec<usize> {
        (0..self.state_count()).gather_if(|&state| self.accepting[state])
    }

    /// Every edge, in the order they were added.
    pub fn transitions(&self) -> &[Transition] {
        &self.transitions
    }

    /// Whether some edge has an output.
    pub fn is_transducer(&self) -> bool {
        self.transitions.iter().any(|edge| edge.letter.has_output())
    }

    /// Adds a state that neither starts nor accepts, and returns its number.
    pub fn add_state(&mut self, name: &str) -> usize {
        self.names.push(name.to_owned());
        self.starting.push(false);
        self.accepting.push(false);
        self.names.len() - 1
    }

    /// Makes `state` a start state.
    pub fn add_start(&mut self, state: usize) {
        self.starting[state] = true;
    }

    /// Makes `state` accept.
    pub fn add_accepting(&mut self, state: usize) {
        self.accepting[state] = true;
    }

    /// Adds an edge, unless `letter` reads from an empty set and so could never be taken.
    pub fn add_transition(&mut self, from: usize, letter: Letter, to: usize) {
        assert!(from.max(to) < self.state_count(), "an edge joins states that exist");
        if letter.reads().is_none_or(|symbols| !symbols.is_empty()) {
            self.transitions.push(Transition { from, letter, to });
        }
    }

    /// Adds edges that read `letters` in a row, with a new state between each two.
    pub fn add_path(&mut self, from: usize, mut letters: Vec<Letter>, to: usize) {
        let last: Letter = letters.pop().unwrap_or(Letter::EPSILON);
        let mut at: usize = from;
        for letter in letters {
            let next: usize = self.add_state(&format!("{:.100}_{}", self.names[from], self.state_count()));
            self.add_transition(at, letter, next);
            at = next;
        }
        self.add_transition(at, last, to);
    }

    /// Puts a new start before `start`, to write what a Moore machine writes before it reads.
    pub(crate) fn write_before(&mut self, start: usize, letter: Letter) {
        if !letter.is_silent() {
            let before: usize = self.add_state(&format!("{}'", self.names[start]));
            (self.starting[start], self.starting[before]) = (false, true);
            self.add_transition(before, letter, start);
        }
    }

    /// The language or translation, as an expression that holds the graph.
    pub fn meaning(&self) -> Expr {
        Expr::new(Kind::Graph(self.graph()))
    }

    pub(crate) fn graph(&self) -> Graph {
        let mut meanings: Meanings<'_> = Meanings::default();
        Graph {
            state_count: self.state_count(),
            starts: self.starts(),
            accepting: self.accepting(),
            edges: self.transitions.iter().gather_map(|Transition { from, letter, to }| GraphEdge {
                from: *from,
                label: meanings.of(letter),
                to: *to,
            }),
        }
    }
}

/// An automaton whose edges carry expressions, as state elimination has them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ExtendedAutomaton {
    pub(crate) names: Vec<String>,
    pub(crate) graph: Graph,
}

impl ExtendedAutomaton {
    /// The name of each state.
    pub fn names(&self) -> &[String] {
        &self.names
    }

    /// Every edge: where it starts, what it reads and where it leads.
    pub fn edges(&self) -> impl Iterator<Item = (usize, &Expr, usize)> {
        self.graph.edges.iter().map(|edge| (edge.from, &edge.label, edge.to))
    }
}

/// A Moore machine: it writes the output of each state that it is in, that of its start first.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Moore {
    pub(crate) automaton: Automaton,
    pub(crate) outputs: Vec<Vec<Symbol>>,
}

impl Moore {
    /// The states and edges, without outputs.
    pub fn automaton(&self) -> &Automaton {
        &self.automaton
    }

    /// The output of each state.
    pub fn outputs(&self) -> &[Vec<Symbol>] {
        &self.outputs
    }

    /// The transducer in which each edge writes the output of its target.
    pub fn transducer(&self) -> Automaton {
        let mut result: Automaton = self.automaton.clone();
        for edge in &mut result.transitions {
            edge.letter = edge.letter.clone().writing(&self.outputs[edge.to]);
        }
        for start in result.starts() {
            result.write_before(start, Letter::EPSILON.writing(&self.outputs[start]));
        }
        result
    }
}
