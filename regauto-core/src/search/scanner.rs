//! The automaton that takes over when a prefilter steps aside: it follows every start at once.
//!
//! A state is the set of anchored states that earlier starts have reached. It stops as soon as one
//! of them accepts, and the match then begins no earlier than where the set was last empty. It is
//! only an aid, so one that would be large is left out.

use regauto_tables::search::owned::Scanner;

use super::anchored::Anchored;
use crate::alphabet::{Side, Sides};
use crate::automaton::{Edge, StateId};
use crate::util::{Gather, SliceInterner};

const MOST_CELLS: usize = 24 << 10;
const MOST_STEPS: usize = 100_000;
const STOP: u32 = regauto_tables::search::STOP as u32;

/// With `stops_at_invalid`, the side that invalid UTF-8 leaves behind is not taken for granted.
pub(super) fn scanner(anchored: &Anchored<'_>, stops_at_invalid: bool) -> Option<Scanner> {
    let classes: usize = anchored.class_count();
    let most_states: usize = MOST_CELLS / (classes + 2);
    if anchored.machine.verdicts.len() > most_states {
        return None;
    }
    // A key is the entry for a start at this position, then the states under way.
    let mut keys: SliceInterner = SliceInterner::default();
    keys.intern(&[]);
    keys.take_next();
    let idle: [u8; Side::COUNT] = Side::ALL.map(|side| keys.intern(&[anchored.start(side).0]).0 as u8);
    let sides: Vec<Side> = anchored.machine.partition.classes().map(|class| anchored.side(class)).gather();
    let mut successors: Vec<Vec<u32>> = sides.iter().map(|&side| vec![anchored.start(side).0]).gather();
    let (successors, sides): (&mut [Vec<u32>], &[Side]) = (&mut successors, &sides);
    let (mut rows, mut steps): (Vec<Vec<u32>>, usize) = (Vec::new(), 0);
    while let Some(key) = keys.take_next() {
        let mut accepted: Sides = Sides::NONE;
        for &state in key {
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
    let states: usize = rows.len() + 1;
    let mut next: Vec<u32> = vec![STOP; states * rows[0].len()];
    for (state, row) in (1..).zip(&rows) {
        let (next, row, mut column): (&mut [u32], &[u32], usize) = (&mut next, row, 0);
        while column < row.len() {
            next[column * states + state] = row[column];
            column += 1;
        }
    }
    Some(Scanner { idle, last_idle: idle.into_iter().max().unwrap_or(0).into(), states, next })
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
