//! The subset construction, with threads in order and a version for each of their slots.
//!
//! A state is stored as a list of numbers: the neighbour before it, then for each thread its node
//! and its versions.

use std::sync::Arc;

use super::liveness::Liveness;
use super::paths::{Path, Paths, Reading};
use super::registers::{FORGOTTEN, POSITION, Registers};
use super::{EffectId, Move, State, TaggedDfa};
use crate::alphabet::{Alphabet, ClassId, Partition, SideGroups};
use crate::automaton::StateId;
use crate::error::Result;
use crate::limits::Budget;
use crate::regex::neighbours::{INVALID, NEIGHBOURS, side_of};
use crate::regex::nfa::{NodeId, PriorityNfa};
use crate::util::{Ordered, SliceInterner};

/// What storing a state or an edge costs beside the work that is counted, in steps.
const OVERHEAD: usize = 40;

pub(super) fn automaton(nfa: &PriorityNfa, haystack: Alphabet, budget: &mut Budget) -> Result<TaggedDfa> {
    let partition: Arc<Partition> = Arc::new(nfa.partition());
    let groups: SideGroups = nfa.side_groups();
    let sees_invalid: bool = haystack == Alphabet::Bytes && nfa.sees_unicode_words();
    let leader = |neighbour: usize| {
        if neighbour == INVALID && sees_invalid { INVALID } else { groups.leader(side_of(neighbour)) as usize }
    };
    let mut builder: Builder<'_> = Builder {
        slots: nfa.slots,
        leaders: std::array::from_fn(leader),
        sides: groups.sides_of(&partition.representatives(), nfa.alphabet).iter().map(|&side| side as usize).collect(),
        classes: nfa.sets.iter().map(|set| partition.classes_of(set)).collect(),
        liveness: Liveness::new(nfa, budget)?,
        paths: Paths::new(nfa),
        registers: Registers::new(nfa.slots),
        keys: SliceInterner::default(),
        readers: vec![Vec::new(); partition.class_count()],
        entered: vec![0; nfa.nodes.len()],
        round: 0,
        one_pass: true,
    };
    builder.keys.intern(&[]);
    let starts: Vec<StateId> = (0..NEIGHBOURS).map(|before| builder.start(nfa.start, before)).collect();
    let mut states: Vec<State> = vec![State::default()];
    while states.len() < builder.keys.count() {
        budget.check_states(builder.keys.count())?;
        let key: Vec<u32> = builder.keys.get(states.len()).to_vec();
        states.push(builder.state(&key, budget)?);
    }
    let (effects, registers) = builder.registers.finish();
    Ok(TaggedDfa { partition, starts, states, effects, registers, one_pass: builder.one_pass })
}

struct Builder<'a> {
    slots: usize,
    /// The neighbour that stands for each one.
    leaders: [usize; NEIGHBOURS],
    /// The neighbour that each class is.
    sides: Vec<usize>,
    /// The classes of each set.
    classes: Vec<Vec<ClassId>>,
    liveness: Liveness,
    paths: Paths<'a>,
    registers: Registers,
    keys: SliceInterner,
    /// For each class, the places among the readings of those that read it.
    readers: Vec<Vec<u32>>,
    /// The last round in which a thread entered each node.
    entered: Vec<u32>,
    round: u32,
    one_pass: bool,
}

impl Builder<'_> {
    fn start(&mut self, node: NodeId, before: usize) -> StateId {
        let mut key: Vec<u32> = vec![self.leaders[before] as u32, node.0];
        key.extend((0..self.slots).map(|slot| if self.liveness.matters(node, slot) { 0 } else { FORGOTTEN }));
        StateId(self.keys.intern(&key).0)
    }

    fn state(&mut self, key: &[u32], budget: &mut Budget) -> Result<State> {
        let (before, threads): (usize, &[u32]) = (key[0] as usize, &key[1..]);
        let nodes: Vec<NodeId> = threads.iter().step_by(1 + self.slots).map(|&node| NodeId(node)).collect();
        self.one_pass &= nodes.len() == 1;
        let mut state: State = State::default();
        let leaders: [usize; NEIGHBOURS] = self.leaders;
        for after in (0..NEIGHBOURS).filter(|&after| leaders[after] == after) {
            budget.spend(OVERHEAD + self.slots + self.paths.follow(&nodes, before, after))?;
            // Paths that met no assertion are the same whatever comes next.
            let only: Option<usize> = self.paths.asserted.then_some(after);
            let ending: Option<EffectId> = self.paths.matched.map(|path| self.ending(threads, path));
            for (neighbour, slot) in state.endings.iter_mut().enumerate() {
                if only.is_none_or(|after| leaders[neighbour] == after) {
                    *slot = ending;
                }
            }
            self.add_moves(threads, only, &mut state.moves, budget)?;
            if only.is_none() {
                break;
            }
        }
        state.moves.order_by_key(|step| step.class.0);
        Ok(state)
    }

    /// What leaves the values of `path` in the slots' own registers.
    fn ending(&mut self, threads: &[u32], path: Path) -> EffectId {
        let mut versions: Vec<u32> = Vec::new();
        self.push_versions(threads, path, &mut versions);
        versions.into_iter().enumerate().for_each(|(slot, version)| self.registers.rename(slot, &mut [version]));
        self.registers.take_effect()
    }

    /// Adds a move for each class that the current paths read, or `only` for those of one side.
    fn add_moves(
        &mut self,
        threads: &[u32],
        only: Option<usize>,
        moves: &mut Vec<Move>,
        budget: &mut Budget,
    ) -> Result<()> {
        let mut read: Vec<ClassId> = Vec::new();
        let (readers, sides): (&mut [Vec<u32>], &[usize]) = (&mut self.readers, &self.sides);
        for (place, reading) in self.paths.readings.iter().enumerate() {
            let mut classes: &[ClassId] = &self.classes[reading.set.index()];
            budget.spend(2 * classes.len())?;
            while let [class, rest @ ..] = classes {
                classes = rest;
                if matches!(only, Some(side) if side != sides[class.index()]) {
                    continue;
                }
                let list: &mut Vec<u32> = &mut readers[class.index()];
                if list.is_empty() {
                    // The side is part of the next state, so it heads the list.
                    list.push(sides[class.index()] as u32);
                    read.push(*class);
                }
                list.push(place as u32);
            }
        }
        let mut lists: SliceInterner = SliceInterner::default();
        let mut outcomes: Vec<(StateId, EffectId)> = Vec::new();
        for class in read {
            let mut list: Vec<u32> = std::mem::take(&mut self.readers[class.index()]);
            let (number, new): (u32, bool) = lists.intern(&list);
            budget.spend(OVERHEAD / 2 + if new { OVERHEAD + 4 * list.len() * (self.slots + 4) } else { 0 })?;
            if new {
                outcomes.push(self.successor(threads, list[0], &list[1..], budget)?);
            }
            let (to, effect): (StateId, EffectId) = outcomes[number as usize];
            moves.push(Move { class, to, effect });
            list.clear();
            self.readers[class.index()] = list;
        }
        Ok(())
    }

    /// The state after the readings at `places`, and what puts their values in its registers.
    fn successor(
        &mut self,
        threads: &[u32],
        side: u32,
        places: &[u32],
        budget: &mut Budget,
    ) -> Result<(StateId, EffectId)> {
        self.round += 1;
        let mut key: Vec<u32> = vec![side];
        for &place in places {
            let Reading { path, next, .. } = self.paths.readings[place as usize];
            if std::mem::replace(&mut self.entered[next.index()], self.round) != self.round {
                key.push(next.0);
                self.push_versions(threads, path, &mut key);
            }
            if self.liveness.is_certain(next) {
                break;
            }
        }
        let (cells, stride): (&mut [u32], usize) = (&mut key[1..], 1 + self.slots);
        let mut sources: Vec<u32> = vec![0; places.len()];
        let sources: &mut [u32] = &mut sources;
        let mut slot: usize = 0;
        while slot < self.slots {
            let (mut thread, mut versions): (usize, usize) = (0, 0);
            while thread < cells.len() {
                let mut version: usize = FORGOTTEN as usize;
                if self.liveness.matters(NodeId(cells[thread]), slot) {
                    (sources[versions], version) = (cells[thread + 1 + slot], 0);
                    while sources[version] != sources[versions] {
                        version += 1;
                    }
                    versions += (version == versions) as usize;
                }
                cells[thread + 1 + slot] = version as u32;
                thread += stride;
            }
            if versions > 1 {
                budget.spend(4 * versions * places.len())?;
            }
            self.registers.rename(slot, &mut sources[..versions]);
            slot += 1;
        }
        Ok((StateId(self.keys.intern(&key).0), self.registers.take_effect()))
    }

    /// Appends the versions of the thread of `path`, with the position where it has passed a tag.
    fn push_versions(&self, threads: &[u32], path: Path, list: &mut Vec<u32>) {
        let (from, at): (usize, usize) = (path.thread * (1 + self.slots) + 1, list.len());
        list.extend_from_slice(&threads[from..from + self.slots]);
        self.paths.overwrite(path, &mut list[at..], POSITION);
    }
}
