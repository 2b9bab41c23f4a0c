//! The driver: from the items of an invocation to their plans, with every error found on the way.

mod assert;
pub mod language;
pub mod lexer;
mod program;
pub mod regex;
pub mod scope;
mod set;
mod tokens;
pub mod translator;
mod typed;

pub use program::{Compiled, Plan, Program};
