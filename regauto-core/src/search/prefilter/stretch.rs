//! A filter for automata whose matches all open with some number of symbols from one set.
//!
//! Vector code finds where that many stand in a row. For a list of words, a hash of the first few
//! bytes then weeds out the places where none of them begins.

use super::frequency::{CONTINUATIONS, Frequencies, union};
use crate::alphabet::{Alphabet, Sides, SymbolSet};
use crate::automaton::{Edge, StateId};
use crate::search::anchored::Anchored;
use crate::tables::{ByteSet, Image};
use crate::util::Ordered;

/// The longest stretch that is looked for. Each symbol makes blocks overlap more.
const MOST_SYMBOLS: usize = 16;
/// Cycles for each byte of the haystack to find members, to count them, and for one hash.
const MEMBERS_COST: f32 = 4.0 / 64.0;
const COUNTING_COST: f32 = 4.0 / 64.0;
const HASH_COST: f32 = 4.0;

/// A smaller automaton is no list of words, and turns a start down as quickly as a hash does.
const LEAST_HASHED_STATES: usize = 48;
/// The most beginnings that are hashed, and the most symbols in a class among them.
const MOST_GRAMS: usize = 400_000;
const MOST_IN_CLASS: usize = 12;
/// These mirror the runtime's `Grams`. Setting the one bit makes both cases of a letter alike.
const FOLD: u8 = 0x20;
const MULTIPLIER: u64 = 0x9E37_79B9_7F4A_7C15;

pub(crate) struct Stretch {
    /// The bytes that the members begin with.
    set: ByteSet,
    length: usize,
    /// Whether members may take several bytes.
    wide: bool,
    grams: Option<Grams>,
}

/// A bit for the hash of each beginning of `length` bytes.
struct Grams {
    length: usize,
    bits: Vec<u8>,
    /// The share of the bits that are set.
    fill: f32,
}

impl Stretch {
    /// The cheapest stretch and its cycles a byte, if a find costs `find_cost`. Hashes are tried
    /// only if they might beat `rival`, the cost of the best other filter.
    pub fn best(
        anchored: &Anchored<'_>,
        frequencies: &Frequencies,
        find_cost: f32,
        rival: f32,
    ) -> Option<(Stretch, f32)> {
        let mut level: Vec<StateId> = anchored.live_starts();
        let mut met: Vec<bool> = vec![false; anchored.machine.verdicts.len()];
        let mut members: Vec<bool> = vec![false; anchored.class_count()];
        let (mut set, mut length): (ByteSet, usize) = (ByteSet::default(), 0);
        let mut best: Option<(Stretch, f32, f32)> = None;
        while length < MOST_SYMBOLS && level.iter().all(|&state| anchored.verdict(state) == Sides::NONE) {
            length += 1;
            if advance(anchored, &mut level, &mut met, &mut members) {
                set = anchored.first_bytes(&members).possible;
            }
            let wide: bool = anchored.is_text() && set.0[16..] != [0; 16];
            // Words end sooner than chance would have it, while digits and their like come in rows.
            let share: f32 = frequencies.of(&if wide { union(set, &CONTINUATIONS) } else { set });
            let rate: f32 = (1..length).fold(frequencies.of(&set), |rate, _| rate * (share * 0.9).max(0.65));
            let scan: f32 = MEMBERS_COST + if length > 1 { COUNTING_COST } else { 0.0 };
            if best
                .as_ref()
                .is_none_or(|(_, old_scan, old_rate)| scan + rate * find_cost < old_scan + old_rate * find_cost)
            {
                best = Some((Stretch { set, length, wide, grams: None }, scan, rate));
            }
        }
        let (mut stretch, scan, rate): (Stretch, f32, f32) = best?;
        let (plain, at_best): (f32, f32) = (scan + rate * find_cost, scan + rate * HASH_COST);
        // Text is no random draw: a beginning of a word is met far more often than its share of bits.
        let hashed = |grams: &Grams| at_best + rate * find_cost * (grams.fill + 1.0 / (1 << grams.length) as f32);
        if at_best < rival && anchored.machine.verdicts.len() >= LEAST_HASHED_STATES {
            stretch.grams = Grams::new(anchored).filter(|grams| hashed(grams) < plain);
        }
        let cost: f32 = stretch.grams.as_ref().map_or(plain, hashed);
        Some((stretch, cost))
    }

    pub fn describe(&self) -> String {
        let hashes: &str = if self.grams.is_some() { " and their hashes" } else { "" };
        format!("a filter on runs of {} symbols{hashes}", self.length)
    }

    /// Writes what the runtime's `Stretch` reads.
    pub fn write(&self, image: &mut Image) {
        image.array(&self.set.0);
        image.number(self.length);
        image.flag(self.wide);
        image.flag(self.grams.is_some());
        if let Some(grams) = &self.grams {
            image.number(grams.length);
            image.blob(grams.bits.clone());
        }
    }
}

/// Moves `level` on to the states that are first met after it, and says whether it reads new classes.
fn advance(anchored: &Anchored<'_>, level: &mut Vec<StateId>, met: &mut [bool], members: &mut [bool]) -> bool {
    let mut grew: bool = false;
    for state in std::mem::take(level) {
        let mut row: &[Edge] = anchored.row(state);
        while let [edge, rest @ ..] = row {
            grew |= !members[edge.class.index()];
            members[edge.class.index()] = true;
            if !met[edge.to.index()] {
                met[edge.to.index()] = true;
                level.push(edge.to);
            }
            row = rest;
        }
    }
    grew
}

impl Grams {
    /// The longest beginnings, up to eight bytes, that every match has and that can be listed.
    fn new(anchored: &Anchored<'_>) -> Option<Grams> {
        let alphabet: Alphabet = anchored.machine.partition.alphabet();
        // Each symbol as its folded bytes and their number.
        let spell = |set: &SymbolSet| {
            let pack = |bytes: Vec<u8>| {
                (bytes.iter().rfold(0, |word: u64, &byte| word << 8 | u64::from(byte | FOLD)), bytes.len())
            };
            let mut spellings: Vec<(u64, usize)> =
                set.symbols().map(|symbol| pack(alphabet.encode(&[symbol]))).collect();
            spellings.order();
            spellings.dedup();
            spellings
        };
        let spellings: Vec<Option<Vec<(u64, usize)>>> = anchored
            .machine
            .partition
            .sets()
            .iter()
            .map(|set| (set.len() <= MOST_IN_CLASS).then(|| spell(set)))
            .collect();

        // The paths by their length in bytes. Those of the current length or more are the beginnings.
        let mut paths: [Vec<(u64, StateId)>; 12] = Default::default();
        paths[0] = anchored.live_starts().into_iter().map(|start| (0, start)).collect();
        let most: usize = MOST_GRAMS.min(1_000 + 8 * anchored.machine.transitions.edge_count());
        let mut length: usize = 0;
        while length < 8 {
            let ways = |&(_, state): &(u64, StateId)| {
                let each = anchored.row(state).iter().map(|edge| spellings[edge.class.index()].as_ref().map(Vec::len));
                each.sum::<Option<usize>>().filter(|_| anchored.verdict(state) == Sides::NONE)
            };
            if paths[length].iter().map(ways).sum::<Option<usize>>().is_none_or(|count| count > most) {
                break;
            }
            for (word, state) in std::mem::take(&mut paths[length]) {
                for edge in anchored.row(state) {
                    for &(bytes, count) in spellings[edge.class.index()].as_deref().unwrap_or_default() {
                        paths[length + count].push((word | bytes << (8 * length), edge.to));
                    }
                }
            }
            length += 1;
        }
        if length < 2 {
            return None;
        }
        let count: usize = paths.iter().map(Vec::len).sum();
        let mut bits: Vec<u8> =
            vec![0; (8 * count).next_power_of_two().clamp(256, if count < 20_000 { 1 << 15 } else { 1 << 18 })];
        let index_bits: u32 = bits.len().ilog2() + 3;
        for &(word, _) in paths.iter().flatten() {
            let hash: usize = ((word << (64 - 8 * length)).wrapping_mul(MULTIPLIER) >> (64 - index_bits)) as usize;
            bits[hash / 8] |= 1 << (hash % 8);
        }
        Some(Grams { length, fill: count as f32 / (8 * bits.len()) as f32, bits })
    }
}
