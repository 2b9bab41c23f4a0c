//! A transducer turned round, and the language that it writes.

use std::borrow::Cow;

use super::formula::{self, Formula};
use super::graph::{Transducer, Transition, Trigger};
use crate::alphabet::{Symbol, SymbolSet};
use crate::automaton::Dfa;
use crate::error::{Error, Result};
use crate::limits::Budget;
use crate::util::Gather;

/// The most symbols of one class whose hex digits are read back one by one.
const MOST_SPELLED: usize = 4096;

type Path = Vec<(Trigger, Vec<Formula>)>;

/// The transducer that reads what `transducer` writes, and writes what it reads.
pub(super) fn inverse(transducer: &Transducer, budget: &mut Budget) -> Result<Transducer> {
    turned(transducer, true, budget)
}

/// The minimal automaton of everything that `transducer` writes.
pub(super) fn range(transducer: &Transducer, budget: &mut Budget) -> Result<Dfa> {
    turned(transducer, false, budget)?.domain(budget)
}

fn turned(transducer: &Transducer, writes: bool, budget: &mut Budget) -> Result<Transducer> {
    let plain: Cow<'_, Transducer> = transducer.whole_input(budget)?;
    let mut turned: Transducer = plain.without_edges();
    for (from, row) in plain.edges.iter().enumerate() {
        for edge in row {
            for path in paths(edge, writes && matches!(edge.trigger, Trigger::Reads(_)))? {
                turned.add_path(from, path, edge.to, budget)?;
            }
        }
    }
    Ok(turned)
}

/// The paths that read the output of `edge` and, if `writes`, write the symbol that caused it.
fn paths(edge: &Transition, writes: bool) -> Result<Vec<Path>> {
    let reading = |symbol: Symbol| (Trigger::Reads(SymbolSet::single(symbol)), Vec::new());
    let spelled = |read: Symbol| {
        let mut path: Path = formula::written(&edge.output, read).into_iter().gather_map(reading);
        match path.last_mut() {
            Some(last) if writes => last.1.push(Formula::Fixed(read)),
            None if writes => path.push((Trigger::EPSILON, vec![Formula::Fixed(read)])),
            _ => {}
        }
        path
    };
    let set: &SymbolSet = match edge.trigger.symbols() {
        Some(set) if set.as_single().is_none() => set,
        single => return Ok(vec![spelled(single.and_then(SymbolSet::as_single).unwrap_or(0))]),
    };
    let symbolic: Vec<&Formula> = edge.output.iter().gather_if(|formula| !formula.is_fixed());
    if let [] | [Formula::Moved(_)] = symbolic[..] {
        let step = |formula: &Formula| match *formula {
            Formula::Moved(distance) => (
                Trigger::Reads(formula::moved(set, distance)),
                Vec::from_iter(writes.then_some(Formula::Moved(-distance))),
            ),
            _ => reading(formula.at(0)),
        };
        let pick = (writes && symbolic.is_empty()).then(|| (Trigger::Picks(set.clone()), vec![Formula::COPY]));
        return Ok(vec![edge.output.iter().map(step).chain(pick).gather()]);
    }
    if !writes && let Some(offset) = independent_digits(&symbolic) {
        let step = |formula: &Formula, block: (Symbol, Symbol)| match formula {
            Formula::Digit(digit) => {
                let symbols = digit.written(digit.values(&[block])).map(|symbol| (symbol, symbol));
                (Trigger::Reads(SymbolSet::from_ranges(symbols)), Vec::new())
            }
            _ => reading(formula.at(0)),
        };
        let blocks = aligned_blocks(set, offset).into_iter();
        return Ok(blocks.gather_map(|block| edge.output.iter().gather_map(|formula| step(formula, block))));
    }
    if set.len() > MOST_SPELLED {
        return Err(Error::limit(format!(
            "reading back the hex digits of {} characters takes a path for each, over the limit of {MOST_SPELLED}",
            set.len()
        ))
        .help("put `#[bytes]` on the item, so that each two digits stand for one byte")
        .help("or apply `hex` to a smaller class"));
    }
    Ok(set.symbols().gather_map(spelled))
}

/// The offset that `formulas` share, if all are digits and no bit feeds two of them.
fn independent_digits(formulas: &[&Formula]) -> Option<i32> {
    let (mut used, mut offset): (u32, Option<i32>) = (0, None);
    for formula in formulas {
        let Formula::Digit(digit) = formula else { return None };
        let bits: u32 = digit.mask() << digit.shift;
        if used & bits != 0 || *offset.get_or_insert(digit.offset) != digit.offset {
            return None;
        }
        used |= bits;
    }
    offset
}

/// `set` cut into ranges in which, with `offset` added, the low bits take every value and the
/// others none but one.
fn aligned_blocks(set: &SymbolSet, offset: i32) -> Vec<(Symbol, Symbol)> {
    let mut blocks: Vec<(Symbol, Symbol)> = Vec::new();
    for &(mut first, last) in set.ranges() {
        while first <= last {
            let size: u32 = 1 << first.wrapping_add_signed(offset).trailing_zeros().min((last - first + 1).ilog2());
            blocks.push((first, first + size - 1));
            first += size;
        }
    }
    blocks
}
