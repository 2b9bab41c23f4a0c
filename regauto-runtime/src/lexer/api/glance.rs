//! What a callback has asked of the input past its token, where more of that may come.

use core::sync::atomic::Ordering::Relaxed;

use super::modes::{Mark, ModalRules, Modes};
use super::{Lex, Lexer, Step};
use crate::base::atomic::Word;
use crate::base::input::Input;
use crate::base::longest_match::Recall;
use crate::lexer::position::{Position, Rules};
use regauto_tables::utf8;

/// In place of a position that a callback needs: the end of the input.
pub(super) const ALL: usize = usize::MAX;

/// Who runs a callback.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Caller {
    /// A lexer of a whole input, or nobody at present.
    Whole,
    /// A lexer of one chunk.
    Chunk,
    Feeder,
    #[cfg(feature = "std")]
    Reader,
}

pub(super) struct Glance {
    pub caller: Caller,
    /// Zero, or how far the input must go before the callback can be run again. An atomic keeps a lexer `Sync`.
    need: Word,
    /// The bytes by which the token has been extended, and that have not come yet.
    pub owed: usize,
}

impl Glance {
    #[inline(always)]
    pub fn new(caller: Caller) -> Glance {
        Glance { caller, need: Word::new(0), owed: 0 }
    }

    #[inline(always)]
    pub fn need(&self) -> usize {
        if self.caller == Caller::Whole { 0 } else { self.need.load(Relaxed) }
    }

    /// Notes that the callback has not seen what it would have if the input went up to `end`.
    #[inline(always)]
    pub fn wait_for(&self, end: usize) {
        self.need.store(self.need().max(end), Relaxed);
    }
}

impl Clone for Glance {
    #[inline]
    fn clone(&self) -> Glance {
        Glance { need: Word::new(self.need()), ..*self }
    }
}

/// What it takes to run a callback again.
pub(super) struct Snapshot<R: ModalRules, E> {
    caller: Caller,
    start: usize,
    memory: R::Memory,
    /// `None` within another callback, a feeder or a reader, which rewinds the modes itself.
    modes: Option<Mark>,
    extras: Option<E>,
}

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// The `length` bytes after the current token. `None` if the input ends first, or if they end inside a character.
    ///
    /// In a callback of a [partial](Self::partial_with_extras) lexer, a reader or a [feeder](crate::Feeder), those bytes may
    /// only not have come yet. What the callback returns is then dropped, and it runs again once they have. Its extras are
    /// put back if they are `Copy`, and else it should ask before it changes them.
    ///
    /// ```
    /// regauto::regauto! { lexer Token<'s> {
    ///     Field(&'s str) = r"[0-9]:" => |lex| {
    ///         let length = usize::from(lex.slice().as_bytes()[0] - b'0');
    ///         lex.ahead(length).inspect(|_| lex.bump(length))
    ///     };
    /// } }
    /// assert!(Token::lexer("2:1:3:ab").take(2).eq([Ok(Token::Field("1:")), Err(regauto::LexError::Refused)]));
    /// ```
    #[inline]
    pub fn ahead(&self, length: usize) -> Option<&'s T::Source> {
        let end: usize = self.end_after(length);
        if self.has_end_at(end) {
            return Some(&self.source[self.position.end..end]);
        }
        if self.position.is_partial && end > self.source.input_bytes().len() {
            self.glance.wait_for(end);
        }
        None
    }

    /// Extends the current token by `length` bytes.
    ///
    /// In a callback of a partial lexer, a reader or a feeder, it waits for bytes that have not come yet.
    ///
    /// # Panics
    /// If the token would then end past the source, or inside a character. A reader or a feeder gives an error instead.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, length: usize) {
        let (end, at_hand): (usize, usize) = (self.end_after(length), self.source.input_bytes().len());
        let may_wait: bool = self.glance.caller > Caller::Chunk || self.glance.caller == Caller::Chunk && end > at_hand;
        if !may_wait || self.has_end_at(end) || self.reads_on_to(end) {
            return self.position.bump(self.source.input_bytes(), T::Source::IS_TEXT, length);
        }
        self.glance.owed = end - self.position.end;
        // Only a feeder can keep the result of the callback until the bytes come.
        if self.glance.caller != Caller::Feeder || !self.position.is_partial || end <= at_hand {
            self.glance.wait_for(end);
        }
    }

    /// Where the token would end if it were so much longer.
    #[inline(always)]
    fn end_after(&self, length: usize) -> usize {
        self.position.end.saturating_add(self.glance.owed).saturating_add(length)
    }

    /// Whether the token can be extended to `end` within the source.
    #[inline(always)]
    fn has_end_at(&self, end: usize) -> bool {
        let input: &[u8] = self.source.input_bytes();
        let splits = |&byte: &u8| T::Source::IS_TEXT && utf8::is_continuation(byte);
        self.glance.owed == 0 && end <= input.len() && !input.get(end).is_some_and(splits)
    }

    /// Has a reader make the source long enough for that, and says whether it could.
    #[inline(always)]
    fn reads_on_to(&mut self, end: usize) -> bool {
        #[cfg(feature = "std")]
        if self.glance.caller == Caller::Reader
            && self.glance.need() == 0
            && let Some((text, bytes)) = crate::base::arch::extension::extend(self.source.input_bytes(), end)
        {
            let Position { is_partial, start, end, .. } = self.position;
            self.source = crate::Haystack::either(text, bytes);
            self.position =
                Position::new(self.source.input_bytes(), is_partial, self.progress.memory.is_wary(), start..end);
            return true;
        }
        let _ = end;
        false
    }

    /// Notes that a callback can see all of the source, of which a stream has only a part.
    #[inline(always)]
    pub(super) fn shows_all(&self) {
        if self.glance.caller > Caller::Chunk && self.position.is_partial {
            self.glance.wait_for(ALL);
        }
    }

    /// Comes before each callback.
    #[cfg_attr(not(unoptimised), inline(always))]
    pub(super) fn before_callback(&mut self) -> Option<Snapshot<T::Rules, T::Extras>> {
        let caller: Caller = self.glance.caller;
        if !self.position.is_partial {
            return None;
        }
        let mut modes: Option<Mark> = None;
        if caller == Caller::Whole {
            (self.glance, modes) = (Glance::new(Caller::Chunk), Some(self.progress.modes.mark()));
        }
        let memory: <T::Rules as Rules>::Memory = self.progress.memory.rewound();
        Some(Snapshot { caller, start: self.position.start, memory, modes, extras: T::copy_extras(&self.extras) })
    }

    /// Passes on the `step` of a callback, unless that has to run again. The lexer then stops before its token.
    #[cfg_attr(not(unoptimised), inline(always))]
    pub(super) fn after_callback(
        &mut self,
        before: Option<Snapshot<T::Rules, T::Extras>>,
        step: Step<T, T::Error>,
    ) -> Step<T, T::Error> {
        let Some(Snapshot { caller, start, memory, modes, extras }) = before else { return step };
        if self.glance.owed != 0 && step.as_ref().is_some_and(T::may_borrow) {
            self.glance.wait_for(self.end_after(0));
        }
        let runs_again: bool = self.glance.need() != 0;
        self.glance.caller = caller;
        if !runs_again {
            return step;
        }
        (self.position, self.progress.memory, self.glance.owed) = (Position::stalled(start), memory, 0);
        if let Some(mark) = modes {
            self.progress.modes.rewind(mark);
        }
        if let Some(extras) = extras {
            self.extras = extras;
        }
        None
    }
}
