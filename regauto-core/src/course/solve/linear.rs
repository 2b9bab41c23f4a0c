//! A linear system: each unknown is a sum of unknowns with coefficients, and a constant.
//!
//! Row `n` of the matrix is the right side of unknown `n`. The column after the last unknown holds
//! the constants.

use super::matrix::Matrix;
use crate::alphabet::Alphabet;
use crate::course::algebra::Term;
use crate::course::print::shown;
use crate::course::{Side, Worksheet};
use crate::error::{Error, Result};
use crate::model::expr::{Expr, Kind, RuleId};
use crate::model::form::Equations;

pub(super) struct System<'a> {
    pub matrix: Matrix,
    pub names: &'a [String],
    /// Where an unknown stands in each summand.
    pub side: Side,
    alphabet: Alphabet,
}

/// Whether every unknown of `expr` stands at its very end on `side`.
fn is_linear_on(expr: &Expr, side: Side) -> bool {
    match expr.kind() {
        _ if !expr.has_rules() => true,
        Kind::Rule(_) => true,
        Kind::Union(parts) => parts.iter().all(|part| is_linear_on(part, side)),
        Kind::Concat(parts) => {
            let (outer, others) = side.split(parts);
            is_linear_on(outer, side) && !others.iter().any(Expr::has_rules)
        }
        _ => false,
    }
}

fn side_of(equations: &Equations) -> Option<Side> {
    [Side::Right, Side::Left].into_iter().find(|&side| equations.sides.iter().all(|expr| is_linear_on(expr, side)))
}

pub(in crate::course) fn is_linear(equations: &Equations) -> bool {
    side_of(equations).is_some()
}

impl<'a> System<'a> {
    pub fn new(equations: &'a Equations, sheet: &Worksheet) -> Result<System<'a>> {
        let Some(side) = side_of(equations) else {
            let not_on = |side: Side| equations.sides.iter().position(|expr| !is_linear_on(expr, side)).unwrap_or(0);
            let name: &str = &equations.names[not_on(Side::Right).max(not_on(Side::Left))];
            return Err(Error::invalid(format!(
                "this method needs a linear system, and the right side of `{name}` does not fit"
            ))
            .help("each summand may hold one unknown, and either all stand on the right or all on the left"));
        };
        let size: u64 = equations.sides.iter().map(Expr::size).sum();
        let matrix: Matrix = Matrix::new(equations.names.len() + 1, sheet.budget(size as usize));
        let mut system: System<'a> = System { matrix, names: &equations.names, side, alphabet: sheet.alphabet };
        for (row, expr) in equations.sides.iter().enumerate() {
            system.multiply_out(row, Term::EPSILON, expr)?;
        }
        Ok(system)
    }

    /// The column of the constants.
    pub fn constant(&self) -> usize {
        self.names.len()
    }

    fn multiply_out(&mut self, row: usize, coefficient: Term, expr: &Expr) -> Result<()> {
        match expr.kind() {
            Kind::Rule(unknown) => self.matrix.add(row, unknown.index(), coefficient),
            Kind::Union(parts) if expr.has_rules() => {
                parts.iter().try_for_each(|part| self.multiply_out(row, coefficient, part))
            }
            Kind::Concat(parts) if expr.has_rules() => {
                let (outer, others) = self.side.split(parts);
                let factor: Term = self.matrix.algebra.add(&Expr::concat(others.iter().cloned()))?;
                let coefficient: Term = self.times(coefficient, factor);
                self.multiply_out(row, coefficient, outer)
            }
            _ => {
                let constant: Term = self.matrix.algebra.add(expr)?;
                let constant: Term = self.times(coefficient, constant);
                self.matrix.add(row, self.constant(), constant)
            }
        }
    }

    /// `coefficient` times `inner`, which is nearer to the unknown.
    pub fn times(&mut self, coefficient: Term, inner: Term) -> Term {
        self.matrix.algebra.concat(&self.side.ordered(coefficient, inner))
    }

    /// Adds `coefficient` times each of `summands` to a row.
    pub fn add_multiple(&mut self, row: usize, coefficient: Term, summands: &[(usize, Term)]) -> Result<()> {
        for &(column, term) in summands {
            let product: Term = self.times(coefficient, term);
            self.matrix.add(row, column, product)?;
        }
        Ok(())
    }

    /// A row as `X = aX + b`, with `equals` and `plus` between its parts.
    pub fn written(&mut self, row: usize, equals: &str, plus: &str) -> String {
        let columns: Vec<usize> = self.matrix.rows[row].keys().copied().collect();
        let summands = columns.into_iter().map(|column| {
            let (term, unknown): (Term, Expr) =
                (self.matrix.peek(row, column), Expr::new(Kind::Rule(RuleId::new(column))));
            let summand: Expr = match self.matrix.algebra.expr(term) {
                constant if column == self.names.len() => constant,
                _ if term == Term::EPSILON => unknown,
                coefficient => Expr::concat(self.side.ordered(coefficient, unknown)),
            };
            shown(&summand, self.names, self.alphabet)
        });
        let sum: String = summands.collect::<Vec<String>>().join(plus);
        format!("{} {equals} {}", self.names[row], if sum.is_empty() { "∅" } else { &sum })
    }
}
