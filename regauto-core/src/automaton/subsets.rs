//! The subset construction.
//!
//! A state is a set of NFA states closed under plain ε-edges. Guarded edges wait until the next
//! symbol is known, so a set that has some also remembers the side that came before it.

use super::nfa::{Label, Nfa, NfaStateId};
use super::{Dfa, StateId, Successors, WorkList};
use crate::alphabet::{ClassId, Classes, Guard, Side, SideGroups, Sides, SymbolSet};
use crate::error::Result;
use crate::limits::Budget;
use crate::util::{Gather, Interner, SliceInterner, sort_numbers};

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
        self.keys.get(state.index()).iter().skip(1).gather_map(|&member| NfaStateId(member))
    }
}

/// The reachable subsets of `nfa`'s states.
pub fn determinize(nfa: &Nfa, budget: &mut Budget) -> Result<Subsets> {
    budget.spend(20 * nfa.edges().len())?;
    let mut builder: Builder<'_> = Builder::new(nfa, budget);
    let groups: SideGroups = builder.classes.groups;
    let seeds: Vec<u32> = nfa.starts().iter().gather_map(|start| start.0);
    for side in Side::ALL {
        let start: StateId = builder.state(&seeds, groups.leader(side))?;
        builder.work.machine.starts.push(start);
    }
    let mut successors: Successors = Successors::new(&builder.classes.sides);
    while let Some(key) = builder.work.take_next() {
        let mut verdict: Sides = Sides::NONE;
        if let Some(&before) = Side::ALL.get(key[0] as usize) {
            for after in groups.leaders() {
                let members: Vec<u32> = builder.closure(&key[1..], Some((before, after)))?;
                if builder.read(&members, Some(after), &mut successors)? {
                    verdict.0 |= groups.group(after).0;
                }
            }
        } else if builder.read(&key[1..], None, &mut successors)? {
            verdict = Sides::ALL;
        }
        successors.sort();
        successors.resolve(&mut |side, seeds| Ok((builder.state(seeds, side)?, None)))?;
        builder.budget.spend(40 + 20 * successors.write(&mut builder.work.machine.transitions))?;
        builder.work.complete(verdict, builder.budget)?;
    }
    Ok(Subsets { dfa: Dfa::from_machine(builder.work.machine), keys: builder.work.keys })
}

/// An edge of the NFA, in the list of those of its kind that leave one state. Lists take no allocation of their own.
struct Link {
    /// The number of its set of symbols or of its guard.
    label: u32,
    to: u32,
    next: u32,
}

/// The end of a list of links.
const END: u32 = u32::MAX;

/// The first link of each kind that leaves a state of the NFA.
struct Outgoing {
    plain: u32,
    guarded: u32,
    reading: u32,
    accepting: bool,
    /// Whether the state does nothing but pass on, so that subsets need not list it.
    passes_on: bool,
}

/// Heads the key of a set without guarded edges, for which the side before it does not matter.
const ANY_SIDE: u32 = Side::COUNT as u32;

struct Builder<'a> {
    states: Box<[Outgoing]>,
    links: Box<[Link]>,
    guards: Box<[Guard]>,
    classes: Classes,
    classes_of_set: Box<[Vec<ClassId>]>,
    budget: &'a mut Budget,
    /// A key is the side before the state, then its members.
    work: WorkList<Sides>,
    /// Targets before closure with their side, and the state that each list of them became.
    seeds: SliceInterner,
    state_of_seeds: Vec<StateId>,
    list: Vec<u32>,
    /// The round in which each NFA state was last visited.
    visited: Box<[u32]>,
    round: u32,
}

impl<'a> Builder<'a> {
    fn new(nfa: &Nfa, budget: &'a mut Budget) -> Builder<'a> {
        let mut states: Vec<Outgoing> = nfa.states().gather_map(|state| Outgoing {
            plain: END,
            guarded: END,
            reading: END,
            accepting: nfa.is_accepting(state),
            passes_on: false,
        });
        let mut sets: Interner<SymbolSet> = Interner::default();
        let mut guards: Vec<Guard> = Vec::new();
        let mut links: Vec<Link> = Vec::with_capacity(nfa.edges().len());
        // A list grows at its front, so this keeps the order of the edges.
        for edge in nfa.edges().iter().rev() {
            let from: &mut Outgoing = &mut states[edge.from.index()];
            let (first, label): (&mut u32, u32) = match &edge.label {
                Label::Symbols(symbols) => (&mut from.reading, sets.intern(symbols)),
                Label::Empty(Guard::ALWAYS) => (&mut from.plain, 0),
                Label::Empty(guard) => {
                    guards.push(*guard);
                    (&mut from.guarded, guards.len() as u32 - 1)
                }
            };
            links.push(Link { label, to: edge.to.0, next: *first });
            *first = links.len() as u32 - 1;
        }
        for state in &mut states {
            state.passes_on = !state.accepting && state.reading == END && state.guarded == END && state.plain != END;
        }
        let classes: Classes = Classes::new(nfa.alphabet(), &[], sets.values(), SideGroups::new(&guards));
        Builder {
            visited: vec![0; states.len()].into(),
            states: states.into(),
            links: links.into(),
            guards: guards.into(),
            classes_of_set: sets.values().iter().map(|set| classes.partition.classes_of(set)).gather::<Vec<_>>().into(),
            work: WorkList::new(classes.partition.clone()),
            classes,
            budget,
            seeds: SliceInterner::default(),
            state_of_seeds: Vec::new(),
            list: Vec::new(),
            round: 0,
        }
    }

    /// The states that ε-edges reach from `seeds`; guarded ones too if the neighbours are known.
    fn closure(&mut self, seeds: &[u32], between: Option<(Side, Side)>) -> Result<Vec<u32>> {
        self.round += 1;
        let (states, visited): (&[Outgoing], &mut [u32]) = (&self.states, &mut self.visited);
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
            let mut at: u32 = outgoing.plain;
            while at != END {
                let link: &Link = &self.links[at as usize];
                pending.push(link.to);
                at = link.next;
            }
            let Some((before, after)) = between else { continue };
            at = outgoing.guarded;
            while at != END {
                let link: &Link = &self.links[at as usize];
                if self.guards[link.label as usize].holds(before, after) {
                    pending.push(link.to);
                }
                at = link.next;
            }
        }
        self.budget.spend(4 * visits + 8 * members.len())?;
        Ok(members)
    }

    /// The state for `seeds`, entered over a symbol on side `before`.
    fn state(&mut self, seeds: &[u32], before: Side) -> Result<StateId> {
        seeds.clone_into(&mut self.list);
        self.list.push(before as u32);
        if let (known, false) = self.seeds.intern(&self.list) {
            return Ok(self.state_of_seeds[known as usize]);
        }
        let mut key: Vec<u32> = self.closure(seeds, None)?;
        // The closure meets states mostly from the last to the first.
        key.reverse();
        sort_numbers(&mut key);
        if !key.is_empty() {
            let guarded: bool = key.iter().any(|&member| self.states[member as usize].guarded != END);
            key.insert(0, if guarded { before as u32 } else { ANY_SIDE });
        }
        let state: StateId = self.work.state(&key);
        self.state_of_seeds.push(state);
        Ok(state)
    }

    /// Files the targets of `members` under their classes, on one side or all. True if one accepts.
    fn read(&mut self, members: &[u32], only: Option<Side>, successors: &mut Successors) -> Result<bool> {
        let mut accepts: bool = false;
        for &member in members {
            accepts |= self.states[member as usize].accepting;
            let mut at: u32 = self.states[member as usize].reading;
            while at != END {
                let Link { label, to, next } = self.links[at as usize];
                self.budget.spend(4 + 2 * successors.add(&self.classes_of_set[label as usize], only, to))?;
                at = next;
            }
        }
        Ok(accepts)
    }
}
