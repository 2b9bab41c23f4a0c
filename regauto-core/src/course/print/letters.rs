//! Edges as they are listed: a small set symbol by symbol, and in a translation each output made explicit.

use std::collections::BTreeMap;

use super::symbols::{described_symbols, for_people, label, output, shown_word};
use crate::alphabet::{Alphabet, Symbol, SymbolSet};
use crate::model::expr::{Output, Piece};
use crate::model::form::{Automaton, Letter, Moore, Transition};

/// Whether a set is small enough to be written as a textbook would, without a class.
pub(in crate::course) fn is_spelt_out(symbols: &SymbolSet) -> bool {
    symbols.ranges().len() <= 10 && symbols.len() <= 10
}

/// `letter` with an output if it is `translating`: a copy where it had none.
pub(super) fn explicit(letter: &Letter, translating: bool) -> Letter {
    let copy = || Output { piece: letter.reads().map(|_| Piece::Text), ..Output::default() };
    Letter { reads: letter.reads.clone(), writes: letter.writes.clone().or_else(|| translating.then(|| copy().into())) }
}

/// What `writes` comes to for `symbol`, or for ε.
pub(in crate::course) fn written_for(writes: &Output, symbol: Option<Symbol>, alphabet: Alphabet) -> Vec<Symbol> {
    let mut word: Vec<Symbol> = writes.before.clone();
    if let (Some(piece), Some(symbol)) = (&writes.piece, symbol) {
        let cased: Option<char> = char::from_u32(symbol).filter(|c| alphabet == Alphabet::Unicode || c.is_ascii());
        match (piece, cased) {
            (Piece::Upper, Some(c)) => word.extend(c.to_uppercase().map(Symbol::from)),
            (Piece::Lower, Some(c)) => word.extend(c.to_lowercase().map(Symbol::from)),
            (Piece::Hex(prefix), _) => {
                for byte in alphabet.encode(&[symbol]) {
                    word.extend(prefix.iter().copied().chain(format!("{byte:02X}").bytes().map(Symbol::from)));
                }
            }
            _ => word.push(symbol),
        }
    }
    word.extend(&writes.after);
    word
}

/// A letter for each symbol of `letter`, or for its ε, each with a fixed output.
pub(in crate::course) fn one_by_one(letter: &Letter, alphabet: Alphabet) -> Vec<Letter> {
    let symbols: Vec<Option<Symbol>> = letter.reads().map_or(vec![None], |set| set.symbols().map(Some).collect());
    let fixed = |symbol: Option<Symbol>| Letter {
        reads: symbol.map(SymbolSet::single),
        writes: letter
            .writes
            .as_ref()
            .map(|writes| Output { before: written_for(writes, symbol, alphabet), ..Output::default() }.into()),
    };
    symbols.into_iter().map(fixed).collect()
}

/// The letters that stand for `letter` in a list.
pub(super) fn spelt(letter: &Letter, translating: bool, alphabet: Alphabet) -> Vec<Letter> {
    let letter: Letter = explicit(letter, translating);
    let is_plain: bool = !translating && letter.reads().is_none_or(|set| set.as_single().is_some());
    if !is_plain && letter.reads().is_none_or(is_spelt_out) { one_by_one(&letter, alphabet) } else { vec![letter] }
}

/// Every edge as it is listed, in the order of the states.
pub(super) fn spelt_edges(automaton: &Automaton, alphabet: Alphabet) -> Vec<Transition> {
    let translating: bool = automaton.is_transducer();
    let mut edges: Vec<Transition> = Vec::new();
    for &Transition { from, ref letter, to } in automaton.transitions() {
        edges.extend(spelt(letter, translating, alphabet).into_iter().map(|letter| Transition { from, letter, to }));
    }
    edges.sort_by_cached_key(|edge| {
        (edge.from, edge.letter.reads().map_or(Symbol::MAX, |set| set.ranges()[0].0), edge.to)
    });
    edges.dedup();
    edges
}

/// Every edge as its source, label, output and target, in the words of the JSON format.
///
/// The label of ε is empty. An output is plain text unless it holds `⟦`, and then in textbook notation.
pub fn listed_edges(automaton: &Automaton, alphabet: Alphabet) -> Vec<(usize, String, Option<String>, usize)> {
    let written = |writes: &Output| match String::from_utf8(alphabet.encode(&writes.before)) {
        Ok(text) if writes.piece.is_none() && !text.contains('⟦') => text,
        _ if writes.piece.is_none() => output(writes, alphabet) + "⟦⟧",
        _ => output(writes, alphabet),
    };
    let listed = |Transition { from, letter, to }: Transition| {
        let on: String = letter.reads().map(|set| label(Some(set), alphabet)).unwrap_or_default();
        (from, on, letter.writes.as_deref().map(written), to)
    };
    spelt_edges(automaton, alphabet).into_iter().map(listed).collect()
}

/// One edge for each pair of states that has any, with the lines of its label in a picture.
pub fn merged_edges(automaton: &Automaton, alphabet: Alphabet) -> Vec<(usize, usize, Vec<String>)> {
    let mut parallel: BTreeMap<(usize, usize), Vec<Letter>> = BTreeMap::new();
    automaton
        .transitions()
        .iter()
        .for_each(|edge| parallel.entry((edge.from, edge.to)).or_default().push(edge.letter.clone()));
    let translating: bool = automaton.is_transducer();
    let lines = |letters: Vec<Letter>| {
        if !translating {
            let read: SymbolSet =
                SymbolSet::from_ranges(letters.iter().filter_map(Letter::reads).flat_map(SymbolSet::ranges).copied());
            let symbols: Option<String> = (!read.is_empty()).then(|| described_symbols(&read, alphabet));
            let epsilon: Option<String> = letters.iter().any(Letter::is_silent).then(|| "ε".to_owned());
            return vec![symbols.into_iter().chain(epsilon).collect::<Vec<String>>().join(", ")];
        }
        let few = |letter: Letter| match letter.reads().is_none_or(|set| set.len() <= 4) {
            true => one_by_one(&letter, alphabet),
            false => vec![letter],
        };
        let line = |letter: Letter| {
            let reads: String = letter.reads().map_or_else(|| "ε".to_owned(), |set| described_symbols(set, alphabet));
            format!("{reads} / {}", for_people(&output(&letter.writes.unwrap_or_default(), alphabet)))
        };
        letters.iter().flat_map(|letter| few(explicit(letter, true))).map(line).collect()
    };
    parallel.into_iter().map(|((from, to), letters)| (from, to, lines(letters))).collect()
}

/// A Moore machine as it is drawn: each state is called `name / output`, and is marked only if some reject.
pub fn pictured(moore: &Moore, alphabet: Alphabet) -> Automaton {
    let mut drawn: Automaton = moore.automaton.clone();
    for (name, word) in drawn.names.iter_mut().zip(&moore.outputs) {
        *name += &format!(" / {}", shown_word(word, alphabet));
    }
    if !drawn.accepting.contains(&false) {
        drawn.accepting.fill(false);
    }
    drawn
}
