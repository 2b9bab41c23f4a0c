//! Lexers: stored cases, random rules against a naive lexer, the public surface, errors and cost.

mod bumps;
mod cases;
mod chunks;
mod declarations;
mod differential;
mod errors;
mod forms;
mod in_process;
mod lazy;
mod linear;
mod quotes;
mod surface;

use std::fmt::Debug;

use regauto::{Lex, Lexer};

/// A token as its `Debug` text, or `None` for an error, with its start and end.
type Named = (Option<String>, usize, usize);

fn named<'s, T: Lex<'s> + Debug>(lexer: Lexer<'s, T>) -> Vec<Named> {
    lexer.spanned().map(|(token, span)| (token.ok().map(|token| format!("{token:?}")), span.start, span.end)).collect()
}

/// The tokens on one line, with `!` for an error.
fn shown<'s, T: Lex<'s> + Debug>(lexer: Lexer<'s, T>) -> String {
    named(lexer).into_iter().map(|(name, ..)| name.unwrap_or("!".to_owned())).collect::<Vec<String>>().join(" ")
}
