//! A prefilter for automata whose matches all open with some number of symbols from one set.
//!
//! Vector code finds where that many stand in a row. For a list of words, a hash of the first few
//! bytes then rules out the places where none of them begins.

use super::frequency::Frequencies;
use crate::alphabet::{Alphabet, ClassId, Sides, SymbolSet};
use crate::automaton::{Edge, StateId};
use crate::util::{Gather, Ordered};
use regauto_tables::prefilter::owned::{ClassRun, Hashes};
use regauto_tables::prefilter::{CASE, hash};

use crate::search::anchored::Anchored;
use crate::tables::ByteSet;

/// The longest run that is looked for. Each symbol makes blocks overlap more.
const MOST_SYMBOLS: usize = 16;
/// Cycles for each byte of the haystack to find members, to count them, and for one hash.
const MEMBERS_COST: f32 = 4.0 / 64.0;
const COUNTING_COST: f32 = 4.0 / 64.0;
const HASH_COST: f32 = 4.0;

/// A smaller automaton is no list of words, and turns a start down as quickly as a hash does.
const LEAST_HASHED_STATES: usize = 48;
/// The most beginnings that are hashed, and the most symbols in a class among them.
const MOST_HASHED: usize = 400_000;
const MOST_IN_CLASS: usize = 12;

/// The cheapest run and its cycles a byte, if a candidate costs `candidate_cost`. Hashes are tried
/// only if they might beat `rival`, the cost of the best other needle.
pub(super) fn best(
    anchored: &Anchored<'_>,
    frequencies: &Frequencies,
    candidate_cost: f32,
    rival: f32,
) -> Option<(ClassRun, f32)> {
    let mut level: Vec<StateId> = anchored.live_starts();
    let mut met: Vec<bool> = vec![false; anchored.machine.verdicts.len()];
    let mut members: Vec<bool> = vec![false; anchored.class_count()];
    let (mut set, mut length): (ByteSet, usize) = (ByteSet::default(), 0);
    let mut best: Option<(ClassRun, f32, f32)> = None;
    while length < MOST_SYMBOLS && level.iter().all(|&state| anchored.verdict(state) == Sides::NONE) {
        length += 1;
        if advance(anchored, &mut level, &mut met, &mut members) {
            let read: Vec<ClassId> = anchored.machine.partition.classes().gather_if(|class| members[class.index()]);
            set = anchored.leads.first_bytes(&read).possible;
        }
        let wide: bool = anchored.is_text() && !set.is_ascii();
        // Words end sooner than chance would have it, while digits and their like come in rows.
        let share: f32 = match wide {
            // Another script takes the place of the letters of ASCII, and not that of its spaces.
            true => frequencies
                .of(&set.union(&ByteSet::CONTINUATIONS))
                .min(1.0 - frequencies.of(&ByteSet::single(b' ').intersection(&set.complement()))),
            false => frequencies.of(&set),
        };
        let rate: f32 = (1..length).fold(frequencies.of(&set), |rate, _| rate * (share * 0.9).max(0.65));
        let scan: f32 = MEMBERS_COST + if length > 1 { COUNTING_COST } else { 0.0 };
        if best
            .as_ref()
            .is_none_or(|(_, old_scan, old_rate)| scan + rate * candidate_cost < old_scan + old_rate * candidate_cost)
        {
            best = Some((ClassRun { set, length, wide, hashes: None }, scan, rate));
        }
    }
    let (class_run, scan, rate): (ClassRun, f32, f32) = best?;
    let (plain, at_best): (f32, f32) = (scan + rate * candidate_cost, scan + rate * HASH_COST);
    if at_best < rival
        && anchored.machine.verdicts.len() >= LEAST_HASHED_STATES
        && let Some((hashes, fill)) = hashes(anchored)
    {
        // Text is no random draw: a beginning of a word is met far more often than its share of bits.
        let hashed: f32 = at_best + rate * candidate_cost * (fill + 1.0 / (1 << hashes.length) as f32);
        if hashed < plain {
            return Some((ClassRun { hashes: Some(hashes), ..class_run }, hashed));
        }
    }
    Some((class_run, plain))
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

/// The longest beginnings, up to eight bytes, that every match has and that can be listed, with
/// the share of the bits that they set.
fn hashes(anchored: &Anchored<'_>) -> Option<(Hashes, f32)> {
    let alphabet: Alphabet = anchored.machine.partition.alphabet();
    // Each symbol as its folded bytes and their number.
    let spell = |set: &SymbolSet| {
        let pack = |bytes: Vec<u8>| {
            (bytes.iter().rfold(0, |word: u64, &byte| word << 8 | u64::from(byte | CASE)), bytes.len())
        };
        let mut spellings: Vec<(u64, usize)> = set.symbols().gather_map(|symbol| pack(alphabet.encode(&[symbol])));
        spellings.order();
        spellings.dedup();
        spellings
    };
    let spellings: Vec<Option<Vec<(u64, usize)>>> =
        anchored.machine.partition.sets().iter().gather_map(|set| (set.len() <= MOST_IN_CLASS).then(|| spell(set)));

    // The paths by their length in bytes. Those of the current length or more are the beginnings.
    let mut paths: [Vec<(u64, StateId)>; 12] = Default::default();
    paths[0] = anchored.live_starts().into_iter().gather_map(|start| (0, start));
    let most: usize = MOST_HASHED.min(1_000 + 8 * anchored.machine.transitions.edge_count());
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
    for &(word, _) in paths.iter().flatten() {
        let bit: usize = hash(word, length, bits.len());
        bits[bit / 8] |= 1 << (bit % 8);
    }
    let fill: f32 = count as f32 / (8 * bits.len()) as f32;
    Some((Hashes { length, bits }, fill))
}
