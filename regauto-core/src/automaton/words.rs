//! The minimal automaton of a word list, built directly (Daciuk, Mihov, Watson and Watson).
//!
//! With the words in order, a state is final once the next word leaves its branch, and can then be
//! replaced by an equal state met earlier. The trie never exists as a whole.

use std::sync::Arc;

use super::dfa::Dfa;
use super::{Edge, Machine, StateId};
use crate::alphabet::{Alphabet, Partition, Side, Sides, Symbol, SymbolSet};
use crate::error::Result;
use crate::limits::Budget;
use crate::util::{Gather, Ordered, PushAll, SliceInterner, shared_prefix};

/// The canonical minimal automaton that accepts exactly `words`.
pub fn minimal_dfa(alphabet: Alphabet, mut words: Vec<&[Symbol]>, budget: &mut Budget) -> Result<Dfa> {
    words.order_by(|one, other| {
        let shared: usize = shared_prefix(one, other);
        one.get(shared).cmp(&other.get(shared))
    });

    // A row is an accepting flag, then pairs of symbol and target. Row zero is the dead state.
    let mut rows: SliceInterner = SliceInterner::default();
    rows.intern(&[0]);
    // The unfinished rows along the latest word, end to end, and where each begins.
    let mut open: Vec<u32> = vec![0];
    let mut open_at: Vec<usize> = vec![0];
    let mut latest: &[Symbol] = &[];
    for word in words.into_iter().map(Some).chain([None]) {
        let shared: usize = word.map_or(0, |word| shared_prefix(latest, word));
        budget.spend(10 * (latest.len() - shared))?;
        for depth in (shared..latest.len()).rev() {
            let (state, _) = rows.intern(&open[open_at[depth + 1]..]);
            open.truncate(open_at[depth + 1]);
            open.extend_from_slice(&[latest[depth], state]);
        }
        open_at.truncate(shared + 1);
        let Some(word) = word else { break };
        while open_at.len() <= word.len() {
            open_at.push(open.len());
            open.push(0);
        }
        open[open_at[word.len()]] = 1;
        latest = word;
    }
    let start: StateId = StateId(rows.intern(&open).0);
    budget.check_states(rows.count() - 1)?;

    let mut machine: Machine<Sides> = machine_of(alphabet, &rows);
    machine.starts = vec![start; Side::COUNT];
    let each_alone: Vec<u32> = (0..rows.count() as u32).gather();
    Ok(Dfa::from_machine(machine.quotient(&each_alone).with_merged_classes()))
}

fn machine_of(alphabet: Alphabet, rows: &SliceInterner) -> Machine<Sides> {
    let mut used: Vec<bool> = vec![false; alphabet.last() as usize + 1];
    let mut letters: Vec<SymbolSet> = Vec::new();
    for pair in (1..rows.count()).flat_map(|state| rows.get(state)[1..].chunks_exact(2)) {
        if !std::mem::replace(&mut used[pair[0] as usize], true) {
            letters.push(SymbolSet::single(pair[0]));
        }
    }
    let partition: Arc<Partition> = Arc::new(Partition::new(alphabet, &letters));
    let mut machine: Machine<Sides> = Machine::new(partition.clone());
    let mut edges: Vec<Edge> = Vec::new();
    for state in 1..rows.count() {
        let row: &[u32] = rows.get(state);
        edges.clear();
        edges.push_all(
            row[1..].chunks_exact(2).map(|pair| Edge { class: partition.class_of(pair[0]), to: StateId(pair[1]) }),
        );
        machine.push(if row[0] == 1 { Sides::ALL } else { Sides::NONE }, &edges);
    }
    machine
}
