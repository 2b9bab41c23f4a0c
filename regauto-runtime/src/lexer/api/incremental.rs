//! Lexing input while it arrives. A feeder and a reader each keep a buffer, and lend this what is in it.

use core::ops::ControlFlow::{self, Break, Continue};

use super::error::LexError;
use super::glance::{ALL, Caller, Glance};
use super::modes::{Mark, ModalRules, ModeChange, Modes};
use super::progress::Progress;
use super::{Lex, Lexer, Span, Step, with_change};
use crate::base::arch::{Skipper, cold_path};
use crate::base::input::Input;
use crate::base::longest_match::watch::Watch;
use crate::base::longest_match::{END, NO_MATCH, Recall};
use crate::lexer::position::Position;
use crate::lexer::scan::{DEFER, Scan};

/// A family of enums of tokens.
pub trait Borrowing<'t> {
    /// The one whose source lives for `'t`.
    type Token: Lex<'t>;
}

/// The way from one of those to another, for what does not [borrow](Lex::may_borrow).
pub trait Rebind<From, To> {
    /// The same `item` for another source.
    #[inline]
    fn rebind(_item: From) -> Option<To> {
        None
    }
}

/// A token, or the error in its place.
pub type ItemOf<'t, T> = Result<T, <T as Lex<'t>>::Error>;
pub(super) type Token<'t, T> = <<T as Lex<'static>>::Family as Borrowing<'t>>::Token;
pub(super) type Item<'t, T> = ItemOf<'t, Token<'t, T>>;
type Flow<'t, T> = ControlFlow<Option<ItemOf<'t, T>>, Option<ItemOf<'t, T>>>;

/// What has to happen before the next token. Each length counts from the end of the last.
#[derive(Clone, Copy)]
pub(super) enum Wait {
    Nothing,
    /// The watch must say that the token is decided.
    ForToken(Watch),
    /// So many bytes must be there for its callback.
    ForBytes(usize),
    /// All the input must be there for the callback of a match of this length.
    ForTheEnd(usize),
    /// The callback has run, and has made its token this long.
    ForOwed(usize),
    /// The callback has made its token this long, and the text has no such end.
    InVain(usize),
    /// The input has ended.
    Ended,
}

const LENT: &str = "a callback of this lexer has panicked";

/// A lexer of the rules `R` with the extras `E`, without its input.
pub(super) struct Incremental<R: ModalRules, E> {
    /// The current token in the input.
    pub span: Span,
    pub wait: Wait,
    pub progress: Progress<R>,
    /// Lent to a lexer for each match.
    extras: Option<E>,
}

impl<R: ModalRules, E> Incremental<R, E> {
    pub const fn new(extras: E) -> Self {
        Incremental { span: 0..0, wait: Wait::Nothing, progress: Progress::new(), extras: Some(extras) }
    }

    pub fn extras(&self) -> &E {
        self.extras.as_ref().expect(LENT)
    }

    pub fn extras_mut(&mut self) -> &mut E {
        self.extras.as_mut().expect(LENT)
    }

    #[inline(always)]
    pub fn is_waiting(&self) -> bool {
        !matches!(self.wait, Wait::Nothing)
    }

    /// Whether `input` has what it waits for.
    #[inline]
    pub fn has_enough(&mut self, input: &[u8]) -> bool {
        match &mut self.wait {
            Wait::ForToken(watch) => !watch.follow(R::TABLES, input),
            Wait::ForBytes(length) | Wait::ForOwed(length) => input.len() - self.span.end >= *length,
            Wait::ForTheEnd(_) => false,
            Wait::Nothing | Wait::InVain(_) | Wait::Ended => true,
        }
    }

    /// Prepares for an input that lacks all of this one up to the end of the current token, and returns how much that is.
    pub fn forget(&mut self, input: &[u8], is_text: bool) -> usize {
        let used: usize = core::mem::take(&mut self.span).end;
        self.progress.forget(input, is_text, used);
        if let Wait::ForToken(watch) = &mut self.wait {
            watch.at = watch.at.saturating_sub(used);
        }
        used
    }

    /// Starts on another input, and keeps the extras.
    pub fn restart(&mut self) {
        (self.span, self.wait, self.progress) = (0..0, Wait::Nothing, Progress::new());
    }

    /// The state in which the next token of `input` begins.
    pub fn entry(&self, input: &[u8]) -> usize {
        self.progress.memory.lenient().entry(R::TABLES, input, self.span.end, self.progress.modes.current())
    }

    /// What comes of the next match in `input`, to which `more` may be added. `source` is the start of it that is text. With
    /// `Break` it may be [waiting](Self::is_waiting), and an item is an error or has yet to be [complete](Wait::ForOwed).
    #[cfg_attr(not(unoptimised), inline(always))]
    pub fn step<'t, U>(&mut self, caller: Caller, source: &'t U::Source, input: &[u8], more: bool) -> Flow<'t, U>
    where
        U: Lex<'t, Rules = R, Extras = E>,
    {
        // Taken first, so that the code of a token runs straight into that of its rule.
        let Some(extras) = self.extras.take() else {
            self.wait = Wait::Ended;
            return Break(None);
        };
        let (progress, text): (&mut Progress<R>, &[u8]) = (&mut self.progress, source.input_bytes());
        let mut scan: Scan<'_> = Scan::new(R::TABLES, Skipper::new(text), true, self.span.end);
        let mut rule: usize =
            if progress.memory.is_wary() { scan.defer() } else { R::scan_token(&mut scan, progress.modes.current()) };
        let (start, mut end): (usize, usize) = (scan.start, scan.at);
        if rule == DEFER || rule == END {
            cold_path();
            (rule, end) = match slow_path::<R>(progress, input, start, more) {
                Ok((NO_MATCH, end)) => {
                    self.extras = Some(extras);
                    // Past a byte of invalid UTF-8, the caller has to find the next text.
                    (self.span, self.wait) =
                        (start..end, if end > text.len() { Wait::ForBytes(0) } else { Wait::Nothing });
                    return Break(Some(Err(U::make_error(LexError::NoMatch))));
                }
                Ok(found) => found,
                Err(wait) => {
                    (self.span, self.wait, self.extras) = (start..start, wait, Some(extras));
                    return Break(None);
                }
            };
        }

        // Moving the progress there and back would take longer than finding most tokens does. So the mode is changed in place,
        // and only a callback gets the progress.
        let mut change: Option<ModeChange> = None;
        if !R::has_callback(rule) {
            let mut lexer: Lexer<'t, U> = Lexer::for_rule(caller, source, false, start..end, Progress::new(), extras);
            let step: Step<U, U::Error> = U::apply_rule(&mut lexer, rule, Some(&mut change));
            // What stands there is `None`, which the optimiser cannot tell.
            core::mem::forget(self.extras.replace(lexer.extras));
            self.span = start..end;
            return Continue(with_change(&mut progress.modes, change, step));
        }
        let (is_partial, mark): (bool, Mark) = (more && text.len() == input.len(), progress.modes.mark());
        let mut lexer: Lexer<'t, U> = Lexer::for_rule(caller, source, is_partial, start..end, progress.lend(), extras);
        let step: Step<U, U::Error> = U::apply_rule(&mut lexer, rule, Some(&mut change));
        let Lexer { extras, position, progress: lent, glance, .. } = lexer;
        progress.take_back(lent);
        core::mem::forget(self.extras.replace(extras));
        let step: Step<U, U::Error> = with_change(&mut progress.modes, change, step);
        if glance.need() | glance.owed == 0 {
            self.span = position.start..position.end;
            return Continue(step);
        }
        cold_path();
        if glance.need() != 0 {
            progress.modes.rewind(mark);
        }
        self.span = start..start;
        self.wait = match glance.need() {
            0 => Wait::ForOwed(position.end + glance.owed - start),
            need if !is_partial || need <= text.len() => Wait::InVain(need - start),
            ALL => Wait::ForTheEnd(end - start),
            need => Wait::ForBytes(need - start),
        };
        Break(step.filter(|_| glance.need() == 0))
    }
}

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// The lexer with which `caller` applies a rule to the match at `span`.
    #[inline(always)]
    fn for_rule(
        caller: Caller,
        source: &'s T::Source,
        is_partial: bool,
        span: Span,
        progress: Progress<T::Rules>,
        extras: T::Extras,
    ) -> Self {
        Lexer { extras, source, position: Position::cut(is_partial, span), progress, glance: Glance::new(caller) }
    }
}

/// The rule that wins at `start` and where its token ends, or what that has to wait for.
#[inline(never)]
fn slow_path<R: ModalRules>(
    progress: &mut Progress<R>,
    input: &[u8],
    start: usize,
    more: bool,
) -> Result<(usize, usize), Wait> {
    let (mut memory, mode): (<R::Memory as Recall>::Lenient, usize) =
        (progress.memory.lenient(), progress.modes.current());
    // What lies behind is kept even if the token is undecided, so that the next try does not read it again.
    memory.entry(R::TABLES, input, start, mode);
    progress.memory = Recall::from_lenient(memory);
    let (mut rule, end): (usize, usize) =
        memory.longest_or_watch(R::TABLES, input, start, mode, more).map_err(Wait::ForToken)?;
    if rule == END && R::TABLES.has_end_rules && progress.modes.meet_end() {
        rule = memory.rule_at_end(R::TABLES, input, mode).unwrap_or(END);
    }
    progress.memory = Recall::from_lenient(memory);
    if rule == END { Err(Wait::Ended) } else { Ok((rule, end)) }
}
