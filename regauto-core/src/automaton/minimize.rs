//! Minimisation with canonical numbering: machines that behave alike become equal values.
//!
//! States are numbered breadth first from the entries, classes by their smallest symbol, and
//! classes that no state tells apart are merged.

use std::hash::Hash;
use std::sync::Arc;

use super::hopcroft;
use super::machine::{Edge, Machine, StateId, Transitions};
use crate::alphabet::{ClassId, Partition};
use crate::util::{Interner, SliceInterner};

impl<V: Clone + Default + Eq + Hash> Machine<V> {
    /// The canonical minimal machine with the same verdict after every input from every entry.
    #[must_use]
    pub fn minimized(&self) -> Machine<V> {
        self.minimized_states().with_merged_classes()
    }

    /// As [`Machine::minimized`], but over the same partition.
    #[must_use]
    pub fn minimized_states(&self) -> Machine<V> {
        let mut distinct: Interner<&V> = Interner::default();
        let verdicts: Vec<u32> = self.verdicts.iter().map(|verdict| distinct.intern(&verdict)).collect();
        self.quotient(&equivalent_states(&self.transitions, self.partition.class_count(), &verdicts))
    }

    /// The machine with one state for each reachable block, where block zero is dead.
    #[must_use]
    pub fn quotient(&self, block_of: &[u32]) -> Machine<V> {
        let (transitions, starts, originals) = renumber(&self.transitions, &self.starts, block_of);
        let verdicts: Vec<V> = originals.iter().map(|state| self.verdicts[state.index()].clone()).collect();
        Machine { partition: self.partition.clone(), starts, verdicts, transitions }
    }

    /// The same machine over the coarsest partition that its edges allow.
    #[must_use]
    pub fn with_merged_classes(self) -> Machine<V> {
        match merge_columns(&self.transitions, &self.partition) {
            Some((transitions, partition)) => Machine { transitions, partition: Arc::new(partition), ..self },
            None => self,
        }
    }
}

/// The block of each state, given a number for each verdict where zero is the default.
fn equivalent_states(transitions: &Transitions, class_count: usize, verdicts: &[u32]) -> Vec<u32> {
    let incoming: Transitions = transitions.incoming();
    let live: Vec<bool> =
        incoming.reachable(transitions.states().filter(|state| verdicts[state.index()] != 0).collect());
    let colours: Vec<u32> =
        verdicts.iter().zip(live).map(|(verdict, live)| if live { verdict + 1 } else { 0 }).collect();
    hopcroft::refine(&incoming, class_count, &colours, None)
}

/// The new edges, the new entries, and an old state for each new one.
fn renumber(old: &Transitions, starts: &[StateId], block_of: &[u32]) -> (Transitions, Vec<StateId>, Vec<StateId>) {
    let mut numbers: Vec<StateId> = vec![StateId::DEAD; block_of.iter().max().map_or(0, |&max| max as usize + 1)];
    let numbers: &mut [StateId] = &mut numbers;
    let mut number = |state: StateId, originals: &mut Vec<StateId>| {
        let block: usize = block_of[state.index()] as usize;
        if block != 0 && numbers[block].0 == 0 {
            numbers[block] = StateId::new(originals.len());
            originals.push(state);
        }
        numbers[block]
    };
    let mut originals: Vec<StateId> = vec![StateId::DEAD];
    let starts: Vec<StateId> = starts.iter().map(|&start| number(start, &mut originals)).collect();
    let mut transitions: Transitions = Transitions::default();
    while let Some(&state) = originals.get(transitions.state_count()) {
        let mut row: &[Edge] = old.row(state);
        while let [edge, rest @ ..] = row {
            let to: StateId = number(edge.to, &mut originals);
            if to.0 != 0 {
                transitions.edges.push(Edge { class: edge.class, to });
            }
            row = rest;
        }
        transitions.bounds.push(transitions.edges.len());
    }
    (transitions, starts, originals)
}

/// The edges and partition with equal columns merged, if there are any.
fn merge_columns(old: &Transitions, partition: &Partition) -> Option<(Transitions, Partition)> {
    let mut columns: Vec<Vec<u32>> = vec![Vec::new(); partition.class_count()];
    let columns: &mut [Vec<u32>] = &mut columns;
    for state in old.states() {
        for edge in old.row(state) {
            columns[edge.class.index()].extend_from_slice(&[state.0, edge.to.0]);
        }
    }
    // Numbering by first appearance keeps classes in the order of their smallest symbols.
    let mut distinct: SliceInterner = SliceInterner::default();
    let (labels, first_of_kind): (Vec<u32>, Vec<bool>) = columns.iter().map(|column| distinct.intern(column)).unzip();
    if distinct.count() == partition.class_count() {
        return None;
    }
    let (labels, first_of_kind): (&[u32], &[bool]) = (&labels, &first_of_kind);
    let mut transitions: Transitions = Transitions::default();
    for state in old.states().skip(1) {
        for edge in old.row(state) {
            if first_of_kind[edge.class.index()] {
                transitions.edges.push(Edge { class: ClassId(labels[edge.class.index()]), to: edge.to });
            }
        }
        transitions.bounds.push(transitions.edges.len());
    }
    Some((transitions, partition.merged(labels)))
}
