//! The tagged DFA (Laurikari; Trofimovich): a DFA whose edges also move offsets between registers.
//!
//! A state is the ordered list of threads alive at a position, with the register that holds each
//! slot of each. Tags are applied only once the next symbol is known, so a loop such as `([^;]*);`
//! writes nothing until it is left. If no state has two threads the pattern is one-pass: each slot
//! has one register, and nothing is ever copied.

mod closure;
#[cfg(feature = "regex")]
mod code;
mod determinize;
mod liveness;
#[cfg(feature = "regex")]
mod loops;
mod registers;
#[cfg(feature = "regex")]
pub(crate) mod tables;

#[cfg(feature = "regex")]
pub(crate) use code::Purpose;
pub(super) use determinize::untagged;
use registers::Assignment;

use super::PriorityNfa;
use super::neighbours::NEIGHBOURS;
use crate::alphabet::{Alphabet, ClassId};
#[cfg(feature = "regex")]
use crate::alphabet::{Side, Sides};
use crate::automaton::{Edge, Machine, StateId};
use crate::error::Result;
use crate::limits::Budget;
use crate::util::typed_id;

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

/// For each neighbour that may come next: what completes the slots, if a match ends here.
pub type Endings = [Option<EffectId>; NEIGHBOURS];

/// Finds the groups of the match that begins where it is started.
#[derive(Clone, Debug)]
pub struct TaggedDfa {
    /// It has an entry for each neighbour that may come before, and the action of an edge is an
    /// [`EffectId`]. The states are in an order in which most edges lead onwards.
    pub machine: Machine<Endings>,
    effects: Vec<Vec<Assignment>>,
    /// How many registers there are. Those of the slots come first, then one for the position.
    pub registers: usize,
    /// Whether no state has two threads.
    pub one_pass: bool,
}

impl TaggedDfa {
    /// The minimal tagged DFA of `nfa`, for haystacks of `haystack`.
    pub fn new(nfa: &PriorityNfa, haystack: Alphabet, budget: &mut Budget) -> Result<TaggedDfa> {
        let dfa: TaggedDfa = determinize::tagged(nfa, haystack, budget)?;
        // It must die where the forward DFA does, since that decides whether a search needs a failure memo.
        let minimal: Machine<Endings> = dfa.machine.trimmed().minimized_states();
        Ok(TaggedDfa { machine: minimal.permuted(&onward_order(&minimal)).0, ..dfa })
    }

    /// The automaton without groups that has the states of `machine`, and if `earliest` stops at the first end of a match.
    /// Each class lies on one of the `sides`.
    #[cfg(feature = "regex")]
    pub(crate) fn without_groups(machine: &Machine<Sides>, sides: &[Side], earliest: bool) -> TaggedDfa {
        let mut own: Machine<Endings> = Machine::new(machine.partition.clone());
        for state in machine.transitions.states().skip(1) {
            let verdict: Sides = machine.verdicts[state.index()];
            let goes_on = |edge: &&Edge| !(earliest && verdict.contains(sides[edge.class.index()]));
            for edge in machine.transitions.row(state).iter().filter(goes_on) {
                own.transitions.add_edge(edge.class, edge.to, Some(EffectId::NONE.0));
            }
            own.transitions.end_row();
            let side = |neighbour: usize| Side::ALL.get(neighbour).copied().unwrap_or(Side::Other);
            own.verdicts.push(std::array::from_fn(|after| verdict.contains(side(after)).then_some(EffectId::NONE)));
        }
        own.starts.clone_from(&machine.starts);
        TaggedDfa { machine: own, effects: vec![Vec::new()], registers: 0, one_pass: true }
    }

    /// How many states there are, the dead one included.
    pub fn state_count(&self) -> usize {
        self.machine.verdicts.len()
    }

    /// The edges that leave `state`, ascending by class.
    fn moves(&self, state: StateId) -> impl Iterator<Item = Move> {
        let (row, effects) = (self.machine.transitions.row(state), self.machine.transitions.actions(state));
        (0..row.len()).map(move |at| Move { class: row[at].class, to: row[at].to, effect: EffectId(effects[at]) })
    }
}

/// The dead state, then the others in reverse postorder: only an edge that closes a loop leads back.
fn onward_order(machine: &Machine<Endings>) -> Vec<StateId> {
    let seen: &mut [bool] = &mut vec![false; machine.verdicts.len()];
    seen[StateId::DEAD.index()] = true;
    let mut finished: Vec<StateId> = Vec::new();
    let mut path: Vec<(StateId, &[Edge])> = Vec::new();
    for &start in &machine.starts {
        if !std::mem::replace(&mut seen[start.index()], true) {
            path.push((start, machine.transitions.row(start)));
        }
        while let Some((state, mut edges)) = path.pop() {
            while let [edge, rest @ ..] = edges
                && seen[edge.to.index()]
            {
                edges = rest;
            }
            if let [edge, rest @ ..] = edges {
                seen[edge.to.index()] = true;
                path.extend_from_slice(&[(state, rest), (edge.to, machine.transitions.row(edge.to))]);
            } else {
                finished.push(state);
            }
        }
    }
    finished.push(StateId::DEAD);
    finished.reverse();
    finished
}
