//! Regular expressions, grammars, automata and transducers, and the conversions between them.

#![forbid(unsafe_code)]

mod alphabet;
mod automaton;
mod captures;
mod collections;
mod compile;
mod convert;
mod error;
mod expr;
mod grammar;
mod lexer;
mod limits;
mod notation;
mod plan;
mod search;
mod transducer;

pub use alphabet::{Alphabet, Symbol, SymbolSet};
pub use automaton::{Dfa, Nfa, NfaStateId};
pub use convert::Construction;
pub use error::{Error, ErrorKind, Result};
pub use expr::Expr;

/// What the macro, the command and the project's tests need. It may change in any release.
#[doc(hidden)]
pub mod unstable {
    macro_rules! expose {
        ($($module:ident)*) => { $(pub mod $module { #[allow(unused_imports)] pub use crate::$module::*; })* };
    }
    expose!(alphabet automaton captures collections compile convert error expr grammar);
    expose!(lexer limits notation plan search transducer);
}
