//! Lexing input while it arrives: one match at a time in what a feeder holds, and what that has to wait for.

use core::cell::Cell;

use super::input::Haystack;
use super::lexer::{ALL, Lent, Lex, LexError, Lexer, Located, Span, Step, locate};
use super::longest::{DEFER, NO_MATCH};
use super::memo::{Memo, Watch};
use super::scan::{self, END, MOST_OVERSHOOT, Modes, Rules, Token};
use super::table::DEAD;

/// What has to happen before the next token. Each length counts from the end of the last.
#[derive(Clone, Copy)]
pub enum Wait {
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

/// A lexer of the rules `R` with the extras `E`, without its input.
pub struct Incremental<R: Rules, E> {
    /// The current token in the input, and how many bytes came before that input.
    pub span: Span,
    pub offset: usize,
    pub wait: Wait,
    pub located: Cell<Located>,
    /// Lent to a lexer for each match.
    pub state: Option<(R::Modes, E)>,
    memo: Memo<R::States>,
    /// Whether the code has come so near the end of the input that only the tables can tell what is decided.
    is_near_end: bool,
}

impl<R: Rules, E> Incremental<R, E> {
    pub const fn new(extras: E) -> Self {
        Incremental {
            span: 0..0,
            offset: 0,
            wait: Wait::Nothing,
            located: Cell::new((0, 1, 1)),
            state: Some((Modes::OUTERMOST, extras)),
            memo: Memo::BLANK,
            is_near_end: false,
        }
    }

    /// Whether `input` has what it waits for.
    #[inline]
    pub fn has_enough(&mut self, input: &[u8]) -> bool {
        match &mut self.wait {
            Wait::ForToken(Watch { at, .. }) if *at >= input.len() => false,
            Wait::ForToken(Watch { state, at }) => {
                while *at < input.len() && *state != DEAD && *state != R::TABLES.always {
                    let (class, length): (usize, usize) = R::TABLES.table.classes.at(input, *at);
                    (*state, *at) = (R::TABLES.table.step(*state, class), *at + length);
                }
                *state == DEAD || *state == R::TABLES.always || !R::TABLES.reads_on(*state)
            }
            Wait::ForBytes(length) | Wait::ForOwed(length) => input.len() - self.span.end >= *length,
            Wait::ForTheEnd(_) => false,
            Wait::Nothing | Wait::InVain(_) | Wait::Ended => true,
        }
    }

    /// Prepares for an input that goes on or ends after this one, and lacks its first `length` bytes.
    pub fn forget(&mut self, input: &[u8], is_text: bool, length: usize) {
        self.memo.forget(R::TABLES, input, length);
        let (_, line, column): Located = locate(self.located.get(), input, is_text, length);
        self.located.set((0, line, column));
        (self.span, self.offset, self.is_near_end) = (0..0, self.offset.wrapping_add(length), false);
        if let Wait::ForToken(watch) = &mut self.wait {
            watch.at = watch.at.saturating_sub(length);
        }
    }

    /// The state in which the token at `start` begins.
    #[inline]
    pub fn entry(&mut self, input: &[u8], start: usize) -> usize {
        let mode: usize = self.state.as_ref().map_or(0, |(modes, _)| modes.current());
        R::TABLES.entry(input, &mut self.memo.behind, start, mode)
    }

    /// What comes of the next match in `input`, to which `more` may be added, and which begins with this `text`. If it waits
    /// afterwards, an item is an error or has yet to be [complete](Wait::ForOwed).
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn step<'t, U>(&mut self, text: &'t [u8], input: &[u8], more: bool) -> Step<U, U::Error>
    where
        U: Lex<'t, Rules = R, Extras = E>,
    {
        let mut token: Token = Token { rule: DEFER, start: self.span.end, end: 0 };
        if !self.is_near_end && !self.memo.is_in_use(R::TABLES) && token.start < text.len() {
            let found: Token = R::by_code(text, token.start, self.state.as_ref().map_or(0, |own| own.0.current()));
            // The code takes the end of the text for the end of the input, and may have looked at one more character.
            self.is_near_end = found.start.max(found.end) + MOST_OVERSHOOT + 4 >= text.len();
            token = if self.is_near_end { token } else { found };
        }
        if token.rule == DEFER {
            match self.by_table(input, token.start, more) {
                Ok(found) => token = found,
                Err(wait) => {
                    (self.span, self.wait) = (token.start..token.start, wait);
                    return None;
                }
            }
        }
        let Token { rule, start, end } = token;
        if rule == NO_MATCH {
            // Past a byte of invalid UTF-8, the feeder has to find the next text.
            (self.span, self.wait) = (start..end, if end > text.len() { Wait::ForBytes(0) } else { Wait::Nothing });
            return Some(Err(U::make_error(LexError::NoMatch)));
        }

        self.wait = Wait::Ended;
        let (modes, extras): (R::Modes, E) = self.state.take()?;
        let more: bool = more && text.len() == input.len();
        let before: Option<E> = if more { U::copy_extras(&extras) } else { None };
        let mut lexer: Lexer<'t, U> = Lexer::resumed(Haystack::from_text(""), modes, extras);
        (lexer.start, lexer.end, lexer.located) = (start, end, self.located.clone());
        lexer.lent = Some(Lent { text, offset: self.offset, more, need: Cell::new(0), owed: 0 });
        let step: Step<U, U::Error> = U::apply_rule(&mut lexer, rule);
        let runs_again: bool = lexer.runs_again(&step);
        let (need, owed): (usize, usize) = lexer.lent.map_or((0, 0), |lent| (lent.need.get(), lent.owed));
        let extras: E = before.filter(|_| runs_again).unwrap_or(lexer.extras);
        (self.state, self.located) = (Some((lexer.modes, extras)), lexer.located);
        if need | owed == 0 {
            (self.span, self.wait) = (lexer.start..lexer.end, Wait::Nothing);
            return step;
        }
        let behind: (usize, usize) = self.memo.behind;
        (self.span, self.memo) = (start..start, Memo::BLANK);
        self.memo.behind = behind;
        self.wait = match need {
            0 => Wait::ForOwed(lexer.end + owed - start),
            need if !more || need <= text.len() => Wait::InVain(need - start),
            ALL => Wait::ForTheEnd(end - start),
            need => Wait::ForBytes(need - start),
        };
        step.filter(|_| !runs_again)
    }

    /// The token at `start`, or what that has to wait for.
    #[inline(never)]
    fn by_table(&mut self, input: &[u8], start: usize, more: bool) -> Result<Token, Wait> {
        let entry: usize = self.entry(input, start);
        if start == input.len() {
            let (modes, _) =
                self.state.as_mut().filter(|_| !more).ok_or(Wait::ForToken(Watch { state: entry, at: start }))?;
            let rule: usize = scan::at_end::<R>(input, modes, &mut self.memo);
            return if rule == END { Err(Wait::Ended) } else { Ok(Token { rule, start, end: start }) };
        }
        Ok(match self.memo.longest_so_far(R::TABLES, (input, more), (start, entry), false).map_err(Wait::ForToken)? {
            (NO_MATCH, _) => Token { rule: NO_MATCH, start, end: start + R::TABLES.table.classes.at(input, start).1 },
            (rule, end) => Token { rule: R::with_keywords(input, Token { rule, start, end }), start, end },
        })
    }
}
