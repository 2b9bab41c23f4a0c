//! Narrows down where a match can start by finding something that every match holds.
//!
//! The first find also bounds the matches that hold a later one: what such a match has before this
//! find is part of what it has before its own. So going back from the first over the bytes that may
//! precede a find passes every start.

use core::ops::Range;

use regauto_tables::prefilter::{Prefilter, Segment, Sought};

use super::{AnyCursor, Searcher, probes, stretch};
use crate::arch::{LANES, Skipper};

/// The longest input that is worth a look at all of it for a pattern that is tried only at its start.
const SHORT: usize = 1 << 10;

/// The starts from which the other prefilters are asked too. Each time may cost a pass over the input.
const MANY_STARTS: usize = 1 << 10;
const MOST_CONTESTS: u8 = 8;

/// The first finds from a position on; none if there are no more.
pub(super) type Kernel = fn(&Sought, &[u8], usize) -> Finds;

/// Finds in a row, with none left out between them: bit `n` of `mask` stands for `base + n`.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Finds {
    pub base: usize,
    pub mask: u64,
}

impl Finds {
    #[inline(always)]
    pub fn one(at: Option<usize>) -> Finds {
        Finds { base: at.unwrap_or(0), mask: at.is_some().into() }
    }

    /// The first find from `from` on.
    #[inline(always)]
    fn first_from(&self, from: usize) -> Option<usize> {
        let passed: usize = from.saturating_sub(self.base);
        let left: u64 = if passed < LANES { self.mask >> passed } else { 0 };
        (left != 0).then(|| self.base + passed + left.trailing_zeros() as usize)
    }
}

pub(super) const fn kernel(prefilter: &Option<Prefilter>) -> Kernel {
    match prefilter {
        Some(Prefilter { sought: sought @ (Sought::RareBytes(_) | Sought::Teddy(_)), .. }) => probes::kernel(sought),
        Some(Prefilter { sought: sought @ Sought::Stretch(_), .. }) => stretch::kernel(sought),
        _ => the_end,
    }
}

pub(super) fn the_end(_: &Sought, input: &[u8], at: usize) -> Finds {
    Finds::one((at <= input.len()).then_some(input.len()))
}

/// Whether `searcher` has a prefilter that is of use on `input`.
#[inline(always)]
pub(super) fn serves(searcher: &Searcher, input: &[u8]) -> bool {
    searcher.tables.prefilters[0].is_some() && (!searcher.tables.anchored || input.len() <= SHORT)
}

/// What a search from `from` would find first, or `None` if that shows that nothing matches.
#[inline(always)]
pub(super) fn first(searcher: &Searcher, input: &[u8], from: usize) -> Option<Finds> {
    match &searcher.tables.prefilters[0] {
        Some(prefilter) if !prefilter.behind && serves(searcher, input) => {
            Some((searcher.finds[0])(&prefilter.sought, input, from + prefilter.distance))
                .filter(|finds| finds.mask != 0)
        }
        _ => Some(Finds::default()),
    }
}

/// Starts worth trying, before which none from `from` on can match; `None` if none at all can. There must be
/// a prefilter.
#[cfg_attr(not(unoptimised), inline(always))]
pub(super) fn starts(searcher: &Searcher, cursor: &mut AnyCursor<'_>, from: usize) -> Option<Range<usize>> {
    #[inline(never)]
    fn by_other(cursor: &mut AnyCursor<'_>, from: usize) -> Option<Range<usize>> {
        starts_by(cursor.searcher, cursor.choice.current.into(), cursor, from)
    }
    if cursor.choice.current == 0 { starts_by(searcher, 0, cursor, from) } else { by_other(cursor, from) }
}

#[cfg_attr(not(unoptimised), inline(always))]
fn starts_by(searcher: &Searcher, choice: usize, cursor: &mut AnyCursor<'_>, from: usize) -> Option<Range<usize>> {
    let prefilter: &Prefilter = searcher.tables.prefilters[choice].as_ref()?;
    let Some(earliest) = (from + prefilter.distance).checked_sub(prefilter.behind.into()) else { return Some(0..1) };
    let found: usize = match cursor.finds.first_from(earliest) {
        Some(found) => found,
        None => {
            cursor.finds = (searcher.finds[choice])(&prefilter.sought, cursor.subject.bytes(), earliest);
            cursor.finds.first_from(0)?
        }
    };
    let last: usize = found + usize::from(prefilter.behind) - prefilter.distance;
    if prefilter.segments[0].is_none() {
        return Some(last..last + 1);
    }
    let first: usize =
        reach_back(prefilter.segments.iter().map_while(|&segment| segment), cursor.subject.input, from, found);
    let starts: Range<usize> = first..first.max(last + 1);
    if starts.len() > MANY_STARTS && cursor.choice.contests < MOST_CONTESTS && searcher.tables.prefilters[1].is_some() {
        contest(cursor, from)
    } else {
        Some(starts)
    }
}

/// Asks every prefilter, and keeps the one that rules out most.
#[cold]
#[inline(never)]
fn contest(cursor: &mut AnyCursor<'_>, from: usize) -> Option<Range<usize>> {
    let contests: u8 = core::mem::replace(&mut cursor.choice.contests, MOST_CONTESTS);
    let mut best: (Range<usize>, usize, Finds) = (0..usize::MAX, 0, Finds::default());
    for choice in 0..cursor.searcher.tables.prefilters.iter().flatten().count() {
        cursor.finds = Finds::default();
        let starts: Range<usize> = starts_by(cursor.searcher, choice, cursor, from)?;
        if (starts.start, best.0.end) > (best.0.start, starts.end) {
            best = (starts, choice, cursor.finds);
        }
    }
    (cursor.choice.current, cursor.choice.contests, cursor.finds) = (best.1 as u8, contests + 1, best.2);
    Some(best.0)
}

/// The first position from `from` on at which `segments`, the nearest first, may begin if they end at `found`.
#[cfg_attr(not(unoptimised), inline(always))]
pub(super) fn reach_back(
    segments: impl IntoIterator<Item = Segment>,
    input: Skipper<'_>,
    from: usize,
    found: usize,
) -> usize {
    let mut first: usize = found;
    for Segment { foreign, longest } in segments {
        first = input.back_until(foreign, from.max(longest.map_or(0, |longest| first.saturating_sub(longest))), first);
    }
    first
}
