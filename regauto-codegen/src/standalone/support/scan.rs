//! Finding the next token: by the states as code, and by the tables where the code defers.

use super::longest::{Attempt, DEFER, Longest, NO_MATCH};
use super::memo::{Memo, States};

/// In place of a rule: the input has ended.
pub const END: usize = usize::MAX - 2;
/// The most bytes that code may read in vain. A constant keeps the total linear.
pub const MOST_OVERSHOOT: usize = 32;

/// A match and its rule.
#[derive(Clone, Copy)]
pub struct Token {
    pub rule: usize,
    pub start: usize,
    pub end: usize,
}

/// The automata of one lexer.
pub trait Rules {
    type States: States;
    type Modes: Modes;
    const TABLES: &'static Longest;
    const MODE_NAMES: &'static [&'static str];
    /// Whether some rule matches at the end of the input.
    const HAS_END_RULES: bool = false;
    /// Whether the code is short enough to copy into each caller, where a call would cost as much as a token.
    const IS_SMALL: bool = false;
    /// A bit for each rule whose match has no effect, and one for each state from which such a rule can still match.
    const DROPPED: &'static [u8] = &[];
    const DROPPING: &'static [u8] = &[];

    /// The next token that is not simply dropped, by the states as code.
    #[inline(always)]
    fn by_code(_input: &[u8], start: usize, _mode: usize) -> Token {
        Token { rule: DEFER, start, end: start }
    }

    /// The rule of `token`, which is another if its text is a keyword.
    #[inline(always)]
    fn with_keywords(_input: &[u8], token: Token) -> usize {
        token.rule
    }
}

/// The modes that a lexer is in.
pub trait Modes: Clone {
    const OUTERMOST: Self;
    fn current(&self) -> usize;
    fn depth(&self) -> usize;
    /// Notes that the current mode has met the end of the input, and says whether that is new.
    fn meet_end(&mut self) -> bool;
}

/// Those of a lexer that never changes mode: only whether it has met the end.
#[derive(Clone)]
pub struct OneMode(bool);

impl Modes for OneMode {
    const OUTERMOST: OneMode = OneMode(false);

    #[inline(always)]
    fn current(&self) -> usize {
        0
    }

    #[inline(always)]
    fn depth(&self) -> usize {
        0
    }

    #[inline(always)]
    fn meet_end(&mut self) -> bool {
        !core::mem::replace(&mut self.0, true)
    }
}

/// The token from `start` on. Its rule may be [`NO_MATCH`], for one symbol, or [`END`].
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn token<R: Rules>(input: &[u8], start: usize, modes: &mut R::Modes, memo: &mut Memo<R::States>) -> Token {
    let mut token: Token = match memo.is_in_use(R::TABLES) {
        true => Token { rule: DEFER, start, end: start },
        false => R::by_code(input, start, modes.current()),
    };
    if token.rule == DEFER {
        // Lending out a copy lets the lexer itself stay in registers.
        let mut copy: Memo<R::States> = *memo;
        (token.rule, token.end) = by_table::<R>(input, token.start, modes.current(), &mut copy);
        *memo = copy;
    }
    if R::HAS_END_RULES && token.rule == END {
        token.rule = at_end::<R>(input, modes, memo);
    }
    token
}

/// The rule for the end of `input`, once in each mode, or [`END`].
#[inline(always)]
pub fn at_end<R: Rules>(input: &[u8], modes: &mut R::Modes, memo: &mut Memo<R::States>) -> usize {
    if !R::HAS_END_RULES || !modes.meet_end() {
        return END;
    }
    let entry: usize = R::TABLES.entry(input, &mut memo.behind, input.len(), modes.current());
    Some(R::TABLES.winner_before(entry, None)).filter(|&rule| rule != NO_MATCH).unwrap_or(END)
}

#[cold]
#[inline(never)]
fn by_table<R: Rules>(input: &[u8], start: usize, mode: usize, memo: &mut Memo<R::States>) -> (usize, usize) {
    if start >= input.len() {
        return (END, start);
    }
    let entry: usize = R::TABLES.entry(input, &mut memo.behind, start, mode);
    match memo.longest(R::TABLES, input, (start, entry), false, || R::TABLES.attempt(input, start, entry, false)) {
        Attempt { rule: NO_MATCH, .. } => (NO_MATCH, start + R::TABLES.table.classes.at(input, start).1),
        Attempt { rule, end, .. } => (R::with_keywords(input, Token { rule, start, end }), end),
    }
}
