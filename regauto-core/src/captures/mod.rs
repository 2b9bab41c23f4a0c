//! The priorities and groups of a regex: its automaton with ordered choices, the tagged DFA made
//! from that, and the tables for simulating it where a DFA would be too large.

mod fallback;
mod neighbours;
pub mod nfa;
mod plan;
mod tagged;

pub use fallback::FallbackPlan;
pub use nfa::reading_alphabet;
pub use plan::{CapturesPlan, Group};
