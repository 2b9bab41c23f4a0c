//! The alternatives of a rule that have a lazy repeat, each of which matches what it would match as a regex.

use super::case::{Case, starting_with};
use crate::alphabet::{Side, Sides};
use crate::automaton::{Dfa, Machine, StateId};
use crate::construct::Compiler;
use crate::error::{Error, Result};
use crate::limits::MAX_LAZY_ALTERNATIVES;
use crate::look_around::{Choice, Conditional};
use crate::model::expr::{Expr, Kind, Preference};
use crate::model::pattern::Pattern;
use crate::nfa::{PriorityNfa, dfa};
use crate::util::{Gather, PushAll};

/// The alternatives of `target`. Only a union that holds a lazy repeat is taken apart.
pub(super) fn alternatives(target: &Expr) -> Result<Vec<Expr>> {
    let mut all: Vec<Expr> = Vec::new();
    match target.kind() {
        Kind::Union(parts) if target.has_lazy() && !target.keeps_order() => {
            let (lazy, others): (Vec<Expr>, Vec<Expr>) = parts.iter().cloned().partition(Expr::has_lazy);
            all.push_all((!others.is_empty()).then(|| Expr::union(others)));
            for part in &lazy {
                all.push_all(alternatives(part)?);
                check_count(all.len())?;
            }
        }
        Kind::Concat(parts) if target.has_lazy() => {
            let mut rows: Vec<Vec<Expr>> = vec![Vec::new()];
            for part in parts {
                let choices: Vec<Expr> = alternatives(part)?;
                check_count(rows.len() * choices.len())?;
                rows = choices
                    .iter()
                    .gather_flat_map(|choice| rows.iter().map(|row| [&row[..], std::slice::from_ref(choice)].concat()));
            }
            all.push_all(rows.into_iter().map(Expr::concat));
        }
        _ => all.push(target.clone()),
    }
    Ok(all)
}

fn check_count(count: usize) -> Result<()> {
    if count <= MAX_LAZY_ALTERNATIVES {
        return Ok(());
    }
    Err(Error::limit(format!(
        "written out, this rule is over the limit of {MAX_LAZY_ALTERNATIVES} alternatives with a lazy repeat"
    ))
    .help("join them in one pattern, which then prefers the earlier of its alternatives"))
}

/// Whether a lazy repeat decides where a match of `alternative` ends.
pub(super) fn is_lazy(alternative: &Expr) -> bool {
    alternative.preference() == Preference::Lazy
        || alternative.has_lazy() && alternative.keeps_order() && alternative.kind().children().into_iter().any(is_lazy)
}

/// The warning for a rule whose `target` has a lazy repeat where that has no effect.
pub fn lost_laziness(target: &Expr) -> Option<Error> {
    fn is_lost(expr: &Expr) -> bool {
        expr.has_lazy() && (!expr.keeps_order() || expr.kind().children().into_iter().any(is_lost))
    }
    alternatives(target).ok()?.iter().any(is_lost).then(|| {
        Error::invalid("a lazy repeat has no effect under this operator, where a pattern is all the strings that it can match")
            .help("to stop early, write it all as one pattern, as in `r\"(?:<.*?>)+\"`; to take the longest match, drop the `?`")
    })
}

/// A language whose longest string at each position is the match there of `alternative` as a regex.
pub(super) fn preferred(alternative: &Expr, compiler: &mut Compiler) -> Result<Expr> {
    let pattern: Pattern = Pattern::of_expression(&Expr::nothing(), ordered(alternative, compiler)?, compiler.alphabet);
    let nfa: PriorityNfa = PriorityNfa::new(&pattern, compiler.alphabet)?;
    match pattern.looks_around() {
        true => Conditional::new(&nfa, Choice::ByPriority, &mut compiler.budget)?.expression(&mut compiler.budget),
        false => Ok(Expr::new(Kind::Automaton(dfa::determinize(&nfa, &mut compiler.budget)?))),
    }
}

/// `expr` with each part in the order in which it is to be tried.
fn ordered(expr: &Expr, compiler: &mut Compiler) -> Result<Expr> {
    match expr.kind() {
        Kind::Nothing | Kind::Empty(_) | Kind::Symbols(_) | Kind::Word(_) => Ok(expr.clone()),
        Kind::Around(_) => compiler.plain(expr),
        _ if expr.keeps_order() => expr.map_children(&mut |part| ordered(part, compiler)),
        _ => compiler.longest_first(expr),
    }
}

/// `case` as cases in which no shorter string steps in where the context of the longest fails.
pub(super) fn longest_only(case: &Case, compiler: &mut Compiler) -> Result<Vec<Case>> {
    let strings: Dfa = compiler.minimal_dfa(&case.target)?;
    let (machine, mut cases): (&Machine<Sides>, Vec<Case>) = (strings.machine(), Vec::new());
    for end in machine.transitions.states().filter(|state| machine.verdicts[state.index()] != Sides::NONE) {
        compiler.budget.spend(100 * machine.transitions.edge_count())?;
        let no_longer: Expr = starting_with(going_on(machine, end), true, compiler.alphabet);
        cases.push(Case {
            target: ending_in(machine, end),
            behind: case.behind.clone(),
            ahead: Some(Expr::intersection(case.ahead.iter().cloned().chain([no_longer]))),
        });
    }
    Ok(cases)
}

/// The strings that `machine` accepts in the state `end`.
fn ending_in(machine: &Machine<Sides>, end: StateId) -> Expr {
    let mut only: Machine<Sides> = machine.clone().map(|_| Sides::NONE);
    only.verdicts[end.index()] = machine.verdicts[end.index()];
    Expr::new(Kind::Automaton(Dfa::from_machine(only.minimized())))
}

/// The non-empty strings that `machine` accepts from the state `from`.
fn going_on(machine: &Machine<Sides>, from: StateId) -> Expr {
    let mut rest: Machine<Sides> = machine.clone();
    rest.starts = vec![rest.push(Sides::NONE, machine.transitions.row(from)); Side::COUNT];
    Expr::new(Kind::Automaton(Dfa::from_machine(rest.minimized())))
}
