//! The loop of every construction that finds the states of a deterministic automaton as it goes.
//!
//! A state is known by its key, a list of numbers, and the empty key is the dead state. States are
//! numbered as they are met and completed in that order.

use std::sync::Arc;

use super::{Machine, StateId};
use crate::alphabet::{ClassId, Partition};
use crate::error::Result;
use crate::limits::Budget;
use crate::util::SliceInterner;

/// A machine under construction.
#[derive(Debug)]
pub struct WorkList<V> {
    /// The states that are complete, and the edges so far of the one that was taken last.
    pub machine: Machine<V>,
    /// The key of every state that has been met.
    pub keys: SliceInterner,
}

impl<V: Default> WorkList<V> {
    /// A list with nothing to do.
    pub fn new(partition: Arc<Partition>) -> WorkList<V> {
        let mut keys: SliceInterner = SliceInterner::default();
        keys.intern(&[]);
        keys.take_next();
        WorkList { machine: Machine::new(partition), keys }
    }

    /// The state with this key, which joins the list if it is new.
    pub fn state(&mut self, key: &[u32]) -> StateId {
        StateId(self.keys.intern(key).0)
    }

    /// Makes the state with this key the next entry.
    pub fn add_start(&mut self, key: &[u32]) {
        self.machine.starts.push(StateId(self.keys.intern(key).0));
    }

    /// The key of the next state to complete.
    pub fn take_next(&mut self) -> Option<Vec<u32>> {
        self.keys.take_next().map(<[u32]>::to_vec)
    }

    /// Gives the state that was taken last an edge, on a higher class than its others.
    pub fn add_edge(&mut self, class: ClassId, key: &[u32]) {
        self.machine.transitions.add_edge(class, StateId(self.keys.intern(key).0), None);
    }

    /// Completes the state that was taken last, and checks how many have been met.
    pub fn complete(&mut self, verdict: V, budget: &Budget) -> Result<()> {
        self.machine.verdicts.push(verdict);
        self.machine.transitions.end_row();
        budget.check_states(self.keys.count() - 1)
    }
}
