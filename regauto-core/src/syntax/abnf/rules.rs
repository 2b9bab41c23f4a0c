//! From an ABNF rule list to the language of one rule. Only what that rule reaches must be
//! defined and regular.

use std::ops::Range;

use super::parser::{Body, Gap, Parser};
use super::tokens::{self, RuleText};
use crate::alphabet::Alphabet;
use crate::error::{Error, Result};
use crate::model::expr::{Expr, RuleId, Sharing};
use crate::model::grammar::ExtendedGrammar;
use crate::syntax::suggest::nearest;
use crate::util::{FastMap, FastSet, Gather, strong_components};

/// The rules that every grammar may use without defining them.
const CORE_RULES: &str = "
    ALPHA = %d65-90 / %d97-122
    BIT = %d48-49
    CHAR = %d1-127
    CR = %d13
    CRLF = %d13.10
    CTL = %d0-31 / %d127
    DIGIT = %d48-57
    DQUOTE = %d34
    HEXDIG = %d48-57 / %d65-70 / %d97-102
    HTAB = %d9
    LF = %d10
    LWSP = *([%d13.10] (%d9 / %d32))
    OCTET = %d0-255
    SP = %d32
    VCHAR = %d33-126
    WSP = %d9 / %d32
";

/// The rules that `text` defines, in order.
pub fn rule_names(text: &str) -> Result<Vec<String>> {
    Ok(tokens::rules(text)?.into_iter().filter(|rule| !rule.extends).gather_map(|rule| rule.name.to_owned()))
}

/// The language of the rule `start`, whose name may be in any letter case.
pub fn expression(text: &str, start: &str, alphabet: Alphabet) -> Result<Expr> {
    let (mut own, core): (Vec<RuleText<'_>>, Vec<RuleText<'_>>) = (tokens::rules(text)?, tokens::rules(CORE_RULES)?);
    // An import gives way to the definition, if that is at hand.
    let lower = |rule: &RuleText<'_>| rule.name.to_ascii_lowercase();
    let defined: FastSet<String> =
        own.iter().filter(|rule| !rule.extends && rule.import().is_none()).map(lower).collect();
    let is_core = |rule: &RuleText<'_>, prose: &str| {
        let cites_core: bool = ["5234", "4234", "2234", "core rule"].iter().any(|source| prose.contains(source));
        (cites_core || tokens::cited_name(prose).eq_ignore_ascii_case(rule.name))
            && core.iter().any(|known| known.name.eq_ignore_ascii_case(rule.name))
    };
    own.retain(|rule| rule.import().is_none_or(|prose| !defined.contains(&lower(rule)) && !is_core(rule, prose)));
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
    let mentions: Vec<Vec<usize>> = bodies.iter().gather_map(|body| body.mentions.clone());
    let reached: Vec<usize> = strong_components(&mentions, [start]).concat();
    if let Some((gap, range)) = reached.iter().flat_map(|&rule| &bodies[rule].gaps).min_by_key(|(_, range)| range.start)
    {
        return Err(list.explain(gap, &text[range.clone()], alphabet).in_text(text, range.clone()));
    }
    let grammar = ExtendedGrammar {
        names: list.first.iter().gather_map(|rule| rule.name.to_owned()),
        bodies: bodies.into_iter().gather_map(|body| Expr::union(body.alternatives)),
    };
    grammar.solve(RuleId::new(start)).map_err(|fault| {
        let name: &str = list.first[fault.rule.index()].name;
        match own.iter().find(|rule| rule.name.eq_ignore_ascii_case(name)) {
            Some(rule) => fault.error.in_text(text, rule.range.clone()),
            None => fault.error,
        }
    })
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
