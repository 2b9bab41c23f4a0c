//! Translators: from an expression with outputs to the tables of a machine that never guesses.
//!
//! An expression becomes a nondeterministic [`Transducer`], which loses its assertions and ε-edges,
//! is shown to be a function, and is determinised and minimised. One that would have to hold output
//! back without bound becomes a bimachine instead. Outputs stay symbolic throughout: see [`Formula`].

mod bimachine;
mod build;
mod compose;
mod deterministic;
mod determinize;
mod formula;
mod functional;
mod graph;
mod guards;
mod inverse;
mod marks;
mod minimize;
mod pieces;
pub(crate) mod plan;
mod real_time;
mod rewrite;
mod translation;
mod unhex;
mod valid_text;
mod words;

pub use deterministic::{Deterministic, Lookahead, Step, Term};
pub use formula::{Digit, Formula};
pub use graph::{Transducer, Transition, Trigger};
pub use plan::{Origin, TranslatorPlan};
pub use translation::{Difference, Translation, difference};

use crate::alphabet::{Alphabet, Symbol};
use crate::construct::Compiler;
use crate::error::{Place, Result};
use crate::model::expr::{Expr, Kind};

/// The language that `translator` reads.
pub fn inputs(translator: &Expr, compiler: &mut Compiler) -> Result<Expr> {
    let transducer: Transducer = Transducer::with_calls(translator, compiler)?;
    Ok(Expr::new(Kind::Automaton(transducer.domain(&mut compiler.budget)?)))
}

/// A shortest input for which `translator` has two outputs, if it is no function.
pub(crate) fn input_with_two_outputs(translator: &Expr, compiler: &mut Compiler) -> Result<Option<Vec<Symbol>>> {
    let transducer: Transducer = Transducer::with_calls(translator, compiler)?;
    let machine: real_time::RealTime = real_time::RealTime::new(&transducer, &mut compiler.budget)?;
    Ok(functional::ambiguity(&machine, &mut compiler.budget)?.map(|found| found.input))
}

/// Where the closures of `translator` stand, and its outputs with groups.
pub(crate) fn calls(translator: &Expr) -> Result<Vec<Place>> {
    Ok(marks::Calls::of(translator)?.0)
}

/// The language that `translator` writes.
pub fn outputs(translator: &Expr, compiler: &mut Compiler) -> Result<Expr> {
    let transducer: Transducer = Transducer::for_user(translator, "`outputs`", compiler)?;
    Ok(Expr::new(Kind::Automaton(inverse::range(&transducer, &mut compiler.budget)?)))
}

/// A sentence on a shortest input that the two translate differently; if `subset`, among those
/// that the left one reads.
pub fn describe_difference(left: &Expr, right: &Expr, subset: bool, compiler: &mut Compiler) -> Result<Option<String>> {
    let alphabet: Alphabet = compiler.alphabet;
    let fate = |output: Option<Vec<Symbol>>| match output {
        Some(output) => format!("becomes {}", alphabet.quote(&output)),
        None => "is rejected".to_owned(),
    };
    Ok(difference(left, right, subset, compiler)?.map(|Difference { input, outputs: [one, other] }| {
        format!("{} {} on the left side and {} on the right", alphabet.quote(&input), fate(one), fate(other))
    }))
}
