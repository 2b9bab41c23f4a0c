//! The instructions from which the PikeVM runs a [`PriorityNfa`].
//!
//! Each node becomes an instruction with a kind, a successor and one detail; a choice among many
//! becomes a chain of choices between two. Only where paths join can a thread meet another, so those
//! nodes are numbered first and the runtime marks no others.

use regauto_tables::pikevm::owned::PikeVm;
use regauto_tables::pikevm::{INSTRUCTION_BITS, kind};

use super::neighbours::{NEIGHBOURS, holds, neighbours};
use super::nfa::{Node, NodeId, PriorityNfa};
use crate::alphabet::{ClassId, Guard, Partition};
use crate::error::{Error, Result};
use crate::tables;

const MOST_INSTRUCTIONS: usize = 1 << INSTRUCTION_BITS;

/// The program for `nfa`.
pub(super) fn program(nfa: &PriorityNfa) -> Result<PikeVm> {
    let partition: Partition = Partition::new(nfa.alphabet, &nfa.sets);
    let (numbers, joins): (Vec<u32>, usize) = joins_first(nfa);
    let (reads, set_rows): (Vec<(u8, u32)>, Vec<u8>) = set_tests(nfa, &partition);
    let Program { kinds, next, details } = Program::new(nfa, &numbers, &reads);
    if kinds.len() > MOST_INSTRUCTIONS {
        return Err(Error::limit(format!("this pattern is over the limit of {MOST_INSTRUCTIONS} instructions"))
            .help("lower the counted repeats, or split the pattern into several"));
    }
    Ok(PikeVm {
        classes: tables::classes(&partition),
        neighbours: neighbours(nfa),
        anchored: nfa.anchored,
        first: nfa.first_bytes(),
        start: numbers[nfa.start.index()] as usize,
        joins,
        kinds,
        next,
        details,
        set_rows,
        truth_tables: nfa.looks.iter().flat_map(|&look| truth_table(look)).collect(),
    })
}

/// The instruction of each node, and how many nodes have several ways in.
fn joins_first(nfa: &PriorityNfa) -> (Vec<u32>, usize) {
    let mut ways_in: Vec<u32> = vec![0; nfa.nodes.len()];
    ways_in[nfa.start.index()] = 1;
    for node in &nfa.nodes {
        node.successors().iter().for_each(|next| ways_in[next.index()] += 1);
    }
    let joins: usize = ways_in.iter().filter(|&&ways| ways > 1).count();
    let mut free: [u32; 2] = [joins as u32, 0];
    let number = |&ways: &u32| {
        free[usize::from(ways > 1)] += 1;
        free[usize::from(ways > 1)] - 1
    };
    (ways_in.iter().map(number).collect(), joins)
}

/// How each set is tested, and the rows of bits for those of several classes.
fn set_tests(nfa: &PriorityNfa, partition: &Partition) -> (Vec<(u8, u32)>, Vec<u8>) {
    // One more class, which no set holds, stands for invalid UTF-8 and for the end.
    let row_bytes: usize = (partition.class_count() + 1).div_ceil(8);
    let (mut tests, mut rows): (Vec<(u8, u32)>, Vec<u8>) = (Vec::new(), Vec::new());
    for set in &nfa.sets {
        let classes: Vec<ClassId> = partition.classes_of(set);
        if let [only] = classes[..] {
            tests.push((kind::READ_CLASS, only.0));
            continue;
        }
        let row: usize = rows.len();
        tests.push((kind::READ_SET, row as u32));
        rows.resize(row + row_bytes, 0);
        classes.iter().for_each(|class| rows[row + class.index() / 8] |= 1 << (class.index() % 8));
    }
    (tests, rows)
}

/// A byte for each neighbour before, with a bit for each neighbour after.
fn truth_table(look: regex_syntax::hir::Look) -> [u8; 8] {
    let guard: Guard = Guard::of_look(look);
    let mut table: [u8; 8] = [0; 8];
    for (before, row) in table.iter_mut().enumerate().take(NEIGHBOURS) {
        (0..NEIGHBOURS).for_each(|after| *row |= u8::from(holds(look, guard, before, after)) << after);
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
                Node::Match => (kind::MATCH, 0),
                Node::Read { set, .. } => reads[set.index()],
                Node::Assert { look, .. } => {
                    (kind::ASSERT, nfa.looks.iter().take_while(|other| *other != look).count() as u32)
                }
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
