//! Any function as a bimachine (Schützenberger).
//!
//! Read backwards, the subset construction finds at each position the states that can accept the
//! rest. Forwards, each state then takes its first move into that set, so one path is followed and
//! nothing is held back.

use super::deterministic::{Deterministic, Lookahead, Step};
use super::real_time::{Move, RealTime};
use crate::automaton::{StateId, WorkList};
use crate::error::Result;
use crate::limits::Budget;
use crate::util::{Gather, SliceInterner};

/// The bimachine of `machine`, which is a function. It is not yet reduced.
pub(super) fn bimachine(machine: &RealTime, budget: &mut Budget) -> Result<Deterministic> {
    let mut by_class: Vec<Vec<(u32, Move)>> = vec![Vec::new(); machine.sets.len()];
    for (state, row) in (0..).zip(&machine.rows) {
        for step in row {
            by_class[step.class as usize].push((state, *step));
        }
    }
    // A column lists a state, its word and its target, for each state that has a move.
    let mut columns: SliceInterner = SliceInterner::default();
    columns.intern(&[]);
    let mut work: WorkList<bool> = WorkList::new(machine.partition.clone());
    let accepting = (0..).zip(&machine.closings).filter(|(_, words)| !words.is_empty());
    work.add_start(&accepting.map(|(state, _)| state).gather::<Vec<u32>>());

    let (mut before, mut column): (Vec<u32>, Vec<u32>) = Default::default();
    while let Some(set) = work.keys.take_next() {
        let viable: &mut [bool] = &mut vec![false; machine.rows.len()];
        for &state in set {
            viable[state as usize] = true;
        }
        for (class, moves) in machine.partition.classes().zip(&by_class) {
            before.clear();
            column.clear();
            let (mut rest, mut last): (&[(u32, Move)], u32) = (moves, u32::MAX);
            while let [(state, step), tail @ ..] = rest {
                if viable[step.to as usize] && *state != last {
                    before.push(*state);
                    column.extend_from_slice(&[*state, step.word, step.to]);
                    last = *state;
                }
                rest = tail;
            }
            budget.spend(30 + moves.len() + 2 * column.len())?;
            let to: StateId = work.state(&before);
            work.machine.transitions.add_edge(class, to, Some(columns.intern(&column).0));
        }
        work.complete(true, budget)?;
    }

    let mut rows: Vec<Vec<Step>> = vec![Vec::new(); machine.rows.len()];
    for number in 0..columns.count() {
        budget.spend(5 * columns.get(number).len())?;
        for &[state, action, to] in columns.get(number).as_chunks().0 {
            rows[state as usize].push(Step { column: number as u32, action, to });
        }
    }
    Ok(Deterministic {
        partition: machine.partition.clone(),
        lookahead: Some(Lookahead(work.machine)),
        column_count: columns.count(),
        opening: machine.opening.clone(),
        rows,
        closings: machine.closings.iter().gather_map(|words| words.first().copied()),
        actions: machine.words.clone(),
    })
}
