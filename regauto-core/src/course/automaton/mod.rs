//! From expressions to automata and from automata to smaller ones, with the working shown.
//!
//! The algorithms are those that the macro runs. This module names their states and writes down what they did.

mod bridge;
mod constructions;
mod determinize;
mod hopcroft;

pub(super) use bridge::{drawn, has_assertions};
pub(super) use constructions::expr_of_term;
pub use constructions::{brzozowski, glushkov, thompson};
pub use determinize::{remove_epsilon, subsets};
pub use hopcroft::hopcroft;
