//! The states and transitions of a finite automaton, a Mealy machine or a Moore machine.

use super::xml::Element;
use super::{File, without_lambda};
use crate::alphabet::{Alphabet, Symbol, SymbolSet};
use crate::error::{Error, Result};
use crate::limits::{check_letters, check_outputs};
use crate::model::expr::Output;
use crate::model::form::{Automaton, Letter};
use crate::syntax::textbook::spelling::{has_operator, has_range};
use crate::util::{FastMap, Gather};

/// Reads a machine of the `kind` that JFLAP calls `fa`, `mealy` or `moore`.
pub(super) fn read(root: &Element<'_>, kind: &str, file: &mut File<'_>) -> Result<Automaton> {
    let (text, alphabet): (&str, Alphabet) = (file.text, file.alphabet);
    // Before JFLAP 6 the states stood directly in the root.
    let body: &Element<'_> = root.child("automaton").unwrap_or(root);
    let states: Vec<&Element<'_>> = body.children("state");
    let output = |written: Option<&Element<'_>>| Output {
        before: alphabet.symbols(without_lambda(written)),
        ..Output::default()
    };
    let outputs: Vec<Output> = states.iter().gather_map(|state| output(state.child("output")));
    let mut automaton: Automaton = Automaton::new();
    let mut numbers: FastMap<&str, usize> = FastMap::default();
    for state in &states {
        let fault = |message: &str| Error::syntax(message).in_text(text, state.range.clone());
        let id: &str = state.attribute("id").ok_or_else(|| fault("this state has no `id`"))?.trim();
        let name: Option<&str> = state.attribute("name").map(str::trim).filter(|name| !name.is_empty());
        let number: usize = automaton.add_state(&name.map_or_else(|| format!("q{id}"), str::to_owned));
        if numbers.insert(id, number).is_some() {
            return Err(fault("another state has this `id`"));
        }
        automaton.starting[number] = state.child("initial").is_some();
        automaton.accepting[number] = state.child("final").is_some();
    }
    if automaton.starts().is_empty() {
        return Err(Error::invalid("this automaton has no initial state")
            .help("in JFLAP, right-click a state and choose Initial"));
    }
    if kind != "fa" && automaton.accepting().is_empty() {
        automaton.accepting.fill(true);
    }

    let mut written: usize = 0;
    for transition in body.children("transition") {
        let end = |name: &str| {
            numbers.get(transition.text_of(name).trim()).copied().ok_or_else(|| {
                Error::syntax(format!("the `<{name}>` of this transition names no state"))
                    .in_text(text, transition.child(name).unwrap_or(transition).range.clone())
            })
        };
        let (from, to): (usize, usize) = (end("from")?, end("to")?);
        let label: &str = without_lambda(transition.child("read"));
        check_letters(automaton.transitions().len() + label.len())?;
        let range: Option<SymbolSet> = range(label, alphabet).filter(|_| kind == "fa");
        if let Some((doubt, help, is_grave)) = doubt(label, kind, file.is_ours).filter(|_| range.is_none()) {
            let (from, to): (&str, &str) = (&automaton.names[from], &automaton.names[to]);
            let message: String = format!("the label `{label}` on the edge from {from} to {to} {doubt}");
            file.warn(transition.child("read").unwrap_or(transition), is_grave, &message, help);
        }
        let writes: Option<Output> = match kind {
            "mealy" => Some(output(transition.child("transout"))),
            "moore" => Some(outputs[to].clone()),
            _ => None,
        };
        written += writes.as_ref().map_or(0, |output| output.before.len());
        check_outputs(written)?;
        let symbols = || alphabet.symbols(label).into_iter().gather_map(SymbolSet::single);
        let reads: Vec<SymbolSet> = range.map_or_else(symbols, |range| vec![range]);
        automaton.add_path(from, Letter::sequence(reads, writes.as_ref()), to);
    }
    for start in automaton.starts().into_iter().filter(|_| kind == "moore") {
        automaton.write_before(start, Letter { reads: None, writes: Some(outputs[start].clone().into()) });
    }
    Ok(automaton)
}

/// The symbols of a label such as `[0-9]`.
fn range(label: &str, alphabet: Alphabet) -> Option<SymbolSet> {
    let ends: Vec<Symbol> = alphabet.symbols(label.strip_prefix('[')?.strip_suffix(']')?);
    let &[first, dash, last] = &ends[..] else { return None };
    (dash == '-'.into() && first <= last).then(|| SymbolSet::range(first, last))
}

/// What is doubtful about `label`, what to do about it, and whether it is grave.
fn doubt(label: &str, kind: &str, is_ours: bool) -> Option<(&'static str, &'static str, bool)> {
    const EACH: &str = "draw an edge of its own for each symbol";
    let signs: Vec<char> = label.chars().gather_if(|c| !c.is_whitespace());
    let is_expression: bool = has_operator(label) || has_range(label);
    let is_list: bool = signs.windows(3).any(|three| matches!(three[1], ',' | ';') && three[0] != three[1])
        || !signs.is_empty() && label.contains(char::is_whitespace);
    match label {
        _ if kind == "fa" && label.contains('[') && label != "[" => Some((
            "is read as one string, and JFLAP takes any `[` for the start of one range",
            "draw an edge for each range, as `[a-z]`, and write `[[-[]` for the bracket itself",
            is_expression || is_list,
        )),
        _ if is_expression => Some(("looks like an expression, and is read as one string, as in JFLAP", EACH, true)),
        _ if is_list => Some(("looks like a list, and is read as one string, as in JFLAP", EACH, true)),
        "ø" if !is_ours => {
            Some(("is read as a letter, as in a run in JFLAP", "delete the edge if it stands for the empty set", false))
        }
        _ => None,
    }
}
