//! The tokens of a reader.

use core::fmt;
use core::ops::Range;
use std::io::{self, Read};

use super::modes::{ModalRules, Modes};
use super::partial::{Glance, Progress};
use super::{Lex, Lexer, Span};
use crate::api::haystack::Haystack;
use crate::api::input::Input;
use crate::arch::lending::{Attempt, first_item};
use crate::engine::lexer::{END, Recall, Rules, UNDECIDED, Watch};
use crate::engine::stream::window::{End, Window, has_grown};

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
    /// The automaton of the tokens must stop.
    ForToken(Watch),
    /// So many bytes must grow, for a context to be decided.
    ForContext(usize),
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
    /// The current token in the window.
    span: Span,
    /// Lent to a lexer for each match.
    state: Option<(Progress<T::Rules>, T::Extras)>,
    wait: Wait,
}

const LENT: &str = "a callback of this reader has panicked";

impl<T: Lex<'static>, R> TokenReader<T, R> {
    #[doc(hidden)]
    pub fn new(reader: R, extras: T::Extras) -> Self {
        let window: Window = Window::new(T::Source::IS_TEXT, T::Source::IS_TEXT);
        TokenReader { reader, window, span: 0..0, state: Some((Progress::new(), extras)), wait: Wait::Nothing }
    }

    /// Where the current token lies in all the input.
    pub fn span(&self) -> Range<u64> {
        self.window.offsets(self.span.clone())
    }

    /// The text of the current token.
    pub fn slice(&self) -> &T::Source {
        &T::Source::either(self.window.text(), self.window.bytes())[self.span.clone()]
    }

    /// As [`Lexer::line_column`].
    pub fn line_column(&self) -> (usize, usize) {
        self.progress().lines.locate(self.window.bytes(), T::Source::IS_TEXT, self.span.start)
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
            let progress: &mut Progress<T::Rules> = &mut self.state.as_mut().expect(LENT).0;
            if self.window.lacks_room() {
                let used: usize = core::mem::take(&mut self.span).end;
                progress.forget(self.window.bytes(), T::Source::IS_TEXT, used);
                self.window.make_room(used);
                if let Wait::ForToken(watch) = &mut self.wait {
                    watch.at -= used;
                }
            }
            self.window.read(&mut self.reader, 0)?;
            let input: &[u8] = self.window.bytes();
            let is_over: bool = match &mut self.wait {
                Wait::Nothing => true,
                Wait::ForToken(watch) => !watch.follow(T::Rules::TABLES, input),
                Wait::ForContext(tried) => {
                    has_grown(input.len() - self.span.end, input.len() - self.span.end - *tried)
                        || self.window.is_over_limit(self.span.end)
                }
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
    /// Those of the reader, after which it can be called again. Text that is not UTF-8 is `InvalidData`, and a token that is undecided past
    /// [the limit](Self::set_limit) is `QuotaExceeded`. It is
    /// `Unsupported` for a callback to look past its token in a lexer that has extras.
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
        if !matches!(self.wait, Wait::Nothing) && !self.window.is_closed() {
            return self.wait().err().map(Err);
        }
        let (partial, start): (bool, usize) = match self.window.end {
            End::Reported | End::Full => return Some(Ok(None)),
            end => (end != End::Reached, self.span.end),
        };
        let (progress, extras): (Progress<T::Rules>, T::Extras) = self.state.take().expect(LENT);
        let (source, memory) = (
            Haystack::either(self.window.buffer.text(), &self.window.buffer.bytes()[..self.window.whole]),
            progress.memory,
        );
        let mut lexer: Lexer<'_, Token<'_, T>> = Lexer::at(source, partial, start..start, progress, extras);
        lexer.glance = Glance::new(partial);

        let (rule, matched): (usize, usize) = (lexer.next_rule(), lexer.position.start);
        let item: Option<Item<'_, T>> = if matches!(rule, END | UNDECIDED) { None } else { lexer.apply(rule) };

        let Lexer { extras, position, mut progress, glance, .. } = lexer;
        self.span = position.start..position.end;
        if rule == UNDECIDED {
            let (input, at): (&[u8], usize) = (source.input_bytes(), position.end);
            let mut watch: Watch =
                Watch { state: progress.memory.entry(T::Rules::TABLES, input, at, progress.modes.current()), at };
            self.wait = if watch.follow(T::Rules::TABLES, input) {
                Wait::ForToken(watch)
            } else {
                Wait::ForContext(input.len() - at)
            };
        } else if glance.is_taken() {
            // The callback runs again once it can see all, which is sound only if it had no state to change.
            (self.span, progress.memory, self.wait) = (matched..matched, memory, Wait::ForTheEnd);
        }
        self.state = Some((progress, extras));
        match item {
            _ if glance.is_taken() && size_of::<T::Extras>() > 0 => {
                self.window.end = End::Reported;
                let offset: u64 = self.window.base + matched as u64;
                let message = std::format!(
                    "the callback of the token at byte {offset} looks past it, and a reader has only a part of the input to show: use a mode or `before`"
                );
                Some(Err(io::Error::new(io::ErrorKind::Unsupported, message)))
            }
            _ if glance.is_taken() => None,
            None => (rule == END).then_some(Ok(None)),
            item => Some(Ok(item)),
        }
    }
}

impl<T: Lex<'static>, R> fmt::Debug for TokenReader<T, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("TokenReader").field("span", &self.span()).field("slice", &self.slice()).finish_non_exhaustive()
    }
}
