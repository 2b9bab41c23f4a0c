//! The way back from a needle inside a match to the starts that the match can have.

use regauto_tables::ByteSet;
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
    for Segment { excluded, longest, longest_in_ascii } in segments {
        let end: usize = first;
        let floor = |length: usize| from.max(end.saturating_sub(Segment::bound(length)));
        let (near, far): (usize, usize) = (floor(longest_in_ascii), floor(longest));
        let stretch: &[u8] = &input.bytes()[near..end];
        first = match *stretch {
            [only] => near + usize::from(excluded.contains(only)),
            _ => input.back_until(excluded, near, end),
        };
        if first == near && far < near && !stretch.is_ascii() {
            first = further_back(input, excluded, far, near);
        }
    }
    first
}

#[inline(never)]
fn further_back(input: Skipper<'_>, excluded: ByteSet, floor: usize, from: usize) -> usize {
    input.back_until(excluded, floor, from)
}
