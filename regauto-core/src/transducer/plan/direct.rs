//! For a small machine: the output of each byte or short character, looked up directly.

use regauto_tables::transducer::owned::Direct;
use regauto_tables::transducer::{CHANGES, PACKED_STATES};

use crate::alphabet::{Alphabet, Symbol, SymbolSet};
use crate::tables::ByteSet;
use crate::transducer::deterministic::{Deterministic, Step};
use crate::transducer::formula::Formula;
use crate::transducer::{marks, words};
use crate::util::{Gather, PushAll};

/// The characters of two, three and four bytes, and the bytes that can lead them.
const LENGTHS: [(Symbol, Symbol, u8, u8); 3] =
    [(0x80, 0x7FF, 0xC2, 0xDF), (0x800, 0xFFFF, 0xE0, 0xEF), (0x1_0000, 0x10_FFFF, 0xF0, 0xF4)];

/// The most states that get an entry for each byte. Only the entries in use need to be in the cache.
const MOST_STATES: usize = 32;

/// An output for each byte, or each character of up to two bytes.
type Outputs = Vec<Vec<u8>>;

/// `output` in `width` bytes, with its length in the top bits; all ones if it does not fit.
fn entry(output: Option<&[u8]>, width: usize) -> Vec<u8> {
    match output {
        Some(output) if output.len() < width => {
            [output, &[0; 16][output.len() + 1..width], &[(output.len() * 256 / width) as u8]].concat()
        }
        _ => vec![0xFF; width],
    }
}

/// The direct look-up for `machine`, and the bytes that change if it goes by bytes.
pub(super) fn direct(machine: &Deterministic) -> (Direct, Option<ByteSet>) {
    if machine.rows.len() > MOST_STATES || machine.lookahead.is_some() {
        return (Direct::None, None);
    }
    let outputs: Option<Outputs> = if machine.rows.len() == 1 { bytewise(machine) } else { None };
    let Some(outputs) = outputs.filter(|outputs| outputs.iter().all(|output| output.len() < 16)) else {
        if machine.rows.len() > 1 || machine.partition.alphabet() == Alphabet::Bytes {
            return (Direct::Rows(rows(machine)), None);
        }
        let entries = (0..0x800).flat_map(|symbol| entry(output_of(machine, symbol).as_deref(), 8));
        return (Direct::Characters(entries.gather()), None);
    };
    let entries = |width: usize| outputs.iter().gather_flat_map(|output| entry(Some(output), width));
    let direct: Direct = if outputs.iter().all(|output| output.len() == 1) {
        Direct::Map(outputs.concat())
    } else if outputs.iter().all(|output| output.len() < 8) {
        Direct::Short { entries: entries(8), planes: planes(&outputs) }
    } else {
        Direct::Long(entries(16))
    };
    (direct, Some(ByteSet::from_fn(|byte| outputs[usize::from(byte)] != [byte])))
}

/// A bit for each byte of each output, then all first bytes, and so on; nothing if one has over four.
fn planes(outputs: &Outputs) -> Vec<u8> {
    let longest: usize = outputs.iter().map(Vec::len).max().unwrap_or(0);
    if longest > 4 {
        return Vec::new();
    }
    let plane = |place: usize| outputs.iter().map(move |output| output.get(place).copied().unwrap_or(0));
    outputs.iter().map(|output| (1 << output.len()) - 1).chain((0..longest).flat_map(plane)).gather()
}

/// An entry is six bytes of output, the next state, and the length or all ones if it has no output.
/// The dead state needs none, so its place holds eight times each state's successor, if they fit.
fn rows(machine: &Deterministic) -> Vec<u8> {
    let alphabet: Alphabet = machine.partition.alphabet();
    let mut rows: Vec<u8> = Vec::new();
    for symbol in 0..if alphabet == Alphabet::Bytes { 0x100 } else { 0x80 } {
        let (successors, class): (usize, u32) = (rows.len(), machine.partition.class_of(symbol).0);
        rows.extend_from_slice(&[0; 8]);
        for state in 0..machine.rows.len() {
            let is_local = |step: &Step| machine.actions.get(step.action).iter().all(|&code| words::back(code) == 0);
            let Some(step) = machine.step(state as u32, class).filter(is_local) else {
                rows.extend_from_slice(&[0, 0, 0, 0, 0, 0, 0, 0xFF]);
                continue;
            };
            let bytes: Vec<u8> = written_by(machine, step, symbol);
            let mut entry: Vec<u8> = entry(Some(&bytes[..]).filter(|bytes| bytes.len() < 7), 8);
            entry[6] = step.to as u8 + 1;
            rows.push_all(entry);
            if machine.rows.len() < PACKED_STATES {
                rows[successors + state + 1] = 8 * (step.to as u8 + 1);
            }
        }
    }
    rows
}

/// Which bytes each state copies, if the machine has `rows` and few states.
pub(super) fn copies(rows: &[u8], states: usize) -> Vec<u8> {
    if states > PACKED_STATES {
        return Vec::new();
    }
    let mut copies: Vec<u8> = vec![CHANGES; 8 * 256];
    for (byte, row) in rows.as_chunks::<8>().0.chunks(states).enumerate() {
        for (state, entry) in row.iter().enumerate().skip(1) {
            let is_copy: bool = entry[7] == 1 << 5 && usize::from(entry[0]) == byte;
            copies[8 * byte + state] = entry[6] | if is_copy { 0 } else { CHANGES };
        }
        if copies[8 * byte + 1..8 * byte + states].iter().all(|&next| next == row[1][6]) {
            copies[8 * byte] = 0;
        }
    }
    copies
}

fn output_of(machine: &Deterministic, symbol: Symbol) -> Option<Vec<u8>> {
    Some(written_by(machine, machine.step(0, machine.partition.class_of(symbol).0)?, symbol))
}

/// The bytes that `step`, which looks back at nothing, writes for `symbol`.
fn written_by(machine: &Deterministic, step: Step, symbol: Symbol) -> Vec<u8> {
    let mut output: Vec<Symbol> = Vec::new();
    machine.actions.write(step.action, &[symbol], &mut output);
    marks::encode(machine.partition.alphabet(), &output)
}

/// An output for each byte, if those of a character's bytes always add up to that of the character.
fn bytewise(machine: &Deterministic) -> Option<Outputs> {
    if machine.partition.alphabet() == Alphabet::Bytes {
        return (0..=0xFF).gather_map(|byte| output_of(machine, byte));
    }
    let mut outputs: Vec<Option<Vec<u8>>> =
        (0..0x80).map(|byte| output_of(machine, byte).map(Some)).gather::<Option<_>>()?;
    outputs.resize(0x100, None);
    for (class, set) in (0..).zip(machine.partition.sets()) {
        let formulas: Vec<Formula> =
            machine.terms(machine.step(0, class)?.action).into_iter().gather_map(|term| term.formula);
        for (continuations, (first, last, first_lead, last_lead)) in (1..).zip(LENGTHS) {
            if set.intersection(&SymbolSet::range(first, last)).is_empty() {
                continue;
            }
            for later in 0..=continuations {
                for byte in if later == continuations { first_lead..=last_lead } else { 0x80..=0xBF } {
                    let share: Vec<u8> = share_of(&formulas, byte, later, continuations)?;
                    if *outputs[usize::from(byte)].get_or_insert_with(|| share.clone()) != share {
                        return None;
                    }
                }
            }
        }
    }
    Some((0..=0xFF).zip(outputs).gather_map(|(byte, output)| output.unwrap_or_else(|| vec![byte])))
}

/// The part of what `formulas` write that is due to `byte`, which has `later` bytes after it in a
/// character with so many `continuations`.
fn share_of(formulas: &[Formula], byte: u8, later: u32, continuations: u32) -> Option<Vec<u8>> {
    let leads: bool = later == continuations;
    let own: &[Formula] = match formulas {
        [Formula::COPY] => return Some(vec![byte]),
        _ if formulas.iter().all(Formula::is_fixed) => {
            if leads {
                formulas
            } else {
                &[]
            }
        }
        _ if !formulas.len().is_multiple_of(continuations as usize + 1) => return None,
        _ => formulas.rchunks(formulas.len() / (continuations as usize + 1)).nth(later as usize)?,
    };
    let bits: u32 = u32::from(if leads { 0x3F >> continuations } else { 0x3F_u8 }) << (6 * later);
    let symbol = |formula: &Formula| match formula {
        Formula::Moved(_) => None,
        Formula::Digit(digit) if digit.offset != 0 || (digit.mask() << digit.shift) & !bits != 0 => None,
        _ => Some(formula.at(u32::from(byte) << (6 * later) & bits)),
    };
    Some(marks::encode(Alphabet::Unicode, &own.iter().map(symbol).gather::<Option<Vec<Symbol>>>()?))
}
