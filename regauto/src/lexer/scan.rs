//! The quick try at a token: the moves that states as code are written in, and the plain table walk.

use super::tables::Tables;
use crate::simd::runs::{Run, Runs};
use crate::tables::DEAD;
use crate::{steps, utf8};

/// In place of a rule: the careful scan must find this token.
pub const DEFER: usize = usize::MAX;
/// In place of a rule: the input has ended.
pub const END: usize = usize::MAX - 1;
/// In place of a rule: none matches here.
pub const NO_MATCH: usize = usize::MAX - 2;

/// The most bytes that a quick try may read in vain. A constant keeps the total linear.
const MOST_OVERSHOOT: usize = 32;

/// Keeps states as code, except in a user's debug build: it would only take longer to compile.
#[cfg(any(not(debug_assertions), feature = "__testing"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __regauto_states_as_code {
    ($($code:tt)*) => { $($code)* };
}

/// Keeps states as code, except in a user's debug build: it would only take longer to compile.
#[cfg(not(any(not(debug_assertions), feature = "__testing")))]
#[doc(hidden)]
#[macro_export]
macro_rules! __regauto_states_as_code {
    ($($code:tt)*) => {};
}

/// A token being read.
#[derive(Debug)]
pub struct Scan<'s> {
    tables: &'static Tables,
    input: Runs<'s>,
    pub(super) start: usize,
    pub(super) at: usize,
    /// The rule and the end of the latest match that was left behind.
    marked: (usize, usize),
}

impl<'s> Scan<'s> {
    #[inline(always)]
    pub(super) fn new(tables: &'static Tables, input: Runs<'s>, start: usize) -> Scan<'s> {
        Scan { tables, input, start, at: start, marked: (DEFER, start) }
    }

    /// A scan of `input` from `start`, for tests that drive it themselves.
    #[cfg(feature = "__testing")]
    pub fn of(tables: &'static Tables, input: &'s [u8], start: usize) -> Scan<'s> {
        Scan::new(tables, Runs::new(input), start)
    }

    /// What has been read.
    #[cfg(feature = "__testing")]
    pub fn span(&self) -> core::ops::Range<usize> {
        self.start..self.at
    }

    /// [`DEFER`], for code that has no path to it.
    #[inline(always)]
    pub fn defer(&self) -> usize {
        core::hint::cold_path();
        DEFER
    }

    /// [`END`], for code that has no path to it.
    #[inline(always)]
    pub fn end(&self) -> usize {
        END
    }

    /// The next byte, or 256 at the end.
    #[inline(always)]
    pub fn byte(&self) -> u32 {
        let bytes: &[u8] = self.input.bytes();
        if self.at < bytes.len() {
            bytes[self.at] as u32
        } else {
            core::hint::cold_path();
            256
        }
    }

    /// The length of the next character.
    #[inline(always)]
    pub fn width(&self) -> usize {
        utf8::width(self.input.bytes()[self.at])
    }

    /// The class and length of the next character.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn class(&self) -> (usize, usize) {
        self.tables.table.classes.at_valid(self.input.bytes(), self.at)
    }

    /// Passes `length` bytes.
    #[inline(always)]
    pub fn step(&mut self, length: usize) {
        steps::count(length);
        self.at += length;
    }

    /// Passes the bytes of `run` that come next.
    #[inline(always)]
    pub fn run(&mut self, run: &Run) {
        self.at = self.input.end_of(run, self.at);
    }

    /// Notes that `rule` matches what has been read.
    #[inline(always)]
    pub fn mark(&mut self, rule: usize) {
        self.marked = (rule, self.at);
    }

    /// Drops what has been read, and starts on the next token.
    #[inline(always)]
    pub fn skip(&mut self) {
        (self.start, self.marked) = (self.at, (DEFER, self.at));
    }

    /// Goes back to the latest mark and returns its rule, or [`DEFER`].
    #[inline(always)]
    pub fn back_up(&mut self) -> usize {
        let (rule, end): (usize, usize) = self.marked;
        if self.at - end > MOST_OVERSHOOT {
            return DEFER;
        }
        self.at = end;
        rule
    }

    /// The rule that wins if `host` matches what has been read and keywords were left out.
    #[inline(always)]
    pub fn keyword(&self, host: usize, mode: usize) -> usize {
        self.tables.keywords.rule(&self.input.bytes()[self.start..], self.at - self.start, mode, host)
    }

    /// Reads a token by the table, and returns its rule, [`DEFER`] or [`END`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn walk(&mut self, mode: usize) -> usize {
        let (tables, bytes): (&Tables, &[u8]) = (self.tables, self.input.bytes());
        if self.at >= bytes.len() {
            return END;
        }
        if tables.behind.is_some() {
            return DEFER;
        }
        let mut state: usize = tables.entries.get(mode);
        while self.at < bytes.len() {
            let (class, length): (usize, usize) = tables.table.classes.at_valid(bytes, self.at);
            state = tables.table.step(state, class);
            if state == DEAD {
                break;
            }
            self.step(length);
            match tables.verdicts.get(state) {
                0 => {}
                verdict if verdict <= tables.last_rule => self.mark(verdict - 1),
                _ => return DEFER,
            }
        }
        self.back_up()
    }
}
