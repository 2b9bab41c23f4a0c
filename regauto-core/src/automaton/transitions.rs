//! The edges of a deterministic automaton.
//!
//! State zero is always the dead state. Edges into it are left out, so a word list costs memory
//! and time in proportion to its letters and not to states times classes. In a machine that
//! writes as it reads, each edge also has an action: a number whose meaning is up to the owner.

use crate::alphabet::{ClassId, Partition};
use crate::util::{Gather, sort_numbers, typed_id};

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
    bounds: Vec<usize>,
    edges: Vec<Edge>,
    /// One for each edge, or none at all.
    actions: Vec<u32>,
}

impl Default for Transitions {
    /// Only the dead state.
    fn default() -> Self {
        Transitions { bounds: vec![0, 0], edges: Vec::new(), actions: Vec::new() }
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

    pub(super) fn has_actions(&self) -> bool {
        !self.actions.is_empty()
    }

    /// The action of each edge that leaves `state`, if edges have them.
    pub fn actions(&self, state: StateId) -> &[u32] {
        if self.actions.is_empty() {
            &[]
        } else {
            &self.actions[self.bounds[state.index()]..self.bounds[state.index() + 1]]
        }
    }

    /// Every action, row after row.
    pub fn actions_mut(&mut self) -> &mut [u32] {
        &mut self.actions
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
        self.end_row()
    }

    /// Adds an edge to the row of the next state, unless it leads to the dead one.
    #[inline(always)]
    pub fn add_edge(&mut self, class: ClassId, to: StateId, action: Option<u32>) {
        if to.0 != StateId::DEAD.0 {
            self.edges.push(Edge { class, to });
            if let Some(action) = action {
                self.actions.push(action);
            }
        }
    }

    /// Adds the state that has the edges added since the last one.
    pub fn end_row(&mut self) -> StateId {
        self.bounds.push(self.edges.len());
        StateId::new(self.bounds.len() - 2)
    }

    /// Adds a copy of each of the `states` of `old`, with the new number of each target and class.
    /// An edge is left out if its target becomes dead or its class has no number.
    pub fn copy(
        &mut self,
        old: &Transitions,
        states: &[StateId],
        targets: &[StateId],
        classes: Option<&[Option<ClassId>]>,
    ) {
        let (edges, actions): (&[Edge], &[u32]) = (&old.edges, &old.actions);
        for state in states {
            let (mut at, end): (usize, usize) = (old.bounds[state.index()], old.bounds[state.index() + 1]);
            while at < end {
                let Edge { class, to } = edges[at];
                if let Some(class) = if let Some(classes) = classes { classes[class.index()] } else { Some(class) } {
                    let action: Option<u32> = if at < actions.len() { Some(actions[at]) } else { None };
                    self.add_edge(class, targets[to.index()], action);
                }
                at += 1;
            }
            self.end_row();
        }
    }

    pub(super) fn refined(&self, own: &Partition, finer: &Partition) -> Transitions {
        let parts: &[Vec<ClassId>] = &own.split_by(finer);
        let targets: &mut [StateId] = &mut vec![StateId::DEAD; finer.class_count()];
        let (mut refined, mut classes): (Transitions, Vec<u32>) = Default::default();
        for state in self.states().skip(1) {
            for edge in self.row(state) {
                for class in &parts[edge.class.index()] {
                    targets[class.index()] = edge.to;
                    classes.push(class.0);
                }
            }
            sort_numbers(&mut classes);
            for class in classes.drain(..) {
                refined.add_edge(ClassId(class), targets[class as usize], None);
            }
            refined.end_row();
        }
        refined
    }

    /// Where each of `count` buckets begins, and the last one ends, if the edges are sorted into
    /// them by target or else by class.
    pub(super) fn buckets(&self, count: usize, by_target: bool) -> Box<[usize]> {
        let (mut bounds, mut edges): (Box<[usize]>, &[Edge]) = (vec![0; count + 1].into(), &self.edges);
        while let [edge, rest @ ..] = edges {
            bounds[if by_target { edge.to.0 } else { edge.class.0 } as usize + 1] += 1;
            edges = rest;
        }
        for bucket in 0..count {
            bounds[bucket + 1] += bounds[bucket];
        }
        bounds
    }

    /// The edges turned round: each `to` is a state that an edge comes from, in no class order.
    pub fn incoming(&self) -> Transitions {
        let mut free: Box<[usize]> = self.buckets(self.state_count(), true);
        let (bounds, mut edges): (Vec<usize>, Box<[Edge]>) = (free.to_vec(), self.edges[..].into());
        for from in self.states() {
            let mut row: &[Edge] = self.row(from);
            while let [edge, rest @ ..] = row {
                edges[free[edge.to.index()]] = Edge { class: edge.class, to: from };
                free[edge.to.index()] += 1;
                row = rest;
            }
        }
        Transitions { bounds, edges: edges.into(), actions: Vec::new() }
    }

    /// Which states can go on for ever without leaving those that are `within`.
    pub fn endless(&self, within: &[bool]) -> Vec<bool> {
        self.heights(within).into_iter().gather_map(|height| height.is_none())
    }

    /// For each state, the most edges on a way that ends at the first state which is not `within`, unless that has no bound.
    pub fn heights(&self, within: &[bool]) -> Vec<Option<usize>> {
        // Peels off the states that have no successor left, until only those that reach a cycle remain.
        let incoming: Transitions = self.incoming();
        let mut successors: Vec<usize> = self.states().gather_map(|state| self.row(state).len());
        let mut remaining: Vec<bool> = (0..within.len()).gather_map(|state| within[state] && successors[state] > 0);
        let mut peeled: Vec<StateId> = self.states().gather_if(|state| !remaining[state.index()]);
        let (successors, left): (&mut [usize], &mut [bool]) = (&mut successors, &mut remaining);
        let heights: &mut [usize] = &mut vec![0; left.len()];
        while let Some(state) = peeled.pop() {
            let mut row: &[Edge] = incoming.row(state);
            while let [Edge { to: from, .. }, rest @ ..] = row {
                successors[from.index()] -= 1;
                if left[from.index()] && heights[from.index()] <= heights[state.index()] {
                    heights[from.index()] = heights[state.index()] + 1;
                }
                if successors[from.index()] == 0 && left[from.index()] {
                    left[from.index()] = false;
                    peeled.push(*from);
                }
                row = rest;
            }
        }
        (0..left.len()).gather_map(|state| (!left[state]).then_some(heights[state]))
    }

    /// The most edges on a shortest way from one of `roots` to a state.
    pub fn depth(&self, mut roots: Vec<StateId>) -> usize {
        let (mut reached, mut layers): (Vec<bool>, usize) = (vec![false; self.state_count()], 0);
        loop {
            roots.retain(|state| !std::mem::replace(&mut reached[state.index()], true));
            if roots.is_empty() {
                return layers.saturating_sub(1);
            }
            let mut next: Vec<StateId> = Vec::new();
            for edge in roots.iter().flat_map(|&state| self.row(state)) {
                if !reached[edge.to.index()] {
                    next.push(edge.to);
                }
            }
            (roots, layers) = (next, layers + 1);
        }
    }

    /// Which states can be reached from `roots`, those included.
    pub fn reachable(&self, mut roots: Vec<StateId>) -> Vec<bool> {
        let mut reached: Vec<bool> = vec![false; self.state_count()];
        let seen: &mut [bool] = &mut reached;
        for root in &roots {
            seen[root.index()] = true;
        }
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
