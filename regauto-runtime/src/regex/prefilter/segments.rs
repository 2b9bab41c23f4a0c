//! The way back from a needle inside a match to the starts that the match can have.

use regauto_tables::prefilter::Segment;

use crate::base::arch::Skipper;

/// The first position from `from` on at which `segments`, the nearest first, may begin if they end at `candidate`.
#[cfg_attr(not(unoptimised), inline(always))]
pub fn reach_back(
    segments: impl IntoIterator<Item = Segment>,
    input: Skipper<'_>,
    from: usize,
    candidate: usize,
) -> usize {
    let mut first: usize = candidate;
    for Segment { excluded, longest } in segments {
        first = input.back_until(excluded, from.max(longest.map_or(0, |longest| first.saturating_sub(longest))), first);
    }
    first
}
