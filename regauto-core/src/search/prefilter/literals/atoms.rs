//! Picks for each branch the place that the multi-literal filter looks for, and spells out its atoms.

use regauto_tables::literals::{WIDTH, codes};
use regauto_tables::prefilter::CASE;

use super::super::frequency::{Frequencies, given_others};
use super::super::prefixes::Prefixes;
use super::super::shape::{Form, Shape};
use super::super::{FIND_COST, find_cost};
use crate::tables::ByteSet;
use crate::util::{FastMap, Gather, Ordered, hash_of, mix};

/// Finds a byte below which a real word is no rarer, whatever its letters.
const RAREST: f32 = 1e-6;
/// The most places in one branch that are weighed.
const MOST_PLACES: usize = 400;

/// Up to eight sets of bytes in a row.
#[derive(Clone, Copy)]
pub(super) struct Atom {
    /// A bit for the code of each member, at each offset.
    pub codes: [u64; WIDTH],
    /// The bits that all members share, and their value.
    pub mask: u64,
    pub value: u64,
    pub branch: u32,
    /// The expected finds a byte.
    pub rate: f32,
}

impl Atom {
    /// How many of its first bytes are fixed but for their case.
    pub fn fixed(&self) -> usize {
        (self.mask | u64::from_le_bytes([CASE; 8])).trailing_ones() as usize / 8
    }
}

/// For each branch the part at which its atoms begin, unless it has none.
///
/// What many branches hold is what their input is full of, so that counts against a place.
pub fn places(branches: &[Vec<Shape>], frequencies: &Frequencies) -> Vec<Option<usize>> {
    let candidates: Vec<Vec<Candidate>> = branches.iter().map(|parts| candidates(parts, frequencies)).gather();
    let mut holders: FastMap<u64, f32> = FastMap::default();
    candidates.iter().flatten().for_each(|candidate| *holders.entry(candidate.key).or_default() += 1.0);
    let weight = |candidate: &Candidate| {
        (candidate.rate + RAREST * holders[&candidate.key] * holders[&candidate.key]) * candidate.cost
    };
    let best = |own: &Vec<Candidate>| {
        own.iter().map(|one| (weight(one), one.place)).min_by(|one, other| one.0.total_cmp(&other.0))
    };
    candidates.iter().map(|own| Some(best(own)?.1)).gather()
}

struct Candidate {
    place: usize,
    rate: f32,
    /// Cycles for a find there.
    cost: f32,
    /// The same for places that begin alike.
    key: u64,
}

fn candidates(parts: &[Shape], frequencies: &Frequencies) -> Vec<Candidate> {
    let (mut all, mut cost): (Vec<Candidate>, f32) = (Vec::new(), FIND_COST);
    let glances: Vec<Glance> = parts.iter().take(MOST_PLACES).map(|part| Glance::of(part, frequencies)).gather();
    for (place, part) in parts.iter().enumerate().take(MOST_PLACES) {
        if part.least > 0 {
            let Glance { rates, key, .. } = Glance::of_row(&glances[place..]);
            all.push(Candidate { place, rate: rates[WIDTH], cost, key });
        }
        if !matches!(part.form, Form::Class { .. }) {
            cost = cost.max(find_cost(part));
        }
    }
    all
}

/// A quick estimate of the prefixes of a shape.
#[derive(Clone, Copy)]
struct Glance {
    /// The chance that so many bytes fit.
    rates: [f32; WIDTH + 1],
    /// How many bytes it takes; all, if what follows is out of sight.
    length: usize,
    key: u64,
}

impl Glance {
    const EMPTY: Glance = Glance { rates: [1.0; WIDTH + 1], length: 0, key: 0 };

    fn of(shape: &Shape, frequencies: &Frequencies) -> Glance {
        let of_set = |set: &ByteSet| {
            let mut rates: [f32; WIDTH + 1] = [given_others(frequencies.of(set)); WIDTH + 1];
            rates[0] = 1.0;
            Glance { rates, length: 1, key: hash_of(&set.0) }
        };
        let each = |parts: &[Shape]| parts.iter().map(|part| Glance::of(part, frequencies)).gather::<Vec<Glance>>();
        match &shape.form {
            Form::Literal(bytes) => Glance::of_row(
                &bytes.iter().take(WIDTH).map(|&byte| of_set(&ByteSet::single(byte))).gather::<Vec<Glance>>(),
            ),
            Form::Class { encodings, .. } => {
                Glance::of_row(&encodings.iter().take(1).flatten().map(of_set).gather::<Vec<Glance>>())
            }
            Form::Concat(parts) => Glance::of_row(&each(&parts[..parts.len().min(WIDTH)])),
            Form::Union(parts) => each(parts).into_iter().reduce(Glance::or).unwrap_or(Glance::EMPTY),
            Form::Repeat(body, min, max) => {
                let turns: Glance = Glance::of_row(&[Glance::of(body, frequencies); WIDTH][..WIDTH.min(*min as usize)]);
                let spare: usize = max.map(|max| (max - min) as usize).filter(|&spare| spare <= 2).unwrap_or(WIDTH);
                Glance { length: turns.length + spare * body.least, ..turns }
            }
            Form::Unknown => Glance { length: WIDTH, ..Glance::EMPTY },
        }
    }

    fn of_row(parts: &[Glance]) -> Glance {
        let (mut row, mut rest): (Glance, &[Glance]) = (Glance::EMPTY, parts);
        while let ([part, later @ ..], true) = (rest, row.length < WIDTH) {
            let mut bytes: usize = row.length;
            while bytes < WIDTH {
                bytes += 1;
                row.rates[bytes] *= part.rates[bytes - row.length];
            }
            (row.length, row.key, rest) = (row.length + part.length, mix(row.key, part.key), later);
        }
        row
    }

    fn or(self, other: Glance) -> Glance {
        let rates: [f32; WIDTH + 1] = std::array::from_fn(|bytes| (self.rates[bytes] + other.rates[bytes]).min(1.0));
        Glance { rates, length: self.length.min(other.length), key: mix(self.key, other.key) }
    }
}

/// The atoms of the `branch` whose parts from its place on are `ahead`.
pub(super) fn atoms(ahead: &[Shape], branch: u32, frequencies: &Frequencies) -> Vec<Atom> {
    let Prefixes { sets, finished, .. } = Prefixes::new(ahead, WIDTH);
    let mut known: Vec<Option<Column>> = vec![None; sets.len()];
    known[0] = Some(Column { codes: u64::MAX, mask: 0, value: 0, rate: 1.0 });
    let mut atoms: Vec<Atom> = Vec::new();
    for prefix in finished {
        let mut atom: Atom = Atom { codes: [0; WIDTH], mask: 0, value: 0, branch, rate: 1.0 };
        for (offset, &number) in prefix.sets[..WIDTH].iter().enumerate() {
            let column: Column =
                *known[usize::from(number)].get_or_insert_with(|| Column::new(&sets[usize::from(number)], frequencies));
            atom.codes[offset] = column.codes;
            atom.mask |= u64::from(column.mask) << (8 * offset);
            atom.value |= u64::from(column.value) << (8 * offset);
            atom.rate *= column.rate;
        }
        atoms.push(atom);
    }
    atoms.order_by_key(|atom| (atom.mask, atom.value));
    // The hash table could not tell these apart, and would name the branch twice.
    atoms.dedup_by(|atom, kept| {
        let is_twin: bool = (atom.mask, atom.value) == (kept.mask, kept.value);
        if is_twin && atom.codes != kept.codes {
            (0..WIDTH).for_each(|offset| kept.codes[offset] |= atom.codes[offset]);
            kept.rate += atom.rate;
        }
        is_twin
    });
    atoms
}

/// One offset of an atom.
#[derive(Clone, Copy)]
struct Column {
    codes: u64,
    mask: u8,
    value: u8,
    rate: f32,
}

impl Column {
    fn new(set: &ByteSet, frequencies: &Frequencies) -> Column {
        let (mut all_codes, mut ones, mut zeros): (u64, u8, u8) = (0, 0xFF, 0xFF);
        for byte in set.members() {
            (all_codes, ones, zeros) = (all_codes | 1 << codes(byte.into()), ones & byte, zeros & !byte);
        }
        Column { codes: all_codes, mask: ones | zeros, value: ones, rate: given_others(frequencies.of(set)) }
    }
}
