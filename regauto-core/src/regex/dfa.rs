//! The deterministic automaton of a regex, for matches that begin where it is started.
//!
//! A state is a list of threads, the best first. Threads behind one that matches are dropped, so
//! the last accepting position of a walk is the end that the priorities choose. From here on a
//! regex is searched exactly as a language is.

use std::sync::Arc;

use regex_syntax::hir::{Hir, HirKind, Literal};

use crate::alphabet::{Alphabet, ClassId, Partition, Side, SideGroups, Sides, Symbol};
use crate::automaton::{Dfa, Edge, Machine, StateId, words};
use crate::error::Result;
use crate::limits::Budget;
use crate::regex::nfa::{Closure, Node, NodeId, PriorityNfa};
use crate::syntax::pattern::symbols_of;
use crate::util::{Ordered, SliceInterner};

/// The minimal automaton of `nfa`.
pub fn determinize(nfa: &PriorityNfa, budget: &mut Budget) -> Result<Dfa> {
    let partition: Arc<Partition> = Arc::new(nfa.partition());
    let groups: SideGroups = nfa.side_groups();
    let leaders: Vec<Side> = groups.leaders();
    let side_of_class: Vec<Side> = groups.sides_of(&partition.representatives(), nfa.alphabet);
    let classes_of_set: Vec<Vec<ClassId>> = nfa.sets.iter().map(|set| partition.classes_of(set)).collect();
    let (nodes, side_of_class, classes_of_set): (&[Node], &[Side], &[Vec<ClassId>]) =
        (&nfa.nodes, &side_of_class, &classes_of_set);

    // A key is the side before, then the threads. The empty key is the dead state.
    let mut keys: SliceInterner = SliceInterner::default();
    keys.intern(&[]);
    let mut machine: Machine<Sides> = Machine::new(partition.clone());
    machine.starts = Side::ALL.map(|side| StateId(keys.intern(&[groups.leader(side) as u32, nfa.start.0]).0)).to_vec();

    let mut closure: Closure<'_> = Closure::new(nfa);
    let mut successors: Vec<Vec<u32>> = vec![Vec::new(); partition.class_count()];
    let successors: &mut [Vec<u32>] = &mut successors;
    let mut seen: Seen = Seen { rounds: vec![0; nodes.len()], round: 0 };
    let (mut key, mut read, mut row): (Vec<u32>, Vec<u32>, Vec<Edge>) = Default::default();
    while machine.verdicts.len() < keys.count() {
        keys.get(machine.verdicts.len()).clone_into(&mut key);
        let (before, mut verdict): (Side, Sides) = (Side::ALL[key[0] as usize], Sides::NONE);
        let mut steps: usize = 40;
        for &after in &leaders {
            closure.clear();
            if key[1..].iter().any(|&thread| closure.add(NodeId(thread), before, after)) {
                verdict.0 |= Sides::from_fn(|side| groups.leader(side) == after).0;
            }
            steps += 2 * closure.steps;
            for node in &closure.reads {
                let Node::Read { set, next } = nodes[node.index()] else { continue };
                let mut classes: &[ClassId] = &classes_of_set[set.index()];
                steps += classes.len();
                while let [class, rest @ ..] = classes {
                    if side_of_class[class.index()] as u8 == after as u8 {
                        let threads: &mut Vec<u32> = &mut successors[class.index()];
                        if threads.is_empty() {
                            read.push(class.0);
                            threads.push(after as u32);
                        }
                        threads.push(next.0);
                    }
                    classes = rest;
                }
            }
        }
        read.order();
        row.clear();
        for class in read.drain(..) {
            let threads: &mut Vec<u32> = &mut successors[class as usize];
            steps += 10 + 2 * threads.len();
            row.push(Edge { class: ClassId(class), to: StateId(keys.intern(seen.without_repeats(threads)).0) });
            threads.clear();
        }
        machine.push(verdict, &row);
        budget.spend(steps)?;
        budget.check_states(keys.count() - 1)?;
    }
    Ok(Dfa::from_machine(machine.minimized()))
}

/// The last round in which each node was met.
struct Seen {
    rounds: Vec<u32>,
    round: u32,
}

impl Seen {
    /// `key` with only the first of each thread.
    fn without_repeats<'k>(&mut self, key: &'k mut [u32]) -> &'k [u32] {
        self.round += 1;
        let (rounds, mut kept, mut at): (&mut [u32], usize, usize) = (&mut self.rounds, 1, 1);
        while at < key.len() {
            if rounds[key[at] as usize] != self.round {
                rounds[key[at] as usize] = self.round;
                key[kept] = key[at];
                kept += 1;
            }
            at += 1;
        }
        &key[..kept]
    }
}

/// The minimal automaton of `hir` if it is a plain choice of words, built without subsets.
///
/// A word that begins with an earlier one can never win. Among the others the longest always does.
pub fn of_word_list(hir: &Hir, alphabet: Alphabet, budget: &mut Budget) -> Option<Result<Dfa>> {
    let HirKind::Alternation(choices) = hir.kind() else { return None };
    let word = |choice: &Hir| match choice.kind() {
        HirKind::Literal(Literal(bytes)) => symbols_of(bytes, alphabet).ok(),
        _ => None,
    };
    let all: Vec<Vec<Symbol>> = choices.iter().map(word).collect::<Option<_>>()?;
    let mut order: Vec<usize> = (0..all.len()).collect();
    order.order_by(|&one, &other| all[one].cmp(&all[other]));
    // The kept words that begin the latest one, each listed earlier than those before it.
    let mut beginnings: Vec<usize> = Vec::new();
    let mut kept: Vec<&[Symbol]> = Vec::new();
    for number in order {
        while beginnings.pop_if(|last| !all[number].starts_with(&all[*last])).is_some() {}
        if beginnings.last().is_none_or(|&last| number < last) {
            beginnings.push(number);
            kept.push(&all[number]);
        }
    }
    Some(words::minimal_dfa(alphabet, kept, budget))
}
