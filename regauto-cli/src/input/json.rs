//! An automaton in JSON: `{"states": […], "start": […], "accept": […], "edges": [{"from", "on", "to"}]}`.

use std::collections::HashMap;

use regauto_core::unstable::limits::{check_entries, check_letters};
use regauto_core::unstable::syntax::textbook::edge_label;
use regauto_core::unstable::syntax::textbook::spelling::is_combining;
use regauto_core::{Alphabet, Automaton, Error, ErrorKind, Letter, Result};
use serde_json::Number;
use serde_json::value::RawValue;

const SHAPE: &str =
    r#"an automaton is {"states": [names], "start": [names], "accept": [names], "edges": [{"from", "on", "to"}]}"#;
const MAX_WARNINGS: usize = 20;

/// The automaton, and the warnings about it.
pub(super) fn read(text: &str, alphabet: Alphabet) -> Result<(Automaton, Vec<Error>)> {
    // Values stay text until they are needed, which takes little memory and keeps their places.
    let root: &RawValue = serde_json::from_str(text).map_err(|cause| malformed(text, &cause))?;
    let root: Object<'_> = object(root);
    let fault = |message: String, value: &RawValue| {
        let at: usize = value.get().as_ptr() as usize - text.as_ptr() as usize;
        Error::new(ErrorKind::Syntax, message).in_text(text, at..at + value.get().len())
    };
    let list = |key: &str| match field(&root, key) {
        None => Err(Error::new(ErrorKind::Syntax, format!("this JSON has no \"{key}\"")).help(SHAPE)),
        Some(value) => Ok(serde_json::from_str::<Vec<&RawValue>>(value.get()).unwrap_or_else(|_| vec![value])),
    };
    let string = |value: &RawValue, what: &str| {
        let number = |_| serde_json::from_str::<Number>(value.get()).map(|number| number.to_string());
        let text = serde_json::from_str::<String>(value.get()).or_else(number);
        text.map_err(|_| fault(format!("{what} must be a string"), value).help(SHAPE))
    };

    let mut automaton: Automaton = Automaton::new();
    let mut numbers: HashMap<String, usize> = HashMap::new();
    for value in list("states")? {
        let name: String = string(value, "the name of a state")?;
        check_entries("states", numbers.len())?;
        if numbers.insert(name.clone(), automaton.add_state(&name)).is_some() {
            return Err(fault(format!("the state {value} is listed twice"), value));
        }
    }
    let state = |value: &RawValue| {
        let number: Option<&usize> = numbers.get(&string(value, "the name of a state")?);
        number.copied().ok_or_else(|| fault(format!("the state {value} is not among the \"states\""), value))
    };
    list("start")?.iter().try_for_each(|name| state(name).map(|number| automaton.add_start(number)))?;
    list("accept")?.iter().try_for_each(|name| state(name).map(|number| automaton.add_accepting(number)))?;

    let mut warnings: Vec<Error> = Vec::new();
    for (number, whole) in list("edges")?.into_iter().enumerate() {
        let edge: Object<'_> = object(whole);
        let required = |key: &str| {
            field(&edge, key).ok_or_else(|| fault(format!("edge {} has no \"{key}\"", number + 1), whole).help(SHAPE))
        };
        let label: &RawValue = required("on")?;
        let on: String = string(label, "\"on\"")?;
        let out: Option<String> = field(&edge, "out").map(|out| string(out, "\"out\"")).transpose()?;
        check_letters(automaton.transitions().len() + on.chars().count())?;
        let letters: Vec<Letter> = edge_label(&on, out.as_deref(), alphabet)
            .map_err(|error| fault(format!("in edge {}, {}", number + 1, error.message()), label))?;
        if warnings.len() < MAX_WARNINGS {
            let doubt: Option<&str> = match letters.len() {
                2.. if on.contains(is_combining) => {
                    Some("has an accent that is stored apart from its letter (not NFC), and is read as a string")
                }
                2.. if on.contains([',', '+', '|', '*', '[']) => {
                    Some("looks like a list or an expression, and is read as one string")
                }
                _ if out.is_none() && edge.contains_key("output") => {
                    Some("has an \"output\", which is ignored: the key is \"out\"")
                }
                _ => None,
            };
            warnings.extend(doubt.map(|doubt| fault(format!("edge {} {doubt}", number + 1), label)));
        }
        automaton.add_path(state(required("from")?)?, letters, state(required("to")?)?);
    }
    Ok((automaton, warnings))
}

type Object<'t> = HashMap<String, &'t RawValue>;

/// The fields of `value`, or none if it is no object.
fn object(value: &RawValue) -> Object<'_> {
    serde_json::from_str(value.get()).unwrap_or_default()
}

fn field<'t>(object: &Object<'t>, key: &str) -> Option<&'t RawValue> {
    object.get(key).copied().filter(|value| value.get() != "null")
}

fn malformed(text: &str, cause: &serde_json::Error) -> Error {
    if text.trim().is_empty() {
        return Error::new(ErrorKind::Syntax, "this JSON file is empty").help(SHAPE);
    }
    let line_start: usize = text.split_inclusive('\n').take(cause.line().saturating_sub(1)).map(str::len).sum();
    let at: usize = regauto_tables::utf8::boundary_until(text, line_start + cause.column().saturating_sub(1));
    let described: String = cause.to_string();
    let why: &str = match text[at..].chars().next() {
        Some('/' | '#') => "JSON has no comments",
        Some('}' | ']') if text[..at].trim_end().ends_with(',') => "trailing comma",
        Some('`') => "it is inside a Markdown code fence",
        _ => described.split(" at line ").next().unwrap_or_default(),
    };
    Error::new(ErrorKind::Syntax, format!("this is not valid JSON: {why}")).in_text(text, at..at)
}
