//! Follows an undecided token while its input arrives, so that it is not read again before it is decided.

use alloc::vec::Vec;

use regauto_tables::dfa::DEAD;
use regauto_tables::lexer::Lexer as Tables;

use super::reads_on;
use crate::base::memo::States;
use crate::base::{look, steps};

/// A walk over the automaton of the tokens, and over all the conditions on its way at once.
#[derive(Clone, Debug, Default)]
pub struct Watch {
    state: usize,
    /// How far it has come.
    pub at: usize,
    /// The conditions of the matches so far, the best last.
    matches: Pending,
    /// Those of the empty matches at the start.
    empty_matches: Pending,
    /// Clear between steps.
    seen: Vec<u32>,
}

/// Conditions of which the last that holds decides. None is known to fail.
#[derive(Clone, Debug, Default)]
struct Pending(Vec<usize>);

impl Watch {
    /// Begins at `at` in the state `entry`. The candidates of the state `empty` are to be decided there too.
    pub fn begin(&mut self, tables: &Tables, entry: usize, empty: usize, at: usize) {
        (self.state, self.at) = (entry, at);
        self.matches.0.clear();
        self.empty_matches.0.clear();
        self.empty_matches.add(tables, empty);
    }

    /// Goes on as far as it must, and says whether the token is still undecided at the end of `input`.
    pub fn follow(&mut self, tables: &Tables, input: &[u8]) -> bool {
        let is_pending = |own: &Watch| !own.matches.0.is_empty() || !own.empty_matches.0.is_empty();
        while self.at < input.len() && (self.state != DEAD || is_pending(self)) {
            let (class, length): (usize, usize) = look::symbol(&tables.table.classes, input, self.at, true);
            steps::count(length);
            (self.state, self.at) = (tables.table.step(self.state, class), self.at + length);
            for pending in [&mut self.matches, &mut self.empty_matches] {
                if !pending.0.is_empty() {
                    pending.step(tables, class, &mut self.seen);
                }
            }
            self.matches.add(tables, self.state);
        }
        is_pending(self) || self.state != DEAD && reads_on(tables, self.state)
    }
}

impl Pending {
    /// Adds the conditions under which `state` matches, which are better than those so far.
    #[inline]
    fn add(&mut self, tables: &Tables, state: usize) {
        match tables.verdicts.get(state) {
            0 => {}
            verdict if verdict <= tables.last_rule => self.0.clear(),
            verdict => {
                let worse: usize = self.0.len();
                self.0.extend((0..).map_while(|number| tables.choice(verdict, number)).map(|(_, condition)| condition));
                self.0[worse..].reverse();
            }
        }
    }

    /// Moves each over a symbol of `class`. Of two that are alike, and after one that holds, the worse cannot matter.
    fn step(&mut self, tables: &Tables, class: usize, seen: &mut Vec<u32>) {
        steps::count(self.0.len());
        seen.resize(tables.table.states.div_ceil(32), 0);
        let (mut seen, mut first): (States<&mut [u32]>, usize) = (States(seen), self.0.len());
        for place in (0..self.0.len()).rev() {
            let next: usize = tables.table.step(self.0[place], class);
            if next == tables.always {
                break;
            }
            if next != DEAD && !seen.contains(next) {
                seen.insert(next);
                first -= 1;
                self.0[first] = next;
            }
        }
        self.0.drain(..first);
        self.0.iter().for_each(|condition| seen.0[condition / 32] = 0);
    }
}
