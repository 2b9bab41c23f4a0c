//! ε-removal and the subset construction.

use super::bridge::{of_dfa, to_nfa};
use crate::automaton::StateId;
use crate::automaton::subsets::{Subsets, determinize};
use crate::course::Worksheet;
use crate::course::print::{set_of_names, shown_table};
use crate::error::Result;
use crate::limits::Budget;
use crate::model::form::{Automaton, Transition};
use crate::util::FastSet;

/// The automaton without ε-edges: each state takes over the edges and the verdict of its ε-closure.
///
/// States that no start reaches any more are left out. An edge that reads nothing and writes something stays.
///
/// # Errors
/// If the closures take too many steps.
pub fn remove_epsilon(automaton: &Automaton, sheet: &mut Worksheet) -> Result<Automaton> {
    if !automaton.transitions().iter().any(|edge| edge.letter.is_silent()) {
        return Ok(automaton.clone());
    }
    let count: usize = automaton.state_count();
    let mut budget: Budget = sheet.budget(count);
    let mut leaving: Vec<Vec<&Transition>> = vec![Vec::new(); count];
    automaton.transitions().iter().for_each(|edge| leaving[edge.from].push(edge));
    sheet.heading("ε-removal");

    let mut edges: Vec<Transition> = Vec::new();
    let (mut reached, mut accepts): (Vec<bool>, Vec<bool>) = (automaton.starting.clone(), vec![false; count]);
    let mut in_closure_of: Vec<usize> = vec![usize::MAX; count];
    let mut queue: std::collections::VecDeque<usize> = automaton.starts().into();
    while let Some(from) = queue.pop_front() {
        let (mut closure, mut visited): (Vec<usize>, usize) = (vec![from], 0);
        let mut seen: FastSet<(&_, usize)> = FastSet::default();
        in_closure_of[from] = from;
        while let Some(&member) = closure.get(visited) {
            visited += 1;
            accepts[from] |= automaton.accepting[member];
            for &edge in &leaving[member] {
                budget.spend(if edge.letter.is_silent() { 10 } else { 60 })?;
                if edge.letter.is_silent() {
                    closure.extend((std::mem::replace(&mut in_closure_of[edge.to], from) != from).then_some(edge.to));
                } else if seen.insert((&edge.letter, edge.to)) {
                    edges.push(Transition { from, ..edge.clone() });
                    queue.extend((!std::mem::replace(&mut reached[edge.to], true)).then_some(edge.to));
                }
            }
        }
        closure.sort_unstable();
        sheet.note(|| format!("  ε-closure({}) = {}", automaton.names[from], set_of_names(automaton, &closure)));
    }

    let mut result: Automaton = Automaton::new();
    let mut numbers: Vec<usize> = vec![0; count];
    for state in (0..count).filter(|&state| reached[state]) {
        numbers[state] = result.add_state(&automaton.names[state]);
        result.starting[numbers[state]] = automaton.starting[state];
        result.accepting[numbers[state]] = accepts[state];
    }
    edges.into_iter().for_each(|edge| result.add_transition(numbers[edge.from], edge.letter, numbers[edge.to]));
    let alphabet = sheet.alphabet;
    sheet.note(|| shown_table(&result, result.names(), alphabet));
    Ok(result)
}

/// A deterministic automaton whose states are the reachable sets of states, after [`remove_epsilon`].
///
/// The empty set is left out, so a missing edge rejects.
///
/// # Errors
/// If the automaton has outputs, or the result is over the budget for states.
pub fn subsets(automaton: &Automaton, sheet: &mut Worksheet) -> Result<Automaton> {
    let (alphabet, source) = (sheet.alphabet, remove_epsilon(automaton, sheet)?);
    let found: Subsets = determinize(&to_nfa(&source, alphabet)?, &mut sheet.budget(source.transitions().len()))?;
    let result: Automaton = of_dfa(&found.dfa, "d");
    let members = |state: usize| {
        let listed = (state < found.dfa.state_count()).then(|| found.members(StateId::new(state + 1)));
        set_of_names(&source, &listed.unwrap_or_default().iter().map(|member| member.index()).collect::<Vec<usize>>())
    };
    sheet.heading("Subset construction");
    sheet.note(|| shown_table(&result, &(0..result.state_count()).map(members).collect::<Vec<String>>(), alphabet));
    (0..result.state_count())
        .for_each(|state| sheet.note(|| format!("  {} = {}", result.names[state], members(state))));
    Ok(result)
}
