//! What a checker tells a stream, whose input goes on past the end of the buffer.

use std::vec::Vec;

use regauto_tables::pikevm::{PikeVm, around, kind};

use super::{Checker, History};
use crate::regex::nfa::program::{Place, Watched, follow, place};
use crate::regex::rules::Enabled;

/// The tag of a path that has passed look-around which later input decides. No instruction and no rule has this bit.
const IN_DOUBT: u32 = 1 << 31;
/// Has paths keep their tags, and watches no slot.
const NO_SLOT: Watched = Watched { first: usize::MAX / 2, count: 1 };

impl Checker<'_> {
    /// Whether later input could change what the `enabled` rules match at `start`, and how many symbols it took to tell. A look-around
    /// cannot depend on that input unless `may_wait` says so of its number and its position.
    pub fn is_undecided(
        &self,
        enabled: Enabled<'_>,
        start: usize,
        may_wait: &dyn Fn(usize, usize) -> bool,
    ) -> (bool, usize) {
        let (program, input): (&PikeVm, &[u8]) = (self.program, self.subject.bytes());
        let (mut is_undecided, mut symbols): (bool, usize) = (false, 0);
        self.with_threads(program.joins, &mut |mut threads| {
            let mut at: usize = start;
            is_undecided = false;
            enabled.starts(program).try_for_each(|entry| threads.enqueue(entry))?;
            while at < input.len() && !threads.queue().is_empty() {
                let look_around = |number: usize| {
                    self.met_end.set(false);
                    let holds: bool = self.holds(number, at);
                    if self.met_end.get() && may_wait(number, at) { Some(IN_DOUBT) } else { holds.then_some(0) }
                };
                let place: Place = place(program, input, at);
                threads.visited.clear();
                for left in (0..threads.queue().len()).rev() {
                    let thread: u32 = threads.dequeue();
                    let (entry, doubt): (u32, u32) = (thread & !IN_DOUBT, thread & IN_DOUBT);
                    let matched: Option<u32> =
                        follow(program, &mut threads, &place, entry, NO_SLOT, look_around, |threads, next, tags| {
                            threads.enqueue(next | tags | doubt)
                        })?;
                    if let Some(tags) = matched {
                        is_undecided = (tags | doubt) & IN_DOUBT != 0;
                        threads.discard(left);
                        break;
                    }
                }
                (at, symbols) = (place.end, symbols + 1);
            }
            if let Some(&best) = threads.queue().first() {
                is_undecided = best & IN_DOUBT != 0 || !matches_at_once(program, best as usize);
            }
            Ok(())
        });
        (is_undecided, symbols)
    }

    /// What look-behind knows at `floor`, a position after the present one. No look-ahead within it may be open there.
    pub fn history_at(&self, floor: usize) -> History {
        let threads_of = |number: usize| {
            let mut threads: Vec<u32> = Vec::new();
            if self.record(number).kind == around::BEHIND {
                self.follow_all(number, floor - 1, &mut |_| {}, &mut |left| threads = left.to_vec());
            }
            threads
        };
        History { floor, threads: (0..around::count(self.records)).map(threads_of).collect() }
    }
}

/// Whether the best path from the instruction `at` comes to a match without a look at the input.
fn matches_at_once(program: &PikeVm, mut at: usize) -> bool {
    // An empty loop could go round for ever.
    for _ in program.kinds {
        match program.kinds[at] {
            kind::SPLIT | kind::TAG => at = program.next.get(at),
            other => return other == kind::MATCH,
        }
    }
    false
}
