//! From expressions to automata: one file for each construction, and the driver that picks one.

pub mod brzozowski;
mod compiler;
mod fold_case;
pub mod glushkov;
pub mod terms;
pub mod thompson;
mod unsupported;

pub use compiler::Compiler;
