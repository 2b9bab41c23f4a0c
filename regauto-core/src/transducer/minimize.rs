//! Minimises a deterministic translator: outputs move as early as they can, and then states that
//! write the same are merged like those of any automaton (Mohri).

use std::sync::Arc;

use super::deterministic::{Deterministic, Lookahead, Step};
use super::words::{self, COPY, Words};
use crate::alphabet::{ClassId, Symbol};
use crate::automaton::{Edge, StateId, Transitions};
use crate::error::Result;
use crate::limits::Budget;
use crate::util::{Gather, shared_prefix};

/// The most symbols that move past one state, which keeps a long literal from costing its square.
const MOST_PUSHED: usize = 256;

impl Deterministic {
    /// The minimal form if the machine is subsequential, and else one with equal states merged.
    pub(super) fn minimized(mut self, budget: &mut Budget) -> Result<Deterministic> {
        budget.spend(self.rows.iter().map(|row| 40 + 30 * row.len()).sum())?;
        if self.lookahead.is_none() {
            let certain: Vec<Vec<u32>> = self.certain_outputs(budget)?;
            self.push(&certain);
        }
        self.merge();
        Ok(self)
    }

    /// For each state, what is written first on every way from it to an end.
    fn certain_outputs(&self, budget: &mut Budget) -> Result<Vec<Vec<u32>>> {
        let start = |word: &[u32]| word[..word.len().min(MOST_PUSHED)].to_vec();
        let mut certain: Vec<Option<Vec<u32>>> =
            self.closings.iter().gather_map(|closing| closing.map(|action| start(self.actions.get(action))));
        let mut incoming: Vec<Vec<(usize, u32)>> = vec![Vec::new(); self.rows.len()];
        for (state, row) in self.rows.iter().enumerate().filter(|(state, _)| certain[*state] != Some(Vec::new())) {
            for step in row {
                incoming[step.to as usize].push((state, step.action));
            }
        }
        let mut pending: Vec<usize> = (0..self.rows.len()).gather_if(|&state| certain[state].is_some());
        while let Some(state) = pending.pop() {
            let later: Vec<u32> = certain[state].clone().unwrap_or_default();
            for &(source, action) in &incoming[state] {
                let most: usize = certain[source].as_ref().map_or(MOST_PUSHED, Vec::len);
                if most == 0 {
                    continue;
                }
                let codes = self.actions.get(action).iter().chain(&later);
                let mut word: Vec<u32> = codes.take(most).map_while(|&code| words::earlier(code)).gather();
                budget.spend(20 + 4 * word.len())?;
                if let Some(known) = &certain[source] {
                    word.truncate(shared_prefix(known, &word));
                }
                if certain[source].as_ref() != Some(&word) {
                    certain[source] = Some(word);
                    pending.push(source);
                }
            }
        }
        Ok(certain.into_iter().gather_map(Option::unwrap_or_default))
    }

    /// Writes what is `certain` on entering each state. A last symbol that repeats the one read
    /// becomes a copy, so that classes can merge.
    fn push(&mut self, certain: &[Vec<u32>]) {
        let singles: Vec<Option<Symbol>> = self.partition.sets().iter().gather_map(|set| set.as_single());
        let mut actions: Words = self.actions.with_same_codes();
        let mut word: Vec<u32> = Vec::new();
        for (state, row) in self.rows.iter_mut().enumerate() {
            let early: usize = certain[state].len();
            for step in row {
                word.clear();
                word.extend_from_slice(self.actions.get(step.action));
                word.extend_from_slice(&certain[step.to as usize]);
                if let Some(last) = word.last_mut()
                    && Some(*last) == singles[step.column as usize]
                {
                    *last = COPY;
                }
                step.action = actions.intern(&word[early..]);
            }
            self.closings[state] =
                self.closings[state].map(|action| actions.intern(&self.actions.get(action)[early..]));
        }
        self.opening.extend(&certain[0]);
        self.actions = actions;
    }

    /// Merges equal states, and then equal columns.
    fn merge(&mut self) {
        // The minimiser's state zero is dead, so every state is one higher there.
        let (mut whole, mut merged): (Transitions, Transitions) = Default::default();
        for row in &self.rows {
            for step in row {
                whole.add_edge(ClassId(step.column), StateId(step.to + 1), Some(step.action));
            }
            whole.end_row();
        }
        let verdicts = self.closings.iter().map(|closing| closing.map_or(1, |action| action + 2));
        let block_of: Vec<u32> = whole.equivalent_states(self.column_count, [0].into_iter().chain(verdicts).gather());
        let (order, numbers) = whole.breadth_first(&[StateId(1)], &block_of);
        merged.copy(&whole, &order[1..], &numbers, None);
        let columns: Vec<u32> = merged.merge_columns(self.column_count);

        let step = |(edge, &action): (&Edge, &u32)| Step { column: edge.class.0, action, to: edge.to.0 - 1 };
        let row = |state: StateId| merged.row(state).iter().zip(merged.actions(state)).gather_map(step);
        self.rows = merged.states().skip(1).gather_map(row);
        self.closings = order[1..].iter().gather_map(|state| self.closings[state.index() - 1]);
        self.column_count = columns.iter().max().map_or(0, |&last| last as usize + 1);
        self.partition = if let Some(Lookahead(backward)) = &mut self.lookahead {
            for column in backward.transitions.actions_mut() {
                *column = columns[*column as usize];
            }
            *backward = backward.minimized();
            backward.partition.clone()
        } else {
            Arc::new(self.partition.merged(&columns))
        };
    }
}
