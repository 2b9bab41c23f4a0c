//! Grammars, equations and automata as people write them: with their names, in their order.
//!
//! An [`Expr`] says what a definition means and forgets how it was put. The conversions of the
//! textbook work on the rules and states themselves, so these types keep them.

mod automaton;
mod grammar;
mod letter;

pub use automaton::{Automaton, Transition};
pub use grammar::{Equations, Grammar, Item, Rule};
pub use letter::Letter;

use crate::error::{Error, Result};
use crate::model::expr::Expr;

/// A language or a translation, in one of the forms that a textbook gives it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Form {
    /// A regular expression.
    Expression(Expr),
    /// A grammar, or a translation grammar.
    Grammar(Grammar),
    /// A system of equations.
    Equations(Equations),
    /// A finite automaton, or a transducer.
    Automaton(Automaton),
}

impl Form {
    /// Whether the form has outputs, and so is a translation and not a language.
    pub fn translates(&self) -> bool {
        match self {
            Form::Expression(expr) => expr.is_translator(),
            Form::Grammar(grammar) => grammar.is_translation(),
            Form::Equations(equations) => equations.sides.iter().any(Expr::is_translator),
            Form::Automaton(automaton) => automaton.is_transducer(),
        }
    }

    /// What the form means. This is quick: an automaton stays a graph inside the expression.
    ///
    /// # Errors
    /// If a grammar or a system of equations is not regular, or is over a limit.
    pub fn meaning(&self) -> Result<Expr> {
        match self {
            Form::Expression(expr) => Ok(expr.clone()),
            Form::Grammar(grammar) => grammar.meaning(),
            Form::Equations(equations) => equations.meaning(),
            Form::Automaton(automaton) => Ok(automaton.meaning()),
        }
    }
}

/// What a reader made of a text.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reading {
    /// What the text defines.
    pub form: Form,
    /// Places that were read by the rules and that probably mean something else.
    pub warnings: Vec<Error>,
}

impl Reading {
    /// The most warnings that one text gets.
    pub(crate) const MAX_WARNINGS: usize = 20;

    /// The meaning, for a caller that cannot warn: the first warning is its error.
    pub(crate) fn strict_meaning(&self) -> Result<Expr> {
        self.warnings.first().cloned().map_or_else(|| self.form.meaning(), Err)
    }
}
