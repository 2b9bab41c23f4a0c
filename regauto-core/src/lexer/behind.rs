//! What a token's start can tell of the input before it: the last side, and every `after`.

use std::sync::Arc;

use crate::alphabet::{ClassId, Partition, Side, Sides};
use crate::automaton::product::Accepting;
use crate::automaton::{Edge, Machine, StateId};
use crate::error::Result;
use crate::limits::Budget;
use crate::util::Interner;

/// The situation at a position.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Situation {
    /// The side of the symbol before it.
    pub side: Side,
    /// The automata of `after` that accept there.
    accepting: Accepting,
}

impl Situation {
    /// Whether the automaton with this number accepts, if `next` follows.
    pub fn holds(&self, automaton: usize, next: Side) -> bool {
        let sides: Option<&(usize, Sides)> = self.accepting.iter().find(|(number, _)| *number == automaton);
        sides.is_some_and(|(_, sides)| sides.contains(next))
    }
}

/// The machine that is in the right situation after any input, given the product of the automata
/// of `after` and the side of each class of `partition`. It has no edge to the dead state.
pub(super) fn situations(
    product: Machine<Accepting>,
    partition: &Arc<Partition>,
    sides: &[Side],
    budget: &mut Budget,
) -> Result<Machine<Option<Situation>>> {
    let product: Machine<Accepting> = product.refined(partition.clone());
    let mut keys: Interner<(StateId, Side)> = Interner::default();
    let mut machine: Machine<Option<Situation>> = Machine::new(partition.clone());
    machine.starts.push(StateId(keys.intern(&(product.starts[Side::Edge as usize], Side::Edge)) + 1));
    while let Some(&(state, side)) = keys.values().get(machine.verdicts.len() - 1) {
        budget.spend(100 * sides.len())?;
        budget.check_states(keys.values().len())?;
        let edge = |class: ClassId| {
            let key: (StateId, Side) = (product.transitions.next(state, class), sides[class.index()]);
            Edge { class, to: StateId(keys.intern(&key) + 1) }
        };
        let row: Vec<Edge> = partition.classes().map(edge).collect();
        machine.push(Some(Situation { side, accepting: product.verdicts[state.index()].clone() }), &row);
    }
    Ok(machine)
}
