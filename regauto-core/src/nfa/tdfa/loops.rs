//! The self-loops and the counted repeats that a state can pass over at once.
//!
//! A loop may have an effect, as long as doing it for the last symbol of a run is the same as doing
//! it for each. The skip then stops one symbol short.

use super::{EffectId, Endings, Move, TaggedDfa};
use crate::alphabet::{ClassId, Side};
use crate::automaton::StateId;
use crate::tables::skips::Leads;
use crate::util::{Gather, Ordered};

/// The fewest bytes that a state must loop on for runs of them to be worth skipping.
pub(super) const LOOPING_BYTES: usize = 2;

impl TaggedDfa {
    /// Whether a skip may pass the symbol of `step` in `state`. A match that may end anywhere in a run may also end after it,
    /// and that one is better.
    fn passes_no_end(&self, state: StateId, step: &Move, sides: &[Side]) -> bool {
        let endings: &Endings = &self.machine.verdicts[state.index()];
        endings[sides[step.class.index()] as usize].is_none() || endings.iter().all(Option::is_some)
    }

    /// The optional turns of a counted repeat from `first` on: the moves of the first turn, how many turns there are, and
    /// the state after the last. All states on the way do the same on any other symbol.
    pub(super) fn counted(&self, first: StateId, sides: &[Side]) -> Option<(Vec<Move>, usize, StateId)> {
        let all: Vec<Move> = self.moves(first).gather();
        let turns_to = |second: StateId| {
            let is_turn = |step: &Move| {
                (step.to, step.effect) == (second, EffectId::NONE) && self.passes_no_end(first, step, sides)
            };
            let turn: Vec<Move> = all.iter().copied().gather_if(is_turn);
            let is_other = |step: &Move| turn.iter().all(|own| own.class != step.class);
            let is_alike = |state: StateId| {
                self.machine.verdicts[state.index()] == self.machine.verdicts[first.index()]
                    && self.moves(state).filter(is_other).eq(all.iter().copied().filter(is_other))
            };
            let (mut count, mut state): (usize, StateId) = (0, first);
            while count < self.state_count() {
                let own: Vec<Move> = self.moves(state).gather_if(|step| !is_other(step));
                let Some(&Move { to, .. }) = own.first() else { break };
                let goes_on = |step: &Move| (step.to, step.effect) == (to, EffectId::NONE);
                if to == state || own.len() < turn.len() || !own.iter().all(goes_on) || !is_alike(to) {
                    break;
                }
                (count, state) = (count + 1, to);
            }
            (count > 0).then_some((turn, count, state))
        };
        let mut seconds: Vec<StateId> = all.iter().gather_map(|step| step.to);
        seconds.order();
        seconds.dedup();
        seconds.into_iter().find_map(turns_to)
    }

    /// The classes and the effect of the widest loop of `state` that can be skipped, given the side of
    /// each class.
    pub(super) fn passed(&self, state: StateId, sides: &[Side], leads: &Leads) -> Option<(Vec<ClassId>, EffectId)> {
        let passes = |step: &Move| {
            let assignments = &self.effects[step.effect.index()];
            step.to == state
                && self.passes_no_end(state, step, sides)
                && assignments.iter().all(|one| assignments.iter().all(|other| other.target != one.source))
        };
        let mut loops: Vec<Move> = self.moves(state).gather_if(passes);
        loops.order_by_key(|step| step.effect);
        let each = loops.chunk_by(|one, other| one.effect == other.effect);
        let each = each.map(|steps| (steps.iter().map(|step| step.class).gather::<Vec<ClassId>>(), steps[0].effect));
        each.max_by_key(|(classes, _)| leads.first_bytes(classes).sure.count())
    }
}
