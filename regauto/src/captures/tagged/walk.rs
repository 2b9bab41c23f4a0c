//! One walk from one start, by the table.

use super::tables::Tagged;
use super::window::Window;
use crate::simd::Vector;
use crate::tables::{ByteSet, DEAD};
use crate::{steps, utf8};

/// In place of the end of a match: there has been none.
pub(super) const NO_MATCH: usize = usize::MAX;

/// How a walk goes on.
pub(super) enum Step {
    /// In this state.
    To(usize),
    /// In the same state, which only the table knows enough about.
    LookUp,
    /// It has stopped at the end of a match, and the slots are complete.
    Matched,
    /// It has stopped where no match ends.
    Stuck,
}

pub(super) struct Walk<'a, V: Vector> {
    pub input: &'a [u8],
    pub window: Window<V>,
    pub registers: &'a mut [usize],
    pub at: usize,
    /// The input up to where the walk must stop.
    pub reach: &'a [u8],
    /// Where a match last ended.
    pub last: usize,
}

impl<V: Vector> Walk<'_, V> {
    /// Passes over a run, all but its last symbol if reading that has an effect.
    #[inline(always)]
    pub fn skip(&mut self, exits: ByteSet, has_effect: bool, text: bool) {
        let from: usize = self.at;
        self.at = self.window.find(exits, self.input, from, self.reach.len());
        if has_effect && self.at > from {
            self.at -= 1;
            while text && utf8::is_continuation(self.input[self.at]) {
                self.at -= 1;
            }
        }
    }

    /// Walks on from `state`: to the end, or if `briefly` until the next byte is ASCII.
    #[inline(always)]
    pub fn by_table(&mut self, tagged: &Tagged, mut state: usize, briefly: bool) -> Step {
        let (input, classes) = (self.input, &tagged.table.classes);
        loop {
            if !briefly
                && let Some((exits, has_effect)) = tagged.run(state)
                && self.reach.get(self.at).is_some_and(|&byte| !exits.contains(byte))
            {
                self.skip(exits, has_effect, classes.text);
            }
            steps::count(1);
            let ending: Option<usize> = tagged.ending(state, input, self.at);
            let (class, length): (usize, usize) = match self.at < self.reach.len() {
                true if tagged.unchecked => classes.at(input, self.at),
                true => classes.at_valid(input, self.at),
                false => (classes.count, 0),
            };
            state = tagged.table.step(state, class);
            if state == DEAD {
                let Some(effect) = ending else { return Step::Stuck };
                tagged.apply(effect, self.at, self.registers);
                return Step::Matched;
            }
            if ending.is_some() {
                self.last = self.at;
            }
            if let Some((next, effect)) = tagged.move_of(state) {
                tagged.apply(effect, self.at, self.registers);
                state = next;
            }
            self.at += length;
            if briefly && input.get(self.at).is_none_or(u8::is_ascii) {
                return Step::To(state);
            }
        }
    }
}
