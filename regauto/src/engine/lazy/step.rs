//! Works out one cell of a lazy DFA, by a step of the NFA.
//!
//! A key is a header and the threads. Forwards those are in order of priority, and the worse ones end
//! where one matches. Backwards they are the instructions from which the match can be completed.

use regauto_tables::pikevm::kind::{ASSERT, READ_CLASS, READ_SET};
use regauto_tables::pikevm::{PikeVm, Reversal};

use crate::engine::pikevm::program::{Place, Watched, follow, holds, reads};
use crate::engine::pikevm::threads::{Full, Threads};
use crate::engine::steps;

/// Above the side that was last passed, a header has these flags, and then one more than the rule that
/// has matched on the way into the state.
pub const SEEDING: u32 = 1 << 3;
pub const BACKWARDS: u32 = 1 << 4;
pub const RULE_SHIFT: u32 = 5;

/// Queues the threads that follow `key` over the symbol at `place`. Returns the header without its side.
pub fn forwards(program: &PikeVm, key: &[u32], place: &Place, threads: &mut Threads<'_>) -> Result<u32, Full> {
    let seeding: u32 = key[0] & SEEDING;
    steps::count(key.len());
    for &thread in key[1..].iter().chain((seeding != 0).then_some(&(program.start as u32))) {
        if let Some(rule) =
            follow(program, threads, place, thread, Watched::NONE, |threads, next, _| threads.enqueue(next))?
        {
            return Ok((rule + 1) << RULE_SHIFT);
        }
    }
    Ok(seeding)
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
        threads.put_off(thread)?;
        while let Some(here) = threads.take_up().map(|here| here as usize) {
            if !threads.marks.insert(here) {
                continue;
            }
            header |= u32::from(here == program.start) << RULE_SHIFT;
            for earlier in
                (reversal.bounds.get(here)..reversal.bounds.get(here + 1)).map(|at| reversal.predecessors.get(at))
            {
                match (program.kinds[earlier], program.details.get(earlier)) {
                    (kind @ (READ_CLASS | READ_SET), detail) if reads(program, kind, detail, place.class) => {
                        threads.enqueue(earlier as u32)?
                    }
                    (READ_CLASS | READ_SET, _) => {}
                    (ASSERT, table) if !holds(program, table, (place.before, place.after)) => {}
                    _ => threads.put_off(earlier as u32)?,
                }
            }
        }
    }
    Ok(header)
}
