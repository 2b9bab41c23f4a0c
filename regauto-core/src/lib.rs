#![doc = include_str!("../README.md")]
//!
//! # Where to start
//!
//! - [`read_textbook`] and [`read_jflap`] give a [`Form`]: an [`Expr`], a [`Grammar`], [`Equations`]
//!   or an [`Automaton`], as it was written. [`Expr::from_pattern`] reads the syntax of `regex`.
//! - [`Expr::minimal_dfa`] gives a [`Dfa`], which decides membership, emptiness, inclusion and
//!   equivalence, each with a shortest witness.
//! - The module `course`, behind the default feature of that name, has every conversion between
//!   the forms, the working of each, and the printers.
//!
//! Nothing here panics or runs without end on bad input: past a limit, a function returns an [`Error`].

#![forbid(unsafe_code)]
#![cfg_attr(
    not(feature = "notation"),
    allow(dead_code, unused_imports, reason = "the lower layers serve every planner")
)]

mod alphabet;
mod automaton;
#[cfg(any(feature = "lexer", feature = "regex"))]
mod code;
#[cfg(feature = "notation")]
mod compile;
mod construct;
#[cfg(feature = "lexer")]
mod contexts;
#[cfg(feature = "course")]
pub mod course;
mod error;
#[cfg(feature = "language")]
mod language;
#[cfg(feature = "lexer")]
mod lexer;
mod limits;
#[cfg(feature = "logos")]
mod logos;
#[cfg(any(feature = "lexer", feature = "regex"))]
mod longest_match;
mod look_around;
mod model;
mod nfa;
#[cfg(feature = "regex")]
mod recognizer;
#[cfg(feature = "regex")]
mod regex;
#[cfg(feature = "regex")]
mod search;
#[cfg(feature = "standalone")]
mod standalone;
mod syntax;
mod tables;
#[cfg(feature = "translator")]
mod transducer;
#[cfg(feature = "notation")]
mod typed;
mod util;

pub use alphabet::{Alphabet, Symbol, SymbolSet};
pub use automaton::Dfa;
pub use error::{Error, ErrorKind, Result};
pub use model::Construction;
pub use model::expr::Expr;
pub use model::form::{
    Automaton, Equations, ExtendedAutomaton, Form, Grammar, Item, Letter, Moore, Reading, Rule, Transition,
};
pub use syntax::jflap::read as read_jflap;
pub use syntax::textbook::read as read_textbook;

/// What the macro, the command and the project's tests need. It may change in any release.
#[doc(hidden)]
pub mod unstable {
    macro_rules! expose {
        ($($module:ident)*) => { $(pub mod $module { pub use crate::$module::*; })* };
    }
    expose!(alphabet automaton construct error limits model nfa syntax tables util);

    #[cfg(any(feature = "lexer", feature = "regex"))]
    expose!(code);
    #[cfg(feature = "notation")]
    expose!(compile typed);
    #[cfg(feature = "language")]
    expose!(language);
    #[cfg(feature = "lexer")]
    expose!(lexer);
    #[cfg(feature = "regex")]
    expose!(recognizer regex search);
    #[cfg(feature = "translator")]
    expose!(transducer);
    #[cfg(feature = "logos")]
    expose!(logos);
    #[cfg(feature = "standalone")]
    expose!(standalone);

    #[cfg(feature = "course")]
    pub mod print {
        pub use crate::course::print::*;
    }
}
