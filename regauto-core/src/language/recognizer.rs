//! Chooses the kernels that decide whether a whole input is in a language.

use super::byte_level::{ByteLevel, Column, all_pairs, class_column, classes_outside_ascii};
use crate::alphabet::{ClassId, Side};
use crate::automaton::{Dfa, StateId};
use crate::tables::{ByteSet, Image};
use crate::util::Interner;

/// The states that fit in one word at six bits each.
const PACKED_STATES: usize = 10;
/// The most bytes for a table of pairs, whose offsets have 16 bits.
const PAIR_TABLE_BYTES: usize = 32 << 10;
/// The most bytes for a table of grams, which should stay in the first-level cache.
const GRAM_TABLE_BYTES: usize = 20 << 10;
/// The runtime's length from which an input is long.
const LONG_BYTES: usize = 256;
/// The fewest bytes that a state must loop on for runs of them to be worth skipping.
const LOOPING_BYTES: usize = 2;
/// The fewest for runs to be likely even in short input: an alphabet of letters.
const HOPPING_BYTES: usize = 26;

/// Completes an image of `dfa`'s `Acceptor` to what the runtime's `Recognizer` reads, and names
/// the kernels.
pub(super) fn write_recognizer(image: &mut Image, dfa: &Dfa, compact: bool) -> String {
    let outside: Vec<ClassId> = classes_outside_ascii(dfa);
    let transitions = &dfa.machine().transitions;
    let reads_outside =
        |state: StateId| transitions.row(state).iter().any(|edge| outside.binary_search(&edge.class).is_ok());
    let ascii_only: bool = image.flag(!outside.is_empty() && !transitions.states().any(reads_outside));
    let (shortest, most_symbols): (usize, Option<usize>) = length_bounds(dfa);
    let longest: Option<usize> =
        most_symbols.map(|symbols| if ascii_only || outside.is_empty() { symbols } else { 4 * symbols });
    image.number(shortest);
    image.flag(longest.is_some());
    longest.into_iter().for_each(|longest| image.number(longest));
    let long: bool = longest.is_none_or(|longest| longest >= LONG_BYTES);

    let bytes: Option<ByteLevel> = if compact { None } else { ByteLevel::new(dfa) };
    let mut kernels: Vec<&str> = vec![write_narrow(image, dfa, bytes.as_ref(), ascii_only)];
    let for_long: Option<&ByteLevel> = bytes.as_ref().filter(|_| long);
    kernels.extend(write_wide(image, for_long));
    kernels.extend(write_skips(image, for_long));
    kernels.join("; ")
}

/// The fewest symbols of an accepted string, and the most if that is less than a long input has.
fn length_bounds(dfa: &Dfa) -> (usize, Option<usize>) {
    let transitions = &dfa.machine().transitions;
    if dfa.state_count() >= LONG_BYTES {
        return (0, None);
    }
    let mut shortest: Option<usize> = None;
    let mut reached: Vec<StateId> = vec![dfa.start(Side::Edge)];
    // A path with as many edges as there are states has gone round a cycle.
    for length in 0..dfa.state_count() {
        shortest = shortest.or(reached.iter().any(|&state| dfa.accepts_at_end(state)).then_some(length));
        let loops = |&state: &StateId| transitions.row(state).iter().any(|edge| edge.to == state);
        if shortest.is_some() && reached.iter().any(loops) {
            break;
        }
        let mut seen: Vec<bool> = vec![false; transitions.state_count()];
        let next = reached.iter().flat_map(|&state| transitions.row(state)).map(|edge| edge.to);
        reached = next.filter(|to| !std::mem::replace(&mut seen[to.index()], true)).collect();
        if reached.is_empty() {
            return (shortest.unwrap_or(0), Some(length));
        }
    }
    (shortest.unwrap_or(0), None)
}

/// The word in which each state's field holds the offset of its successor's field.
fn packed(column: &[u8]) -> [u8; 8] {
    column
        .iter()
        .take(PACKED_STATES)
        .rev()
        .fold(0, |word: u64, &next| (word << 6) | (6 * u64::from(next)))
        .to_le_bytes()
}

fn write_narrow(image: &mut Image, dfa: &Dfa, bytes: Option<&ByteLevel>, ascii_only: bool) -> &'static str {
    let partition = &dfa.machine().partition;
    match bytes {
        Some(bytes) if dfa.state_count() < PACKED_STATES && partition.class_count() <= 256 => {
            image.number(2);
            let words: Vec<[u8; 8]> = bytes.columns.iter().map(|column| packed(column)).collect();
            image.blob(bytes.column_of_byte.iter().flat_map(|&column| words[usize::from(column)]).collect());
            if image.flag(bytes.escape.is_some()) {
                let mut of_class: Vec<u8> =
                    partition.classes().flat_map(|class| packed(&class_column(dfa, class))).collect();
                of_class.resize(8 * 256, 0);
                image.blob(of_class);
            }
            "all states in one word"
        }
        Some(bytes)
            if bytes.columns.len() * (bytes.columns.len() + 1) * bytes.state_count() <= PAIR_TABLE_BYTES
                && !escapes_at_once(dfa, bytes) =>
        {
            image.number(3);
            let states: usize = bytes.state_count();
            let mut seconds: Vec<Column> = bytes.columns.clone();
            seconds.push((0..states).map(|state| state as u8).collect());
            for stride in [seconds.len() * states, states] {
                image.blob(
                    bytes
                        .column_of_byte
                        .iter()
                        .flat_map(|&column| ((usize::from(column) * stride) as u16).to_le_bytes())
                        .collect(),
                );
            }
            image.number(bytes.columns.len() * states);
            image.blob(all_pairs(&bytes.columns, &seconds).concat());
            image.number(bytes.escape.unwrap_or(0));
            "two bytes a step"
        }
        _ => {
            image.number(ascii_only.into());
            "plain table walk"
        }
    }
}

/// Whether every accepted input has a character to decode, so that a first try on bytes is wasted.
fn escapes_at_once(dfa: &Dfa, bytes: &ByteLevel) -> bool {
    let start: usize = dfa.start(Side::Edge).index();
    bytes.escape.is_some() && (0..0x80).all(|byte| bytes.column(byte)[start] == 0)
}

fn write_wide(image: &mut Image, bytes: Option<&ByteLevel>) -> Option<&'static str> {
    let row_bytes = |bytes: &ByteLevel| if bytes.state_count() <= PACKED_STATES { 8 } else { bytes.state_count() };
    let fits = |bytes: &ByteLevel, width: u32| {
        (bytes.columns.len() as u64).pow(width) * row_bytes(bytes) as u64 <= GRAM_TABLE_BYTES as u64
    };
    let bytes: Option<&ByteLevel> = bytes.filter(|bytes| fits(bytes, 2));
    image.flag(bytes.is_some());
    let bytes: &ByteLevel = bytes?;
    image.blob(bytes.column_of_byte.clone());
    image.number(bytes.columns.len());
    let pairs: Vec<Column> = all_pairs(&bytes.columns, &bytes.columns);
    let quads: bool = image.flag(fits(bytes, 4));
    let grams: Vec<Column> = if quads { all_pairs(&pairs, &pairs) } else { pairs };
    if bytes.state_count() <= PACKED_STATES {
        image.number(0);
        image.blob(grams.iter().flat_map(|gram| packed(gram)).collect());
    } else {
        image.number(bytes.state_count());
        image.blob(grams.concat());
    }
    image.number(bytes.escape.unwrap_or(0));
    Some(if quads {
        "long input four bytes a step from vector classes"
    } else {
        "long input two bytes a step from vector classes"
    })
}

fn write_skips(image: &mut Image, bytes: Option<&ByteLevel>) -> Option<&'static str> {
    let mut exits: Interner<ByteSet> = Interner::default();
    let mut skips: Vec<u8> = Vec::new();
    let mut hops: bool = false;
    if let Some(bytes) = bytes {
        for state in (1..bytes.state_count()).filter(|&state| Some(state) != bytes.escape) {
            if bytes.columns.iter().all(|column| usize::from(column[state]) != state) {
                continue;
            }
            let leaving: ByteSet = ByteSet::from_fn(|byte| usize::from(bytes.column(byte)[state]) != state);
            let looping: usize = (0..0x80).chain(0xC0..=0xFF).filter(|&byte| !leaving.contains(byte)).count();
            hops |= looping >= HOPPING_BYTES;
            if looping >= LOOPING_BYTES {
                skips.resize(state, 0);
                skips.push(exits.intern(&leaving) as u8 + 1);
            }
        }
    }
    let any: bool = !skips.is_empty();
    image.blob(skips);
    image.blob(exits.values().iter().flat_map(|set| set.0).collect());
    image.flag(hops);
    any.then_some("vector skips over self-loops")
}
