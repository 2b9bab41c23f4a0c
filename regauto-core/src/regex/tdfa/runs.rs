//! Runs of bytes that a state can pass over at once.
//!
//! A loop may have an effect, as long as doing it for the last symbol of a run is the same as doing
//! it for each. The skip then stops one symbol short.

use super::{EffectId, Endings, Move, TaggedDfa};
use crate::alphabet::{Alphabet, ClassId, Partition, Side, Symbol, SymbolSet};
use crate::automaton::StateId;
use crate::tables::ByteSet;
use crate::util::Ordered;

/// The fewest bytes that a state must loop on for runs of them to be worth skipping.
const LOOPING_BYTES: usize = 2;

/// The runs of one state.
#[derive(Clone, Copy)]
pub struct Run {
    /// The bytes that end a run.
    pub exits: ByteSet,
    /// Whether its last symbol must be read in the usual way.
    pub has_effect: bool,
}

/// The classes as single bytes show them.
pub struct Bytes {
    /// The class of each byte that is a whole symbol.
    pub singles: Vec<ClassId>,
    /// The classes that hold longer symbols, or `None` if those must be checked one by one.
    longer: Option<Vec<ClassId>>,
}

impl Bytes {
    pub fn new(partition: &Partition, unchecked: bool) -> Bytes {
        let last: Symbol = if partition.alphabet() == Alphabet::Bytes { 0xFF } else { 0x7F };
        let text: bool = partition.alphabet() == Alphabet::Unicode && !unchecked;
        Bytes {
            singles: (0..=last).map(|byte| partition.class_of(byte)).collect(),
            longer: text.then(|| partition.classes_of(&SymbolSet::range(0x80, Symbol::MAX))),
        }
    }

    /// The loop of `state` that takes the most bytes, if it can be skipped.
    pub fn run(&self, dfa: &TaggedDfa, state: StateId) -> Option<Run> {
        let loops = dfa.moves(state).filter(|step| step.to == state);
        let mut effects: Vec<EffectId> = loops.map(|step| step.effect).collect();
        effects.order();
        effects.dedup();
        let is_repeatable = |effect: &EffectId| {
            let assignments = &dfa.effects[effect.index()];
            assignments.iter().all(|one| assignments.iter().all(|other| other.target != one.source))
        };
        let run =
            |effect: EffectId| Run { exits: self.exits(dfa, state, effect), has_effect: effect != EffectId::NONE };
        let widest: Option<Run> =
            effects.into_iter().filter(is_repeatable).map(run).min_by_key(|run| run.exits.count());
        widest.filter(|run| 256 - run.exits.count() >= LOOPING_BYTES)
    }

    fn exits(&self, dfa: &TaggedDfa, state: StateId, effect: EffectId) -> ByteSet {
        let endings: &Endings = &dfa.machine.verdicts[state.index()];
        // A match that may end anywhere in the run may also end after it, and that one is better.
        let always_ends: bool = endings.iter().all(Option::is_some);
        let mut loops: Vec<bool> = vec![false; dfa.machine.partition.class_count()];
        dfa.moves(state).for_each(|step: Move| loops[step.class.index()] = step.to == state && step.effect == effect);
        let passes =
            |class: ClassId, side: Side| loops[class.index()] && (always_ends || endings[side as usize].is_none());
        let passes_longer: bool = self.longer.as_ref().is_some_and(|classes| {
            classes.iter().all(|&class| passes(class, Side::OtherWord) && passes(class, Side::Other))
        });
        ByteSet::from_fn(|byte| match self.singles.get(usize::from(byte)) {
            Some(&class) => !passes(class, side_of_byte(byte)),
            None => !passes_longer,
        })
    }
}

/// The side of a byte that is a whole symbol.
pub fn side_of_byte(byte: u8) -> Side {
    Side::of(byte.into(), Alphabet::Bytes)
}
