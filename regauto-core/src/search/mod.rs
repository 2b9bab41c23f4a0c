//! Finding matches inside a longer input.
//!
//! Regexes and languages alike are searched with one automaton that is anchored at the start of a
//! match and ends it at its last accepting position. Everything else only narrows down which starts
//! are tried, so it can be left out where it would be large, and search never fails for size.

mod anchored;
mod filter;
mod frequency;
pub(crate) mod leftmost_first;
mod plan;
mod probes;
mod regex;
mod runs;
mod scanner;
mod shape;
mod strands;
mod stretch;
mod walker;

pub use plan::{SearchPlan, plan_language};
pub use regex::plan_regex;
