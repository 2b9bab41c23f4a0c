//! Compiles the groups of a lexer's rule, for its callback or for the fields of its token.

use regex_syntax::hir::HirKind;

use super::scope::Scope;
use crate::construct::Compiler;
use crate::error::{Error, Place, Result};
use crate::model::Options;
use crate::model::expr::Expr;
use crate::model::pattern::Group;
use crate::syntax::items::lexer::{LexerSyntax, Payload, RuleSyntax};
use crate::syntax::items::{Arity, Conversion, GroupsRead, Item, Syntax, VariantSyntax, primitive_pattern};
use crate::typed::{RulePlan, Target};
use crate::util::Gather;

/// How `rule`, which has a meaning, finds its groups. `None` if nothing takes them, or errors have been recorded.
pub(super) fn groups(scope: &mut Scope, item: &Item, lexer: &LexerSyntax, rule: &RuleSyntax) -> Option<RulePlan> {
    let (options, place): (&Options, Place) = (&item.attributes.options, rule.target.place);
    let payload: Option<&Payload> = rule.variant.and_then(|variant| lexer.variants[variant].payload.as_ref());
    let filled: Option<&Payload> = payload.filter(|payload| payload.takes_groups && rule.callback.is_none());
    warn_of_unused(scope, item, rule, filled.is_some());
    if let (Some(_), Some(callback)) = (&rule.groups_read, rule.callback) {
        let target: Result<Target> = scope.target(item, &rule.target).map_err(|error| error.at(place));
        return scope.check(
            item,
            target.and_then(|target| RulePlan::of_closure(target, options)).map_err(|error| error.at(callback)),
        );
    }
    let mut variant: VariantSyntax = filled?.fields.clone()?;
    if matches!(&variant.fields[..], [only] if only.arity != Arity::Many)
        && scope.groups_in(item, &rule.target).is_empty()
    {
        return Some(RulePlan::whole());
    }
    // The fields stand in the token's first rule, and an error is about this one.
    if lexer.rules.iter().filter(|other| other.variant == rule.variant).count() > 1 {
        variant.fields.iter_mut().for_each(|field| field.name.place = place);
    }
    let target: Result<Target, Vec<Error>> = scope.target(item, &rule.target).map_err(|error| vec![error.at(place)]);
    if let Some(warning) = target.as_ref().ok().and_then(|target| part_of_a_value(&variant, target, options)) {
        scope.warn(item, warning.at(place));
    }
    let plan: Result<RulePlan, Vec<Error>> =
        target.and_then(|target| RulePlan::of_fields(&variant, target, place, options));
    plan.map_err(|errors| errors.into_iter().for_each(|error| scope.report(item, error))).ok()
}

/// The warning for a token whose one field takes a group that may be there only to group, as in `Int(i32) = r"-?(0|[1-9]+)"`.
fn part_of_a_value(variant: &VariantSyntax, Target { pattern, .. }: &Target, options: &Options) -> Option<Error> {
    let ([field], [_, Group { name: None, .. }]) = (&variant.fields[..], &pattern.groups()[..]) else { return None };
    let is_whole: bool = matches!(pattern.hir.kind(), HirKind::Capture(_));
    (!is_whole && field.arity == Arity::One && field.conversion == Conversion::Owned).then_some(())?;
    let spelling: Expr = Expr::from_pattern(primitive_pattern(&field.last_word)?, options.alphabet).ok()?;
    let both: Expr = Expr::intersection([pattern.language(options.alphabet).ok()?, spelling]);
    Compiler::with_options(options, both.size()).whole_input(&both).ok()?.shortest_word()?;
    let own: &str = &field.last_word;
    let warning: Error =
        Error::invalid(format!("this token takes only its group, though its whole text can be parsed as `{own}` too"));
    Some(
        warning.help(
            "for the whole text, write the group as `(?:…)`; if the group is meant, give it a name: `(?<value>…)`",
        ),
    )
}

/// Warns of each named group in the text of `rule` that nothing reads. Where it `fills` fields, those are checked apart.
fn warn_of_unused(scope: &mut Scope, item: &Item, rule: &RuleSyntax, fills: bool) {
    let is_read = |name: &str| match &rule.groups_read {
        // A name that is no identifier has a field of another.
        Some(GroupsRead::Only(fields)) => {
            fields.iter().any(|field| field.trim_end_matches('_') == name.trim_end_matches('_'))
                || name.contains(['.', '[', ']'])
        }
        read => read.is_some() || fills,
    };
    let unread: Vec<(String, &Syntax)> =
        scope.named_groups(item, &rule.target).into_iter().gather_if(|(name, _)| !is_read(name));
    for (name, pattern) in unread {
        let advice: String = match (&rule.groups_read, rule.variant, rule.callback) {
            (Some(_), ..) => format!("to read it, write `groups.{name}` in the callback"),
            (None, Some(_), None) => {
                format!("to read it, give the token a field of that name: `{} {{ {name}: … }}`", rule.name.text)
            }
            _ => format!("to read it, give the callback a second parameter: `=> |lex, groups| … groups.{name} …`"),
        };
        let warning: Error = Error::invalid(format!("nothing uses the group `{name}`")).help(advice);
        scope.warn(item, warning.help("if it only groups, write `(?:…)`").at(pattern.place));
    }
    for (name, pattern) in rule.contexts.iter().gather_flat_map(|context| scope.named_groups(item, &context.language)) {
        let warning: Error = Error::invalid(format!("nothing uses the group `{name}`"));
        scope.warn(
            item,
            warning.help("a context is no part of the token: write `(?:…)`, or match its text too").at(pattern.place),
        );
    }
}
