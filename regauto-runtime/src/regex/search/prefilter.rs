//! Narrows down where a match can start by finding something that every match holds.
//!
//! The first find also bounds the matches that hold a later one: what such a match has before this
//! find is part of what it has before its own. So going back from the first over the bytes that may
//! precede a find passes every start.

use core::ops::Range;

use regauto_tables::prefilter::{Prefilter, Segment, Sought};

use super::{AnyCursor, Searcher, lead, probes, stretch};
use crate::base::NONE;
use crate::base::arch::{LANES, Skipper};

/// The longest input that is worth a look at all of it for a pattern that is tried only at its start.
const SHORT: usize = 1 << 10;

/// The starts from which the other prefilters are asked too. Each time may cost a pass over the input.
const MANY_STARTS: usize = 1 << 10;
const MANY_AT_THE_END: usize = 48;
const MOST_CONTESTS: u8 = 8;

/// The bytes past a block's first position that a kernel must see to judge all of the block.
const SLACK: usize = 4 * LANES;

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

pub(super) fn the_end(sought: &Sought, input: &[u8], at: usize) -> Finds {
    let fits: bool = match sought {
        Sought::End(Some(last)) => input.last().is_some_and(|&byte| last.contains(byte)),
        _ => true,
    };
    Finds::one((at <= input.len() && fits).then_some(input.len()))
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
        Some(prefilter)
            if !prefilter.behind
                && (input.len() <= from + lead::PATIENCE || matches!(prefilter.sought, Sought::End(_)))
                && serves(searcher, input) =>
        {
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
            let input: &[u8] = cursor.subject.bytes();
            cursor.finds = match within(searcher, choice, prefilter, input, earliest..earliest + lead::PATIENCE) {
                Some(finds) => finds,
                None => by_leads(cursor, choice, from, earliest + lead::PATIENCE),
            };
            cursor.finds.first_from(0)?
        }
    };
    let last: usize = found + usize::from(prefilter.behind) - prefilter.distance;
    if prefilter.segments[0].is_none() {
        return Some(last..last + 1);
    }
    let many: usize = match &prefilter.sought {
        _ if cursor.choice.contests == MOST_CONTESTS => usize::MAX,
        Sought::End(_) => MANY_AT_THE_END,
        _ if searcher.tables.prefilters[1].is_some() => MANY_STARTS,
        _ => usize::MAX,
    };
    let floor: usize = from.max(last.saturating_sub(many));
    let first: usize = reach_back(segments(prefilter), cursor.subject.input, floor, found);
    if first == floor && floor > from { contest(cursor, from) } else { Some(first..first.max(last + 1)) }
}

/// The first finds from the start of `stretch` on, unless the input goes on and there are none in it.
#[inline(always)]
fn within(
    searcher: &Searcher,
    choice: usize,
    prefilter: &Prefilter,
    input: &[u8],
    stretch: Range<usize>,
) -> Option<Finds> {
    let near: &[u8] = &input[..input.len().min(stretch.end + SLACK)];
    let finds: Finds = (searcher.finds[choice])(&prefilter.sought, near, stretch.start);
    (finds.mask != 0 && finds.base < stretch.end || near.len() == input.len()).then_some(finds)
}

/// The first finds from `at` on that matter to a match from `from` on, in input where they have been rare.
#[cold]
#[inline(never)]
fn by_leads(cursor: &AnyCursor<'_>, choice: usize, mut from: usize, mut at: usize) -> Finds {
    let (searcher, input): (&Searcher, Skipper<'_>) = (cursor.searcher, cursor.subject.input);
    let Some(prefilter) = &searcher.tables.prefilters[choice] else { return Finds::default() };
    let behind: usize = prefilter.behind.into();
    if let Sought::End(_) = prefilter.sought {
        return the_end(&prefilter.sought, input.bytes(), at);
    }
    let mut stretch: usize = lead::PATIENCE;
    loop {
        let began: usize = at;
        if let Some(opening) = &searcher.tables.opening {
            let floor: usize = from.max(at.saturating_sub(MANY_STARTS));
            from = match prefilter.segments[0] {
                None => from.max((at + behind).saturating_sub(prefilter.distance)),
                _ => Some(reach_back(segments(prefilter), input, floor, at))
                    .filter(|&first| first > floor)
                    .unwrap_or(from),
            };
            from = lead::follow(opening, input.bytes(), from);
            at = at.max((from + prefilter.distance).saturating_sub(behind));
        }
        at = prefilter.lead.as_ref().map_or(at, |lead| lead::follow(lead, input.bytes(), at));
        stretch = lead::next_stretch(stretch, at - began);
        if let Some(finds) = within(searcher, choice, prefilter, input.bytes(), at..at + stretch) {
            return finds;
        }
        at += stretch;
    }
}

#[inline(always)]
fn segments(prefilter: &Prefilter) -> impl Iterator<Item = Segment> {
    prefilter.segments.iter().map_while(|&segment| segment)
}

/// Asks every prefilter, each from where the others have come to, and keeps the one that rules out most.
/// The lazy DFA is the rival of the end of the input.
#[cold]
#[inline(never)]
fn contest(cursor: &mut AnyCursor<'_>, from: usize) -> Option<Range<usize>> {
    let contests: u8 = core::mem::replace(&mut cursor.choice.contests, MOST_CONTESTS);
    let mut best: (Range<usize>, usize, Finds) = (from..usize::MAX, 0, Finds::default());
    let prefilters = (0..).zip(cursor.searcher.tables.prefilters.iter().flatten());
    if let Some(Prefilter { sought: Sought::End(_), .. }) = &cursor.searcher.tables.prefilters[0]
        && let Some(start) = (cursor.searcher.from_the_end)(cursor, from)
    {
        return (start != NONE).then(|| start..start + 1);
    }
    // Those near the start come first, as they spare the others a long way back.
    let is_near = |(_, prefilter): &(usize, &Prefilter)| segments(prefilter).all(|segment| segment.longest.is_some());
    for (choice, _) in prefilters.clone().filter(is_near).chain(prefilters.filter(|other| !is_near(other))) {
        cursor.finds = Finds::default();
        let starts: Range<usize> = starts_by(cursor.searcher, choice, cursor, best.0.start)?;
        if (starts.start, best.0.end) > (best.0.start, starts.end) {
            best = (starts, choice, cursor.finds);
        }
    }
    let spent: u8 = if best.0.len() > MANY_STARTS { MOST_CONTESTS / 2 } else { 1 };
    (cursor.choice.current, cursor.choice.contests, cursor.finds) =
        (best.1 as u8, MOST_CONTESTS.min(contests + spent), best.2);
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
