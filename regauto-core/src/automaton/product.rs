//! Running several automata side by side, and the Boolean operations that follow from it.

use std::sync::Arc;

use super::dfa::Dfa;
use super::machine::{Edge, Machine, StateId};
use crate::alphabet::{Alphabet, ClassId, Partition, Side, Sides};
use crate::error::{Error, Result};
use crate::limits::Budget;
use crate::util::{Ordered, SliceInterner};

/// The parts that accept in one state of a product, ascending, each with the sides it accepts before.
pub type Accepting = Vec<(usize, Sides)>;

/// The product of `parts`, with an entry for each side.
///
/// A state lists only the parts that are still alive, so hundreds of keywords cost little. It is
/// dead once any of the first `required` parts is.
pub fn zip(alphabet: Alphabet, parts: &[&Dfa], required: usize, budget: &mut Budget) -> Result<Machine<Accepting>> {
    if parts.iter().any(|part| part.alphabet() != alphabet) {
        return Err(Error::invalid("an automaton over bytes cannot be combined with one over characters"));
    }
    let partitions: Vec<&Partition> = parts.iter().map(|part| &*part.machine().partition).collect();
    let partition: Arc<Partition> = Arc::new(Partition::common(alphabet, &partitions));
    budget.spend(10 * parts.len() * partition.class_count())?;
    let finer: Vec<Vec<Vec<ClassId>>> = partitions.iter().map(|own| own.split_by(&partition)).collect();

    // A key alternates the number of a part and its state.
    let mut keys: SliceInterner = SliceInterner::default();
    keys.intern(&[]);
    let state_of = |keys: &mut SliceInterner, key: &[u32]| {
        let viable: bool = required == 0 || key.get(2 * required - 2) == Some(&(required as u32 - 1));
        if viable { StateId(keys.intern(key).0) } else { StateId::DEAD }
    };
    let mut targets: Vec<Vec<u32>> = vec![Vec::new(); partition.class_count()];
    let mut machine: Machine<Accepting> = Machine::new(partition);
    for side in Side::ALL {
        let alive = (0..).zip(parts).map(|(number, part)| [number, part.start(side).0]).filter(|pair| pair[1] != 0);
        machine.starts.push(state_of(&mut keys, &alive.flatten().collect::<Vec<u32>>()));
    }
    while machine.verdicts.len() < keys.count() {
        let mut accepting: Accepting = Vec::new();
        let mut classes: Vec<ClassId> = Vec::new();
        for pair in keys.get(machine.verdicts.len()).chunks_exact(2) {
            let (number, state): (usize, StateId) = (pair[0] as usize, StateId(pair[1]));
            let part: &Machine<Sides> = parts[number].machine();
            if part.verdicts[state.index()] != Sides::NONE {
                accepting.push((number, part.verdicts[state.index()]));
            }
            for edge in part.transitions.row(state) {
                let split: &[ClassId] = &finer[number][edge.class.index()];
                budget.spend(15 * split.len())?;
                for &class in split {
                    let key: &mut Vec<u32> = &mut targets[class.index()];
                    if key.is_empty() {
                        classes.push(class);
                    }
                    key.extend_from_slice(&[pair[0], edge.to.0]);
                }
            }
        }
        classes.order_by_key(|class| class.0);
        let mut row: Vec<Edge> = Vec::with_capacity(classes.len());
        for class in classes {
            let to: StateId = state_of(&mut keys, &targets[class.index()]);
            targets[class.index()].clear();
            if to != StateId::DEAD {
                row.push(Edge { class, to });
            }
        }
        machine.push(accepting, &row);
        budget.spend(40 + 20 * row.len())?;
        budget.check_states(keys.count() - 1)?;
    }
    Ok(machine)
}

/// The minimal automaton whose verdict is `combine` of the two operands' verdicts, as bits.
fn combined(left: &Dfa, right: &Dfa, required: usize, combine: fn(u8, u8) -> u8, budget: &mut Budget) -> Result<Dfa> {
    let verdict = |accepting: Accepting| {
        let mut bits: [u8; 2] = [0; 2];
        accepting.into_iter().for_each(|(part, sides)| bits[part] = sides.0);
        Sides(combine(bits[0], bits[1]))
    };
    Ok(Dfa::from_machine(zip(left.alphabet(), &[left, right], required, budget)?.map(verdict).minimized()))
}

/// The strings in both languages.
pub fn intersection(left: &Dfa, right: &Dfa, budget: &mut Budget) -> Result<Dfa> {
    combined(left, right, 2, |left, right| left & right, budget)
}

/// The strings in either language.
pub fn union(left: &Dfa, right: &Dfa, budget: &mut Budget) -> Result<Dfa> {
    combined(left, right, 0, |left, right| left | right, budget)
}

/// The strings in `left` and not in `right`.
pub fn difference(left: &Dfa, right: &Dfa, budget: &mut Budget) -> Result<Dfa> {
    combined(left, right, 1, |left, right| left & !right, budget)
}

/// The strings in exactly one of the languages.
pub fn symmetric_difference(left: &Dfa, right: &Dfa, budget: &mut Budget) -> Result<Dfa> {
    combined(left, right, 0, |left, right| left ^ right, budget)
}

/// The strings over the whole alphabet that are not in the language.
pub fn complement(dfa: &Dfa, budget: &mut Budget) -> Result<Dfa> {
    difference(&Dfa::universal(dfa.alphabet()), dfa, budget)
}
