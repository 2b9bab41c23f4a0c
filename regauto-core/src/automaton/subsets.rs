//! The subset construction.
//!
//! A state is a set of NFA states closed under plain ε-edges. Guarded edges wait until the next
//! symbol is known, so a set that has some also remembers the side that came before it.

use std::sync::Arc;

use super::dfa::Dfa;
use super::machine::{Edge, Machine, StateId};
use super::nfa::{Label, Nfa, NfaStateId};
use crate::alphabet::{ClassId, Guard, Partition, Side, SideGroups, Sides, SymbolSet};
use crate::error::Result;
use crate::limits::Budget;
use crate::util::{Interner, SliceInterner};

/// A deterministic automaton, and the NFA states behind each of its states.
#[derive(Debug)]
pub struct Subsets {
    /// The automaton, not yet minimal.
    pub dfa: Dfa,
    keys: SliceInterner,
}

impl Subsets {
    /// The members of `state`, ascending, less those that only pass on by plain ε-edges.
    pub fn members(&self, state: StateId) -> Vec<NfaStateId> {
        self.keys.get(state.index()).iter().skip(1).map(|&member| NfaStateId(member)).collect()
    }
}

/// The reachable subsets of `nfa`'s states.
pub fn determinize(nfa: &Nfa, budget: &mut Budget) -> Result<Subsets> {
    budget.spend(20 * nfa.edges().len())?;
    let indexed: Indexed = Indexed::new(nfa);
    let mut builder: Builder<'_> = Builder::new(&indexed, budget);
    let mut machine: Machine<Sides> = Machine::new(indexed.partition.clone());
    let seeds: Vec<u32> = nfa.starts().iter().map(|start| start.0).collect();
    for side in Side::ALL {
        machine.starts.push(builder.state(&seeds, indexed.groups.leader(side))?);
    }
    let mut row: Vec<Edge> = Vec::new();
    while machine.verdicts.len() < builder.keys.count() {
        let verdict: Sides = builder.expand(machine.verdicts.len(), &mut row)?;
        machine.push(verdict, &row);
    }
    Ok(Subsets { dfa: Dfa::from_machine(machine), keys: builder.keys })
}

/// The edges of one NFA state, by kind.
#[derive(Clone, Default)]
struct Outgoing {
    plain: Vec<u32>,
    guarded: Vec<(Guard, u32)>,
    /// The number of a symbol set, and the target.
    reading: Vec<(u32, u32)>,
    accepting: bool,
    /// Whether the state does nothing but pass on, so that subsets need not list it.
    passes_on: bool,
}

/// An NFA with its edges grouped by state and its symbol sets turned into classes.
struct Indexed {
    states: Vec<Outgoing>,
    partition: Arc<Partition>,
    classes_of_set: Vec<Vec<ClassId>>,
    groups: SideGroups,
    side_of_class: Vec<Side>,
}

impl Indexed {
    fn new(nfa: &Nfa) -> Indexed {
        let mut states: Vec<Outgoing> =
            nfa.states().map(|state| Outgoing { accepting: nfa.is_accepting(state), ..Outgoing::default() }).collect();
        let mut sets: Interner<SymbolSet> = Interner::default();
        let mut guards: Vec<Guard> = Vec::new();
        for edge in nfa.edges() {
            let from: &mut Outgoing = &mut states[edge.from.index()];
            match &edge.label {
                Label::Symbols(symbols) => from.reading.push((sets.intern(symbols), edge.to.0)),
                Label::Empty(Guard::ALWAYS) => from.plain.push(edge.to.0),
                Label::Empty(guard) => {
                    from.guarded.push((*guard, edge.to.0));
                    guards.push(*guard);
                }
            }
        }
        for state in &mut states {
            state.passes_on =
                !state.accepting && state.reading.is_empty() && state.guarded.is_empty() && !state.plain.is_empty();
        }
        let groups: SideGroups = SideGroups::new(&guards);
        let partition: Partition =
            Partition::new(nfa.alphabet(), &[sets.values(), &groups.sets(nfa.alphabet())].concat());
        Indexed {
            states,
            classes_of_set: sets.values().iter().map(|set| partition.classes_of(set)).collect(),
            side_of_class: groups.sides_of(&partition.representatives(), nfa.alphabet()),
            groups,
            partition: Arc::new(partition),
        }
    }
}

/// Heads the key of a set without guarded edges, for which the side before it does not matter.
const ANY_SIDE: u32 = Side::COUNT as u32;

struct Builder<'a> {
    nfa: &'a Indexed,
    budget: &'a mut Budget,
    /// For each state: the side before it, then its members.
    keys: SliceInterner,
    /// Targets before closure, and the state that each list of them became.
    seeds: SliceInterner,
    state_of_seeds: Vec<StateId>,
    /// The round in which each NFA state was last visited.
    visited: Vec<u32>,
    round: u32,
    targets: Vec<Vec<u32>>,
    classes_read: Vec<u32>,
}

impl<'a> Builder<'a> {
    fn new(nfa: &'a Indexed, budget: &'a mut Budget) -> Builder<'a> {
        let mut keys: SliceInterner = SliceInterner::default();
        keys.intern(&[ANY_SIDE]);
        Builder {
            nfa,
            budget,
            keys,
            seeds: SliceInterner::default(),
            state_of_seeds: Vec::new(),
            visited: vec![0; nfa.states.len()],
            round: 0,
            targets: vec![Vec::new(); nfa.partition.class_count()],
            classes_read: Vec::new(),
        }
    }

    /// The states that ε-edges reach from `seeds`; guarded ones too if the neighbours are known.
    fn closure(&mut self, seeds: &[u32], between: Option<(Side, Side)>) -> Result<Vec<u32>> {
        self.round += 1;
        let (states, visited): (&[Outgoing], &mut [u32]) = (&self.nfa.states, &mut self.visited);
        let mut pending: Vec<u32> = seeds.to_vec();
        let mut members: Vec<u32> = Vec::new();
        let mut visits: usize = 0;
        while let Some(state) = pending.pop() {
            visits += 1;
            if visited[state as usize] == self.round {
                continue;
            }
            visited[state as usize] = self.round;
            let outgoing: &Outgoing = &states[state as usize];
            if !outgoing.passes_on {
                members.push(state);
            }
            if !outgoing.plain.is_empty() {
                pending.extend_from_slice(&outgoing.plain);
            }
            if let Some((before, after)) = between {
                pending
                    .extend(outgoing.guarded.iter().filter(|(guard, _)| guard.holds(before, after)).map(|&(_, to)| to));
            }
        }
        self.budget.spend(4 * visits + 8 * members.len())?;
        Ok(members)
    }

    /// The state for `seeds`, entered over a symbol on side `before`.
    fn state(&mut self, seeds: &[u32], before: Side) -> Result<StateId> {
        let mut key: Vec<u32> = self.closure(seeds, None)?;
        key.sort_unstable();
        let states: &[Outgoing] = &self.nfa.states;
        let guarded: bool = key.iter().any(|&member| !states[member as usize].guarded.is_empty());
        key.insert(0, if guarded { before as u32 } else { ANY_SIDE });
        let (number, _) = self.keys.intern(&key);
        self.budget.check_states(self.keys.count() - 1)?;
        Ok(StateId(number))
    }

    /// Fills `row` with the edges of a state and returns its verdict.
    fn expand(&mut self, state: usize, row: &mut Vec<Edge>) -> Result<Sides> {
        let key: Vec<u32> = self.keys.get(state).to_vec();
        let verdict: Sides = match Side::ALL.get(key[0] as usize) {
            None if self.read(&key[1..], None)? => Sides::ALL,
            None => Sides::NONE,
            Some(&before) => {
                let mut accepts: [bool; Side::COUNT] = [false; Side::COUNT];
                for after in self.nfa.groups.leaders() {
                    let members: Vec<u32> = self.closure(&key[1..], Some((before, after)))?;
                    accepts[after as usize] = self.read(&members, Some(after))?;
                }
                Sides::from_fn(|side| accepts[self.nfa.groups.leader(side) as usize])
            }
        };

        row.clear();
        let mut classes: Vec<u32> = std::mem::take(&mut self.classes_read);
        classes.sort_unstable();
        self.budget.spend(40 + 20 * classes.len())?;
        for class in classes {
            let side: Side = self.nfa.side_of_class[class as usize];
            let mut seeds: Vec<u32> = std::mem::take(&mut self.targets[class as usize]);
            seeds.push(side as u32);
            let (number, new) = self.seeds.intern(&seeds);
            if new {
                let to: StateId = self.state(&seeds[..seeds.len() - 1], side)?;
                self.state_of_seeds.push(to);
            }
            let to: StateId = self.state_of_seeds[number as usize];
            if to != StateId::DEAD {
                row.push(Edge { class: ClassId(class), to });
            }
            seeds.clear();
            self.targets[class as usize] = seeds;
        }
        Ok(verdict)
    }

    /// Files the targets of `members` under their classes, on one side or all. True if one accepts.
    fn read(&mut self, members: &[u32], only: Option<Side>) -> Result<bool> {
        let (states, side_of_class): (&[Outgoing], &[Side]) = (&self.nfa.states, &self.nfa.side_of_class);
        let targets: &mut [Vec<u32>] = &mut self.targets;
        let mut accepts: bool = false;
        for &member in members {
            accepts |= states[member as usize].accepting;
            for &(set, to) in &states[member as usize].reading {
                let mut classes: &[ClassId] = &self.nfa.classes_of_set[set as usize];
                self.budget.spend(4 + 2 * classes.len())?;
                while let [class, rest @ ..] = classes {
                    classes = rest;
                    if matches!(only, Some(side) if side != side_of_class[class.index()]) {
                        continue;
                    }
                    if targets[class.index()].is_empty() {
                        self.classes_read.push(class.0);
                    }
                    targets[class.index()].push(to);
                }
            }
        }
        Ok(accepts)
    }
}
