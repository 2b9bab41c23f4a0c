//! Regexes: a Thompson NFA with priorities, the DFAs that are made from it for spans and for groups,
//! and the PikeVM's program for where those would be too large. [`strategy`] chooses among them.

pub(crate) mod dfa;
mod groups;
mod neighbours;
pub mod nfa;
mod pikevm;
mod strategy;
mod tdfa;

pub use groups::Group;
pub use strategy::RegexPlan;
