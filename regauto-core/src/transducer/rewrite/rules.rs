//! The automata of a `rewrite`: all targets side by side, and the contexts on either hand.

use super::promises::Promises;
use crate::alphabet::{Alphabet, ClassId, Classes, Side, Symbol};
use crate::automaton::product::{self, Accepting};
use crate::automaton::{Dfa, Machine, StateId, Transitions};
use crate::construct::Compiler;
use crate::contexts::{Case, LookAround, Past, cases};
use crate::error::Result;
use crate::limits::Budget;
use crate::model::expr::{Expr, Output, Piece, RewriteRule};
use crate::transducer::marks::Calls;
use crate::util::{FastMap, Gather, Interner, PushAll};

/// What is written while a match is read: something first, then a piece for each symbol.
///
/// Rules with fixed output all share the style that writes nothing, so a long table of words needs
/// no guess at which of them is being read.
pub(super) type Style = (Vec<Symbol>, Option<Piece>);

pub(super) struct Rule {
    /// The number of its style.
    pub style: usize,
    /// What is written once the match has been read.
    pub tail: Vec<Symbol>,
    pub inserts: bool,
    /// The automaton of the texts that may follow. The next one is its complement.
    pub ahead: Option<usize>,
    /// Each `after` context, and whether it is negated.
    behind: Vec<(u32, bool)>,
}

/// The rules that the text before some position allows.
pub(super) struct Allowed {
    pub rules: Vec<bool>,
    /// For each state of the targets, the styles of the allowed rules that can still match.
    pub styles: Vec<Vec<usize>>,
}

pub(super) struct Rules {
    pub rules: Vec<Rule>,
    pub styles: Vec<Style>,
    pub classes: Classes,
    pub targets: Machine<Accepting>,
    /// It has an entry for each side.
    pub behind: Machine<Past>,
    pub promises: Promises,
    pub allowed: Vec<Allowed>,
    allowed_numbers: FastMap<Vec<u32>, u32>,
    incoming: Transitions,
}

impl Rules {
    pub fn new(written: &[RewriteRule<Expr>], calls: &Calls, compiler: &mut Compiler) -> Result<Rules> {
        let alphabet: Alphabet = compiler.alphabet;
        let (mut behind, mut ahead): (Interner<Expr>, Interner<Expr>) = Default::default();
        let mut styles: Interner<Style> = Interner::default();
        let mut rules: Vec<Rule> = Vec::new();
        let mut targets: Vec<Expr> = Vec::new();
        for RewriteRule { target, contexts, output, inserts, .. } in written {
            let output: Output = calls.marked(output);
            for Case { target, behind: pasts, ahead: rests } in cases(target, contexts, compiler)? {
                let (head, tail) = output.head_and_tail();
                rules.push(Rule {
                    style: styles.intern(&(head, output.piece.clone())) as usize,
                    tail,
                    inserts: *inserts,
                    ahead: rests.map(|rests| 2 * ahead.intern(&rests) as usize),
                    behind: pasts.iter().gather_map(|(language, negated)| (behind.intern(language), *negated)),
                });
                targets.push(target);
            }
        }

        let mut automata = |languages: Vec<Expr>| {
            languages.iter().map(|language| compiler.minimal_dfa(language)).gather::<Result<Vec<Dfa>>>()
        };
        let automata: [Vec<Dfa>; 2] = [
            automata(targets)?,
            automata(ahead.values().iter().gather_flat_map(|rest| [rest.clone(), rest.clone().complement()]))?,
        ];
        let [targets, ahead]: [Vec<&Dfa>; 2] = automata.each_ref().map(Vec::from_iter);
        let product: Machine<Accepting> = product::zip(alphabet, &targets, 0, &mut compiler.budget)?;
        let LookAround { classes, behind, ahead } =
            LookAround::new(behind.values(), [&targets, &ahead], &Side::ALL, compiler)?;
        let targets: Machine<Accepting> = product.refined(classes.partition.clone());
        Ok(Rules {
            rules,
            styles: styles.values().to_vec(),
            classes,
            incoming: targets.transitions.incoming(),
            targets,
            behind,
            promises: Promises::new(ahead),
            allowed: Vec::new(),
            allowed_numbers: FastMap::default(),
        })
    }

    /// The number of the rules that are allowed in the state `behind`, before `next`.
    pub fn allowed_at(&mut self, behind: StateId, next: Side, budget: &mut Budget) -> Result<u32> {
        let holding: Vec<u32> = self.behind.verdicts[behind.index()].holding(next);
        if let Some(&known) = self.allowed_numbers.get(&holding) {
            return Ok(known);
        }
        let allows = |rule: &Rule| rule.behind.iter().all(|(context, negated)| holding.contains(context) != *negated);
        let rules: Vec<bool> = self.rules.iter().gather_map(allows);
        let mut styles: Vec<Vec<usize>> = vec![Vec::new(); self.targets.verdicts.len()];
        budget.spend(10 * (rules.len() + styles.len()))?;
        let mut pending: Vec<(StateId, usize)> = Vec::new();
        for state in self.targets.transitions.states() {
            let matched = self.targets.verdicts[state.index()].iter().filter(|(rule, _)| rules[*rule]);
            pending.push_all(matched.map(|&(rule, _)| (state, self.rules[rule].style)));
        }
        while let Some((state, style)) = pending.pop() {
            budget.spend(10 + styles[state.index()].len())?;
            if !styles[state.index()].contains(&style) {
                styles[state.index()].push(style);
                pending.push_all(self.incoming.row(state).iter().map(|edge| (edge.to, style)));
            }
        }
        let number: usize = self.allowed.iter().position(|known| known.rules == rules).unwrap_or_else(|| {
            self.allowed.push(Allowed { rules, styles });
            self.allowed.len() - 1
        });
        self.allowed_numbers.insert(holding, number as u32);
        Ok(number as u32)
    }

    /// `attempt` after a symbol of `class`, if an allowed rule can still match.
    pub fn advance(&self, attempt: Attempt, class: ClassId) -> Option<Attempt> {
        let attempt: Attempt = Attempt { state: self.targets.transitions.next(attempt.state, class), ..attempt };
        (attempt.state != StateId::DEAD && !self.styles_of(attempt).is_empty()).then_some(attempt)
    }

    /// The styles of the rules that `attempt` can still match.
    pub fn styles_of(&self, attempt: Attempt) -> &[usize] {
        &self.allowed[attempt.allowed as usize].styles[attempt.state.index()]
    }

    /// The rules whose target `attempt` has just read, before `next`, in the order written.
    pub fn matched(&self, attempt: Attempt, next: Side) -> impl Iterator<Item = &Rule> {
        let allowed: &[bool] = &self.allowed[attempt.allowed as usize].rules;
        let accepting = self.targets.verdicts[attempt.state.index()].iter();
        accepting
            .filter(move |(rule, sides)| allowed[*rule] && sides.contains(next))
            .map(|&(rule, _)| &self.rules[rule])
    }
}

/// The targets, run from one position.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Attempt {
    pub state: StateId,
    /// The number of the rules that were allowed there.
    pub allowed: u32,
}
