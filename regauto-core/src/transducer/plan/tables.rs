//! The plain tables of a machine, and the records that store its short outputs in one go.
//!
//! The runtime keeps state zero for the dead state, so every state here is one higher there.

use regauto_tables::machine::owned::{self, Machine};

use crate::alphabet::{Alphabet, Symbol};
use crate::error::Result;
use crate::limits::Budget;
use crate::tables;
use crate::transducer::deterministic::{Deterministic, Lookahead};
use crate::transducer::formula::Formula;
use crate::transducer::{marks, words};
use crate::util::Gather;

/// The bytes of fixed text that a record holds.
const RECORD_TEXT: usize = 12;

/// The plain tables of `machine`, and its actions in their order there.
pub(super) fn machine(machine: &Deterministic, budget: &mut Budget) -> Result<(Machine, Vec<u32>)> {
    let states: usize = machine.rows.len() + 1;
    budget.spend(8 * states * machine.column_count)?;
    let mut used: Vec<u32> = Vec::new();
    let mut numbers: Vec<Option<u32>> = vec![None; machine.actions.count()];
    let mut number = |action: u32| {
        *numbers[action as usize].get_or_insert_with(|| {
            used.push(action);
            used.len() as u32 - 1
        })
    };
    let mut next: Vec<u32> = vec![0; states * machine.column_count];
    let mut actions: Vec<u32> = next.clone();
    for (state, row) in (1..).zip(&machine.rows) {
        for step in row {
            let cell: usize = step.column as usize * states + state;
            (next[cell], actions[cell]) = (step.to + 1, number(step.action));
        }
    }
    let closings = machine.closings.iter().map(|closing| closing.map_or(0, |action| number(action) + 1));
    let closings: Vec<u32> = [0].into_iter().chain(closings).gather();
    // The opening is action zero, and the others follow it.
    let mut codes: Vec<u32> = machine.opening.clone();
    let mut bounds: Vec<u32> = vec![0, codes.len() as u32];
    for &action in &used {
        codes.extend_from_slice(machine.actions.get(action));
        bounds.push(codes.len() as u32);
    }
    let record = |formula: &Formula| match formula {
        Formula::Digit(digit) => [&[digit.offset as u32, digit.shift, digit.mask()][..], &digit.symbols].concat(),
        _ => [&[formula.at(0), 0, u32::MAX][..], &[0; 16]].concat(),
    };
    let tables: Machine = Machine {
        classes: tables::classes(&machine.partition),
        states,
        next,
        actions,
        closings,
        reach: codes.iter().map(|&code| words::back(code) + 1).max().unwrap_or(0),
        bare: machine.opening.is_empty() && machine.closings.iter().flatten().all(|&action| action == words::EMPTY),
        bounds,
        codes,
        formulas: machine.actions.formulas().iter().flat_map(record).gather_flat_map(u32::to_le_bytes),
        lookahead: machine.lookahead.as_ref().map(lookahead),
    };
    Ok((tables, used))
}

fn lookahead(lookahead: &Lookahead) -> owned::Lookahead {
    let classes = 0..lookahead.0.partition.class_count();
    let column =
        |class: usize| (0..lookahead.state_count() as u32).map(move |after| lookahead.step(after, class as u32));
    let (before, columns): (Vec<u32>, Vec<u32>) = classes.clone().flat_map(column).unzip();
    // A class settles the state before it if that is the same on every input that is accepted.
    let settled = |class: usize| {
        let mut alive = column(class).map(|cell| cell.0).filter(|&state| state != 0);
        let first: u32 = alive.next().unwrap_or(1);
        if alive.all(|state| state == first) { first } else { 0 }
    };
    owned::Lookahead { states: lookahead.state_count(), before, columns, settled: classes.gather_map(settled) }
}

/// The record of each of `actions`.
pub(super) fn records(machine: &Deterministic, actions: &[u32]) -> Vec<u8> {
    const ALL_SYMBOLS: u8 = 0;
    const SINGLE_BYTES: u8 = 1;
    const UNFIT: [u8; 16] = [2; 16];
    let alphabet: Alphabet = machine.partition.alphabet();
    let record = |&action: &u32| {
        let codes: &[u32] = machine.actions.get(action);
        let fixed: &[Symbol] = &codes[..codes.iter().take_while(|&&code| words::is_fixed(code)).count()];
        let ending: [u8; 3] = match codes[fixed.len()..] {
            [] => [0, 0, ALL_SYMBOLS],
            [words::COPY] => [0xFF, 0, ALL_SYMBOLS],
            [code] if words::back(code) == 0 => match machine.actions.formula(code) {
                // Only case maps move symbols, and these distances take ASCII letters to each other.
                Formula::Moved(distance @ (-32 | 32)) => [0xFF, distance as u8, SINGLE_BYTES],
                _ => return UNFIT,
            },
            _ => return UNFIT,
        };
        let text: Vec<u8> = marks::encode(alphabet, &fixed[..fixed.len().min(RECORD_TEXT + 1)]);
        if text.len() > RECORD_TEXT {
            return UNFIT;
        }
        let mut record: [u8; 16] = [text.len() as u8; 16];
        record[..text.len()].copy_from_slice(&text);
        record[RECORD_TEXT + 1..].copy_from_slice(&ending);
        record
    };
    actions.iter().gather_flat_map(record)
}
