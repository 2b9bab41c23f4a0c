//! The groups of a match with look-around.
//!
//! A path leaves, in the first slot of each group of a look-around, the position at which that last set it.
//! The body is then run there for its own groups.

use regauto_tables::pikevm::around;

use super::{Checker, Reach, Record};
use crate::base::{NONE, Span, scratch};
use crate::regex::nfa::pikevm;
use crate::regex::query::LookAround;

impl Checker<'_> {
    /// Fills `slots` for one match. `trace` must fill them along its path, with the look-around that it is given.
    pub fn groups(&self, slots: &mut [usize], trace: impl FnOnce(&mut [usize], LookAround<'_>)) {
        let count: usize = slots.len();
        trace(slots, &|number, at| self.for_groups(number, at, NONE, count));
        self.settle(around::count(self.records), slots);
    }

    /// The answer for a path with so many `slots`, in a body that must end at `goal`.
    fn for_groups(&self, number: usize, at: usize, goal: usize, slots: usize) -> bool {
        let Record { kind, start: test, groups: (group, _), .. } = self.record(number);
        let mut sets: bool = false;
        match kind {
            around::GOAL => return at == goal,
            around::PROBE => self.with_groups_of(test, at, slots, &mut |own| sets = own[2 * group - 1] != NONE),
            _ => return self.holds(number, at),
        }
        sets
    }

    /// Runs `work` with so many `slots` as the look-around with this `number` leaves them at `at`, where it holds.
    fn with_groups_of(&self, number: usize, at: usize, slots: usize, work: &mut dyn FnMut(&[usize])) {
        let record: Record = self.record(number);
        let other: usize = self.other_end(number, at, Reach::Last);
        let span: Span = (at.min(other), at.max(other));
        scratch::lend::<usize>(slots, &mut |own| {
            let own: &mut [usize] = &mut own[..slots];
            let look_around = |inner: usize, place: usize| self.for_groups(inner, place, at, slots);
            pikevm::groups(self.program, record.start, self.subject.bytes(), span, own, &look_around);
            self.settle(number, own);
            work(own);
        });
    }

    /// Finds the groups that a path has only marked, of the look-arounds before the one numbered `outer`.
    fn settle(&self, outer: usize, slots: &mut [usize]) {
        let marked_at =
            |slots: &[usize], group: usize| if slots[2 * group - 1] == NONE { slots[2 * group - 2] } else { NONE };
        for number in (0..outer).rev() {
            let (first, last): (usize, usize) = self.record(number).groups;
            for group in first..last {
                let at: usize = marked_at(slots, group);
                if at != NONE {
                    self.with_groups_of(number, at, slots.len(), &mut |own| {
                        for later in group..last {
                            if marked_at(slots, later) == at {
                                slots[2 * later - 2..2 * later].copy_from_slice(&own[2 * later - 2..2 * later]);
                            }
                        }
                    });
                }
            }
        }
    }
}
