//! Prefilters narrow down where a match can start, by scanning for a *needle*: something that every match holds. A
//! position at which the needle may stand is a *candidate*, and a false one if no match comes of it.
//!
//! Invariant: no match starts before the starts that are returned. The first candidate also bounds the matches that hold
//! a later one, since what such a match has before this candidate is part of what it has before its own.
//!
//! For `[a-z]+ing` in `a singing`, the needle `ing` first stands at 3. Going back over `[a-z]` stops at 2, and at least
//! one letter must come before the needle, so the starts are `2..3`.

mod candidates;
mod class_run;
pub mod literals;
mod probes;
pub mod required;
mod segments;

use core::ops::Range;

use regauto_tables::prefilter::{Needle, Prefilter, REACH, Required, Segment};

pub use self::candidates::{Candidates, Kernel};
use self::segments::reach_back;
use super::tuning::{MANY_STARTS, REQUIRED_AFTER, REQUIRED_GOOD_GAP};
use crate::base::arch::{LANES, Skipper};

/// The bytes from a position on that a kernel must see to judge it, if it looks for a run.
const RUN_REACH: usize = 4 * LANES;

pub const fn kernel(prefilter: &Option<&Prefilter>) -> Kernel {
    match prefilter {
        Some(Prefilter { needle: Needle::ClassRun(run), .. }) => class_run::kernel(run),
        Some(Prefilter { needle, .. }) => probes::kernel(needle),
        None => |_, _, _| Candidates::default(),
    }
}

/// A kernel for any probes, which is small and not as quick.
pub const SMALL_KERNEL: Kernel = probes::of_any_shape;

/// What a prefilter says of the starts from some position on.
pub enum Starts {
    /// These are worth trying, and no earlier one is. There may be none.
    Try(Range<usize>),
    /// The next candidate leaves more than were allowed.
    TooMany,
    /// There is no more candidate.
    Exhausted,
}

/// As [`Scan::by_required`].
pub type WhenRare = fn(Scan<'_>, usize, usize) -> Candidates;

/// The scan for required bytes, unless the build is optimised for size.
pub const BY_REQUIRED: Option<WhenRare> =
    if cfg!(for_size) { None } else { Some(|scan, from, at| scan.by_required(from, at)) };

/// The same if it gains much over `prefilter`.
pub const fn when_rare(prefilter: &Option<&Prefilter>) -> Option<WhenRare> {
    match prefilter {
        Some(Prefilter { needle, .. }) if !probes::is_quick(needle) => BY_REQUIRED,
        _ => None,
    }
}

/// One prefilter over one input.
#[derive(Clone, Copy)]
pub struct Scan<'a> {
    pub prefilter: &'a Prefilter,
    pub kernel: Kernel,
    /// Those of the prefilter, or none if it is known to have none.
    pub segments: &'a [Option<Segment>],
    /// What goes on where candidates are rare, if not `kernel` alone.
    pub when_rare: Option<WhenRare>,
    /// The bytes of which every match begins with one.
    pub required_first: &'a Option<Required>,
    pub input: &'a Skipper<'a>,
}

impl Scan<'_> {
    /// The starts from `from` on, of which `most` are allowed. `known` keeps this prefilter's candidates between calls.
    #[cfg_attr(not(unoptimised), inline(always))]
    pub fn starts(self, known: &mut Candidates, from: usize, most: impl FnOnce() -> usize) -> Starts {
        let Prefilter { distance, behind, .. } = self.prefilter;
        let Some(earliest) = (from + distance).checked_sub((*behind).into()) else { return Starts::Try(0..1) };
        let candidate: usize = match known.first_from(earliest) {
            Some(candidate) => candidate,
            None => {
                *known = match self.when_rare {
                    Some(when_rare) => {
                        let near: Range<usize> = earliest..earliest + REQUIRED_AFTER;
                        self.within(near.clone()).unwrap_or_else(|| when_rare(self, from, near.end))
                    }
                    None => (self.kernel)(&self.prefilter.needle, self.input.bytes(), earliest),
                };
                let Some(candidate) = known.first_from(0) else { return Starts::Exhausted };
                candidate
            }
        };
        let last: usize = candidate + usize::from(*behind) - distance;
        if self.segments().next().is_none() {
            return Starts::Try(last..last + 1);
        }
        let floor: usize = from.max(last.saturating_sub(most()));
        let first: usize = reach_back(self.segments(), *self.input, floor, candidate);
        if first == floor && floor > from { Starts::TooMany } else { Starts::Try(first..first.max(last + 1)) }
    }

    /// The first candidates from the start of `range` on, unless there are none in it and the input goes on.
    #[inline(always)]
    fn within(self, range: Range<usize>) -> Option<Candidates> {
        let input: &[u8] = self.input.bytes();
        let reach: usize = if matches!(self.prefilter.needle, Needle::ClassRun(_)) { RUN_REACH } else { REACH };
        let near: &[u8] = &input[..input.len().min(range.end + reach)];
        let Candidates { base, mask } = (self.kernel)(&self.prefilter.needle, near, range.start);
        if near.len() == input.len() {
            return Some(Candidates { base, mask });
        }
        let mask: u64 = mask & !u64::MAX.unbounded_shl(range.end.saturating_sub(base).min(LANES) as u32);
        (mask != 0).then_some(Candidates { base, mask })
    }

    /// The first candidates from `at` on that matter to a match from `from` on. They have been rare, so the quicker scan
    /// for required bytes passes what it can.
    #[cold]
    #[inline(never)]
    fn by_required(self, mut from: usize, mut at: usize) -> Candidates {
        let Prefilter { distance, behind, segments, required, .. } = self.prefilter;
        let (input, behind): (Skipper<'_>, usize) = (*self.input, (*behind).into());
        let mut pause: usize = REQUIRED_GOOD_GAP;
        loop {
            let began: usize = at;
            if let Some(required_first) = self.required_first {
                let floor: usize = from.max(at.saturating_sub(MANY_STARTS));
                from = match segments[0] {
                    None => from.max((at + behind).saturating_sub(*distance)),
                    _ => Some(reach_back(self.segments(), input, floor, at))
                        .filter(|&first| first > floor)
                        .unwrap_or(from),
                };
                from = required::skip(required_first, input.bytes(), from);
                at = at.max((from + distance).saturating_sub(behind));
            }
            at = required.as_ref().map_or(at, |required| required::skip(required, input.bytes(), at));
            pause = required::next_pause(pause, at - began);
            let end: usize = at + pause + required.map_or(0, |required| (required.farthest - required.nearest).into());
            if let Some(found) = self.within(at..end) {
                return found;
            }
            at = end;
        }
    }

    #[inline(always)]
    fn segments(self) -> impl Iterator<Item = Segment> {
        self.segments.iter().map_while(|&segment| segment)
    }
}
