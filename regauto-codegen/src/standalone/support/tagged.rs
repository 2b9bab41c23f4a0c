//! The tagged DFA, whose edges also move offsets between registers and so find the groups (Laurikari, 2000).

use super::captures::{ABSENT, Slots};
use super::longest::{Attempt, NO_MATCH};
use super::table::{Cells, DEAD, Table};

/// The side of a position at which the input starts or ends.
const EDGE: usize = 0;

pub struct Tagged {
    /// A cell is the next state, or the number of states more than the number of a move.
    pub table: Table,
    /// The next state and the effect of each move.
    pub moves: Cells,
    /// For each state twice its ending, or one more than twice the number of a row of eight endings, one for each side. An
    /// ending is zero, or one more than the effect that completes a match.
    pub endings: Cells,
    pub endings_by_side: Cells,
    /// Where the assignments of each effect begin, and the target and the source of each.
    pub effects: Cells,
    pub assignments: Cells,
    /// What an assertion sees in each class.
    pub sides: Cells,
    /// The entry after each side, or the only one.
    pub starts: Cells,
    /// The registers that hold groups. The next one is for the position.
    pub slots: usize,
}

impl Tagged {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn entry(&self, input: &[u8], start: usize) -> usize {
        let is_first: bool = start == 0 || self.starts.count() == 1;
        self.starts.get(if is_first { EDGE } else { self.sides.get(self.table.classes.before(input, start).0) })
    }

    /// Walks from `start` to at most `limit`. The groups are in `slots` only if the walk stops where its match ends.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn attempt<const REGISTERS: usize>(
        &self,
        input: &[u8],
        (start, limit): (usize, usize),
        slots: &mut Slots,
    ) -> Attempt {
        let registers: &mut [usize; REGISTERS] = &mut [ABSENT; REGISTERS];
        let (mut state, mut found): (usize, Attempt) =
            (self.entry(input, start), Attempt { rule: NO_MATCH, end: start, reached: start });
        loop {
            let at: usize = found.reached;
            let next: Option<(usize, usize)> =
                if at < input.len() { Some(self.table.classes.at(input, at)) } else { None };
            let ending: usize = match self.endings.get(state) {
                ending if ending % 2 == 0 || self.endings_by_side.count() == 0 => ending / 2,
                row => self.endings_by_side.get(row / 2 * 8 + next.map_or(EDGE, |(class, _)| self.sides.get(class))),
            };
            if ending != 0 {
                (found.rule, found.end) = (0, at);
            }
            let (class, length): (usize, usize) =
                next.filter(|_| at < limit).unwrap_or((self.table.classes.invalid, 0));
            state = self.table.step(state, class);
            if state == DEAD {
                if ending != 0 {
                    self.apply(ending - 1, at, registers);
                    slots[2..2 + self.slots].copy_from_slice(&registers[..self.slots]);
                }
                return found;
            }
            if let Some(number) = state.checked_sub(self.endings.count()) {
                self.apply(self.moves.get(2 * number + 1), at, registers);
                state = self.moves.get(2 * number);
            }
            found.reached += length;
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn apply(&self, effect: usize, at: usize, registers: &mut [usize]) {
        registers[self.slots] = at;
        for pair in self.effects.get(effect) / 2..self.effects.get(effect + 1) / 2 {
            registers[self.assignments.get(2 * pair)] = registers[self.assignments.get(2 * pair + 1)];
        }
    }
}
