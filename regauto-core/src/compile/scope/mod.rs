//! From syntax to the model: names are looked up, files read and grammars solved.

mod definitions;
mod doubts;
mod elaborate;
mod graphs;
mod grouped;
mod leaves;
mod meanings;
mod patterns;
mod rules;
mod set_rule;
mod sources;
mod uses;

pub use definitions::{Report, Scope};
pub(crate) use leaves::GroupedOutput;
pub use leaves::words;
pub use sources::Sources;
