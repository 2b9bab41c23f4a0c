//! The tagged DFA (Laurikari; Trofimovich): a DFA whose edges also move offsets between registers.
//!
//! A state is the ordered list of threads alive at a position, with the register that holds each
//! slot of each. Tags are applied only once the next symbol is known, so a loop such as `([^;]*);`
//! writes nothing until it is left. If no state has two threads the pattern is one-pass: each slot
//! has one register, and nothing is ever copied.

mod coded;
mod determinize;
mod liveness;
mod paths;
mod registers;
mod runs;
mod tables;

use std::sync::Arc;

use registers::Assignment;
pub use tables::write_tagged;

use super::neighbours::NEIGHBOURS;
use super::nfa::PriorityNfa;
use crate::alphabet::{Alphabet, ClassId, Partition};
use crate::automaton::{Edge, Machine, StateId};
use crate::error::Result;
use crate::limits::Budget;
use crate::util::{SliceInterner, typed_id};

typed_id! {
    /// One of the distinct lists of assignments.
    EffectId
}

impl EffectId {
    /// The empty list.
    const NONE: EffectId = EffectId::new(0);
}

/// An edge, with what it does to the registers before its symbol is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Move {
    class: ClassId,
    to: StateId,
    effect: EffectId,
}

/// What happens at one position.
#[derive(Clone, Debug, Default)]
pub struct State {
    /// For each neighbour that may come next: what completes the slots, if a match ends here.
    endings: [Option<EffectId>; NEIGHBOURS],
    /// Ascending by class.
    moves: Vec<Move>,
}

/// Finds the groups of the match that begins where it is started.
#[derive(Clone, Debug)]
pub struct TaggedDfa {
    partition: Arc<Partition>,
    /// The first state, for each neighbour that may come before.
    starts: Vec<StateId>,
    /// The dead state, then the others in an order in which most edges lead onwards.
    pub states: Vec<State>,
    effects: Vec<Vec<Assignment>>,
    /// How many registers there are. Those of the slots come first, then one for the position.
    pub registers: usize,
    /// Whether no state has two threads.
    pub one_pass: bool,
}

impl TaggedDfa {
    /// The minimal tagged DFA of `nfa`, for haystacks of `haystack`.
    pub fn new(nfa: &PriorityNfa, haystack: Alphabet, budget: &mut Budget) -> Result<TaggedDfa> {
        Ok(determinize::automaton(nfa, haystack, budget)?.minimized())
    }

    /// States are merged if they have the same effects on all input.
    fn minimized(self) -> TaggedDfa {
        let mut behaviours: SliceInterner = SliceInterner::default();
        let mut examples: Vec<&State> = Vec::new();
        let mut machine: Machine<u32> = Machine::new(self.partition.clone());
        for (number, state) in self.states.iter().enumerate() {
            let mut behaviour: Vec<u32> = state.endings.map(|ending| ending.map_or(0, |effect| effect.0 + 1)).to_vec();
            state.moves.iter().for_each(|step| behaviour.extend([step.class.0, step.effect.0]));
            let (verdict, new): (u32, bool) = behaviours.intern(&behaviour);
            examples.extend(new.then_some(state));
            if number > 0 {
                let row: Vec<Edge> = state.moves.iter().map(|step| Edge { class: step.class, to: step.to }).collect();
                machine.push(verdict, &row);
            }
        }
        machine.starts = self.starts.clone();
        let machine: Machine<u32> = machine.minimized_states();

        let order: Vec<StateId> = onward_order(&machine);
        let mut numbers: Vec<StateId> = vec![StateId::DEAD; machine.verdicts.len()];
        order.iter().enumerate().for_each(|(number, old)| numbers[old.index()] = StateId::new(number));
        let rebuilt = |&old: &StateId| {
            let example: &State = examples[machine.verdicts[old.index()] as usize];
            let mut known = example.moves.iter();
            let with_effect = |edge: &Edge| {
                known.find(|step| step.class == edge.class).map(|step| Move { to: numbers[edge.to.index()], ..*step })
            };
            State {
                endings: example.endings,
                moves: machine.transitions.row(old).iter().filter_map(with_effect).collect(),
            }
        };
        let states: Vec<State> = order.iter().map(rebuilt).collect();
        TaggedDfa { starts: machine.starts.iter().map(|old| numbers[old.index()]).collect(), states, ..self }
    }
}

/// The dead state, then the others in reverse postorder: only an edge that closes a loop leads back.
fn onward_order(machine: &Machine<u32>) -> Vec<StateId> {
    let mut seen: Vec<bool> = vec![false; machine.verdicts.len()];
    seen[StateId::DEAD.index()] = true;
    let mut finished: Vec<StateId> = Vec::new();
    let mut path: Vec<(StateId, &[Edge])> = Vec::new();
    for &start in &machine.starts {
        if !std::mem::replace(&mut seen[start.index()], true) {
            path.push((start, machine.transitions.row(start)));
        }
        while let Some((state, edges)) = path.pop() {
            let [edge, rest @ ..] = edges else {
                finished.push(state);
                continue;
            };
            path.push((state, rest));
            if !std::mem::replace(&mut seen[edge.to.index()], true) {
                path.push((edge.to, machine.transitions.row(edge.to)));
            }
        }
    }
    finished.push(StateId::DEAD);
    finished.reverse();
    finished
}
