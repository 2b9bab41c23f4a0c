//! A translator that never guesses: a subsequential transducer, or a bimachine.
//!
//! Both are a table of states and columns. Without look-ahead a column is the class of the symbol
//! read. With it, an automaton first runs backwards and picks the column of each symbol.

use std::sync::Arc;

use super::formula::Formula;
use super::marks;
use super::words::{self, Words};
use crate::alphabet::{Partition, Symbol};
use crate::automaton::{Edge, Machine, StateId};
use crate::util::Gather;

/// One symbol of output, worked out from a symbol that was read.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Term {
    /// How many symbols before the one read last that is.
    pub back: usize,
    /// What is made of it.
    pub formula: Formula,
}

/// An edge of a [`Deterministic`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Step {
    /// What it reads: a class, unless there is look-ahead.
    pub column: u32,
    /// What it writes, as a number for [`Deterministic::terms`].
    pub action: u32,
    /// Where it leads.
    pub to: u32,
}

/// The automaton that reads the input backwards. State one is at the end, and the action of an
/// edge is the column of its symbol.
#[derive(Clone, Debug)]
pub struct Lookahead(pub Machine<bool>);

impl Lookahead {
    /// How many states there are, the dead one included.
    pub fn state_count(&self) -> usize {
        self.0.verdicts.len()
    }

    /// The state before a symbol of `class`, given the one after it, and the symbol's column.
    pub fn step(&self, after: u32, class: u32) -> (u32, u32) {
        let row: &[Edge] = self.0.transitions.row(StateId(after));
        let found = row.binary_search_by_key(&class, |edge| edge.class.0);
        found.map_or((0, 0), |at| (row[at].to.0, self.0.transitions.actions(StateId(after))[at]))
    }
}

/// A deterministic translator. State zero is the start.
#[derive(Clone, Debug)]
pub struct Deterministic {
    /// The classes of symbols.
    pub partition: Arc<Partition>,
    /// Present in a bimachine.
    pub lookahead: Option<Lookahead>,
    /// How many columns there are.
    pub column_count: usize,
    /// What is written before anything is read.
    pub opening: Vec<Symbol>,
    /// The edges of each state, ascending by column.
    pub rows: Vec<Vec<Step>>,
    /// For each state in which the input may end, the action taken then.
    pub closings: Vec<Option<u32>>,
    pub(super) actions: Words,
}

impl Deterministic {
    /// What `action` writes.
    pub fn terms(&self, action: u32) -> Vec<Term> {
        self.actions
            .get(action)
            .iter()
            .gather_map(|&code| Term { back: words::back(code), formula: self.actions.formula(code) })
    }

    /// The edge from `state` in `column`.
    pub fn step(&self, state: u32, column: u32) -> Option<Step> {
        let row: &[Step] = &self.rows[state as usize];
        match row.get(column as usize) {
            Some(step) if step.column == column => Some(*step),
            _ => row.binary_search_by_key(&column, |step| step.column).ok().map(|at| row[at]),
        }
    }

    /// The output for `input`, or `None` if it is rejected.
    pub fn run(&self, input: &[Symbol]) -> Option<Vec<Symbol>> {
        let mut columns: Vec<u32> = input.iter().gather_map(|&symbol| self.partition.class_of(symbol).0);
        if let Some(lookahead) = &self.lookahead {
            let mut ahead: u32 = 1;
            for column in columns.iter_mut().rev() {
                (ahead, *column) = lookahead.step(ahead, *column);
            }
        }
        let (mut state, mut output): (u32, Vec<Symbol>) = (0, self.opening.clone());
        for (at, &column) in columns.iter().enumerate() {
            let step: Step = self.step(state, column)?;
            self.actions.write(step.action, &input[..=at], &mut output);
            state = step.to;
        }
        self.actions.write(self.closings[state as usize]?, input, &mut output);
        Some(marks::readable(self.partition.alphabet(), &output))
    }
}
