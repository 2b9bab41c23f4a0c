//! Builds the multi-literal filter, which names the few branches that are worth trying at a place.

mod atoms;
mod buckets;

use regauto_tables::literals::owned::Literals;
use regauto_tables::literals::{Branch, FAR, WIDTH};
use regauto_tables::prefilter::owned::Segment;

use self::atoms::Atom;
pub(super) use self::atoms::places;
use self::buckets::Buckets;
use super::frequency::Frequencies;
use super::shape::Shape;
use super::{joined, segments};
use crate::tables::ByteSet;
use crate::util::{Gather, Interner, PushAll};

/// Cycles for each byte of the haystack, and for a find.
const SCAN_COST: f32 = 1.2;
const FIND_COST: f32 = 50.0;
/// Finds a byte from which a rule is quicker by its own search.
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
    /// For each alternative, its expected finds a byte, unless it has no atoms.
    rates: Vec<Option<f32>>,
    pub atom_count: usize,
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
        let (mut all, mut rates): (Vec<(Atom, bool)>, Vec<Option<f32>>) = (Vec::new(), vec![None; rows.len()]);
        let (mut sets, mut horizons): (Interner<ByteSet>, [Option<Segment>; 3]) = Default::default();
        for (number, place) in places(&rows, &frequencies).into_iter().enumerate() {
            let Some((before, ahead)) = place.map(|place| rows[number].split_at(place)) else { continue };
            let own: Vec<Atom> = atoms::atoms(ahead, number as u32, &frequencies);
            let rate: f32 = *rates[number].insert(own.iter().map(|atom| atom.rate).sum());
            all.push_all(own.into_iter().map(|atom| (atom, rate > COMMON)));

            let (branch, (distance, segments)): (&mut Branch, (usize, Vec<Segment>)) =
                (&mut branches[number], segments(before));
            (branch.distance, branch.segment_count) = (distance as u32, segments.len() as u32);
            for (packed, Segment { foreign, longest }) in branch.segments.iter_mut().zip(segments) {
                *packed = [sets.intern(&foreign), longest.map_or(FAR, |longest| longest as u32)];
            }
            let reach: Segment = joined(before);
            widen(&mut horizons[if branch.anchored { 2 } else { usize::from(reach.longest.is_none()) }], reach);
        }
        let (atom_count, buckets): (usize, Buckets) = (all.len(), Buckets::new(all));
        let ([bounded, unbounded, anchored_horizon], (keys, slots, atoms)) = (horizons, buckets.hash_table());
        let table: Literals = Literals {
            pairs: buckets.pairs(),
            thorough: buckets.are_full(),
            keys,
            slots,
            atoms,
            branches: branches.into_iter().flat_map(Branch::pack).gather(),
            sets: sets.values().iter().flat_map(|set| set.0).gather(),
            horizons: [bounded, unbounded],
            anchored_horizon,
            common: buckets.common(),
        };
        Filter { table, rates, atom_count }
    }

    /// The expected cycles a byte, unless some match could escape it.
    pub fn cost(&self) -> Option<f32> {
        Some(SCAN_COST + FIND_COST * self.rates.iter().copied().sum::<Option<f32>>()?)
    }

    /// Whether the alternative with this number has atoms that are rare.
    pub fn serves(&self, number: usize) -> bool {
        self.rates[number].is_some_and(|rate| rate <= COMMON)
    }
}

/// Makes `horizon` hold all that `reach` does.
fn widen(horizon: &mut Option<Segment>, reach: Segment) {
    *horizon = Some(match horizon.take() {
        None => reach,
        Some(Segment { foreign, longest }) => Segment {
            foreign: foreign.intersection(&reach.foreign),
            longest: longest.zip(reach.longest).map(|(one, other)| one.max(other)),
        },
    });
}
