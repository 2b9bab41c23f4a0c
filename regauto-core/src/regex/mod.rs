//! Regexes: a Thompson NFA with priorities, the DFAs that are made from it for spans and for groups,
//! and the forms in which it is run itself where those would be too large. [`strategy`] chooses among them.

mod backtracker;
pub(crate) mod dfa;
mod endings;
mod fallback;
mod neighbours;
pub mod nfa;
pub(crate) mod pikevm;
mod set;
mod strategy;
mod tdfa;

pub use crate::model::pattern::Group;
pub use set::SetPlan;
pub use strategy::RegexPlan;
