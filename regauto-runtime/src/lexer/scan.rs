//! The quick try at a token: the moves that states as code are written in, and the plain table walk.

use regauto_tables::dfa::DEAD;
use regauto_tables::lexer::Lexer as Tables;
use regauto_tables::utf8;

use super::keywords;
use crate::base::arch::{Skip, Skipper, cold_path};
use crate::base::longest_match::{END, MOST_OVERSHOOT};
use crate::base::steps;

/// In place of a rule: the slow path must find this token.
pub const DEFER: usize = usize::MAX;

/// A token being read.
pub struct Scan<'s> {
    tables: &'static Tables,
    input: Skipper<'s>,
    /// Whether the input is not all that there is.
    is_cut: bool,
    pub(crate) start: usize,
    pub(crate) at: usize,
    /// The rule and the end of the latest match that was left behind.
    marked: (usize, usize),
}

impl<'s> Scan<'s> {
    #[inline(always)]
    pub(crate) fn new(tables: &'static Tables, input: Skipper<'s>, is_cut: bool, start: usize) -> Scan<'s> {
        Scan { tables, input, is_cut, start, at: start, marked: (DEFER, start) }
    }

    /// A scan of `input` from `start`, for tests that drive it themselves.
    #[cfg(feature = "__testing")]
    pub fn of(tables: &'static Tables, input: &'s [u8], start: usize) -> Scan<'s> {
        Scan::new(tables, Skipper::new(input), false, start)
    }

    /// What has been read.
    #[cfg(feature = "__testing")]
    pub fn span(&self) -> core::ops::Range<usize> {
        self.start..self.at
    }

    /// [`DEFER`], for code that has no path to it.
    #[inline(always)]
    pub fn defer(&self) -> usize {
        cold_path();
        DEFER
    }

    /// The result for a token of `rule`.
    #[inline(always)]
    pub fn done(&self, rule: usize) -> usize {
        rule
    }

    /// [`END`], for code that has no path to it.
    #[inline(always)]
    pub fn end(&self) -> usize {
        END
    }

    /// The next byte, or 256 at the end, or 257 where the input is cut.
    #[inline(always)]
    pub fn byte(&self) -> u32 {
        let bytes: &[u8] = self.input.bytes();
        if self.at < bytes.len() {
            bytes[self.at] as u32
        } else {
            cold_path();
            256 + self.is_cut as u32
        }
    }

    /// The length of the next character.
    #[inline(always)]
    pub fn width(&self) -> usize {
        utf8::width(self.input.bytes()[self.at])
    }

    /// The class and length of the next character.
    #[cfg_attr(not(unoptimised), inline(always))]
    pub fn class(&self) -> (usize, usize) {
        self.tables.table.classes.at_valid(self.input.bytes(), self.at)
    }

    /// Passes `length` bytes.
    #[inline(always)]
    pub fn step(&mut self, length: usize) {
        steps::count(length);
        self.at += length;
    }

    /// Passes the bytes up to the next exit of `skip`.
    #[inline(always)]
    pub fn skip(&mut self, skip: &'static Skip) {
        self.at = self.input.pass(skip, self.at);
    }

    /// Notes that `rule` matches what has been read.
    #[inline(always)]
    pub fn mark(&mut self, rule: usize) {
        self.marked = (rule, self.at);
    }

    /// Drops what has been read, and starts on the next token.
    #[inline(always)]
    pub fn restart(&mut self) {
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
        keywords::rule(&self.tables.keywords, &self.input.bytes()[self.start..], self.at - self.start, mode, host)
    }

    /// Reads a token by the table, and returns its rule, [`DEFER`] or [`END`].
    #[cfg_attr(not(unoptimised), inline(always))]
    pub fn walk(&mut self, mode: usize) -> usize {
        let (tables, bytes): (&Tables, &[u8]) = (self.tables, self.input.bytes());
        if self.at >= bytes.len() {
            return if self.is_cut { DEFER } else { END };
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
        if self.is_cut && self.at == bytes.len() { DEFER } else { self.back_up() }
    }
}
