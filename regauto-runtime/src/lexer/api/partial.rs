//! Lexing input that comes in chunks.

use core::fmt;
use core::marker::PhantomData;
use core::ops::Deref;

use super::modes::{ModalRules, Modes};
use super::progress::Progress;
use super::{Lex, Lexer};
use crate::base::input::Input;

/// Copies extras if their type is `Copy`. Method look-up goes on to the `Deref` target where it is not.
#[derive(Debug)]
pub struct CopyExtras<E>(NoCopy<E>);

#[derive(Debug)]
pub struct NoCopy<E>(PhantomData<E>);

impl<E> CopyExtras<E> {
    /// The only value.
    pub const NEW: CopyExtras<E> = CopyExtras(NoCopy(PhantomData));
}

impl<E: Copy> CopyExtras<E> {
    /// A copy of `extras`.
    #[inline(always)]
    pub fn copy_of(&self, extras: &E) -> Option<E> {
        Some(*extras)
    }
}

impl<E> Deref for CopyExtras<E> {
    type Target = NoCopy<E>;

    #[inline(always)]
    fn deref(&self) -> &NoCopy<E> {
        &self.0
    }
}

impl<E> NoCopy<E> {
    #[inline(always)]
    pub fn copy_of(&self, _extras: &E) -> Option<E> {
        None
    }
}

/// A lexer of `T` between two chunks, from [`Lexer::pause`]. It borrows neither.
pub type Paused<T> = BetweenChunks<<T as Lex<'static>>::Rules, <T as Lex<'static>>::Extras>;

/// What [`Paused`] stands for.
pub struct BetweenChunks<R: ModalRules, E> {
    /// The lexer's extras.
    pub extras: E,
    progress: Progress<R>,
}

impl<R: ModalRules, E: Default> Default for BetweenChunks<R, E> {
    /// Before the first chunk.
    fn default() -> Self {
        BetweenChunks { extras: E::default(), progress: Progress::new() }
    }
}

impl<R: ModalRules, E: fmt::Debug> fmt::Debug for BetweenChunks<R, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Paused")
            .field("offset", &self.progress.offset)
            .field("extras", &self.extras)
            .finish_non_exhaustive()
    }
}

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// A lexer of the first `chunk` of some input. It ends before the first token that more input could change,
    /// which [`remainder`](Self::remainder) then begins with. `Token::partial` is this with the default extras.
    #[inline]
    pub fn partial_with_extras(chunk: &'s T::Source, extras: T::Extras) -> Self {
        Lexer::at(chunk, true, 0..0, Progress::new(), extras)
    }

    /// Lets go of the chunk, and keeps the modes, the extras, the place, and what `after` has seen.
    pub fn pause(mut self) -> BetweenChunks<T::Rules, T::Extras> {
        self.progress.forget(self.source.input_bytes(), T::Source::IS_TEXT, self.position.end);
        self.progress.modes.detach();
        BetweenChunks { extras: self.extras, progress: self.progress }
    }

    /// Goes on in a `chunk` that begins with the remainder of the one before, and that more may follow.
    /// Spans and lines count from the start of the first.
    ///
    /// ```
    /// use regauto::{Lexer, Paused};
    ///
    /// regauto::regauto! { lexer Token { skip " "; Number = r"[0-9]+(\.[0-9]+)?"; Dot = "."; } }
    ///
    /// let (mut paused, mut buffer, mut spans) = (Paused::<Token>::default(), String::new(), Vec::new());
    /// for chunk in ["7 1.", "5 2", "0"] {
    ///     buffer += chunk;
    ///     let mut lexer = Lexer::<Token>::resume(paused, &buffer);
    ///     while lexer.next().is_some() {
    ///         spans.push(lexer.span());
    ///     }
    ///     let used = buffer.len() - lexer.remainder().len();
    ///     paused = lexer.pause();
    ///     buffer.drain(..used);
    /// }
    /// spans.extend(Lexer::<Token>::resume_to_end(paused, &buffer).spanned().map(|(_, span)| span));
    /// assert_eq!(spans, [0..1, 2..5, 6..8]);
    /// ```
    pub fn resume(paused: BetweenChunks<T::Rules, T::Extras>, chunk: &'s T::Source) -> Self {
        Lexer::at(chunk, true, 0..0, paused.progress, paused.extras)
    }

    /// The same for the last chunk.
    pub fn resume_to_end(paused: BetweenChunks<T::Rules, T::Extras>, chunk: &'s T::Source) -> Self {
        Lexer::at(chunk, false, 0..0, paused.progress, paused.extras)
    }
}
