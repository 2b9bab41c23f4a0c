//! From an ABNF rule list to the language of one rule. Only what that rule reaches must be
//! defined and regular.

use std::ops::Range;

use super::core_rules::CORE_RULES;
use super::parser::{Body, Gap, Parser};
use super::prose::{cites_core, class_members};
use super::tokens::{self, RuleText};
use crate::alphabet::{Alphabet, SymbolSet};
use crate::error::{Error, Result};
use crate::limits::MAX_PROSE_RANGES;
use crate::model::expr::{Expr, Kind, RuleId, Sharing};
use crate::model::grammar::ExtendedGrammar;
use crate::syntax::suggest::nearest;
use crate::util::{FastMap, Gather, PushAll, strong_components};

/// The rules that `text` defines, in order.
pub fn rule_names(text: &str) -> Result<Vec<String>> {
    Ok(tokens::rules(text)?.into_iter().filter(|rule| !rule.extends).gather_map(|rule| rule.name.to_owned()))
}

/// The language of the rule `start`, whose name may be in any letter case.
pub fn expression(text: &str, start: &str, alphabet: Alphabet) -> Result<Expr> {
    let (mut own, core): (Vec<RuleText<'_>>, Vec<RuleText<'_>>) = (tokens::rules(text)?, tokens::rules(CORE_RULES)?);
    drop_superseded(&mut own, &core);
    let mut list: RuleList<'_> = RuleList::default();
    let mut gaps: Vec<(usize, Gap, Range<usize>)> = Vec::new();
    for rule in own.iter().filter(|rule| !rule.extends) {
        if let Some(earlier) = list.define(rule) {
            gaps.push((earlier, Gap::DefinedTwice, rule.range.clone()));
        }
    }
    let core: Vec<&RuleText<'_>> = core.iter().gather_if(|rule| list.define(rule).is_none());
    for rule in own.iter().filter(|rule| rule.extends) {
        if list.define(rule).is_none() {
            gaps.push((list.first.len() - 1, Gap::ExtendsNothing, rule.range.clone()));
        }
    }

    let mut bodies: Vec<Body> = vec![Body::default(); list.first.len()];
    for (rule, gap, range) in gaps {
        bodies[rule].gaps.push((gap, range));
    }
    let sharing: &mut Sharing = &mut Sharing::new(text.len());
    for (rule, text) in own.iter().map(|rule| (rule, text)).chain(core.into_iter().map(|rule| (rule, CORE_RULES))) {
        let body: &mut Body = &mut bodies[list.numbers[&rule.name.to_ascii_lowercase()]];
        Parser {
            text,
            alphabet,
            numbers: &list.numbers,
            body,
            sharing,
            tokens: &rule.tokens,
            latest: rule.range.clone(),
        }
        .rule(rule)?;
    }

    let &start = list.numbers.get(&start.to_ascii_lowercase()).ok_or_else(|| list.undefined(start))?;
    let mentions: Vec<Vec<usize>> = bodies.iter_mut().gather_map(|body| std::mem::take(&mut body.mentions));
    let reached: Vec<usize> = strong_components(&mentions, [start]).concat();
    if bodies.iter().any(|body| !body.classes.is_empty()) {
        resolve_classes(&mut bodies, &reached)?;
    }
    if let Some((gap, range)) = reached.iter().flat_map(|&rule| &bodies[rule].gaps).min_by_key(|(_, range)| range.start)
    {
        return Err(list.explain(gap, &text[range.clone()], alphabet).in_text(text, range.clone()));
    }
    let grammar = ExtendedGrammar {
        names: list.first.iter().gather_map(|rule| rule.name.to_owned()),
        bodies: bodies.into_iter().gather_map(|body| Expr::union(body.alternatives)),
    };
    // The tokens make room for the solution.
    let places: Vec<(&str, Range<usize>)> = own.iter().gather_map(|rule| (rule.name, rule.range.clone()));
    drop(list);
    drop(own);
    grammar.solve(RuleId::new(start)).map_err(|fault| {
        match places.into_iter().find(|(name, _)| name.eq_ignore_ascii_case(&grammar.names[fault.rule.index()])) {
            Some((_, range)) => fault.error.in_text(text, range),
            None => fault.error,
        }
    })
}

/// Drops each rule that is only prose, where a more exact rule or the core rule that it cites has its name.
fn drop_superseded(own: &mut Vec<RuleText<'_>>, core: &[RuleText<'_>]) {
    let exactness = |rule: &RuleText<'_>| rule.prose().map_or(2, |prose| u8::from(class_members(prose).is_some()));
    let mut best: FastMap<String, u8> = FastMap::default();
    for rule in own.iter().filter(|rule| rule.prose().is_some()) {
        best.insert(rule.name.to_ascii_lowercase(), 0);
    }
    for rule in own.iter().filter(|rule| !rule.extends) {
        let name: String = rule.name.to_ascii_lowercase();
        if best.get(&name).is_some_and(|&known| known < exactness(rule)) {
            best.insert(name, exactness(rule));
        }
    }
    own.retain(|rule| {
        let Some(prose) = rule.prose() else { return true };
        let is_core: bool = core.iter().any(|known| known.name.eq_ignore_ascii_case(rule.name));
        exactness(rule) == best[&rule.name.to_ascii_lowercase()] && !(is_core && cites_core(prose, rule.name))
    });
}

/// Works out the classes that prose describes, in the `order` that puts each rule after those that it needs.
/// Prose that takes strings from strings stays a gap, since it may mean "is not" as well as "does not contain".
fn resolve_classes(bodies: &mut [Body], order: &[usize]) -> Result<()> {
    fn symbols(expr: &Expr, of_rule: &FastMap<usize, SymbolSet>) -> Option<SymbolSet> {
        match expr.kind() {
            Kind::Nothing => Some(SymbolSet::empty()),
            Kind::Symbols(set) => Some(set.clone()),
            Kind::Rule(rule) => of_rule.get(&rule.index()).cloned(),
            Kind::Repeat { body, min: 1, max: Some(1) } => symbols(body, of_rule),
            Kind::Difference(all, left_out) => Some(symbols(all, of_rule)?.difference(&symbols(left_out, of_rule)?)),
            Kind::Union(parts) => {
                let sets: Vec<SymbolSet> = parts.iter().gather_map::<_, Option<_>>(|part| symbols(part, of_rule))?;
                Some(SymbolSet::from_ranges(sets.iter().flat_map(SymbolSet::ranges).copied()))
            }
            _ => None,
        }
        .filter(|set| set.ranges().len() <= MAX_PROSE_RANGES)
    }
    fn resolved(expr: &Expr, of_rule: &FastMap<usize, SymbolSet>) -> Result<Expr> {
        match expr.kind() {
            Kind::Difference(..) => Ok(symbols(expr, of_rule).map_or_else(Expr::nothing, Expr::symbols)),
            _ => expr.map_children(&mut |part| resolved(part, of_rule)),
        }
    }
    let mut of_rule: FastMap<usize, SymbolSet> = FastMap::default();
    for &rule in order {
        let body: &mut Body = &mut bodies[rule];
        if !body.classes.is_empty() {
            let unclear = body.classes.iter().filter(|(class, _)| symbols(class, &of_rule).is_none());
            body.gaps.push_all(unclear.map(|(_, range)| (Gap::NoClass, range.clone())));
            let whole: Expr = Expr::union(std::mem::take(&mut body.alternatives));
            body.alternatives.push(resolved(&whole, &of_rule)?);
        }
        if let Some(set) = symbols(&Expr::union(body.alternatives.iter().cloned()), &of_rule) {
            of_rule.insert(rule, set);
        }
    }
    Ok(())
}

#[derive(Default)]
struct RuleList<'a> {
    numbers: FastMap<String, usize>,
    /// Where each rule is first defined.
    first: Vec<&'a RuleText<'a>>,
}

impl<'a> RuleList<'a> {
    /// Numbers `rule`, or returns the number that its name already has.
    fn define(&mut self, rule: &'a RuleText<'a>) -> Option<usize> {
        let number: usize = *self.numbers.get_or_insert_with(rule.name.to_ascii_lowercase(), |_| self.first.len());
        if number < self.first.len() {
            return Some(number);
        }
        self.first.push(rule);
        None
    }

    fn undefined(&self, name: &str) -> Error {
        let error: Error = Error::invalid(format!("the grammar has no rule `{name}`"));
        match nearest(name, self.first.iter().map(|rule| rule.name)) {
            Some(near) => error.help(format!("did you mean `{near}`?")),
            None => error,
        }
    }

    fn explain(&self, gap: &Gap, written: &str, alphabet: Alphabet) -> Error {
        match gap {
            Gap::Undefined => self.undefined(written),
            Gap::Prose => Error::invalid("this is prose, which describes its strings to a reader only")
                .help("replace it with ABNF that says the same, or add the rule that it cites under the same name"),
            Gap::NoClass => Error::invalid("this prose is read only where all that it lists are single characters")
                .help("replace it with ABNF that says the same"),
            Gap::OutsideAlphabet if alphabet == Alphabet::Bytes => Error::invalid("this value does not fit in a byte")
                .help("drop `#[bytes]`, so that values are characters"),
            Gap::OutsideAlphabet => Error::invalid("this value is no Unicode character"),
            Gap::DefinedTwice => Error::invalid(format!("the rule `{written}` is defined twice"))
                .help("write `=/` to add alternatives; names differ only by their letters, not by case"),
            Gap::ExtendsNothing => {
                Error::invalid(format!("`=/` adds to `{written}`, which has no definition with `=`"))
                    .help("copy the definition in from the document that has it")
            }
        }
    }
}
