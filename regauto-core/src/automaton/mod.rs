//! Finite automata and the algorithms on them. Nothing here knows about expressions or text.

mod dfa;
pub mod hopcroft;
mod machine;
mod minimize;
mod nfa;
pub mod product;
pub mod subsets;
mod witness;
pub mod words;

pub use dfa::Dfa;
pub use machine::{Edge, Machine, StateId, Transitions};
pub use nfa::{Label, Nfa, NfaEdge, NfaStateId};
