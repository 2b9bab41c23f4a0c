//! The instructions from which the backtracker runs a [`PriorityNfa`].
//!
//! Each choice knows the bytes at which its ways can go on, so most are made without leaving anything
//! to come back to.

use regauto_tables::backtracker::owned::Backtracker;
use regauto_tables::backtracker::{Instruction, UNBOUNDED, op, wide};
use regauto_tables::pikevm::owned::PikeVm;

use super::pikevm::Tests;
use crate::alphabet::{Alphabet, SymbolSet};
use crate::nfa::{Node, NodeId, PriorityNfa, Run, SetId};
use crate::tables::ByteSet;
use crate::tables::skips::{FirstBytes, Leads};
use crate::util::{Gather, Interner, PushAll, SliceInterner};

/// The fewest ways that are worth a table.
const SWITCHED_WAYS: usize = 5;
const FAIL: u32 = 0;
/// The most bytes in an [`op::WORD`].
const WORD_BYTES: usize = 8;

/// The instructions for `nfa`, whose PikeVM runs `program`.
pub(super) fn backtracker(nfa: &PriorityNfa, tests: &Tests, program: PikeVm) -> Backtracker {
    let leads: Leads = Leads::new(&tests.partition);
    let is_text: bool = nfa.alphabet == Alphabet::Unicode;
    let mut writer: Writer<'_> = Writer {
        nfa,
        tests,
        singles: if is_text { ByteSet::ASCII } else { ByteSet::ALL },
        boundaries: if is_text { ByteSet::CONTINUATIONS.complement() } else { ByteSet::ALL },
        leads: tests.members.iter().gather_map(|classes| leads.first_bytes(classes)),
        letters: nfa.sets.iter().gather_map(letter_of),
        certain: nfa.certain(),
        runs: vec![None; nfa.nodes.len()],
        firsts: vec![None; nfa.nodes.len()],
        numbers: vec![FAIL; nfa.nodes.len()],
        pending: Vec::new(),
        instructions: vec![Instruction::default()],
        sets: Interner::default(),
        switches: Vec::new(),
    };
    writer.set(ByteSet::ALL);
    for run in &nfa.runs {
        writer.runs[run.entry.index()] = Some(run);
    }
    for fork in &nfa.empty_loops {
        writer.firsts[fork.index()] = Some(ByteSet::ALL);
    }
    writer.number(nfa.start);
    let entries: Vec<u32> = nfa.branches.iter().gather_flat_map(|(word, exit)| writer.branch(word, *exit));
    while let Some(node) = writer.pending.pop() {
        writer.write(node);
    }
    let Writer { instructions, sets, switches, .. } = writer;
    let instructions: Vec<u8> =
        instructions.into_iter().map(Instruction::pack).gather::<Vec<[u8; 16]>>().into_flattened();
    let sets: Vec<u8> = sets.values().iter().map(|set| set.0).gather::<Vec<[u8; 32]>>().into_flattened();
    Backtracker { program, instructions, sets, switches, entries }
}

fn letter_of(set: &SymbolSet) -> Option<u8> {
    match *set.ranges() {
        [(only @ ..0x80, last)] if last == only => Some(only as u8),
        [(upper @ 0x41..=0x5A, last), other] if last == upper && other == (upper | 0x20, upper | 0x20) => {
            Some(upper as u8 | 0xA0)
        }
        _ => None,
    }
}

struct Writer<'a> {
    nfa: &'a PriorityNfa,
    tests: &'a Tests,
    /// The bytes that are a whole symbol, and those that can begin one.
    singles: ByteSet,
    boundaries: ByteSet,
    /// What the members of each set begin with.
    leads: Vec<FirstBytes>,
    /// Each set as a byte of an [`op::WORD`], if it can be one.
    letters: Vec<Option<u8>>,
    /// For each node: whether it is sure to match, the run that it begins, its first bytes once they are known, and its instruction.
    certain: Box<[bool]>,
    runs: Vec<Option<&'a Run>>,
    firsts: Vec<Option<ByteSet>>,
    numbers: Vec<u32>,
    /// The nodes that have a number and are not yet written.
    pending: Vec<NodeId>,
    instructions: Vec<Instruction>,
    sets: Interner<ByteSet>,
    switches: Vec<u32>,
}

impl Writer<'_> {
    fn set(&mut self, set: ByteSet) -> u32 {
        self.sets.intern(&set)
    }

    fn push(&mut self, instruction: Instruction) -> u32 {
        self.instructions.push(instruction);
        self.instructions.len() as u32 - 1
    }

    fn number(&mut self, node: NodeId) -> u32 {
        if self.numbers[node.index()] == FAIL {
            self.numbers[node.index()] = self.push(Instruction::default());
            self.instructions.push_all(self.runs[node.index()].map(|_| Instruction::default()));
            self.pending.push(node);
        }
        self.numbers[node.index()]
    }

    /// The instruction and the set of first bytes of the branch that reads `word` and goes on at `exit`.
    fn branch(&mut self, word: &[SetId], exit: NodeId) -> [u32; 2] {
        let first: ByteSet = if let [set, ..] = word { self.leads[set.index()].possible } else { self.first(exit) };
        let (mut next, mut rest): (u32, &[SetId]) = (self.number(exit), word);
        while !rest.is_empty() {
            let plain: usize =
                rest.iter().rev().take(WORD_BYTES).take_while(|set| self.letters[set.index()].is_some()).count();
            let own: &[SetId];
            (rest, own) = rest.split_at(rest.len() - plain.max(1));
            let read: Instruction = self.word(own, next);
            next = self.push(read);
        }
        [next, self.set(first)]
    }

    /// What reads `sets`, which are just one or are all letters.
    fn word(&mut self, sets: &[SetId], next: u32) -> Instruction {
        if let [only] = sets {
            return self.read(op::READ, *only, next);
        }
        let word: u64 = sets.iter().rfold(0, |word, set| word << 8 | self.letters[set.index()].map_or(0, u64::from));
        Instruction {
            is_sure: false,
            op: op::WORD,
            set: sets.len() as u32,
            next,
            operands: [word as u32, (word >> 32) as u32],
        }
    }

    fn read(&mut self, op: u32, set: SetId, next: u32) -> Instruction {
        let (possible, (kind, detail)) = (self.leads[set.index()].possible, self.tests.reads[set.index()]);
        let members: ByteSet = possible.intersection(&self.singles);
        let test: u32 = if members == possible { 0 } else { wide(kind, detail) };
        Instruction {
            is_sure: false,
            op,
            set: self.set(if op == op::READ { members } else { members.complement() }),
            next,
            operands: [test, 0],
        }
    }

    fn write(&mut self, node: NodeId) {
        let (nfa, place): (&PriorityNfa, usize) = (self.nfa, self.numbers[node.index()] as usize);
        let plain =
            |op: u32, next: u32, operand: u32| Instruction { is_sure: false, op, set: 0, next, operands: [operand, 0] };
        self.instructions[place] = match (self.runs[node.index()], &nfa.nodes[node.index()]) {
            (Some(run), _) => self.run(run, place),
            (_, Node::Match(rule)) => plain(op::MATCH, FAIL, *rule),
            (_, Node::Read { set, next }) => {
                let (mut sets, mut after): (Vec<SetId>, NodeId) = (vec![*set], *next);
                while let (Node::Read { set: own, next }, None) = (&nfa.nodes[after.index()], self.runs[after.index()])
                    && sets.len() < WORD_BYTES
                    && self.letters[set.index()].and(self.letters[own.index()]).is_some()
                {
                    sets.push(*own);
                    after = *next;
                }
                let next: u32 = self.number(after);
                self.word(&sets, next)
            }
            (_, Node::Assert { assertion, next }) => plain(op::ASSERT, self.number(*next), nfa.number_of(*assertion)),
            (_, Node::Around { number, next }) => plain(op::AROUND, self.number(*next), number.0),
            (_, Node::Tag { slot, next }) => plain(op::TAG, self.number(*next), *slot),
            (_, Node::Split(_)) if self.is_empty_loop(node) => plain(op::GIVE_UP, FAIL, 0),
            (_, Node::Split(ways)) if ways.len() < SWITCHED_WAYS => self.forks(ways),
            (_, Node::Split(ways)) => {
                let all: Instruction = self.forks(ways);
                plain(op::SWITCH, self.push(all), self.switch(ways))
            }
        };
        self.instructions[place].is_sure = self.certain[node.index()];
    }

    fn is_empty_loop(&self, node: NodeId) -> bool {
        self.nfa.empty_loops.binary_search(&node).is_ok()
    }

    fn run(&mut self, run: &Run, place: usize) -> Instruction {
        let follow: ByteSet = self.first(run.exit).intersection(&self.boundaries);
        let overlaps: bool = follow.intersection(&self.leads[run.set.index()].possible) != ByteSet::default();
        let spare: u32 = run.max.map_or(UNBOUNDED, |max| max - run.min);
        self.instructions[place + 1] =
            Instruction { is_sure: false, op: op::FAIL, set: self.set(follow), next: FAIL, operands: [run.min, spare] };
        let op: u32 = match run.greedy {
            _ if spare == 0 || !overlaps => op::POSSESSIVE,
            true => op::GREEDY,
            false => op::LAZY,
        };
        let next: u32 = self.number(run.exit);
        self.read(op, run.set, next)
    }

    /// The first of a chain of choices between two, for two `ways` or more.
    fn forks(&mut self, ways: &[NodeId]) -> Instruction {
        let [best, middle @ .., worst] = ways else { unreachable!("a choice has two ways or more") };
        let (mut rest, mut bytes): (u32, ByteSet) = (self.number(*worst), self.first(*worst));
        for &way in middle.iter().rev() {
            let fork: Instruction = self.fork(way, rest, bytes);
            (rest, bytes) = (self.push(fork), bytes.union(&self.first(way)));
        }
        self.fork(*best, rest, bytes)
    }

    fn fork(&mut self, better: NodeId, worse: u32, worse_bytes: ByteSet) -> Instruction {
        let first: ByteSet = self.first(better);
        Instruction {
            is_sure: false,
            op: op::FORK,
            set: self.set(first),
            next: self.number(better),
            operands: [worse, self.set(worse_bytes)],
        }
    }

    /// Adds a chain for each class of ASCII, of the `ways` that can go on there.
    fn switch(&mut self, ways: &[NodeId]) -> u32 {
        let (place, firsts): (usize, Vec<ByteSet>) =
            (self.switches.len(), ways.iter().gather_map(|&way| self.first(way)));
        let (mut lists, mut chains): (SliceInterner, Vec<u32>) = Default::default();
        // Classes are numbered by their smallest symbol.
        for byte in self.tests.partition.representatives().into_iter().take_while(|&symbol| symbol < 0x80) {
            let (mut list, mut way): (Vec<u32>, usize) = (Vec::new(), 0);
            while way < ways.len() {
                if firsts[way].contains(byte as u8) {
                    list.push(ways[way].0);
                }
                way += 1;
            }
            let (number, new): (u32, bool) = lists.intern(&list);
            if new {
                let chain: Option<u32> = list.iter().rev().fold(None, |worse, &way| {
                    let next: u32 = self.number(NodeId(way));
                    Some(worse.map_or(next, |worse| {
                        self.push(Instruction { is_sure: false, op: op::FORK, set: 0, next, operands: [worse, 0] })
                    }))
                });
                chains.push(chain.unwrap_or(FAIL));
            }
            self.switches.push(chains[number as usize]);
        }
        place as u32
    }

    /// The bytes at which some path from `node` can go on. Assertions are taken to hold.
    fn first(&mut self, node: NodeId) -> ByteSet {
        let mut path: Vec<NodeId> = Vec::new();
        loop {
            let here: NodeId = *path.last().unwrap_or(&node);
            if let Some(first) = self.firsts[here.index()] {
                if path.pop().is_none() {
                    return first;
                }
                continue;
            }
            let (own, successors): (ByteSet, &[NodeId]) = match (self.runs[here.index()], &self.nfa.nodes[here.index()])
            {
                (Some(Run { set, min: 0, exit, .. }), _) => {
                    (self.leads[set.index()].possible, std::slice::from_ref(exit))
                }
                (_, Node::Read { set, .. }) => (self.leads[set.index()].possible, &[]),
                (_, Node::Match(_)) => (ByteSet::ALL, &[]),
                (_, other) => (ByteSet::default(), other.successors()),
            };
            let all = successors.iter().try_fold(own, |all, next| Some(all.union(self.firsts[next.index()].as_ref()?)));
            self.firsts[here.index()] = all;
            path.extend(successors.iter().filter(|next| self.firsts[next.index()].is_none()));
        }
    }
}
