//! Transition tables: dense, or with the rows laid over each other where most cells are dead.

use super::classes::write_classes;
use super::image::{Image, cell_width, check_table_bytes};
use crate::alphabet::{Partition, Side};
use crate::automaton::{Dfa, Edge, Transitions};
use crate::error::Result;

/// The size up to which a dense table is always taken, as it saves two loads a step.
const SMALL_TABLE_BYTES: usize = 128 << 10;

/// Writes what the runtime's `Table` reads. States keep their numbers.
pub fn write_table(image: &mut Image, partition: &Partition, transitions: &Transitions) -> Result<()> {
    write_classes(image, partition);
    // One more column, all dead, takes invalid UTF-8.
    let (states, columns): (usize, usize) = (transitions.state_count(), partition.class_count() + 1);
    let dense_bytes: usize = states * columns * cell_width(states - 1);
    if image.flag(dense_bytes > SMALL_TABLE_BYTES && 6 * transitions.edge_count() < states * columns) {
        return write_sparse(image, columns, transitions);
    }
    check_table_bytes(dense_bytes)?;
    let mut next: Vec<u32> = vec![0; states * columns];
    let cells: &mut [u32] = &mut next;
    for state in transitions.states() {
        for edge in transitions.row(state) {
            cells[edge.class.index() * states + state.index()] = edge.to.0;
        }
    }
    image.number(states);
    image.cells(&next);
    Ok(())
}

/// Puts each row at the first offset where its edges land on free slots (Tarjan and Yao).
fn write_sparse(image: &mut Image, columns: usize, transitions: &Transitions) -> Result<()> {
    /// Offsets tried among the earliest holes before a row goes near the end, which bounds the work.
    const TRIES: usize = 16;
    let mut offsets: Vec<u32> = vec![0; transitions.state_count()];
    // The dead state owns the free slots, and their next state is dead too.
    let mut owners: Vec<u32> = vec![0; columns];
    let mut next: Vec<u32> = vec![0; columns];
    let (mut hole, mut end): (usize, usize) = (0, 0);
    for state in transitions.states() {
        let row: &[Edge] = transitions.row(state);
        let (Some(first), Some(last)) = (row.first(), row.last()) else { continue };
        let taken: &[u32] = &owners;
        let fits = |offset: &usize| {
            row.iter().all(|edge| taken.get(offset + edge.class.index()).is_none_or(|&owner| owner == 0))
        };
        hole = hole.max(first.class.index());
        while hole < end && taken[hole] != 0 {
            hole += 1;
        }
        let near = |slot: usize| (slot.saturating_sub(first.class.index())..).take(TRIES).find(fits);
        let past_end: usize = end.saturating_sub(first.class.index());
        let offset: usize = near(hole).or_else(|| near(end.saturating_sub(TRIES / 2))).unwrap_or(past_end);
        end = end.max(offset + last.class.index() + 1);
        check_table_bytes(2 * end * cell_width(offsets.len()))?;
        owners.resize(owners.len().max(offset + columns), 0);
        next.resize(owners.len(), 0);
        offsets[state.index()] = offset as u32;
        for edge in row {
            (owners[offset + edge.class.index()], next[offset + edge.class.index()]) = (state.0, edge.to.0);
        }
    }
    image.cells(&offsets);
    image.cells(&owners);
    image.cells(&next);
    Ok(())
}

/// Writes what the runtime's `Acceptor` reads, for a minimal automaton without assertions.
pub fn write_acceptor(image: &mut Image, dfa: &Dfa) -> Result<()> {
    let machine = dfa.machine();
    write_table(image, &machine.partition, &machine.transitions)?;
    image.number(dfa.start(Side::Edge).index());
    image.blob(machine.verdicts.iter().map(|sides| sides.0).collect());
    Ok(())
}

/// Completes an image of `dfa`'s `Acceptor` to what the runtime's `Diagnosis` reads.
pub fn write_diagnosis(image: &mut Image, dfa: &Dfa) {
    let (ends, classes): (Vec<u32>, Vec<u32>) =
        dfa.machine().partition.runs().map(|(_, last, class)| (last, class.0)).unzip();
    image.cells(&ends);
    image.cells(&classes);
}
