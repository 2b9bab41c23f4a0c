//! Runs a language's automaton over valid input with the kernels that its plan chose.
//!
//! All kernels number states alike, so a long input can pass from one to another at any boundary
//! between symbols.

use super::narrow::Narrow;
use super::skips::{self, Skips};
use super::wide::{self, Wide};
use crate::simd::{Vector, with_vector};
use crate::tables::{Acceptor, DEAD, Reader, Source};
use crate::{steps, utf8};

/// The length from which an input is worth a call into vector code to hop over runs.
const MEDIUM: usize = 20;
/// The length from which an input is classified a chunk at a time.
const LONG: usize = wide::CHUNK;

/// An automaton and its kernels.
#[derive(Debug)]
pub struct Recognizer {
    pub(super) acceptor: Acceptor,
    /// Whether only ASCII is accepted, so that any bytes may be run as if they were valid.
    ascii_only: bool,
    /// Bounds on the bytes of an accepted input. Where they meet, loops are unrolled.
    shortest: usize,
    longest: usize,
    narrow: Narrow,
    wide: Option<Wide>,
    skips: Skips,
}

impl Recognizer {
    /// Reads what the compiler wrote.
    pub const fn read(reader: &mut Reader) -> Recognizer {
        Recognizer {
            acceptor: Acceptor::read(reader),
            ascii_only: reader.flag(),
            shortest: reader.number(),
            longest: if reader.flag() { reader.number() } else { usize::MAX },
            narrow: Narrow::read(reader),
            wide: if reader.flag() { Some(Wide::read(reader)) } else { None },
            skips: Skips::read(reader),
        }
    }

    /// The verdict of the plain table walk on valid input.
    pub const fn accepts_plainly(&self, input: &[u8]) -> bool {
        self.acceptor.is_accepting(self.acceptor.table.walk(self.acceptor.start, input))
    }

    /// The verdict of the chosen kernels, where `valid` says that `input` is known to be UTF-8.
    pub fn accepts(&'static self, input: &[u8], valid: bool) -> bool {
        accepts(self, input, valid)
    }

    /// Whether kernels must be given valid UTF-8.
    #[inline(always)]
    pub(super) fn needs_valid_text(&self) -> bool {
        self.acceptor.table.classes.text && !self.ascii_only
    }

    /// Where the symbol that holds the byte before `at` ends.
    #[inline(always)]
    fn boundary(&self, input: &[u8], at: usize) -> usize {
        if self.needs_valid_text() { utf8::boundary_from(input, at) } else { at.min(input.len()) }
    }

    #[inline(always)]
    fn run_medium<V: Vector>(&self, vector: V, state: usize, input: &[u8]) -> usize {
        match &self.narrow {
            Narrow::Pairs(pairs) if V::ACCELERATED => {
                pairs.hop(vector, &self.skips, &self.acceptor.table, state, input)
            }
            narrow => narrow.run(&self.acceptor.table, state, input),
        }
    }

    #[inline(always)]
    fn run_long<V: Vector>(&self, vector: V, mut state: usize, input: &[u8]) -> usize {
        let mut at: usize = 0;
        while at < input.len() && state != DEAD {
            let before: usize = state;
            let end: usize = self.boundary(input, at + wide::CHUNK);
            let stepped: Option<usize> = match (&self.wide, input[at..].first_chunk()) {
                (Some(wide), Some(chunk)) if V::ACCELERATED => wide.run(vector, state, chunk),
                _ => None,
            };
            state = match stepped {
                Some(state) => state,
                None => self.narrow.run(&self.acceptor.table, state, &input[at..end]),
            };
            steps::count(end - at);
            at = end;
            if let Some(number) = self.skips.number(state).filter(|_| V::ACCELERATED && state == before) {
                at = self.boundary(input, skips::whole_blocks(vector, self.skips.set(number), input, at));
            }
        }
        state
    }
}

/// Whether the language holds `input`, where `valid` says that it is known to be UTF-8.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn accepts(source: impl Source<Recognizer>, input: &[u8], valid: bool) -> bool {
    let recognizer: &Recognizer = source.get();
    if input.len() < recognizer.shortest {
        return false;
    }
    let start: usize = recognizer.acceptor.start;
    let state: usize = if valid {
        run(source, start, input)
    } else {
        run_unchecked(source, start, input).filter(|(_, rest)| rest.is_empty()).map_or(DEAD, |(state, _)| state)
    };
    recognizer.acceptor.is_accepting(state)
}

/// The state after any bytes, and the unfinished character at their end; `None` if they are invalid.
#[inline(always)]
pub(super) fn run_unchecked(
    source: impl Source<Recognizer>,
    mut state: usize,
    mut input: &[u8],
) -> Option<(usize, &[u8])> {
    /// Checked at a time, so that the text is still in the cache and a rejection comes early.
    const STRETCH: usize = 4096;
    if !source.get().needs_valid_text() {
        return Some((run(source, state, input), &[]));
    }
    while state != DEAD {
        let stretch: &[u8] = &input[..input.len().min(STRETCH)];
        let valid: usize = match core::str::from_utf8(stretch) {
            Ok(_) => stretch.len(),
            Err(error) if error.error_len().is_none() => error.valid_up_to(),
            Err(_) => return None,
        };
        state = run(source, state, &stretch[..valid]);
        if stretch.len() == input.len() {
            return Some((state, &input[valid..]));
        }
        input = &input[valid..];
    }
    None
}

/// The state after `input`, which is valid if the kernels need that.
#[inline(always)]
fn run(source: impl Source<Recognizer>, state: usize, input: &[u8]) -> usize {
    let recognizer: &Recognizer = source.get();
    match (input.len(), &recognizer.narrow) {
        (length, _) if length > recognizer.longest => DEAD,
        (LONG.., _) => run_long(source, state, input),
        (MEDIUM.., Narrow::Pairs(_)) if recognizer.skips.hops => {
            with_vector!(|vector| source.get().run_medium(vector, state, input))
        }
        (length, narrow) => {
            steps::count(length);
            narrow.run(&recognizer.acceptor.table, state, input)
        }
    }
}

#[inline(never)]
fn run_long(source: impl Source<Recognizer>, state: usize, input: &[u8]) -> usize {
    if source.get().wide.is_none() && source.get().skips.is_empty() {
        return source.get().run_long(crate::simd::Scalar, state, input);
    }
    with_vector!(|vector| source.get().run_long(vector, state, input))
}
