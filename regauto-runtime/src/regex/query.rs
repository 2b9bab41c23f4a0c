//! What the engines are asked, and how they answer.

use crate::base::arch::Skipper;
use crate::base::memo::States;
use crate::base::{NONE, Span};

/// The bytes that are searched.
#[derive(Clone, Copy)]
pub struct Subject<'h> {
    /// All of the haystack.
    pub input: Skipper<'h>,
    /// Whether it is known to be made of whole symbols.
    pub valid: bool,
}

impl<'h> Subject<'h> {
    #[inline(always)]
    pub fn new(bytes: &'h [u8], valid: bool) -> Subject<'h> {
        Subject { input: Skipper::new(bytes), valid }
    }

    #[inline(always)]
    pub fn bytes(&self) -> &'h [u8] {
        self.input.bytes()
    }
}

/// How much of an answer is wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Goal {
    /// Whether there is a match.
    Any,
    /// The first place at which some match is seen to end.
    Shortest,
    /// The first match.
    First,
    /// The same if it starts where the input does, which only a search with look-around is asked for.
    Prefix,
    /// Each match in turn.
    Each,
}

impl Goal {
    /// Whether the first end that is seen will do.
    #[inline(always)]
    pub fn is_earliest(self) -> bool {
        self < Goal::First
    }
}

/// What came of an attempt: a walk that is anchored at one start.
#[derive(Clone, Copy)]
pub struct Attempt {
    /// Where the match ends, or [`NONE`].
    pub end: usize,
    /// How far the walk went.
    pub reached: usize,
}

/// What came of a search among many starts.
#[derive(Clone, Copy)]
pub enum Found {
    Match {
        /// If the goal [is the earliest end](Goal::is_earliest), the start is only a lower bound.
        span: Span,
        rule: u32,
        /// How far the search read.
        reached: usize,
    },
    /// No match starts before this position, which may be past the end.
    NoneBefore(usize),
}

/// Whether the look-around with this number holds at this position.
pub type LookAround<'a> = &'a dyn Fn(usize, usize) -> bool;

/// The [failure memo](crate::base::memo) of an iteration, as an engine borrows it.
pub struct FailureMemo<'a> {
    /// The states that lead to no match from the position `at`.
    pub states: States<&'a mut [u32]>,
    pub at: &'a mut usize,
    /// Only a walk that reads more symbols in vain is recorded.
    pub depth: usize,
}

/// How far an iteration has come.
#[derive(Clone, Copy)]
pub struct Progress {
    /// The next start, or [`NONE`] once the search is over.
    pub at: usize,
    /// Where the last match ended, so that no empty one follows there.
    pub last_end: usize,
    /// Matches before `at` that have not been handed out.
    pub batch: Batch,
}

impl Progress {
    /// Moves past the match at `span`. Returns whether it counts: an empty one right after another does not.
    #[inline(always)]
    pub fn pass(&mut self, (start, end): Span) -> bool {
        self.at = end + usize::from(start == end);
        core::mem::replace(&mut self.last_end, end) != end
    }

    /// Ends the search, with no match.
    #[inline(always)]
    pub fn finish(&mut self) -> Option<usize> {
        self.at = NONE;
        None
    }
}

/// Matches that were found together in one block. Bit `n` of a mask stands for the position `base + n`.
#[derive(Clone, Copy, Default)]
pub struct Batch {
    pub base: usize,
    /// It may have one bit more than `ends`, for a match that goes on in the next block.
    pub starts: u64,
    pub ends: u64,
}

impl Batch {
    /// Removes the first match.
    #[inline(always)]
    pub fn pop(&mut self) -> Option<Span> {
        let Batch { base, starts, ends } = *self;
        (ends != 0).then(|| {
            (self.starts, self.ends) = (starts & starts.wrapping_sub(1), ends & (ends - 1));
            (base + starts.trailing_zeros() as usize, base + ends.trailing_zeros() as usize)
        })
    }
}
