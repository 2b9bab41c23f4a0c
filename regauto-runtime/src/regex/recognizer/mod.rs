//! Decides by tables whether a whole input is in a language: for a `language`, and for a regex of the form `^…$`.
//!
//! Short input takes a few nanoseconds, so its kernels need no set-up. Long input goes to vector code.

mod multi_stride;
mod pairs;
#[cfg(feature = "language")]
mod progress;
mod short;

use regauto_tables::dfa::{DEAD, Skips};
use regauto_tables::language::{CHUNK, MultiStride, Recognizer, Short};
use regauto_tables::{ByteSet, Image, utf8};

#[cfg(feature = "language")]
pub use self::progress::Progress;
use crate::base::arch::{LANES, Vector, with_vector};
use crate::base::{NONE, steps};
use crate::regex::dfa::code::{self, Code};

/// Gives the state after an input, which is valid if the kernels need that.
type Kernel = fn(&Validator, usize, &[u8]) -> usize;

/// The tables that decide on a whole input, and the kernels that were chosen for them.
pub struct Validator {
    /// What the compiler wrote.
    pub tables: Recognizer,
    short: Kernel,
    long: Kernel,
    /// The length from which an input goes to `long`.
    long_from: usize,
}

impl Validator {
    /// Reads `image` and chooses the kernels.
    #[must_use]
    pub const fn new(image: Image) -> Validator {
        let mut tables: Recognizer = Recognizer::read(image);
        if cfg!(for_size) {
            let short: Short = if tables.ascii_only { Short::Ascii } else { Short::Walk };
            tables = Recognizer { short, long: None, skips: Skips::NONE, ..tables };
        }
        let short: Kernel = short::kernel(&tables);
        let (long, long_from): (Kernel, usize) = match tables.long {
            Some(_) if !tables.hops || !matches!(tables.short, Short::Pairs(_)) => (run_long, LANES),
            None if tables.skips.numbers.is_empty() => (short, NONE),
            _ => (run_long, CHUNK),
        };
        Validator { tables, short, long, long_from }
    }

    /// The same if there is an `image`.
    #[must_use]
    pub const fn of(image: Option<Image>) -> Option<Validator> {
        if let Some(image) = image { Some(Validator::new(image)) } else { None }
    }

    /// Whether an accepted input can have this `length`.
    #[inline(always)]
    fn fits(&self, length: usize) -> bool {
        self.tables.shortest <= length && self.tables.longest.is_none_or(|longest| length <= longest)
    }

    /// [`Validator::accepts`], where the same automaton as `code` goes first unless the input is long.
    #[cfg_attr(not(no_states_as_code), inline(always))]
    pub fn accepts_with(&self, code: Option<Code>, input: &[u8], valid: bool) -> bool {
        if !self.fits(input.len()) {
            return false;
        }
        if (self.long_from == NONE || input.len() < CHUNK)
            && let Some(verdict) = code::verdict(code, input)
        {
            return verdict;
        }
        self.accepts(input, valid)
    }

    /// Whether the language holds `input`, where `valid` says that it is known to be UTF-8.
    #[inline(always)]
    pub fn accepts(&self, input: &[u8], valid: bool) -> bool {
        let start: usize = self.tables.acceptor.start;
        let state: usize = if valid || !self.needs_valid_text() {
            self.run(start, input)
        } else {
            self.run_unchecked(start, input).filter(|(_, rest)| rest.is_empty()).map_or(DEAD, |(state, _)| state)
        };
        self.tables.acceptor.is_accepting(state)
    }

    /// Whether kernels must be given valid UTF-8.
    #[inline(always)]
    pub fn needs_valid_text(&self) -> bool {
        self.tables.acceptor.table.classes.text && !self.tables.ascii_only
    }

    /// The state after any bytes, and the unfinished character at their end; `None` if they are invalid.
    fn run_unchecked<'i>(&self, mut state: usize, mut input: &'i [u8]) -> Option<(usize, &'i [u8])> {
        /// Checked at a time, so that the text is still in the cache and a rejection comes early.
        const STRETCH: usize = 4096;
        while state != DEAD {
            let stretch: &[u8] = &input[..input.len().min(STRETCH)];
            let valid: usize = match core::str::from_utf8(stretch) {
                Ok(_) => stretch.len(),
                Err(error) if error.error_len().is_none() => error.valid_up_to(),
                Err(_) => return None,
            };
            state = self.run(state, &stretch[..valid]);
            if stretch.len() == input.len() {
                return Some((state, &input[valid..]));
            }
            input = &input[valid..];
        }
        None
    }

    /// The state after `input`, which is valid if the kernels need that.
    #[inline(always)]
    fn run(&self, state: usize, input: &[u8]) -> usize {
        if input.len() >= self.long_from {
            return (self.long)(self, state, input);
        }
        steps::count(input.len());
        (self.short)(self, state, input)
    }
}

#[inline(never)]
fn run_long(validator: &Validator, state: usize, input: &[u8]) -> usize {
    with_vector!(|vector| in_chunks(vector, validator, state, input))
}

#[inline(always)]
fn in_chunks<V: Vector>(vector: V, validator: &Validator, mut state: usize, input: &[u8]) -> usize {
    let (recognizer, plainly): (&Recognizer, Kernel) = (&validator.tables, validator.short);
    let boundary =
        |at: usize| if validator.needs_valid_text() { utf8::boundary_from(input, at) } else { at.min(input.len()) };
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
        state = stepped.unwrap_or_else(|| plainly(validator, state, &input[at..end]));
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
    if at == input.len() { state } else { plainly(validator, state, &input[at..]) }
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
