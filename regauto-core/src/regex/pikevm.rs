//! The instructions from which the PikeVM runs a [`PriorityNfa`].
//!
//! Each node becomes an instruction with a kind, a successor and one detail; a choice among many
//! becomes a chain of choices between two. Only where paths join can a thread meet another, so those
//! nodes are numbered first and the runtime marks no others.

use std::sync::Arc;

use regauto_tables::pikevm::owned::{PikeVm, Reversal};
use regauto_tables::pikevm::{INSTRUCTION_BITS, around, kind};

use crate::alphabet::{ClassId, Classes, Partition, SymbolSet};
use crate::error::{Error, Result};
use crate::model::expr::Direction;
use crate::nfa::neighbours::{NEIGHBOURS, holds, neighbours};
use crate::nfa::{Around, Assertion, Node, NodeId, PriorityNfa};
use crate::tables;
use crate::util::{Gather, Ordered};

const MOST_INSTRUCTIONS: usize = 1 << INSTRUCTION_BITS;

/// The classes of an NFA, each on one side, and how each of its sets is tested.
pub(super) struct Tests {
    pub partition: Arc<Partition>,
    /// The classes of each set.
    pub members: Vec<Vec<ClassId>>,
    /// The kind and the detail of the instruction that reads each set.
    pub reads: Vec<(u8, u32)>,
    rows: Vec<u8>,
}

/// The program for `nfa`.
pub(super) fn program(nfa: &PriorityNfa, tests: &Tests) -> Result<PikeVm> {
    let (numbers, joins): (Vec<u32>, usize) = joins_first(nfa);
    let Program { kinds, next, details } = Program::new(nfa, &numbers, &tests.reads);
    if kinds.len() > MOST_INSTRUCTIONS {
        return Err(Error::limit(format!("this pattern is over the limit of {MOST_INSTRUCTIONS} instructions"))
            .help("lower the counted repeats, or split the pattern into several"));
    }
    Ok(PikeVm {
        classes: tables::classes(&tests.partition),
        neighbours: neighbours(nfa),
        anchored: nfa.anchored,
        first: nfa.first_bytes(),
        start: numbers[nfa.start.index()] as usize,
        rules: nfa.rules.iter().gather_map(|rule| numbers[rule.index()]),
        joins,
        kinds,
        next,
        details,
        set_rows: tests.rows.clone(),
        truth_tables: nfa.looks.iter().gather_flat_map(|&look| truth_table(look)),
    })
}

/// The records of the questions that the program of `nfa` asks.
pub(super) fn arounds(nfa: &PriorityNfa) -> Vec<u32> {
    let numbers: Vec<u32> = if nfa.arounds.is_empty() { Vec::new() } else { joins_first(nfa).0 };
    let record = |question: &Around| match question {
        Around::Test { direction, negated, start, end, back, groups } => {
            let kind: usize = if *direction == Direction::Ahead { around::AHEAD } else { around::BEHIND };
            [
                kind as u32,
                (*negated).into(),
                numbers[start.index()],
                numbers[end.index()],
                groups.start,
                groups.end,
                back.map_or(0, |back| numbers[back.index()] + 1),
            ]
        }
        Around::Probe { test, group } => [around::PROBE as u32, 0, test.0, 0, *group, *group, 0],
        Around::Goal => [around::GOAL as u32, 0, 0, 0, 0, 0, 0],
    };
    nfa.arounds.iter().gather_flat_map(record)
}

/// The edges of `program` turned round.
pub(super) fn reversal(program: &PikeVm) -> Reversal {
    let (kinds, next, details): (&[u8], &[u32], &[u32]) = (&program.kinds, &program.next, &program.details);
    let for_each_edge = |visit: &mut dyn FnMut(usize, usize)| {
        let mut from: usize = 0;
        while from < kinds.len() {
            if kinds[from] == kind::SPLIT {
                visit(from, details[from] as usize);
            }
            if kinds[from] != kind::MATCH {
                visit(from, next[from] as usize);
            }
            from += 1;
        }
    };
    let bounds: &mut [u32] = &mut vec![0; kinds.len() + 1];
    for_each_edge(&mut |_, to| bounds[to] += 1);
    for to in 1..bounds.len() {
        bounds[to] += bounds[to - 1];
    }
    let predecessors: &mut [u32] = &mut vec![0; bounds[kinds.len()] as usize];
    for_each_edge(&mut |from, to| {
        bounds[to] -= 1;
        predecessors[bounds[to] as usize] = from as u32;
    });
    let mut ends: Vec<u32> = (0..kinds.len() as u32).gather_if(|&end| kinds[end as usize] == kind::MATCH);
    if kinds.contains(&kind::AROUND) {
        ends.clear();
    }
    ends.order_by_key(|&end| details[end as usize]);
    Reversal { ends, bounds: bounds.to_vec(), predecessors: predecessors.to_vec() }
}

/// The instruction of each node, and how many nodes have several ways in.
fn joins_first(nfa: &PriorityNfa) -> (Vec<u32>, usize) {
    let mut ways_in: Vec<u32> = vec![0; nfa.nodes.len()];
    ways_in[nfa.start.index()] = 1;
    for around in &nfa.arounds {
        if let Around::Test { start, back, .. } = around {
            for entry in back.iter().chain([start]) {
                ways_in[entry.index()] += 1;
            }
        }
    }
    for node in &nfa.nodes {
        for next in node.successors() {
            ways_in[next.index()] += 1;
        }
    }
    let joins: usize = ways_in.iter().filter(|&&ways| ways > 1).count();
    let mut free: [u32; 2] = [joins as u32, 0];
    let number = |&ways: &u32| {
        free[usize::from(ways > 1)] += 1;
        free[usize::from(ways > 1)] - 1
    };
    (ways_in.iter().gather_map(number), joins)
}

impl Tests {
    pub fn new(nfa: &PriorityNfa) -> Tests {
        // The side of a byte outside ASCII is then that of its character, so it must share no class with ASCII.
        let upper: Option<SymbolSet> = nfa.needs_decoding().then(|| SymbolSet::range(0x80, 0xFF));
        let sets: Vec<SymbolSet> = nfa.sets.iter().cloned().chain(upper).gather();
        let Classes { partition, .. } = Classes::new(nfa.alphabet, &[], &sets, nfa.side_groups());
        let members: Vec<Vec<ClassId>> = nfa.sets.iter().gather_map(|set| partition.classes_of(set));
        // One more class, which no set holds, stands for invalid UTF-8 and for the end.
        let (row_bytes, mut rows): (usize, Vec<u8>) = ((partition.class_count() + 1).div_ceil(8), Vec::new());
        let test = |classes: &Vec<ClassId>| {
            if let [only] = classes[..] {
                return (kind::READ_CLASS, only.0);
            }
            let row: usize = rows.len();
            rows.resize(row + row_bytes, 0);
            for class in classes {
                rows[row + class.index() / 8] |= 1 << (class.index() % 8);
            }
            (kind::READ_SET, row as u32)
        };
        Tests { reads: members.iter().gather_map(test), partition, members, rows }
    }
}

/// A byte for each neighbour before, with a bit for each neighbour after.
fn truth_table(assertion: Assertion) -> [u8; 8] {
    let mut table: [u8; 8] = [0; 8];
    for (before, row) in table.iter_mut().enumerate().take(NEIGHBOURS) {
        for after in 0..NEIGHBOURS {
            *row |= u8::from(holds(assertion, before, after)) << after;
        }
    }
    table
}

struct Program {
    kinds: Vec<u8>,
    next: Vec<u32>,
    details: Vec<u32>,
}

impl Program {
    fn new(nfa: &PriorityNfa, numbers: &[u32], reads: &[(u8, u32)]) -> Program {
        let count: usize = numbers.len();
        let mut program: Program = Program { kinds: vec![0; count], next: vec![0; count], details: vec![0; count] };
        let number = |node: &NodeId| numbers[node.index()];
        for (node, &place) in nfa.nodes.iter().zip(numbers) {
            let (kind, detail): (u8, u32) = match node {
                Node::Match(rule) => (kind::MATCH, *rule),
                Node::Read { set, .. } => reads[set.index()],
                Node::Assert { assertion, .. } => (kind::ASSERT, nfa.number_of(*assertion)),
                Node::Around { number, .. } => (kind::AROUND, number.0),
                Node::Tag { slot, .. } => (kind::TAG, *slot),
                Node::Split(choices) => {
                    let chain =
                        choices[1..].iter().rev().map(number).reduce(|worse, better| program.split(better, worse));
                    (kind::SPLIT, chain.expect("a choice has two ways or more"))
                }
            };
            program.kinds[place as usize] = kind;
            program.next[place as usize] = node.successors().first().map_or(0, number);
            program.details[place as usize] = detail;
        }
        program
    }

    fn split(&mut self, better: u32, worse: u32) -> u32 {
        self.kinds.push(kind::SPLIT);
        self.next.push(better);
        self.details.push(worse);
        self.kinds.len() as u32 - 1
    }
}
