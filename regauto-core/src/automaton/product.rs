//! Running several automata side by side, and the Boolean operations that follow from it.

use std::sync::Arc;

use super::dfa::Dfa;
use super::{Machine, StateId, Successors, WorkList};
use crate::alphabet::{Alphabet, ClassId, Partition, Side, Sides, SymbolSet};
use crate::error::{Error, Result};
use crate::limits::Budget;
use crate::util::{Gather, PushAll};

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
    let partitions: Vec<&Partition> = parts.iter().gather_map(|part| &*part.machine().partition);
    let partition: Arc<Partition> = Arc::new(Partition::common(alphabet, &partitions));
    let finer: Vec<Vec<Vec<ClassId>>> =
        parts.iter().map(|part| classes_read(part.machine(), &partition, budget)).gather::<Result<_>>()?;

    // A key lists states of the parts, which are numbered through from one part to the next.
    let (mut owners, mut offsets): (Vec<(usize, StateId)>, Vec<u32>) = Default::default();
    for (number, part) in parts.iter().enumerate() {
        offsets.push(owners.len() as u32);
        owners.push_all(part.machine().transitions.states().map(|state| (number, state)));
    }
    let is_viable = |key: &[u32]| {
        required == 0 || key.get(required - 1).is_some_and(|&last| owners[last as usize].0 == required - 1)
    };
    let mut successors: Successors = Successors::new(&vec![Side::Other; partition.class_count()]);
    let mut work: WorkList<Accepting> = WorkList::new(partition);
    for side in Side::ALL {
        let alive = parts.iter().zip(&offsets).filter(|(part, _)| part.start(side) != StateId::DEAD);
        let key: Vec<u32> = alive.gather_map(|(part, offset)| offset + part.start(side).0);
        work.add_start(if is_viable(&key) { &key } else { &[] });
    }
    while let Some(key) = work.take_next() {
        let (mut accepting, mut steps): (Accepting, usize) = (Vec::new(), 40);
        for member in key {
            let (number, state): (usize, StateId) = owners[member as usize];
            let (part, finer, offset): (&Machine<Sides>, &[Vec<ClassId>], u32) =
                (parts[number].machine(), &finer[number], offsets[number]);
            if part.verdicts[state.index()] != Sides::NONE {
                accepting.push((number, part.verdicts[state.index()]));
            }
            for edge in part.transitions.row(state) {
                steps += 15 * successors.add(&finer[edge.class.index()], None, offset + edge.to.0);
            }
        }
        successors.sort();
        successors.resolve(&mut |_, key| Ok((if is_viable(key) { work.state(key) } else { StateId::DEAD }, None)))?;
        budget.spend(steps + 20 * successors.write(&mut work.machine.transitions))?;
        work.complete(accepting, budget)?;
    }
    Ok(work.machine)
}

/// For each class that `part` reads, the classes of `finer` that it is made of. Leaving out the others keeps
/// thousands of parts with a letter each from costing their square.
fn classes_read(part: &Machine<Sides>, finer: &Partition, budget: &mut Budget) -> Result<Vec<Vec<ClassId>>> {
    let sets: Vec<SymbolSet> = part.partition.sets();
    let mut classes: Vec<Vec<ClassId>> = vec![Vec::new(); sets.len()];
    for state in part.transitions.states() {
        for edge in part.transitions.row(state) {
            if classes[edge.class.index()].is_empty() {
                classes[edge.class.index()] = finer.classes_of(&sets[edge.class.index()]);
                budget.spend(10 * classes[edge.class.index()].len())?;
            }
        }
    }
    Ok(classes)
}

/// The minimal automaton whose verdict is `combine` of the two operands' verdicts, as bits.
fn combined(left: &Dfa, right: &Dfa, required: usize, combine: fn(u8, u8) -> u8, budget: &mut Budget) -> Result<Dfa> {
    let verdict = |accepting: Accepting| {
        let mut bits: [u8; 2] = [0; 2];
        for (part, sides) in accepting {
            bits[part] = sides.0;
        }
        Sides(combine(bits[0], bits[1]))
    };
    Ok(Dfa::from_machine(zip(left.alphabet(), &[left, right], required, budget)?.map(verdict).minimized()))
}

/// The strings in both languages.
pub fn intersection(left: &Dfa, right: &Dfa, budget: &mut Budget) -> Result<Dfa> {
    combined(left, right, 2, |left, right| left & right, budget)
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
