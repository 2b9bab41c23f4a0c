//! The tables from which the runtime simulates a [`PriorityNfa`].
//!
//! Each node becomes an instruction with a kind, a successor and one detail; a choice among many
//! becomes a chain of choices between two. Only where paths join can a thread meet another, so those
//! nodes are numbered first and the runtime marks no others.

use regex_syntax::hir::Hir;

use super::neighbours::{NEIGHBOURS, holds, write_neighbours};
use super::nfa::{Node, NodeId, PriorityNfa, reading_alphabet};
use crate::alphabet::{Alphabet, ClassId, Guard, Partition};
use crate::error::{Error, Result};
use crate::tables::{Image, write_classes};

/// The runtime packs an instruction's number into this many bits.
const MOST_INSTRUCTIONS: usize = 1 << 22;
/// The words of an iterator's memory that come before its set of instructions.
const MEMORY_HEADER_WORDS: usize = 5;

/// What an instruction does, and what its detail is.
#[derive(Clone, Copy)]
enum Kind {
    Match,
    /// A class.
    ReadClass,
    /// Where a row of bits, one for each class, begins.
    ReadSet,
    /// The worse choice.
    Split,
    /// The number of a truth table.
    Assert,
    /// A slot.
    Tag,
}

/// The tables of the slow method that works for every pattern.
#[derive(Clone, Debug)]
pub struct FallbackPlan {
    /// What the runtime's `Simulation` reads.
    pub image: Image,
    /// The 32-bit words that an iterator must keep between searches to stay linear.
    pub memory_words: usize,
    /// The size of the automaton.
    pub nodes: usize,
}

impl FallbackPlan {
    /// The plan for `hir`, in haystacks of `alphabet`.
    pub fn new(hir: &Hir, alphabet: Alphabet) -> Result<FallbackPlan> {
        FallbackPlan::of(&PriorityNfa::new(hir, reading_alphabet(hir, alphabet))?)
    }

    pub(super) fn of(nfa: &PriorityNfa) -> Result<FallbackPlan> {
        let partition: Partition = Partition::new(nfa.alphabet, &nfa.sets);
        let (numbers, joins): (Vec<u32>, usize) = joins_first(nfa);
        let (reads, rows): (Vec<(Kind, u32)>, Vec<u8>) = set_tests(nfa, &partition);
        let program: Program = Program::new(nfa, &numbers, &reads);
        let count: usize = program.kinds.len();
        if count > MOST_INSTRUCTIONS {
            return Err(Error::limit(format!("this pattern is over the limit of {MOST_INSTRUCTIONS} instructions"))
                .help("lower the counted repeats, or split the pattern into several"));
        }

        let mut image: Image = Image::default();
        write_classes(&mut image, &partition);
        if image.flag(!nfa.looks.is_empty()) {
            write_neighbours(&mut image, nfa);
        }
        image.flag(nfa.anchored);
        let first = nfa.first_bytes();
        image.flag(first.is_some());
        first.iter().for_each(|bytes| image.array(&bytes.0));
        image.number(numbers[nfa.start.index()] as usize);
        image.number(joins);
        image.blob(program.kinds);
        image.cells(&program.next);
        image.cells(&program.details);
        image.blob(rows);
        image.blob(nfa.looks.iter().flat_map(|&look| truth_table(look)).collect());

        // Nodes are built after their successors, so only a loop leads to a later one.
        let loops = |(number, node): (usize, &Node)| node.successors().iter().any(|next| next.index() >= number);
        let may_overshoot: bool = !nfa.anchored && nfa.nodes.iter().enumerate().any(loops);
        let memory_words: usize = if may_overshoot { MEMORY_HEADER_WORDS + nfa.nodes.len().div_ceil(32) } else { 0 };
        Ok(FallbackPlan { image, memory_words, nodes: nfa.nodes.len() })
    }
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
fn set_tests(nfa: &PriorityNfa, partition: &Partition) -> (Vec<(Kind, u32)>, Vec<u8>) {
    // One more class, which no set holds, stands for invalid UTF-8 and for the end.
    let row_bytes: usize = (partition.class_count() + 1).div_ceil(8);
    let (mut tests, mut rows): (Vec<(Kind, u32)>, Vec<u8>) = (Vec::new(), Vec::new());
    for set in &nfa.sets {
        let classes: Vec<ClassId> = partition.classes_of(set);
        if let [only] = classes[..] {
            tests.push((Kind::ReadClass, only.0));
            continue;
        }
        let row: usize = rows.len();
        tests.push((Kind::ReadSet, row as u32));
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
    fn new(nfa: &PriorityNfa, numbers: &[u32], reads: &[(Kind, u32)]) -> Program {
        let count: usize = numbers.len();
        let mut program: Program = Program { kinds: vec![0; count], next: vec![0; count], details: vec![0; count] };
        let number = |node: &NodeId| numbers[node.index()];
        for (node, &place) in nfa.nodes.iter().zip(numbers) {
            let (kind, detail): (Kind, u32) = match node {
                Node::Match => (Kind::Match, 0),
                Node::Read { set, .. } => reads[set.index()],
                Node::Assert { look, .. } => {
                    (Kind::Assert, nfa.looks.iter().take_while(|other| *other != look).count() as u32)
                }
                Node::Tag { slot, .. } => (Kind::Tag, *slot),
                Node::Split(choices) => {
                    let chain =
                        choices[1..].iter().rev().map(number).reduce(|worse, better| program.split(better, worse));
                    (Kind::Split, chain.expect("a choice has two ways or more"))
                }
            };
            program.kinds[place as usize] = kind as u8;
            program.next[place as usize] = node.successors().first().map_or(0, number);
            program.details[place as usize] = detail;
        }
        program
    }

    fn split(&mut self, better: u32, worse: u32) -> u32 {
        self.kinds.push(Kind::Split as u8);
        self.next.push(better);
        self.details.push(worse);
        self.kinds.len() as u32 - 1
    }
}
