//! Forms as text. Each printer takes only the forms that its format has a place for.
//!
//! Whatever is printed in a format that has a reader reads back as the same language or translation.

mod dot;
mod expression;
mod jflap;
mod letters;
mod names;
mod native;
mod pattern;
mod size;
mod symbols;
mod textbook;
mod working;

pub(super) use dot::dot;
pub(super) use expression::textbook_expression;
pub(super) use jflap::{jflap_automaton, jflap_expression, jflap_grammar, jflap_moore};
pub(super) use letters::{is_spelt_out, one_by_one, written_for};
pub use letters::{listed_edges, merged_edges, pictured};
pub use names::distinct_names;
pub(super) use names::nonterminal_names;
pub(super) use native::{native_automaton, native_equations, native_expression};
pub(super) use pattern::pattern;
pub(super) use size::check_listed;
pub use size::{check_classes, check_printed};
pub(super) use symbols::shown_word;
pub use symbols::{described_symbols, xml_escaped};
pub(super) use textbook::{textbook_automaton, textbook_equations, textbook_grammar, textbook_moore};
pub(super) use working::{set_of_names, shown, shown_equations, shown_grammar, shown_rule, shown_symbols, shown_table};
