//! The commands whose result is a form.

use clap::ValueEnum;
use regauto_core::course::{self, Method, Target, Worksheet};
use regauto_core::{Automaton, Expr, Form, Grammar, Result, SymbolSet, read_textbook};

use crate::args::{Operation, Printing, To, Via, spelt};
use crate::input::Input;
use crate::output::{automaton, show};
use crate::report::{self, Outcome, invalid};

pub fn convert(input: &Input, to: To, via: Option<Via>, printing: &Printing) -> Outcome<bool> {
    let leads = |via: Via, to: To| Method::from(via).leads_to(to.into());
    if let Some(via) = via.filter(|&via| !leads(via, to)) {
        let targets: Vec<String> = To::value_variants().iter().filter(|&&to| leads(via, to)).map(spelt).collect();
        return Err(invalid(format!("`--via {}` does not lead to `--to {}`", spelt(&via), spelt(&to)))
            .help(format!("it leads to {}", targets.join(" or ")))
            .into());
    }
    let mut sheet: Worksheet = input.sheet(printing.steps);
    show(&course::convert(&input.form, to.into(), via.map(Method::from), &mut sheet)?, printing, &mut sheet)
}

pub fn simplify(input: &Input, printing: &Printing) -> Outcome<bool> {
    convert(input, To::Expression, None, printing)
}

/// An expression as it was given, and any other form solved.
fn expression(input: &Input, sheet: &mut Worksheet) -> Result<Expr> {
    match &input.form {
        Form::Expression(expr) => Ok(expr.clone()),
        other => course::convert(other, Target::Expression, None, sheet)?.meaning(),
    }
}

pub fn derive(input: &Input, by: &str, printing: &Printing) -> Outcome<bool> {
    let mut sheet: Worksheet = input.sheet(printing.steps);
    let derivative: Expr = course::derive(&expression(input, &mut sheet)?, &sheet.alphabet().symbols(by), &mut sheet)?;
    show(&Form::Expression(derivative), printing, &mut sheet)
}

pub fn integrate(input: &Input, by: &str, constant: Option<&str>, printing: &Printing) -> Outcome<bool> {
    let mut sheet: Worksheet = input.sheet(printing.steps);
    let constant: Option<Expr> = match constant {
        Some(text) => Some(read_textbook(text, sheet.alphabet()).and_then(|reading| {
            reading.warnings.iter().for_each(report::warning);
            reading.form.meaning()
        })?),
        None => None,
    };
    let integrand: Expr = expression(input, &mut sheet)?;
    let integral: Expr = course::integrate(&integrand, &sheet.alphabet().symbols(by), constant.as_ref(), &mut sheet)?;
    show(&Form::Expression(integral), printing, &mut sheet)
}

pub fn combine(
    operation: Operation,
    inputs: &[Input],
    symbols: Option<&str>,
    to: Option<To>,
    printing: &Printing,
) -> Outcome<bool> {
    if symbols.is_some() && operation != Operation::Complement {
        return Err(invalid("only a complement takes `--alphabet`").into());
    }
    let sheet: &mut Worksheet = &mut inputs[0].sheet(printing.steps);
    let alphabet = sheet.alphabet();
    let grammars = inputs.iter().map(|input| match &input.form {
        Form::Grammar(grammar) if course::classify(grammar, alphabet).side().is_some() => Some(grammar),
        _ => None,
    });
    let result: Form = match (operation, grammars.collect::<Option<Vec<&Grammar>>>().as_deref()) {
        (Operation::Union, Some([one, other])) => Form::Grammar(course::grammar_union(one, other, sheet)?),
        (Operation::Concatenation, Some([first, second])) => {
            Form::Grammar(course::grammar_product(first, second, sheet)?)
        }
        (Operation::Star, Some([only])) => Form::Grammar(course::grammar_star(only, sheet)?),
        _ => {
            let operands: Vec<Automaton> =
                inputs.iter().map(|input| automaton(&input.form, sheet)).collect::<Result<_>>()?;
            let (first, last): (&Automaton, &Automaton) = (&operands[0], &operands[operands.len() - 1]);
            let listed =
                |text: &str| SymbolSet::from_ranges(alphabet.symbols(text).into_iter().map(|symbol| (symbol, symbol)));
            Form::Automaton(match operation {
                Operation::Union => course::union(first, last),
                Operation::Concatenation => course::concatenation(first, last),
                Operation::Star => course::star(first),
                Operation::Complement => {
                    course::complement(first, &symbols.map_or_else(|| first.symbols(), listed), sheet)?
                }
                Operation::Intersection => course::intersection(first, last, sheet)?,
                Operation::Difference => course::difference(first, last, sheet)?,
                Operation::Reversal if first.is_transducer() => {
                    return Err(invalid("a reversal takes a language, and this has an output").into());
                }
                Operation::Reversal => first.reversed(),
            })
        }
    };
    let converted: Option<Form> = to.map(|to| course::convert(&result, to.into(), None, sheet)).transpose()?;
    show(&converted.unwrap_or(result), printing, sheet)
}
