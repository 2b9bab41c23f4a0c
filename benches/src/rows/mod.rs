//! The rows, a file for each family.

#[cfg(feature = "captures")]
mod captures;
#[cfg(feature = "lex")]
mod lex;
#[cfg(feature = "look-around")]
mod look_around;
#[cfg(feature = "parse")]
mod parse;
#[cfg(feature = "programs")]
mod programs;
#[cfg(feature = "search")]
mod search;
#[cfg(feature = "stream")]
mod stream;
#[cfg(feature = "syntax")]
mod syntax;
#[cfg(feature = "translate")]
mod translate;
#[cfg(feature = "validate")]
mod validate;

use crate::corpus::Corpus;
use crate::measure::Bench;

pub fn run(bench: &mut Bench, corpus: &Corpus) {
    #[cfg(feature = "validate")]
    validate::run(bench, corpus);
    #[cfg(feature = "search")]
    search::run(bench, corpus);
    #[cfg(feature = "captures")]
    captures::run(bench, corpus);
    #[cfg(feature = "parse")]
    parse::run(bench, corpus);
    #[cfg(feature = "lex")]
    lex::run(bench, corpus);
    #[cfg(feature = "translate")]
    translate::run(bench, corpus);
    #[cfg(feature = "look-around")]
    look_around::run(bench, corpus);
    #[cfg(feature = "stream")]
    stream::run(bench, corpus);
    #[cfg(feature = "programs")]
    programs::run(bench, corpus);
    #[cfg(feature = "syntax")]
    syntax::run(bench, corpus);
}
