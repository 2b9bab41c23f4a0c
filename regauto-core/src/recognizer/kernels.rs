//! Chooses the kernels that decide whether a whole input is in a language.

use regauto_tables::dfa::owned::Skips;
use regauto_tables::language::owned::{Acceptor, MultiStride, Pairs, Recognizer, Short};
use regauto_tables::language::{CHUNK, STATE_BITS};

use super::byte_level::{ByteLevel, Column, all_pairs, class_column, classes_outside_ascii};
use crate::alphabet::{ClassId, Side};
use crate::automaton::{Dfa, StateId};
use crate::tables::ByteSet;
use crate::tables::skips::{Leads, exits_of};
use crate::util::{Gather, PushAll};

/// The states that fit in the word of a shift DFA.
const PACKED_STATES: usize = 64 / STATE_BITS;
/// The most bytes for a table of pairs, whose offsets have 16 bits.
const PAIR_TABLE_BYTES: usize = 32 << 10;
/// The most bytes for a multi-stride table, which should stay in the first-level cache.
const STRIDE_TABLE_BYTES: usize = 20 << 10;
/// The fewest bytes that a state must loop on for runs of them to be worth skipping.
const LOOPING_BYTES: usize = 2;
/// The fewest for runs to be likely even in short input: an alphabet of letters.
const HOPPING_BYTES: usize = 26;

/// The kernels for `acceptor`, which is that of `dfa`, and their names.
pub(super) fn recognizer(acceptor: Acceptor, dfa: &Dfa, compact: bool) -> (Recognizer, String) {
    let outside: Vec<ClassId> = classes_outside_ascii(dfa);
    let transitions = &dfa.machine().transitions;
    let reads_outside =
        |state: StateId| transitions.row(state).iter().any(|edge| outside.binary_search(&edge.class).is_ok());
    let ascii_only: bool = !outside.is_empty() && !transitions.states().any(reads_outside);
    let (shortest, most_symbols): (usize, Option<usize>) = length_bounds(dfa);
    let longest: Option<usize> =
        most_symbols.map(|symbols| if ascii_only || outside.is_empty() { symbols } else { 4 * symbols });

    let bytes: Option<ByteLevel> = if compact { None } else { ByteLevel::new(dfa) };
    let short: Short = short(dfa, bytes.as_ref(), ascii_only);
    let for_long: Option<&ByteLevel> = bytes.as_ref().filter(|_| longest.is_none_or(|longest| longest >= CHUNK));
    let long: Option<MultiStride> = for_long.and_then(multi_stride);
    let loops =
        |state: StateId| transitions.row(state).iter().filter(|edge| edge.to == state).gather_map(|edge| edge.class);
    let skipping: usize = if for_long.is_some() { transitions.state_count() } else { 0 };
    let skips: Skips = Leads::new(&dfa.machine().partition).skips(skipping, LOOPING_BYTES, &loops);
    let is_wide = |exits: ByteSet| 256 - exits.union(&ByteSet::CONTINUATIONS).count() >= HOPPING_BYTES;
    let hops: bool = transitions.states().filter_map(|state| exits_of(&skips, state, true)).any(is_wide);

    let mut kernels: Vec<&str> = vec![match short {
        Short::Walk | Short::Ascii => "plain table walk",
        Short::Shift { .. } => "shift DFA",
        Short::Pairs(_) => "two bytes a step",
    }];
    kernels.push_all(long.as_ref().map(|long| match long.quads {
        true => "long input four bytes a step from vector classes",
        false => "long input two bytes a step from vector classes",
    }));
    kernels.push_all((!skips.numbers.is_empty()).then_some("vector skips over self-loops"));
    (Recognizer { acceptor, ascii_only, shortest, longest, short, long, skips, hops }, kernels.join("; "))
}

/// The fewest symbols of an accepted string, and the most if that is less than a long input has.
fn length_bounds(dfa: &Dfa) -> (usize, Option<usize>) {
    let transitions = &dfa.machine().transitions;
    if dfa.state_count() >= CHUNK {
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
        reached = next.gather_if(|to| !std::mem::replace(&mut seen[to.index()], true));
        if reached.is_empty() {
            return (shortest.unwrap_or(0), Some(length));
        }
    }
    (shortest.unwrap_or(0), None)
}

/// The word in which each state's field holds the offset of its successor's field.
fn packed(column: &[u8]) -> [u8; 8] {
    let add = |word: u64, &next: &u8| (word << STATE_BITS) | (STATE_BITS as u64 * u64::from(next));
    column.iter().take(PACKED_STATES).rfold(0, add).to_le_bytes()
}

fn short(dfa: &Dfa, bytes: Option<&ByteLevel>, ascii_only: bool) -> Short {
    let partition = &dfa.machine().partition;
    match bytes {
        Some(bytes) if dfa.state_count() < PACKED_STATES && partition.class_count() <= 256 => {
            let words: Vec<[u8; 8]> = bytes.columns.iter().gather_map(|column| packed(column));
            let of_class = |_| {
                let words = partition.classes().flat_map(|class| packed(&class_column(dfa, class)));
                words.chain(std::iter::repeat(0)).take(8 * 256).gather()
            };
            Short::Shift {
                of_byte: bytes.column_of_byte.iter().gather_flat_map(|&column| words[usize::from(column)]),
                of_class: bytes.escape.map(of_class),
            }
        }
        Some(bytes)
            if bytes.columns.len() * (bytes.columns.len() + 1) * bytes.state_count() <= PAIR_TABLE_BYTES
                && !escapes_at_once(dfa, bytes) =>
        {
            let states: usize = bytes.state_count();
            let mut seconds: Vec<Column> = bytes.columns.clone();
            seconds.push((0..states).gather_map(|state| state as u8));
            let offsets = |stride: usize| {
                let offset = |&column: &u8| ((usize::from(column) * stride) as u16).to_le_bytes();
                bytes.column_of_byte.iter().gather_flat_map(offset)
            };
            Short::Pairs(Pairs {
                first: offsets(seconds.len() * states),
                second: offsets(states),
                padding: bytes.columns.len() * states,
                next: all_pairs(&bytes.columns, &seconds).concat(),
                escape: bytes.escape,
            })
        }
        _ if ascii_only => Short::Ascii,
        _ => Short::Walk,
    }
}

/// Whether every accepted input has a character to decode, so that a first try on bytes is wasted.
fn escapes_at_once(dfa: &Dfa, bytes: &ByteLevel) -> bool {
    let start: usize = dfa.start(Side::Edge).index();
    bytes.escape.is_some() && (0..0x80).all(|byte| bytes.column(byte)[start] == 0)
}

fn multi_stride(bytes: &ByteLevel) -> Option<MultiStride> {
    let shifts: bool = bytes.state_count() <= PACKED_STATES;
    let column_bytes: u64 = if shifts { 8 } else { bytes.state_count() as u64 };
    let fits = |stride: u32| (bytes.columns.len() as u64).pow(stride) * column_bytes <= STRIDE_TABLE_BYTES as u64;
    let pairs: Vec<Column> = fits(2).then(|| all_pairs(&bytes.columns, &bytes.columns))?;
    let columns: Vec<Column> = if fits(4) { all_pairs(&pairs, &pairs) } else { pairs };
    Some(MultiStride {
        classes: bytes.column_of_byte.clone(),
        class_count: bytes.columns.len(),
        quads: fits(4),
        column_bytes: if shifts { 0 } else { bytes.state_count() },
        next: if shifts { columns.iter().gather_flat_map(|column| packed(column)) } else { columns.concat() },
        escape: bytes.escape,
    })
}
