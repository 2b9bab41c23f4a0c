//! The unanchored DFA, which tells in one pass where a match first ends: for patterns without a good prefilter, and for those
//! whose matches are short.
//!
//! A state is the set of anchored states that earlier starts have reached. It stops as soon as one of them accepts.
//! Other engines give the same answer, so one that would be large is left out.

use regauto_tables::search::owned::Unanchored;

use super::anchored::Anchored;
use crate::alphabet::{Side, Sides};
use crate::automaton::{Edge, StateId};
use crate::util::{Gather, SliceInterner};

const MOST_CELLS: usize = 24 << 10;
const MOST_STEPS: usize = 100_000;
/// Beside a good prefilter it only saves code, and gets this share of those.
const SHARE_BESIDE_PREFILTER: usize = 12;
const STOP: u32 = regauto_tables::search::STOP as u32;

/// The DFA for `anchored`, whose `longest` match has so many bytes. It may have to do the work `alone`.
pub(super) fn unanchored(anchored: &Anchored<'_>, longest: Option<usize>, alone: bool) -> Option<Unanchored> {
    let (classes, share): (usize, usize) = (anchored.class_count(), if alone { 1 } else { SHARE_BESIDE_PREFILTER });
    let most_states: usize = MOST_CELLS / share / (classes + 2);
    if anchored.machine.verdicts.len() > most_states {
        return None;
    }
    // A key is the entry for a start at this position, then the states under way.
    let mut keys: SliceInterner = SliceInterner::default();
    keys.intern(&[]);
    keys.take_next();
    let starts: [u8; Side::COUNT] = Side::ALL.map(|side| keys.intern(&[anchored.start(side).0]).0 as u8);
    let last_idle: usize = keys.count() - 1;
    let sides: Vec<Side> = anchored.machine.partition.classes().gather_map(|class| anchored.side(class));
    let mut successors: Vec<Vec<u32>> = sides.iter().gather_map(|&side| vec![anchored.start(side).0]);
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
                1 => starts[side as usize] as u32,
                _ => keys.intern(key).0,
            });
            key.truncate(1);
        }
        for side in [Side::Other, Side::Edge] {
            row.push(if accepted.contains(side) { STOP } else { starts[side as usize].into() });
        }
        rows.push(row);
        if keys.count() > most_states || steps > MOST_STEPS / share {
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
    Some(Unanchored { alone, starts, last_idle, longest, states, next })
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
