//! Compiles a `set` item.

use super::scope::Scope;
use crate::model::Options;
use crate::regex::SetPlan;
use crate::syntax::items::{Item, ItemKind};
use crate::util::Gather;

pub(super) fn compile(scope: &mut Scope, item: &Item) -> Option<SetPlan> {
    let options: &Options = &item.attributes.options;
    let read = if let ItemKind::Patterns(patterns) = &item.kind { scope.rules(item, patterns) } else { None };
    let compiled: Option<SetPlan> = read.and_then(|(rules, parsed)| {
        let texts: Vec<&str> = rules.iter().gather_map(|rule| rule.shown.as_deref().unwrap_or(&rule.pattern));
        scope.check(item, SetPlan::new(&texts, &parsed, options, &|number, error| rules[number].blame(error)))
    });
    compiled.or_else(|| SetPlan::new(&[], &[], options, &|_, error| error).ok())
}
