//! What a lexer carries from one token to the next, and from one chunk of input to the next.

use core::sync::atomic::AtomicU8;
use core::sync::atomic::Ordering::Relaxed;

use super::lines::Lines;
use super::modes::{ModalRules, Modes};
use crate::base::longest_match::Recall;

/// All that a lexer knows apart from its input, its place there and its extras.
pub(super) struct Progress<R: ModalRules> {
    pub memory: R::Memory,
    pub modes: R::Modes,
    /// How many bytes came before the input.
    pub offset: usize,
    pub lines: Lines,
}

impl<R: ModalRules> Progress<R> {
    #[inline(always)]
    pub fn new() -> Self {
        Progress { memory: Recall::BLANK, modes: Modes::outermost(), offset: 0, lines: Lines::new((1, 1)) }
    }

    /// Prepares for an input that lacks the first `length` bytes of this one.
    pub fn forget(&mut self, input: &[u8], is_text: bool, length: usize) {
        self.memory.forget(R::TABLES, input, length);
        self.lines = Lines::new(self.lines.locate(input, is_text, length));
        self.offset = self.offset.wrapping_add(length);
    }
}

impl<R: ModalRules> Clone for Progress<R> {
    #[inline]
    fn clone(&self) -> Self {
        Progress { modes: self.modes.clone(), lines: self.lines.clone(), ..*self }
    }
}

/// Whether a callback has looked past its token, where a reader has only a part of the input to show it.
/// An atomic keeps a lexer `Sync`.
pub(super) struct Glance(AtomicU8);

impl Glance {
    const UNWATCHED: u8 = 0;
    /// In a reader that has all the rest of the input.
    #[cfg(feature = "std")]
    const HARMLESS: u8 = 1;
    const WATCHED: u8 = 2;
    const TAKEN: u8 = 3;

    #[inline(always)]
    pub fn unwatched() -> Glance {
        Glance(Glance::UNWATCHED.into())
    }

    /// For a reader, whose input may be `partial`.
    #[cfg(feature = "std")]
    #[inline(always)]
    pub fn in_reader(partial: bool) -> Glance {
        Glance(if partial { Glance::WATCHED } else { Glance::HARMLESS }.into())
    }

    #[cfg(feature = "std")]
    #[inline(always)]
    pub fn is_in_reader(&self) -> bool {
        self.0.load(Relaxed) != Glance::UNWATCHED
    }

    /// Notes one, and says whether a reader cares.
    #[inline(always)]
    pub fn note(&self) -> bool {
        let is_watched: bool = self.0.load(Relaxed) >= Glance::WATCHED;
        if is_watched {
            self.take();
        }
        is_watched
    }

    /// Notes that the callback has not seen what it would have in the whole input.
    #[inline(always)]
    pub fn take(&self) {
        self.0.store(Glance::TAKEN, Relaxed);
    }

    #[inline(always)]
    pub fn is_taken(&self) -> bool {
        self.0.load(Relaxed) == Glance::TAKEN
    }
}

impl Clone for Glance {
    /// A copy of a lexer can read on unseen.
    #[inline]
    fn clone(&self) -> Glance {
        Glance(if self.note() { Glance::TAKEN } else { Glance::UNWATCHED }.into())
    }
}
