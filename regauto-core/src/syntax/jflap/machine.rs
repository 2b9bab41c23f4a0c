//! The states and transitions of a finite automaton, a Mealy machine or a Moore machine.

use super::xml::Element;
use crate::alphabet::{Alphabet, SymbolSet};
use crate::error::{Error, Result};
use crate::limits::check_letters;
use crate::model::expr::Output;
use crate::model::form::{Automaton, Letter, Reading};
use crate::syntax::textbook::spelling::has_range;
use crate::util::FastMap;

/// JFLAP leaves ε empty, and people type what it shows there.
pub(super) fn without_lambda(label: &str) -> &str {
    if matches!(label.trim(), "λ" | "ε" | "ϵ" | "Λ") { "" } else { label }
}

/// Reads a machine of the `kind` that JFLAP calls `fa`, `mealy` or `moore`.
pub(super) fn read(
    text: &str,
    root: &Element<'_>,
    kind: &str,
    alphabet: Alphabet,
    warnings: &mut Vec<Error>,
) -> Result<Automaton> {
    // Before JFLAP 6 the states stood directly in the root.
    let body: &Element<'_> = root.child("automaton").unwrap_or(root);
    let states: Vec<&Element<'_>> = body.children("state");
    let output = |written: &str| Output { before: alphabet.symbols(without_lambda(written)), ..Output::default() };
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

    for transition in body.children("transition") {
        let end = |name: &str| {
            numbers.get(transition.text_of(name).trim()).copied().ok_or_else(|| {
                Error::syntax(format!("the `<{name}>` of this transition names no state"))
                    .in_text(text, transition.child(name).unwrap_or(transition).range.clone())
            })
        };
        let (from, to): (usize, usize) = (end("from")?, end("to")?);
        let label: &str = without_lambda(transition.text_of("read"));
        check_letters(automaton.transitions().len() + label.len())?;
        if let Some(what) = mistaken_for(label).filter(|_| warnings.len() < Reading::MAX_WARNINGS) {
            let (from, to): (&str, &str) = (&automaton.names[from], &automaton.names[to]);
            warnings.push(
                Error::invalid(format!("the label `{label}` on the edge from {from} to {to} looks like {what}, and is read as one string, as in JFLAP"))
                    .in_text(text, transition.child("read").unwrap_or(transition).range.clone())
                    .help("draw an edge of its own for each symbol"),
            );
        }
        let writes: Option<Output> = match kind {
            "mealy" => Some(output(transition.text_of("transout"))),
            "moore" => Some(output(states[to].text_of("output"))),
            _ => None,
        };
        let reads: Vec<SymbolSet> = alphabet.symbols(label).into_iter().map(SymbolSet::single).collect();
        automaton.add_path(from, Letter::sequence(reads, writes.as_ref()), to);
    }
    for start in automaton.starts().into_iter().filter(|_| kind == "moore") {
        automaton.write_before(start, Letter { reads: None, writes: Some(output(states[start].text_of("output"))) });
    }
    Ok(automaton)
}

/// What the author of `label` probably meant, if it was not a string.
fn mistaken_for(label: &str) -> Option<&'static str> {
    let signs: Vec<char> = label.chars().filter(|c| !c.is_whitespace()).collect();
    let between =
        |operators: &[char]| signs.windows(3).any(|three| operators.contains(&three[1]) && three[0] != three[1]);
    let starred: bool = signs.windows(2).any(|two| two[1] == '*' && (two[0].is_alphanumeric() || two[0] == ')'));
    if between(&['+', '|']) || starred || has_range(label) {
        Some("an expression")
    } else if between(&[',', ';']) || !signs.is_empty() && label.contains(char::is_whitespace) {
        Some("a list")
    } else {
        None
    }
}
