//! Automata in the DOT language of Graphviz.

use super::letters::merged_edges;
use super::names::distinct_names;
use crate::alphabet::Alphabet;
use crate::model::form::Automaton;

pub(in crate::course) fn dot(automaton: &Automaton, alphabet: Alphabet) -> String {
    let mut out: String = String::from("digraph automaton {\n    rankdir=LR;\n    node [shape=circle];\n");
    for (state, name) in distinct_names(automaton.names()).iter().enumerate() {
        let shape: &str = if automaton.accepting[state] { ", shape=doublecircle" } else { "" };
        out += &format!("    {state} [label=\"{}\"{shape}];\n", escaped(name));
    }
    for start in automaton.starts() {
        out += &format!("    start{start} [shape=point, style=invis];\n    start{start} -> {start};\n");
    }
    for (from, to, lines) in merged_edges(automaton, alphabet) {
        let lines: Vec<String> = lines.iter().map(|line| escaped(line)).collect();
        out += &format!("    {from} -> {to} [label=\"{}\"];\n", lines.join("\\n"));
    }
    out + "}\n"
}

/// Graphviz reads both backslash escapes and character entities inside a label.
fn escaped(text: &str) -> String {
    text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;").replace(char::is_control, " ")
}
