//! Automata whose matches are the longest runs of one class, such as `\w+` and `\b\w+\b`. Their
//! edges are read off a mask, and nothing is walked.

use super::anchored::{Anchored, FirstBytes};
use crate::alphabet::{Side, Sides};
use crate::automaton::{Edge, StateId};
use crate::plan::{ByteSet, Image};

pub(super) struct Runs {
    /// The state inside a run.
    inside: StateId,
    bytes: FirstBytes,
    text: bool,
}

impl Runs {
    pub fn new(anchored: &Anchored<'_>) -> Option<Runs> {
        let start: StateId = anchored.start(Side::Edge);
        let row: &[Edge] = anchored.row(start);
        let inside: StateId = row.first()?.to;
        let members: Vec<bool> = anchored.members(row.iter().map(|edge| edge.class));
        let opens_and_closes = |side: Side| anchored.start(side) == start && anchored.verdict(inside).contains(side);
        let is_run: bool = anchored.verdict(start) == Sides::NONE
            && row.iter().all(|edge| edge.to == inside)
            && anchored.row(inside) == row
            && opens_and_closes(Side::Edge)
            && opens_and_closes(Side::Other)
            && anchored.machine.partition.classes().all(|class| match members[class.index()] {
                true => [start, StateId::DEAD].contains(&anchored.start(anchored.side(class))),
                false => opens_and_closes(anchored.side(class)),
            });
        // A search from inside a run must find all the rest of it, or nothing of it.
        let after_members =
            |wanted: StateId| row.iter().all(|edge| anchored.start(anchored.side(edge.class)) == wanted);
        (is_run && (after_members(start) || after_members(StateId::DEAD))).then(|| Runs {
            inside,
            bytes: anchored.first_bytes(&members),
            text: anchored.is_text(),
        })
    }

    /// Writes what the runtime's `Runs` reads.
    pub fn write(&self, image: &mut Image) {
        let FirstBytes { sure, possible } = &self.bytes;
        image.number(self.inside.index());
        image.array(&sure.0);
        image.array(&ByteSet(std::array::from_fn(|row| possible.0[row] & !sure.0[row])).0);
        image.flag(self.text && possible.0[16..] != [0; 16]);
    }
}
