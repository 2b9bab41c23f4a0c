//! Compiles a `translator` item.

use super::scope::{GroupedOutput, Scope};
use crate::error::{Place, Result};
use crate::model::Options;
use crate::model::expr::{Expr, Kind};
use crate::syntax::items::{Item, OutputPart};
use crate::transducer::TranslatorPlan;
use crate::typed::{RulePlan, Target};
use crate::util::Gather;

/// The tables of a `translator`, and what it calls.
#[derive(Debug)]
pub struct TranslatorItem {
    /// The tables.
    pub plan: TranslatorPlan,
    /// What each of the plan's calls is.
    pub calls: Vec<Call>,
}

/// An output that code works out from what a rule has read.
#[derive(Debug)]
pub enum Call {
    /// The closure or the function at this place.
    Closure(Place),
    /// A closure that also takes the named groups.
    WithGroups(Place, RulePlan),
    /// Strings and groups.
    Template(Vec<Written>, RulePlan),
    /// One that has been reported.
    Faulty,
}

/// One part of a [`Call::Template`].
#[derive(Debug)]
pub enum Written {
    /// A string.
    Fixed(Vec<u8>),
    /// All that was read.
    Text,
    /// The group with this number in the plan, or nothing if that took no part.
    Group(usize),
}

impl Call {
    /// How it finds its groups, if it needs any.
    pub fn groups(&self) -> Option<&RulePlan> {
        if let Call::WithGroups(_, plan) | Call::Template(_, plan) = self { Some(plan) } else { None }
    }
}

/// The tables for `expr`.
pub fn plan(expr: &Expr, options: &Options) -> Result<TranslatorPlan> {
    TranslatorPlan::new(expr, options)
}

pub(super) fn compile(scope: &mut Scope, number: usize, item: &Item) -> Option<TranslatorItem> {
    let options: &Options = &item.attributes.options;
    let expr: Option<Expr> = scope.definition(number, options.alphabet);
    // The stand-in copies every input, so that `apply` and `translate!` raise no further errors.
    let stand_in = || plan(&Expr::new(Kind::Rewrite(Vec::new())), &Options { max_states: None, ..*options }).ok();
    let plan: TranslatorPlan = expr.and_then(|expr| scope.check(item, plan(&expr, options))).or_else(stand_in)?;
    for warning in &plan.warnings {
        scope.warn(item, warning.clone());
    }
    let calls: Vec<Call> = plan.calls.iter().gather_map(|&place| match scope.grouped_output(place) {
        Some(output) => {
            let call: Result<Call> = with_groups(scope, item, &output).map_err(|error| error.at(output.target.place));
            scope.check(item, call).unwrap_or(Call::Faulty)
        }
        None => Call::Closure(place),
    });
    Some(TranslatorItem { plan, calls })
}

fn with_groups(scope: &mut Scope, item: &Item, GroupedOutput { target, parts }: &GroupedOutput) -> Result<Call> {
    let options: &Options = &item.attributes.options;
    if let [(OutputPart::RustWithGroups, place)] = parts[..] {
        return Ok(Call::WithGroups(place, RulePlan::of_closure(scope.target(item, target)?, options)?));
    }
    let wanted: Vec<(&str, Place)> = parts.iter().gather_flat_map(|(part, place)| match part {
        OutputPart::Group(word) if word != "0" => Some((word.as_str(), *place)),
        _ => None,
    });
    let target: Option<Target> = (!wanted.is_empty()).then(|| scope.target(item, target)).transpose()?;
    let plan: RulePlan =
        target.map_or(Ok(RulePlan::whole()), |target| RulePlan::of_output(target, &wanted, options))?;
    let mut sources = plan.variant.fields.iter().map(|source| source.group());
    let written: Vec<Written> = parts.iter().gather_flat_map(|(part, _)| match part {
        OutputPart::Fixed(bytes) => Some(Written::Fixed(bytes.clone())),
        OutputPart::Group(word) if word != "0" => sources.next().map(Written::Group),
        _ => Some(Written::Text),
    });
    Ok(Call::Template(written, plan))
}
