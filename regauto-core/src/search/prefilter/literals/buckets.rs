//! Deals factors into eight buckets, and writes the tables that find them.
//!
//! A bucket lets through what any of its factors does, at each offset by itself. So factors of one length
//! go together, and those that begin alike.

use regauto_tables::literals::{PAIRS, WIDTH, slot};

use super::factors::Factor;
use crate::util::{Gather, Ordered, PushAll};

/// About how many pairs of codes make up most of a text.
const USUAL_PAIRS: f32 = 300.0;
/// False candidates a byte from which it pays to look at every pair.
const FULL: f32 = 0.04;
const CODES: usize = 64;

/// The factors of each bucket, and whether they are common.
pub(super) struct Buckets(Vec<(Vec<Factor>, bool)>);

impl Buckets {
    pub fn new(mut factors: Vec<(Factor, bool)>) -> Buckets {
        let kind = |&(factor, common): &(Factor, bool)| (common, factor.fixed().clamp(1, if common { 2 } else { 5 }));
        factors.order_by_key(|entry| (kind(entry), entry.0.codes[..2].to_vec()));
        let bucket = |alike: &[(Factor, bool)]| (alike.iter().gather_map(|entry| entry.0), alike[0].1);
        let mut buckets: Vec<(Vec<Factor>, bool)> =
            factors.chunk_by(|one, other| kind(one) == kind(other)).gather_map(bucket);
        while buckets.len() < WIDTH
            && let Some((fullest, common)) = buckets
                .iter_mut()
                .filter(|bucket| bucket.0.len() > 1)
                .max_by(|one, other| false_positives(&one.0).total_cmp(&false_positives(&other.0)))
        {
            let half: (Vec<Factor>, bool) = (fullest.split_off(fullest.len() / 2), *common);
            buckets.push(half);
        }
        Buckets(buckets)
    }

    pub fn are_full(&self) -> bool {
        self.0.iter().map(|bucket| false_positives(&bucket.0)).sum::<f32>() > FULL
    }

    /// A bit for each bucket of common factors.
    pub fn common(&self) -> u8 {
        self.0.iter().rfold(0, |bits, bucket| bits << 1 | u8::from(bucket.1))
    }

    pub fn pairs(&self) -> Vec<u8> {
        let table: &mut [u8] = &mut vec![0xFF; PAIRS * WIDTH];
        for (bucket, (factors, _)) in self.0.iter().enumerate() {
            for lane in 0..WIDTH {
                let followers: [u64; CODES] = followers(factors, WIDTH - 1 - lane);
                let mut pair: usize = 0;
                while pair < PAIRS {
                    table[pair * WIDTH + lane] ^= ((followers[pair % CODES] >> (pair / CODES) & 1) << bucket) as u8;
                    pair += 1;
                }
            }
        }
        table.to_vec()
    }

    /// The keys of the buckets, where each slot begins, and the factors in the order of their slots.
    pub fn hash_table(&self) -> (Vec<u8>, Vec<u32>, Vec<u8>) {
        let count: usize = 1 + 4 * self.0.iter().map(|bucket| bucket.0.len()).sum::<usize>();
        let (mut keys, mut placed): ([u64; WIDTH], Vec<(usize, &Factor)>) = Default::default();
        for (bucket, (factors, _)) in self.0.iter().enumerate() {
            keys[bucket] = factors.iter().fold(u64::MAX, |key, factor| key & factor.mask);
            placed.push_all(factors.iter().map(|factor| (slot(factor.value & keys[bucket], bucket, count), factor)));
        }
        placed.order_by_key(|&(slot, factor)| (slot, factor.branch));
        let (mut slots, mut records): (Vec<u32>, Vec<u8>) = Default::default();
        for (number, &(slot, factor)) in (0..).zip(&placed) {
            slots.resize(slot + 1, number);
            records.push_all(
                [&factor.mask.to_le_bytes()[..], &factor.value.to_le_bytes(), &factor.branch.to_le_bytes()].concat(),
            );
        }
        slots.resize(count + 1, placed.len() as u32);
        (keys.map(u64::to_le_bytes).concat(), slots, records)
    }
}

/// For each code, a bit for each that follows it at `offset` in one of `factors`.
fn followers(factors: &[Factor], offset: usize) -> [u64; CODES] {
    let (mut followers, mut after_any): ([u64; CODES], u64) = ([0; CODES], 0);
    for factor in factors {
        match if offset == 0 { u64::MAX } else { factor.codes[offset - 1] } {
            u64::MAX => after_any |= factor.codes[offset],
            mut codes => {
                while codes != 0 {
                    followers[codes.trailing_zeros() as usize] |= factor.codes[offset];
                    codes &= codes - 1;
                }
            }
        }
    }
    followers.map(|codes| codes | after_any)
}

/// Roughly the candidates a byte that come of mixing `factors`, if every second pair is looked at.
fn false_positives(factors: &[Factor]) -> f32 {
    let (count, length): (f32, usize) =
        (factors.len() as f32, factors.iter().map(Factor::fixed).min().unwrap_or(WIDTH));
    let root: f32 = (count / (count + USUAL_PAIRS)).sqrt();
    (0..length.max(1)).fold(1.0, |rate, _| rate * root)
}
