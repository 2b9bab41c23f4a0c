//! Builds the multi-literal filter, which names the few branches that are worth trying at a place.

mod buckets;
mod factors;

use regauto_tables::literals::owned::Literals;
use regauto_tables::literals::{Branch, FAR, WIDTH};
use regauto_tables::prefilter::owned::Segment;

use self::buckets::Buckets;
use self::factors::Factor;
pub(super) use self::factors::places;
use super::frequency::Frequencies;
use super::shape::Shape;
use super::{joined, segments};
use crate::tables::ByteSet;
use crate::util::{Gather, Interner, PushAll};

/// Cycles for each byte of the haystack, and for a candidate.
const SCAN_COST: f32 = 1.2;
const CANDIDATE_COST: f32 = 50.0;
/// Candidates a byte from which a rule is quicker by its own search.
const COMMON: f32 = 1.0 / 250.0;

/// One alternative of a pattern, or one rule of a set.
pub(crate) struct Alternative {
    pub shape: Shape,
    /// The backtracker's instruction.
    pub entry: u32,
    pub anchored: bool,
}

/// The filter of some alternatives.
#[derive(Clone)]
pub(crate) struct Filter {
    pub table: Literals,
    /// For each alternative, its expected candidates a byte, unless it has no factors.
    rates: Vec<Option<f32>>,
    pub factor_count: usize,
}

impl Filter {
    /// `leads` are the first bytes of the characters outside ASCII that the alternatives ask for.
    pub fn new(alternatives: Vec<Alternative>, leads: &ByteSet) -> Filter {
        let frequencies: Frequencies = Frequencies::new(leads, &ByteSet::default());
        let (mut rows, mut branches): (Vec<Vec<Shape>>, Vec<Branch>) = Default::default();
        for Alternative { shape, entry, anchored } in alternatives {
            rows.push(shape.flattened(WIDTH));
            branches.push(Branch { entry, anchored, distance: 0, segment_count: 0, segments: Default::default() });
        }
        let (mut all, mut rates): (Vec<(Factor, bool)>, Vec<Option<f32>>) = (Vec::new(), vec![None; rows.len()]);
        let (mut sets, mut widest): (Interner<ByteSet>, [Option<Segment>; 3]) = Default::default();
        for (number, place) in places(&rows, &frequencies).into_iter().enumerate() {
            let Some((before, ahead)) = place.map(|place| rows[number].split_at(place)) else { continue };
            let own: Vec<Factor> = factors::factors(ahead, number as u32, &frequencies);
            let rate: f32 = *rates[number].insert(own.iter().map(|factor| factor.rate).sum());
            all.push_all(own.into_iter().map(|factor| (factor, rate > COMMON)));

            let (branch, (distance, segments)): (&mut Branch, (usize, Vec<Segment>)) =
                (&mut branches[number], segments(before));
            (branch.distance, branch.segment_count) = (distance as u32, segments.len() as u32);
            for (packed, Segment { excluded, longest }) in branch.segments.iter_mut().zip(segments) {
                *packed = [sets.intern(&excluded), longest.map_or(FAR, |longest| longest as u32)];
            }
            let reach: Segment = joined(before);
            widen(&mut widest[if branch.anchored { 2 } else { usize::from(reach.longest.is_none()) }], reach);
        }
        let (factor_count, buckets): (usize, Buckets) = (all.len(), Buckets::new(all));
        let ([bounded, unbounded, anchored_before], (keys, slots, factors)) = (widest, buckets.hash_table());
        let table: Literals = Literals {
            pairs: buckets.pairs(),
            thorough: buckets.are_full(),
            keys,
            slots,
            factors,
            branches: branches.into_iter().gather_flat_map(Branch::pack),
            sets: sets.values().iter().gather_flat_map(|set| set.0),
            before: [bounded, unbounded],
            anchored_before,
            common: buckets.common(),
        };
        Filter { table, rates, factor_count }
    }

    /// The expected cycles a byte, unless some match could escape it.
    pub fn cost(&self) -> Option<f32> {
        Some(SCAN_COST + CANDIDATE_COST * self.rates.iter().copied().sum::<Option<f32>>()?)
    }

    /// Whether the alternative with this number has factors that are rare.
    pub fn serves(&self, number: usize) -> bool {
        self.rates[number].is_some_and(|rate| rate <= COMMON)
    }
}

/// Makes `widest` hold all that `reach` does.
fn widen(widest: &mut Option<Segment>, reach: Segment) {
    *widest = Some(match widest.take() {
        None => reach,
        Some(Segment { excluded, longest }) => Segment {
            excluded: excluded.intersection(&reach.excluded),
            longest: longest.zip(reach.longest).map(|(one, other)| one.max(other)),
        },
    });
}
