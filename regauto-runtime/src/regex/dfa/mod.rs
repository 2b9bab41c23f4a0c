//! The engines that walk a DFA which the compiler has built.

pub mod code;
pub mod conditional;
pub mod dense;
pub mod forward;
pub mod reverse;
pub mod runs;
pub mod tagged;
pub mod unanchored;
