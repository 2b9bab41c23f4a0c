//! Which way each cycle of rules recurses, and the cycle to show when it is neither way.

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
struct Mention {
    rule: usize,
    leftmost: bool,
    rightmost: bool,
}

/// The reachable rules in an order that puts each after those it needs.
pub(super) struct Recursion {
    pub order: Vec<usize>,
    /// The end at which each rule's cycle recurses, or `None` if it is on no cycle.
    pub ends: Vec<Option<End>>,
    /// The end at which most nonterminals stand.
    pub usual_end: End,
}

impl ExtendedGrammar {
    /// Checks that each cycle that `start` reaches recurses only on the right or only on the left.
    pub(super) fn recursion(&self, start: RuleId) -> Result<Recursion, NotRegular> {
        let mut mentions: Vec<Vec<Mention>> = vec![Vec::new(); self.bodies.len()];
        for (body, found) in self.bodies.iter().zip(&mut mentions) {
            collect(body, true, true, found);
        }
        let successors: Vec<Vec<usize>> =
            mentions.iter().gather_map(|found| found.iter().gather_map(|mention| mention.rule));
        let components: Vec<Vec<usize>> = strong_components(&successors, [start.index()]);

        let mut ends: Vec<Option<End>> = vec![None; self.bodies.len()];
        let mut component_of: Vec<usize> = vec![usize::MAX; self.bodies.len()];
        for (number, members) in components.iter().enumerate() {
            for &rule in members {
                component_of[rule] = number;
            }
            let all = members.iter().flat_map(|&rule| mentions[rule].iter().map(move |&mention| (rule, mention)));
            let inner: Vec<(usize, Mention)> = all.gather_if(|(_, mention)| component_of[mention.rule] == number);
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
            for &rule in members {
                ends[rule] = Some(end);
            }
        }
        let lean: isize = mentions
            .iter()
            .flatten()
            .map(|mention| isize::from(mention.rightmost) - isize::from(mention.leftmost))
            .sum();
        Ok(Recursion { order: components.concat(), ends, usual_end: if lean < 0 { End::Left } else { End::Right } })
    }

    fn not_regular(
        &self,
        successors: &[Vec<usize>],
        not_right: &(usize, Mention),
        not_left: &(usize, Mention),
    ) -> NotRegular {
        let cycle = |&(rule, mention): &(usize, Mention)| {
            let path = [rule].into_iter().chain(shortest_path(successors, mention.rule, rule));
            path_text(&path.map(|rule| self.names[rule].as_str()).gather::<Vec<&str>>())
        };
        let (rule, mention) = *not_right;
        let message: String = if mention.leftmost {
            format!(
                "the grammar is not regular: the cycle {} recurses on the left, and the cycle {} on the right",
                cycle(not_right),
                cycle(not_left)
            )
        } else {
            format!(
                "the grammar is not regular: in the cycle {}, `{}` stands in the middle of `{}`",
                cycle(not_right),
                self.names[mention.rule],
                self.names[rule]
            )
        };
        let error: Error = Error::new(ErrorKind::NotRegular, message)
            .help("each cycle of rules must recurse only on the right or only on the left, and not under a repeat or a Boolean operator")
            .help("a finite automaton cannot count nesting: spell out a fixed depth, or use the modes of a lexer");
        NotRegular { rule: RuleId::new(rule), error }
    }
}

/// The parts of a concatenation, less each plain ε, which stands in nothing's way.
pub(super) fn solid(parts: &[Expr]) -> Vec<&Expr> {
    parts.iter().gather_if(|part| !matches!(part.kind(), Kind::Empty(Guard::ALWAYS)))
}

fn collect(expr: &Expr, leftmost: bool, rightmost: bool, found: &mut Vec<Mention>) {
    match expr.kind() {
        _ if !expr.has_rules() => {}
        Kind::Rule(rule) => found.push(Mention { rule: rule.index(), leftmost, rightmost }),
        Kind::Union(parts) => parts.iter().for_each(|part| collect(part, leftmost, rightmost, found)),
        Kind::Repeat { body, max: Some(1), .. } => collect(body, leftmost, rightmost, found),
        Kind::Concat(parts) => {
            let parts: Vec<&Expr> = solid(parts);
            for (at, part) in parts.iter().enumerate() {
                collect(part, leftmost && at == 0, rightmost && at + 1 == parts.len(), found);
            }
        }
        other => other.children().into_iter().for_each(|part| collect(part, false, false, found)),
    }
}
