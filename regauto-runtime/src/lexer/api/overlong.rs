//! Finds the end of a token that has outgrown a feeder's buffer, with no need for the bytes that it has passed.

use regauto_tables::dfa::DEAD;
use regauto_tables::lexer::Lexer as Tables;

use crate::base::longest_match::reads_on;
use crate::base::{look, steps};

/// The walk over such a token. Of a condition it sees only the first symbol.
#[derive(Clone, Copy)]
pub(super) struct Overlong {
    state: usize,
    at: usize,
    /// The rule and the end of the latest match, if the buffer still has what follows that.
    matched: Option<(usize, usize)>,
}

impl Overlong {
    /// Before a token that begins the buffer in the state `entry`.
    pub fn new(entry: usize) -> Overlong {
        Overlong { state: entry, at: 0, matched: None }
    }

    /// Goes on over `input`, to which `more` may be added. Returns where lexing is to go on, once that is known.
    pub fn follow(&mut self, tables: &Tables, input: &[u8], more: bool) -> Option<usize> {
        loop {
            let next: Option<(usize, usize)> =
                (self.at < input.len()).then(|| look::decode(&tables.table.classes, input, self.at));
            let is_conditional: bool = tables.verdicts.get(self.state) > tables.last_rule;
            if next.is_none() && more && (is_conditional || reads_on(tables, self.state)) {
                return None;
            }
            let winner: Option<usize> = tables.winner_before(self.state, next.map(|(class, _)| class));
            self.matched = winner.map(|rule| (rule, self.at)).or(self.matched);
            steps::count(1);
            match next.map(|(class, length)| (tables.table.step(self.state, class), length)) {
                None | Some((DEAD, _)) => return Some(self.matched.map_or(self.at, |(_, end)| end)),
                Some((state, length)) => (self.state, self.at) = (state, self.at + length),
            }
        }
    }

    /// Whether the token may turn out to be text that is only skipped; or has, once it `is_over`.
    pub fn may_be_dropped(&self, tables: &Tables, is_over: bool) -> bool {
        self.matched.is_some_and(|(rule, _)| tables.drops(rule)) || !is_over && tables.may_drop_from(self.state)
    }

    /// Lets go of the start of a full buffer, and returns how much that is: up to the latest match, or else all.
    pub fn make_room(&mut self) -> usize {
        let length: usize = self.matched.map(|(_, end)| end).filter(|&end| end > 0).unwrap_or(self.at);
        self.matched = self.matched.filter(|&(_, end)| end == length).map(|(rule, _)| (rule, 0));
        self.at -= length;
        length
    }
}
