//! An automaton as JSON, with one edge a line.

use regauto_core::unstable::print::{distinct_names, listed_edges};
use regauto_core::{Alphabet, Automaton};
use serde_json::Value;

pub(super) fn text(automaton: &Automaton, alphabet: Alphabet) -> String {
    let quoted = |text: String| Value::String(text).to_string();
    let names: Vec<String> = distinct_names(automaton.names()).into_iter().map(quoted).collect();
    let listed = |states: Vec<usize>| states.into_iter().map(|state| &*names[state]).collect::<Vec<&str>>().join(", ");
    let edges = listed_edges(automaton, alphabet).into_iter().map(|(from, on, out, to)| {
        let out: String = out.map(|out| format!(", \"out\": {}", quoted(out))).unwrap_or_default();
        format!("\n    {{\"from\": {}, \"on\": {}, \"to\": {}{out}}}", names[from], quoted(on), names[to])
    });
    let edges: String = edges.collect::<Vec<String>>().join(",");
    format!(
        "{{\n  \"states\": [{}],\n  \"start\": [{}],\n  \"accept\": [{}],\n  \"edges\": [{edges}{}]\n}}\n",
        names.join(", "),
        listed(automaton.starts()),
        listed(automaton.accepting()),
        if edges.is_empty() { "" } else { "\n  " }
    )
}
