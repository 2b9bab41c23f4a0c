//! Compiles a `language` item.

use crate::automaton::Dfa;
use crate::convert::Compiler;
use crate::error::Result;
use crate::expr::Expr;
use crate::notation::items::{Attributes, Item};
use crate::notation::scope::Scope;
use crate::plan::language::LanguagePlan;
use crate::search::{self, SearchPlan};

/// The tables of a `language`.
#[derive(Debug)]
pub struct LanguageItem {
    /// For everything but searching.
    pub plan: LanguagePlan,
    /// For `find` and `find_iter`.
    pub search: SearchPlan,
}

impl LanguageItem {
    /// The tables for `expr`.
    pub fn new(expr: &Expr, attributes: &Attributes) -> Result<LanguageItem> {
        let mut compiler: Compiler = attributes.compiler(expr.size());
        let dfa: Dfa = compiler.minimal_dfa(expr)?;
        compiler.budget.check_minimal(dfa.state_count())?;
        let plan: LanguagePlan = LanguagePlan::new(&dfa, attributes.compact)?;
        Ok(LanguageItem { search: search::plan_language(&dfa, expr, &plan.prefixes, attributes.compact), plan })
    }
}

pub(super) fn compile(scope: &mut Scope, number: usize, item: &Item) -> Option<LanguageItem> {
    let expr: Option<Expr> = scope.definition(number, item.attributes.alphabet);
    let compiled: Option<LanguageItem> =
        expr.and_then(|expr| scope.check(item, LanguageItem::new(&expr, &item.attributes)));
    compiled.or_else(|| LanguageItem::new(&Expr::nothing(), &item.attributes).ok())
}
