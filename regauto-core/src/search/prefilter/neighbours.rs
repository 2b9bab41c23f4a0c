//! What assertions allow just outside a match, where a probe may look too.

use super::shape::{Form, Shape};
use crate::alphabet::{ClassId, Side, Sides};
use crate::automaton::StateId;
use crate::search::anchored::Anchored;
use crate::tables::ByteSet;
use crate::util::Gather;

/// What can stand before a match that is not at the very start, if assertions rule something out.
pub(super) fn previous_byte(anchored: &Anchored<'_>) -> Option<Shape> {
    let allows = |side: Side| anchored.start(side) != StateId::DEAD;
    let set: ByteSet = first_bytes(anchored, &allows)?;
    let ends_characters: bool = anchored.is_text() && allows(Side::OtherWord);
    Some(one_of(if ends_characters { set.union(&ByteSet::CONTINUATIONS) } else { set }))
}

/// What can follow a match, if assertions rule something out. Probes read zero past the end.
pub(super) fn next_byte(anchored: &Anchored<'_>) -> Option<Shape> {
    let allowed: Sides = Sides(anchored.machine.verdicts.iter().fold(0, |all: u8, verdict| all | verdict.0));
    let set: ByteSet = first_bytes(anchored, &|side| allowed.contains(side))?;
    Some(one_of(if allowed.contains(Side::Edge) { set.union(&ByteSet::single(0)) } else { set }))
}

/// The first bytes of the symbols on the sides that are allowed, unless those are all.
fn first_bytes(anchored: &Anchored<'_>, allows: &dyn Fn(Side) -> bool) -> Option<ByteSet> {
    let is_allowed = |class: &ClassId| allows(anchored.side(*class));
    let allowed: Vec<ClassId> = anchored.machine.partition.classes().gather_if(is_allowed);
    if anchored.sides.is_empty() || allowed.len() == anchored.class_count() {
        return None;
    }
    let mut set: ByteSet = anchored.leads.first_bytes(&allowed).possible;
    if anchored.is_text() && allows(Side::Other) {
        // Invalid UTF-8 is on that side too.
        set.0[16..].fill(0xFF);
    }
    Some(set)
}

pub(super) fn one_of(set: ByteSet) -> Shape {
    Shape::new(Form::Class { encodings: vec![vec![set]], few: true })
}
