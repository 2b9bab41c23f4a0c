//! Compiles a `language` item.

use super::scope::Scope;
use crate::automaton::Dfa;
use crate::construct::Compiler;
use crate::error::Result;
use crate::language::LanguagePlan;
use crate::look_around::Conditional;
use crate::model::Options;
use crate::model::expr::Expr;
use crate::syntax::items::Item;

/// The tables for `expr`.
pub fn plan(expr: &Expr, options: &Options) -> Result<LanguagePlan> {
    let mut compiler: Compiler = Compiler::with_options(options, expr.size());
    if expr.looks_around() {
        let automaton: Conditional = compiler.conditional(expr)?;
        compiler.budget.check_minimal(automaton.strings.verdicts.len() - 1)?;
        return LanguagePlan::of_conditional(&automaton, expr, options);
    }
    let dfa: Dfa = compiler.minimal_dfa(expr)?;
    compiler.budget.check_minimal(dfa.state_count())?;
    LanguagePlan::new(&dfa, expr, options)
}

pub(super) fn compile(scope: &mut Scope, number: usize, item: &Item) -> Option<LanguagePlan> {
    let options: &Options = &item.attributes.options;
    let expr: Option<Expr> = scope.definition(number, options.alphabet);
    expr.and_then(|expr| scope.check(item, plan(&expr, options))).or_else(|| plan(&Expr::nothing(), options).ok())
}
