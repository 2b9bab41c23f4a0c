//! Automata whose matches are the longest runs of one class, such as `\w+` and `\b\w+\b`, or single
//! members of one, such as `[,;]`. Their edges are read off a mask, and nothing is walked.

use super::anchored::{Anchored, FirstBytes};
use super::prefilter::frequency::Frequencies;
use crate::alphabet::{Side, Sides};
use crate::automaton::{Edge, StateId};
use crate::tables::{ByteSet, Image};

/// The share of a haystack below which single symbols are left to a filter, which passes the gaps
/// between them faster.
const COMMON: f32 = 0.002;

pub(crate) struct Runs {
    start: StateId,
    bytes: FirstBytes,
    text: bool,
    single: bool,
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
        let is_run: bool = is_run && (after_members(start) || after_members(StateId::DEAD));
        let single: bool = anchored.sides.is_empty()
            && anchored.machine.verdicts[..] == [Sides::NONE, Sides::NONE, Sides::ALL]
            && row.iter().all(|edge| edge.to != start)
            && anchored.row(inside).is_empty();
        let bytes: FirstBytes = (is_run || single).then(|| anchored.first_bytes(&members))?;
        let is_common = || Frequencies::new(&ByteSet::default()).of(&bytes.possible) >= COMMON;
        (is_run || is_common()).then(|| Runs { start, bytes, text: anchored.is_text(), single })
    }

    /// Writes what the runtime's `Runs` reads.
    pub fn write(&self, image: &mut Image) {
        let FirstBytes { sure, possible } = &self.bytes;
        image.number(self.start.index());
        image.array(&sure.0);
        image.array(&ByteSet(std::array::from_fn(|row| possible.0[row] & !sure.0[row])).0);
        image.flag(self.text && possible.0[16..] != [0; 16]);
        image.flag(self.single);
    }
}
