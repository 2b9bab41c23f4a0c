//! Picks the few offsets at which a vector filter looks for some strands, and what it asks there.
//!
//! Where the strands are alike, a probe compares some bits of a byte. Otherwise they are dealt
//! into eight buckets, and a probe looks up by nibbles which buckets a byte fits, as Teddy does.

use super::frequency::{Frequencies, given_others, union};
use super::prefixes::{LENGTH, Strands};
use crate::tables::{ByteSet, Image};
use crate::util::Ordered;

const MOST_PROBES: usize = 4;
const BUCKETS: usize = 8;
/// Cycles for each byte of the haystack, for one probe of each kind.
const COMPARISON_COST: f32 = 1.2 / 64.0;
const BUCKET_COST: f32 = 2.6 / 64.0;

#[derive(Debug)]
pub(crate) enum Probes {
    /// The offset, the bits that count, and their value.
    Comparisons(Vec<[u8; 3]>),
    /// The offset, and the bytes of each bucket.
    Buckets(Vec<(u8, [ByteSet; BUCKETS])>),
}

impl Probes {
    /// The cheapest probes for `strands` and their cycles a byte, if a find costs `find_cost`.
    pub fn best(strands: &Strands, frequencies: &Frequencies, find_cost: f32) -> (Probes, f32) {
        let compared: (Probes, f32) = comparisons(strands, frequencies, find_cost);
        // No buckets can cost less than two probes of theirs and still find as little.
        if compared.1 < 2.0 * BUCKET_COST {
            return compared;
        }
        let bucketed: (Probes, f32) = buckets(strands, frequencies, find_cost);
        if compared.1 <= bucketed.1 { compared } else { bucketed }
    }

    pub fn describe(&self) -> String {
        let (kind, offsets): (&str, Vec<u8>) = match self {
            Probes::Comparisons(probes) => ("a filter on rare bytes", probes.iter().map(|probe| probe[0]).collect()),
            Probes::Buckets(probes) => ("a packed filter on the bytes", probes.iter().map(|probe| probe.0).collect()),
        };
        format!("{kind} at {offsets:?}")
    }

    /// Writes what the runtime's `Probes` reads.
    pub fn write(&self, image: &mut Image) {
        let (mut offsets, mut tables): ([u8; MOST_PROBES], [[u8; 32]; MOST_PROBES]) = Default::default();
        let count: usize = match self {
            Probes::Comparisons(probes) => {
                for (number, &[offset, bits, value]) in probes.iter().enumerate() {
                    (offsets[number], tables[number][0], tables[number][1]) = (offset, bits, value);
                }
                probes.len()
            }
            Probes::Buckets(probes) => {
                for (number, (offset, sets)) in probes.iter().enumerate() {
                    offsets[number] = *offset;
                    for (bucket, set) in sets.iter().enumerate() {
                        let (lows, highs): (u16, u16) = nibbles(set);
                        for (bit, entry) in tables[number].iter_mut().enumerate() {
                            *entry |= (((u32::from(highs) << 16 | u32::from(lows)) >> bit & 1) << bucket) as u8;
                        }
                    }
                }
                probes.len()
            }
        };
        image.flag(matches!(self, Probes::Buckets(_)));
        image.number(count);
        image.array(&offsets);
        image.array(tables.as_flattened());
        image.flag(tables.iter().any(|table| table[24..] != [0; 8]));
    }
}

/// How many of the probes pay for themselves and their cost in all, given the finds a byte that
/// are left after each.
fn worthwhile(rates: &[f32], probe_cost: f32, find_cost: f32) -> (usize, f32) {
    let costs = rates.iter().zip(1..).map(|(rate, count)| (count, count as f32 * probe_cost + rate * find_cost));
    costs.min_by(|one, other| one.1.total_cmp(&other.1)).unwrap_or((0, f32::INFINITY))
}

fn comparisons(strands: &Strands, frequencies: &Frequencies, find_cost: f32) -> (Probes, f32) {
    let mut all: Vec<(f32, [u8; 3])> = Vec::new();
    for offset in 0..LENGTH {
        let mut numbers: Vec<u16> = strands.finished.iter().map(|strand| strand.sets[offset]).collect();
        numbers.dedup();
        let set: ByteSet =
            numbers.iter().fold(ByteSet::default(), |set, &number| union(set, &strands.sets[number as usize]));
        let (lows, highs): (u16, u16) = nibbles(&set);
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
    let (count, cost): (usize, f32) = worthwhile(&rates, COMPARISON_COST, find_cost);
    probes.truncate(count);
    (Probes::Comparisons(probes), cost)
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

/// The low and high nibbles that a strand or a bucket lets through at each probe.
type Sieve = [(u16, u16); MOST_PROBES];

fn buckets(strands: &Strands, frequencies: &Frequencies, find_cost: f32) -> (Probes, f32) {
    let offsets: [usize; MOST_PROBES] = rarest_offsets(strands, frequencies);
    let sieve_of = |sets: &[u16; LENGTH]| offsets.map(|offset| nibbles(&strands.sets[sets[offset] as usize]));
    let mut sieves: Vec<Sieve> = strands.finished.iter().map(|strand| sieve_of(&strand.sets)).collect();
    sieves.order();
    sieves.dedup();
    // The finds that are left after each probe.
    let rates = |sieve: &Sieve| {
        let mut rate: Option<f32> = None;
        sieve.map(|(lows, highs)| {
            let share: f32 = frequencies.of(&of_nibbles(lows, highs));
            *rate.insert(rate.map_or(share, |rate| rate * given_others(share)))
        })
    };
    // Three probes are the usual choice, so a bucket must be good without the fourth too.
    let weight = |sieve: &Sieve| rates(sieve)[2..].iter().sum::<f32>();
    let mut weighed: Vec<(f32, Sieve)> = sieves.iter().map(|sieve| (weight(sieve), *sieve)).collect();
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
    let each: [[f32; MOST_PROBES]; BUCKETS] = buckets.map(|(_, sieve)| rates(&sieve));
    let totals: [f32; MOST_PROBES] = std::array::from_fn(|probe| each.iter().map(|rates| rates[probe]).sum());
    let (count, cost): (usize, f32) = worthwhile(&totals, BUCKET_COST, find_cost);
    let probe =
        |probe: usize| (offsets[probe] as u8, buckets.map(|(_, sieve)| of_nibbles(sieve[probe].0, sieve[probe].1)));
    (Probes::Buckets((0..count).map(probe).collect()), cost)
}

/// Offsets that each leave the fewest finds after those before it.
fn rarest_offsets(strands: &Strands, frequencies: &Frequencies) -> [usize; MOST_PROBES] {
    let shares: Vec<f32> = strands.sets.iter().map(|set| frequencies.of(set)).collect();
    let mut rates: Vec<f32> = vec![1.0; strands.finished.len()];
    let mut taken: [bool; LENGTH] = [false; LENGTH];
    std::array::from_fn(|_| {
        let mut left: [f32; LENGTH] = taken.map(|taken| if taken { f32::INFINITY } else { 0.0 });
        for (strand, rate) in strands.finished.iter().zip(&rates) {
            let (shares, mut offset): (&[f32], usize) = (&shares, 0);
            while offset < LENGTH {
                left[offset] += rate * shares[strand.sets[offset] as usize];
                offset += 1;
            }
        }
        let best: usize = (0..LENGTH).min_by(|&one, &other| left[one].total_cmp(&left[other])).unwrap_or(0);
        for (strand, rate) in strands.finished.iter().zip(&mut rates) {
            *rate *= shares[strand.sets[best] as usize];
        }
        taken[best] = true;
        best
    })
}
