//! Works out one cell of a lazy DFA, by a step of the NFA.
//!
//! A key is a header and the threads. Forwards those are in order of priority, and the worse ones end
//! where one matches. Backwards they are the instructions from which the match can be completed.

use regauto_tables::pikevm::{PikeVm, Reversal};

use crate::base::steps;
use crate::regex::pikevm::program::{Place, Watched, follow, retreat};
use crate::regex::pikevm::threads::{Full, Threads};

/// Above the side that was last passed, a header has these flags, then how many of the threads are eldest, and
/// then one more than the rule that has matched on the way into the state. The eldest threads are those of the
/// start at which the walk was last idle. They come first.
pub const SEEDING: u32 = 1 << 3;
pub const BACKWARDS: u32 = 1 << 4;
pub const BY_ELDEST: u32 = 1 << 5;
pub const ONE_ELDEST: u32 = 1 << 6;
const MOST_ELDEST: u32 = (1 << RULE_SHIFT) / ONE_ELDEST - 1;
pub const RULE_SHIFT: u32 = 18;
const _: () = assert!(regauto_tables::set::MOST_RULES < 1 << (u32::BITS - RULE_SHIFT));

/// Queues the threads that follow `key` over the symbol at `place`. Returns the header without its side.
pub fn forwards(program: &PikeVm, key: &[u32], place: &Place, threads: &mut Threads<'_>) -> Result<u32, Full> {
    let seeding: u32 = key[0] & SEEDING;
    let eldest: u32 = if key.len() == 1 { 1 } else { (key[0] / ONE_ELDEST) & MOST_ELDEST };
    let mut heirs: u32 = 0;
    steps::count(key.len());
    for (rank, &thread) in (0..).zip(key[1..].iter().chain((seeding != 0).then_some(&(program.start as u32)))) {
        let matched: Option<u32> = follow(
            program,
            threads,
            place,
            thread,
            Watched::NONE,
            |_| false,
            |threads, next, _| threads.enqueue(next),
        )?;
        if rank < eldest {
            heirs = MOST_ELDEST.min(threads.queue().len() as u32) * ONE_ELDEST;
        }
        if let Some(rule) = matched {
            return Ok((rule + 1) << RULE_SHIFT | heirs | if rank < eldest { BY_ELDEST } else { 0 });
        }
    }
    Ok(seeding | heirs)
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
