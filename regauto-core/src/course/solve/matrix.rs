//! A sparse square table of expressions: the edges of a graph, or the coefficients of a system.

use std::collections::{BTreeMap, BTreeSet};

use crate::course::algebra::{Algebra, Term};
use crate::error::Result;
use crate::limits::Budget;

/// Alternatives that are joined only when they are needed, so that adding one stays cheap.
#[derive(Clone, Default)]
pub(super) struct Cell {
    terms: Vec<Term>,
    pub size: u64,
}

pub(super) struct Matrix {
    pub algebra: Algebra,
    pub rows: Vec<BTreeMap<usize, Cell>>,
    /// For each column, the rows that have a cell in it.
    pub users: Vec<BTreeSet<usize>>,
}

impl Matrix {
    pub fn new(size: usize, budget: Budget) -> Matrix {
        Matrix { algebra: Algebra::new(budget), rows: vec![BTreeMap::new(); size], users: vec![BTreeSet::new(); size] }
    }

    /// Adds `term` as another alternative of a cell.
    pub fn add(&mut self, row: usize, column: usize, term: Term) -> Result<()> {
        if self.algebra.checked(term, 60)? != Term::NOTHING {
            let cell: &mut Cell = self.rows[row].entry(column).or_default();
            cell.terms.push(term);
            cell.size += self.algebra.size(term);
            self.users[column].insert(row);
        }
        Ok(())
    }

    /// Empties a cell and returns what it held, which may be ∅.
    pub fn take(&mut self, row: usize, column: usize) -> Result<Term> {
        let terms: Vec<Term> = self.rows[row].remove(&column).map_or_else(Vec::new, |cell| cell.terms);
        self.users[column].remove(&row);
        let term: Term = self.algebra.union(&terms);
        self.algebra.checked(term, 40)
    }

    /// Empties a row and returns each column with what it held.
    pub fn take_row(&mut self, row: usize) -> Result<Vec<(usize, Term)>> {
        let columns: Vec<usize> = self.rows[row].keys().copied().collect();
        columns.into_iter().map(|column| Ok((column, self.take(row, column)?))).collect()
    }

    /// Empties a column and returns each row with what it held.
    pub fn take_column(&mut self, column: usize) -> Result<Vec<(usize, Term)>> {
        let rows: BTreeSet<usize> = std::mem::take(&mut self.users[column]);
        rows.into_iter().map(|row| Ok((row, self.take(row, column)?))).collect()
    }

    /// What a cell holds. The cell stays as it is, so that showing the working changes no result.
    pub fn peek(&mut self, row: usize, column: usize) -> Term {
        self.algebra.union(self.rows[row].get(&column).map_or(&[], |cell| &cell.terms))
    }
}
