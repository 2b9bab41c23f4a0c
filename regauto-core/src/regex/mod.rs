//! Regexes and sets: the DFAs for spans and for groups, and the forms in which the NFA itself is run where those would be
//! too large. `strategy` chooses among them.

mod backtracker;
mod endings;
mod fallback;
mod pikevm;
mod set;
mod strategy;
mod turns;

pub use crate::model::pattern::Group;
pub(crate) use fallback::lazy_dfa_of;
pub use set::{SetPlan, SetRule};
pub use strategy::RegexPlan;
pub use turns::TurnsPlan;
