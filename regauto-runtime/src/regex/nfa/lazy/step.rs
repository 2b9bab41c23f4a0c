//! Works out one cell of a lazy DFA, by a step of the NFA.
//!
//! A key is a header and the threads. Forwards those are in order of priority, and the worse ones end
//! where one matches. Backwards they are the instructions from which the match can be completed.

use regauto_tables::pikevm::{PikeVm, Reversal};

use crate::base::steps;
use crate::regex::nfa::program::{Place, Watched, follow, retreat};
use crate::regex::nfa::threads::{Full, Threads};
use crate::regex::rules::Enabled;

/// From its low bits up, a header has: the side that was last passed; whether a new thread starts at each position; whether
/// the walk goes backwards; whether an oldest thread has matched; how many threads are oldest; and one more than the rule
/// that has matched on the way into the state. The oldest threads started where the walk was last idle, and come first.
pub const UNANCHORED: u32 = 1 << 3;
pub const BACKWARDS: u32 = 1 << 4;
pub const BY_OLDEST: u32 = 1 << 5;
pub const ONE_OLDEST: u32 = 1 << 6;
const MOST_OLDEST: u32 = (1 << RULE_SHIFT) / ONE_OLDEST - 1;
pub const RULE_SHIFT: u32 = 18;
const _: () = assert!(regauto_tables::set::MOST_RULES < 1 << (u32::BITS - RULE_SHIFT));

/// Queues the threads that follow `key` over the symbol at `place`. Returns the header without its side.
pub fn forwards(
    program: &PikeVm,
    enabled: Enabled<'_>,
    key: &[u32],
    place: &Place,
    threads: &mut Threads<'_>,
) -> Result<u32, Full> {
    let unanchored: u32 = key[0] & UNANCHORED;
    let oldest: u32 = if key.len() == 1 { 1 } else { (key[0] / ONE_OLDEST) & MOST_OLDEST };
    let mut still_oldest: u32 = 0;
    steps::count(key.len());
    // The threads that start here are all of one age.
    let newest = enabled.starts(program).filter(|_| unanchored != 0).map(|thread| (key.len() as u32 - 1, thread));
    for (rank, thread) in (0..).zip(key[1..].iter().copied()).chain(newest) {
        let matched: Option<u32> = follow(
            program,
            threads,
            place,
            thread,
            Watched::NONE,
            |_| false,
            |threads, next, _| threads.enqueue(next),
        )?;
        if rank < oldest {
            still_oldest = MOST_OLDEST.min(threads.queue().len() as u32) * ONE_OLDEST;
        }
        if let Some(rule) = matched {
            return Ok((rule + 1) << RULE_SHIFT | still_oldest | if rank < oldest { BY_OLDEST } else { 0 });
        }
    }
    Ok(unanchored | still_oldest)
}

/// The same over the symbol before `place`, whose class that has.
pub fn backwards(
    program: &PikeVm,
    reversal: &Reversal,
    key: &[u32],
    place: &Place,
    threads: &mut Threads<'_>,
) -> Result<u32, Full> {
    let mut header: u32 = BACKWARDS;
    steps::count(key.len());
    for &thread in &key[1..] {
        header |=
            u32::from(retreat(program, reversal, threads, place, thread, program.start, |_| false)?) << RULE_SHIFT;
    }
    Ok(header)
}
