//! Whether a grammar is regular, linear on one side, or neither.

use std::fmt;

use crate::alphabet::{Alphabet, Symbol};
use crate::course::Side;
use crate::course::print::shown_rule;
use crate::error::{Error, Result};
use crate::model::form::{Grammar, Item, Rule};
use crate::util::FastSet;

/// The kind of a grammar. `Display` says it in a sentence that names the rule at fault.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Classification {
    side: Option<Side>,
    /// The number of the first rule that keeps the grammar out of the next narrower kind, and why.
    fault: Option<(usize, String)>,
}

impl Classification {
    /// The side on which the grammar is linear, if on any. One that is so on both counts as right-linear.
    pub fn side(&self) -> Option<Side> {
        self.side
    }

    /// Whether all rules are `A -> aB` (or all `A -> Ba`) and `A -> a`, but for `S -> ε` with S on no right side.
    pub fn is_regular(&self) -> bool {
        self.fault.is_none()
    }

    /// The place in [`Grammar::rules`] of the rule that keeps the grammar from being linear, or else regular.
    pub fn rule_at_fault(&self) -> Option<usize> {
        self.fault.as_ref().map(|(number, _)| *number)
    }
}

impl fmt::Display for Classification {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let side: &str = if self.side == Some(Side::Left) { "left" } else { "right" };
        match (&self.fault, self.side) {
            (None, _) => write!(f, "{side}-linear and regular"),
            (Some((_, why)), Some(_)) => write!(f, "{side}-linear, but not regular: {why}"),
            (Some((_, why)), None) => write!(f, "neither right- nor left-linear: {why}"),
        }
    }
}

fn is_linear(rule: &Rule, side: Side) -> bool {
    rule.right.is_empty() || side.split(&rule.right).1.iter().all(|item| matches!(item, Item::Terminal(_)))
}

/// Classifies `grammar` by the shape of its rules. The alphabet is for quoting them.
pub fn classify(grammar: &Grammar, alphabet: Alphabet) -> Classification {
    let rules: &[Rule] = &grammar.rules;
    let quote = |number: usize| format!("`{}`", shown_rule(grammar, &rules[number], alphabet));
    let not_on = |side: Side| rules.iter().position(|rule| !is_linear(rule, side));
    let side: Side = match (not_on(Side::Right), not_on(Side::Left)) {
        (None, _) => Side::Right,
        (_, None) => Side::Left,
        (Some(left), Some(right)) => {
            let fault: (usize, String) =
                match rules.iter().position(|rule| !is_linear(rule, Side::Right) && !is_linear(rule, Side::Left)) {
                    Some(number) => {
                        (number, format!("{} has a nonterminal in its middle, or more than one", quote(number)))
                    }
                    None => (
                        left.max(right),
                        format!("{} is right-linear, and {} is left-linear", quote(right), quote(left)),
                    ),
                };
            return Classification { side: None, fault: Some(fault) };
        }
    };
    let start_is_used: bool = rules.iter().any(|rule| rule.right.contains(&Item::Nonterminal(0)));
    let words: FastSet<&Vec<Symbol>> = grammar.words.iter().collect();
    let irregular = |rule: &Rule| {
        let letters =
            rule.right.iter().filter_map(|item| if let Item::Terminal(letter) = item { Some(letter) } else { None });
        let word = || letters.clone().map(|letter| letter.reads()?.as_single()).collect::<Option<Vec<Symbol>>>();
        let is_declared: bool = !words.members().is_empty() && word().is_some_and(|word| words.contains(&word));
        let terminals: usize = if is_declared { 1 } else { letters.count() };
        match (terminals, rule.right.len()) {
            (1, _) => None,
            (0, 0) if rule.left != 0 => Some("derives ε, which only the start may"),
            (0, 0) => start_is_used.then_some("derives ε, though the start is on a right side"),
            (0, _) => Some("has no terminal"),
            _ => Some("has more than one terminal"),
        }
    };
    let fault = rules
        .iter()
        .enumerate()
        .find_map(|(number, rule)| irregular(rule).map(|why| (number, format!("{} {why}", quote(number)))));
    Classification { side: Some(side), fault }
}

/// The side on which `grammar` is linear, for a method that needs one.
pub(in crate::course) fn linear_side(grammar: &Grammar, alphabet: Alphabet) -> Result<Side> {
    let kind: Classification = classify(grammar, alphabet);
    kind.side.ok_or_else(|| Error::invalid(format!("this method needs a linear grammar, and this one is {kind}")))
}
