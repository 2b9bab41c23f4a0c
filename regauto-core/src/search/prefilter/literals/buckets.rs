//! Deals factors into eight buckets, and writes the tables that find them.
//!
//! A bucket lets through what any of its factors does, at each offset by itself. So factors go together that fix the same
//! offsets, and that begin alike.

use regauto_tables::literals::{CODES, HASHES_A_SLOT, PAIRS, WIDTH, hash};

use super::super::frequency::given_others;
use super::factors::Factor;
use crate::util::{Gather, Ordered, PushAll};

/// About how many groups the factors are cut into, before those are merged into buckets.
const GROUPS: usize = 24;
/// How much more likely a pair of a word is than its two codes alone would make it.
const AFFINITY: f32 = 1.5;
/// Candidates a byte, by every second pair, from which nearly each block has one.
const EACH_BLOCK: f32 = 0.005;
/// What a candidate costs more for each factor that has its hash, and the bits of a key that halve the chance of that.
const COMPARISON_COST: f32 = 2.0;
const BITS_TO_HALVE: u32 = 2;

/// The factors of each bucket, and whether they are common.
pub(super) struct Buckets(Vec<(Vec<Factor>, bool)>);

/// The hash table of a filter, as in [`Literals`](regauto_tables::literals::Literals).
pub(super) struct HashTable {
    pub keys: Vec<u8>,
    pub hashes: Vec<u8>,
    pub slots: Vec<u32>,
    pub factors: Vec<u8>,
}

impl Buckets {
    /// Cuts the sorted `factors` into groups, and merges the two that cost least together until few enough are left.
    pub fn new(mut factors: Vec<(Factor, bool)>) -> Buckets {
        let kind = |&(factor, common): &(Factor, bool)| (common, factor.fixed());
        factors.order_by_key(|entry| (kind(entry), entry.0.codes[..2].to_vec()));
        let (mut groups, mut loads): (Vec<(Vec<Factor>, bool)>, Vec<Load>) = Default::default();
        for alike in factors.chunk_by(|one, other| kind(one) == kind(other)) {
            for group in alike.chunks(factors.len().div_ceil(GROUPS)) {
                groups.push((group.iter().gather_map(|entry| entry.0), group[0].1));
                loads.push(group.iter().fold(Load::NONE, |load, entry| load.with(&Load::of(&entry.0))));
            }
        }
        // For each group, what merging it with each earlier one would add.
        let increase = |groups: &[(Vec<Factor>, bool)], loads: &[Load], one: usize, other: usize| match groups[one].1
            == groups[other].1
        {
            true => loads[one].with(&loads[other]).cost() - loads[one].cost() - loads[other].cost(),
            false => f32::INFINITY,
        };
        let mut increases: Vec<Vec<f32>> =
            (0..groups.len()).gather_map(|one| (0..one).gather_map(|other| increase(&groups, &loads, one, other)));
        while groups.len() > WIDTH {
            let (mut later, mut earlier): (usize, usize) = (1, 0);
            for (one, row) in increases.iter().enumerate() {
                for (other, &own) in row.iter().enumerate() {
                    (later, earlier) = if own < increases[later][earlier] { (one, other) } else { (later, earlier) };
                }
            }
            let ((merged, _), load, _) = (groups.remove(later), loads.remove(later), increases.remove(later));
            groups[earlier].0.push_all(merged);
            loads[earlier] = loads[earlier].with(&load);
            for row in &mut increases[later..] {
                row.remove(later);
            }
            for other in (0..groups.len()).filter(|&other| other != earlier) {
                increases[other.max(earlier)][other.min(earlier)] = increase(&groups, &loads, earlier, other);
            }
        }
        Buckets(groups)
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
                    table[pair * WIDTH + lane] ^= ((followers[pair / CODES] >> (pair % CODES) & 1) << bucket) as u8;
                    pair += 1;
                }
            }
        }
        table.to_vec()
    }

    pub fn hash_table(&self) -> HashTable {
        let count: usize = 1 + self.0.iter().map(|bucket| bucket.0.len()).sum::<usize>();
        let (mut keys, mut placed): ([u64; WIDTH], Vec<(usize, &Factor)>) = Default::default();
        for (bucket, (factors, _)) in self.0.iter().enumerate() {
            keys[bucket] = factors.iter().fold(u64::MAX, |key, factor| key & factor.mask);
            placed.push_all(factors.iter().map(|factor| (hash(factor.value & keys[bucket], bucket, count), factor)));
        }
        placed.order_by_key(|&(hash, factor)| (hash / HASHES_A_SLOT, factor.branch));
        let (mut hashes, mut slots, mut records): (Vec<u8>, Vec<u32>, Vec<u8>) =
            (vec![0; count * HASHES_A_SLOT / 8], Vec::new(), Vec::new());
        for (number, &(hash, factor)) in (0..).zip(&placed) {
            hashes[hash / 8] |= 1 << (hash % 8);
            slots.resize(hash / HASHES_A_SLOT + 1, number);
            records.push_all(
                [&factor.mask.to_le_bytes()[..], &factor.value.to_le_bytes(), &factor.branch.to_le_bytes()].concat(),
            );
        }
        slots.resize(count + 1, placed.len() as u32);
        HashTable { keys: keys.map(u64::to_le_bytes).concat(), hashes, slots, factors: records }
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

/// What some factors would let through as a bucket.
#[derive(Clone, Copy)]
struct Load {
    /// The chance of the pair that ends at each offset, summed over the factors.
    pairs: [f32; WIDTH],
    /// The greatest of each of those.
    likeliest: [f32; WIDTH],
    /// The bits that all of them fix.
    key: u64,
    count: usize,
}

impl Load {
    const NONE: Load = Load { pairs: [0.0; WIDTH], likeliest: [0.0; WIDTH], key: u64::MAX, count: 0 };

    fn of(factor: &Factor) -> Load {
        let pair =
            |offset: usize| offset.checked_sub(1).map_or(1.0, |before| factor.shares[before]) * factor.shares[offset];
        let pairs: [f32; WIDTH] = std::array::from_fn(|offset| (AFFINITY * pair(offset)).min(1.0));
        Load { pairs, likeliest: pairs, key: factor.mask, count: 1 }
    }

    fn with(mut self, other: &Load) -> Load {
        let mut offset: usize = 0;
        while offset < WIDTH {
            self.pairs[offset] += other.pairs[offset];
            if other.likeliest[offset] > self.likeliest[offset] {
                self.likeliest[offset] = other.likeliest[offset];
            }
            offset += 1;
        }
        Load { key: self.key & other.key, count: self.count + other.count, ..self }
    }

    /// The expected candidates a byte: those of all pairs, each weighted by the factors that it is compared with, and those
    /// of every second pair.
    fn cost(&self) -> f32 {
        let (mut rates, mut offset): ([f32; 2], usize) = ([1.0; 2], 0);
        while offset < WIDTH {
            // The more factors there are, the more often they share a pair.
            let (sum, least): (f32, f32) = (self.pairs[offset], self.likeliest[offset]);
            rates[offset % 2] *= least + (1.0 - least) * (sum - least) / (1.0 + sum - least);
            offset += 1;
        }
        let compared: f32 = self.count as f32 / (1_u64 << (self.key.count_ones() / BITS_TO_HALVE)) as f32;
        let by_half: f32 = (rates[0] + rates[1]) / 2.0;
        given_others(rates[0] * rates[1]) * (1.0 + COMPARISON_COST * compared)
            + EACH_BLOCK * by_half / (EACH_BLOCK + by_half)
    }
}
