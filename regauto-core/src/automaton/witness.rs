//! Shortest strings that show a property: membership, or a difference between languages.

use super::dfa::Dfa;
use super::product;
use super::{Machine, StateId};
use crate::alphabet::{ClassId, Side, Symbol, SymbolSet};
use crate::error::Result;
use crate::limits::Budget;
use crate::util::Gather;

impl<V> Machine<V> {
    /// A shortest string from `start` to a state that `wanted` picks, and that state.
    pub fn shortest_path(
        &self,
        start: StateId,
        mut wanted: impl FnMut(StateId) -> bool,
    ) -> Option<(Vec<Symbol>, StateId)> {
        let mut reached_by: Vec<Option<(StateId, ClassId)>> = vec![None; self.verdicts.len()];
        let mut queue: Vec<StateId> = vec![start];
        let mut at: usize = 0;
        while !wanted(*queue.get(at)?) {
            for edge in self.transitions.row(queue[at]) {
                if edge.to != start && reached_by[edge.to.index()].is_none() {
                    reached_by[edge.to.index()] = Some((queue[at], edge.class));
                    queue.push(edge.to);
                }
            }
            at += 1;
        }
        let sets: Vec<SymbolSet> = self.partition.sets();
        let backwards = std::iter::successors(reached_by[queue[at].index()], |(from, _)| reached_by[from.index()]);
        let mut word: Vec<Symbol> = backwards.gather_flat_map(|(_, class)| sets[class.index()].example());
        word.reverse();
        Some((word, queue[at]))
    }
}

impl Dfa {
    /// A shortest string of the language, or `None` if it is empty.
    pub fn shortest_word(&self) -> Option<Vec<Symbol>> {
        self.machine().shortest_path(self.start(Side::Edge), |state| self.accepts_at_end(state)).map(|(word, _)| word)
    }

    /// A shortest string in exactly one of the two languages, or `None` if they are equal.
    ///
    /// # Errors
    /// If the alphabets differ, or the product of the automata is over the budget for states.
    pub fn distinguishing_word(&self, other: &Dfa) -> Result<Option<Vec<Symbol>>> {
        Ok(product::symmetric_difference(self, other, &mut self.product_budget(other))?.shortest_word())
    }

    /// A shortest string of this language that is not in `other`, or `None` if it is a subset.
    ///
    /// # Errors
    /// If the alphabets differ, or the product of the automata is over the budget for states.
    pub fn word_outside(&self, other: &Dfa) -> Result<Option<Vec<Symbol>>> {
        Ok(product::difference(self, other, &mut self.product_budget(other))?.shortest_word())
    }

    pub(crate) fn product_budget(&self, other: &Dfa) -> Budget {
        Budget::new((self.state_count() + other.state_count()) as u64, None)
    }
}
