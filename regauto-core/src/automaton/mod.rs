//! Finite automata and the algorithms on them. Nothing here knows about expressions or text.

mod dfa;
pub mod hopcroft;
mod machine;
mod minimize;
mod nfa;
pub mod product;
pub mod subsets;
mod successors;
mod transitions;
mod witness;
pub mod words;
mod work_list;

pub use dfa::Dfa;
pub use machine::Machine;
pub use nfa::{Label, Nfa, NfaEdge, NfaStateId};
pub use successors::{Successors, Target};
pub use transitions::{Edge, StateId, Transitions};
pub use work_list::WorkList;
