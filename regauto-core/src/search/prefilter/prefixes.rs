//! The ways in which the strings of a shape can begin.
//!
//! A strand is a short row of byte sets. Every string begins with one of the strands, so a strand
//! may always be cut short, which is how their number is kept small.

use super::frequency::{ALL_BYTES, CONTINUATIONS, union};
use super::shape::{Form, Shape};
use crate::tables::ByteSet;

/// The most bytes in a strand.
pub(crate) const LENGTH: usize = 16;
const MOST_STRANDS: usize = 256;
/// The most strands that the several lengths of characters may keep growing.
const MOST_VARIANTS: usize = 16;
/// How many times a strand may be extended, which bounds nested repeats.
const MOST_STEPS: usize = 8_000;

/// The sets at each offset, by number. Past its length a strand has set zero, which is every byte.
#[derive(Clone, Copy, Default)]
pub(crate) struct Strand {
    pub sets: [u16; LENGTH],
    length: usize,
}

pub(crate) struct Strands {
    pub sets: Vec<ByteSet>,
    pub finished: Vec<Strand>,
    steps: usize,
}

impl Strands {
    /// The beginnings of `parts` in a row.
    pub fn new(parts: &[Shape]) -> Strands {
        let mut strands: Strands = Strands { sets: vec![ALL_BYTES], finished: Vec::new(), steps: 0 };
        let open: Vec<Strand> = parts.iter().fold(vec![Strand::default()], |open, part| strands.extend(open, part));
        strands.finish(open);
        strands
    }

    fn finish(&mut self, strands: Vec<Strand>) -> Vec<Strand> {
        self.finished.extend(strands);
        Vec::new()
    }

    /// Adds `shape` to each of `open`, and returns those that can still grow.
    fn extend(&mut self, mut open: Vec<Strand>, shape: &Shape) -> Vec<Strand> {
        let ways: usize = match &shape.form {
            Form::Class { encodings, .. } => encodings.len(),
            Form::Union(parts) => parts.len(),
            Form::Repeat(_, min, max) if *max != Some(*min) => 2,
            _ => 1,
        };
        self.steps += open.len();
        if open.is_empty()
            || self.steps > MOST_STEPS
            || ways > 1 && self.finished.len() + ways * open.len() > MOST_STRANDS
        {
            return self.finish(open);
        }
        match &shape.form {
            Form::Literal(bytes) => {
                let single = |&byte: &u8| {
                    let mut set: ByteSet = ByteSet::default();
                    set.insert(byte);
                    set
                };
                self.append(open, &bytes.iter().take(LENGTH).map(single).collect::<Vec<ByteSet>>())
            }
            Form::Class { encodings, few } => match &encodings[..] {
                [shortest, longer @ ..] if !longer.is_empty() && (!few || ways * open.len() > MOST_VARIANTS) => {
                    let leads: ByteSet = longer.iter().fold(ByteSet::default(), |leads, sets| union(leads, &sets[0]));
                    let cut: Vec<Strand> = self.append(open.clone(), &[leads, CONTINUATIONS]);
                    self.finish(cut);
                    self.append(open, shortest)
                }
                _ => encodings.iter().flat_map(|sets| self.append(open.clone(), sets)).collect(),
            },
            Form::Concat(parts) => parts.iter().fold(open, |open, part| self.extend(open, part)),
            Form::Union(parts) => parts.iter().flat_map(|part| self.extend(open.clone(), part)).collect(),
            Form::Repeat(body, min, max) => {
                for _ in 0..(*min as usize).min(LENGTH) {
                    open = self.extend(open, body);
                }
                if *min as usize > LENGTH {
                    return self.finish(open);
                }
                // A short range is written out. Of any other only one more turn is kept.
                let spare: Option<u32> = max.map(|max| max - min).filter(|&spare| spare <= 2);
                let mut longer: Vec<Strand> = open.clone();
                for _ in 0..spare.unwrap_or(1) {
                    longer = self.extend(longer, body);
                    if spare.is_some() { &mut open } else { &mut self.finished }.extend_from_slice(&longer);
                }
                open
            }
            Form::Unknown => self.finish(open),
        }
    }

    fn append(&mut self, mut open: Vec<Strand>, sets: &[ByteSet]) -> Vec<Strand> {
        let first: usize = self.sets.len();
        if first + sets.len() > usize::from(u16::MAX) {
            return self.finish(open);
        }
        self.sets.extend_from_slice(sets);
        open.retain_mut(|strand| {
            for number in (first..first + sets.len()).take(LENGTH - strand.length) {
                strand.sets[strand.length] = number as u16;
                strand.length += 1;
            }
            if strand.length == LENGTH {
                self.finished.push(*strand);
            }
            strand.length < LENGTH
        });
        open
    }
}
