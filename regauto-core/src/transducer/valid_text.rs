//! Checks that a translator of text writes UTF-8, which `unhex` could break.

use std::borrow::Cow;

use super::formula::Formula;
use super::graph::{Transducer, Trigger};
use super::marks::{self, MARKS, RAW};
use crate::alphabet::{Symbol, SymbolSet};
use crate::error::{Error, Result};
use crate::limits::Budget;
use crate::util::Interner;

/// What UTF-8 asks for next: how many more bytes, and the least and the greatest that the first may be.
type Expected = (u8, u8, u8);
const NOTHING: Expected = (0, 0, 0);

/// What is expected once `formula` has been written, unless that breaks the text.
fn after(expected: Expected, formula: &Formula) -> Option<Expected> {
    let &Formula::Fixed(raw @ RAW..MARKS) = formula else { return (expected == NOTHING).then_some(NOTHING) };
    match (expected, raw as u8) {
        (NOTHING, 0xC2..0xE0) => Some((1, 0x80, 0xBF)),
        (NOTHING, 0xE0) => Some((2, 0xA0, 0xBF)),
        (NOTHING, 0xED) => Some((2, 0x80, 0x9F)),
        (NOTHING, 0xE1..0xF0) => Some((2, 0x80, 0xBF)),
        (NOTHING, 0xF0) => Some((3, 0x90, 0xBF)),
        (NOTHING, 0xF1..0xF4) => Some((3, 0x80, 0xBF)),
        (NOTHING, 0xF4) => Some((3, 0x80, 0x8F)),
        ((_, least, most), byte) if byte < least || byte > most => None,
        ((1, ..), _) => Some(NOTHING),
        ((count, ..), _) => Some((count - 1, 0x80, 0xBF)),
    }
}

/// Checks that all that `transducer` writes is UTF-8. The error shows a short input for which it is not.
pub(super) fn require_text(transducer: &Transducer, budget: &mut Budget) -> Result<()> {
    if transducer.highest_written() < RAW {
        return Ok(());
    }
    let plain: Cow<'_, Transducer> = transducer.whole_input(budget)?;
    let mut reached: Interner<(usize, Option<Expected>)> = Interner::default();
    for &start in &plain.starts {
        reached.intern(&(start, Some(NOTHING)));
    }
    // For each pair reached, the one before it and the number of the edge between them.
    let mut origins: Vec<Option<(usize, usize)>> = vec![None; reached.values().len()];
    for from in 0.. {
        let Some((state, expected)) = reached.take_next() else { break };
        if plain.accepting[state] && expected != Some(NOTHING) {
            let (mut input, mut output): (Vec<Symbol>, Vec<Symbol>) = Default::default();
            for (source, number) in std::iter::successors(origins[from], |(source, _)| origins[*source]) {
                let edge = &plain.edges[reached.values()[source].0][number];
                let symbol: Symbol = edge.trigger.symbols().and_then(SymbolSet::example).unwrap_or_default();
                input.splice(..0, matches!(edge.trigger, Trigger::Reads(_)).then_some(symbol));
                output
                    .splice(..0, edge.output.iter().map(|formula| formula.at(symbol)).filter(|&symbol| symbol < MARKS));
            }
            let (input, output) = (plain.alphabet.quote(&input), marks::encode(plain.alphabet, &output));
            return Err(Error::invalid(format!("`unhex` turns {input} into b\"{}\", which is not UTF-8", output.escape_ascii()))
                .help("put `#[bytes]` on the item, or match only the digits of whole characters, as `r\"%[0-7][0-9A-F]\"` does"));
        }
        budget.spend(30 * plain.edges[state].len())?;
        for (number, edge) in plain.edges[state].iter().enumerate() {
            let expected: Option<Expected> = expected.and_then(|expected| edge.output.iter().try_fold(expected, after));
            if reached.intern(&(edge.to, expected)) as usize == origins.len() {
                origins.push(Some((from, number)));
            }
        }
    }
    Ok(())
}
