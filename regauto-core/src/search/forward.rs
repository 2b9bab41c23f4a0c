//! The tables for trying one start, and what they show of the starts that can succeed.

use regauto_tables::classes::owned::Look;
use regauto_tables::dfa::owned::{Skips, Table};
use regauto_tables::groups::owned::Endings;
use regauto_tables::search::owned::{Dfa, Forward};
use regauto_tables::search::{FINAL, SKIPS};

use super::anchored::Anchored;
use crate::alphabet::{Alphabet, ClassId, Side, Sides, Symbol, SymbolSet};
use crate::automaton::{Edge, StateId};
use crate::tables::ByteSet;
use crate::util::Gather;

/// The longest literal that is compared directly.
const MOST_LITERAL_BYTES: usize = 64;

/// The tables of `anchored`, whose transitions are `table`, without any other automaton.
pub(super) fn forward(anchored: &Anchored<'_>, table: Table, compact: bool, past_strays: bool) -> Forward {
    let (first, ends_failures): (ByteSet, Option<[ByteSet; 2]>) = anchored.hopeful_starts();
    Forward {
        dfa: dfa(anchored, table, compact, past_strays),
        first,
        ends_failures: ends_failures.map(|sets| sets.map(|set| set.0).concat()),
        literal: literal(anchored).filter(|_| !compact).unwrap_or_default(),
        runs: None,
        unanchored: None,
        is_dense: false,
        rules: None,
    }
}

/// Makes `forward` that of a set, whose states have these `rules`.
pub(super) fn tell_rules(forward: &mut Forward, rules: Endings) {
    // A stream must wait for the next symbol where that picks the rule.
    for (flags, ending) in forward.dfa.flags.iter_mut().zip(&rules.of_state) {
        *flags &= if ending % 2 == 1 { !FINAL } else { u8::MAX };
    }
    forward.rules = Some(rules);
}

pub(super) fn dfa(anchored: &Anchored<'_>, table: Table, compact: bool, past_strays: bool) -> Dfa {
    let passed = |state: StateId| {
        let (mut row, verdict): (&[Edge], Sides) = (anchored.row(state), anchored.verdict(state));
        let mut classes: Vec<ClassId> = Vec::new();
        while let [edge, rest @ ..] = row {
            // A skip must pass no end of a match, unless the place where it stops is one too.
            if edge.to.0 == state.0 && (verdict == Sides::ALL || !verdict.contains(anchored.side(edge.class))) {
                classes.push(edge.class);
            }
            row = rest;
        }
        classes
    };
    let skips: Skips = anchored.leads.skips(if compact { 0 } else { table.states }, 1, &passed);
    let flags = |state: StateId| {
        let verdict: Sides = anchored.verdict(state);
        let is_final: bool = anchored.row(state).is_empty() && (verdict == Sides::ALL || verdict == Sides::NONE);
        let has_skip: bool = skips.numbers.get(state.index()).is_some_and(|&number| number != 0);
        verdict.0 | if is_final { FINAL } else { 0 } | if has_skip { SKIPS } else { 0 }
    };
    let side_of_class: Vec<u8> = anchored.sides.iter().chain([&Side::Other]).gather_map(|&side| side as u8);
    Dfa {
        table,
        flags: anchored.machine.transitions.states().gather_map(flags),
        look: (!anchored.sides.is_empty()).then_some(Look { side_of_class, past_strays }),
        starts: Side::ALL.map(|side| anchored.start(side).index()),
        skips,
    }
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
