//! Which way each cycle of rules recurses, and the cycle to show when it is neither way.
//!
//! A cycle may also pass through one repeat at its recursing end, as in `list = item ("," list)*`. Each level of
//! recursion leaves one more `(…)*` to be read, and two of those in a row read the same as one, so nothing is counted.

use crate::alphabet::Guard;
use crate::error::{Error, ErrorKind};
use crate::model::expr::{Expr, Kind, RuleId};
use crate::util::{Gather, path_text, shortest_path, strong_components};

/// A grammar whose right sides are any expressions, with [`Kind::Rule`] for a nonterminal.
#[derive(Clone, Debug, Default)]
pub struct ExtendedGrammar {
    /// The name of each rule, for messages.
    pub names: Vec<String>,
    /// The right side of each rule.
    pub bodies: Vec<Expr>,
}

/// A cycle of rules that no finite automaton can follow.
#[derive(Clone, Debug)]
pub struct NotRegular {
    /// The rule to point at.
    pub rule: RuleId,
    /// The message, which shows the cycle.
    pub error: Error,
}

/// The end of a right side at which a nonterminal may stand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum End {
    Left,
    Right,
}

/// A nonterminal in a right side, and whether nothing can stand to its left or right.
#[derive(Clone, Copy, Debug)]
struct Mention<'a> {
    rule: usize,
    leftmost: bool,
    rightmost: bool,
    /// The body of the `*` or `+` that it stands in. Further turns of that do not count as standing beside it.
    repeated: Option<&'a Expr>,
}

/// The reachable rules in an order that puts each after those it needs.
pub(super) struct Recursion<'a> {
    pub order: Vec<usize>,
    /// The end at which each rule's cycle recurses, or `None` if it is on no cycle.
    pub ends: Vec<Option<End>>,
    /// The end at which most nonterminals stand.
    pub usual_end: End,
    /// The number of each rule's strongly connected component.
    pub component_of: Vec<usize>,
    /// For each component, the body of the repeat that its cycles pass through.
    pub repeated: Vec<Option<&'a Expr>>,
}

impl ExtendedGrammar {
    /// Checks that each cycle that `start` reaches recurses only on the right or only on the left.
    pub(super) fn recursion(&self, start: RuleId) -> Result<Recursion<'_>, NotRegular> {
        let mut mentions: Vec<Vec<Mention<'_>>> = vec![Vec::new(); self.bodies.len()];
        for (body, found) in self.bodies.iter().zip(&mut mentions) {
            collect(body, Mention { rule: 0, leftmost: true, rightmost: true, repeated: None }, found);
            found.shrink_to_fit();
        }
        let successors: Vec<Vec<usize>> =
            mentions.iter().gather_map(|found| found.iter().gather_map(|mention| mention.rule));
        let components: Vec<Vec<usize>> = strong_components(&successors, [start.index()]);

        let mut ends: Vec<Option<End>> = vec![None; self.bodies.len()];
        let mut component_of: Vec<usize> = vec![usize::MAX; self.bodies.len()];
        let mut repeated: Vec<Option<&Expr>> = vec![None; components.len()];
        for (number, members) in components.iter().enumerate() {
            for &rule in members {
                component_of[rule] = number;
            }
            let all = members.iter().flat_map(|&rule| mentions[rule].iter().map(move |&mention| (rule, mention)));
            let inner: Vec<(usize, Mention<'_>)> = all.gather_if(|(_, mention)| component_of[mention.rule] == number);
            let not_right = inner.iter().find(|(_, mention)| !mention.rightmost);
            let not_left = inner.iter().find(|(_, mention)| !mention.leftmost);
            let end: End = match (not_right, not_left) {
                _ if inner.is_empty() => continue,
                (None, _) => End::Right,
                (_, None) => End::Left,
                (Some(not_right), Some(not_left)) => {
                    let middle = inner.iter().find(|(_, mention)| !mention.leftmost && !mention.rightmost);
                    return Err(self.not_regular(&successors, middle.unwrap_or(not_right), middle.unwrap_or(not_left)));
                }
            };
            repeated[number] = inner.iter().find_map(|(_, mention)| mention.repeated);
            let is_another = |mention: &Mention<'_>| mention.repeated.is_some() && mention.repeated != repeated[number];
            if let Some(&(rule, mention)) = inner.iter().find(|(_, mention)| is_another(mention)) {
                let cycle: String = self.cycle(&successors, rule, mention);
                return Err(NotRegular::at(rule, &format!("the cycle {cycle} recurses under a second repeat")));
            }
            for &rule in members {
                ends[rule] = Some(end);
            }
        }
        let lean: isize = mentions
            .iter()
            .flatten()
            .filter(|mention| mention.repeated.is_none())
            .map(|mention| isize::from(mention.rightmost) - isize::from(mention.leftmost))
            .sum();
        let usual_end: End = if lean < 0 { End::Left } else { End::Right };
        Ok(Recursion { order: components.concat(), ends, usual_end, component_of, repeated })
    }

    /// The shortest cycle through `mention` in `rule`, as a message shows it.
    fn cycle(&self, successors: &[Vec<usize>], rule: usize, mention: Mention<'_>) -> String {
        let path = [rule].into_iter().chain(shortest_path(successors, mention.rule, rule));
        path_text(&path.map(|rule| self.names[rule].as_str()).gather::<Vec<&str>>())
    }

    fn not_regular(
        &self,
        successors: &[Vec<usize>],
        &(rule, mention): &(usize, Mention<'_>),
        not_left: &(usize, Mention<'_>),
    ) -> NotRegular {
        let cycle: String = self.cycle(successors, rule, mention);
        let cause: String = if mention.leftmost {
            let other: String = self.cycle(successors, not_left.0, not_left.1);
            format!("the cycle {cycle} recurses on the left, and the cycle {other} on the right")
        } else {
            format!(
                "in the cycle {cycle}, `{}` stands in the middle of `{}`",
                self.names[mention.rule], self.names[rule]
            )
        };
        NotRegular::at(rule, &cause)
    }
}

impl NotRegular {
    fn at(rule: usize, cause: &str) -> NotRegular {
        let error: Error = Error::new(ErrorKind::NotRegular, format!("the grammar is not regular: {cause}"))
            .help("each cycle of rules must recurse only on the right or only on the left, under at most one `*` or `+`, and under no Boolean operator")
            .help("a finite automaton cannot count nesting: spell out a fixed depth, or use the modes of a lexer");
        NotRegular { rule: RuleId::new(rule), error }
    }
}

/// The parts of a concatenation, less each plain ε, which stands in nothing's way.
pub(super) fn solid(parts: &[Expr]) -> Vec<&Expr> {
    parts.iter().gather_if(|part| !matches!(part.kind(), Kind::Empty(Guard::ALWAYS)))
}

/// Adds the nonterminals of `expr`, which itself stands as `place` says.
fn collect<'a>(expr: &'a Expr, place: Mention<'a>, found: &mut Vec<Mention<'a>>) {
    match expr.kind() {
        _ if !expr.has_rules() => {}
        Kind::Rule(rule) => found.push(Mention { rule: rule.index(), ..place }),
        Kind::Union(parts) => parts.iter().for_each(|part| collect(part, place, found)),
        Kind::Repeat { body, max: Some(1), .. } => collect(body, place, found),
        Kind::Repeat { body, min: 0 | 1, max: None } if place.repeated.is_none() => {
            collect(body, Mention { repeated: Some(body), ..place }, found)
        }
        Kind::Concat(parts) => {
            let parts: Vec<&Expr> = solid(parts);
            for (at, part) in parts.iter().enumerate() {
                let (leftmost, rightmost) = (place.leftmost && at == 0, place.rightmost && at + 1 == parts.len());
                collect(part, Mention { leftmost, rightmost, ..place }, found);
            }
        }
        other => {
            let inside: Mention<'a> = Mention { leftmost: false, rightmost: false, ..place };
            other.children().into_iter().for_each(|part| collect(part, inside, found))
        }
    }
}
