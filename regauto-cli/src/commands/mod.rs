//! What each subcommand does. Each returns whether its answer is yes.

mod decide;
mod explain;
mod generate;
mod pump;
mod run;
mod transform;

use clap::{ArgMatches, CommandFactory};

use crate::args::{Cli, Command, Inputs, Notation, Operation, Question, To};
use crate::input::{Input, Origin, lexer, origins, read_all, read_any};
use crate::output;
use crate::report::{Outcome, invalid};

pub fn execute(cli: Cli, matches: &ArgMatches) -> Outcome<bool> {
    let matches: &ArgMatches = matches.subcommand().map_or(matches, |(_, own)| own);
    let exactly = |options: &Inputs, count: usize| read_all(&only_origins(options, matches, count)?, options);
    let with_words = |options: &Inputs| -> Outcome<(Input, Vec<String>)> {
        let (found, words) = origins(options, matches, 1)?;
        Ok((read_all(&found, options)?.remove(0), words))
    };
    match cli.command {
        Command::Convert { inputs, to, via, completion, printing } => {
            let found: Vec<Origin> = only_origins(&inputs, matches, 1)?;
            let may_be_drawn: bool = found[0].notation == Notation::Regauto
                && matches!(to, To::Nfa | To::Dfa | To::MinimalDfa)
                && via.is_none()
                && !completion.complete;
            match may_be_drawn.then(|| lexer(&found[0], inputs.max_states)).transpose()?.flatten() {
                Some(drawn) => output::show(&drawn.form, &printing, &mut drawn.sheet(false)),
                None => transform::convert(&read_all(&found, &inputs)?[0], to, via, &completion, &printing),
            }
        }
        Command::Simplify { inputs, printing } => transform::simplify(&exactly(&inputs, 1)?[0], &printing),
        Command::Derive { inputs, by, printing } => {
            let (input, words) = with_words(&inputs)?;
            transform::derive(&input, &only_string(words, by)?, &printing)
        }
        Command::Integrate { inputs, by, constant, printing } => {
            let (input, words) = with_words(&inputs)?;
            transform::integrate(&input, &only_string(words, by)?, constant.as_deref(), &printing)
        }
        Command::Combine { operation, inputs, completion, to, printing } => {
            let unary: bool = matches!(operation, Operation::Star | Operation::Complement | Operation::Reversal);
            transform::combine(operation, &exactly(&inputs, if unary { 1 } else { 2 })?, &completion, to, &printing)
        }
        Command::Equal { inputs } => exactly(&inputs, 2).and_then(|both| decide::equal(&both[0], &both[1])),
        Command::Decide { question, inputs } => {
            let unary: bool = matches!(question, Question::Empty | Question::Finite);
            decide::answer(question, &exactly(&inputs, if unary { 1 } else { 2 })?)
        }
        Command::Classify { inputs } => decide::classify(&read_any(&only_origins(&inputs, matches, 1)?, &inputs)?[0]),
        Command::Pump { inputs, length: Some(length), max_power } => {
            pump::every_split(&inputs, matches, length, max_power)
        }
        Command::Pump { inputs, .. } => {
            with_words(&inputs).and_then(|(input, words)| pump::first_cycle(&input, &words))
        }
        Command::Explain { inputs } => explain::explain(only_origins(&inputs, matches, 1)?.remove(0), &inputs),
        Command::Generate { generating } => generate::generate(&generating),
        Command::Run { inputs, steps } => {
            let (found, texts) = origins(&inputs, matches, 1)?;
            if texts.is_empty() && found[0].is_stdin() {
                return Err(invalid("standard input holds the definition, so give each TEXT as an argument").into());
            }
            run::run(&read_all(&found, &inputs)?[0], &texts, steps)
        }
        Command::Completions { shell } => {
            let mut script: Vec<u8> = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "regauto", &mut script);
            output::write(&String::from_utf8_lossy(&script)).map(|()| true)
        }
    }
}

/// The inputs of a command that takes nothing else.
fn only_origins(options: &Inputs, matches: &ArgMatches, count: usize) -> Outcome<Vec<Origin>> {
    let (found, rest) = origins(options, matches, count)?;
    match rest.first() {
        Some(extra) => Err(invalid(format!("there is one argument too many: `{extra}`"))
            .help("quote an input that has spaces in it")
            .into()),
        None => Ok(found),
    }
}

fn only_string(mut words: Vec<String>, by: Option<String>) -> Outcome<String> {
    words.extend(by);
    match <[String; 1]>::try_from(words) {
        Ok([word]) => Ok(if matches!(&*word, "ε" | "λ") { String::new() } else { word }),
        Err(_) => Err(invalid("this command takes one STRING after its input")
            .help("for example: `regauto derive -e '(0+1)*1' 10`")
            .into()),
    }
}
