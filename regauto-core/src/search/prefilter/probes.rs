//! Picks the few offsets at which a vector prefilter looks for some prefixes, and what it asks there.
//!
//! Where the prefixes are alike, a probe compares some bits of a byte. Otherwise they are dealt
//! into eight buckets, and a probe looks up by nibbles which buckets a byte fits, as Teddy does.

use regauto_tables::prefilter::MOST_PROBES;
use regauto_tables::prefilter::owned::{Needle, Probes};

use super::frequency::{Frequencies, given_others};
use super::prefixes::{LENGTH, Prefixes};
use crate::tables::ByteSet;
use crate::util::{Gather, Ordered};

const BUCKETS: usize = 8;
/// Cycles for each byte of the haystack, for one probe of each kind.
const COMPARISON_COST: f32 = 1.2 / 64.0;
const BUCKET_COST: f32 = 2.6 / 64.0;
/// How many times as much as its members the nibbles of a class may let through in one bucket, and the probes at which that
/// is looked for.
const WORTH_SHARPENING: f32 = 1.5;
const SHARPENED_PROBES: usize = 2;
/// The most prefixes for which that is done.
const MOST_SHARPENED: usize = 2 * BUCKETS;

/// The cheapest probes for `prefixes` and their cycles a byte, if a candidate costs `candidate_cost`.
pub(super) fn best(prefixes: &Prefixes, frequencies: &Frequencies, candidate_cost: f32) -> (Needle, f32) {
    let compared: (Needle, f32) = rare_bytes(prefixes, frequencies, candidate_cost);
    // No buckets can cost less than two probes of theirs and still find as little.
    if compared.1 < 2.0 * BUCKET_COST {
        return compared;
    }
    let bucketed: (Needle, f32) = teddy(prefixes, frequencies, candidate_cost);
    if compared.1 <= bucketed.1 { compared } else { bucketed }
}

/// Cycles a byte for the probes of `needle`, if it has any.
pub(super) fn scan_cost(needle: &Needle) -> f32 {
    match needle {
        Needle::RareBytes(probes) => probes.count as f32 * COMPARISON_COST,
        Needle::Teddy(probes) => probes.count as f32 * BUCKET_COST,
        Needle::ClassRun(_) => 0.0,
    }
}

/// The bytes that some probe of `needle` lets through.
pub(super) fn bytes_of(needle: &Needle) -> ByteSet {
    match needle {
        Needle::RareBytes(probes) | Needle::Teddy(probes) => probes.tables.as_chunks().0[..probes.count]
            .iter()
            .fold(ByteSet::default(), |set, table| set.union(&bytes_of_probe(needle, table))),
        Needle::ClassRun(class_run) => class_run.set,
    }
}

/// The bytes that the probe of `needle` with this `table` lets through.
pub(crate) fn bytes_of_probe(needle: &Needle, table: &[u8; 32]) -> ByteSet {
    match needle {
        Needle::RareBytes(_) => {
            let with = |bits: u8, value: u8| {
                (0..16).fold(0, |all: u16, nibble: u8| all | u16::from(nibble & bits == value) << nibble)
            };
            of_nibbles(with(table[0] & 15, table[16] & 15), with(table[0] >> 4, table[16] >> 4))
        }
        _ => ByteSet::from_fn(|byte| table[usize::from(byte & 15)] & table[16 + usize::from(byte >> 4)] != 0),
    }
}

/// The first `count` of the probes that `probe` gives as an offset and a table. `takes_zero` gives the buckets of a table that
/// zero fits, which stands for the bytes past the input.
fn packed(count: usize, probe: &dyn Fn(usize) -> (u8, [u8; 32]), takes_zero: fn(&[u8; 32]) -> u8) -> Probes {
    let (mut offsets, mut tables): ([u8; MOST_PROBES], [[u8; 32]; MOST_PROBES]) = Default::default();
    let mut fewest_left: [u8; BUCKETS] = [1; BUCKETS];
    for number in 0..count {
        (offsets[number], tables[number]) = probe(number);
        for bucket in (0..BUCKETS).filter(|bucket| takes_zero(&tables[number]) >> bucket & 1 == 0) {
            fewest_left[bucket] = fewest_left[bucket].max(offsets[number] + 1);
        }
    }
    let (farthest, fewest_left): (u8, u8) =
        (offsets.into_iter().fold(0, u8::max), fewest_left.into_iter().fold(u8::MAX, u8::min));
    Probes { count, offsets, farthest: farthest.into(), fewest_left: fewest_left.into(), tables: tables.concat() }
}

/// How many of the probes pay for themselves and their cost in all, given the candidates a byte that
/// are left after each.
fn worthwhile(rates: &[f32], probe_cost: f32, candidate_cost: f32) -> (usize, f32) {
    let costs = rates
        .iter()
        .zip(1..)
        .filter(|&(_, count)| count != 5)
        .map(|(rate, count)| (count, count as f32 * probe_cost + rate * candidate_cost));
    costs.min_by(|one, other| one.1.total_cmp(&other.1)).unwrap_or((0, f32::INFINITY))
}

fn rare_bytes(prefixes: &Prefixes, frequencies: &Frequencies, candidate_cost: f32) -> (Needle, f32) {
    let mut all: Vec<(f32, [u8; 3])> = Vec::new();
    for offset in 0..LENGTH {
        let (lows, highs): (u16, u16) = nibbles(&prefixes.columns[offset]);
        let ((low_bits, low, lows), (high_bits, high, highs)) = (shared_bits(lows), shared_bits(highs));
        let probe: [u8; 3] = [offset as u8, high_bits << 4 | low_bits, high << 4 | low];
        all.push((frequencies.of(&of_nibbles(lows, highs)), probe));
    }
    let (mut probes, mut rates): (Vec<[u8; 3]>, Vec<f32>) = (Vec::new(), Vec::new());
    while probes.len() < MOST_PROBES {
        // Neighbours go together more than bytes further apart.
        let chance =
            |&(share, probe): &(f32, [u8; 3])| match probes.iter().map(|taken| taken[0].abs_diff(probe[0])).min() {
                None => share,
                Some(1) => share.sqrt(),
                Some(_) => given_others(share),
            };
        let best: usize =
            (0..all.len()).min_by(|&one, &other| chance(&all[one]).total_cmp(&chance(&all[other]))).unwrap_or(0);
        rates.push(rates.last().unwrap_or(&1.0) * chance(&all[best]));
        probes.push(all.remove(best).1);
    }
    let (count, cost): (usize, f32) = worthwhile(&rates, COMPARISON_COST, candidate_cost);
    let probe = |number: usize| (probes[number][0], std::array::from_fn(|at| probes[number][1 + at / 16]));
    (Needle::RareBytes(packed(count, &probe, |table| if table[16] == 0 { u8::MAX } else { 0 })), cost)
}

/// The bits in which some nibbles agree, their value, and all the nibbles that have it.
fn shared_bits(nibbles: u16) -> (u8, u8, u16) {
    let (mut bits, mut value, mut all): (u8, u8, u16) = (0, 0, u16::MAX);
    for (bit, with_bit) in [(1, 0xAAAA), (2, 0xCCCC), (4, 0xF0F0), (8, 0xFF00)] {
        if nibbles & with_bit == 0 {
            (bits, all) = (bits | bit, all & !with_bit);
        } else if nibbles & !with_bit == 0 {
            (bits, value, all) = (bits | bit, value | bit, all & with_bit);
        }
    }
    (bits, value, all)
}

/// The low and the high nibbles that occur in `set`.
fn nibbles(set: &ByteSet) -> (u16, u16) {
    let (mut lows, mut highs, mut low): (u16, u16, usize) = (0, 0, 0);
    while low < 16 {
        let row: u16 = set.0[low] as u16 | (set.0[16 + low] as u16) << 8;
        (lows, highs, low) = (lows | ((row != 0) as u16) << low, highs | row, low + 1);
    }
    (lows, highs)
}

fn of_nibbles(lows: u16, highs: u16) -> ByteSet {
    let (mut set, mut low): (ByteSet, usize) = (ByteSet([0; 32]), 0);
    while low < 16 {
        if lows >> low & 1 != 0 {
            (set.0[low], set.0[16 + low]) = (highs as u8, (highs >> 8) as u8);
        }
        low += 1;
    }
    set
}

/// The low and high nibbles that a prefix or a bucket lets through at each probe.
type Sieve = [(u16, u16); MOST_PROBES];

fn teddy(prefixes: &Prefixes, frequencies: &Frequencies, candidate_cost: f32) -> (Needle, f32) {
    let offsets: [usize; MOST_PROBES] = rarest_offsets(prefixes, frequencies);
    let sieve_of = |sets: &[u16; LENGTH]| offsets.map(|offset| nibbles(&prefixes.sets[sets[offset] as usize]));
    let mut sieves: Vec<Sieve> = prefixes.finished.iter().gather_map(|prefix| sieve_of(&prefix.sets));
    sieves.order();
    sieves.dedup();
    let blunt: (Needle, f32) = dealt(&sieves, offsets, frequencies, candidate_cost);
    let sharp =
        sharpened(prefixes, offsets, frequencies).map(|sieves| dealt(&sieves, offsets, frequencies, candidate_cost));
    sharp.filter(|sharp| sharp.1 < blunt.1).unwrap_or(blunt)
}

/// The probes at `offsets` for `sieves`, once those are dealt into buckets, and their cycles a byte.
fn dealt(
    sieves: &[Sieve],
    offsets: [usize; MOST_PROBES],
    frequencies: &Frequencies,
    candidate_cost: f32,
) -> (Needle, f32) {
    // Three probes are the usual choice, so a bucket must be good without the fourth too.
    let weight = |sieve: &Sieve| {
        let [_, _, three, four] = rates_of::<4>(sieve, frequencies);
        three + four
    };
    let mut weighed: Vec<(f32, Sieve)> = sieves.iter().gather_map(|sieve| (weight(sieve), *sieve));
    weighed.order_by(|one, other| other.0.total_cmp(&one.0));

    let mut buckets: [(f32, Sieve); BUCKETS] = Default::default();
    for (_, sieve) in weighed {
        let joined = buckets.map(|(old, bucket)| {
            let both: Sieve =
                std::array::from_fn(|probe| (bucket[probe].0 | sieve[probe].0, bucket[probe].1 | sieve[probe].1));
            (if both == bucket { old } else { weight(&both) }, both)
        });
        let growth = |bucket: usize| joined[bucket].0 - buckets[bucket].0;
        let best: usize = (0..BUCKETS).min_by(|&one, &other| growth(one).total_cmp(&growth(other))).unwrap_or(0);
        buckets[best] = joined[best];
    }
    let each: [[f32; MOST_PROBES]; BUCKETS] = buckets.map(|(_, sieve)| rates_of(&sieve, frequencies));
    let totals: [f32; MOST_PROBES] = std::array::from_fn(|probe| each.iter().map(|rates| rates[probe]).sum());
    let (count, cost): (usize, f32) = worthwhile(&totals, BUCKET_COST, candidate_cost);
    let probe = |probe: usize| {
        let mut table: [u8; 32] = [0; 32];
        for (bucket, (_, sieve)) in buckets.iter().enumerate() {
            let nibbles: u32 = u32::from(sieve[probe].1) << 16 | u32::from(sieve[probe].0);
            for (bit, entry) in table.iter_mut().enumerate() {
                *entry |= ((nibbles >> bit & 1) << bucket) as u8;
            }
        }
        (offsets[probe] as u8, table)
    };
    (Needle::Teddy(packed(count, &probe, |table| table[0] & table[16])), cost)
}

/// The sieves of `prefixes`, where a class whose nibbles together let many other bytes through takes several. It is `None`
/// if there is no such class, or there are many prefixes.
fn sharpened(prefixes: &Prefixes, offsets: [usize; MOST_PROBES], frequencies: &Frequencies) -> Option<Vec<Sieve>> {
    let (mut sieves, mut has_changed): (Vec<Sieve>, bool) = (Vec::new(), false);
    for prefix in Some(&prefixes.finished).filter(|all| all.len() <= MOST_SHARPENED)? {
        let sets: [&ByteSet; MOST_PROBES] = offsets.map(|offset| &prefixes.sets[prefix.sets[offset] as usize]);
        let whole: Sieve = sets.map(nibbles);
        let excess =
            |probe: usize| frequencies.of(&of_nibbles(whole[probe].0, whole[probe].1)) / frequencies.of(sets[probe]);
        let Some(probe) = (0..SHARPENED_PROBES).find(|&probe| excess(probe) > WORTH_SHARPENING) else {
            sieves.push(whole);
            continue;
        };
        let first: usize = sieves.len();
        for high in 0..16 {
            let (lows, highs): (u16, u16) = nibbles(&sets[probe].intersection(&of_nibbles(u16::MAX, 1 << high)));
            match sieves[first..].iter_mut().find(|alike| alike[probe].0 == lows) {
                Some(alike) => alike[probe].1 |= highs,
                None if lows != 0 => {
                    sieves.push(std::array::from_fn(|own| if own == probe { (lows, highs) } else { whole[own] }))
                }
                None => {}
            }
        }
        has_changed = true;
    }
    sieves.order();
    sieves.dedup();
    has_changed.then_some(sieves)
}

/// The candidates that are left after each of the first probes.
fn rates_of<const PROBES: usize>(sieve: &Sieve, frequencies: &Frequencies) -> [f32; PROBES] {
    let mut rate: Option<f32> = None;
    std::array::from_fn(|probe| {
        let share: f32 = frequencies.of(&of_nibbles(sieve[probe].0, sieve[probe].1));
        *rate.insert(rate.map_or(share, |rate| rate * given_others(share)))
    })
}

/// Offsets that each leave the fewest candidates after those before it.
fn rarest_offsets(prefixes: &Prefixes, frequencies: &Frequencies) -> [usize; MOST_PROBES] {
    let shares: Vec<f32> = prefixes.sets.iter().gather_map(|set| frequencies.of(set));
    let mut rates: Vec<f32> = vec![1.0; prefixes.finished.len()];
    let mut taken: [bool; LENGTH] = [false; LENGTH];
    std::array::from_fn(|_| {
        let mut left: [f32; LENGTH] = taken.map(|taken| if taken { f32::INFINITY } else { 0.0 });
        for (prefix, rate) in prefixes.finished.iter().zip(&rates) {
            let (shares, mut offset): (&[f32], usize) = (&shares, 0);
            while offset < LENGTH {
                left[offset] += rate * shares[prefix.sets[offset] as usize];
                offset += 1;
            }
        }
        let best: usize = (0..LENGTH).min_by(|&one, &other| left[one].total_cmp(&left[other])).unwrap_or(0);
        for (prefix, rate) in prefixes.finished.iter().zip(&mut rates) {
            *rate *= shares[prefix.sets[best] as usize];
        }
        taken[best] = true;
        best
    })
}
