//! Regexes and sets: the types that users name, and the engines that find spans and groups.

pub mod api;
mod around;
mod backtracker;
pub mod groups;
mod lazy;
pub mod memory;
mod pikevm;
pub mod registers;
pub mod search;
pub mod set;
#[cfg(feature = "std")]
pub mod stream;
pub mod subject;
pub mod tdfa;
