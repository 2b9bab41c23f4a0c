//! Expressions, grammars, equations and automata as a textbook prints them.
//!
//! Nothing says which of the four a text is, so [`read`] tells by its lines. Each reader takes every
//! usual spelling, and warns where the rules of the notation give a reading that was hardly meant.

mod automaton;
mod comments;
mod cursor;
mod doubts;
mod equations;
mod expression;
mod grammar;
mod latex;
mod lines;
mod literal;
mod names;
mod productions;
mod rows;
mod source;
pub mod spelling;
mod statements;
mod table;
mod terminals;
mod transitions;
mod vocabulary;

use cursor::Cursor;
use source::Source;

use crate::alphabet::{Alphabet, SymbolSet};
use crate::error::{Error, Result};
use crate::model::expr::{Expr, Output};
use crate::model::form::{Equations, Form, Letter, Reading};
use crate::model::grammar::NotRegular;
use crate::util::Gather;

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
    let form: Result<Form> = form_of(&source);
    source.check_lists()?;
    Ok(source.into_reading(form?))
}

fn form_of(source: &Source) -> Result<Form> {
    let (lines, declared) = terminals::without_alphabet(Cursor::whole(source).lines());
    let Some(first) = lines.first() else {
        let whole: Cursor<'_> = Cursor::whole(source).trimmed();
        let Some(list) = declared else {
            return Err(Error::syntax(
                "there is no expression, grammar, equation or automaton here: the text is empty",
            )
            .help("write `ε` for the empty string, or `∅` for the empty language"));
        };
        return Err(whole.up_to(&list).error("this declares an alphabet, and no language follows"));
    };
    let is_list: bool = transitions::found_in(&lines);
    let is_table: bool = !is_list && table::found_in(&lines);
    Ok(if !is_list && !is_table && productions::found_in(&lines) {
        grammar::read(&lines, declared)?
    } else {
        declared.into_iter().try_for_each(|list| first.source.declare(list, None))?;
        match (is_list, is_table) {
            (true, _) => transitions::read(&lines)?,
            (_, true) => table::read(&lines)?,
            _ if equations::found_in(&lines) => Form::Equations(equations::read(&lines)?),
            _ => {
                table::check_not_header_alone(&lines)?;
                Form::Expression(expression::read(&lines)?)
            }
        }
    })
}

/// The meaning of `text` for the macro, which gets the lesser warnings and takes the others for errors.
pub fn expression(text: &str, alphabet: Alphabet, warnings: &mut Vec<Error>) -> Result<Expr> {
    let reading: Reading = read(text, alphabet)?;
    reading.check(warnings)?;
    reading.form.meaning().map_err(|error| irregularity(&reading.form, text).unwrap_or(error))
}

/// `text` without its comments and its LaTeX.
#[cfg(feature = "course")]
pub(crate) fn plain_text(text: &str) -> Result<String> {
    Ok(Source::new(text, Alphabet::Unicode)?.text)
}

/// Why `form`, which was read from `text`, is not regular, shown at the rules of the nonterminal at fault.
pub fn irregularity(form: &Form, text: &str) -> Option<Error> {
    let system: Equations = match form {
        Form::Grammar(grammar) => grammar.equations(),
        Form::Equations(equations) | Form::ExtendedGrammar(equations) => equations.clone(),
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
    Some(place.into_iter().fold(error, |error, place| source.locate(error, place.range())))
}

/// The letters of one edge of the JSON format. Its output is plain text unless it holds `⟦`.
pub fn edge_label(reads: &str, writes: Option<&str>, alphabet: Alphabet) -> Result<Vec<Letter>> {
    let output = |text: &str| match text.contains('⟦') {
        true => Cursor::whole(&Source::verbatim(text.strip_suffix("⟦⟧").unwrap_or(text), alphabet)).output(),
        false => Ok(Output { before: alphabet.symbols(text), ..Output::default() }),
    };
    let sets: Vec<SymbolSet> = match reads {
        " " | "\t" | "\n" | "\r" | "\\" => alphabet.symbols(reads).into_iter().gather_map(SymbolSet::single),
        _ => Cursor::whole(&Source::verbatim(reads, alphabet)).symbol_sets()?,
    };
    Ok(Letter::sequence(sets, writes.map(output).transpose()?.as_ref()))
}
