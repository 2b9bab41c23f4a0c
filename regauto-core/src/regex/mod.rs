//! The priorities and groups of a regex: its automaton with ordered choices, the tagged DFA made
//! from that, and the tables for simulating it where a DFA would be too large.

pub(crate) mod dfa;
mod groups;
mod neighbours;
pub mod nfa;
mod pikevm;
mod strategy;
mod tdfa;

pub use groups::{CapturesPlan, Group};
pub use nfa::reading_alphabet;
pub use pikevm::FallbackPlan;
pub use strategy::plan_regex;
