//! The tables of a tagged DFA.

use regauto_tables::dfa::owned::{Skips, Table};
use regauto_tables::groups::owned::{self, Tdfa};
use regauto_tables::groups::{ENDS, SKIPS, STOPS_SHORT};

use super::loops::LOOPING_BYTES;
use super::{EffectId, Endings, Purpose, TaggedDfa};
use crate::alphabet::{Alphabet, ClassId, Side};
use crate::automaton::{Edge, Machine, StateId, Transitions};
use crate::code::Code;
use crate::error::Result;
use crate::model::Options;
use crate::nfa::PriorityNfa;
use crate::nfa::neighbours::neighbours;
use crate::tables;
use crate::tables::skips::{Leads, exits_of};
use crate::util::{Gather, Interner};

impl TaggedDfa {
    /// The tables of this DFA, which is that of `nfa` and whose classes lie on these `sides`, and its code unless that is
    /// over the budget.
    pub fn tables(&self, nfa: &PriorityNfa, sides: &[Side], options: &Options) -> Result<(Tdfa, Option<Code>)> {
        let (table, moves): (Table, Vec<u32>) = self.transitions()?;
        let (skips, flags): (Skips, Vec<u8>) = self.skips(sides, options);
        let (effects, assignments): (Vec<u32>, Vec<u32>) = self.assignments();
        let starts: &[StateId] = &self.machine.starts;
        let one_start: bool = nfa.anchored || starts.iter().all(|&start| start == starts[0]);
        let purpose: Purpose<'_> = Purpose {
            starts: if one_start { &starts[..1] } else { starts },
            sides,
            valid: options.alphabet == Alphabet::Unicode,
            anchored: nfa.anchored,
        };
        let tdfa: Tdfa = Tdfa {
            table,
            moves,
            flags,
            endings: endings_table(&self.machine, nfa),
            effects,
            assignments,
            one_start,
            starts: std::array::from_fn(|before| starts[before].index()),
            skips,
        };
        Ok((tdfa, self.code(&purpose, options)))
    }

    /// Where the assignments of each effect begin, and the target and the source of each.
    pub(crate) fn assignments(&self) -> (Vec<u32>, Vec<u32>) {
        let bounds = self.effects.iter().scan(0, |end: &mut u32, effect| {
            *end += 2 * effect.len() as u32;
            Some(*end)
        });
        let pairs: Vec<u32> = self.effects.iter().flatten().gather_flat_map(|step| [step.target, step.source]);
        ([0].into_iter().chain(bounds).gather(), pairs)
    }

    /// The table, and the moves that its cells name.
    pub(crate) fn transitions(&self) -> Result<(Table, Vec<u32>)> {
        let mut moves: Interner<(StateId, EffectId)> = Interner::default();
        let mut transitions: Transitions = Transitions::default();
        for state in self.machine.transitions.states().skip(1) {
            let edges = self.moves(state).map(|step| Edge {
                class: step.class,
                to: match step.effect {
                    EffectId::NONE => step.to,
                    effect => StateId::new(self.state_count() + moves.intern(&(step.to, effect)) as usize),
                },
            });
            transitions.push(&edges.gather::<Vec<Edge>>());
        }
        let table: Table = tables::table(&self.machine.partition, &transitions)?;
        Ok((table, moves.values().iter().gather_flat_map(|(to, effect)| [to.0, effect.0])))
    }

    /// The skips, and the flags of each state.
    fn skips(&self, sides: &[Side], options: &Options) -> (Skips, Vec<u8>) {
        let leads: Leads = Leads::new(&self.machine.partition);
        let states = || self.machine.transitions.states();
        let passed = |state: StateId| self.passed(state, sides, &leads).filter(|_| !options.is_compact());
        let loops: Vec<(Vec<ClassId>, EffectId)> = states().gather_map(|state| passed(state).unwrap_or_default());
        let skips: Skips = leads.skips(loops.len(), LOOPING_BYTES, &|state| loops[state.index()].0.clone());
        let flags = |state: StateId| {
            let ends: bool = self.machine.verdicts[state.index()].iter().any(Option::is_some);
            let skip: u8 = if loops[state.index()].1 == EffectId::NONE { SKIPS } else { SKIPS | STOPS_SHORT };
            (if ends { ENDS } else { 0 }) | exits_of(&skips, state, true).map_or(0, |_| skip)
        };
        let flags: Vec<u8> = states().gather_map(flags);
        (skips, flags)
    }
}

/// The table of the endings of the states of `machine`, which is that of `nfa`.
pub(crate) fn endings_table(machine: &Machine<Endings>, nfa: &PriorityNfa) -> owned::Endings {
    let (of_state, by_side): (Vec<u32>, Vec<u32>) = endings_of(machine);
    owned::Endings { of_state, by_side, neighbours: neighbours(nfa) }
}

/// The endings of each state, and the rows of those that depend on the next side.
pub(crate) fn endings_of(machine: &Machine<Endings>) -> (Vec<u32>, Vec<u32>) {
    let number = |ending: Option<EffectId>| ending.map_or(0, |effect| effect.0 + 1);
    let mut rows: Interner<[u32; 8]> = Interner::default();
    let entry = |endings: &Endings| {
        if endings.iter().all(|&ending| ending == endings[0]) {
            return 2 * number(endings[0]);
        }
        2 * rows.intern(&std::array::from_fn(|after| number(endings.get(after).copied().flatten()))) + 1
    };
    (machine.verdicts.iter().gather_map(entry), rows.values().concat())
}
