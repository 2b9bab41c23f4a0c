//! The self-loops that a state can pass over at once.
//!
//! A loop may have an effect, as long as doing it for the last symbol of a run is the same as doing
//! it for each. The skip then stops one symbol short.

use super::{EffectId, Endings, Move, TaggedDfa};
use crate::alphabet::{ClassId, Side};
use crate::automaton::StateId;
use crate::tables::skips::Leads;
use crate::util::{Gather, Ordered};

impl TaggedDfa {
    /// The classes and the effect of the widest loop of `state` that can be skipped, given the side of
    /// each class.
    pub(super) fn passed(&self, state: StateId, sides: &[Side], leads: &Leads) -> Option<(Vec<ClassId>, EffectId)> {
        let endings: &Endings = &self.machine.verdicts[state.index()];
        // A match that may end anywhere in the run may also end after it, and that one is better.
        let always_ends: bool = endings.iter().all(Option::is_some);
        let passes = |step: &Move| {
            let assignments = &self.effects[step.effect.index()];
            step.to == state
                && (always_ends || endings[sides[step.class.index()] as usize].is_none())
                && assignments.iter().all(|one| assignments.iter().all(|other| other.target != one.source))
        };
        let mut loops: Vec<Move> = self.moves(state).gather_if(passes);
        loops.order_by_key(|step| step.effect);
        let each = loops.chunk_by(|one, other| one.effect == other.effect);
        let each = each.map(|steps| (steps.iter().map(|step| step.class).gather::<Vec<ClassId>>(), steps[0].effect));
        each.max_by_key(|(classes, _)| leads.first_bytes(classes).sure.count())
    }
}
