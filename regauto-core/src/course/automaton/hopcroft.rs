//! Minimisation, with each partition on the way written down.

use super::bridge::{of_dfa, to_nfa};
use super::determinize::subsets;
use crate::alphabet::Sides;
use crate::automaton::subsets::{Subsets, determinize};
use crate::automaton::{Dfa, Machine, StateId, Transitions, hopcroft};
use crate::course::Worksheet;
use crate::course::print::set_of_names;
use crate::error::Result;
use crate::model::form::Automaton;

/// The minimal deterministic automaton, by Hopcroft's partition refinement, without a dead state.
///
/// States are numbered breadth first and by symbol, so equal languages give equal automata. A
/// nondeterministic operand goes through [`subsets`] first.
///
/// # Errors
/// If the automaton has outputs, or is over the budget for states once it is deterministic.
pub fn hopcroft(automaton: &Automaton, sheet: &mut Worksheet) -> Result<Automaton> {
    let source: Automaton = if automaton.is_deterministic() { automaton.clone() } else { subsets(automaton, sheet)? };
    // Each subset is one state, so this only drops the unreachable ones.
    let reachable: Subsets =
        determinize(&to_nfa(&source, sheet.alphabet)?, &mut sheet.budget(source.transitions().len()))?;
    let machine: &Machine<Sides> = reachable.dfa.machine();
    let states = || machine.transitions.states().skip(1);
    let accepts = |state: &StateId| reachable.dfa.accepts_at_end(*state);
    let incoming: Transitions = machine.transitions.incoming();
    let live: Vec<bool> = incoming.reachable(states().filter(accepts).collect());
    let colours: Vec<u32> =
        machine.transitions.states().map(|state| u32::from(live[state.index()]) + u32::from(accepts(&state))).collect();

    // The states of each block, the dead ones first.
    let blocks = |block_of: &[u32]| {
        let mut blocks: Vec<Vec<usize>> = vec![Vec::new(); block_of.len() + 2];
        states().for_each(|state| blocks[block_of[state.index()] as usize].push(reachable.members(state)[0].index()));
        blocks.iter_mut().for_each(|block| block.sort_unstable());
        blocks
    };
    let partition = |block_of: &[u32]| {
        let mut alive: Vec<Vec<usize>> =
            blocks(block_of).into_iter().skip(1).filter(|block| !block.is_empty()).collect();
        alive.sort();
        alive.iter().map(|block| set_of_names(&source, block)).collect::<Vec<String>>().join(" ")
    };
    sheet.heading("Hopcroft's minimisation");
    if sheet.is_recording() {
        let mut unreachable: Vec<bool> = vec![true; source.state_count()];
        blocks(&colours).concat().into_iter().for_each(|state| unreachable[state] = false);
        let unreachable: Vec<usize> = (0..source.state_count()).filter(|&state| unreachable[state]).collect();
        for (why, dropped) in [("unreachable", &unreachable), ("dead", &blocks(&colours)[0])] {
            dropped
                .first()
                .into_iter()
                .for_each(|_| sheet.note(|| format!("  {why}, so dropped: {}", set_of_names(&source, dropped))));
        }
    }
    sheet.note(|| format!("  partition 0, by acceptance: {}", partition(&colours)));
    let mut round: usize = 0;
    let mut observer = |block_of: &[u32]| {
        round += 1;
        sheet.note(|| format!("  partition {round}: {}", partition(block_of)));
    };
    let block_of: Vec<u32> =
        hopcroft::refine(&incoming, machine.partition.class_count(), &colours, Some(&mut observer));
    let minimal: Dfa = Dfa::from_machine(machine.quotient(&block_of).with_merged_classes());

    // States are already numbered breadth first, so the blocks get their numbers in the order they appear.
    let mut members: Vec<Vec<usize>> = blocks(&block_of);
    let in_order = states().map(|state| block_of[state.index()] as usize).filter(|&block| block != 0);
    let named = in_order.map(|block| std::mem::take(&mut members[block])).filter(|block| !block.is_empty());
    named
        .enumerate()
        .for_each(|(number, block)| sheet.note(|| format!("  q{number} = {}", set_of_names(&source, &block))));
    Ok(of_dfa(&minimal, "q"))
}
