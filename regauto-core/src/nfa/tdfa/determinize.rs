//! The subset construction, with threads in order and a version for each of their slots.
//!
//! The key of a state is the neighbour before it, then for each thread its node and its versions.
//! A plain DFA is the case with no slots.

use super::closure::{Closure, Path, Reading};
use super::liveness::Liveness;
use super::registers::{FORGOTTEN, Registers};
use super::{EffectId, Endings, TaggedDfa};
use crate::alphabet::{Alphabet, ClassId, Classes, Side};
use crate::automaton::{Machine, Successors, Target, WorkList};
use crate::error::Result;
use crate::limits::Budget;
use crate::nfa::neighbours::{INVALID, NEIGHBOURS, side_of};
use crate::nfa::{NodeId, PriorityNfa};
use crate::util::{Gather, PushAll};

/// What storing a state or working out a target costs beside the work that is counted, in steps.
const OVERHEAD: usize = 40;

/// The tagged DFA of `nfa`, not yet minimal.
pub(super) fn tagged(nfa: &PriorityNfa, haystack: Alphabet, budget: &mut Budget) -> Result<TaggedDfa> {
    automaton(nfa, true, haystack == Alphabet::Bytes && nfa.sees_unicode_words(), budget)
}

/// The machine that passes over the tags of `nfa`, not yet minimal. Its edges have no actions, and each ending is the
/// number of a rule.
pub fn untagged(nfa: &PriorityNfa, budget: &mut Budget) -> Result<Machine<Endings>> {
    Ok(automaton(nfa, false, false, budget)?.machine)
}

fn automaton(nfa: &PriorityNfa, tagged: bool, sees_invalid: bool, budget: &mut Budget) -> Result<TaggedDfa> {
    let Classes { partition, groups, sides } = Classes::new(nfa.alphabet, &[], &nfa.sets, nfa.side_groups());
    let classes_of_set: Box<[Vec<ClassId>]> =
        nfa.sets.iter().map(|set| partition.classes_of(set)).gather::<Vec<_>>().into();
    // The neighbour that stands for each one.
    let leaders: [usize; NEIGHBOURS] = std::array::from_fn(|neighbour| {
        if neighbour == INVALID && sees_invalid { INVALID } else { groups.leader(side_of(neighbour)) as usize }
    });
    let distinct: Vec<usize> = (0..NEIGHBOURS).gather_if(|&neighbour| leaders[neighbour] == neighbour);
    // The steps for a node that is visited, a class that a thread reads, and an edge.
    let (slots, [per_visit, per_class, per_edge]) = if tagged { (nfa.slots, [4, 2, 20]) } else { (0, [2, 3, 12]) };
    let mut builder: Builder<'_> = Builder {
        tagged,
        slots,
        liveness: Liveness::new(nfa, slots, budget)?,
        budget,
        closure: Closure::new(nfa),
        registers: Registers::new(slots),
        work: WorkList::new(partition),
        entered: vec![0; nfa.nodes.len()].into(),
        round: 0,
        scratch: Vec::new(),
    };
    for &before in &leaders {
        builder.add_start(nfa.start, before);
    }

    let (mut successors, mut one_pass): (Successors, bool) = (Successors::new(&sides), true);
    while let Some(key) = builder.work.take_next() {
        let (before, threads): (usize, &[u32]) = (key[0] as usize, &key[1..]);
        one_pass &= threads.len() == 1 + slots;
        let (mut endings, mut steps): (Endings, usize) = ([None; NEIGHBOURS], OVERHEAD);
        for &after in &distinct {
            steps += slots + per_visit * builder.closure.follow(threads, slots, before, after);
            // Paths that met no assertion are the same whatever comes next.
            let asserted: bool = builder.closure.asserted;
            if let Some((path, rule)) = builder.closure.matched {
                let ending: EffectId = if tagged { builder.ending(threads, path) } else { EffectId(rule) };
                let concerned = (0..NEIGHBOURS).filter(|&neighbour| !asserted || leaders[neighbour] == after);
                for neighbour in concerned {
                    endings[neighbour] = Some(ending);
                }
            }
            // No class is invalid.
            if !asserted || after != INVALID {
                let (readings, mut place): (&[Reading], usize) = (&builder.closure.readings, 0);
                let only: Option<Side> = asserted.then_some(side_of(after));
                while place < readings.len() {
                    steps +=
                        per_class * successors.add(&classes_of_set[readings[place].set.index()], only, place as u32);
                    place += 1;
                }
                successors.resolve(&mut |side, places| builder.successor(threads, side, places))?;
            }
            if !asserted {
                break;
            }
        }
        builder.budget.spend(steps + per_edge * successors.write(&mut builder.work.machine.transitions))?;
        builder.work.complete(endings, builder.budget)?;
    }
    let (effects, registers) = builder.registers.finish();
    Ok(TaggedDfa { machine: builder.work.machine, effects, registers, one_pass })
}

struct Builder<'a> {
    tagged: bool,
    slots: usize,
    budget: &'a mut Budget,
    liveness: Liveness,
    closure: Closure<'a>,
    registers: Registers,
    work: WorkList<Endings>,
    /// The last round in which a thread entered each node.
    entered: Box<[u32]>,
    round: u32,
    scratch: Vec<u32>,
}

impl Builder<'_> {
    fn add_start(&mut self, node: NodeId, before: usize) {
        let mut key: Vec<u32> = vec![before as u32, node.0];
        key.push_all((0..self.slots).map(|slot| if self.liveness.matters(node, slot) { 0 } else { FORGOTTEN }));
        self.work.add_start(&key);
    }

    /// What leaves the values of `path` in the slots' own registers.
    fn ending(&mut self, threads: &[u32], path: Path) -> EffectId {
        let mut versions: Vec<u32> = vec![0; self.slots];
        self.closure.versions(threads, path, &mut versions);
        for (slot, version) in versions.into_iter().enumerate() {
            self.registers.rename(slot, &mut [version]);
        }
        self.registers.take_effect()
    }

    /// The state after the readings at `places`, and what puts their values in its registers.
    fn successor(&mut self, threads: &[u32], side: Side, mut places: &[u32]) -> Result<Target> {
        let (most, stride): (usize, usize) = (places.len(), 1 + self.slots);
        if self.tagged {
            self.budget.spend(OVERHEAD + 4 * (most + 1) * (self.slots + 4))?;
        }
        if self.scratch.len() <= most * (stride + 1) {
            self.scratch.resize(most * (stride + 1) + 1, 0);
        }
        let (sources, key): (&mut [u32], &mut [u32]) = self.scratch.split_at_mut(most);
        let (readings, mut length): (&[Reading], usize) = (&self.closure.readings, 1);
        key[0] = side as u32;
        self.round += 1;
        while let [place, rest @ ..] = places {
            let Reading { path, next, .. } = readings[*place as usize];
            if self.entered[next.index()] != self.round {
                self.entered[next.index()] = self.round;
                key[length] = next.0;
                if self.tagged {
                    self.closure.versions(threads, path, &mut key[length + 1..length + stride]);
                }
                length += stride;
            }
            places = if self.liveness.is_certain(next) { &[] } else { rest };
        }
        let mut slot: usize = 0;
        while slot < self.slots {
            let (mut thread, mut versions): (usize, usize) = (1, 0);
            while thread < length {
                let mut version: usize = FORGOTTEN as usize;
                if self.liveness.matters(NodeId(key[thread]), slot) {
                    (sources[versions], version) = (key[thread + 1 + slot], 0);
                    while sources[version] != sources[versions] {
                        version += 1;
                    }
                    versions += (version == versions) as usize;
                }
                key[thread + 1 + slot] = version as u32;
                thread += stride;
            }
            if versions > 1 {
                self.budget.spend(4 * versions * most)?;
            }
            // Most slots stay in their own register.
            if versions > 1 || versions == 1 && sources[0] != 0 {
                self.registers.rename(slot, &mut sources[..versions]);
            }
            slot += 1;
        }
        Ok((self.work.state(&key[..length]), self.tagged.then(|| self.registers.take_effect().0)))
    }
}
