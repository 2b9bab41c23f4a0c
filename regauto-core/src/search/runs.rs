//! Automata whose matches are the longest runs of one class, such as `\w+` and `\b\w+\b`, or single
//! members of one, such as `[,;]`. Their edges are read off a mask, and nothing is walked.

use regauto_tables::search::owned::Runs;

use super::anchored::Anchored;
use super::prefilter::frequency::Frequencies;
use super::prefilter::required;
use crate::alphabet::{ClassId, Side, Sides};
use crate::automaton::{Edge, StateId};
use crate::tables::ByteSet;
use crate::tables::skips::FirstBytes;

/// The share of a haystack below which single symbols are left to a prefilter, which passes the gaps
/// between them faster.
const COMMON: f32 = 0.002;

/// The runs that are the matches of `anchored`, if that is what they are.
pub(super) fn runs(anchored: &Anchored<'_>) -> Option<Runs> {
    let start: StateId = anchored.start(Side::Edge);
    let row: &[Edge] = anchored.row(start);
    let inside: StateId = row.first()?.to;
    let members: Vec<ClassId> = anchored.classes_read(&[start]);
    let opens_and_closes = |side: Side| anchored.start(side) == start && anchored.verdict(inside).contains(side);
    let is_run: bool = anchored.verdict(start) == Sides::NONE
        && row.iter().all(|edge| edge.to == inside)
        && anchored.row(inside) == row
        && opens_and_closes(Side::Edge)
        && opens_and_closes(Side::Other)
        && anchored.machine.partition.classes().all(|class| match members.binary_search(&class).is_ok() {
            true => [start, StateId::DEAD].contains(&anchored.start(anchored.side(class))),
            false => opens_and_closes(anchored.side(class)),
        });
    // A search from inside a run must find all the rest of it, or nothing of it.
    let after_members = |wanted: StateId| row.iter().all(|edge| anchored.start(anchored.side(edge.class)) == wanted);
    let is_run: bool = is_run && (after_members(start) || after_members(StateId::DEAD));
    let single: bool = anchored.sides.is_empty()
        && anchored.machine.verdicts[..] == [Sides::NONE, Sides::NONE, Sides::ALL]
        && row.iter().all(|edge| edge.to != start)
        && anchored.row(inside).is_empty();
    let FirstBytes { sure, possible } =
        ((is_run || single) && anchored.class_count() < 64).then(|| anchored.leads.first_bytes(&members))?;
    (is_run || Frequencies::new(&ByteSet::default(), &ByteSet::default()).of(&possible) >= COMMON).then(|| Runs {
        members: members.iter().map(|class| 1 << class.index()).sum(),
        sure,
        unsure: possible.complement().union(&sure).complement(),
        wide: anchored.is_text() && !possible.is_ascii(),
        single,
        required: required::of(&possible),
    })
}
