//! The rules of a `rewrite` as a lexer, in which rules may hide each other and match nothing.

use std::sync::Arc;

use regauto_tables::lexer::owned::Lexer;
use regauto_tables::rules::{INSERTIONS, REPLACEMENTS};

use super::conflicts::{MOST_EXAMPLES, Ties};
use super::rule::{Part, Rule};
use crate::alphabet::{ClassId, Partition, Sides};
use crate::automaton::{Dfa, Edge, Machine};
use crate::construct::Compiler;
use crate::contexts::{Case, cases, lifted};
use crate::error::{Error, Result};
use crate::longest_match::{RuleNumber, Scanner, Tables, longest_walk, no_keywords, tables};
use crate::model::expr::{Context, Direction, Expr, Kind, RewriteRule};
use crate::tables::ByteSet;
use crate::tables::skips::Leads;
use crate::util::{Gather, PushAll};

/// The tables that find the longest match of some rules.
pub(crate) struct Matcher {
    pub lexer: Lexer,
    /// The bytes that a match may start with, or an insertion may stand before.
    pub starts: ByteSet,
    /// For each state a bit, which is set if it has no edge.
    pub leaves: Vec<u8>,
    pub states: usize,
    /// The most symbols that are read before a match is decided, if that has a bound.
    pub longest_walk: Option<usize>,
    pub partition: Arc<Partition>,
    /// One for each rule that can never win.
    pub warnings: Vec<Error>,
}

/// A warning for each of the `written` rules that can never win.
pub(crate) fn idle_rules(written: &[RewriteRule<Expr>], compiler: &mut Compiler) -> Result<Vec<Error>> {
    Ok(scanner(written, compiler)?.1)
}

/// The machines of the `written` rules with every candidate listed, and the same warnings.
fn scanner(written: &[RewriteRule<Expr>], compiler: &mut Compiler) -> Result<(Scanner, Vec<Error>)> {
    let mut rules: Vec<Rule> = written.iter().enumerate().gather_map(|(number, written)| rule(number, written));
    compiler.budget.allow_for_contexts(rules.iter().filter(|rule| rule.has_context()).count());
    let (mut parts, mut competing): (Vec<Part>, Vec<&Rule>) = Default::default();
    for rule in &mut rules {
        if rule.mode == INSERTIONS && has_assertions_behind(rule, compiler)? {
            rule.target = look_ahead_at_nothing();
        }
        let first: usize = parts.len();
        for Case { target, behind, ahead } in cases(&rule.target, &rule.contexts, compiler)? {
            let ahead: Option<Dfa> = ahead.map(|ahead| compiler.minimal_dfa(&ahead)).transpose()?;
            let strings: Dfa = compiler.minimal_dfa(&target)?;
            parts.push(Part { rule: rule.number, mode: rule.mode, strings, behind, ahead });
        }
        // A replacement of nothing but the empty string has had a warning of its own.
        let machines = || parts[first..].iter().map(|part| part.strings.machine());
        let accepts = |machine: &Machine<Sides>| machine.verdicts.iter().any(|&verdict| verdict != Sides::NONE);
        let is_only_empty: bool = machines().any(accepts) && machines().all(|own| own.transitions.edge_count() == 0);
        competing.push_all((rule.mode == INSERTIONS || !is_only_empty).then_some(&*rule));
    }
    let last_mode: usize = if written.iter().any(|rule| rule.inserts) { INSERTIONS } else { REPLACEMENTS };
    let mut scanner: Scanner = Scanner::new(&parts, last_mode + 1, compiler)?;
    for entry in scanner.entries(REPLACEMENTS) {
        scanner.tokens.verdicts[entry.index()].clear();
    }
    let mut warnings: Vec<Error> = Ties::GoToTheEarlier.faults(&scanner, &competing);
    warnings.truncate(MOST_EXAMPLES);
    Ok((scanner, warnings))
}

fn rule(number: usize, written: &RewriteRule<Expr>) -> Rule {
    let (target, contexts): (Expr, Vec<Context<Expr>>) = lifted(&written.target, &written.contexts);
    Rule {
        number: RuleNumber::new(number),
        title: format!("rule {}", number + 1),
        place: written.place,
        mode: if written.inserts { INSERTIONS } else { REPLACEMENTS },
        target,
        contexts,
        is_conditional: false,
        as_literal: None,
    }
}

/// Whether an `after` of `rule` may depend on the next symbol. The candidates of an entry cannot, unless the rule is
/// compiled as look-around, which moves that symbol into its condition.
fn has_assertions_behind(rule: &Rule, compiler: &mut Compiler) -> Result<bool> {
    for Context { direction, language, .. } in &rule.contexts {
        if *direction == Direction::Behind
            && !language.looks_around()
            && compiler.minimal_dfa(language)?.has_assertions()
        {
            return Ok(true);
        }
    }
    Ok(false)
}

/// The empty string, as look-around.
fn look_ahead_at_nothing() -> Expr {
    Expr::new(Kind::Around(Context { direction: Direction::Ahead, negated: false, language: Expr::epsilon() }))
}

pub(crate) fn matcher(rules: &[RewriteRule<Expr>], compiler: &mut Compiler) -> Result<Matcher> {
    let (scanner, warnings): (Scanner, Vec<Error>) = scanner(rules, compiler)?;
    compiler.budget.spend(20 * scanner.tokens.transitions.edge_count())?;
    let scanner: Scanner = scanner.minimized();
    let (tokens, states) = (&scanner.tokens, scanner.tokens.verdicts.len() - 1);
    compiler.budget.check_minimal(states)?;
    let mut is_first: Vec<bool> = vec![false; tokens.partition.class_count()];
    for &entry in &tokens.starts {
        let conditions = tokens.verdicts[entry.index()].iter().map(|own| scanner.ahead.transitions.row(own.condition));
        let edges = conditions.chain([tokens.transitions.row(entry)]).flatten();
        edges.for_each(|edge: &Edge| is_first[edge.class.index()] = true);
    }
    let firsts: Vec<ClassId> = tokens.partition.classes().gather_if(|class| is_first[class.index()]);
    let Tables { lexer, transitions, .. } = tables(&scanner, rules.len(), no_keywords())?;
    let mut leaves: Vec<u8> = vec![0; transitions.state_count().div_ceil(8)];
    for state in transitions.states().filter(|&state| transitions.row(state).is_empty()) {
        leaves[state.index() / 8] |= 1 << (state.index() % 8);
    }
    Ok(Matcher {
        lexer,
        leaves,
        starts: Leads::new(&tokens.partition).first_bytes(&firsts).possible,
        states,
        longest_walk: longest_walk(&scanner),
        partition: tokens.partition.clone(),
        warnings,
    })
}
