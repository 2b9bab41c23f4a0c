//! From arguments to forms: which text each input is, in which notation, and what it defines.

mod definitions;
mod json;
mod origin;
pub mod rust;

pub use definitions::{lexer, program};
pub use origin::{Origin, origins};
use regauto_core::course::{Worksheet, classify};
use regauto_core::unstable::compile::scope::words;
use regauto_core::unstable::model::pattern::Pattern;
use regauto_core::unstable::model::{Dialect, Options};
use regauto_core::unstable::syntax::pattern::{self, Mode};
use regauto_core::unstable::syntax::{abnf, nearest, textbook};
use regauto_core::{Alphabet, Dfa, Error, Expr, Form, Reading, SymbolSet, read_jflap, read_textbook};

use crate::args::{Inputs, Notation};
use crate::report::{self, Outcome, invalid};

/// One input, read.
pub struct Input {
    /// What messages call it.
    pub name: String,
    pub form: Form,
    /// The symbols of the alphabet that it declares.
    pub symbols: Option<SymbolSet>,
    /// The alphabet and the budget, from the options and from a definition's own options.
    pub options: Options,
}

impl Input {
    pub fn sheet(&self, steps: bool) -> Worksheet {
        let sheet: Worksheet = Worksheet::new(self.options.alphabet);
        let sheet: Worksheet = if steps { sheet.with_steps() } else { sheet };
        self.options.max_states.into_iter().fold(sheet, Worksheet::with_max_states)
    }

    /// The minimal automaton, for a command that takes only languages.
    pub fn dfa(&self) -> Outcome<Dfa> {
        if self.form.translates() {
            return Err(invalid(format!("{} is a translation, and this needs a language", self.name)).into());
        }
        Ok(self.sheet(false).minimal_dfa(&self.form.meaning()?)?)
    }
}

/// Reads inputs that must be regular.
pub fn read_all(origins: &[Origin], options: &Inputs) -> Outcome<Vec<Input>> {
    let inputs: Vec<Input> = read_any(origins, options)?;
    for (origin, input) in origins.iter().zip(&inputs).filter(|(origin, _)| origin.notation == Notation::Text) {
        let is_linear: bool =
            matches!(&input.form, Form::Grammar(grammar) if classify(grammar, input.options.alphabet).side().is_some());
        if let Some(error) = (!is_linear).then(|| textbook::irregularity(&input.form, &origin.text)).flatten() {
            return Err(origin.locate(error).into());
        }
    }
    Ok(inputs)
}

/// Reads the inputs over one alphabet: bytes if any of them asks for that.
pub fn read_any(origins: &[Origin], options: &Inputs) -> Outcome<Vec<Input>> {
    let asked: Alphabet = if options.bytes { Alphabet::Bytes } else { Alphabet::Unicode };
    let dialect: Dialect = options.syntax.as_deref().and_then(Dialect::named).unwrap_or_default();
    // Definitions say which alphabet they are over, so they go first.
    let own =
        |origin: &Origin| (origin.notation == Notation::Regauto).then(|| definitions::read(origin, asked)).transpose();
    let defined: Vec<Option<Input>> = origins.iter().map(own).collect::<Outcome<_>>()?;
    let alphabet: Alphabet = defined.iter().flatten().map(|input| input.options.alphabet).fold(asked, Alphabet::max);
    let mut inputs: Vec<Input> = Vec::new();
    for (origin, defined) in origins.iter().zip(defined) {
        let mut input: Input = match defined {
            Some(input) if input.options.alphabet == alphabet => input,
            Some(_) => definitions::read(origin, alphabet)?,
            None => {
                let (form, symbols) = read(origin, alphabet, dialect).map_err(|error| origin.locate(error))?;
                Input { name: origin.name(), form, symbols, options: Options { alphabet, ..Options::default() } }
            }
        };
        input.options.max_states = options.max_states.or(input.options.max_states);
        inputs.push(input);
    }
    Ok(inputs)
}

/// `error` with the option that stands for an attribute in its advice.
fn with_option(error: Error) -> Error {
    let has_advice: bool = error.to_string().contains("`#[syntax = ");
    if has_advice { error.help("for a pattern by itself, choose the syntax with `--syntax`") } else { error }
}

/// The form, and the symbols that its text declares.
fn read(origin: &Origin, alphabet: Alphabet, dialect: Dialect) -> Result<(Form, Option<SymbolSet>), Error> {
    let text: &str = &origin.text;
    let mut symbols: Option<SymbolSet> = None;
    let (form, warnings): (Form, Vec<Error>) = match origin.notation {
        Notation::Abnf => return abnf_rule(origin, alphabet).map(|expr| (Form::Expression(expr), None)),
        Notation::Regex => {
            let pattern: &str = origin.pattern().unwrap_or(text);
            let end: usize = pattern.trim_end().len();
            let doubt: Option<Error> = (origin.path.is_some() && pattern[end..].contains('\n')).then(|| {
                invalid("the blank line after this pattern holds spaces, so it is a part of it")
                    .in_text(text, end..end)
                    .help("delete it")
            });
            let reading: pattern::Reading = pattern::Reading::new(Mode::within(alphabet), dialect);
            let parsed: Pattern = pattern::parse(pattern, reading, &mut pattern::no_definition).map_err(with_option)?;
            let expr: Expr = parsed.language(alphabet)?.without_look_around(alphabet)?;
            (Form::Expression(expr), doubt.into_iter().chain(parsed.doubts.into_iter().map(with_option)).collect())
        }
        Notation::Words => (Form::Expression(words(text, alphabet)), Vec::new()),
        Notation::Json => {
            json::read(text, alphabet).map(|(automaton, warnings)| (Form::Automaton(automaton), warnings))?
        }
        Notation::Jflap => read_jflap(text, alphabet).map(|reading| (reading.form, reading.warnings))?,
        Notation::Text | Notation::Regauto => {
            let reading: Reading = read_textbook(text, alphabet)?;
            symbols = reading.symbols;
            (reading.form, reading.warnings)
        }
    };
    warnings.into_iter().for_each(|warning| report::warning(&origin.locate(warning)));
    let Some(name) = &origin.pick else { return Ok((form, symbols)) };
    let names: &[String] = match &form {
        Form::Grammar(grammar) => grammar.names(),
        Form::Equations(equations) | Form::ExtendedGrammar(equations) => equations.names(),
        _ => &[],
    };
    let unknown = || unknown_name(origin, name, &names.iter().map(String::as_str).collect::<Vec<&str>>());
    Ok((form.starting_at(name).ok_or_else(unknown)?, symbols))
}

fn abnf_rule(origin: &Origin, alphabet: Alphabet) -> Result<Expr, Error> {
    if let Some(rule) = &origin.pick {
        return abnf::expression(&origin.text, rule, alphabet);
    }
    let names: Vec<String> = abnf::rule_names(&origin.text)?;
    let first: &String = names.first().ok_or_else(|| invalid(format!("{} has no rules", origin.name())))?;
    if names.len() > 1 {
        report::warning(
            &invalid(format!("no rule is named, so the first is taken: `{first}`")).help("pick one with PATH#NAME"),
        );
    }
    abnf::expression(&origin.text, first, alphabet)
}

/// `names`, or the first few of them.
fn listed(names: &[&str]) -> String {
    const MOST: usize = 12;
    names[..names.len().min(MOST)].join(", ") + if names.len() > MOST { ", …" } else { "" }
}

fn unknown_name(origin: &Origin, name: &str, known: &[&str]) -> Error {
    let error: Error = invalid(format!("`{}` does not define `{name}`", origin.file_name()));
    match nearest(name, known.iter().copied()) {
        Some(near) => error.help(format!("did you mean `{near}`?")),
        None if known.is_empty() => error.help("it has no named parts: leave the `#` and the name out"),
        None => error.help(format!("it defines {}", listed(known))),
    }
}
