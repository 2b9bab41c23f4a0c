//! Builds the multi-literal filter, which names the few branches that are worth trying at a place.

mod buckets;
mod factors;

use regauto_tables::literals::owned::Literals;
use regauto_tables::literals::{Branch, WIDTH};
use regauto_tables::prefilter::UNBOUNDED;
use regauto_tables::prefilter::owned::Segment;

use self::buckets::{Buckets, HashTable};
use self::factors::Factor;
pub(super) use self::factors::{Row, places};
use super::frequency::Frequencies;
use super::shape::Shape;
use super::{joined, segments};
use crate::tables::ByteSet;
use crate::util::{Gather, Interner, PushAll};

/// Cycles for each byte of the haystack, and for a candidate.
const SCAN_COST: f32 = 0.6;
const CANDIDATE_COST: f32 = 50.0;
/// Candidates a byte from which a rule is quicker by its own search.
const COMMON: f32 = 1.0 / 250.0;
/// The most parts that are told apart before a factor. Parts that are taken together may pass any byte.
const MOST_SEGMENTS: usize = 16;
/// How many unions deep an alternative may be spread over several branches.
const SPREAD_LEVELS: usize = 2;

/// One alternative of a pattern, or one rule of a set.
pub(crate) struct Alternative {
    pub shape: Shape,
    /// As in a [`Branch`].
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
        // For each branch, also the number of its alternative.
        let (mut rows, mut branches, mut owners): (Vec<Row>, Vec<Branch>, Vec<usize>) = Default::default();
        let mut rates: Vec<Option<f32>> = vec![Some(0.0); alternatives.len()];
        for (number, Alternative { shape, entry, anchored }) in alternatives.into_iter().enumerate() {
            Row::new(shape.flattened(WIDTH), &frequencies).spread(SPREAD_LEVELS, &frequencies, &mut rows);
            branches.resize(rows.len(), Branch { entry, anchored, distance: 0, segments: (0, 0) });
            owners.resize(rows.len(), number);
        }
        let (mut all, mut sets, mut widest): (Vec<Factor>, Interner<ByteSet>, [Option<Segment>; 3]) =
            Default::default();
        let mut records: Vec<u8> = Vec::new();
        for (number, place) in places(&rows).into_iter().enumerate() {
            let rate: &mut Option<f32> = &mut rates[owners[number]];
            let Some((before, ahead)) = place.map(|place| rows[number].parts.split_at(place)) else {
                *rate = None;
                continue;
            };
            let own: Vec<Factor> = factors::factors(ahead, number as u32, &frequencies);
            *rate = rate.map(|rate| own.iter().fold(rate, |sum, factor| sum + factor.rate));
            all.push_all(own);

            let (branch, (distance, own)): (&mut Branch, (usize, Vec<Segment>)) =
                (&mut branches[number], segments(before, MOST_SEGMENTS));
            (branch.distance, branch.segments) = (distance as u32, (records.len() as u32 / 12, own.len() as u8));
            for Segment { excluded, longest, longest_in_ascii } in own {
                let record: [u32; 3] = [sets.intern(&excluded), longest as u32, longest_in_ascii as u32];
                records.extend_from_slice(record.map(u32::to_le_bytes).as_flattened());
            }
            let reach: Segment = joined(before);
            widen(&mut widest[if branch.anchored { 2 } else { usize::from(reach.longest == UNBOUNDED) }], reach);
        }
        let with_rarity = |factor: Factor| (factor, !is_rare(rates[owners[factor.branch as usize]]));
        let (factor_count, buckets): (usize, Buckets) =
            (all.len(), Buckets::new(all.into_iter().gather_map(with_rarity)));
        let ([bounded, unbounded, anchored_before], HashTable { keys, hashes, slots, factors }) =
            (widest, buckets.hash_table());
        let table: Literals = Literals {
            pairs: buckets.pairs(),
            hashes,
            keys,
            slots,
            factors,
            branches: branches.into_iter().gather_flat_map(Branch::pack),
            segments: records,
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
        is_rare(self.rates[number])
    }
}

fn is_rare(rate: Option<f32>) -> bool {
    rate.is_some_and(|rate| rate <= COMMON)
}

/// Makes `widest` hold all that `reach` does.
fn widen(widest: &mut Option<Segment>, reach: Segment) {
    *widest = Some(match widest.take() {
        None => reach,
        Some(Segment { excluded, longest, longest_in_ascii }) => Segment {
            excluded: excluded.intersection(&reach.excluded),
            longest: longest.max(reach.longest),
            longest_in_ascii: longest_in_ascii.max(reach.longest_in_ascii),
        },
    });
}
