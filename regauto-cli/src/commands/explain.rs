//! `explain`: what a definition is, and what the macro would compile it to.

use regauto_core::course::{self, Finiteness};
use regauto_core::unstable::compile::{Compiled, Plan, Program, language, regex, translator};
use regauto_core::unstable::regex::{RegexPlan, SetPlan, SetRule};
use regauto_core::unstable::syntax::items::Item;
use regauto_core::unstable::tables::Summary;
use regauto_core::unstable::typed::TypePlan;
use regauto_core::{Alphabet, Error, Expr, Form, Symbol};

use super::decide::evidence;
use super::run::Runner;
use crate::args::{Inputs, Notation};
use crate::input::{Input, Origin, program, read_all, rust};
use crate::output::{line, write};
use crate::report::{Failure, Outcome};

const EXAMPLES: usize = 5;
/// The largest frame that the runtime has, with those beside it.
const MOST_STACK: usize = 7_300 << 10;

pub fn explain(origin: Origin, options: &Inputs) -> Outcome<bool> {
    if !origin.is_rust {
        return definitions(origin, options, "", &mut true).map(|()| true);
    }
    // A fault in one invocation does not hide the others.
    let (mut errors, mut is_first): (Vec<Error>, bool) = (Vec::new(), true);
    for (line, invocation) in rust::invocations_of(&origin)? {
        match definitions(invocation, options, &format!("line {line}"), &mut is_first) {
            Err(Failure::Errors(own)) => errors.extend(own),
            other => other?,
        }
    }
    if errors.is_empty() { Ok(true) } else { Err(Failure::Errors(errors)) }
}

/// Explains each item of `origin`, or else the one thing that it is. An item without a name is called `nameless`.
fn definitions(mut origin: Origin, options: &Inputs, nameless: &str, is_first: &mut bool) -> Outcome<()> {
    let read = |origin: &Origin| read_all(std::slice::from_ref(origin), options).map(|mut inputs| inputs.remove(0));
    let compiled: Option<Program> =
        (origin.notation == Notation::Regauto).then(|| program(&origin, options.max_states)).transpose()?;
    let (mut items, mut types): (Vec<Compiled>, Vec<(Item, TypePlan)>) =
        compiled.map(|own| (own.items, own.types)).unwrap_or_default();
    let is_picked = |item: &Item| origin.pick.as_ref().is_none_or(|name| item.name.text == *name);
    items.retain(|compiled| is_picked(&compiled.item));
    types.retain(|(item, _)| is_picked(item));
    for (item, own) in &types {
        line(&format!("{}name: {}", if std::mem::take(is_first) { "" } else { "\n" }, item.name.text))?;
        write(&plan("type", &own.whole.summary, item.attributes.options.alphabet))?;
    }
    if items.is_empty() && (!types.is_empty() || origin.pick.is_none() && !nameless.is_empty()) {
        return Ok(());
    }
    if items.is_empty() {
        let input: Input = read(&origin)?;
        // A regex compiles even where its language has too many states.
        let as_regex: Option<RegexPlan> =
            origin.pattern().and_then(|pattern| regex::plan(pattern, &input.options).ok());
        let text: String = match (expression(&input), as_regex) {
            (Ok(text), Some(regex)) => format!("{text}\n{}", plan("regex", &regex.summary, input.options.alphabet)),
            (Err(_), Some(regex)) => plan("regex", &regex.summary, input.options.alphabet),
            (text, None) => text?,
        };
        return write(&text);
    }
    for Compiled { item, plan: compiled } in &items {
        let name: &str = if item.name.text.is_empty() { nameless } else { &item.name.text };
        line(&format!("{}name: {name}", if std::mem::take(is_first) { "" } else { "\n" }))?;
        write(&plan(item.keyword.as_str(), compiled.summary(), item.attributes.options.alphabet))?;
        origin.pick = Some(item.name.text.clone());
        match compiled {
            Plan::Lexer(_) => {}
            // Only a compiled program can run a closure.
            Plan::Translator(own) if !own.calls.is_empty() => {}
            Plan::Set(set) => write(&rules(set))?,
            Plan::Regex(_) => write(&read(&origin).and_then(|input| strings(&input)).unwrap_or_default())?,
            _ => write(&strings(&read(&origin)?)?)?,
        }
    }
    Ok(())
}

/// The lines for a language or a translator that is no item.
fn expression(input: &Input) -> Outcome<String> {
    let (expr, translates): (Expr, bool) = (input.form.meaning()?, input.form.translates());
    let summary: Summary = match translates {
        true => translator::plan(&expr, &input.options)?.summary,
        false => language::plan(&expr, &input.options)?.summary,
    };
    let kind: String = format!("{}, given as {}", if translates { "translator" } else { "language" }, given_as(input));
    Ok(plan(&kind, &summary, input.options.alphabet) + &strings(input)?)
}

fn given_as(input: &Input) -> String {
    match &input.form {
        Form::Grammar(grammar) => format!("a grammar that is {}", course::classify(grammar, input.options.alphabet)),
        Form::ExtendedGrammar(_) => "an extended grammar".to_owned(),
        Form::ExtendedAutomaton(_) => "an extended automaton".to_owned(),
        Form::Equations(_) => "equations".to_owned(),
        Form::Automaton(automaton) if automaton.is_deterministic() => "a deterministic automaton".to_owned(),
        Form::Automaton(_) => "a nondeterministic automaton".to_owned(),
        _ => "an expression".to_owned(),
    }
}

fn plan(kind: &str, summary: &Summary, alphabet: Alphabet) -> String {
    let Summary { states, classes, table_bytes, .. } = summary;
    let symbols: &str = if alphabet == Alphabet::Bytes { "bytes" } else { "characters" };
    format!(
        "kind: {kind}\nstates: {states}\nclasses of {symbols}: {classes}\ntable size: {table_bytes} bytes\n{}",
        strategy(summary, "")
    )
}

/// The kernels, why they are not the first choice, and the stack that they can take, each after `indent`.
fn strategy(Summary { kernel, reasons, stack, .. }: &Summary, indent: &str) -> String {
    let stack = stack.map(|bytes| match bytes.div_ceil(1 << 10) {
        kilobytes if bytes <= MOST_STACK => format!("stack: at most {kilobytes} KB without `alloc`"),
        kilobytes => {
            format!("stack: without `alloc`, some input could need {kilobytes} KB, and past 7 MB the search panics")
        }
    });
    let lines = [format!("kernel: {kernel}")]
        .into_iter()
        .chain(reasons.iter().map(|reason| format!("why: {reason}")))
        .chain(stack);
    lines.map(|line| format!("{indent}{line}\n")).collect()
}

fn rules(set: &SetPlan) -> String {
    let rule = |(number, rule): (u32, &SetRule)| {
        let runs: &str = match set.unfiltered.binary_search(&number) {
            Err(_) => "where the shared filter finds one of its literals",
            Ok(_) if set.unfiltered.len() == set.rules.len() => "always, as a shared filter would not pay in this set",
            Ok(_) => "always, as it holds nothing rare enough for the shared filter",
        };
        format!(
            "rule {number}: {}\n  runs: {runs}\n{}",
            rule.pattern.replace('\n', "\\n"),
            rule.own
                .as_ref()
                .map_or("  kernel: the backtracker of the set\n".to_owned(), |own| strategy(&own.summary, "  "))
        )
    };
    (0..).zip(&set.rules).map(rule).collect()
}

/// Whether the language, or what a translator reads, is finite, and its shortest strings.
fn strings(input: &Input) -> Outcome<String> {
    let alphabet: Alphabet = input.options.alphabet;
    let runner: Runner = Runner::new(input)?;
    let finiteness: Finiteness = course::finiteness(&runner.accepted);
    let example = |word: Vec<Symbol>| match runner.translate(&word) {
        Some(written) => format!("{} => {}", alphabet.quote(&word), alphabet.quote(&written)),
        None => alphabet.quote(&word),
    };
    let examples: Vec<String> = course::shortest_words(&runner.accepted, EXAMPLES).into_iter().map(example).collect();
    Ok(format!(
        "size: {}; {}\nshortest examples: {}\n",
        if matches!(finiteness, Finiteness::Finite { .. }) { "finite" } else { "infinite" },
        evidence(&finiteness, alphabet),
        if examples.is_empty() { "none".to_owned() } else { examples.join(", ") }
    ))
}
