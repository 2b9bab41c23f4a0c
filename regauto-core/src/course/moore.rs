//! From a transducer to a Moore machine: a state is split by the outputs of the edges that enter it.

use std::sync::Arc;

use super::automaton::remove_epsilon;
use super::print::{check_listed, one_by_one, shown_word};
use super::worksheet::Worksheet;
use crate::alphabet::{Alphabet, Symbol, SymbolSet};
use crate::error::Result;
use crate::limits::Budget;
use crate::model::form::{Automaton, Letter, Moore};
use crate::util::Interner;

/// A state of the transducer, and what was written on the way into it.
type Entered = (usize, Vec<Symbol>);

/// The Moore machine with the same translation. An automaton without outputs counts as copying its input.
///
/// # Errors
/// If the machine, which has an edge for each symbol, is over a limit.
pub fn moore(transducer: &Automaton, sheet: &mut Worksheet) -> Result<Moore> {
    let (alphabet, source): (Alphabet, Automaton) =
        (sheet.alphabet, remove_epsilon(&transducer.clone().translating(), sheet)?);
    let size = |letter: &Letter| letter.reads().map_or(1, SymbolSet::len);
    check_listed(source.transitions().iter().map(|edge| size(&edge.letter)).sum(), "a Moore machine")?;
    let mut leaving: Vec<Vec<(Option<SymbolSet>, Entered)>> = vec![Vec::new(); source.state_count()];
    for edge in source.transitions() {
        for Letter { reads, writes } in one_by_one(&edge.letter, alphabet) {
            let before: Vec<Symbol> = Arc::unwrap_or_clone(writes.unwrap_or_default()).before;
            leaving[edge.from].push((reads, (edge.to, before)));
        }
    }
    let mut states: Interner<Entered> = Interner::default();
    for start in source.starts() {
        // A start that only writes is what the first output of a Moore machine becomes.
        match &leaving[start][..] {
            [(None, next)] if !source.accepting[start] => states.intern(next),
            _ => states.intern(&(start, Vec::new())),
        };
    }
    let (starts, budget): (usize, Budget) = (states.values().len(), sheet.budget(source.transitions().len()));
    let mut edges: Vec<(usize, Letter, usize)> = Vec::new();
    while let Some(entered) = states.take_next() {
        let from: usize = states.intern(&entered) as usize;
        for (reads, next) in &leaving[entered.0] {
            edges.push((from, Letter { reads: reads.clone(), writes: None }, states.intern(next) as usize));
        }
        check_listed(edges.len(), "a Moore machine")?;
        budget.check_states(states.values().len())?;
    }

    sheet.heading("A state for each state and each output that enters it");
    let mut copies: Vec<usize> = vec![0; source.state_count()];
    states.values().iter().for_each(|(state, _)| copies[*state] += 1);
    let mut automaton: Automaton = Automaton::new();
    let mut named: Vec<usize> = vec![0; source.state_count()];
    for (number, (state, output)) in states.values().iter().enumerate() {
        let old: &str = &source.names[*state];
        let name: String = if copies[*state] == 1 { old.to_owned() } else { format!("{old}_{}", named[*state]) };
        named[*state] += 1;
        sheet.note(|| format!("  {name}: {old}, writing {}", shown_word(output, alphabet)));
        automaton.add_state(&name);
        (automaton.starting[number], automaton.accepting[number]) = (number < starts, source.accepting[*state]);
    }
    edges.into_iter().for_each(|(from, letter, to)| automaton.add_transition(from, letter, to));
    Ok(Moore { automaton, outputs: states.values().iter().map(|(_, output)| output.clone()).collect() })
}
