//! Finding the groups of a match whose span is known.
//!
//! Each thread carries the offsets of its own path. If those of all groups do not fit, the match is
//! walked several times, for a few slots each time.

use regauto_tables::pikevm::PikeVm;

use crate::base::scratch::more_than;
use crate::base::{NONE, Span};
use crate::regex::nfa::program::{Place, Watched, follow, place};
use crate::regex::nfa::threads::{FEWEST_WORDS, Full, Threads, lend};
use crate::regex::query::LookAround;
use crate::regex::tuning::MODEST_SCRATCH_WORDS;

/// The slots of one pass: the bits of a word.
const MOST_WATCHED: usize = 32;

/// Fills `slots` with the start and end of each group, from group 1 on, of the match at `span` that
/// begins with the instruction `entry`.
pub fn groups(
    program: &PikeVm,
    entry: usize,
    input: &[u8],
    span: Span,
    slots: &mut [usize],
    look_around: LookAround<'_>,
) {
    let (mut size, mut at_once, mut first): (usize, usize, usize) = (FEWEST_WORDS, MOST_WATCHED, 0);
    while first < slots.len() {
        let watched: Watched = Watched { first, count: at_once.min(slots.len() - first) };
        let found: &mut [usize] = &mut slots[first..first + watched.count];
        match lend(size, program.joins, &mut |threads| {
            trace((program, entry), threads, input, span, watched, found, look_around)
        }) {
            Ok(()) => first += watched.count,
            Err(Full) if size < MODEST_SCRATCH_WORDS || watched.count == 1 => size = more_than(size),
            Err(Full) => at_once = watched.count.div_ceil(4),
        }
    }
}

fn trace(
    (program, entry): (&PikeVm, usize),
    mut threads: Threads<'_>,
    input: &[u8],
    (mut at, end): Span,
    watched: Watched,
    found: &mut [usize],
    look_around: LookAround<'_>,
) -> Result<(), Full> {
    let thread_words: usize = 1 + 2 * watched.count;
    threads.enqueue(entry as u32)?;
    (0..watched.count).try_for_each(|_| threads.enqueue_offset(NONE))?;
    while at <= end {
        let place: Place = place(program, input, at);
        threads.visited.clear();
        let mut left: usize = threads.queue().len();
        while left > 0 {
            left -= thread_words;
            let thread: u32 = threads.dequeue();
            found.fill_with(|| threads.dequeue_offset());
            let updated = |tags: u32, slot: usize, old: usize| if tags >> slot & 1 != 0 { at } else { old };
            let arrive = |threads: &mut Threads<'_>, next: u32, tags: u32| {
                threads.enqueue(next)?;
                found.iter().enumerate().try_for_each(|(slot, &old)| threads.enqueue_offset(updated(tags, slot, old)))
            };
            let Some(tags) =
                follow(program, &mut threads, &place, thread, watched, |number| look_around(number, at), arrive)?
            else {
                continue;
            };
            if at == end {
                found.iter_mut().enumerate().for_each(|(slot, offset)| *offset = updated(tags, slot, *offset));
                return Ok(());
            }
            threads.discard(core::mem::take(&mut left));
        }
        at = place.end;
    }
    unreachable!("the span is that of a match")
}
