//! What every engine is asked: the haystack, and how much of an answer is wanted.

use crate::base::arch::Skipper;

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
