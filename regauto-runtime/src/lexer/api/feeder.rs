//! Bytes in and tokens out, through a buffer of a fixed size.

use core::fmt;
use core::ops::ControlFlow::{Break, Continue};

use regauto_tables::utf8;

use super::error::LexError;
use super::glance::Caller;
use super::incremental::{Borrowing, Incremental, Item, ItemOf, Rebind, Token, Wait};
use super::modes::{ModalRules, Modes};
use super::overlong::Overlong;
use super::{Lex, Span};
use crate::base::arch::cold_path;
use crate::base::arch::staging::fixed::Fixed;
use crate::base::input::Input;
use crate::base::look;
use crate::lexer::position::Rules;

/// The tokens of input that arrives in pieces, from `Token::feeder::<N>()`. It holds `N` bytes, needs no heap and does no I/O.
///
/// The tokens are those of the whole input, wherever the pieces end. It is no `Iterator`, since a token may borrow from it
/// until the next call.
///
/// ```
/// use regauto::Feeder;
///
/// regauto::regauto! { lexer Reply { skip r"\s+"; Ok = "OK"; Signal(u8) = r"\+CSQ: (?<rssi>[0-9]+)"; } }
///
/// let (mut tokens, mut replies): (Feeder<Reply, 32>, _) = (Reply::feeder(), Vec::new());
/// for byte in b"+CSQ: 21\r\nOK" {
///     tokens.feed([*byte]);
///     while let Some(reply) = tokens.next() {
///         replies.push(reply);
///     }
/// }
/// assert_eq!(replies, [Ok(Reply::Signal(21)), Ok(Reply::Ok)]);
/// ```
pub struct Feeder<T: Lex<'static>, const N: usize> {
    lexer: Incremental<T::Rules, T::Extras>,
    buffer: Fixed<T::Source, N>,
    /// What a callback has returned whose `bump` waits.
    kept: Option<Result<T, T::Error>>,
    excess: Excess,
    /// Whether the excess has had its error, or is yet to get it.
    report: Report,
    /// Where its token starts in all the input, and the line and column of that.
    excess_start: usize,
    excess_place: (usize, usize),
    /// Whether `next` has given all that the buffer has.
    is_drained: bool,
    is_finished: bool,
}

/// The part of a token that did not fit, and is being passed over.
#[derive(Clone, Copy)]
enum Excess {
    None,
    /// Up to where the automaton says that the token ends.
    Matching(Overlong),
    /// So many bytes.
    Counted(usize),
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Report {
    /// The text may be only skipped, which needs no room.
    Unneeded,
    Due,
    /// It is the current item.
    Current,
    Given,
}

/// What a feeder that was waiting has to give.
enum News {
    Nothing,
    Error(LexError),
    Kept,
}

impl<T: Lex<'static>, const N: usize> Feeder<T, N> {
    #[doc(hidden)]
    pub const fn new(extras: T::Extras) -> Self {
        Feeder {
            lexer: Incremental::new(extras),
            buffer: Fixed::new(),
            kept: None,
            excess: Excess::None,
            report: Report::Given,
            excess_start: 0,
            excess_place: (1, 1),
            is_drained: false,
            is_finished: false,
        }
    }

    /// Takes as many of `bytes` as there is room for, and returns how many. They may end inside a character.
    ///
    /// Once [`next`](Self::next) has returned `None`, there is room for at least one. If that was after
    /// [`finish`](Self::finish), these bytes begin a new input, with the extras as they are.
    #[inline]
    pub fn feed(&mut self, bytes: impl AsRef<[u8]>) -> usize {
        self.take(bytes.as_ref())
    }

    #[inline]
    fn take(&mut self, bytes: &[u8]) -> usize {
        if bytes.is_empty() || self.is_finished && !self.is_drained {
            return 0;
        }
        self.release();
        if self.is_drained && (self.is_finished || self.buffer.is_full()) {
            self.make_room();
        }
        self.is_drained = false;
        self.buffer.push(bytes)
    }

    /// Says that the input has ended. [`next`](Self::next) then gives what was pending.
    pub fn finish(&mut self) {
        if !core::mem::replace(&mut self.is_finished, true) {
            self.is_drained = false;
            self.buffer.finish();
        }
    }

    /// Where the token that `next` has just given lies in all the input. The offsets wrap round at the end of a `usize`. For
    /// [`LexError::TooLong`] it is empty, at the start of the token.
    pub fn span(&self) -> Span {
        let offset: usize = if self.report == Report::Current { self.excess_start } else { self.lexer.progress.offset };
        offset.wrapping_add(self.lexer.span.start)..offset.wrapping_add(self.lexer.span.end)
    }

    /// The text of that token. It is empty for a byte of invalid UTF-8.
    pub fn slice(&self) -> &T::Source {
        let source: &T::Source = self.buffer.source();
        &source[if self.lexer.span.end <= source.input_bytes().len() { self.lexer.span.clone() } else { 0..0 }]
    }

    /// As [`Lexer::line_column`](crate::Lexer::line_column).
    pub fn line_column(&self) -> (usize, usize) {
        if self.report == Report::Current {
            return self.excess_place;
        }
        self.lexer.progress.lines.locate(self.buffer.symbols(), T::Source::IS_TEXT, self.lexer.span.start)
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

    /// Lets go of the input up to the end of the current token.
    #[inline(always)]
    fn release(&mut self) {
        if self.lexer.span.end > 0 {
            self.pass(self.lexer.span.end);
        }
    }

    /// Lets go of so many bytes.
    #[inline(never)]
    fn pass(&mut self, length: usize) {
        self.lexer.span.end = length;
        self.buffer.release(self.lexer.forget(self.buffer.symbols(), T::Source::IS_TEXT));
    }

    /// Begins a new input after the end of one. Or else gives up on the token that fills the buffer, since more has come.
    #[cold]
    fn make_room(&mut self) {
        if core::mem::take(&mut self.is_finished) {
            return self.lexer.restart();
        }
        if matches!(self.excess, Excess::None) {
            (self.excess_start, self.excess_place) = (self.lexer.progress.offset, self.lexer.progress.lines.origin);
        }
        let input: &[u8] = self.buffer.symbols();
        (self.excess, self.report) = match (self.excess, core::mem::replace(&mut self.lexer.wait, Wait::ForBytes(0))) {
            (Excess::None, Wait::ForOwed(length)) if self.kept.take().is_none() => {
                (Excess::Counted(length), Report::Unneeded)
            }
            (Excess::None, Wait::ForOwed(length) | Wait::ForBytes(length) | Wait::ForTheEnd(length)) => {
                (Excess::Counted(length), Report::Due)
            }
            (Excess::None, _) => {
                let mut walk: Overlong = Overlong::new(self.lexer.entry(input));
                // If only a context is open, the next token may well have the same, so a whole buffer goes to keep time linear.
                match walk.follow(T::Rules::TABLES, input, true) {
                    Some(_) => (Excess::Counted(input.len()), Report::Due),
                    None => (Excess::Matching(walk), Report::Unneeded),
                }
            }
            (excess, _) => (excess, self.report),
        };
        if let Excess::Matching(walk) = &mut self.excess {
            let length: usize = walk.make_room();
            self.pass(length);
        } else {
            self.pass_excess();
        }
    }

    /// Passes what the buffer has of the excess.
    fn pass_excess(&mut self) {
        let (tables, input) = (T::Rules::TABLES, self.buffer.symbols());
        let (length, is_over): (usize, bool) = match &mut self.excess {
            Excess::None => return,
            Excess::Matching(walk) => {
                let end: Option<usize> = walk.follow(tables, input, !self.is_finished);
                if self.report == Report::Unneeded && !walk.may_be_dropped(tables, end.is_some()) {
                    self.report = Report::Due;
                }
                (end.unwrap_or(0), end.is_some())
            }
            Excess::Counted(left) => {
                let mut length: usize = input.len().min(*left);
                while T::Source::IS_TEXT && look::is_inside_character(input, length) {
                    length += 1;
                }
                *left = left.saturating_sub(length);
                (length, *left == 0)
            }
        };
        if is_over {
            self.excess = Excess::None;
        }
        self.pass(length);
    }

    /// Does what was waited for. `None` if lexing can go on.
    #[inline]
    fn catch_up(&mut self) -> Option<News> {
        if self.is_drained {
            return Some(News::Nothing);
        }
        self.release();
        if self.report == Report::Current {
            self.report = Report::Given;
        }
        if self.report == Report::Due || !matches!(self.excess, Excess::None) {
            cold_path();
            self.pass_excess();
            if self.report == Report::Due {
                self.report = Report::Current;
                return Some(News::Error(LexError::TooLong));
            } else if !matches!(self.excess, Excess::None) && !self.is_finished {
                return Some(News::Nothing);
            } else if let (Excess::Counted(_), Report::Unneeded) =
                (core::mem::replace(&mut self.excess, Excess::None), self.report)
            {
                return Some(News::Error(LexError::Truncated));
            }
        }
        let (text, input): (&[u8], &[u8]) = (self.buffer.source().input_bytes(), self.buffer.symbols());
        let is_over: bool = match self.lexer.wait {
            _ if self.is_finished => true,
            // The watch knows less than a try, and the same tokens must fit wherever the pieces end.
            Wait::ForToken(_) => self.lexer.has_enough(input) || self.buffer.is_full(),
            _ => self.lexer.has_enough(input) || text.len() < input.len(),
        };
        if !is_over {
            return Some(News::Nothing);
        }
        let Wait::ForOwed(length) = core::mem::replace(&mut self.lexer.wait, Wait::Nothing) else { return None };
        self.lexer.span = 0..token_end::<T::Source>(text, length);
        if self.lexer.span.end != length {
            self.kept = None;
            return Some(News::Error(LexError::Truncated));
        }
        self.kept.as_ref().map(|_| News::Kept)
    }
}

/// The first position from `end` on at which a token can end in `text`, or else the end of that.
fn token_end<S: Input + ?Sized>(text: &[u8], end: usize) -> usize {
    if S::IS_TEXT { utf8::boundary_from(text, end) } else { end.min(text.len()) }
}

impl<T, const N: usize> Feeder<T, N>
where
    T: Lex<'static>,
    T::Family: for<'t> Borrowing<'t, Token: Lex<'t, Rules = T::Rules, Extras = T::Extras, Source = T::Source>>,
{
    /// The next token as soon as no further input could change it, or the lexer's error in its place. `None` if that takes
    /// more input, or the input has ended.
    #[allow(clippy::should_implement_trait, reason = "a token may borrow from the feeder")]
    #[inline(always)]
    pub fn next<'t>(&'t mut self) -> Option<Item<'t, T>>
    where
        T::Family: Rebind<Item<'t, T>, ItemOf<'static, T>> + Rebind<ItemOf<'static, T>, Item<'t, T>>,
    {
        if self.lexer.is_waiting()
            && let Some(news) = self.catch_up()
        {
            self.is_drained = matches!(news, News::Nothing);
            return match news {
                News::Nothing => None,
                News::Error(error) => Some(Err(<Token<'t, T>>::make_error(error))),
                News::Kept => self.kept.take().and_then(<T::Family as Rebind<ItemOf<'static, T>, Item<'t, T>>>::rebind),
            };
        }
        let (source, input): (&'t T::Source, &[u8]) = (self.buffer.source(), self.buffer.symbols());
        loop {
            let item: Option<Item<'t, T>> = match self.lexer.step(Caller::Feeder, source, input, !self.is_finished) {
                Continue(None) => continue,
                Continue(item) => return item,
                Break(item) => item,
            };
            let item: Option<Item<'t, T>> = match self.lexer.wait {
                Wait::ForOwed(_) if T::Rules::HAS_CALLBACKS => {
                    self.kept = item.and_then(<T::Family as Rebind<Item<'t, T>, ItemOf<'static, T>>>::rebind);
                    None
                }
                Wait::InVain(length) if T::Rules::HAS_CALLBACKS => {
                    self.lexer.span.end = token_end::<T::Source>(source.input_bytes(), self.lexer.span.end + length);
                    self.lexer.wait = Wait::Nothing;
                    Some(Err(<Token<'t, T>>::make_error(LexError::Truncated)))
                }
                _ => item,
            };
            self.is_drained = item.is_none();
            return item;
        }
    }
}

impl<T: Lex<'static, Extras: Default>, const N: usize> Default for Feeder<T, N> {
    fn default() -> Self {
        Feeder::new(T::Extras::default())
    }
}

impl<T: Lex<'static>, const N: usize> fmt::Debug for Feeder<T, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Feeder").field("span", &self.span()).field("slice", &self.slice()).finish_non_exhaustive()
    }
}
