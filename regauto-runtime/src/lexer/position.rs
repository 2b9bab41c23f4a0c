//! From one match to the next, for our own lexers and for those that stand in for `logos`.

#![allow(missing_docs, reason = "only generated code sees these from outside")]

use core::ops::Range;

use regauto_tables::dfa::DEAD;
use regauto_tables::lexer::Lexer as Tables;
use regauto_tables::{ByteSet, Image, utf8};

use super::scan::{DEFER, Scan};
use crate::base::NONE;
use crate::base::arch::{Skipper, cold_path};
use crate::base::longest_match::{Memory, Recall, UNDECIDED, step};

/// The tables and the code of one lexer.
pub trait Rules {
    type Memory: Recall;
    const IMAGE: Image;
    const TABLES: &'static Tables = &Tables::read(Self::IMAGE);
    /// Whether the code is short enough to copy into each caller, where a call would cost as much as a token.
    const IS_SMALL: bool = false;

    /// The quick try at a token.
    #[inline(always)]
    fn scan_token(scan: &mut Scan<'_>, mode: usize) -> usize {
        scan.walk(mode)
    }
}

/// Holds the memory `M` between tokens.
pub trait Keeps<M>: Copy {
    fn is_wary(&self) -> bool;
    fn unpack(&self) -> M;
    fn pack(memory: M) -> Self;
}

impl<M: Recall> Keeps<M> for M {
    #[inline(always)]
    fn is_wary(&self) -> bool {
        Recall::is_wary(self)
    }

    #[inline(always)]
    fn unpack(&self) -> M {
        *self
    }

    #[inline(always)]
    fn pack(memory: M) -> M {
        memory
    }
}

/// The memory of any lexer without look-around, in one type. It has room for 1,024 states.
#[derive(Clone, Copy, Debug)]
pub struct Packed {
    words: [u32; 32],
    /// [`NONE`] if nothing is known.
    at: usize,
}

impl Packed {
    pub const BLANK: Packed = Packed { words: [0; 32], at: NONE };
}

impl<const WORDS: usize> Keeps<Memory<WORDS>> for Packed {
    #[inline(always)]
    fn is_wary(&self) -> bool {
        WORDS > 0 && self.at != NONE
    }

    #[inline(always)]
    fn unpack(&self) -> Memory<WORDS> {
        if self.at == NONE { Memory::BLANK } else { Memory::resume(&self.words, self.at, (0, 0)) }
    }

    #[inline(always)]
    fn pack(memory: Memory<WORDS>) -> Packed {
        let mut packed: Packed = Packed::BLANK;
        if Recall::is_wary(&memory) {
            packed.at = memory.suspend(&mut packed.words);
        }
        packed
    }
}

/// The latest match in an input.
#[derive(Clone, Copy, Debug)]
pub struct Position<'s> {
    /// What the quick try may read: nothing while the memory is wary, so that no token has to ask.
    input: Skipper<'s>,
    /// Whether that is not all that there is.
    is_cut: bool,
    /// Whether more input is to come.
    pub is_partial: bool,
    /// Whether the next token waits for it, though its match is decided.
    is_stalled: bool,
    pub start: usize,
    pub end: usize,
}

impl<'s> Position<'s> {
    /// At `span` in `input`, with a memory that may be `wary`.
    #[inline(always)]
    pub fn new(input: &'s [u8], is_partial: bool, wary: bool, span: Range<usize>) -> Position<'s> {
        let input: Skipper<'s> = if wary { Skipper::EMPTY } else { Skipper::new(input) };
        Position { input, is_cut: is_partial || wary, is_partial, is_stalled: false, start: span.start, end: span.end }
    }

    /// At `span`, with the next token left to the slow path. For a lexer that will seldom be asked for one.
    #[inline(always)]
    pub(super) fn cut(is_partial: bool, span: Range<usize>) -> Position<'s> {
        Position::new(&[], is_partial, true, span)
    }

    /// Before a token at `start` that gets no further in this input.
    #[inline(always)]
    pub(super) fn stalled(start: usize) -> Position<'s> {
        Position { is_stalled: true, ..Position::cut(true, start..start) }
    }

    #[inline(always)]
    pub(super) fn is_stalled(&self) -> bool {
        self.is_stalled
    }

    /// Moves to the next match in `input` and returns its rule, or `NO_MATCH`, `END` or [`UNDECIDED`].
    #[cfg_attr(not(unoptimised), inline(always))]
    pub fn advance<R: Rules, K: Keeps<R::Memory>>(&mut self, input: &'s [u8], mode: usize, memory: &mut K) -> usize {
        let mut scan: Scan<'s> = Scan::new(R::TABLES, self.input, self.is_cut, self.end);
        let rule: usize = R::scan_token(&mut scan, mode);
        if rule != DEFER {
            (self.start, self.end) = (scan.start, scan.at);
            return rule;
        }
        cold_path();
        if self.is_stalled {
            return UNDECIDED;
        }
        // Lending out a copy lets the lexer itself stay in registers.
        let mut copy: K = *memory;
        let (rule, end): (usize, usize) = slow_path::<R, K>(&mut copy, input, scan.start, mode, self.is_partial);
        (*self, *memory) = (Position::new(input, self.is_partial, copy.is_wary(), scan.start..end), copy);
        rule
    }

    /// Extends the match by `length` bytes of `input`.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, input: &[u8], is_text: bool, length: usize) {
        let rest: &[u8] = &input[self.end..];
        assert!(length <= rest.len(), "cannot bump by {length} bytes: only {} are left", rest.len());
        let splits: bool = is_text && rest.get(length).is_some_and(|&byte| utf8::is_continuation(byte));
        assert!(!splits, "cannot bump by {length} bytes: that ends inside a character");
        self.end += length;
    }

    /// Extends an error as `logos` does: over all that a token could begin with, even if that is only the first
    /// byte of the last character.
    #[inline(always)]
    pub fn extend_error<R: Rules>(&mut self, input: &[u8]) {
        self.end = self.end.max(viable_end::<R>(input, self.start));
    }
}

#[inline(never)]
fn slow_path<R: Rules, K: Keeps<R::Memory>>(
    kept: &mut K,
    input: &[u8],
    start: usize,
    mode: usize,
    partial: bool,
) -> (usize, usize) {
    let mut memory: R::Memory = kept.unpack();
    let found: (usize, usize) = memory.longest(R::TABLES, input, start, mode, partial);
    if found.0 != UNDECIDED {
        *kept = K::pack(memory);
    }
    found
}

#[inline(never)]
fn viable_end<R: Rules>(input: &[u8], start: usize) -> usize {
    let (mut state, mut at): (usize, usize) = ({ R::Memory::BLANK }.entry(R::TABLES, input, start, 0), start);
    while at < input.len() {
        match step(R::TABLES, input, true, state, at) {
            (DEAD, _) => break,
            next => (state, at) = next,
        }
    }
    let Some(&lead @ 0x80..) = input.get(at) else { return at };
    let begins = |(class, leads): (usize, &'static [u8; 32])| {
        ByteSet(leads).contains(lead) && R::TABLES.table.step(state, class) != DEAD
    };
    at + if R::TABLES.leads.iter().enumerate().any(begins) { utf8::width(lead) } else { 0 }
}
