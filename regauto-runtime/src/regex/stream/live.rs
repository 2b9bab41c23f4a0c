//! For each kind of automaton, the *live* states: those from which a walk gets to the end of a buffer and wants more.
//!
//! An NFA's assertions are taken to hold and its priorities are ignored, so its sets only say which starts to look at.

use std::collections::BTreeSet;
use std::vec;
use std::vec::Vec;

use regauto_tables::Cells;
use regauto_tables::classes::Classes;
use regauto_tables::conditional::{ASKS, AT_END, CONDITION, Conditional, FLAG_BITS, HOLDS, STOPS, columns};
use regauto_tables::dfa::DEAD;
use regauto_tables::pikevm::{PikeVm, around, kind};
use regauto_tables::search::{ACCEPTS, Automaton, Dfa, FINAL};

use crate::regex::nfa::program::reads;
use crate::regex::rules::Enabled;

/// Every set is ascending.
pub(super) enum Live {
    Dfa(&'static Dfa),
    /// One that reads backwards.
    Reverse(&'static Dfa),
    /// With its distinct entries. A set also says which states are [`SURE`].
    Conditional(&'static Conditional, Vec<usize>),
    Nfa(Nfa),
}

/// Added to a state of tokens from which some match is sure, or to a condition that is sure to hold. Such a match makes
/// the open conditions of shorter ones irrelevant.
const SURE: u32 = 1 << 31;

/// A bit for each entry in which a start is undecided: by the side before it, or by its number modulo 64.
pub(super) type Entries = u64;

pub(super) struct Nfa {
    program: &'static PikeVm,
    /// The instructions at which a match begins, and all that can be reached from those.
    starts: Vec<u32>,
    reachable: Vec<u32>,
    /// For each instruction, those that lead to it. A look-around leads to what it may have to wait for.
    predecessors: Vec<Vec<u32>>,
    /// For each instruction, whether some look-around may have to wait for it.
    is_awaited: Vec<bool>,
    /// For each look-around, whether it is a look-ahead or may have one inside.
    pub waits: Vec<bool>,
    /// Whether some look-behind does.
    pub waits_behind: bool,
    /// The instructions of all look-behind, and how many times that can go back in a row.
    behind: (Vec<u32>, usize),
}

impl Live {
    pub fn new(automaton: &'static Automaton, enabled: Enabled<'_>) -> Live {
        match automaton {
            Automaton::Dfa(forward) => Live::Dfa(&forward.dfa),
            Automaton::Reverse(dfa) => Live::Reverse(dfa),
            Automaton::Conditional(tables) => {
                let entries = (0..tables.lexer.entries.count()).map(|behind| tables.lexer.entries.get(behind));
                Live::Conditional(tables, entries.collect::<BTreeSet<usize>>().into_iter().collect())
            }
            Automaton::Fallback(own) => Live::Nfa(Nfa::new(&own.backtracker.program, own.arounds, enabled)),
            Automaton::PikeVm(program) => Live::Nfa(Nfa::new(program, Cells::One(&[]), enabled)),
        }
    }

    pub fn classes_of(automaton: &Automaton) -> &Classes {
        match automaton {
            Automaton::Dfa(forward) => &forward.dfa.table.classes,
            Automaton::Reverse(dfa) => &dfa.table.classes,
            Automaton::Conditional(tables) => &tables.lexer.table.classes,
            Automaton::Fallback(own) => &own.backtracker.program.classes,
            Automaton::PikeVm(program) => &program.classes,
        }
    }

    /// Those at the very end.
    pub fn at_end(&self) -> Vec<u32> {
        match self {
            Live::Dfa(dfa) => those(dfa.table.states, |state| dfa.flags[state] & FINAL == 0),
            Live::Reverse(dfa) => those(dfa.table.states, |state| state != DEAD),
            Live::Conditional(tables, _) => {
                let count: usize = tables.lexer.table.classes.count;
                let at_end = |state: usize| step(tables, state, count + AT_END);
                let is_open = |state: usize| (0..=count).any(|class| step(tables, state, class) != at_end(state));
                with_sure(rows(tables), is_open, |state| !is_open(state) && at_end(state) & HOLDS != 0)
            }
            Live::Nfa(nfa) => {
                let looks = |at: usize| !matches!(nfa.program.kinds[at], kind::MATCH | kind::SPLIT | kind::TAG);
                nfa.closed(nfa.reachable.iter().copied().filter(|&at| looks(at as usize)).collect())
            }
        }
    }

    /// Those before a symbol of `class`, if `members` are after it. It adds the `steps` that this takes.
    pub fn before(&self, members: &[u32], class: usize, steps: &mut usize) -> Vec<u32> {
        let mut among = |states: usize| {
            *steps += states;
            let mut is_member: Vec<bool> = vec![false; states];
            let place =
                |member: u32| if member < SURE { member as usize } else { states / 2 + (member - SURE) as usize };
            members.iter().for_each(|&member| is_member[place(member)] = true);
            is_member
        };
        match self {
            Live::Dfa(Dfa { table, .. }) => {
                let is_member: Vec<bool> = among(table.states);
                those(table.states, |state| is_member[table.step(state, class)])
            }
            Live::Reverse(Dfa { table, .. }) => {
                let mut is_next: Vec<bool> = vec![false; table.states];
                members.iter().for_each(|&member| is_next[table.step(member as usize, class)] = true);
                those(table.states, |state| state != DEAD && is_next[state])
            }
            Live::Conditional(tables, _) => {
                let (is_member, count): (Vec<bool>, usize) =
                    (among(2 * rows(tables)), tables.lexer.table.classes.count);
                let (open, sure): (&[bool], &[bool]) = is_member.split_at(rows(tables));
                let leads_to = |set: &[bool], state: usize| {
                    let own: u32 = step(tables, state, class);
                    own & STOPS == 0 && set[(own >> FLAG_BITS) as usize / columns(count)]
                };
                let asked = |state: usize| {
                    (step(tables, state, class) & ASKS != 0)
                        .then(|| step(tables, state, count + CONDITION) as usize / columns(count))
                };
                let asks_of = |set: &[bool], state: usize| asked(state).is_some_and(|own| leads_to(set, own));
                with_sure(
                    rows(tables),
                    |state| leads_to(open, state) || asks_of(open, state) && !leads_to(sure, state),
                    |state| step(tables, state, class) & HOLDS != 0 || leads_to(sure, state) || asks_of(sure, state),
                )
            }
            Live::Nfa(nfa @ Nfa { program, predecessors, .. }) => {
                *steps += 4 * members.len();
                let takes = |&at: &u32| match program.kinds[at as usize] {
                    own @ (kind::READ_CLASS | kind::READ_SET) => {
                        reads(program, own, program.details.get(at as usize), class)
                    }
                    _ => false,
                };
                nfa.closed(
                    members.iter().flat_map(|&member| &predecessors[member as usize]).copied().filter(takes).collect(),
                )
            }
        }
    }

    /// The entries that are among `members`, and whether look-around is.
    pub fn judge(&self, members: &[u32]) -> (Entries, bool) {
        let has = |state: usize| members.binary_search(&(state as u32)).is_ok();
        let bits = |entries: &[usize]| {
            entries.iter().enumerate().fold(0, |all, (number, &entry)| all | Entries::from(has(entry)) << (number % 64))
        };
        match self {
            Live::Dfa(dfa) => (bits(&dfa.starts), false),
            Live::Reverse(dfa) => (
                members.iter().fold(0, |all, &member| all | Entries::from(dfa.flags[member as usize] & ACCEPTS)),
                false,
            ),
            Live::Conditional(_, entries) => (bits(entries), false),
            Live::Nfa(nfa) => (
                nfa.starts.iter().any(|&start| has(start as usize)).into(),
                members.iter().any(|&member| nfa.is_awaited[member as usize]),
            ),
        }
    }

    /// The states of look-behind that is walked backwards, and how many times that can happen in a row.
    pub fn behind(&self) -> (Vec<u32>, usize) {
        if let Live::Nfa(nfa) = self { nfa.behind.clone() } else { (Vec::new(), 0) }
    }
}

impl Nfa {
    fn new(program: &'static PikeVm, records: Cells, enabled: Enabled<'_>) -> Nfa {
        let count: usize = program.kinds.len();
        let record = |number: usize| around::record(records, number);
        let successors = |at: usize| {
            let (own, detail): (u8, usize) = (program.kinds[at], program.details.get(at));
            (own != kind::MATCH).then(|| program.next.get(at)).into_iter().chain((own == kind::SPLIT).then_some(detail))
        };
        let body_at = |at: usize| {
            Some(record((program.kinds[at] == kind::AROUND).then(|| program.details.get(at))?))
                .filter(|asked| asked.kind <= around::BEHIND)
        };
        // All the instructions that follow some, with those of their look-around.
        let after = |mut pending: Vec<usize>| {
            let mut all: BTreeSet<u32> = BTreeSet::new();
            while let Some(at) = pending.pop() {
                if all.insert(at as u32) {
                    pending.extend(successors(at).chain(body_at(at).map(|asked| asked.start)));
                }
            }
            Vec::from_iter(all)
        };

        let (mut awaited, mut behind): (Vec<Vec<u32>>, (Vec<u32>, usize)) = Default::default();
        for around::Record { kind: own, start, .. } in (0..around::count(records)).map(record) {
            let all: Vec<u32> = if own == around::BEHIND { after(vec![start]) } else { Vec::new() };
            let nests: bool = all.iter().any(|&at| body_at(at as usize).is_some());
            behind.0.extend(&all);
            behind.1 = behind.1.max(usize::from(own == around::BEHIND)) + usize::from(nests);
            // A look-ahead in a look-behind has set out earlier, and may have come to any of its instructions.
            awaited.push(if own == around::AHEAD {
                vec![start as u32]
            } else if nests {
                all
            } else {
                Vec::new()
            });
        }
        behind.0.sort_unstable();
        behind.0.dedup();
        let (mut predecessors, mut is_awaited): (Vec<Vec<u32>>, Vec<bool>) =
            (vec![Vec::new(); count], vec![false; count]);
        awaited.iter().flatten().for_each(|&at| is_awaited[at as usize] = true);
        for at in 0..count {
            let waits_for: &[u32] =
                if program.kinds[at] == kind::AROUND { &awaited[program.details.get(at)] } else { &[] };
            successors(at)
                .chain(waits_for.iter().map(|&next| next as usize))
                .for_each(|next| predecessors[next].push(at as u32));
        }
        let is_ahead = |&at: &u32| body_at(at as usize).is_some_and(|asked| asked.kind == around::AHEAD);
        let waits =
            |(number, all): (usize, &Vec<u32>)| record(number).kind == around::AHEAD || all.iter().any(is_ahead);
        let waits: Vec<bool> = awaited.iter().enumerate().map(waits).collect();
        let waits_behind: bool = (0..waits.len()).any(|number| waits[number] && record(number).kind == around::BEHIND);
        let starts: Vec<u32> = enabled.starts(program).collect();
        let reachable: Vec<u32> = match enabled {
            Enabled::All => those(count, |_| true),
            _ => after(starts.iter().map(|&start| start as usize).collect()),
        };
        Nfa { program, starts, reachable, predecessors, is_awaited, waits, waits_behind, behind }
    }

    /// `members`, and all that leads to them without reading.
    fn closed(&self, mut pending: Vec<u32>) -> Vec<u32> {
        let mut bits: Vec<u64> = vec![0; self.predecessors.len().div_ceil(64)];
        while let Some(at) = pending.pop() {
            let (word, bit): (&mut u64, u64) = (&mut bits[at as usize / 64], 1 << (at % 64));
            if *word & bit == 0 {
                *word |= bit;
                let passes = |earlier: &&u32| {
                    !matches!(self.program.kinds[**earlier as usize], kind::READ_CLASS | kind::READ_SET)
                };
                pending.extend(self.predecessors[at as usize].iter().filter(passes));
            }
        }
        for (first, mut word) in (0..).step_by(64).zip(bits) {
            while word != 0 {
                pending.push(first + word.trailing_zeros());
                word &= word - 1;
            }
        }
        pending
    }
}

fn those(count: usize, holds: impl Fn(usize) -> bool) -> Vec<u32> {
    (0..count as u32).filter(|&state| holds(state as usize)).collect()
}

/// The states that are open, and then those that are [`SURE`] unless there are none.
fn with_sure(count: usize, is_open: impl Fn(usize) -> bool, is_sure: impl Fn(usize) -> bool) -> Vec<u32> {
    let mut members: Vec<u32> = those(count, is_open);
    if !members.is_empty() {
        members.extend(those(count, is_sure).into_iter().map(|state| state + SURE));
    }
    members
}

fn rows(tables: &Conditional) -> usize {
    tables.steps.len() / columns(tables.lexer.table.classes.count)
}

fn step(tables: &Conditional, state: usize, column: usize) -> u32 {
    tables.word(state * columns(tables.lexer.table.classes.count) + column)
}
