//! Transition tables: dense, or with the rows laid over each other where most cells are dead.

use regauto_tables::dfa::owned::{Layout, Table};
use regauto_tables::language::owned::{Acceptor, Diagnosis};
use regauto_tables::write::cell_width;

use super::summary::check_table_bytes;
use super::{Image, Write, classes};
use crate::alphabet::{Partition, Side};
use crate::automaton::{Dfa, Edge, Transitions};
use crate::error::Result;
use crate::util::Gather;

/// The size up to which a dense table is always taken, as it saves two loads a step.
const SMALL_TABLE_BYTES: usize = 128 << 10;

/// The table of `transitions`. States keep their numbers.
pub fn table(partition: &Partition, transitions: &Transitions) -> Result<Table> {
    // One more column, all dead, takes invalid UTF-8.
    let (states, columns): (usize, usize) = (transitions.state_count(), partition.class_count() + 1);
    let dense_bytes: usize = states * columns * cell_width(states - 1);
    if dense_bytes > SMALL_TABLE_BYTES && 6 * transitions.edge_count() < states * columns {
        return Ok(Table { classes: classes(partition), states, layout: sparse(columns, transitions)? });
    }
    check_table_bytes(dense_bytes)?;
    let mut next: Vec<u32> = vec![0; states * columns];
    let cells: &mut [u32] = &mut next;
    for state in transitions.states() {
        for edge in transitions.row(state) {
            cells[edge.class.index() * states + state.index()] = edge.to.0;
        }
    }
    Ok(Table { classes: classes(partition), states, layout: Layout::Dense(next) })
}

/// Puts each row at the first offset where its edges land on free slots (Tarjan and Yao).
fn sparse(columns: usize, transitions: &Transitions) -> Result<Layout> {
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
    Ok(Layout::Sparse { offsets, owners, next })
}

/// The table of a minimal automaton without assertions, with its start and accepting states.
pub fn acceptor(dfa: &Dfa) -> Result<Acceptor> {
    let machine = dfa.machine();
    Ok(Acceptor {
        table: table(&machine.partition, &machine.transitions)?,
        start: dfa.start(Side::Edge).index(),
        accepting: machine.verdicts.iter().gather_map(|sides| sides.0),
    })
}

/// The image that says where and why `acceptor`, which is that of `dfa`, rejects an input.
pub fn diagnosis(acceptor: Acceptor, dfa: &Dfa) -> Image {
    let (run_ends, run_classes): (Vec<u32>, Vec<u32>) =
        dfa.machine().partition.runs().map(|(_, last, class)| (last, class.0)).unzip();
    Diagnosis { acceptor, run_ends, run_classes }.image()
}
