//! Output that is no symbol of the alphabet: single bytes in text, and the marks around what a closure takes.
//!
//! Both travel through every construction as fixed symbols above the alphabet. A closure's output is a
//! mark that opens, the text read, and a mark that names the closure; the runtime does the rest.

use regauto_tables::machine;

use super::formula::Formula;
use super::graph::{Transducer, Transition};
use crate::alphabet::{Alphabet, Symbol, SymbolSet};
use crate::error::{Error, Place, Result};
use crate::limits::{Budget, MAX_CLOSURES};
use crate::model::expr::{Expr, Kind, Output, Piece};
use crate::util::{FastSet, Gather, Ordered, PushAll};

/// From here on a symbol stands for its lowest byte: first those of `unhex` in text, then those of marks.
pub(super) const RAW: Symbol = machine::RAW as Symbol;
pub(super) const MARKS: Symbol = RAW + 0x100;
const MARK: Symbol = MARKS + machine::MARK as Symbol;
const OPEN: Symbol = MARKS + machine::OPEN as Symbol;

/// Where the closures of a translator stand, ascending, which numbers them.
#[derive(Clone, Debug, Default)]
pub(super) struct Calls(pub Vec<Place>);

/// Each `E : OUT` and each `rewrite` in `expr`, once.
pub(super) fn writing_parts(expr: &Expr) -> Vec<&Kind> {
    let (mut pending, mut seen): (Vec<&Expr>, FastSet<usize>) = (vec![expr], FastSet::default());
    let mut all: Vec<&Kind> = Vec::new();
    while let Some(part) = pending.pop() {
        match part.kind() {
            _ if !part.is_translator() || !seen.insert(part.address()) => {}
            kind @ (Kind::Emit(..) | Kind::Rewrite(_)) => all.push(kind),
            kind => pending.push_all(kind.children()),
        }
    }
    all
}

impl Calls {
    pub fn of(expr: &Expr) -> Result<Calls> {
        let call = |output: &Output| if let Some(Piece::Call(place)) = output.piece { Some(place) } else { None };
        let mut places: Vec<Place> = Vec::new();
        for part in writing_parts(expr) {
            match part {
                Kind::Emit(_, output) => places.push_all(call(output)),
                Kind::Rewrite(rules) => places.push_all(rules.iter().filter_map(|rule| call(&rule.output))),
                _ => {}
            }
        }
        places.order();
        places.dedup();
        match places.get(MAX_CLOSURES) {
            None => Ok(Calls(places)),
            Some(&place) => Err(Error::limit(format!(
                "a translator has more than the limit of {MAX_CLOSURES} closures and outputs with groups"
            ))
            .help("join the rules that share a function with `|`, and let it tell them apart")
            .at(place)),
        }
    }

    pub fn number(&self, place: Place) -> usize {
        self.0.partition_point(|other| *other < place)
    }

    /// `output` with marks in place of a closure.
    pub fn marked(&self, output: &Output) -> Output {
        let Some(Piece::Call(place)) = output.piece else { return output.clone() };
        Output {
            before: [&output.before[..], &[MARK, OPEN]].concat(),
            piece: Some(Piece::Text),
            after: [&[MARK, MARKS + self.number(place) as Symbol], &output.after[..]].concat(),
        }
    }
}

/// The bytes that stand for `word` in memory.
pub(super) fn encode(alphabet: Alphabet, word: &[Symbol]) -> Vec<u8> {
    let mut bytes: Vec<u8> = Vec::with_capacity(word.len());
    for &symbol in word {
        match char::from_u32(symbol) {
            Some(wide @ '\u{80}'..) if alphabet == Alphabet::Unicode => {
                bytes.extend_from_slice(wide.encode_utf8(&mut [0; 4]).as_bytes())
            }
            _ => bytes.push(symbol as u8),
        }
    }
    bytes
}

/// `word` in symbols of the alphabet, with what a closure takes shown as `closure1(…)`.
pub(super) fn readable(alphabet: Alphabet, word: &[Symbol]) -> Vec<Symbol> {
    let (mut shown, mut opened): (Vec<Symbol>, usize) = (Vec::new(), 0);
    for &symbol in word {
        match symbol {
            MARK => {}
            OPEN => opened = shown.len(),
            MARKS.. => {
                shown.splice(opened..opened, alphabet.symbols(&format!("closure{}(", symbol - MARKS + 1)));
                shown.push(')'.into());
            }
            _ => shown.push(symbol),
        }
    }
    match alphabet {
        Alphabet::Unicode => alphabet.symbols(&String::from_utf8_lossy(&encode(alphabet, &shown))),
        Alphabet::Bytes => shown,
    }
}

impl Transducer {
    /// The highest fixed symbol that is written. Only fixed formulas write any above the alphabet.
    pub(super) fn highest_written(&self) -> Symbol {
        let formulas = self.edges.iter().flatten().flat_map(|edge| &edge.output);
        formulas.map(|formula| if let Formula::Fixed(symbol) = formula { *symbol } else { 0 }).max().unwrap_or(0)
    }

    /// Checks that the output is known symbol by symbol, as `user` needs it to be.
    pub(super) fn require_symbols(&self, user: &str) -> Result<()> {
        match self.highest_written() {
            MARKS.. => Err(needs_no_closure(user)),
            RAW.. => Err(Error::invalid(format!("{user} cannot take `unhex` on text beyond ASCII"))
                .help("put `#[bytes]` on the item, so that each two digits stand for one symbol")),
            _ => Ok(()),
        }
    }

    /// Over bytes, doubles each byte of output that would be taken for a mark.
    pub(super) fn escape_marks(&mut self, budget: &mut Budget) -> Result<()> {
        const LOOKALIKE: Symbol = machine::MARK as Symbol;
        let doubled = |formula: Formula| {
            if formula == Formula::Fixed(LOOKALIKE) { Formula::word(&[MARK; 2]) } else { vec![formula] }
        };
        for from in 0..self.state_count() {
            for Transition { mut trigger, output, to } in std::mem::take(&mut self.edges[from]) {
                let mut left: SymbolSet = trigger.symbols().cloned().unwrap_or_else(|| SymbolSet::single(0));
                budget.spend(left.len() * output.len())?;
                for symbol in left.clone().symbols() {
                    if output.iter().any(|formula| !formula.is_fixed() && formula.at(symbol) == LOOKALIKE) {
                        let alone: SymbolSet = SymbolSet::single(symbol);
                        let fixed: Vec<Formula> = output.iter().gather_flat_map(|formula| doubled(formula.on(&alone)));
                        left = left.difference(&alone);
                        self.add_edge(from, trigger.over(alone), fixed, to, budget)?;
                    }
                }
                trigger = trigger.over(left);
                self.add_edge(from, trigger, output.into_iter().gather_flat_map(doubled), to, budget)?;
            }
        }
        Ok(())
    }
}

/// The error for a closure in a translator whose output `user` has to know.
pub(super) fn needs_no_closure(user: &str) -> Error {
    Error::invalid(format!("{user} cannot take a translator with a closure or with groups")).help(
        "what those write is known only when the program runs, so they can stand only in the last stage of an item",
    )
}
