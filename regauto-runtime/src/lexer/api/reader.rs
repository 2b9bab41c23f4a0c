//! The tokens of a reader: a buffer that grows, the reads that fill it, and their errors.

use core::fmt;
use core::ops::ControlFlow::{Break, Continue};
use core::ops::Range;
use std::format;
use std::io::{self, Read};
use std::string::String;

use super::Lex;
use super::glance::Caller;
use super::incremental::{Borrowing, Incremental, Item, Token, Wait};
use super::modes::{ModalRules, Modes};
use super::refill::{Refill, Shortfall};
use crate::base::arch::extension;
use crate::base::arch::extension::{Extension, Fetch, Growing};
use crate::base::arch::lending::{Attempt, first_item};
use crate::base::arch::staging::checked::Checked;
use crate::base::haystack::Haystack;
use crate::base::input::Input;
use crate::base::window::{End, Window};

/// The tokens of an [`io::Read`], from `Token::reader`. It keeps only the input that is undecided.
///
/// It is no `Iterator`, since a token may borrow from it until the next call.
///
/// ```
/// regauto::regauto! { lexer Token<'s> { skip r"\s+"; Word(&'s str) = r"\w+"; } }
///
/// let (mut tokens, mut letters) = (Token::reader("ab cde".as_bytes()), 0);
/// while let Some(token) = tokens.next()? {
///     let Ok(Token::Word(word)) = token else { panic!("bad input at {:?}", tokens.span()) };
///     letters += word.len();
/// }
/// assert_eq!((letters, tokens.span()), (5, 6..6));
/// # Ok::<(), std::io::Error>(())
/// ```
pub struct TokenReader<T: Lex<'static>, R> {
    reader: R,
    window: Window,
    /// Empty, unless the last callback has read on. It then has all that the window has, and more.
    extension: Extension,
    lexer: Incremental<T::Rules, T::Extras>,
}

impl<T: Lex<'static>, R> TokenReader<T, R> {
    #[doc(hidden)]
    pub fn new(reader: R, extras: T::Extras) -> Self {
        let window: Window = Window::new(T::Source::IS_TEXT, T::Source::IS_TEXT);
        TokenReader { reader, window, extension: Extension::default(), lexer: Incremental::new(extras) }
    }

    /// Where the current token lies in all the input.
    pub fn span(&self) -> Range<u64> {
        self.window.offsets(self.lexer.span.clone())
    }

    /// The text of the current token.
    pub fn slice(&self) -> &T::Source {
        &self.source()[self.lexer.span.clone()]
    }

    /// As [`Lexer::line_column`](crate::Lexer::line_column).
    pub fn line_column(&self) -> (usize, usize) {
        self.lexer.progress.lines.locate(self.source().input_bytes(), T::Source::IS_TEXT, self.lexer.span.start)
    }

    /// The name of the current mode.
    pub fn mode(&self) -> &'static str {
        T::Rules::MODE_NAMES[self.lexer.progress.modes.current()]
    }

    /// How many modes have been pushed and not popped.
    pub fn mode_depth(&self) -> usize {
        self.lexer.progress.modes.depth()
    }

    /// The user's own state.
    pub fn extras(&self) -> &T::Extras {
        self.lexer.extras()
    }

    /// The same, to change.
    pub fn extras_mut(&mut self) -> &mut T::Extras {
        self.lexer.extras_mut()
    }

    /// The reader, as for waiting until it is ready. What is read from it here is not lexed.
    pub fn get_mut(&mut self) -> &mut R {
        &mut self.reader
    }

    /// Sets how many undecided bytes may be held, in place of 128 MB.
    ///
    /// Past the limit comes one error of the kind [`QuotaExceeded`](io::ErrorKind::QuotaExceeded), and then the end.
    /// Nothing is lost: after a call with a higher limit, lexing goes on.
    pub fn set_limit(&mut self, bytes: usize) {
        self.window.set_limit(bytes);
    }

    fn source(&self) -> &T::Source {
        match self.extension.bytes() {
            [] => T::Source::either(self.window.text(), self.window.bytes()),
            bytes => T::Source::either(self.extension.text(), bytes),
        }
    }

    /// Lets go of the input up to the end of the current token, and makes room for a read.
    fn make_room(&mut self) {
        let used: usize = self.lexer.forget(self.window.bytes(), T::Source::IS_TEXT);
        self.window.make_room(used);
    }

    /// Moves what a callback has read into the window.
    #[inline(never)]
    fn take_in_extension(&mut self) -> io::Result<()> {
        let extension: Extension = core::mem::take(&mut self.extension);
        let mut rest: &[u8] = &extension.bytes()[self.window.filled..];
        while !rest.is_empty() && self.window.end != End::Invalid {
            if self.window.lacks_room() {
                self.window.make_room(0);
            }
            self.window.read(&mut rest, 0)?;
        }
        self.make_room();
        Ok(())
    }
}

impl<T: Lex<'static>, R: Read> TokenReader<T, R> {
    /// Reads until it is worth another try.
    #[inline(never)]
    fn wait(&mut self) -> io::Result<()> {
        if self.window.end == End::Invalid {
            self.window.end = End::Reported;
            return Err(self.window.invalid());
        }
        while self.window.end == End::NotYet {
            self.window.check_limit(self.lexer.span.end)?;
            if self.window.lacks_room() {
                self.make_room();
            }
            self.window.read(&mut self.reader, 0)?;
            if self.lexer.has_enough(self.window.bytes()) {
                break;
            }
        }
        // Invalid text is an error as soon as it is what a callback waits for.
        if !(matches!(self.lexer.wait, Wait::ForTheEnd(_)) && self.window.end == End::Invalid) {
            self.lexer.wait = Wait::Nothing;
        }
        Ok(())
    }
}

impl<T, R: Read> TokenReader<T, R>
where
    T: Lex<'static>,
    T::Family: for<'t> Borrowing<'t, Token: Lex<'t, Rules = T::Rules, Extras = T::Extras>>,
{
    /// The next token, or the lexer's error in its place, or `None` at the end.
    ///
    /// # Errors
    /// Those of the reader, after which it can be called again. Text that is not UTF-8 is `InvalidData`, and a token
    /// that is undecided past [the limit](Self::set_limit) is `QuotaExceeded`. A [`bump`](crate::Lexer::bump) past the end is
    /// `UnexpectedEof`. It is `Unsupported` for a callback to look past its token in a lexer that has extras. An error
    /// in the middle of a `bump` is the last item, unless the extras are `Copy`.
    #[allow(clippy::should_implement_trait, reason = "a token may borrow from the reader")]
    pub fn next(&mut self) -> io::Result<Option<Item<'_, T>>> {
        first_item(self)
    }
}

impl<T, R: Read> Attempt for TokenReader<T, R>
where
    T: Lex<'static>,
    T::Family: for<'t> Borrowing<'t, Token: Lex<'t, Rules = T::Rules, Extras = T::Extras>>,
{
    type Item<'t>
        = io::Result<Option<Item<'t, T>>>
    where
        Self: 't;

    fn attempt(&mut self) -> Option<Self::Item<'_>> {
        if !self.extension.bytes().is_empty() && self.window.end != End::Reported {
            return self.take_in_extension().err().map(Err);
        }
        if self.lexer.is_waiting() && !self.window.is_closed() {
            return self.wait().err().map(Err);
        }
        let more: bool = match self.window.end {
            End::Reported | End::Full => return Some(Ok(None)),
            end => end != End::Reached,
        };
        let (refill, whole): (Refill, usize) = (Refill::new(&self.window, self.lexer.span.end), self.window.whole);
        let mut shortfall: Option<Shortfall> = None;
        let fetch: Fetch<'_> = &mut |buffer: &Checked, input: &mut Growing<'_>, end: usize| {
            shortfall = refill.fetch(&mut self.reader, buffer, input, end).err();
            shortfall.is_none()
        };
        let item: Option<Item<'_, T>> = extension::lend(
            &mut self.window.buffer,
            &mut self.extension,
            T::Rules::HAS_CALLBACKS.then_some(fetch),
            #[inline(always)]
            |buffer| {
                let input: &[u8] = &buffer.bytes()[..whole];
                let (Continue(item) | Break(item)) =
                    self.lexer.step(Caller::Reader, Haystack::either(buffer.text(), input), input, more);
                item
            },
        );

        // A callback may run again after an error only if what it did to the extras has been undone.
        let has_no_extras: bool = size_of::<T::Extras>() == 0;
        let can_run_again = || has_no_extras || <Token<'_, T>>::copy_extras(self.lexer.extras()).is_some();
        let (start, offset): (usize, u64) = (self.lexer.span.end, self.window.base + self.lexer.span.end as u64);
        let last: io::Error = match (self.lexer.wait, shortfall) {
            (Wait::Nothing, _) => return item.map(|item| Ok(Some(item))),
            (Wait::Ended, _) => {
                self.lexer.wait = Wait::Nothing;
                return Some(Ok(None));
            }
            (_, Some(Shortfall::Unread(error, end))) if can_run_again() => {
                self.lexer.wait = Wait::ForBytes(end - start);
                return Some(Err(error));
            }
            (_, Some(Shortfall::OverLimit(_, end))) if can_run_again() => {
                self.lexer.wait = Wait::ForBytes(end - start);
                return None;
            }
            (_, Some(Shortfall::Unread(error, _) | Shortfall::OverLimit(error, _))) => cannot_resume(offset, &error),
            (_, Some(Shortfall::Final(error))) => error,
            (Wait::ForToken(_) | Wait::ForBytes(_), None) => return None,
            (Wait::ForTheEnd(_), None) if has_no_extras => return None,
            (_, None) => looks_past(offset),
        };
        self.window.end = End::Reported;
        Some(Err(last))
    }
}

/// The error for a callback at `offset` that needs the rest of the input and cannot be run twice.
#[cold]
fn looks_past(offset: u64) -> io::Error {
    let message: String = format!(
        "the callback of the token at byte {offset} looks past it, and a reader has only a part of the input to show: use `ahead`, a mode or `before`"
    );
    io::Error::new(io::ErrorKind::Unsupported, message)
}

/// The same for one whose `bump` met `error`. Its kind must not invite another call.
#[cold]
fn cannot_resume(offset: u64, error: &io::Error) -> io::Error {
    let message: String = format!(
        "the callback of the token at byte {offset} could not `bump`, and can run again only if the extras are `Copy`: {error}"
    );
    let is_busy: bool = matches!(error.kind(), io::ErrorKind::WouldBlock | io::ErrorKind::TimedOut);
    io::Error::new(if is_busy { io::ErrorKind::Unsupported } else { error.kind() }, message)
}

impl<T: Lex<'static>, R> fmt::Debug for TokenReader<T, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("TokenReader").field("span", &self.span()).field("slice", &self.slice()).finish_non_exhaustive()
    }
}
