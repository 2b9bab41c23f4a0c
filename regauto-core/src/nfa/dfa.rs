//! The deterministic automaton of a regex, for matches that begin where it is started.
//!
//! A state is a list of threads, the best first. Threads behind one that matches are dropped, so
//! the last accepting position of a walk is the end that the priorities choose. From here on a
//! regex is searched exactly as a language is.

use regex_syntax::hir::{Hir, HirKind, Literal};

use super::PriorityNfa;
use super::tdfa::{Endings, untagged};
use crate::alphabet::{Alphabet, Side, Sides, Symbol};
use crate::automaton::{Dfa, Machine, words};
use crate::error::Result;
use crate::limits::Budget;
use crate::model::pattern::symbols_of;
use crate::util::{Gather, Ordered};

/// The minimal automaton of `nfa`.
pub fn determinize(nfa: &PriorityNfa, budget: &mut Budget) -> Result<Dfa> {
    let mut machine: Machine<Sides> = untagged(nfa, budget)?.map(accepted);
    machine.starts.truncate(Side::COUNT);
    Ok(Dfa::from_machine(machine.minimized()))
}

/// The least automaton of the set `nfa` whose states also tell the rule that has matched, and the table of those.
#[cfg(feature = "regex")]
pub fn with_rules(nfa: &PriorityNfa, budget: &mut Budget) -> Result<(Dfa, regauto_tables::groups::owned::Endings)> {
    let mut machine: Machine<Endings> = untagged(nfa, budget)?;
    machine.starts.truncate(Side::COUNT);
    machine = machine.minimized_states().with_merged_classes();
    let rules = super::tdfa::tables::endings_table(&machine, nfa);
    Ok((Dfa::from_machine(machine.map(accepted)), rules))
}

fn accepted(endings: Endings) -> Sides {
    Sides::from_fn(|side| endings[side as usize].is_some())
}

/// The minimal automaton of `hir` if it is a plain choice of words, built without subsets.
///
/// A word that begins with an earlier one can never win. Among the others the longest always does.
pub fn of_word_list(hir: &Hir, alphabet: Alphabet, budget: &mut Budget) -> Option<Result<Dfa>> {
    let HirKind::Alternation(choices) = hir.kind() else { return None };
    let word = |choice: &Hir| match choice.kind() {
        HirKind::Literal(Literal(bytes)) => symbols_of(bytes, alphabet).ok(),
        _ => None,
    };
    let all: Vec<Vec<Symbol>> = choices.iter().map(word).gather::<Option<_>>()?;
    let mut order: Vec<usize> = (0..all.len()).gather();
    order.order_by(|&one, &other| all[one].cmp(&all[other]));
    // The kept words that begin the latest one, each listed earlier than those before it.
    let mut beginnings: Vec<usize> = Vec::new();
    let mut kept: Vec<&[Symbol]> = Vec::new();
    for number in order {
        while beginnings.pop_if(|last| !all[number].starts_with(&all[*last])).is_some() {}
        if beginnings.last().is_none_or(|&last| number < last) {
            beginnings.push(number);
            kept.push(&all[number]);
        }
    }
    Some(words::minimal_dfa(alphabet, kept, budget))
}
