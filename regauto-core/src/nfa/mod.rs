//! A pattern as a Thompson NFA with priorities, which gives a regex its meaning.
//!
//! Of all paths from the start to [`Node::Match`], the match is the one that takes the earliest
//! choice at the first [`Node::Split`] where they differ. No path visits a node twice at one
//! position, which decides what an empty turn of a loop does. Loops have the shapes that make this
//! agree with the `regex` crate.

pub(crate) mod build;
pub(crate) mod dfa;
pub(crate) mod neighbours;
mod parts;
mod prefixes;
pub(crate) mod tdfa;

use std::ops::Range;

use regex_syntax::hir::{Hir, Look, LookSet};

use crate::alphabet::{Alphabet, Guard, Side, SideGroups, Symbol, SymbolSet};
use crate::error::Error;
use crate::model::expr::Direction;
use crate::model::pattern::{Part, Pattern};
use crate::tables::ByteSet;
use crate::util::{Gather, typed_id};

/// Points an error at the rule with this number.
pub type Blame<'a> = &'a dyn Fn(usize, Error) -> Error;

typed_id! {
    /// One node of a [`PriorityNfa`].
    NodeId
}

typed_id! {
    /// One of the distinct sets that a [`PriorityNfa`] reads.
    SetId
}

typed_id! {
    /// One of the [`Around`]s of a [`PriorityNfa`].
    AroundId
}

/// What looks at one symbol on each side.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Assertion {
    /// Where it holds.
    pub guard: Guard,
    /// What it was written as, if it is from a pattern.
    pub look: Option<Look>,
}

/// A test of a position that no one symbol settles.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[allow(missing_docs, reason = "each variant describes its fields")]
pub enum Around {
    /// Whether a path from `start` to `end` begins or ends here. It sets these `groups`. Where those of a
    /// look-behind depend on how far it goes, a path from `back` reads its body backwards and chooses that.
    Test { direction: Direction, negated: bool, start: NodeId, end: NodeId, back: Option<NodeId>, groups: Range<u32> },
    /// Whether `test` sets `group` here, where an earlier turn of a repeat may have.
    Probe { test: AroundId, group: u32 },
    /// Whether this is the position from which a look-behind looks. Its body ends with this.
    Goal,
}

/// One step of a path.
#[derive(Clone, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "each variant describes its fields")]
pub enum Node {
    /// Reads one symbol of `set`.
    Read { set: SetId, next: NodeId },
    /// Goes on at each of these, the best first.
    Split(Vec<NodeId>),
    /// Goes on where `assertion` holds.
    Assert { assertion: Assertion, next: NodeId },
    /// Goes on where an [`Around`] holds.
    Around { number: AroundId, next: NodeId },
    /// Records the position: slots 0 and 1 are the start and end of group 1, and so on.
    Tag { slot: u32, next: NodeId },
    /// The end of the pattern, which is this rule of a set, or of a look-around.
    Match(u32),
}

/// A repeat of one set, which the nodes from `entry` on write out.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs)]
pub struct Run {
    pub entry: NodeId,
    pub set: SetId,
    pub min: u32,
    pub max: Option<u32>,
    pub greedy: bool,
    pub exit: NodeId,
}

/// The Thompson NFA of one pattern, for matches that begin where it is started.
#[derive(Clone, Debug)]
pub struct PriorityNfa {
    /// What a [`Node::Read`] reads.
    pub alphabet: Alphabet,
    /// Indexed by [`NodeId`]. The first are the [`Node::Match`] of each rule.
    pub nodes: Vec<Node>,
    /// Where every path begins.
    pub start: NodeId,
    /// Indexed by [`SetId`].
    pub sets: Vec<SymbolSet>,
    /// The distinct assertions.
    pub looks: Vec<Assertion>,
    /// Indexed by [`AroundId`]. Each comes after those inside it.
    pub arounds: Vec<Around>,
    /// How deep look-around nests.
    pub depth: usize,
    /// Whether every match begins at the start of the input.
    pub anchored: bool,
    /// How many slots the tags number.
    pub slots: usize,
    /// The repeats of one set.
    pub runs: Vec<Run>,
    /// The choices that close a loop whose turn may be empty, in order.
    pub empty_loops: Vec<NodeId>,
    /// For each rule, or each choice that the pattern opens with: the sets that it reads first, and
    /// where it goes on.
    pub branches: Vec<(Vec<SetId>, NodeId)>,
    /// In a set, where each rule begins.
    pub rules: Vec<NodeId>,
}

impl Node {
    /// Where paths can go from here, the best first.
    pub fn successors(&self) -> &[NodeId] {
        match self {
            Node::Read { next, .. }
            | Node::Assert { next, .. }
            | Node::Around { next, .. }
            | Node::Tag { next, .. } => std::slice::from_ref(next),
            Node::Split(choices) => choices,
            Node::Match(_) => &[],
        }
    }
}

impl PriorityNfa {
    /// The only [`Node::Match`] of a single pattern.
    pub const MATCH: NodeId = NodeId::new(0);

    /// How many nodes only write out the counts of its runs.
    #[cfg(feature = "regex")]
    pub fn counted_nodes(&self) -> usize {
        let copies =
            |run: &Run| run.min.saturating_sub(1) as usize + 2 * run.max.map_or(0, |max| max - run.min) as usize;
        self.runs.iter().map(copies).sum()
    }

    /// Whether a thread can live for ever.
    pub fn has_loops(&self) -> bool {
        // Nodes are built after their successors, so only a loop leads to a later one.
        self.nodes.iter().enumerate().any(|(number, node)| node.successors().iter().any(|next| next.index() >= number))
    }

    /// For each node, whether the match follows with nothing read or asserted.
    pub fn certain(&self) -> Box<[bool]> {
        let (mut certain, mut changed): (Box<[bool]>, bool) = (vec![false; self.nodes.len()].into(), true);
        // Nodes come after their successors but for loops, so few rounds are needed.
        while std::mem::take(&mut changed) {
            for (number, node) in self.nodes.iter().enumerate() {
                let leads_to_match: bool = match node {
                    Node::Match(_) => true,
                    Node::Split(_) | Node::Tag { .. } => node.successors().iter().any(|next| certain[next.index()]),
                    Node::Read { .. } | Node::Assert { .. } | Node::Around { .. } => false,
                };
                changed |= leads_to_match != std::mem::replace(&mut certain[number], leads_to_match);
            }
        }
        certain
    }

    /// Whether a Unicode word boundary must be seen among bytes, which no DFA here can do.
    pub fn needs_decoding(&self) -> bool {
        self.alphabet == Alphabet::Bytes && self.sees_unicode_words()
    }

    /// Whether some assertion is a Unicode word boundary or half of one.
    pub fn sees_unicode_words(&self) -> bool {
        self.looks.iter().any(|assertion| match assertion.look {
            Some(look) => LookSet::singleton(look).contains_word_unicode(),
            None => SideGroups::new(&[assertion.guard]).leader(Side::OtherWord) != Side::Other,
        })
    }

    /// The bytes that a match can begin with, unless it can be empty.
    pub fn first_bytes(&self) -> Option<ByteSet> {
        let first_byte = |symbol: Symbol| self.alphabet.encode(&[symbol])[0];
        let mut bytes: ByteSet = ByteSet::default();
        let (mut seen, mut pending): (Vec<bool>, Vec<NodeId>) = (vec![false; self.nodes.len()], vec![self.start]);
        let mut seen_sets: Vec<bool> = vec![false; self.sets.len()];
        while let Some(node) = pending.pop() {
            match &self.nodes[node.index()] {
                _ if std::mem::replace(&mut seen[node.index()], true) => {}
                Node::Read { set, .. } if std::mem::replace(&mut seen_sets[set.index()], true) => {}
                Node::Read { set, .. } => {
                    for &(first, last) in self.sets[set.index()].ranges() {
                        let begins = |byte: &u8| self.alphabet == Alphabet::Bytes || !(0x80..0xC2).contains(byte);
                        for byte in (first_byte(first)..=first_byte(last)).filter(begins) {
                            bytes.insert(byte);
                        }
                    }
                }
                Node::Match(_) => return None,
                other => pending.extend(other.successors()),
            }
        }
        Some(bytes)
    }

    /// The place of `look` among the distinct assertions.
    pub fn number_of(&self, look: Assertion) -> u32 {
        self.looks.iter().take_while(|&&other| other != look).count() as u32
    }

    /// The sides that the assertions tell apart.
    pub fn side_groups(&self) -> SideGroups {
        SideGroups::new(&self.looks.iter().map(|look| look.guard).gather::<Vec<Guard>>())
    }
}

/// Whether every match of `hir` begins at the start of the input.
pub fn is_anchored(hir: &Hir) -> bool {
    hir.properties().look_set_prefix().contains(Look::Start)
}

/// The symbols to read `pattern` in, for haystacks of `haystack`.
///
/// A pattern that matches only whole characters, and at least one, is smaller over characters. Bytes
/// of invalid UTF-8 are then symbols that nothing reads.
pub fn reading_alphabet(pattern: &Pattern, haystack: Alphabet) -> Alphabet {
    let whole_characters: bool = pattern.trees().all(|hir| hir.properties().is_utf8())
        && pattern.hir.properties().minimum_len().is_some_and(|length| length > 0)
        && !pattern.parts.iter().any(|part| matches!(part, Part::Expression(_)));
    if whole_characters { Alphabet::Unicode } else { haystack }
}
