//! Picks for each branch the place that the multi-literal filter looks for, and spells out its factors.

use regauto_tables::literals::{CODES, WIDTH, codes};
use regauto_tables::prefilter::CASE;

use super::super::frequency::{Frequencies, given_others};
use super::super::prefixes::Prefixes;
use super::super::shape::{Form, Shape, widest_union};
use super::super::{CANDIDATE_COST, candidate_cost};
use crate::tables::ByteSet;
use crate::util::{FastMap, Gather, Ordered, PushAll, hash_of, mix};

/// Candidates a byte below which a real word is no rarer, whatever its letters.
const RAREST: f32 = 1e-6;
/// The most places in one branch that are weighed.
const MOST_PLACES: usize = 400;
/// Cycles for a candidate that leaves every start in the input, which sends all branches to the lazy DFA.
const ENDLESS_COST: f32 = 100_000.0;
/// The chance below which a byte tells something.
const TELLING: f32 = 0.25;
/// Candidates a byte from which the ways through a union may get places of their own, and the most parts that those may have.
const WORTH_SPREADING: f32 = 3e-4;
const MOST_SPREAD_PARTS: usize = 2_000;

/// Up to eight sets of bytes in a row.
#[derive(Clone, Copy)]
pub(super) struct Factor {
    /// A bit for the code of each member, at each offset.
    pub codes: [u64; WIDTH],
    /// The share of a haystack that has one of those.
    pub shares: [f32; WIDTH],
    /// The bits that all members share, and their value.
    pub mask: u64,
    pub value: u64,
    pub branch: u32,
    /// The expected candidates a byte.
    pub rate: f32,
}

impl Factor {
    /// A bit for each offset at which its byte is fixed but for its case.
    pub fn fixed(&self) -> u8 {
        (self.mask.to_le_bytes().iter()).rfold(0, |bits, &byte| bits << 1 | u8::from(byte | CASE == 0xFF))
    }
}

/// The parts that follow each other in a branch, and the places among them at which its factors could begin.
pub struct Row {
    pub parts: Vec<Shape>,
    choices: Vec<Choice>,
}

impl Row {
    pub fn new(parts: Vec<Shape>, frequencies: &Frequencies) -> Row {
        Row { choices: choices(&parts, frequencies), parts }
    }

    /// The expected candidates a byte at its rarest place.
    fn rate(&self) -> f32 {
        self.choices.iter().fold(f32::INFINITY, |least, choice| least.min(choice.rate))
    }

    /// Appends the row to `rows`; or one for each way through its widest union, if those have far fewer candidates at
    /// places of their own. That goes so many `levels` deep.
    pub fn spread(self, levels: usize, frequencies: &Frequencies, rows: &mut Vec<Row>) {
        let union = widest_union(&self.parts, 0).filter(|_| levels > 0 && self.rate() > WORTH_SPREADING);
        let mut ways: Vec<Row> = Vec::new();
        if let Some((place, branches)) =
            union.filter(|(_, branches)| branches.len() * self.parts.len() < MOST_SPREAD_PARTS)
        {
            for branch in branches {
                let parts: Vec<Shape> =
                    [&self.parts[..place], &branch.clone().flattened(WIDTH), &self.parts[place + 1..]].concat();
                Row::new(parts, frequencies).spread(levels - 1, frequencies, &mut ways);
            }
        }
        if !ways.is_empty() && 2.0 * ways.iter().map(Row::rate).sum::<f32>() < self.rate() {
            rows.push_all(ways);
        } else {
            rows.push(self);
        }
    }
}

/// For each of `rows` the part at which its factors begin, unless it has none.
///
/// What many branches hold is what their input is full of, so that counts against a place.
pub fn places(rows: &[Row]) -> Vec<Option<usize>> {
    let mut holders: FastMap<u64, f32> = FastMap::default();
    for choice in rows.iter().flat_map(|row| &row.choices) {
        *holders.get_or_default(choice.key) += 1.0;
    }
    let weight = |choice: &Choice| (choice.rate + RAREST * holders[&choice.key] * holders[&choice.key]) * choice.cost;
    let best = |row: &Row| {
        row.choices.iter().map(|one| (weight(one), one.place)).min_by(|one, other| one.0.total_cmp(&other.0))
    };
    rows.iter().gather_map(|row| Some(best(row)?.1))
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
            // Structured text repeats its short strings far more often than the shares of their bytes would have it.
            let loose: usize = rates.windows(2).filter(|pair| pair[1] > TELLING * pair[0]).count();
            all.push(Choice { place, rate: rates[WIDTH].max(RAREST * 3_u32.pow(loose as u32) as f32), cost, key });
        }
        if !matches!(part.form, Form::Class { .. }) {
            let is_endless: bool = part.most.is_none() && b"e \n".iter().all(|&byte| part.bytes.contains(byte));
            cost = cost.max(if is_endless { ENDLESS_COST } else { candidate_cost(part) });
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
    known[0] = Some(Column { codes: u64::MAX, share: 1.0, mask: 0, value: 0, rate: 1.0 });
    let mut factors: Vec<Factor> = Vec::new();
    for prefix in finished {
        let mut factor: Factor =
            Factor { codes: [0; WIDTH], shares: [0.0; WIDTH], mask: 0, value: 0, branch, rate: 1.0 };
        for (offset, &number) in prefix.sets[..WIDTH].iter().enumerate() {
            let column: Column =
                *known[usize::from(number)].get_or_insert_with(|| Column::new(&sets[usize::from(number)], frequencies));
            (factor.codes[offset], factor.shares[offset]) = (column.codes, column.share);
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
                kept.shares[offset] = kept.shares[offset].max(factor.shares[offset]);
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
    share: f32,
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
        // A code stands for both cases, and those that continue a character for marks of ASCII too.
        let mut alike: ByteSet = *set;
        for byte in set.members().into_iter().filter(|&byte| byte < 0xC0).take(CODES) {
            alike.insert(byte & 0x7F | CASE);
        }
        Column {
            codes: all_codes,
            share: frequencies.of(&alike),
            mask: ones | zeros,
            value: ones,
            rate: given_others(frequencies.of(set)),
        }
    }
}
