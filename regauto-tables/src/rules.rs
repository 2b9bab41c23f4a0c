//! A `rewrite` that runs as a lexer: each longest match is found first, and then replaced.

use crate::dfa::DEAD;
use crate::lexer::Lexer;
use crate::{ByteSet, Cells};

/// The most states that the failure memo of such a lexer has room for.
pub const MOST_TRACKED: usize = 1 << 18;

/// Ends a record whose first byte is the number of a closure, which writes all of the output.
pub const ONLY_CALL: u8 = 16;

/// The modes of such a lexer. That of the insertions is there only if it has some, and its entries have no edges.
pub const REPLACEMENTS: usize = 0;
pub const INSERTIONS: usize = 1;

tables! {
    pub struct Rules {
        lexer: Lexer,
        /// The bytes that a match may start with, or an insertion may stand before.
        starts: ByteSet,
        /// For each state a bit, which is set if no symbol leads on from it.
        leaves: &'static [u8],
        /// For each rule its whole output with the length in the last byte, unless that is [`ONLY_CALL`] or more.
        records: &'static [[u8; 16]],
        /// Zero, and for each rule where its text before the piece ends, and that after it.
        bounds: Cells,
        texts: &'static [u8],
        /// For each rule: zero, twice the state in which the machine writes its piece, or one more than twice
        /// the number of its closure.
        pieces: Cells,
    }
}

/// What a rule makes of the text that it matched.
#[derive(Clone, Copy)]
pub enum Piece {
    None,
    /// What the machine writes from this state.
    Machine(usize),
    /// What the closure with this number returns.
    Call(usize),
}

impl Rules {
    /// The output of `rule`.
    #[inline(always)]
    pub const fn output(&self, rule: usize) -> (&'static [u8], Piece, &'static [u8]) {
        let (start, middle): (usize, usize) = (self.bounds.get(2 * rule), self.bounds.get(2 * rule + 1));
        let text: &'static [u8] = self.texts.split_at(self.bounds.get(2 * rule + 2)).0.split_at(start).1;
        let (before, after) = text.split_at(middle - start);
        let piece: Piece = match self.pieces.get(rule) {
            0 => Piece::None,
            code if code % 2 == 0 => Piece::Machine(code / 2),
            code => Piece::Call(code / 2),
        };
        (before, piece, after)
    }

    /// The state of the automaton behind matches at `end`, given that at `at`. Both count from its first.
    pub const fn behind_at(&self, input: &[u8], (at, state): (usize, usize), end: usize) -> usize {
        let Some(behind) = &self.lexer.behind else { return 0 };
        self.lexer.table.walk(behind.first + state, input.split_at(end).0.split_at(at).1) - behind.first
    }

    /// Whether some rule is an `insert`.
    #[inline(always)]
    pub const fn inserts(&self) -> bool {
        self.lexer.mode_count > INSERTIONS
    }

    /// Whether it takes more than the text from a position on to tell what happens there, or more than one rule.
    #[inline(always)]
    pub const fn needs_slow_path(&self) -> bool {
        self.lexer.behind.is_some() || self.inserts()
    }

    /// The entry of `mode` where the automaton behind is in the state `behind`, or the dead state.
    #[inline(always)]
    pub const fn entry(&self, behind: usize, mode: usize) -> usize {
        if mode < self.lexer.mode_count { self.lexer.entries.get(behind * self.lexer.mode_count + mode) } else { DEAD }
    }

    /// The rule that wins at `start` and where its match ends, with nothing remembered from match to match.
    pub const fn longest(&self, input: &[u8], start: usize, behind: usize) -> Option<(usize, usize)> {
        let (mut at, mut state, mut found): (usize, usize, Option<(usize, usize)>) =
            (start, self.entry(behind, REPLACEMENTS), None);
        while at < input.len() && state != DEAD {
            let (class, width): (usize, usize) = self.lexer.table.classes.at_valid(input, at);
            (state, at) = (self.lexer.table.step(state, class), at + width);
            if self.lexer.verdicts.get(state) != 0
                && let Some(rule) = self.winner(state, input, at)
            {
                found = Some((rule, at));
            }
        }
        found
    }

    /// The first rule that matches in `state` at the position `at`.
    pub const fn winner(&self, state: usize, input: &[u8], at: usize) -> Option<usize> {
        let Lexer { verdicts, last_rule, choices, .. } = &self.lexer;
        let mut verdict: usize = verdicts.get(state);
        if verdict > *last_rule {
            let mut choice: usize = verdict - *last_rule - 1;
            while choices.get(choice) != 0 && !self.holds(choices.get(choice + 1), input, at) {
                choice += 2;
            }
            verdict = choices.get(choice);
        }
        verdict.checked_sub(1)
    }

    const fn holds(&self, mut condition: usize, input: &[u8], mut at: usize) -> bool {
        while at < input.len() && condition != DEAD && condition != self.lexer.always {
            let (class, width): (usize, usize) = self.lexer.table.classes.at_valid(input, at);
            (condition, at) = (self.lexer.table.step(condition, class), at + width);
        }
        self.lexer.verdicts.get(condition) != 0
    }
}
