//! Finds the end of a token that has outgrown a feeder's buffer, with no need for the bytes that it has passed.

use super::longest::{Longest, NO_MATCH};
use super::scan::Rules;
use super::table::DEAD;

/// The walk over such a token. Of a condition it sees only the first symbol.
#[derive(Clone, Copy)]
pub struct Overlong {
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
    pub fn follow(&mut self, tables: &Longest, input: &[u8], more: bool) -> Option<usize> {
        loop {
            let next: Option<(usize, usize)> = (self.at < input.len()).then(|| tables.table.classes.at(input, self.at));
            if next.is_none()
                && more
                && (tables.verdicts.get(self.state) > tables.last_rule || tables.reads_on(self.state))
            {
                return None;
            }
            let holds = |condition: usize| match next {
                Some((class, _)) => tables.table.step(condition, class) == tables.always,
                None => tables.verdicts.get(condition) != 0,
            };
            let rule: usize = tables.winner(self.state, |condition| Some(holds(condition)));
            if rule != NO_MATCH {
                self.matched = Some((rule, self.at));
            }
            match next.map(|(class, length)| (tables.table.step(self.state, class), length)) {
                None | Some((DEAD, _)) => return Some(self.matched.map_or(self.at, |(_, end)| end)),
                Some((state, length)) => (self.state, self.at) = (state, self.at + length),
            }
        }
    }

    /// Whether the token may turn out to be text that is only skipped; or has, once it `is_over`.
    pub fn may_be_dropped<R: Rules>(&self, is_over: bool) -> bool {
        let has = |bits: &[u8], number: usize| bits.get(number / 8).map_or(false, |own| own >> (number % 8) & 1 != 0);
        self.matched.map_or(false, |(rule, _)| has(R::DROPPED, rule)) || !is_over && has(R::DROPPING, self.state)
    }

    /// Lets go of the start of a full buffer, and returns how much that is: up to the latest match, or else all.
    pub fn make_room(&mut self) -> usize {
        let length: usize = self.matched.map(|(_, end)| end).filter(|&end| end > 0).unwrap_or(self.at);
        self.matched = self.matched.filter(|&(_, end)| end == length).map(|(rule, _)| (rule, 0));
        self.at -= length;
        length
    }
}
