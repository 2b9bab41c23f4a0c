//! Patterns with lazy repeats, which match what they would match as a regex.

use regex_syntax::hir::{Hir, HirKind};

use crate::alphabet::Alphabet;
use crate::error::Result;
use crate::limits::Budget;
use crate::look_around::{Choice, Conditional};
use crate::model::expr::{Expr, Kind, utf8};
use crate::model::pattern::Pattern;
use crate::regex::dfa;
use crate::regex::nfa::PriorityNfa;

/// Whether `hir` has a lazy repeat that has a choice to make.
pub fn is_lazy(hir: &Hir) -> bool {
    match hir.kind() {
        HirKind::Repetition(repeat) if !repeat.greedy && repeat.max != Some(repeat.min) => true,
        kind => kind.subs().iter().any(is_lazy),
    }
}

/// A language over `wanted` whose longest string at each position is the match of `pattern` there,
/// where that is over `own`.
pub fn language(pattern: &Pattern, own: Alphabet, wanted: Alphabet, budget: &mut Budget) -> Result<Expr> {
    let nfa: PriorityNfa = PriorityNfa::new(pattern, own)?;
    let strings: Expr = match pattern.looks_around() {
        true => Conditional::new(&nfa, Choice::ByPriority, budget)?.expression(budget)?,
        false => Expr::new(Kind::Automaton(dfa::determinize(&nfa, budget)?)),
    };
    if own == wanted { Ok(strings) } else { utf8::encoded(&strings) }
}
