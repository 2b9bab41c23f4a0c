//! The instructions, and the paths through them from one symbol to the next.

use regauto_tables::classes::Neighbours;
use regauto_tables::pikevm::kind::{AROUND, ASSERT, READ_CLASS, READ_SET, SPLIT, TAG};
use regauto_tables::pikevm::{PikeVm, Reversal};

use super::threads::{Full, Threads};
use crate::base::{look, steps};

/// All that instructions can see of one position.
pub struct Place {
    pub class: usize,
    pub before: usize,
    pub after: usize,
    /// Where the next position is.
    pub end: usize,
}

/// The slots whose tags a path reports, as bits counted from `first`.
#[derive(Clone, Copy)]
pub struct Watched {
    pub first: usize,
    pub count: usize,
}

impl Watched {
    pub const NONE: Watched = Watched { first: 0, count: 0 };
}

/// What look-around says to a path.
pub trait Answer {
    /// The tags that the path gains, unless it ends here.
    fn tags(self) -> Option<u32>;
}

impl Answer for bool {
    #[inline(always)]
    fn tags(self) -> Option<u32> {
        self.then_some(0)
    }
}

impl Answer for Option<u32> {
    #[inline(always)]
    fn tags(self) -> Option<u32> {
        self
    }
}

#[cfg_attr(not(unoptimised), inline(always))]
pub fn place(program: &PikeVm, input: &[u8], at: usize) -> Place {
    steps::count(1);
    let classes = &program.classes;
    let (class, length): (usize, usize) =
        if at < input.len() { look::symbol(classes, input, at, false) } else { (classes.count, 1) };
    let (before, after): (usize, usize) = sides(program, input, at);
    Place { class, before, after, end: at + length }
}

/// What stands before and after `at`, if the program cares.
#[cfg_attr(not(unoptimised), inline(always))]
pub fn sides(program: &PikeVm, input: &[u8], at: usize) -> (usize, usize) {
    program.neighbours.as_ref().map_or((0, 0), |Neighbours { classes, look }| {
        (look::before(classes, look, input, at), look::after(classes, look, input, at))
    })
}

/// Whether the assertion with this truth `table` holds between two sides.
#[inline(always)]
pub fn holds(program: &PikeVm, table: usize, (before, after): (usize, usize)) -> bool {
    program.truth_tables[table][before] >> after & 1 != 0
}

/// Follows `thread` over the symbol at `place`, and shows `arrive` each instruction that it
/// gets to, the best first, with the tags on the way. Stops at a match and returns its tags, or if none
/// are watched its rule. `look_around` says whether the look-around with a number holds here.
#[cfg_attr(not(unoptimised), inline(always))]
pub fn follow<A: Answer>(
    program: &PikeVm,
    threads: &mut Threads<'_>,
    place: &Place,
    thread: u32,
    watched: Watched,
    look_around: impl Fn(usize) -> A,
    mut arrive: impl FnMut(&mut Threads<'_>, u32, u32) -> Result<(), Full>,
) -> Result<Option<u32>, Full> {
    let (mut here, mut tags): (usize, u32) = (thread as usize, 0);
    loop {
        while here >= program.joins || threads.visited.insert(here) {
            let (next, detail): (usize, usize) = (program.next.get(here), program.details.get(here));
            match program.kinds[here] {
                READ_CLASS | READ_SET => {
                    if reads(program, program.kinds[here], detail, place.class) {
                        arrive(threads, next as u32, tags)?;
                    }
                    break;
                }
                SPLIT => {
                    if watched.count > 0 {
                        threads.push_choice(tags)?;
                    }
                    threads.push_choice(detail as u32)?;
                }
                ASSERT if !holds(program, detail, (place.before, place.after)) => break,
                TAG if detail.wrapping_sub(watched.first) < watched.count => tags |= 1 << (detail - watched.first),
                AROUND => match look_around(detail).tags() {
                    Some(gained) => tags |= gained,
                    None => break,
                },
                ASSERT | TAG => {}
                _ => {
                    threads.drop_choices();
                    return Ok(Some(if watched.count > 0 { tags } else { tags | detail as u32 }));
                }
            }
            here = next;
        }
        let Some(choice) = threads.pop_choice() else { return Ok(None) };
        here = choice as usize;
        if watched.count > 0 {
            tags = threads.pop_choice().unwrap_or(0);
        }
    }
}

/// Follows `thread` back over the symbol before `place`, whose class that has, and queues each instruction
/// that it gets to. Returns whether it passes `goal` before that symbol.
#[cfg_attr(not(unoptimised), inline(always))]
pub fn retreat(
    program: &PikeVm,
    reversal: &Reversal,
    threads: &mut Threads<'_>,
    place: &Place,
    thread: u32,
    goal: usize,
    look_around: impl Fn(usize) -> bool,
) -> Result<bool, Full> {
    let mut has_passed: bool = false;
    threads.push_choice(thread)?;
    while let Some(here) = threads.pop_choice().map(|here| here as usize) {
        if !threads.visited.insert(here) {
            continue;
        }
        has_passed |= here == goal;
        for earlier in
            (reversal.bounds.get(here)..reversal.bounds.get(here + 1)).map(|at| reversal.predecessors.get(at))
        {
            match (program.kinds[earlier], program.details.get(earlier)) {
                (kind @ (READ_CLASS | READ_SET), detail) if reads(program, kind, detail, place.class) => {
                    threads.enqueue(earlier as u32)?
                }
                (READ_CLASS | READ_SET, _) => {}
                (ASSERT, table) if !holds(program, table, (place.before, place.after)) => {}
                (AROUND, number) if !look_around(number) => {}
                _ => threads.push_choice(earlier as u32)?,
            }
        }
    }
    Ok(has_passed)
}

#[inline(always)]
pub fn reads(program: &PikeVm, kind: u8, detail: usize, class: usize) -> bool {
    if kind == READ_CLASS { class == detail } else { program.set_rows[detail + class / 8] >> (class % 8) & 1 != 0 }
}
