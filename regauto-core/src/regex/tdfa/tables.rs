//! The tables of a tagged DFA, as the runtime's `Tagged` reads them.
//!
//! A cell of the transition table that is less than the number of states is the next state. Any
//! other names a pair of next state and effect, so that a step without an effect costs one load.

use super::coded;
use super::runs::{Bytes, Run};
use super::{EffectId, Endings, TaggedDfa};
use crate::automaton::{Edge, StateId, Transitions};
use crate::error::Result;
use crate::regex::neighbours::write_neighbours;
use crate::regex::nfa::PriorityNfa;
use crate::tables::{ByteSet, Image, write_table};
use crate::util::Interner;

/// Writes `dfa`, and returns how many of its states are also written as code.
///
/// `unchecked` says that it reads characters from haystacks that may not be UTF-8.
pub fn write_tagged(
    image: &mut Image,
    dfa: &TaggedDfa,
    nfa: &PriorityNfa,
    unchecked: bool,
    compact: bool,
) -> Result<usize> {
    write_moves(image, dfa)?;
    write_endings(image, dfa);
    let bounds = dfa.effects.iter().scan(0, |end: &mut u32, effect| {
        *end += 2 * effect.len() as u32;
        Some(*end)
    });
    image.cells(&[0].into_iter().chain(bounds).collect::<Vec<u32>>());
    image.cells(&dfa.effects.iter().flatten().flat_map(|step| [step.target, step.source]).collect::<Vec<u32>>());
    image.number(nfa.slots);
    image.number(dfa.registers);

    image.flag(unchecked);
    image.flag(nfa.anchored);
    if image.flag(!nfa.looks.is_empty()) {
        write_neighbours(image, nfa);
    }
    image.flag(nfa.anchored || dfa.machine.starts.iter().all(|&start| start == dfa.machine.starts[0]));
    dfa.machine.starts.iter().for_each(|start| image.number(start.index()));
    let first: Option<ByteSet> = nfa.first_bytes().filter(|_| !compact);
    image.flag(first.is_some());
    first.iter().for_each(|bytes| image.array(&bytes.0));

    let bytes: Bytes = Bytes::new(&dfa.machine.partition, unchecked);
    let runs: Vec<Option<Run>> =
        (0..dfa.state_count()).map(|state| if compact { None } else { bytes.run(dfa, StateId::new(state)) }).collect();
    write_skips(image, &runs);
    let records: Vec<coded::Record> = if compact { Vec::new() } else { coded::records(dfa, &bytes, &runs, nfa.slots) };
    image.flag(compact);
    image.number(records.len());
    records.iter().for_each(|record| image.array(record.as_flattened()));
    Ok(records.len())
}

fn write_moves(image: &mut Image, dfa: &TaggedDfa) -> Result<()> {
    let mut pairs: Interner<(StateId, EffectId)> = Interner::default();
    let mut transitions: Transitions = Transitions::default();
    for state in dfa.machine.transitions.states().skip(1) {
        let edges = dfa.moves(state).map(|step| Edge {
            class: step.class,
            to: match step.effect {
                EffectId::NONE => step.to,
                effect => StateId::new(dfa.state_count() + pairs.intern(&(step.to, effect)) as usize),
            },
        });
        transitions.push(&edges.collect::<Vec<Edge>>());
    }
    write_table(image, &dfa.machine.partition, &transitions)?;
    image.number(dfa.state_count());
    image.cells(&pairs.values().iter().flat_map(|(to, effect)| [to.0, effect.0]).collect::<Vec<u32>>());
    Ok(())
}

/// For each state an even number, twice its ending, or an odd one that names a row of endings by
/// neighbour. An ending is zero, or one more than an effect.
fn write_endings(image: &mut Image, dfa: &TaggedDfa) {
    let number = |ending: Option<EffectId>| ending.map_or(0, |effect| effect.0 + 1);
    let mut rows: Interner<[u32; 8]> = Interner::default();
    let entry = |endings: &Endings| {
        if endings.iter().all(|&ending| ending == endings[0]) {
            return 2 * number(endings[0]);
        }
        2 * rows.intern(&std::array::from_fn(|after| number(endings.get(after).copied().flatten()))) + 1
    };
    image.cells(&dfa.machine.verdicts.iter().map(entry).collect::<Vec<u32>>());
    image.cells(rows.values().as_flattened());
}

/// For each state zero, or twice the number, from one, of the set of bytes that end its runs, plus
/// one if they have an effect.
fn write_skips(image: &mut Image, runs: &[Option<Run>]) {
    let mut sets: Interner<ByteSet> = Interner::default();
    let skips: Vec<u32> = runs
        .iter()
        .map(|run| run.map_or(0, |run| 2 * (sets.intern(&run.exits) + 1) + u32::from(run.has_effect)))
        .collect();
    image.cells(&skips);
    image.blob(sets.values().iter().flat_map(|set| set.0).collect());
}
