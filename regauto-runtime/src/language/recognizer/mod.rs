//! Decides whether a whole input is in a language.
//!
//! Short input takes a few nanoseconds, so its scalar loop is inlined and sees an item's tables as
//! constants. Long input goes to code that all items share.

mod multi_stride;
mod pairs;
mod short;

use regauto_tables::dfa::DEAD;
use regauto_tables::language::{CHUNK, Diagnosis, MultiStride, Recognizer, Short};
use regauto_tables::{ByteSet, utf8};

use crate::base::arch::{LANES, Vector, with_vector};
use crate::base::steps;

/// The length from which it pays to hop over runs.
const MEDIUM: usize = 20;

/// Whether the language holds `input`, where `valid` says that it is known to be UTF-8.
#[cfg_attr(not(unoptimised), inline(always))]
pub fn accepts(recognizer: &Recognizer, input: &[u8], valid: bool) -> bool {
    if input.len() < recognizer.shortest {
        return false;
    }
    let start: usize = recognizer.acceptor.start;
    let state: usize = if valid || !needs_valid_text(recognizer) {
        run(recognizer, start, input)
    } else {
        run_unchecked(recognizer, start, input).filter(|(_, rest)| rest.is_empty()).map_or(DEAD, |(state, _)| state)
    };
    recognizer.acceptor.is_accepting(state)
}

/// Whether kernels must be given valid UTF-8.
#[inline(always)]
fn needs_valid_text(recognizer: &Recognizer) -> bool {
    recognizer.acceptor.table.classes.text && !recognizer.ascii_only
}

/// The state after any bytes, and the unfinished character at their end; `None` if they are invalid.
fn run_unchecked<'i>(recognizer: &Recognizer, mut state: usize, mut input: &'i [u8]) -> Option<(usize, &'i [u8])> {
    /// Checked at a time, so that the text is still in the cache and a rejection comes early.
    const STRETCH: usize = 4096;
    while state != DEAD {
        let checks: bool = needs_valid_text(recognizer);
        let stretch: &[u8] = if checks { &input[..input.len().min(STRETCH)] } else { input };
        let valid: usize = match checks.then(|| core::str::from_utf8(stretch)) {
            None | Some(Ok(_)) => stretch.len(),
            Some(Err(error)) if error.error_len().is_none() => error.valid_up_to(),
            Some(Err(_)) => return None,
        };
        state = run(recognizer, state, &stretch[..valid]);
        if stretch.len() == input.len() {
            return Some((state, &input[valid..]));
        }
        input = &input[valid..];
    }
    None
}

/// The state after `input`, which is valid if the kernels need that.
#[inline(always)]
fn run(recognizer: &Recognizer, state: usize, input: &[u8]) -> usize {
    let table = &recognizer.acceptor.table;
    match (input.len(), &recognizer.short) {
        (length, _) if recognizer.longest.is_some_and(|longest| length > longest) => DEAD,
        (CHUNK.., _) => run_long(recognizer, state, input),
        (MEDIUM.., Short::Pairs(pairs)) if recognizer.hops => pairs::hop(pairs, &recognizer.skips, table, state, input),
        (LANES.., _) if recognizer.long.is_some() => run_long(recognizer, state, input),
        (length, kernel) => {
            steps::count(length);
            short::run(kernel, table, state, input)
        }
    }
}

#[inline(never)]
fn run_long(recognizer: &Recognizer, state: usize, input: &[u8]) -> usize {
    with_vector!(|vector| in_chunks(vector, recognizer, state, input))
}

#[inline(always)]
fn in_chunks<V: Vector>(vector: V, recognizer: &Recognizer, mut state: usize, input: &[u8]) -> usize {
    #[inline(never)]
    fn plainly(recognizer: &Recognizer, state: usize, input: &[u8]) -> usize {
        short::run(&recognizer.short, &recognizer.acceptor.table, state, input)
    }
    let boundary =
        |at: usize| if needs_valid_text(recognizer) { utf8::boundary_from(input, at) } else { at.min(input.len()) };
    let mut at: usize = 0;
    let long: Option<&MultiStride> = recognizer.long.as_ref().filter(|_| V::ACCELERATED);
    while let Some(chunk) = input[at..].first_chunk::<CHUNK>()
        && state != DEAD
    {
        let (before, end): (usize, usize) = (state, boundary(at + CHUNK));
        let stepped: Option<usize> = match long {
            Some(tables) => multi_stride::run(vector, tables, state, chunk),
            None => None,
        };
        state = stepped.unwrap_or_else(|| plainly(recognizer, state, &input[at..end]));
        steps::count(end - at);
        at = end;
        if V::ACCELERATED
            && state == before
            && let Some(exits) = recognizer.skips.of(state, true)
        {
            at = boundary(whole_blocks(vector, exits, input, at));
        }
    }
    if state == DEAD {
        return state;
    }
    let rest: &[u8] = &input[at..];
    steps::count(rest.len());
    let turns: &[u8] = &rest[..rest.len() - rest.len() % multi_stride::TURN];
    if let Some(tables) = long.filter(|_| turns.len() >= LANES)
        && let Some(stepped) = multi_stride::run(vector, tables, state, turns)
    {
        (state, at) = (stepped, boundary(at + turns.len()));
    }
    if at == input.len() { state } else { plainly(recognizer, state, &input[at..]) }
}

/// Passes pairs of blocks that hold no exit. Stopping at a pair, and not at the exit itself, keeps
/// the next load from waiting for this one where runs are short.
#[inline(always)]
fn whole_blocks<V: Vector>(vector: V, exits: ByteSet, input: &[u8], mut at: usize) -> usize {
    while let [first, second, ..] = input[at..].as_chunks::<LANES>().0
        && vector.members(exits, vector.load(first)) | vector.members(exits, vector.load(second)) == 0
    {
        steps::count(2 * LANES);
        at += 2 * LANES;
    }
    at
}

/// A state of the automaton, and the start of a character that it has not read yet.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Progress {
    pub(crate) state: u32,
    held: [u8; 3],
    held_count: u8,
}

impl Progress {
    /// Before any input.
    pub const fn start(recognizer: &Recognizer) -> Progress {
        Progress::between_symbols(recognizer.acceptor.start)
    }

    const fn between_symbols(state: usize) -> Progress {
        Progress { state: state as u32, held: [0; 3], held_count: 0 }
    }

    /// After `chunk` as well.
    pub fn feed(mut self, recognizer: &Recognizer, mut chunk: &[u8]) -> Progress {
        while self.held_count > 0 {
            let [byte, rest @ ..] = chunk else { return self };
            let count: usize = self.held_count.into();
            let mut bytes: [u8; 4] = [self.held[0], self.held[1], self.held[2], 0];
            bytes[count] = *byte;
            self = Progress::after(recognizer, self.state, &bytes[..=count]);
            chunk = rest;
        }
        Progress::after(recognizer, self.state, chunk)
    }

    #[inline(never)]
    fn after(recognizer: &Recognizer, state: u32, input: &[u8]) -> Progress {
        let Some((state @ 1.., unfinished)) = run_unchecked(recognizer, state as usize, input) else {
            return Progress::between_symbols(DEAD);
        };
        let mut progress: Progress = Progress::between_symbols(state);
        progress.held[..unfinished.len()].copy_from_slice(unfinished);
        progress.held_count = unfinished.len() as u8;
        progress
    }

    /// Whether the input so far is accepted.
    #[inline]
    pub fn is_accepting(&self, recognizer: &Recognizer) -> bool {
        self.held_count == 0 && recognizer.acceptor.is_accepting(self.state as usize)
    }

    /// Whether nothing can save the input so far, the rest of a held character included.
    #[inline]
    pub fn is_dead(&self, diagnosis: &Diagnosis) -> bool {
        match utf8::completions(&self.held[..self.held_count.into()]) {
            Some((first, last)) => {
                !diagnosis.expected(self.state as usize).any(|range| range.0 <= last && first <= range.1)
            }
            None => self.state as usize == DEAD,
        }
    }
}
