//! The deterministic automaton that every later stage shares, whatever its states decide.

use std::sync::Arc;

use super::{Edge, StateId, Transitions};
use crate::alphabet::Partition;
use crate::util::{Gather, PushAll};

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
        Machine { partition, starts, verdicts: verdicts.into_iter().gather_map(verdict), transitions }
    }

    /// The same machine over `finer`, a partition that refines its own. It must have no actions.
    #[must_use]
    pub fn refined(self, finer: Arc<Partition>) -> Machine<V> {
        if finer == self.partition {
            return self;
        }
        Machine { transitions: self.transitions.refined(&self.partition, &finer), partition: finer, ..self }
    }

    /// Adds the states and entries of `part`, whose partition this one refines, and returns the
    /// new number of each of its states.
    pub fn append(&mut self, part: Machine<V>) -> Vec<StateId> {
        let part: Machine<V> = part.refined(self.partition.clone());
        let states: Vec<StateId> = part.transitions.states().gather();
        let mut numbers: Vec<StateId> = (self.verdicts.len() - 1..).take(states.len()).gather_map(StateId::new);
        numbers[StateId::DEAD.index()] = StateId::DEAD;
        self.transitions.copy(&part.transitions, &states[1..], &numbers, None);
        self.starts.push_all(part.starts.iter().map(|start| numbers[start.index()]));
        self.verdicts.push_all(part.verdicts.into_iter().skip(1));
        numbers
    }
}

impl<V: Clone> Machine<V> {
    /// The same machine with its states in `order`, which begins with the dead one, and the new
    /// number of each old state. One that is left out becomes dead.
    pub fn permuted(&self, order: &[StateId]) -> (Machine<V>, Vec<StateId>) {
        let mut numbers: Vec<StateId> = vec![StateId::DEAD; self.verdicts.len()];
        for (number, old) in order.iter().enumerate() {
            numbers[old.index()] = StateId::new(number);
        }
        (self.renumbered(order, &numbers), numbers)
    }

    /// The machine of the states in `order`, where what led to an old state leads to its number.
    pub(super) fn renumbered(&self, order: &[StateId], numbers: &[StateId]) -> Machine<V> {
        let mut transitions: Transitions = Transitions::default();
        transitions.copy(&self.transitions, &order[1..], numbers, None);
        let starts: Vec<StateId> = self.starts.iter().gather_map(|start| numbers[start.index()]);
        let verdicts: Vec<V> = order.iter().gather_map(|state| self.verdicts[state.index()].clone());
        Machine { partition: self.partition.clone(), starts, verdicts, transitions }
    }
}
