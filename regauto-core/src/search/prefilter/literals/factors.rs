//! Picks for each branch the place that the multi-literal filter looks for, and spells out its factors.

use regauto_tables::literals::{WIDTH, codes};
use regauto_tables::prefilter::CASE;

use super::super::frequency::{Frequencies, given_others};
use super::super::prefixes::Prefixes;
use super::super::shape::{Form, Shape};
use super::super::{CANDIDATE_COST, candidate_cost};
use crate::tables::ByteSet;
use crate::util::{FastMap, Gather, Ordered, hash_of, mix};

/// Candidates a byte below which a real word is no rarer, whatever its letters.
const RAREST: f32 = 1e-6;
/// The most places in one branch that are weighed.
const MOST_PLACES: usize = 400;

/// Up to eight sets of bytes in a row.
#[derive(Clone, Copy)]
pub(super) struct Factor {
    /// A bit for the code of each member, at each offset.
    pub codes: [u64; WIDTH],
    /// The bits that all members share, and their value.
    pub mask: u64,
    pub value: u64,
    pub branch: u32,
    /// The expected candidates a byte.
    pub rate: f32,
}

impl Factor {
    /// How many of its first bytes are fixed but for their case.
    pub fn fixed(&self) -> usize {
        (self.mask | u64::from_le_bytes([CASE; 8])).trailing_ones() as usize / 8
    }
}

/// For each branch the part at which its factors begin, unless it has none.
///
/// What many branches hold is what their input is full of, so that counts against a place.
pub fn places(branches: &[Vec<Shape>], frequencies: &Frequencies) -> Vec<Option<usize>> {
    let choices: Vec<Vec<Choice>> = branches.iter().gather_map(|parts| choices(parts, frequencies));
    let mut holders: FastMap<u64, f32> = FastMap::default();
    for choice in choices.iter().flatten() {
        *holders.get_or_default(choice.key) += 1.0;
    }
    let weight = |choice: &Choice| (choice.rate + RAREST * holders[&choice.key] * holders[&choice.key]) * choice.cost;
    let best = |own: &Vec<Choice>| {
        own.iter().map(|one| (weight(one), one.place)).min_by(|one, other| one.0.total_cmp(&other.0))
    };
    choices.iter().gather_map(|own| Some(best(own)?.1))
}

struct Choice {
    place: usize,
    rate: f32,
    /// Cycles for a candidate there.
    cost: f32,
    /// The same for places that begin alike.
    key: u64,
}

fn choices(parts: &[Shape], frequencies: &Frequencies) -> Vec<Choice> {
    let (mut all, mut cost): (Vec<Choice>, f32) = (Vec::new(), CANDIDATE_COST);
    let estimates: Vec<Estimate> = parts.iter().take(MOST_PLACES).gather_map(|part| Estimate::of(part, frequencies));
    for (place, part) in parts.iter().enumerate().take(MOST_PLACES) {
        if part.least > 0 {
            let Estimate { rates, key, .. } = Estimate::of_row(&estimates[place..]);
            all.push(Choice { place, rate: rates[WIDTH], cost, key });
        }
        if !matches!(part.form, Form::Class { .. }) {
            cost = cost.max(candidate_cost(part));
        }
    }
    all
}

/// A quick estimate of the prefixes of a shape.
#[derive(Clone, Copy)]
struct Estimate {
    /// The chance that so many bytes fit.
    rates: [f32; WIDTH + 1],
    /// How many bytes it takes; all, if what follows is out of sight.
    length: usize,
    key: u64,
}

impl Estimate {
    const EMPTY: Estimate = Estimate { rates: [1.0; WIDTH + 1], length: 0, key: 0 };

    fn of(shape: &Shape, frequencies: &Frequencies) -> Estimate {
        let of_set = |set: &ByteSet| {
            let mut rates: [f32; WIDTH + 1] = [given_others(frequencies.of(set)); WIDTH + 1];
            rates[0] = 1.0;
            Estimate { rates, length: 1, key: hash_of(&set.0) }
        };
        let each = |parts: &[Shape]| parts.iter().map(|part| Estimate::of(part, frequencies)).gather::<Vec<Estimate>>();
        match &shape.form {
            Form::Literal(bytes) => Estimate::of_row(
                &bytes.iter().take(WIDTH).map(|&byte| of_set(&ByteSet::single(byte))).gather::<Vec<Estimate>>(),
            ),
            Form::Class { encodings, .. } => {
                Estimate::of_row(&encodings.iter().take(1).flatten().map(of_set).gather::<Vec<Estimate>>())
            }
            Form::Concat(parts) => Estimate::of_row(&each(&parts[..parts.len().min(WIDTH)])),
            Form::Union(parts) => each(parts).into_iter().reduce(Estimate::or).unwrap_or(Estimate::EMPTY),
            Form::Repeat(body, min, max) => {
                let turns: Estimate =
                    Estimate::of_row(&[Estimate::of(body, frequencies); WIDTH][..WIDTH.min(*min as usize)]);
                let spare: usize = max.map(|max| (max - min) as usize).filter(|&spare| spare <= 2).unwrap_or(WIDTH);
                Estimate { length: turns.length + spare * body.least, ..turns }
            }
            Form::Unknown => Estimate { length: WIDTH, ..Estimate::EMPTY },
        }
    }

    fn of_row(parts: &[Estimate]) -> Estimate {
        let (mut row, mut rest): (Estimate, &[Estimate]) = (Estimate::EMPTY, parts);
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

    fn or(self, other: Estimate) -> Estimate {
        let rates: [f32; WIDTH + 1] = std::array::from_fn(|bytes| (self.rates[bytes] + other.rates[bytes]).min(1.0));
        Estimate { rates, length: self.length.min(other.length), key: mix(self.key, other.key) }
    }
}

/// The factors of the `branch` whose parts from its place on are `ahead`.
pub(super) fn factors(ahead: &[Shape], branch: u32, frequencies: &Frequencies) -> Vec<Factor> {
    let Prefixes { sets, finished, .. } = Prefixes::new(ahead, WIDTH);
    let mut known: Vec<Option<Column>> = vec![None; sets.len()];
    known[0] = Some(Column { codes: u64::MAX, mask: 0, value: 0, rate: 1.0 });
    let mut factors: Vec<Factor> = Vec::new();
    for prefix in finished {
        let mut factor: Factor = Factor { codes: [0; WIDTH], mask: 0, value: 0, branch, rate: 1.0 };
        for (offset, &number) in prefix.sets[..WIDTH].iter().enumerate() {
            let column: Column =
                *known[usize::from(number)].get_or_insert_with(|| Column::new(&sets[usize::from(number)], frequencies));
            factor.codes[offset] = column.codes;
            factor.mask |= u64::from(column.mask) << (8 * offset);
            factor.value |= u64::from(column.value) << (8 * offset);
            factor.rate *= column.rate;
        }
        factors.push(factor);
    }
    factors.order_by_key(|factor| (factor.mask, factor.value));
    // The hash table could not tell these apart, and would name the branch twice.
    factors.dedup_by(|factor, kept| {
        let is_twin: bool = (factor.mask, factor.value) == (kept.mask, kept.value);
        if is_twin && factor.codes != kept.codes {
            for offset in 0..WIDTH {
                kept.codes[offset] |= factor.codes[offset];
            }
            kept.rate += factor.rate;
        }
        is_twin
    });
    factors
}

/// One offset of a factor.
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
