//! For a small machine: the output of each byte or short character, looked up directly.

use super::filter::Filter;
use crate::alphabet::{Alphabet, Symbol, SymbolSet};
use crate::tables::{ByteSet, Image};
use crate::transducer::atom::Atom;
use crate::transducer::deterministic::{Deterministic, Step};
use crate::transducer::words;

/// The characters of two, three and four bytes, and the bytes that can lead them.
const LENGTHS: [(Symbol, Symbol, u8, u8); 3] =
    [(0x80, 0x7FF, 0xC2, 0xDF), (0x800, 0xFFFF, 0xE0, 0xEF), (0x1_0000, 0x10_FFFF, 0xF0, 0xF4)];

/// The most states that get an entry for each byte. Only the entries in use need to be in the cache.
const MOST_STATES: usize = 32;
/// The states, the dead one included, whose successors fit in one entry.
const PACKED_STATES: usize = 8;

/// An output for each byte, or each character of up to two bytes.
type Outputs = Vec<Vec<u8>>;

pub(super) enum Direct {
    None,
    /// Each byte becomes one byte.
    Map(Outputs),
    /// Each byte becomes fewer than 16, whatever character it is part of.
    Bytes(Outputs),
    /// Entries of eight bytes. The others are left to the plain table.
    Characters(Vec<u8>),
    /// For each symbol of one byte, a row with an entry for each state.
    Rows(Vec<u8>),
}

/// `output` in `width` bytes, with its length in the top bits; all ones if it does not fit.
fn entry(output: Option<&[u8]>, width: usize) -> Vec<u8> {
    match output {
        Some(output) if output.len() < width => {
            [output, &[0; 16][output.len() + 1..width], &[(output.len() * 256 / width) as u8]].concat()
        }
        _ => vec![0xFF; width],
    }
}

impl Direct {
    pub fn new(machine: &Deterministic) -> Direct {
        if machine.rows.len() > MOST_STATES || machine.lookahead.is_some() {
            return Direct::None;
        }
        if machine.rows.len() > 1 {
            return Direct::Rows(rows(machine));
        }
        match bytewise(machine) {
            Some(outputs) if outputs.iter().all(|output| output.len() == 1) => Direct::Map(outputs),
            Some(outputs) if outputs.iter().all(|output| output.len() < 16) => Direct::Bytes(outputs),
            _ if machine.partition.alphabet() == Alphabet::Bytes => Direct::Rows(rows(machine)),
            _ => Direct::Characters(
                (0..0x800).flat_map(|symbol| entry(output_of(machine, symbol).as_deref(), 8)).collect(),
            ),
        }
    }

    /// The bytes that change, if the kernel goes by bytes.
    pub fn filter(&self) -> Option<Filter> {
        let (Direct::Map(outputs) | Direct::Bytes(outputs)) = self else { return None };
        Some(Filter { always: ByteSet::from_fn(|byte| outputs[usize::from(byte)] != [byte]), ..Filter::default() })
    }

    pub fn name(&self) -> &'static str {
        match self {
            Direct::None => "fixed-width stores",
            Direct::Map(_) => "direct map of bytes",
            Direct::Bytes(_) => "fixed-width stores for each byte",
            Direct::Characters(_) => "fixed-width stores for each character",
            Direct::Rows(_) => "fixed-width stores for each state and byte",
        }
    }

    pub fn write(&self, image: &mut Image) {
        match self {
            Direct::None => image.number(0),
            Direct::Map(outputs) => {
                image.number(1);
                image.blob(outputs.concat());
            }
            Direct::Bytes(outputs) => {
                let short: bool = outputs.iter().all(|output| output.len() < 8);
                image.number(if short { 2 } else { 3 });
                image.blob(outputs.iter().flat_map(|output| entry(Some(output), if short { 8 } else { 16 })).collect());
                if short {
                    image.blob(planes(outputs));
                }
            }
            Direct::Rows(rows) => {
                image.number(5);
                image.blob(rows.clone());
            }
            Direct::Characters(entries) => {
                image.number(4);
                image.blob(entries.clone());
            }
        }
    }
}

/// A bit for each byte of each output, then all first bytes, and so on; nothing if one has over four.
fn planes(outputs: &Outputs) -> Vec<u8> {
    let longest: usize = outputs.iter().map(Vec::len).max().unwrap_or(0);
    if longest > 4 {
        return Vec::new();
    }
    let plane = |place: usize| outputs.iter().map(move |output| output.get(place).copied().unwrap_or(0));
    outputs.iter().map(|output| (1 << output.len()) - 1).chain((0..longest).flat_map(plane)).collect()
}

/// An entry is six bytes of output, the next state, and the length or all ones if it has no output.
/// The dead state needs none, so its place holds eight times each state's successor, if they fit.
fn rows(machine: &Deterministic) -> Vec<u8> {
    let alphabet: Alphabet = machine.partition.alphabet();
    let mut rows: Vec<u8> = Vec::new();
    let mut output: Vec<Symbol> = Vec::new();
    for symbol in 0..if alphabet == Alphabet::Bytes { 0x100 } else { 0x80 } {
        let (successors, class): (usize, u32) = (rows.len(), machine.partition.class_of(symbol).0);
        rows.extend_from_slice(&[0; 8]);
        for state in 0..machine.rows.len() {
            let is_local = |step: &Step| machine.actions.get(step.action).iter().all(|&code| words::back(code) == 0);
            let Some(step) = machine.step(state as u32, class).filter(is_local) else {
                rows.extend_from_slice(&[0, 0, 0, 0, 0, 0, 0, 0xFF]);
                continue;
            };
            output.clear();
            machine.actions.write(step.action, &[symbol], &mut output);
            let bytes: Vec<u8> = alphabet.encode(&output);
            let mut entry: Vec<u8> = entry(Some(&bytes[..]).filter(|bytes| bytes.len() < 7), 8);
            entry[6] = step.to as u8 + 1;
            rows.extend(entry);
            if machine.rows.len() < PACKED_STATES {
                rows[successors + state + 1] = 8 * (step.to as u8 + 1);
            }
        }
    }
    rows
}

fn output_of(machine: &Deterministic, symbol: Symbol) -> Option<Vec<u8>> {
    let step: Step = machine.step(0, machine.partition.class_of(symbol).0)?;
    let mut output: Vec<Symbol> = Vec::new();
    machine.actions.write(step.action, &[symbol], &mut output);
    Some(machine.partition.alphabet().encode(&output))
}

/// An output for each byte, if those of a character's bytes always add up to that of the character.
fn bytewise(machine: &Deterministic) -> Option<Outputs> {
    if machine.partition.alphabet() == Alphabet::Bytes {
        return (0..=0xFF).map(|byte| output_of(machine, byte)).collect();
    }
    let mut outputs: Vec<Option<Vec<u8>>> =
        (0..0x80).map(|byte| output_of(machine, byte).map(Some)).collect::<Option<_>>()?;
    outputs.resize(0x100, None);
    for (class, set) in (0..).zip(machine.partition.sets()) {
        let atoms: Vec<Atom> =
            machine.terms(machine.step(0, class)?.action).into_iter().map(|term| term.atom).collect();
        for (continuations, (first, last, first_lead, last_lead)) in (1..).zip(LENGTHS) {
            if set.intersection(&SymbolSet::range(first, last)).is_empty() {
                continue;
            }
            for later in 0..=continuations {
                for byte in if later == continuations { first_lead..=last_lead } else { 0x80..=0xBF } {
                    let share: Vec<u8> = share_of(&atoms, byte, later, continuations)?;
                    if *outputs[usize::from(byte)].get_or_insert_with(|| share.clone()) != share {
                        return None;
                    }
                }
            }
        }
    }
    Some((0..=0xFF).zip(outputs).map(|(byte, output)| output.unwrap_or_else(|| vec![byte])).collect())
}

/// The part of what `atoms` write that is due to `byte`, which has `later` bytes after it in a
/// character with so many `continuations`.
fn share_of(atoms: &[Atom], byte: u8, later: u32, continuations: u32) -> Option<Vec<u8>> {
    let leads: bool = later == continuations;
    let own: &[Atom] = match atoms {
        [Atom::COPY] => return Some(vec![byte]),
        _ if atoms.iter().all(Atom::is_fixed) => {
            if leads {
                atoms
            } else {
                &[]
            }
        }
        _ if !atoms.len().is_multiple_of(continuations as usize + 1) => return None,
        _ => atoms.rchunks(atoms.len() / (continuations as usize + 1)).nth(later as usize)?,
    };
    let bits: u32 = u32::from(if leads { 0x3F >> continuations } else { 0x3F_u8 }) << (6 * later);
    let symbol = |atom: &Atom| match atom {
        Atom::Moved(_) => None,
        Atom::Digit(digit) if digit.offset != 0 || (digit.mask() << digit.shift) & !bits != 0 => None,
        _ => Some(atom.at(u32::from(byte) << (6 * later) & bits)),
    };
    Some(Alphabet::Unicode.encode(&own.iter().map(symbol).collect::<Option<Vec<Symbol>>>()?))
}
