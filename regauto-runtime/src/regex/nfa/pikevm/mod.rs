//! The PikeVM follows all paths of an NFA at once, as *threads* in order of priority.
//!
//! Invariant: at each position at most one thread stands at an instruction, and it is the best that gets there. So a step
//! takes time in proportion to the threads alive. They live on the stack: a search starts with 2 KB and starts over with
//! more only if that runs out, so the input decides how much is used, and not the size of the pattern.
//!
//! For `abc|b` on `abx`, after `ab` the thread from 0 waits for `c`, ahead of the one from 1 that has matched. That match
//! stands once the better thread dies on `x`.

mod groups;
mod spans;

pub use groups::groups;
pub use spans::{Query, State, find};
