//! Forms as the working and the messages show them. This never fails, and need not read back.

use super::expression::{Level, Writer};
use super::symbols::described_symbols;
use super::textbook::{columns, right_side, table, textbook_equations, textbook_grammar, transition_list};
use crate::alphabet::{Alphabet, SymbolSet};
use crate::model::expr::Expr;
use crate::model::form::{Automaton, Equations, Grammar, Rule};

/// An expression, in which `names` are the unknowns.
pub(in crate::course) fn shown(expr: &Expr, names: &[String], alphabet: Alphabet) -> String {
    if expr.size() > 2_000 {
        return format!("⟨an expression of {} symbols⟩", expr.size());
    }
    let mut writer: Writer<'_> = Writer::new(names, alphabet);
    writer.expr(expr, Level::Union);
    writer.out
}

pub(in crate::course) fn shown_symbols(symbols: &SymbolSet, alphabet: Alphabet) -> String {
    let described: String = described_symbols(symbols, alphabet);
    if described.contains(", ") { format!("{{{described}}}") } else { described }
}

pub(in crate::course) fn shown_rule(grammar: &Grammar, rule: &Rule, alphabet: Alphabet) -> String {
    let spaced: bool = grammar.names.iter().any(|name| name.len() > 1);
    format!("{} -> {}", grammar.names[rule.left], right_side(&rule.right, &grammar.names, spaced, alphabet))
}

pub(in crate::course) fn shown_grammar(grammar: &Grammar, alphabet: Alphabet) -> String {
    indented(&textbook_grammar(grammar, alphabet))
}

pub(in crate::course) fn shown_equations(equations: &Equations, alphabet: Alphabet) -> String {
    indented(&textbook_equations(equations, alphabet).unwrap_or_else(|error| error.message().to_owned()))
}

/// The automaton with other `names` for its states.
pub(in crate::course) fn shown_table(automaton: &Automaton, names: &[String], alphabet: Alphabet) -> String {
    indented(&match columns(automaton, alphabet) {
        Some(columns) => table(automaton, names, &columns, None, alphabet),
        None => transition_list(automaton, names, alphabet),
    })
}

pub(in crate::course) fn set_of_names(automaton: &Automaton, states: &[usize]) -> String {
    format!("{{{}}}", states.iter().map(|&state| &*automaton.names[state]).collect::<Vec<&str>>().join(", "))
}

fn indented(text: &str) -> String {
    text.lines().map(|line| format!("  {line}\n")).collect()
}
