//! Expressions, grammars, equations and automata as a textbook prints them.
//!
//! Nothing says which of the four a text is, so [`read`] tells by its lines. Each reader takes every
//! usual spelling, and warns where the rules of the notation give a reading that was hardly meant.

mod automaton;
mod cursor;
mod equations;
mod expression;
mod grammar;
mod literal;
mod names;
mod source;
pub mod spelling;
mod table;
mod transitions;

use cursor::Cursor;
use source::Source;

use crate::alphabet::{Alphabet, SymbolSet};
use crate::error::{Error, Result};
use crate::model::expr::{Expr, Output};
use crate::model::form::{Equations, Form, Letter, Reading};
use crate::model::grammar::NotRegular;

/// Reads an expression, a grammar, a system of equations or an automaton in textbook notation.
///
/// ```
/// use regauto_core::{Alphabet, Form, read_textbook};
///
/// let reading = read_textbook("S -> aS | b", Alphabet::Unicode)?;
/// assert!(matches!(reading.form, Form::Grammar(_)) && reading.warnings.is_empty());
/// # Ok::<(), regauto_core::Error>(())
/// ```
///
/// # Errors
/// If the text follows none of the four notations, or is over a limit.
pub fn read(text: &str, alphabet: Alphabet) -> Result<Reading> {
    let source: Source = Source::new(text, alphabet)?;
    let lines: Vec<Cursor<'_>> = Cursor::whole(&source).lines();
    let form: Form = if lines.is_empty() {
        return Err(Error::syntax("there is no expression, grammar, equation or automaton here: the text is empty")
            .help("write `ε` for the empty string, or `∅` for the empty language"));
    } else if transitions::found_in(&lines) {
        Form::Automaton(transitions::read(&lines)?)
    } else if table::found_in(&lines) {
        Form::Automaton(table::read(&lines)?)
    } else if grammar::found_in(&lines) {
        Form::Grammar(grammar::read(&lines)?)
    } else if equations::found_in(&lines) {
        Form::Equations(equations::read(&lines)?)
    } else {
        Form::Expression(expression::read(&lines)?)
    };
    Ok(Reading { form, warnings: source.into_warnings() })
}

/// The meaning of `text`, where a warning is an error.
pub fn expression(text: &str, alphabet: Alphabet) -> Result<Expr> {
    let reading: Reading = read(text, alphabet)?;
    reading
        .strict_meaning()
        .map_err(|error| irregularity(&reading.form, text).filter(|_| reading.warnings.is_empty()).unwrap_or(error))
}

/// Why `form`, which was read from `text`, is not regular, shown at the rules of the nonterminal at fault.
pub fn irregularity(form: &Form, text: &str) -> Option<Error> {
    let system: Equations = match form {
        Form::Grammar(grammar) => grammar.equations(),
        Form::Equations(equations) => equations.clone(),
        _ => return None,
    };
    let NotRegular { rule, error } = system.solved().err()?;
    let source: Source = Source::new(text, Alphabet::Unicode).ok()?;
    let defines = |&(mut part): &Cursor<'_>| {
        part.skip_list_mark();
        part.name().as_ref() == Some(&system.names[rule.index()]) && (part.eat_arrow().is_some() || part.eat('='))
    };
    let place: Option<Cursor<'_>> =
        Cursor::whole(&source).lines().into_iter().flat_map(|line| line.split(&[','], false)).find(defines);
    Some(place.into_iter().fold(error, |error, place| error.in_text(&source.text, place.range())))
}

/// The letters of one edge of the JSON format. Its output is plain text unless it holds `⟦`.
pub fn edge_label(reads: &str, writes: Option<&str>, alphabet: Alphabet) -> Result<Vec<Letter>> {
    let output = |text: &str| match text.contains('⟦') {
        true => Cursor::whole(&Source::verbatim(text.strip_suffix("⟦⟧").unwrap_or(text), alphabet)).output(),
        false => Ok(Output { before: alphabet.symbols(text), ..Output::default() }),
    };
    let sets: Vec<SymbolSet> = match reads {
        " " | "\t" | "\n" | "\r" | "\\" => alphabet.symbols(reads).into_iter().map(SymbolSet::single).collect(),
        _ => Cursor::whole(&Source::verbatim(reads, alphabet)).symbol_sets()?,
    };
    Ok(Letter::sequence(sets, writes.map(output).transpose()?.as_ref()))
}
