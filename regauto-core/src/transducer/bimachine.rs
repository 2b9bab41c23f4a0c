//! Any function as a bimachine (Schützenberger).
//!
//! Read backwards, the subset construction finds at each position the states that can accept the
//! rest. Forwards, each state then takes its first move into that set, so one path is followed and
//! nothing is held back.

use super::deterministic::{Deterministic, Lookahead, Step};
use super::real_time::{Move, RealTime};
use crate::error::Result;
use crate::limits::Budget;
use crate::util::SliceInterner;

/// The bimachine of `machine`, which is a function. It is not yet reduced.
pub(super) fn bimachine(machine: &RealTime, budget: &mut Budget) -> Result<Deterministic> {
    let mut by_class: Vec<Vec<(u32, Move)>> = vec![Vec::new(); machine.sets.len()];
    for (state, row) in (0..).zip(&machine.rows) {
        row.iter().for_each(|step| by_class[step.class as usize].push((state, *step)));
    }
    // A column lists a state, its word and its target, for each state that has a move.
    let (mut sets, mut columns): (SliceInterner, SliceInterner) = Default::default();
    sets.intern(&[]);
    columns.intern(&[]);
    let accepting = (0..).zip(&machine.closings).filter(|(_, words)| !words.is_empty());
    sets.intern(&accepting.map(|(state, _)| state).collect::<Vec<u32>>());

    let mut lookahead: Lookahead = Lookahead { rows: Vec::new() };
    let (mut before, mut column): (Vec<u32>, Vec<u32>) = Default::default();
    while lookahead.rows.len() < sets.count() {
        let mut viable: Vec<bool> = vec![false; machine.rows.len()];
        sets.get(lookahead.rows.len()).iter().for_each(|&state| viable[state as usize] = true);
        let mut row: Vec<(u32, u32)> = Vec::with_capacity(by_class.len());
        for moves in &by_class {
            before.clear();
            column.clear();
            let (mut rest, viable, mut last): (&[(u32, Move)], &[bool], u32) = (moves, &viable, u32::MAX);
            while let [(state, step), tail @ ..] = rest {
                if viable[step.to as usize] && *state != last {
                    before.push(*state);
                    column.extend_from_slice(&[*state, step.word, step.to]);
                    last = *state;
                }
                rest = tail;
            }
            budget.spend(30 + moves.len() + 2 * column.len())?;
            row.push((sets.intern(&before).0, columns.intern(&column).0));
        }
        lookahead.rows.push(row);
        budget.check_states(sets.count())?;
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
        lookahead: Some(lookahead),
        column_count: columns.count(),
        opening: machine.opening.clone(),
        rows,
        closings: machine.closings.iter().map(|words| words.first().copied()).collect(),
        actions: machine.words.clone(),
    })
}
