//! Finding the groups of a match whose span is known.
//!
//! Each thread carries the offsets of its own path. If those of all groups do not fit, the match is
//! run several times, for a few slots each time.

use super::program::{Place, Simulation, Watched};
use super::scratch::{Full, Scratch, Size};

/// The offset of a group that took no part.
pub const UNSET: usize = usize::MAX;
/// The slots of one run: the bits of a word.
const MOST_WATCHED: usize = 32;

impl Simulation {
    /// Fills `slots` with the start and end of each group, from group 1 on, of the match `start..end`.
    pub fn groups(&self, input: &[u8], start: usize, end: usize, slots: &mut [usize]) {
        let (mut size, mut at_once, mut first): (Size, usize, usize) = (Size::SMALLEST, MOST_WATCHED, 0);
        while first < slots.len() {
            let watched: Watched = Watched { first, count: at_once.min(slots.len() - first) };
            let found: &mut [usize] = &mut slots[first..first + watched.count];
            match size.lend(self.joins, &mut |scratch| self.trace(scratch, input, start, end, watched, found)) {
                Ok(()) => first += watched.count,
                Err(Full) if size < Size::MODEST || watched.count == 1 => size = size.larger(),
                Err(Full) => at_once = watched.count.div_ceil(4),
            }
        }
    }

    fn trace(
        &self,
        mut scratch: Scratch<'_>,
        input: &[u8],
        mut at: usize,
        end: usize,
        watched: Watched,
        found: &mut [usize],
    ) -> Result<(), Full> {
        let thread_words: usize = 1 + 2 * watched.count;
        scratch.enqueue(self.start)?;
        (0..watched.count).try_for_each(|_| scratch.enqueue_offset(UNSET))?;
        while at <= end {
            let place: Place = self.place(input, at);
            scratch.marks.clear();
            let mut left: usize = scratch.queue().len();
            while left > 0 {
                left -= thread_words;
                let thread: u32 = scratch.dequeue();
                found.fill_with(|| scratch.dequeue_offset());
                let updated = |tags: u32, slot: usize, old: usize| if tags >> slot & 1 != 0 { at } else { old };
                let arrive = |scratch: &mut Scratch<'_>, next: u32, tags: u32| {
                    scratch.enqueue(next)?;
                    found
                        .iter()
                        .enumerate()
                        .try_for_each(|(slot, &old)| scratch.enqueue_offset(updated(tags, slot, old)))
                };
                let Some(tags) = self.follow(&mut scratch, &place, thread, watched, arrive)? else { continue };
                if at == end {
                    found.iter_mut().enumerate().for_each(|(slot, offset)| *offset = updated(tags, slot, *offset));
                    return Ok(());
                }
                scratch.discard(core::mem::take(&mut left));
            }
            at = place.end;
        }
        unreachable!("the span is that of a match")
    }
}
