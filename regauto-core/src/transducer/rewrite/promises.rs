//! `before` contexts as promises about the rest of the input.
//!
//! A promise is a state of the automaton of all the texts that may follow. It is made when a rule
//! is applied or passed over, moves along with the input, and ends kept or broken.

use crate::alphabet::{ClassId, Side, Sides};
use crate::automaton::{Edge, Machine, StateId};
use crate::error::Result;
use crate::limits::Budget;
use crate::util::{FastMap, Gather, Interner, insert_sorted};

pub(super) struct Promises {
    /// The machine ahead. Its dead state is the promise that no text keeps.
    ahead: Machine<Sides>,
    /// For each state, whether every text keeps it.
    kept: Box<[bool]>,
    compatible: FastMap<Vec<StateId>, bool>,
}

impl Promises {
    pub fn new(ahead: Machine<Sides>) -> Promises {
        let is_kept = |state: StateId| {
            let row: &[Edge] = ahead.transitions.row(state);
            let stays: bool = row.len() == ahead.partition.class_count() && row.iter().all(|edge| edge.to == state);
            stays && ahead.verdicts[state.index()] == Sides::ALL
        };
        Promises {
            kept: ahead.transitions.states().map(is_kept).gather::<Vec<_>>().into(),
            ahead,
            compatible: FastMap::default(),
        }
    }

    /// Adds to `open` the promise that the rest is in `automaton`. False if it is already broken.
    pub fn make(&self, open: &mut Vec<StateId>, automaton: usize, before: Side) -> bool {
        self.add(open, self.ahead.starts[automaton * Side::COUNT + before as usize])
    }

    /// What is left of `open` after a symbol of `class`, unless that breaks one.
    pub fn after(&self, open: &[StateId], class: ClassId) -> Option<Vec<StateId>> {
        let mut left: Vec<StateId> = Vec::new();
        open.iter().all(|&promise| self.add(&mut left, self.ahead.transitions.next(promise, class))).then_some(left)
    }

    fn add(&self, open: &mut Vec<StateId>, promise: StateId) -> bool {
        insert_sorted(open, Some(promise).filter(|_| promise != StateId::DEAD && !self.kept[promise.index()]));
        promise != StateId::DEAD
    }

    /// The sides before which the text may end with all of `open` kept.
    pub fn ends(&self, open: &[StateId]) -> Sides {
        Sides(open.iter().fold(Sides::ALL.0, |sides, promise| sides & self.ahead.verdicts[promise.index()].0))
    }

    /// Whether some text keeps all of `open`. Without this test each position of a long context
    /// would double the states, nearly all of them contradictory.
    pub fn are_compatible(&mut self, open: &[StateId], budget: &mut Budget) -> Result<bool> {
        if open.len() < 2 {
            return Ok(true);
        }
        let mut reached: Interner<Vec<StateId>> = Interner::default();
        reached.intern(&open.to_vec());
        while let Some(set) = reached.take_next() {
            match self.compatible.get(&set) {
                Some(false) => continue,
                None if set.len() > 1 && self.ends(&set) == Sides::NONE => {}
                _ => {
                    self.compatible.insert(open.to_vec(), true);
                    return Ok(true);
                }
            }
            budget.spend(self.ahead.partition.class_count() * (30 + 10 * set.len()))?;
            let lefts = self.ahead.partition.classes().filter_map(|class| self.after(&set, class));
            for left in lefts {
                reached.intern(&left);
            }
        }
        for set in reached.values() {
            self.compatible.insert(set.clone(), false);
        }
        Ok(false)
    }
}
