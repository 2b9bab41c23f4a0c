//! The PikeVM, for patterns whose DFA would be too large: all paths of the NFA are followed at once, in
//! order of priority.
//!
//! A step takes time in proportion to the threads alive, and they live on the stack. A search starts
//! with 2 KB and starts over with more only if that runs out, so it is the input, and not the size
//! of the pattern, that decides how much is used.

mod groups;
pub mod program;
mod spans;
pub mod threads;

pub use groups::groups;
pub use spans::find;
