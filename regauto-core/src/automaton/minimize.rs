//! Minimisation with canonical numbering: machines that behave alike become equal values.
//!
//! States are numbered breadth first from the entries, classes by their smallest symbol, and
//! classes that no state tells apart are merged.

use std::hash::Hash;
use std::sync::Arc;

use super::{Edge, Machine, StateId, Transitions, hopcroft};
use crate::alphabet::ClassId;
use crate::util::{Gather, Interner, SliceInterner};

impl<V: Clone + Default + Eq + Hash> Machine<V> {
    /// The canonical minimal machine with the same actions and verdict on every input from every entry.
    #[must_use]
    pub fn minimized(&self) -> Machine<V> {
        self.minimized_states().with_merged_classes()
    }

    /// As [`Machine::minimized`], but over the same partition.
    #[must_use]
    pub fn minimized_states(&self) -> Machine<V> {
        self.minimized_over(self.partition.class_count())
    }

    /// The same for a machine that has so many `columns`, of which the last may be no class.
    #[must_use]
    pub fn minimized_over(&self, columns: usize) -> Machine<V> {
        let mut distinct: Interner<&V> = Interner::default();
        let verdicts: Vec<u32> = self.verdicts.iter().gather_map(|verdict| distinct.intern(&verdict));
        self.quotient(&self.transitions.equivalent_states(columns, verdicts))
    }

    /// The same machine without the states from which no verdict can be reached. Minimising keeps those whose edges
    /// have actions.
    #[must_use]
    pub fn trimmed(&self) -> Machine<V> {
        let dead: &V = &self.verdicts[StateId::DEAD.index()];
        let deciding: Vec<StateId> = self.transitions.states().gather_if(|state| self.verdicts[state.index()] != *dead);
        let live: Vec<bool> = self.transitions.incoming().reachable(deciding);
        let blocks: Vec<u32> = (0..).zip(live).gather_map(|(state, is_live)| if is_live { state } else { 0 });
        self.quotient(&blocks)
    }

    /// The machine with one state for each reachable block, where block zero is dead.
    #[must_use]
    pub fn quotient(&self, block_of: &[u32]) -> Machine<V> {
        let (order, numbers) = self.transitions.breadth_first(&self.starts, block_of);
        self.renumbered(&order, &numbers)
    }

    /// The same machine over the coarsest partition that its edges allow.
    #[must_use]
    pub fn with_merged_classes(mut self) -> Machine<V> {
        let labels: Vec<u32> = self.transitions.merge_columns(self.partition.class_count());
        if labels.last() != Some(&(labels.len() as u32 - 1)) {
            self.partition = Arc::new(self.partition.merged(&labels));
        }
        self
    }
}

/// The steps of minimisation, which also serve a table whose columns are no classes of symbols.
impl Transitions {
    /// The block of each state, given a number for each verdict where zero is the default.
    pub fn equivalent_states(&self, class_count: usize, mut verdicts: Vec<u32>) -> Vec<u32> {
        if self.has_actions() {
            self.join_actions(class_count, &mut verdicts);
        }
        let incoming: Transitions = self.incoming();
        let live: Vec<bool> = incoming.reachable(self.states().gather_if(|state| verdicts[state.index()] != 0));
        let colours: Vec<u32> =
            verdicts.iter().zip(live).gather_map(|(verdict, live)| if live { verdict + 1 } else { 0 });
        hopcroft::refine(&incoming, class_count, &colours, None)
    }

    /// Makes what the edges of a state do part of its verdict.
    fn join_actions(&self, class_count: usize, verdicts: &mut [u32]) {
        let mut distinct: SliceInterner = SliceInterner::default();
        let list: &mut [u32] = &mut vec![0; 1 + 2 * class_count];
        for state in self.states() {
            let (row, actions, mut at): (&[Edge], &[u32], usize) = (self.row(state), self.actions(state), 0);
            while at < row.len() {
                (list[2 * at], list[2 * at + 1]) = (row[at].class.0, actions[at]);
                at += 1;
            }
            list[2 * at] = verdicts[state.index()];
            verdicts[state.index()] = distinct.intern(&list[..2 * at + 1]).0;
        }
    }

    /// A state for each block that `starts` reach, the dead one first, and the place among them
    /// of every state's block.
    pub fn breadth_first(&self, starts: &[StateId], block_of: &[u32]) -> (Vec<StateId>, Vec<StateId>) {
        let places: &mut [u32] = &mut vec![0; block_of.iter().max().map_or(0, |&max| max as usize + 1)];
        let entries: Vec<Edge> = starts.iter().gather_map(|&to| Edge { class: ClassId(0), to });
        let (mut order, mut done): (Vec<StateId>, usize) = (vec![StateId::DEAD], 0);
        while done < order.len() {
            let mut row: &[Edge] = if done == 0 { &entries } else { self.row(order[done]) };
            while let [edge, rest @ ..] = row {
                let block: usize = block_of[edge.to.index()] as usize;
                if block != 0 && places[block] == 0 {
                    places[block] = order.len() as u32;
                    order.push(edge.to);
                }
                row = rest;
            }
            done += 1;
        }
        (order, block_of.iter().gather_map(|&block| StateId(places[block as usize])))
    }

    /// Merges equal columns, and returns the new class of each old one.
    pub fn merge_columns(&mut self, class_count: usize) -> Vec<u32> {
        // A column lists the source, target and action of each of its edges.
        let bounds: Box<[usize]> = self.buckets(class_count, false);
        let (mut free, mut cells): (Box<[usize]>, Box<[[u32; 3]]>) =
            (bounds.clone(), vec![[0; 3]; self.edge_count()].into());
        let states: Vec<StateId> = self.states().gather();
        for &state in &states {
            let (row, actions, mut at): (&[Edge], &[u32], usize) = (self.row(state), self.actions(state), 0);
            while at < row.len() {
                let place: &mut usize = &mut free[row[at].class.index()];
                cells[*place] = [state.0, row[at].to.0, if at < actions.len() { actions[at] } else { 0 }];
                (*place, at) = (*place + 1, at + 1);
            }
        }
        // Numbering by first appearance keeps classes in the order of their smallest symbols.
        let mut distinct: SliceInterner = SliceInterner::default();
        let label = |class: usize| {
            let (label, first): (u32, bool) = distinct.intern(cells[bounds[class]..bounds[class + 1]].as_flattened());
            (label, first.then_some(ClassId(label)))
        };
        let (labels, kept): (Vec<u32>, Vec<Option<ClassId>>) = (0..class_count).map(label).unzip();
        if distinct.count() < class_count {
            let old: Transitions = std::mem::take(self);
            self.copy(&old, &states[1..], &states, Some(&kept));
        }
        labels
    }
}
