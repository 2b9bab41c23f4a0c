//! The tokens of a reader.

use core::fmt;
use core::ops::Range;
use std::format;
use std::io::{self, Read};
use std::string::String;

use regauto_tables::dfa::DEAD;

use super::modes::{ModalRules, Modes};
use super::progress::{Glance, Progress};
use super::refill::{Refill, Shortfall};
use super::{Lex, Lexer, Span};
use crate::base::arch::extension;
use crate::base::arch::extension::{Extension, Fetch, Growing};
use crate::base::arch::lending::{Attempt, first_item};
use crate::base::arch::staging::checked::Checked;
use crate::base::haystack::Haystack;
use crate::base::input::Input;
use crate::base::longest_match::watch::Watch;
use crate::base::longest_match::{END, Recall, UNDECIDED};
use crate::base::window::{End, Window};
use crate::lexer::position::Rules;

/// A family of enums of tokens.
pub trait Borrowing<'t> {
    /// The one whose source lives for `'t`.
    type Token;
}

type Token<'t, T> = <<T as Lex<'static>>::Family as Borrowing<'t>>::Token;
type Item<'t, T> = Result<Token<'t, T>, <Token<'t, T> as Lex<'t>>::Error>;

/// What has to happen before the next try at a token.
#[derive(Clone, Copy)]
enum Wait {
    Nothing,
    /// The watch must say that the token is decided.
    ForToken,
    /// So many bytes must follow the last token.
    ForBytes(usize),
    ForTheEnd,
}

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
    /// The current token in the window.
    span: Span,
    /// Lent to a lexer for each match.
    state: Option<(Progress<T::Rules>, T::Extras)>,
    wait: Wait,
    watch: Watch,
}

const LENT: &str = "a callback of this reader has panicked";

impl<T: Lex<'static>, R> TokenReader<T, R> {
    #[doc(hidden)]
    pub fn new(reader: R, extras: T::Extras) -> Self {
        let window: Window = Window::new(T::Source::IS_TEXT, T::Source::IS_TEXT);
        let (extension, watch): (Extension, Watch) = Default::default();
        let state: Option<(Progress<T::Rules>, T::Extras)> = Some((Progress::new(), extras));
        TokenReader { reader, window, extension, span: 0..0, state, wait: Wait::Nothing, watch }
    }

    /// Where the current token lies in all the input.
    pub fn span(&self) -> Range<u64> {
        self.window.offsets(self.span.clone())
    }

    /// The text of the current token.
    pub fn slice(&self) -> &T::Source {
        &self.source()[self.span.clone()]
    }

    /// As [`Lexer::line_column`].
    pub fn line_column(&self) -> (usize, usize) {
        self.progress().lines.locate(self.source().input_bytes(), T::Source::IS_TEXT, self.span.start)
    }

    /// The name of the current mode.
    pub fn mode(&self) -> &'static str {
        T::Rules::MODE_NAMES[self.progress().modes.current()]
    }

    /// How many modes have been pushed and not popped.
    pub fn mode_depth(&self) -> usize {
        self.progress().modes.depth()
    }

    /// The user's own state.
    pub fn extras(&self) -> &T::Extras {
        &self.state.as_ref().expect(LENT).1
    }

    /// The same, to change.
    pub fn extras_mut(&mut self) -> &mut T::Extras {
        &mut self.state.as_mut().expect(LENT).1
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

    fn progress(&self) -> &Progress<T::Rules> {
        &self.state.as_ref().expect(LENT).0
    }

    fn source(&self) -> &T::Source {
        match self.extension.bytes() {
            [] => T::Source::either(self.window.text(), self.window.bytes()),
            bytes => T::Source::either(self.extension.text(), bytes),
        }
    }

    /// Lets go of the input up to the end of the current token, and makes room for a read.
    fn make_room(&mut self) {
        let used: usize = core::mem::take(&mut self.span).end;
        self.state.as_mut().expect(LENT).0.forget(self.window.bytes(), T::Source::IS_TEXT, used);
        self.window.make_room(used);
        self.watch.at = self.watch.at.saturating_sub(used);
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
        self.span.start = self.span.end;
        if self.window.end == End::Invalid {
            self.window.end = End::Reported;
            return Err(self.window.invalid());
        }
        while self.window.end == End::NotYet {
            self.window.check_limit(self.span.end)?;
            if self.window.lacks_room() {
                self.make_room();
            }
            self.window.read(&mut self.reader, 0)?;
            let input: &[u8] = self.window.bytes();
            let is_over: bool = match self.wait {
                Wait::Nothing => true,
                Wait::ForToken => !self.watch.follow(T::Rules::TABLES, input),
                Wait::ForBytes(length) => input.len() - self.span.end >= length,
                Wait::ForTheEnd => false,
            };
            if is_over {
                break;
            }
        }
        // Invalid text is an error as soon as it is what a callback waits for.
        if !(matches!(self.wait, Wait::ForTheEnd) && self.window.end == End::Invalid) {
            self.wait = Wait::Nothing;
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
    /// that is undecided past [the limit](Self::set_limit) is `QuotaExceeded`. A [`bump`](Lexer::bump) past the end is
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
        if !matches!(self.wait, Wait::Nothing) && !self.window.is_closed() {
            return self.wait().err().map(Err);
        }
        let (partial, start): (bool, usize) = match self.window.end {
            End::Reported | End::Full => return Some(Ok(None)),
            end => (end != End::Reached, self.span.end),
        };
        let (progress, extras): (Progress<T::Rules>, T::Extras) = self.state.take().expect(LENT);
        let (memory, earlier_extras) = (progress.memory, <Token<'_, T>>::copy_extras(&extras));
        let (refill, whole): (Refill, usize) = (Refill::new(&self.window, start), self.window.whole);
        let mut shortfall: Option<Shortfall> = None;
        let fetch: Fetch<'_> = &mut |buffer: &Checked, input: &mut Growing<'_>, end: usize| {
            shortfall = refill.fetch(&mut self.reader, buffer, input, end).err();
            shortfall.is_none()
        };
        let (lexer, rule, matched, item) = extension::lend(
            &mut self.window.buffer,
            &mut self.extension,
            T::Rules::HAS_CALLBACKS.then_some(fetch),
            #[inline(always)]
            |buffer| {
                let source = Haystack::either(buffer.text(), &buffer.bytes()[..whole]);
                let mut lexer: Lexer<'_, Token<'_, T>> = Lexer::at(source, partial, start..start, progress, extras);
                lexer.glance = Glance::in_reader(partial);
                let (rule, matched): (usize, usize) = (lexer.next_rule(), lexer.position.start);
                let item: Option<Item<'_, T>> = if matches!(rule, END | UNDECIDED) { None } else { lexer.apply(rule) };
                (lexer, rule, matched, item)
            },
        );

        let Lexer { extras, position, mut progress, glance, source } = lexer;
        self.span = position.start..position.end;
        if rule == UNDECIDED {
            let (tables, at) = (T::Rules::TABLES, position.end);
            let entry: usize = progress.memory.entry(tables, source.input_bytes(), at, progress.modes.current());
            self.watch.begin(tables, entry, DEAD, at);
            self.wait = Wait::ForToken;
        }
        if !glance.is_taken() {
            self.state = Some((progress, extras));
            return if item.is_some() || rule == END { Some(Ok(item)) } else { None };
        }

        // The callback runs again once it can see enough, which is sound only if what it did to the extras is undone.
        let earlier_extras: Option<T::Extras> = earlier_extras.filter(|_| shortfall.is_some());
        let can_run_again: bool = earlier_extras.is_some() || size_of::<T::Extras>() == 0;
        (self.span, progress.memory) = (matched..matched, memory);
        self.state = Some((progress, earlier_extras.unwrap_or(extras)));
        let offset: u64 = self.window.base + matched as u64;
        let last: io::Error = match shortfall {
            Some(Shortfall::Unread(error, end)) if can_run_again => {
                self.wait = Wait::ForBytes(end - matched);
                return Some(Err(error));
            }
            Some(Shortfall::OverLimit(_, end)) if can_run_again => {
                self.wait = Wait::ForBytes(end - matched);
                return None;
            }
            None if can_run_again && partial => {
                self.wait = Wait::ForTheEnd;
                return None;
            }
            Some(Shortfall::Unread(error, _) | Shortfall::OverLimit(error, _)) => cannot_resume(offset, &error),
            Some(Shortfall::Final(error)) => error,
            None => looks_past(offset),
        };
        self.window.end = End::Reported;
        Some(Err(last))
    }
}

/// The error for a callback at `offset` that needs the rest of the input and cannot be run twice.
#[cold]
fn looks_past(offset: u64) -> io::Error {
    let message: String = format!(
        "the callback of the token at byte {offset} looks past it, and a reader has only a part of the input to show: use a mode or `before`"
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
