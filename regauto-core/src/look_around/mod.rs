//! Conditions on the input around a match, whether they are written as look-around or as contexts.
//!
//! Both come to three DFAs that read forwards. The look-behind DFA follows the input from its start, and says in which
//! state the DFA of the matches begins. Each state of that one accepts under a *condition*: a state of the look-ahead
//! DFA, which must accept all the rest of the input from there.
//!
//! For `(?<=\$)\d+(?!%)`, the look-behind DFA knows whether the last symbol was `$`, the second reads digits only
//! after one, and its accepting state has the condition "does not begin with `%`".

mod conditional;
mod determinize;
mod subsets;
mod thread;

pub use conditional::{ALWAYS, Conditional};
pub use determinize::Choice;
