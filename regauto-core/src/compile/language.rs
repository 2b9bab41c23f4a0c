//! Compiles a `language` item.

use crate::automaton::Dfa;
use crate::compile::scope::Scope;
use crate::construct::Compiler;
use crate::error::Result;
use crate::language::LanguagePlan;
use crate::model::Options;
use crate::model::expr::Expr;
use crate::search::{self, SearchPlan};
use crate::syntax::items::Item;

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
    pub fn new(expr: &Expr, options: &Options) -> Result<LanguageItem> {
        let mut compiler: Compiler = Compiler::with_options(options, expr.size());
        let dfa: Dfa = compiler.minimal_dfa(expr)?;
        compiler.budget.check_minimal(dfa.state_count())?;
        let plan: LanguagePlan = LanguagePlan::new(&dfa, options.is_compact())?;
        Ok(LanguageItem { search: search::plan_language(&dfa, expr, &plan.prefixes, options.is_compact()), plan })
    }
}

pub(super) fn compile(scope: &mut Scope, number: usize, item: &Item) -> Option<LanguageItem> {
    let expr: Option<Expr> = scope.definition(number, item.attributes.options.alphabet);
    let compiled: Option<LanguageItem> =
        expr.and_then(|expr| scope.check(item, LanguageItem::new(&expr, &item.attributes.options)));
    compiled.or_else(|| LanguageItem::new(&Expr::nothing(), &item.attributes.options).ok())
}
