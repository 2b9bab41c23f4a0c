//! `before` contexts as promises about the rest of the input.
//!
//! A promise is a state of the automaton of all the texts that may follow. It is made when a rule
//! is applied or passed over, moves along with the input, and ends kept or broken.

use crate::alphabet::{ClassId, Side, Sides, Symbol};
use crate::automaton::{Dfa, StateId};
use crate::error::Result;
use crate::limits::Budget;
use crate::util::{FastMap, Interner};

/// No text keeps it.
const BROKEN: u32 = 0;
/// Every text keeps it.
const KEPT: u32 = 1;

/// The states of several automata under one numbering.
pub(super) struct Promises {
    class_count: usize,
    next: Vec<u32>,
    /// The sides before which the text may end.
    verdicts: Vec<Sides>,
    /// For each automaton, its promise after each side.
    starts: Vec<[u32; Side::COUNT]>,
    compatible: FastMap<Vec<u32>, bool>,
}

impl Promises {
    /// The promises of `automata`, over the classes that have these `representatives`.
    pub fn new(automata: &[Dfa], representatives: &[Symbol], budget: &mut Budget) -> Result<Promises> {
        let class_count: usize = representatives.len();
        let mut promises: Promises = Promises {
            class_count,
            next: [vec![BROKEN; class_count], vec![KEPT; class_count]].concat(),
            verdicts: vec![Sides::NONE, Sides::ALL],
            starts: Vec::new(),
            compatible: FastMap::default(),
        };
        for dfa in automata {
            budget.spend(20 * class_count * dfa.state_count())?;
            let machine = dfa.machine();
            let first: u32 = promises.verdicts.len() as u32;
            let promise_of = |state: StateId| {
                let row = machine.transitions.row(state);
                let stays: bool =
                    row.len() == machine.partition.class_count() && row.iter().all(|edge| edge.to == state);
                match state {
                    StateId::DEAD => BROKEN,
                    _ if stays && machine.verdicts[state.index()] == Sides::ALL => KEPT,
                    _ => first + state.0,
                }
            };
            let numbers: Vec<u32> = machine.transitions.states().map(promise_of).collect();
            let own: Vec<ClassId> = representatives.iter().map(|&symbol| machine.partition.class_of(symbol)).collect();
            for state in machine.transitions.states() {
                promises.next.extend(own.iter().map(|&class| numbers[machine.transitions.next(state, class).index()]));
            }
            promises.verdicts.extend(&machine.verdicts);
            promises.starts.push(Side::ALL.map(|side| numbers[dfa.start(side).index()]));
        }
        Ok(promises)
    }

    /// Adds to `open` the promise that the rest is in `automaton`. False if it is already broken.
    pub fn make(&self, open: &mut Vec<u32>, automaton: usize, before: Side) -> bool {
        add(open, self.starts[automaton][before as usize])
    }

    /// What is left of `open` after a symbol of `class`, unless that breaks one.
    pub fn after(&self, open: &[u32], class: usize) -> Option<Vec<u32>> {
        let mut left: Vec<u32> = Vec::new();
        open.iter()
            .all(|&promise| add(&mut left, self.next[promise as usize * self.class_count + class]))
            .then_some(left)
    }

    /// The sides before which the text may end with all of `open` kept.
    pub fn ends(&self, open: &[u32]) -> Sides {
        Sides(open.iter().fold(Sides::ALL.0, |sides, &promise| sides & self.verdicts[promise as usize].0))
    }

    /// Whether some text keeps all of `open`. Without this test each position of a long context
    /// would double the states, nearly all of them contradictory.
    pub fn are_compatible(&mut self, open: &[u32], budget: &mut Budget) -> Result<bool> {
        if open.len() < 2 {
            return Ok(true);
        }
        let mut reached: Interner<Vec<u32>> = Interner::default();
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
            budget.spend(self.class_count * (30 + 10 * set.len()))?;
            (0..self.class_count)
                .filter_map(|class| self.after(&set, class))
                .for_each(|left| _ = reached.intern(&left));
        }
        self.compatible.extend(reached.values().iter().map(|set| (set.clone(), false)));
        Ok(false)
    }
}

fn add(open: &mut Vec<u32>, promise: u32) -> bool {
    if promise > KEPT
        && let Err(place) = open.binary_search(&promise)
    {
        open.insert(place, promise);
    }
    promise != BROKEN
}
