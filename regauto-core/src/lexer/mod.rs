//! Lexers: from rules to one automaton, the rules that cannot work, and the two forms that run it.

mod code;
mod conflicts;
mod keywords;
pub(crate) mod lazy;
mod plan;
mod rule;
mod scanner;
mod tables;

pub use plan::LexerPlan;
pub use rule::{Rule, RuleNumber};
pub(crate) use tables::{Tables, tables_of};
