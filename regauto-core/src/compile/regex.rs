//! Compiles a `regex` item.

use super::scope::Scope;
use crate::error::{Error, Result};
use crate::model::Options;
use crate::regex::RegexPlan;
use crate::syntax::items::{Item, ItemKind};
use crate::syntax::pattern::{self, Mode, Reading};

/// The tables for `pattern`.
pub fn plan(pattern: &str, options: &Options) -> Result<RegexPlan> {
    let reading: Reading =
        Reading { is_whole: true, ..Reading::new(Mode::of_regex(options.alphabet), options.dialect) };
    RegexPlan::new(pattern, &pattern::parse(pattern, reading, &mut pattern::no_definition)?, options)
}

pub(super) fn compile(scope: &mut Scope, item: &Item) -> Option<RegexPlan> {
    let options: &Options = &item.attributes.options;
    let compiled: Option<RegexPlan> = match &item.kind {
        ItemKind::Pattern(written) => scope.regex_pattern(item, written).and_then(|(text, pattern)| {
            scope.check(item, RegexPlan::new(&text, &pattern, options).map_err(|error| written.blame(error)))
        }),
        _ => None,
    };
    let has_names: bool = compiled.as_ref().is_none_or(|plan| plan.groups.iter().any(|group| group.name.is_some()));
    match &item.attributes.groups {
        Some(name) if item.name.text.is_empty() => {
            let error: Error = Error::invalid("a regex without a name cannot declare a struct").at(name.place);
            scope.report(item, error.help("write it as an item: `regauto! { #[groups(…)] regex NAME = …; }`"));
        }
        Some(name) if !has_names => {
            let error: Error =
                Error::invalid(format!("`{}` would have no fields: this pattern names no group", name.text));
            scope.report(item, error.help("name one with `(?<name>…)`").at(name.place));
        }
        _ => {}
    }
    compiled.or_else(|| plan("", &Options { alphabet: options.alphabet, ..Options::default() }).ok())
}
