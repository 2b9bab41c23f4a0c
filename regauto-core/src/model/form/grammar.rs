//! Grammars as lists of rules, and systems of equations. In both, name zero starts.

use super::letter::{Letter, Meanings};
use crate::alphabet::Symbol;
use crate::error::Result;
use crate::model::expr::{Expr, Kind, RuleId};
use crate::model::grammar::{ExtendedGrammar, NotRegular};
use crate::util::Gather;

/// A context-free grammar or translation grammar. Nonterminal zero is the start.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Grammar {
    /// Never empty. A name with no rule derives nothing.
    pub(crate) names: Vec<String>,
    pub(crate) rules: Vec<Rule>,
    /// The declared terminals of several letters, each of which counts as one.
    pub(crate) words: Vec<Vec<Symbol>>,
}

/// One alternative of a nonterminal.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Rule {
    /// The number of the nonterminal.
    pub left: usize,
    /// What it may become: ε if this is empty.
    pub right: Vec<Item>,
}

/// One element of a right side.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Item {
    /// A terminal, with its output if it has one.
    Terminal(Letter),
    /// The nonterminal with this number.
    Nonterminal(usize),
}

impl Grammar {
    pub(crate) fn new(names: Vec<String>, rules: Vec<Rule>) -> Grammar {
        Grammar { names, rules, words: Vec::new() }
    }

    /// The name of each nonterminal.
    pub fn names(&self) -> &[String] {
        &self.names
    }

    /// Every rule.
    pub fn rules(&self) -> &[Rule] {
        &self.rules
    }

    /// Whether some terminal has an output.
    pub fn is_translation(&self) -> bool {
        let mut items = self.rules.iter().flat_map(|rule| &rule.right);
        items.any(|item| matches!(item, Item::Terminal(letter) if letter.has_output()))
    }

    /// The same rules with `name` as the start, or `None` if no nonterminal has that name.
    pub fn starting_at(&self, name: &str) -> Option<Grammar> {
        Some(self.clone().with_start(self.names.iter().position(|known| known == name)?))
    }

    pub(crate) fn with_start(mut self, start: usize) -> Grammar {
        self.names[..=start].rotate_right(1);
        for rule in &mut self.rules {
            rule.renumber(&|number| moved_to_front(number, start));
        }
        self
    }

    /// The language or translation of the start.
    ///
    /// # Errors
    /// If a cycle of rules recurses on neither side alone, or the grammar is over a limit.
    pub fn meaning(&self) -> Result<Expr> {
        self.equations().meaning()
    }

    /// An equation for each nonterminal.
    pub(crate) fn equations(&self) -> Equations {
        let mut alternatives: Vec<Vec<Expr>> = vec![Vec::new(); self.names.len()];
        let unknowns: Vec<Expr> = (0..self.names.len()).gather_map(|number| Expr::new(Kind::Rule(RuleId::new(number))));
        let mut meanings: Meanings<'_> = Meanings::default();
        for rule in &self.rules {
            alternatives[rule.left].push(rule.meaning(&mut |item| match item {
                Item::Terminal(letter) => meanings.of(letter),
                Item::Nonterminal(number) => unknowns[*number].clone(),
            }));
        }
        Equations { names: self.names.clone(), sides: alternatives.into_iter().gather_map(Expr::union) }
    }
}

impl Rule {
    pub(crate) fn renumber(&mut self, new_number: &dyn Fn(usize) -> usize) {
        self.left = new_number(self.left);
        for item in &mut self.right {
            if let Item::Nonterminal(number) = item {
                *number = new_number(*number);
            }
        }
    }

    /// The right side as an expression, given the meaning of each item.
    fn meaning<'a>(&'a self, of_item: &mut dyn FnMut(&'a Item) -> Expr) -> Expr {
        let single = |item: &Item| match item {
            Item::Terminal(Letter { reads: Some(symbols), writes: None }) => symbols.as_single(),
            _ => None,
        };
        // A list of words compiles far quicker as words than as rows of symbols.
        match self.right.iter().gather_map::<_, Option<Vec<Symbol>>>(single) {
            Some(word) if word.len() > 1 => Expr::word(word),
            _ => Expr::concat(self.right.iter().map(of_item)),
        }
    }
}

/// Equations between unknown languages. The system stands for the least value of its first unknown.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Equations {
    /// Never empty.
    pub(crate) names: Vec<String>,
    /// The right side for each name, with [`Kind::Rule`] for an unknown.
    pub(crate) sides: Vec<Expr>,
}

impl Equations {
    /// The name of each unknown.
    pub fn names(&self) -> &[String] {
        &self.names
    }

    /// The same system with `name` first, or `None` if no unknown has that name.
    pub fn starting_at(&self, name: &str) -> Option<Equations> {
        fn renumbered(side: &Expr, start: usize) -> Result<Expr> {
            match side.kind() {
                Kind::Rule(rule) => Ok(Expr::new(Kind::Rule(RuleId::new(moved_to_front(rule.index(), start))))),
                _ => side.map_children(&mut |part| renumbered(part, start)),
            }
        }
        let start: usize = self.names.iter().position(|known| known == name)?;
        let mut names: Vec<String> = self.names.clone();
        let mut sides: Vec<Expr> = self.sides.iter().map(|side| renumbered(side, start).ok()).gather::<Option<_>>()?;
        names[..=start].rotate_right(1);
        sides[..=start].rotate_right(1);
        Some(Equations { names, sides })
    }

    /// The least value of the first unknown.
    ///
    /// # Errors
    /// If a cycle of unknowns recurses on neither side alone, or the system is over a limit.
    pub fn meaning(&self) -> Result<Expr> {
        self.solved().map_err(|fault| fault.error)
    }

    /// Whether a later `unknown` is named as a result is, and is built from others and used by none.
    pub(crate) fn is_result(&self, unknown: usize) -> bool {
        fn mentions(side: &Expr, unknown: usize) -> bool {
            matches!(side.kind(), Kind::Rule(rule) if rule.index() == unknown)
                || side.has_rules() && side.kind().children().into_iter().any(|part| mentions(part, unknown))
        }
        unknown > 0
            && matches!(&*self.names[unknown], "L" | "F" | "R" | "r")
            && self.sides[unknown].has_rules()
            && !self.sides.iter().any(|side| mentions(side, unknown))
    }

    pub(crate) fn solved(&self) -> Result<Expr, NotRegular> {
        ExtendedGrammar { names: self.names.clone(), bodies: self.sides.clone() }.solve(RuleId::new(0))
    }
}

/// The place of `number` once `start` has moved ahead of all the others.
fn moved_to_front(number: usize, start: usize) -> usize {
    if number == start { 0 } else { number + usize::from(number < start) }
}
