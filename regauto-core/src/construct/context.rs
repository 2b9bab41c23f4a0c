//! The automaton that decides a context of a rewrite or lexer rule. Both kinds read forwards.

use super::compiler::Compiler;
use crate::automaton::Dfa;
use crate::error::Result;
use crate::model::expr::{Context, Direction, Expr};

impl Compiler {
    /// The minimal automaton for `context`, assertions kept. Negation is left to the caller.
    ///
    /// For `after E` it is that of `any* E`: run from the start of the input, it accepts at just the
    /// positions where the context holds. For `before E` it is that of `E`: entered where the match
    /// ends, it accepts at some point if the context holds.
    pub fn context_dfa(&mut self, context: &Context<Expr>) -> Result<Dfa> {
        let language: Expr = context.language.clone();
        match context.direction {
            Direction::Behind => self.minimal_dfa(&Expr::concat([Expr::symbols(self.alphabet.all()).star(), language])),
            Direction::Ahead => self.minimal_dfa(&language),
        }
    }
}
