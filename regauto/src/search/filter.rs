//! Narrows down where a match can start by finding a landmark that every match holds.
//!
//! The first landmark also bounds the matches that hold a later one: what such a match has before
//! this landmark is part of what it has before its own. So going back from the first over the bytes
//! that may precede a landmark passes every start.

use core::ops::Range;

use super::finds::Finds;
use super::probes::Probes;
use super::stretch::Stretch;
use crate::simd::{LANES, Vector};
use crate::steps;
use crate::tables::{ByteSet, Reader};

const MOST_SEGMENTS: usize = 4;

#[derive(Debug)]
enum Landmark {
    Probes(Probes),
    Stretch(Stretch),
    End,
}

/// One part of what stands before a landmark.
#[derive(Clone, Copy, Debug)]
struct Segment {
    /// The bytes that it never holds.
    foreign: ByteSet,
    most: usize,
}

#[derive(Debug)]
pub(super) struct Filter {
    landmark: Landmark,
    /// Whether the landmark begins with the byte before the match.
    behind: bool,
    /// Whether it is expected to cost as much as the scanner.
    pub weak: bool,
    /// The fewest bytes between the start of a match and its landmark.
    distance: usize,
    /// The nearest first; none if the distance is always the same.
    segments: [Option<Segment>; MOST_SEGMENTS],
}

impl Filter {
    pub const fn read(reader: &mut Reader) -> Filter {
        let landmark: Landmark = match reader.number() {
            0 => Landmark::Probes(Probes::read(reader)),
            1 => Landmark::Stretch(Stretch::read(reader)),
            _ => Landmark::End,
        };
        let mut filter = Filter {
            landmark,
            behind: reader.flag(),
            weak: reader.flag(),
            distance: reader.number(),
            segments: [None; MOST_SEGMENTS],
        };
        let (count, mut number): (usize, usize) = (reader.number(), 0);
        while number < count {
            // Zero, which stands for no bound, wraps round to the largest number.
            filter.segments[number] =
                Some(Segment { foreign: ByteSet(reader.array()), most: reader.number().wrapping_sub(1) });
            number += 1;
        }
        filter
    }

    /// Starts worth trying, before which none from `from` on can match; `None` if none at all can.
    /// `finds` keeps the rest of a block for the next call.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn starts<V: Vector>(&self, vector: V, input: &[u8], from: usize, finds: &mut Finds) -> Option<Range<usize>> {
        if self.behind && from == 0 {
            return Some(0..1);
        }
        let earliest: usize = from + self.distance - usize::from(self.behind);
        let landmark: usize = match finds.first_from(earliest) {
            Some(found) => found,
            None => {
                *finds = match &self.landmark {
                    Landmark::Probes(probes) => probes.next(vector, input, earliest.max(finds.end))?,
                    Landmark::Stretch(stretch) => stretch.next(vector, input, earliest.max(finds.end))?,
                    Landmark::End => (earliest <= input.len()).then_some(Finds::one(input.len()))?,
                };
                finds.base + finds.mask.trailing_zeros() as usize
            }
        };
        let last: usize = landmark + usize::from(self.behind) - self.distance;
        let mut first: usize = if self.segments[0].is_some() { landmark } else { last };
        for number in 0..MOST_SEGMENTS {
            let Some(Segment { foreign, most }) = self.segments[number] else { break };
            first = back_over(vector, foreign, input, from.max(first.saturating_sub(most)), first);
        }
        Some(first..first.max(last + 1))
    }
}

/// Where the bytes before `at` that are not `foreign` begin, but no earlier than `floor`.
#[cfg_attr(not(debug_assertions), inline(always))]
fn back_over<V: Vector>(vector: V, foreign: ByteSet, input: &[u8], floor: usize, mut at: usize) -> usize {
    let from: usize = at;
    while at > floor {
        let passed: usize = match input[..at].last_chunk() {
            Some(block) if V::ACCELERATED => vector.members(foreign, vector.load(block)).leading_zeros() as usize,
            _ if foreign.contains(input[at - 1]) => break,
            _ => {
                at -= 1;
                continue;
            }
        };
        at -= passed;
        if passed < LANES {
            break;
        }
    }
    at = at.max(floor);
    steps::count(from - at);
    at
}
