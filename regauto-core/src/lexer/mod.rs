//! Lexers: from rules to one automaton, the rules that cannot work, and the two forms that run it.

mod code;
mod conflicts;
#[cfg(feature = "course")]
mod drawing;
mod keywords;
mod matcher;
mod necessary;
mod plan;
mod rule;
mod scanner;
mod tables;

pub use conflicts::Ties;
pub(crate) use matcher::{Matcher, idle_rules, matcher};
pub use plan::LexerPlan;
pub use rule::{Rule, RuleNumber};
pub(crate) use tables::{Tables, tables_of};
