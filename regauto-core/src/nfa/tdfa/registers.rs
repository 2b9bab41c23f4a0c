//! Registers, and the assignments that carry offsets from one state to the next.
//!
//! Within a state, the distinct values of a slot are its versions, numbered in the order of the
//! threads that first hold them. Each version of each slot has a register of its own, so two states
//! that differ only in where they keep their values are one state.

use super::EffectId;
use crate::util::Interner;

/// In place of a version: the position being left.
pub const POSITION: u32 = u32::MAX - 1;
/// In place of a version: a value that nothing will read.
pub const FORGOTTEN: u32 = u32::MAX;
/// In place of a version: where a value waits while a cycle of copies goes round.
const SPARE: u32 = u32::MAX - 2;

/// `registers[target] = registers[source]`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Assignment {
    pub target: u32,
    pub source: u32,
}

/// Hands out registers, and numbers the effects that are made of them.
pub struct Registers {
    slots: usize,
    /// Those after the slots' own and the position's.
    further: Interner<(usize, u32)>,
    effects: Interner<Vec<Assignment>>,
    current: Vec<Assignment>,
}

impl Registers {
    pub fn new(slots: usize) -> Registers {
        let mut effects: Interner<Vec<Assignment>> = Interner::default();
        effects.intern(&Vec::new());
        Registers { slots, further: Interner::default(), effects, current: Vec::new() }
    }

    /// Adds to the current effect what gives each version `n` of `slot` the value of `sources[n]`.
    /// The sources differ from each other, and are used up.
    pub fn rename(&mut self, slot: usize, sources: &mut [u32]) {
        if let [] | [0] = sources {
            return;
        }
        // A version that holds its new value counts as its own source.
        let unfinished = |sources: &[u32], version: usize| sources[version] != version as u32;
        while let Some(first) = (0..sources.len()).find(|&version| unfinished(sources, version)) {
            // Go along the versions that wait for each other's old values, to one that nothing reads.
            let mut version: usize = first;
            while let Some(reader) = sources.iter().position(|&source| source == version as u32) {
                if reader == first {
                    self.assign(slot, SPARE, version as u32);
                    sources[first] = SPARE;
                } else {
                    version = reader;
                }
            }
            while version < sources.len() && unfinished(sources, version) {
                let source: u32 = std::mem::replace(&mut sources[version], version as u32);
                self.assign(slot, version as u32, source);
                version = source as usize;
            }
        }
    }

    /// Ends the current effect.
    pub fn take_effect(&mut self) -> EffectId {
        if self.current.is_empty() {
            return EffectId::NONE;
        }
        EffectId(self.effects.intern(&std::mem::take(&mut self.current)))
    }

    /// Every effect, and how many registers they use.
    pub fn finish(self) -> (Vec<Vec<Assignment>>, usize) {
        (self.effects.values().to_vec(), self.slots + 1 + self.further.values().len())
    }

    fn assign(&mut self, slot: usize, target: u32, source: u32) {
        let assignment: Assignment = Assignment { target: self.of(slot, target), source: self.of(slot, source) };
        self.current.push(assignment);
    }

    fn of(&mut self, slot: usize, version: u32) -> u32 {
        match version {
            0 => slot as u32,
            POSITION => self.slots as u32,
            _ => self.slots as u32 + 1 + self.further.intern(&(slot, version)),
        }
    }
}
