//! The ways in which the strings of a shape can begin.
//!
//! A prefix is a short row of byte sets. Every string begins with one of the prefixes, so a prefix
//! may always be cut short, which is how their number is kept small.

use super::shape::{Form, Shape};
use crate::tables::ByteSet;
use crate::util::{Gather, PushAll};

/// The most bytes in a prefix.
pub(crate) const LENGTH: usize = regauto_tables::prefilter::REACH;
const MOST_PREFIXES: usize = 256;
/// The most prefixes that the several lengths of characters may keep growing.
const MOST_VARIANTS: usize = 16;
/// How many times a prefix may be extended, which bounds nested repeats.
const MOST_STEPS: usize = 8_000;

/// The sets at each offset, by number. Past its length a prefix has set zero, which is every byte.
#[derive(Clone, Copy, Default)]
pub(crate) struct Prefix {
    pub sets: [u16; LENGTH],
    length: usize,
}

pub(crate) struct Prefixes {
    pub sets: Vec<ByteSet>,
    pub finished: Vec<Prefix>,
    /// The bytes that any of them has at each offset.
    pub columns: Vec<ByteSet>,
    /// The most bytes in one of them.
    length: usize,
    steps: usize,
}

impl Prefixes {
    /// The beginnings of `parts` in a row, of up to `length` bytes.
    pub fn new(parts: &[Shape], length: usize) -> Prefixes {
        let mut prefixes: Prefixes =
            Prefixes { sets: vec![ByteSet::ALL], finished: Vec::new(), columns: Vec::new(), length, steps: 0 };
        let open: Vec<Prefix> = parts.iter().fold(vec![Prefix::default()], |open, part| prefixes.extend(open, part));
        prefixes.finish(open);
        prefixes
    }

    /// The same with their columns.
    pub fn with_columns(mut self) -> Prefixes {
        for offset in 0..self.length {
            let mut numbers: Vec<u16> = self.finished.iter().gather_map(|prefix| prefix.sets[offset]);
            numbers.dedup();
            self.columns
                .push(numbers.iter().fold(ByteSet::default(), |set, &number| set.union(&self.sets[number as usize])));
        }
        self
    }

    fn finish(&mut self, prefixes: Vec<Prefix>) -> Vec<Prefix> {
        self.finished.push_all(prefixes);
        Vec::new()
    }

    /// Adds `shape` to each of `open`, and returns those that can still grow.
    fn extend(&mut self, mut open: Vec<Prefix>, shape: &Shape) -> Vec<Prefix> {
        let ways: usize = match &shape.form {
            Form::Class { encodings, .. } => encodings.len(),
            Form::Union(parts) => parts.len(),
            Form::Repeat(_, min, max) if *max != Some(*min) => 2,
            _ => 1,
        };
        self.steps += open.len();
        if open.is_empty()
            || self.steps > MOST_STEPS
            || ways > 1 && self.finished.len() + ways * open.len() > MOST_PREFIXES
        {
            return self.finish(open);
        }
        match &shape.form {
            Form::Literal(bytes) => {
                self.append(open, &bytes.iter().take(LENGTH).copied().map(ByteSet::single).gather::<Vec<ByteSet>>())
            }
            Form::Class { encodings, few } => match &encodings[..] {
                [shortest, longer @ ..] if !longer.is_empty() && (!few || ways * open.len() > MOST_VARIANTS) => {
                    // Together, the first bytes of all lengths have every nibble, and so let whole scripts through.
                    let is_first: bool = self.finished.is_empty() && matches!(open[..], [Prefix { length: 0, .. }]);
                    for together in longer.chunks(if is_first { 1 } else { longer.len() }) {
                        let leads: ByteSet =
                            together.iter().fold(ByteSet::default(), |leads, sets| leads.union(&sets[0]));
                        let cut: Vec<Prefix> = self.append(open.clone(), &[leads, ByteSet::CONTINUATIONS]);
                        self.finish(cut);
                    }
                    self.append(open, shortest)
                }
                _ => encodings.iter().gather_flat_map(|sets| self.append(open.clone(), sets)),
            },
            Form::Concat(parts) => parts.iter().fold(open, |open, part| self.extend(open, part)),
            Form::Union(parts) => parts.iter().gather_flat_map(|part| self.extend(open.clone(), part)),
            Form::Repeat(body, min, max) => {
                for _ in 0..(*min as usize).min(LENGTH) {
                    open = self.extend(open, body);
                }
                if *min as usize > LENGTH {
                    return self.finish(open);
                }
                // A short range is written out. Of any other only one more turn is kept.
                let spare: Option<u32> = max.map(|max| max - min).filter(|&spare| spare <= 2);
                let mut longer: Vec<Prefix> = open.clone();
                for _ in 0..spare.unwrap_or(1) {
                    longer = self.extend(longer, body);
                    if spare.is_some() { &mut open } else { &mut self.finished }.extend_from_slice(&longer);
                }
                open
            }
            Form::Unknown => self.finish(open),
        }
    }

    fn append(&mut self, mut open: Vec<Prefix>, sets: &[ByteSet]) -> Vec<Prefix> {
        let first: usize = self.sets.len();
        if first + sets.len() > usize::from(u16::MAX) {
            return self.finish(open);
        }
        self.sets.extend_from_slice(sets);
        open.retain_mut(|prefix| {
            for number in (first..first + sets.len()).take(self.length - prefix.length) {
                prefix.sets[prefix.length] = number as u16;
                prefix.length += 1;
            }
            if prefix.length == self.length {
                self.finished.push(*prefix);
            }
            prefix.length < self.length
        });
        open
    }
}
