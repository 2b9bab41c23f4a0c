//! Lexers: from rules to one automaton, the rules that cannot work, and the two forms that run it.

mod code;
mod conflicts;
#[cfg(feature = "course")]
mod drawing;
pub(crate) mod keywords;
#[cfg(feature = "translator")]
mod matcher;
mod plan;
mod rule;
mod scanner;

pub use conflicts::Ties;
#[cfg(feature = "translator")]
pub(crate) use matcher::{Matcher, idle_rules, matcher};
pub use plan::LexerPlan;
pub use rule::Rule;

pub use crate::longest_match::RuleNumber;
#[cfg(feature = "standalone")]
pub(crate) use plan::for_streams;
