//! The deterministic automaton that every later stage shares, whatever its states decide.
//!
//! State zero is always the dead state. Edges into it are left out, so a word list costs memory
//! and time in proportion to its letters and not to states times classes.

use std::sync::Arc;

use crate::alphabet::{ClassId, Partition};
use crate::util::{Ordered, typed_id};

typed_id! {
    /// A state of a deterministic automaton.
    StateId
}

impl StateId {
    /// The state that accepts nothing and is never left.
    pub const DEAD: StateId = StateId(0);
}

/// A move on one class.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Edge {
    /// What is read.
    pub class: ClassId,
    /// Where it leads: never the dead state.
    pub to: StateId,
}

/// The edges of every state, each row ascending by class.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Transitions {
    /// Row `n` is `edges[bounds[n]..bounds[n + 1]]`.
    pub(super) bounds: Vec<usize>,
    pub(super) edges: Vec<Edge>,
}

impl Default for Transitions {
    /// Only the dead state.
    fn default() -> Self {
        Transitions { bounds: vec![0, 0], edges: Vec::new() }
    }
}

impl Transitions {
    /// How many states there are, the dead one included.
    pub fn state_count(&self) -> usize {
        self.bounds.len() - 1
    }

    /// How many edges there are.
    pub fn edge_count(&self) -> usize {
        self.edges.len()
    }

    /// Every state, the dead one first.
    pub fn states(&self) -> impl DoubleEndedIterator<Item = StateId> + use<> {
        (0..self.state_count()).map(StateId::new)
    }

    /// The edges that leave `state`.
    pub fn row(&self, state: StateId) -> &[Edge] {
        let bounds: &[usize] = &self.bounds;
        &self.edges[bounds[state.index()]..bounds[state.index() + 1]]
    }

    /// Where `class` leads from `state`.
    pub fn next(&self, state: StateId, class: ClassId) -> StateId {
        let row: &[Edge] = self.row(state);
        let (mut low, mut high): (usize, usize) = (0, row.len());
        while low < high {
            let middle: usize = (low + high) / 2;
            if row[middle].class.0 == class.0 {
                return row[middle].to;
            }
            if row[middle].class.0 < class.0 { low = middle + 1 } else { high = middle }
        }
        StateId::DEAD
    }

    /// Adds a state whose edges are `row`, ascending by class. They may lead to later states.
    pub fn push(&mut self, row: &[Edge]) -> StateId {
        self.edges.extend_from_slice(row);
        self.bounds.push(self.edges.len());
        StateId::new(self.bounds.len() - 2)
    }

    /// The edges turned round: each `to` is a state that an edge comes from, in no class order.
    pub fn incoming(&self) -> Transitions {
        let mut bounds: Vec<usize> = vec![0; self.bounds.len() + 1];
        let mut edges: Vec<Edge> = self.edges.clone();
        let (free, turned): (&mut [usize], &mut [Edge]) = (&mut bounds, &mut edges);
        for edge in &self.edges {
            free[edge.to.index() + 2] += 1;
        }
        for state in 2..free.len() {
            free[state] += free[state - 1];
        }
        for from in self.states() {
            let mut row: &[Edge] = self.row(from);
            while let [edge, rest @ ..] = row {
                turned[free[edge.to.index() + 1]] = Edge { class: edge.class, to: from };
                free[edge.to.index() + 1] += 1;
                row = rest;
            }
        }
        bounds.pop();
        Transitions { bounds, edges }
    }

    /// Which states can be reached from `roots`, those included.
    pub fn reachable(&self, mut roots: Vec<StateId>) -> Vec<bool> {
        let mut reached: Vec<bool> = vec![false; self.state_count()];
        let seen: &mut [bool] = &mut reached;
        roots.iter().for_each(|root| seen[root.index()] = true);
        while let Some(state) = roots.pop() {
            let mut row: &[Edge] = self.row(state);
            while let [edge, rest @ ..] = row {
                if !seen[edge.to.index()] {
                    seen[edge.to.index()] = true;
                    roots.push(edge.to);
                }
                row = rest;
            }
        }
        reached
    }
}

/// A deterministic automaton whose states each carry a verdict: acceptance, a token, an action.
///
/// The default verdict means that nothing happens there, and is that of the dead state.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Machine<V> {
    /// The classes that edges read.
    pub partition: Arc<Partition>,
    /// The entry states. What each is for is up to the owner.
    pub starts: Vec<StateId>,
    /// The verdict of each state.
    pub verdicts: Vec<V>,
    /// The edges of each state.
    pub transitions: Transitions,
}

impl<V: Default> Machine<V> {
    /// A machine with only the dead state and no entry.
    pub fn new(partition: Arc<Partition>) -> Machine<V> {
        Machine { partition, starts: Vec::new(), verdicts: vec![V::default()], transitions: Transitions::default() }
    }
}

impl<V> Machine<V> {
    /// Adds a state.
    pub fn push(&mut self, verdict: V, row: &[Edge]) -> StateId {
        self.verdicts.push(verdict);
        self.transitions.push(row)
    }

    /// The same states and edges with other verdicts. The dead state's must stay the default.
    pub fn map<W>(self, verdict: impl FnMut(V) -> W) -> Machine<W> {
        let Machine { partition, starts, verdicts, transitions } = self;
        Machine { partition, starts, verdicts: verdicts.into_iter().map(verdict).collect(), transitions }
    }

    /// The same machine over `finer`, a partition that refines its own.
    #[must_use]
    pub fn refined(self, finer: Arc<Partition>) -> Machine<V> {
        if finer == self.partition {
            return self;
        }
        let parts: Vec<Vec<ClassId>> = self.partition.split_by(&finer);
        let mut transitions: Transitions = Transitions::default();
        let mut row: Vec<Edge> = Vec::new();
        for state in self.transitions.states().skip(1) {
            row.clear();
            for edge in self.transitions.row(state) {
                row.extend(parts[edge.class.index()].iter().map(|&class| Edge { class, to: edge.to }));
            }
            row.order_by_key(|edge| edge.class.0);
            transitions.push(&row);
        }
        Machine { partition: finer, transitions, ..self }
    }
}
