//! The automaton that takes over when a filter steps aside: it follows every start at once.
//!
//! A state is the set of anchored states that earlier starts have reached. It stops as soon as one
//! of them accepts, and the match then begins no earlier than where the set was last empty. It is
//! only an aid, so one that would be large is left out.

use super::anchored::Anchored;
use crate::alphabet::{Side, Sides};
use crate::automaton::{Edge, StateId};
use crate::tables::Image;
use crate::util::SliceInterner;

const MOST_CELLS: usize = 24 << 10;
const MOST_STEPS: usize = 100_000;
/// The state in which some start has matched.
const STOP: u32 = 0;

pub(crate) struct Scanner {
    /// The state with nothing under way, after each side. These are numbered from one.
    idle: [u8; Side::COUNT],
    /// For each state but the first, the next on each class, on invalid UTF-8, and at the end.
    rows: Vec<Vec<u32>>,
}

impl Scanner {
    /// With `stops_at_invalid`, the side that invalid UTF-8 leaves behind is not taken for granted.
    pub fn new(anchored: &Anchored<'_>, stops_at_invalid: bool) -> Option<Scanner> {
        let classes: usize = anchored.class_count();
        let most_states: usize = MOST_CELLS / (classes + 2);
        if anchored.machine.verdicts.len() > most_states {
            return None;
        }
        // A key is the entry for a start at this position, then the states under way.
        let mut keys: SliceInterner = SliceInterner::default();
        keys.intern(&[]);
        let idle: [u8; Side::COUNT] = Side::ALL.map(|side| keys.intern(&[anchored.start(side).0]).0 as u8);
        let sides: Vec<Side> = anchored.machine.partition.classes().map(|class| anchored.side(class)).collect();
        let mut successors: Vec<Vec<u32>> = sides.iter().map(|&side| vec![anchored.start(side).0]).collect();
        let (successors, sides): (&mut [Vec<u32>], &[Side]) = (&mut successors, &sides);
        let (mut rows, mut steps): (Vec<Vec<u32>>, usize) = (Vec::new(), 0);
        while rows.len() + 1 < keys.count() {
            let mut accepted: Sides = Sides::NONE;
            for &state in keys.get(rows.len() + 1) {
                accepted.0 |= anchored.verdict(StateId(state)).0;
                let mut row: &[Edge] = anchored.row(StateId(state));
                steps += 2 * row.len();
                while let [edge, rest @ ..] = row {
                    insert(&mut successors[edge.class.index()], edge.to.0);
                    row = rest;
                }
            }
            let mut row: Vec<u32> = Vec::with_capacity(classes + 2);
            while row.len() < classes {
                let (key, side): (&mut Vec<u32>, Side) = (&mut successors[row.len()], sides[row.len()]);
                steps += key.len();
                row.push(match key.len() {
                    _ if accepted.contains(side) => STOP,
                    1 => idle[side as usize] as u32,
                    _ => keys.intern(key).0,
                });
                key.truncate(1);
            }
            let quiet: u32 = idle[Side::Other as usize].into();
            row.push(if stops_at_invalid || accepted.contains(Side::Other) { STOP } else { quiet });
            row.push(if accepted.contains(Side::Edge) { STOP } else { quiet });
            rows.push(row);
            if keys.count() > most_states || steps > MOST_STEPS {
                return None;
            }
        }
        Some(Scanner { idle, rows })
    }

    /// Writes what the runtime's `Scanner` reads.
    pub fn write(&self, image: &mut Image) {
        image.array(&self.idle);
        image.number(self.idle.into_iter().max().unwrap_or(0).into());
        let states: usize = self.rows.len() + 1;
        image.number(states);
        let mut next: Vec<u32> = vec![STOP; states * self.rows[0].len()];
        for (state, row) in (1..).zip(&self.rows) {
            let (next, row, mut column): (&mut [u32], &[u32], usize) = (&mut next, row, 0);
            while column < row.len() {
                next[column * states + state] = row[column];
                column += 1;
            }
        }
        image.cells(&next);
    }
}

/// Adds `state` to the ascending states that follow the first entry of `key`.
fn insert(key: &mut Vec<u32>, state: u32) {
    let (states, mut place): (&[u32], usize) = (key, key.len());
    while place > 1 && states[place - 1] > state {
        place -= 1;
    }
    if place == 1 || states[place - 1] != state {
        key.insert(place, state);
    }
}
