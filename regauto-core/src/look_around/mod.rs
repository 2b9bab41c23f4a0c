//! Conditions on the input around a match, whether they are written as look-around or as contexts.
//!
//! Both come to two machines that read forwards. The machine behind follows the input from its start, and says
//! in which state a match begins. The machine ahead is entered where a match would end, in a state that is
//! called its condition, and must accept all the rest of the input.

mod conditional;
mod determinize;
mod threads;

pub use conditional::{ALWAYS, Conditional};
pub use determinize::Choice;
