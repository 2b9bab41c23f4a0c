//! Regexes and sets: the types that users name, and the engines that find spans and groups.
//!
//! The engines are in `prefilter`, `dfa` and `nfa`. Each owns its state and answers in the terms of `query`. Only `meta`
//! knows them all: it chooses among them and switches from one to another.

pub mod api;
pub mod dfa;
pub mod memory;
pub mod meta;
pub(crate) mod nfa;
mod prefilter;
pub mod query;
pub mod recognizer;
pub mod registers;
pub mod rules;
#[cfg(feature = "std")]
pub mod stream;
mod tuning;
