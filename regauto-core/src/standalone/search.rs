//! The search of a language or a regex.

use regauto_tables::lexer::owned::Lexer;

use super::{Longest, Needle};
use crate::alphabet::{Alphabet, ClassId, Side, Sides};
use crate::automaton::{Dfa, Machine, StateId};
use crate::code::Code;
use crate::error::Result;
use crate::longest_match::tables_of;
use crate::look_around::{ALWAYS, Conditional};
use crate::model::Options;
use crate::nfa::tdfa::{Purpose, TaggedDfa};
use crate::search::anchored::Anchored;
use crate::search::{Haystacks, Walked, conditional};
use crate::tables::ByteSet;
use crate::tables::skips::Leads;
use crate::util::{Gather, Interner};

/// How an item finds the spans of its matches.
pub struct Search {
    /// The tables of a lexer with one rule.
    pub longest: Longest,
    /// The same states as code. Its entries are states of the tables.
    pub code: Option<Code>,
    /// Whether every match starts where the input does.
    pub anchored: bool,
    /// Whether the tables read backwards from the end of the input.
    pub backward: bool,
    /// The bytes before which a match can begin.
    pub first: ByteSet,
    /// If a start fails, so does each later one up to and including the first on such a byte.
    pub ends_failures: Option<ByteSet>,
    /// What every match holds, if that is rarer than its first byte.
    pub needle: Option<Needle>,
}

impl Search {
    /// The search that walks `walked` over such `haystacks`.
    pub fn new(walked: &Walked, haystacks: Haystacks, options: &Options) -> Result<Search> {
        match walked {
            Walked::Forward(dfa, prefilter) => {
                let search: Search = Search::forward(dfa, haystacks == Haystacks::Text, options)?;
                // A needle is inside the input, which an empty match need not be.
                let needle: Option<Needle> =
                    prefilter.as_deref().filter(|_| search.first != ByteSet::ALL).and_then(Needle::of);
                Ok(Search { needle, ..search })
            }
            Walked::Backward(dfa) => {
                let (mut machine, sides): (Machine<Sides>, Vec<Side>) = dfa.with_sides();
                machine.starts.truncate(1);
                Ok(Search { backward: true, ..Search::by_table(&as_conditional(machine, &sides))? })
            }
            Walked::Conditional(automaton) => Ok(Search {
                anchored: automaton.starts_at_edge(),
                first: conditional::first_bytes(automaton, &Leads::new(&automaton.strings.partition)),
                ..Search::by_table(automaton)?
            }),
        }
    }

    fn by_table(automaton: &Conditional) -> Result<Search> {
        let longest: Longest =
            Longest { tables: tables_of(automaton)?.lexer, partition: automaton.strings.partition.clone() };
        Ok(Search {
            longest,
            code: None,
            anchored: false,
            backward: false,
            first: ByteSet::ALL,
            ends_failures: None,
            needle: None,
        })
    }

    fn forward(dfa: &Dfa, valid: bool, options: &Options) -> Result<Search> {
        let ((mut machine, sides), anchored): ((Machine<Sides>, Vec<Side>), bool) =
            (dfa.with_sides(), dfa.starts_at_edge());
        if anchored || machine.starts.iter().all(|&start| start == machine.starts[0]) {
            machine.starts.truncate(1);
        }
        let search: Search = Search::by_table(&as_conditional(machine.clone(), &sides))?;
        let valid: bool = valid || dfa.alphabet() == Alphabet::Bytes;
        let purpose: Purpose<'_> = Purpose { starts: &machine.starts, sides: &sides, valid, anchored };
        let mut code: Option<Code> = TaggedDfa::without_groups(&machine, &sides, false).code(&purpose, options);
        let Lexer { entries, .. } = &search.longest.tables;
        for entry in code.iter_mut().flat_map(|code| &mut code.entries) {
            let side: Option<usize> = machine.starts.iter().position(|start| start.index() == *entry);
            *entry = entries[side.expect("code is entered at a start")] as usize;
        }
        let (first, ends_failures): (ByteSet, Option<[ByteSet; 2]>) = Anchored::new(dfa).hopeful_starts();
        let ends_failures: Option<ByteSet> = ends_failures.map(|exits| exits[usize::from(!valid)]);
        Ok(Search { code, anchored, first, ends_failures, ..search })
    }
}

/// `machine`, which has one entry or one for each side, with its assertions as look-around of one symbol.
fn as_conditional(machine: Machine<Sides>, sides: &[Side]) -> Conditional {
    /// Adds a state whose edges depend only on the side of what is read. Invalid UTF-8 is the last column.
    fn push<V>(machine: &mut Machine<V>, sides: &[Side], verdict: V, next: &dyn Fn(Side) -> StateId) {
        for (class, &side) in sides.iter().chain([&Side::Other]).enumerate() {
            machine.transitions.add_edge(ClassId::new(class), next(side), None);
        }
        machine.transitions.end_row();
        machine.verdicts.push(verdict);
    }
    let (mut behind, entries): (Machine<usize>, usize) =
        (Machine::new(machine.partition.clone()), machine.starts.len());
    for entry in 0..entries {
        push(&mut behind, sides, entry + 1, &|side| StateId::new(side as usize % entries + 1));
    }
    behind.starts.push(StateId(1));

    let mut conditions: Interner<Sides> = Interner::default();
    for verdict in [Sides::NONE, Sides::ALL] {
        conditions.intern(&verdict);
    }
    let mut ahead: Machine<bool> = Machine::new(machine.partition.clone());
    let strings: Machine<StateId> = machine.map(|verdict| StateId(conditions.intern(&verdict)));
    for verdict in &conditions.values()[1..] {
        let next = |side: Side| if verdict.contains(side) { ALWAYS } else { StateId::DEAD };
        push(&mut ahead, sides, verdict.contains(Side::Edge), &next);
    }
    ahead.starts = ahead.transitions.states().skip(1).gather();
    Conditional { behind, strings, ahead }
}
