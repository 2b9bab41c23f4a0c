//! Runs a tagged DFA: a table walk in which some steps also move offsets between registers.
//!
//! A walk notes only where a match last ended, not its registers. If it goes past that place and
//! fails, it is run again to stop there, so the common walk that ends with its match saves nothing.

mod coded;
mod scan;
mod tables;
mod walk;
mod window;

pub use coded::Coding;
pub use scan::{Credit, Scan, scan};
pub use tables::Tagged;
