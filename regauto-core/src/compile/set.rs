//! Compiles a `set` item.

use super::scope::Scope;
use crate::error::Result;
use crate::model::Options;
use crate::regex::{RegexPlan, SetPlan};
use crate::syntax::items::{Item, ItemKind};

pub(super) fn compile(scope: &mut Scope, item: &Item) -> Option<SetPlan> {
    let options: &Options = &Options { in_set: true, ..item.attributes.options };
    let read = if let ItemKind::Patterns(patterns) = &item.kind { scope.rules(item, patterns) } else { None };
    let compiled: Option<SetPlan> = read.and_then(|(rules, parsed)| {
        let each = rules
            .iter()
            .zip(&parsed)
            .map(|(rule, pattern)| RegexPlan::new(&rule.pattern, pattern, options).map_err(|error| rule.blame(error)));
        scope.check(
            item,
            each.collect::<Result<Vec<RegexPlan>>>().and_then(|plans| SetPlan::new(plans, &parsed, options)),
        )
    });
    compiled.or_else(|| SetPlan::new(Vec::new(), &[], options).ok())
}
