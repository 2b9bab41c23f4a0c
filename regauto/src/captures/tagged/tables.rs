//! The tables of a tagged DFA.

use super::coded::RECORD_BYTES;
use crate::simulation::Neighbours;
use crate::tables::{ByteSet, Cells, Reader, Table};

/// Finds the groups of the match that begins where it is started.
#[derive(Debug)]
pub struct Tagged {
    /// A cell is the next state, or `states` more than the number of a move.
    pub(super) table: Table,
    states: usize,
    /// The next state and the effect of each move.
    moves: Cells,
    /// For each state twice its ending, or one more than twice the number of a row of endings. An
    /// ending is zero, or one more than the effect that completes a match.
    endings: Cells,
    endings_by_neighbour: Cells,
    /// Where the assignments of each effect begin.
    effects: Cells,
    /// The target and the source of each.
    assignments: Cells,
    /// Two for each group after group 0.
    pub(super) slots: usize,
    /// Those of the slots, one for the position, and any more.
    pub(super) registers: usize,
    /// Whether it reads characters from input that may not be UTF-8.
    pub(super) unchecked: bool,
    /// Whether every match begins at the start of the input.
    pub anchored: bool,
    neighbours: Option<Neighbours>,
    one_start: bool,
    /// The first state for each neighbour before it.
    starts: &'static [[u8; 4]],
    /// The bytes that a match can begin with, unless it can be empty.
    pub first: Option<ByteSet>,
    /// For each state zero, or twice the number, from one, of the set of bytes that end its runs,
    /// plus one if they have an effect.
    skips: Cells,
    exits: &'static [[u8; 32]],
    /// Whether to do without vector code.
    pub(super) compact: bool,
    /// A record for each state but the dead one, or none.
    pub(super) coded: &'static [[u8; RECORD_BYTES]],
}

impl Tagged {
    pub const fn read(reader: &mut Reader) -> Tagged {
        Tagged {
            table: Table::read(reader),
            states: reader.number(),
            moves: Cells::read(reader),
            endings: Cells::read(reader),
            endings_by_neighbour: Cells::read(reader),
            effects: Cells::read(reader),
            assignments: Cells::read(reader),
            slots: reader.number(),
            registers: reader.number(),
            unchecked: reader.flag(),
            anchored: reader.flag(),
            neighbours: if reader.flag() { Some(Neighbours::read(reader)) } else { None },
            one_start: reader.flag(),
            starts: reader.array::<28>().as_chunks().0,
            first: if reader.flag() { Some(ByteSet(reader.array())) } else { None },
            skips: Cells::read(reader),
            exits: reader.records(),
            compact: reader.flag(),
            coded: reader.rows(),
        }
    }

    #[inline(always)]
    pub(super) fn start(&self, input: &[u8], at: usize) -> usize {
        let before: usize = match &self.neighbours {
            Some(neighbours) if !self.one_start => neighbours.before(input, at),
            _ => 0,
        };
        u32::from_le_bytes(self.starts[before]) as usize
    }

    /// The effect that completes a match, if one ends at `at` in `state`.
    #[inline(always)]
    pub(super) fn ending(&self, state: usize, input: &[u8], at: usize) -> Option<usize> {
        let entry: usize = self.endings.get(state);
        let ending: usize = match &self.neighbours {
            Some(neighbours) if entry % 2 == 1 => {
                self.endings_by_neighbour.get(entry / 2 * 8 + neighbours.after(input, at))
            }
            _ => entry / 2,
        };
        ending.checked_sub(1)
    }

    /// The next state and the effect of a cell of the table, unless it is just a state.
    #[inline(always)]
    pub(super) fn move_of(&self, cell: usize) -> Option<(usize, usize)> {
        let number: usize = cell.checked_sub(self.states)?;
        Some((self.moves.get(2 * number), self.moves.get(2 * number + 1)))
    }

    /// The bytes that end a run in `state`, and whether the run has an effect.
    #[inline(always)]
    pub(super) fn run(&self, state: usize) -> Option<(ByteSet, bool)> {
        let entry: usize = self.skips.get(state);
        Some((ByteSet(self.exits.get((entry / 2).wrapping_sub(1))?), entry % 2 == 1))
    }

    /// Carries out `effect` at the position `at`.
    #[inline(always)]
    pub(super) fn apply(&self, effect: usize, at: usize, registers: &mut [usize]) {
        registers[self.slots] = at;
        let (mut cell, end): (usize, usize) = (self.effects.get(effect), self.effects.get(effect + 1));
        while cell < end {
            registers[self.assignments.get(cell)] = registers[self.assignments.get(cell + 1)];
            cell += 2;
        }
    }
}
