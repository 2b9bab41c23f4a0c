//! The automata of a `rewrite`: all targets side by side, and the contexts on either hand.

use std::sync::Arc;

use super::promises::Promises;
use crate::alphabet::{Alphabet, ClassId, Guard, Partition, Side, SideGroups, Symbol};
use crate::automaton::product::{self, Accepting};
use crate::automaton::{Dfa, Machine, StateId, Transitions};
use crate::construct::Compiler;
use crate::error::Result;
use crate::limits::Budget;
use crate::model::expr::{Context, Direction, Expr, Piece, RewriteRule};
use crate::util::{FastMap, Interner};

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
    /// The automaton of the texts that may follow. The next one is its complement.
    pub ahead: Option<usize>,
    /// Each `after` context, and whether it must hold.
    behind: Vec<(usize, bool)>,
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
    /// Classes that no target, context or assertion tells apart, and the side of each.
    pub partition: Arc<Partition>,
    pub side_of_class: Vec<Side>,
    pub groups: SideGroups,
    pub targets: Machine<Accepting>,
    /// Accepts where the `after` contexts end.
    pub behind: Machine<Accepting>,
    pub promises: Promises,
    pub allowed: Vec<Allowed>,
    allowed_numbers: FastMap<Vec<usize>, u32>,
    incoming: Transitions,
}

impl Rules {
    pub fn new(written: &[RewriteRule<Expr>], compiler: &mut Compiler) -> Result<Rules> {
        let alphabet: Alphabet = compiler.alphabet;
        let anything: Expr = Expr::symbols(alphabet.all()).star();
        let (mut behind, mut ahead): (Interner<Expr>, Interner<Expr>) = Default::default();
        let mut styles: Interner<Style> = Interner::default();
        let mut rules: Vec<Rule> = Vec::new();
        for RewriteRule { contexts, output, .. } in written {
            let on = |direction: Direction| contexts.iter().filter(move |context| context.direction == direction);
            let rest = |context: &Context<Expr>| {
                let starting: Expr = Expr::concat([context.language.clone(), anything.clone()]);
                if context.negated { starting.complement() } else { starting }
            };
            let rests: Vec<Expr> = on(Direction::Ahead).map(rest).collect();
            let (head, tail) = match output.piece {
                Some(_) => (output.before.clone(), output.after.clone()),
                None => (Vec::new(), output.before.clone()),
            };
            rules.push(Rule {
                style: styles.intern(&(head, output.piece.clone())) as usize,
                tail,
                ahead: (!rests.is_empty()).then(|| 2 * ahead.intern(&Expr::intersection(rests)) as usize),
                behind: on(Direction::Behind)
                    .map(|context| (behind.intern(&context.language) as usize, !context.negated))
                    .collect(),
            });
        }

        let mut automata = |languages: Vec<Expr>| {
            languages.iter().map(|language| compiler.minimal_dfa(language)).collect::<Result<Vec<Dfa>>>()
        };
        let targets: Vec<Dfa> = automata(written.iter().map(|rule| rule.target.clone()).collect())?;
        let behind: Vec<Dfa> =
            automata(behind.values().iter().map(|end| Expr::concat([anything.clone(), end.clone()])).collect())?;
        let ahead: Vec<Dfa> =
            automata(ahead.values().iter().flat_map(|rest| [rest.clone(), rest.clone().complement()]).collect())?;
        let asserting = targets.iter().chain(&behind).chain(&ahead).filter(|dfa| dfa.has_assertions());
        let groups: SideGroups = SideGroups::new(&asserting.flat_map(Dfa::guards).collect::<Vec<Guard>>());

        let budget: &mut Budget = &mut compiler.budget;
        let targets: Machine<Accepting> = product::zip(alphabet, &Vec::from_iter(&targets), 0, budget)?;
        let behind: Machine<Accepting> = product::zip(alphabet, &Vec::from_iter(&behind), 0, budget)?;
        let by_side: Partition = Partition::new(alphabet, &groups.sets(alphabet));
        let mut parts: Vec<&Partition> = vec![&by_side, &targets.partition, &behind.partition];
        parts.extend(ahead.iter().map(|dfa| &*dfa.machine().partition));
        let partition: Arc<Partition> = Arc::new(Partition::common(alphabet, &parts));
        let representatives: Vec<Symbol> = partition.representatives();
        let targets: Machine<Accepting> = targets.refined(partition.clone());
        Ok(Rules {
            rules,
            styles: styles.values().to_vec(),
            side_of_class: groups.sides_of(&representatives, alphabet),
            groups,
            incoming: targets.transitions.incoming(),
            targets,
            behind: behind.refined(partition.clone()),
            promises: Promises::new(&ahead, &representatives, budget)?,
            partition,
            allowed: Vec::new(),
            allowed_numbers: FastMap::default(),
        })
    }

    /// The number of the rules that are allowed in the state `behind`, before `next`.
    pub fn allowed_at(&mut self, behind: StateId, next: Side, budget: &mut Budget) -> Result<u32> {
        let holding = self.behind.verdicts[behind.index()].iter().filter(|(_, sides)| sides.contains(next));
        let holding: Vec<usize> = holding.map(|&(context, _)| context).collect();
        if let Some(&known) = self.allowed_numbers.get(&holding) {
            return Ok(known);
        }
        let allows = |rule: &Rule| rule.behind.iter().all(|(context, wanted)| holding.contains(context) == *wanted);
        let rules: Vec<bool> = self.rules.iter().map(allows).collect();
        let mut styles: Vec<Vec<usize>> = vec![Vec::new(); self.targets.verdicts.len()];
        budget.spend(10 * (rules.len() + styles.len()))?;
        let mut pending: Vec<(StateId, usize)> = Vec::new();
        for state in self.targets.transitions.states() {
            let matched = self.targets.verdicts[state.index()].iter().filter(|(rule, _)| rules[*rule]);
            pending.extend(matched.map(|&(rule, _)| (state, self.rules[rule].style)));
        }
        while let Some((state, style)) = pending.pop() {
            budget.spend(10 + styles[state.index()].len())?;
            if !styles[state.index()].contains(&style) {
                styles[state.index()].push(style);
                pending.extend(self.incoming.row(state).iter().map(|edge| (edge.to, style)));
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
