//! Walks from one start, or from each byte that a match can begin with.
//!
//! Trying starts in turn finds span and groups in one pass, but a try that fails is wasted. So each
//! failure is paid for out of a credit that matches add to, and once that is gone the search for
//! spans takes over. The waste is thus linear, and small where that search would do better.

use super::coded::{Coding, by_code};
use super::tables::Tagged;
use super::walk::{NO_MATCH, Step, Walk};
use super::window::Window;
use crate::simd::{Scalar, Vector, with_vector};
use crate::simulation::UNSET;
use crate::tables::{DEAD, Source};
use crate::utf8;

/// The work that tries may still waste, in bytes walked.
#[derive(Clone, Copy, Debug)]
pub struct Credit(isize);

impl Credit {
    /// What starting a try costs.
    const TRY: usize = 16;
    /// What a match saves by being walked once, beside its length.
    const MATCH: usize = 96;

    /// A short haystack gets one try, and a long one enough to see whether they pay.
    #[inline(always)]
    pub fn for_haystack(length: usize) -> Credit {
        Credit((length / 128).min(1024) as isize)
    }

    #[inline(always)]
    fn change(&mut self, gained: usize, lost: usize) {
        self.0 = self.0.saturating_add_unsigned(gained).saturating_sub_unsigned(lost);
    }
}

/// What came of a [`scan`].
pub enum Scan {
    /// The span of the match, whose slots are in the first registers.
    Found(usize, usize),
    Nothing,
    /// No match starts before this offset, and the credit is used up.
    GaveUp(usize),
}

/// With `credit`, looks for the first match from `start` on. Without, walks from `start` alone, and
/// no further than `limit`.
#[inline(never)]
pub fn scan(
    source: impl Source<Tagged> + Coding,
    input: &[u8],
    (start, limit): (usize, usize),
    credit: Option<&mut Credit>,
    registers: &mut [usize],
) -> Scan {
    if source.get().compact {
        return scan_with(source, Scalar, input, (start, limit), credit, registers);
    }
    with_vector!(|vector| scan_with(source, vector, input, (start, limit), credit, registers))
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn scan_with<V: Vector>(
    source: impl Source<Tagged> + Coding,
    vector: V,
    input: &[u8],
    (mut start, limit): (usize, usize),
    mut credit: Option<&mut Credit>,
    registers: &mut [usize],
) -> Scan {
    let tagged: &Tagged = source.get();
    if tagged.anchored {
        (start, credit) = (0, None);
    }
    let mut walk: Walk<'_, V> = Walk {
        input,
        window: Window::new(vector, input, start),
        registers: &mut registers[..tagged.registers],
        at: start,
        reach: &input[..limit],
        last: NO_MATCH,
    };
    loop {
        if let (Some(credit), Some(first), NO_MATCH) = (&credit, tagged.first, walk.last) {
            if credit.0 < 0 {
                return Scan::GaveUp(if tagged.table.classes.text { utf8::boundary_from(input, start) } else { start });
            }
            start = walk.window.find(first, input, start, walk.reach.len());
            if start == walk.reach.len() {
                return Scan::Nothing;
            }
        }
        (walk.at, walk.last) = (start, NO_MATCH);
        walk.registers[..tagged.slots].fill(UNSET);
        let matched: bool = run(source, &mut walk);
        let (gained, lost): (usize, usize) = match walk.last {
            _ if matched => (Credit::MATCH + walk.at - start, 0),
            NO_MATCH => (0, Credit::TRY + walk.at - start),
            last => (0, walk.at - last),
        };
        if let Some(credit) = &mut credit {
            credit.change(gained, lost);
        }
        match walk.last {
            _ if matched => return Scan::Found(start, walk.at),
            NO_MATCH if credit.is_none() => return Scan::Nothing,
            NO_MATCH => start += 1,
            last => walk.reach = &input[..last],
        }
    }
}

/// Walks from `walk.at`, and returns whether it stopped at the end of a match.
#[cfg_attr(not(debug_assertions), inline(always))]
fn run<S: Source<Tagged> + Coding, V: Vector>(source: S, walk: &mut Walk<'_, V>) -> bool {
    let tagged: &Tagged = source.get();
    let mut state: usize = tagged.start(walk.input, walk.at);
    if state == DEAD {
        return false;
    }
    loop {
        let (mut step, mut coded): (Step, bool) = (Step::LookUp, false);
        if const { V::ACCELERATED && (S::STATES > 0 || S::SHARED) } {
            coded = !tagged.coded.is_empty();
            if coded {
                step = by_code(source, walk, &mut state);
            }
        }
        if matches!(step, Step::LookUp) {
            step = walk.by_table(tagged, state, coded);
        }
        match step {
            Step::To(next) => state = next,
            _ => return matches!(step, Step::Matched),
        }
    }
}
