//! Grammars, equations and automata in textbook notation.

use std::collections::BTreeMap;

use super::expression::{Level, Writer};
use super::letters::{is_spelt_out, spelt, spelt_edges};
use super::names::{nonterminal_names, state_names};
use super::symbols::{Spot, label, output, push_set};
use crate::alphabet::{Alphabet, Partition, Symbol, SymbolSet};
use crate::error::{Error, Result};
use crate::limits::MAX_MOORE_COLUMNS;
use crate::model::expr::Output;
use crate::model::form::{Automaton, Equations, Grammar, Item, Letter, Moore, Transition};
use crate::syntax::textbook::spelling::{is_doubtful, spares_e};
use crate::util::{FastSet, Interner};

/// One right side. Spaces keep a name apart from what follows, if any name is longer than a letter.
pub(super) fn right_side(items: &[Item], names: &[String], spaced: bool, alphabet: Alphabet) -> String {
    let mut out: String = String::new();
    for (at, item) in items.iter().enumerate() {
        out += if spaced && at > 0 && matches!(items[at - 1], Item::Nonterminal(_)) { " " } else { "" };
        match item {
            Item::Nonterminal(number) => out += &names[*number],
            Item::Terminal(Letter { reads, writes }) => {
                match reads {
                    Some(set) => push_set(&mut out, set, Spot::Rule, alphabet),
                    None => out.push('ε'),
                }
                out.extend(writes.iter().map(|writes| format!("{{{}}}", output(writes, alphabet))));
            }
        }
    }
    if out.is_empty() { "ε".to_owned() } else { out }
}

pub(in crate::course) fn textbook_grammar(grammar: &Grammar, alphabet: Alphabet) -> String {
    let names: Vec<String> = nonterminal_names(&grammar.names);
    let (spaced, translating): (bool, bool) = (names.iter().any(|name| name.len() > 1), grammar.is_translation());
    let mut alternatives: Vec<Vec<String>> = vec![Vec::new(); names.len()];
    for rule in &grammar.rules {
        let options = |item: &Item| match item {
            Item::Terminal(letter) => spelt(letter, translating, alphabet).into_iter().map(Item::Terminal).collect(),
            other => vec![other.clone()],
        };
        let options: Vec<Vec<Item>> = rule.right.iter().map(options).collect();
        // One small set becomes an alternative for each symbol. Several would multiply, so they stay classes.
        let sets: Vec<usize> = (0..options.len()).filter(|&at| options[at].len() > 1).collect();
        let choices: usize = if let [only] = sets[..] { options[only].len() } else { 1 };
        for choice in 0..choices {
            let item = |(own, options): (&Item, &Vec<Item>)| match options.len() {
                1 => options[0].clone(),
                _ => {
                    if sets.len() == 1 {
                        options[choice].clone()
                    } else {
                        own.clone()
                    }
                }
            };
            alternatives[rule.left].push(right_side(
                &rule.right.iter().zip(&options).map(item).collect::<Vec<Item>>(),
                &names,
                spaced,
                alphabet,
            ));
        }
    }
    let terminals = grammar.rules.iter().flat_map(|rule| &rule.right);
    let sets: FastSet<&SymbolSet> =
        terminals.filter_map(|item| if let Item::Terminal(letter) = item { letter.reads() } else { None }).collect();
    let escapes_e: bool = !spares_e(&|symbol| sets.members().iter().any(|set| set.contains(symbol)));
    let line = |(name, mut alternatives): (&String, Vec<String>)| {
        alternatives
            .iter_mut()
            .filter(|one| escapes_e && *one == "e" || *one == "^")
            .for_each(|one| one.insert(0, '\\'));
        let mut right: String = if alternatives.is_empty() { "∅".to_owned() } else { alternatives.join(" | ") };
        if right.ends_with([';', '.']) {
            right.insert(right.len() - 1, '\\');
        }
        format!("{name} -> {right}\n")
    };
    names.iter().zip(alternatives).map(line).collect()
}

pub(in crate::course) fn textbook_equations(equations: &Equations, alphabet: Alphabet) -> Result<String> {
    let names: Vec<String> = nonterminal_names(&equations.names);
    let line = |(name, side)| {
        let mut writer: Writer<'_> = Writer::new(&names, alphabet);
        writer.expr(side, Level::Union);
        Ok(format!("{name} = {}\n", writer.finish()?))
    };
    let lines: String = names.iter().zip(&equations.sides).map(line).collect::<Result<_>>()?;
    // A last equation that looks like the result would be doubted.
    let printed: Equations = Equations { names, sides: equations.sides.clone() };
    Ok(if printed.is_result(printed.names.len() - 1) { format!("{lines}start: {}\n", printed.names[0]) } else { lines })
}

/// A transition table where that is readable, and else a list of transitions.
pub(in crate::course) fn textbook_automaton(automaton: &Automaton, alphabet: Alphabet) -> String {
    let names: Vec<String> = state_names(automaton.names());
    let fits =
        |columns: &Vec<Option<SymbolSet>>| columns.iter().all(|column| is_plain(&label(column.as_ref(), alphabet)));
    match columns(automaton, alphabet).filter(fits) {
        Some(columns) if !automaton.starts().is_empty() => {
            table(automaton, &names, &columns, None, alphabet) + verdicts(automaton)
        }
        _ => transition_list(automaton, &names, alphabet),
    }
}

/// Whether a label can head a column as it is.
fn is_plain(heading: &str) -> bool {
    heading.chars().count() <= 16
        && (heading.starts_with('⟦') || heading.chars().all(|c| c.is_alphanumeric() || ".@_!$&~^?+-*:=<>␣".contains(c)))
}

/// What a table without a star needs to say that none was forgotten.
fn verdicts(automaton: &Automaton) -> &'static str {
    if automaton.accepting.contains(&true) { "" } else { "accept: ∅\n" }
}

/// A table with a column for each symbol and one for the outputs.
pub(in crate::course) fn textbook_moore(moore: &Moore, alphabet: Alphabet) -> Result<String> {
    let Moore { automaton, outputs } = moore;
    let mut columns: Vec<Option<SymbolSet>> = automaton.symbols().symbols().map(SymbolSet::single).map(Some).collect();
    columns.extend(automaton.transitions().iter().any(|edge| edge.letter.is_silent()).then_some(None));
    if columns.len() > MAX_MOORE_COLUMNS {
        return Err(Error::limit(format!(
            "the table of this Moore machine has more than the limit of {MAX_MOORE_COLUMNS} columns"
        ))
        .help("write it in the format of JFLAP, or convert to a transducer"));
    }
    if automaton.starts().is_empty() {
        return Ok(textbook_automaton(automaton, alphabet));
    }
    // Without stars, every state of a Moore machine accepts.
    let mut unmarked: Automaton = automaton.clone();
    if !unmarked.accepting.contains(&false) {
        unmarked.accepting.fill(false);
    }
    Ok(table(&unmarked, &state_names(automaton.names()), &columns, Some(outputs), alphabet) + verdicts(automaton))
}

/// The labels of `automaton`, with those escaped that would be doubted as signs.
fn labeller(automaton: &Automaton, alphabet: Alphabet) -> impl Fn(Option<&SymbolSet>) -> String {
    let symbols: SymbolSet = automaton.symbols();
    let escapes_e: bool = !spares_e(&|symbol| symbols.contains(symbol));
    move |reads: Option<&SymbolSet>| match label(reads, alphabet) {
        text if escapes_e && text == "e" || text == "^" || text.chars().all(is_doubtful) => format!("\\{text}"),
        text => text,
    }
}

/// The columns of the table, with `None` for ε, unless there are none or too many.
pub(super) fn columns(automaton: &Automaton, alphabet: Alphabet) -> Option<Vec<Option<SymbolSet>>> {
    const MOST: usize = 20;
    let mut sets: Interner<SymbolSet> = Interner::default();
    automaton.transitions().iter().filter_map(|edge| edge.letter.reads()).for_each(|set| _ = sets.intern(set));
    if automaton.is_transducer() || sets.values().len() > 10 * MOST {
        return None;
    }
    let read: SymbolSet = automaton.symbols();
    let mut columns: Vec<Option<SymbolSet>> = Vec::new();
    for class in
        Partition::new(alphabet, sets.values()).sets().into_iter().filter(|class| read.contains(class.ranges()[0].0))
    {
        if is_spelt_out(&class) {
            columns.extend(class.symbols().map(SymbolSet::single).map(Some))
        } else {
            columns.push(Some(class))
        }
    }
    columns.sort();
    columns.extend(automaton.transitions().iter().any(|edge| edge.letter.is_silent()).then_some(None));
    (1..=MOST).contains(&columns.len()).then_some(columns)
}

fn set_of(members: &[&str]) -> String {
    if let [only] = members { (*only).to_owned() } else { format!("{{{}}}", members.join(", ")) }
}

pub(super) fn table(
    automaton: &Automaton,
    names: &[String],
    columns: &[Option<SymbolSet>],
    outputs: Option<&[Vec<Symbol>]>,
    alphabet: Alphabet,
) -> String {
    /// A wider cell pushes the rest of its own row along, not every row.
    const WIDEST: usize = 40;
    let mut targets: BTreeMap<(usize, usize), Vec<usize>> = BTreeMap::new();
    for edge in automaton.transitions() {
        for (number, column) in columns.iter().enumerate() {
            let applies: bool = match (column, edge.letter.reads()) {
                (Some(column), Some(read)) => read.contains(column.ranges()[0].0),
                (column, read) => column.is_none() && read.is_none(),
            };
            if applies {
                targets.entry((edge.from, number)).or_default().push(edge.to);
            }
        }
    }
    let labeller = labeller(automaton, alphabet);
    let headings = columns.iter().map(|column| {
        match (labeller(column.as_ref()), column.as_ref().and_then(SymbolSet::as_single)) {
            // A Moore machine has no other form than a table, so each symbol must be able to head a column.
            (text, Some(symbol)) if outputs.is_some() && !is_plain(&text) && !text.starts_with('\\') => {
                format!("\\u{{{symbol:X}}}")
            }
            (text, _) => text,
        }
    });
    let mut rows: Vec<Vec<String>> = vec![[String::new(), "δ".to_owned()].into_iter().chain(headings).collect()];
    for (state, name) in names.iter().enumerate() {
        let marks: String = [(automaton.starting[state], "->"), (automaton.accepting[state], "*")]
            .map(|(has, mark)| if has { mark } else { "" })
            .concat();
        rows.push([marks, name.clone()].into_iter().chain(columns.iter().map(|_| "-".to_owned())).collect());
    }
    for ((state, column), mut cell) in targets {
        cell.sort_unstable();
        cell.dedup();
        rows[state + 1][column + 2] = set_of(&cell.iter().map(|&to| &*names[to]).collect::<Vec<&str>>());
    }
    if let Some(outputs) = outputs {
        let cells = outputs.iter().map(|word| output(&Output { before: word.clone(), ..Output::default() }, alphabet));
        rows.iter_mut().zip(["output".to_owned()].into_iter().chain(cells)).for_each(|(row, cell)| row.push(cell));
    }
    let width = |column: usize| {
        rows.iter().map(|row| row[column].chars().count()).filter(|&width| width <= WIDEST).max().unwrap_or(0)
    };
    let widths: Vec<usize> = (0..rows[0].len()).map(width).collect();
    let line = |row: &Vec<String>| {
        let cells: String = row.iter().zip(&widths).skip(1).map(|(cell, width)| format!("{cell:width$}  ")).collect();
        format!("{:>width$} {}\n", row[0], cells.trim_end(), width = widths[0])
    };
    rows.iter().map(line).collect()
}

pub(super) fn transition_list(automaton: &Automaton, names: &[String], alphabet: Alphabet) -> String {
    let listed = |states: Vec<usize>| match &states[..] {
        [] => "∅".to_owned(),
        _ => states.iter().map(|&state| &*names[state]).collect::<Vec<&str>>().join(", "),
    };
    let mut out: String = format!(
        "states: {}\nstart: {}\naccept: {}\n",
        listed((0..names.len()).collect()),
        listed(automaton.starts()),
        listed(automaton.accepting())
    );
    let labeller = labeller(automaton, alphabet);
    let target = |edge: &Transition| match &edge.letter.writes {
        Some(writes) => format!("{}/{}", names[edge.to], output(writes, alphabet)),
        None => names[edge.to].clone(),
    };
    for edges in spelt_edges(automaton, alphabet)
        .chunk_by(|one, next| one.from == next.from && one.letter.reads == next.letter.reads)
    {
        let targets: Vec<String> = edges.iter().map(target).collect();
        let targets: String = set_of(&targets.iter().map(String::as_str).collect::<Vec<&str>>());
        out += &format!("δ({}, {}) = {targets}\n", names[edges[0].from], labeller(edges[0].letter.reads()));
    }
    out
}
