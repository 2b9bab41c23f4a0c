//! Compiles a `translator` item.

use super::scope::Scope;
use crate::error::Result;
use crate::model::Options;
use crate::model::expr::{Expr, Kind};
use crate::syntax::items::Item;
use crate::transducer::TranslatorPlan;

/// The tables for `expr`.
pub fn plan(expr: &Expr, options: &Options) -> Result<TranslatorPlan> {
    TranslatorPlan::new(expr, options)
}

pub(super) fn compile(scope: &mut Scope, number: usize, item: &Item) -> Option<TranslatorPlan> {
    let options: &Options = &item.attributes.options;
    let expr: Option<Expr> = scope.definition(number, options.alphabet);
    // The stand-in copies every input, so that `apply` and `translate!` raise no further errors.
    let stand_in = || plan(&Expr::new(Kind::Rewrite(Vec::new())), &Options { max_states: None, ..*options }).ok();
    let plan: TranslatorPlan = expr.and_then(|expr| scope.check(item, plan(&expr, options))).or_else(stand_in)?;
    for warning in &plan.warnings {
        scope.warn(item, warning.clone());
    }
    Some(plan)
}
