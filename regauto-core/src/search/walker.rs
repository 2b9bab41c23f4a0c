//! The tables for trying one start.

use super::anchored::Anchored;
use super::prefilter::frequency::{ALL_BYTES, CONTINUATIONS};
use crate::alphabet::{Alphabet, ClassId, Side, Sides, Symbol, SymbolSet};
use crate::automaton::{Edge, StateId};
use crate::error::Result;
use crate::tables::{ByteSet, Image, write_table};
use crate::util::SliceInterner;

/// The most distinct loops that get a skip.
const MOST_LOOPS: usize = 64;
/// The longest literal that is compared directly.
const MOST_LITERAL_BYTES: usize = 64;

/// Writes the automaton as a language's `longest_prefix` has it.
pub(crate) fn write_automaton(image: &mut Image, anchored: &Anchored<'_>) -> Result<()> {
    write_table(image, &anchored.machine.partition, &anchored.machine.transitions)?;
    image.number(anchored.start(Side::Edge).index());
    image.blob(anchored.machine.verdicts.iter().map(|sides| sides.0).collect());
    let invalid: Option<&Side> = anchored.sides.first().map(|_| &Side::Other);
    image.blob(anchored.sides.iter().chain(invalid).map(|&side| 1 << side as u8).collect());
    Ok(())
}

/// Completes an image of the automaton to what the runtime's `Walker` reads, and says whether it
/// has skips.
pub(crate) fn write_walker(image: &mut Image, anchored: &Anchored<'_>, compact: bool, looks_past_strays: bool) -> bool {
    anchored.machine.starts.iter().for_each(|start| image.number(start.index()));
    image.flag(looks_past_strays);

    let starts: Vec<StateId> = anchored.live_starts();
    let opening: Vec<bool> =
        anchored.members(starts.iter().flat_map(|&start| anchored.row(start)).map(|edge| edge.class));
    let first: ByteSet = match image.flag(anchored.matches_empty()) {
        true if anchored.is_text() => ByteSet(CONTINUATIONS.0.map(|row| !row)),
        true => ALL_BYTES,
        false => anchored.first_bytes(&opening).possible,
    };
    image.array(&first.0);

    let together: Vec<bool> =
        anchored.failing_together().iter().zip(&opening).map(|(one, other)| one & other).collect();
    if image.flag(together.contains(&true)) {
        image.array(&anchored.exits(&together));
    }
    image.blob(literal(anchored).filter(|_| !compact).unwrap_or_default());
    write_skips(image, anchored, if compact { 0 } else { MOST_LOOPS })
}

/// The only string of the automaton, if it has just one and that is short.
fn literal(anchored: &Anchored<'_>) -> Option<Vec<u8>> {
    let verdicts: &[Sides] = &anchored.machine.verdicts;
    if !anchored.sides.is_empty()
        || verdicts.len() > MOST_LITERAL_BYTES
        || verdicts.len() != anchored.machine.transitions.edge_count() + 2
    {
        return None;
    }
    let sets: Vec<SymbolSet> = anchored.machine.partition.sets();
    let (mut state, mut word): (StateId, Vec<Symbol>) = (anchored.start(Side::Edge), Vec::new());
    while anchored.verdict(state) == Sides::NONE {
        let [Edge { class, to }] = *anchored.row(state) else { return None };
        word.push(sets[class.index()].as_single()?);
        state = to;
    }
    let alphabet: Alphabet = anchored.machine.partition.alphabet();
    anchored.row(state).is_empty().then(|| alphabet.encode(&word))
}

/// For each state, zero or one more than the number of the set of bytes that end its loop.
fn write_skips(image: &mut Image, anchored: &Anchored<'_>, most: usize) -> bool {
    let mut loops: SliceInterner = SliceInterner::default();
    let (mut skips, mut exits, mut classes): (Vec<u8>, Vec<u8>, Vec<u32>) = Default::default();
    for state in anchored.machine.transitions.states() {
        let (mut row, verdict): (&[Edge], Sides) = (anchored.row(state), anchored.verdict(state));
        while let [edge, rest @ ..] = row {
            // A skip must pass no end of a match, unless the place where it stops is one too.
            if edge.to.0 == state.0 && (verdict == Sides::ALL || !verdict.contains(anchored.side(edge.class))) {
                classes.push(edge.class.0);
            }
            row = rest;
        }
        if !classes.is_empty() && loops.count() < most {
            let (number, new): (u32, bool) = loops.intern(&classes);
            if new {
                let members: Vec<bool> = anchored.members(classes.iter().map(|&class| ClassId(class)));
                exits.extend(anchored.exits(&members));
            }
            skips.resize(anchored.machine.verdicts.len(), 0);
            skips[state.index()] = number as u8 + 1;
        }
        classes.clear();
    }
    image.blob(skips);
    image.blob(exits);
    loops.count() > 0
}
