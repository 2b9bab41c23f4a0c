//! The systems of equations that an automaton and a grammar stand for.

use crate::course::grammar::plain_grammar;
use crate::course::print::shown_equations;
use crate::course::{Side, Worksheet};
use crate::model::form::{Automaton, Equations, Grammar};

/// Right equations: the unknown of a state is what leads from it to acceptance, a sum over its outgoing edges.
///
/// The first unknown is the language of the automaton.
pub fn outgoing_equations(automaton: &Automaton, sheet: &mut Worksheet) -> Equations {
    noted(plain_grammar(automaton, Side::Right).equations(), "Right equations, from the outgoing edges", sheet)
}

/// Left equations: the unknown of a state is what leads to it from a start, a sum over its incoming edges.
///
/// The first unknown is the language of the automaton.
pub fn incoming_equations(automaton: &Automaton, sheet: &mut Worksheet) -> Equations {
    noted(plain_grammar(automaton, Side::Left).equations(), "Left equations, from the incoming edges", sheet)
}

/// An equation for each nonterminal, whose right side is the sum of its alternatives.
pub fn grammar_equations(grammar: &Grammar, sheet: &mut Worksheet) -> Equations {
    noted(grammar.equations(), "An equation for each nonterminal", sheet)
}

fn noted(equations: Equations, title: &str, sheet: &mut Worksheet) -> Equations {
    let alphabet = sheet.alphabet;
    sheet.heading(title);
    sheet.note(|| shown_equations(&equations, alphabet));
    equations
}
