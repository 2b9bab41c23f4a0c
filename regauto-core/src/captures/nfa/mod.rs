//! A pattern as an automaton with ordered choices, which gives a regex its meaning.
//!
//! Of all paths from the start to [`Node::Match`], the match is the one that takes the earliest
//! choice at the first [`Node::Split`] where they differ. No path visits a node twice at one
//! position, which decides what an empty turn of a loop does. Loops have the shapes that make this
//! agree with the `regex` crate.

mod build;
mod closure;
mod prefixes;

pub use closure::Closure;
use regex_syntax::hir::{Hir, Look};

use crate::alphabet::{Alphabet, Guard, Partition, SideGroups, SymbolSet};
use crate::collections::typed_id;
use crate::error::Result;

typed_id! {
    /// One node of a [`PriorityNfa`].
    NodeId
}

typed_id! {
    /// One of the distinct sets that a [`PriorityNfa`] reads.
    SetId
}

/// One step of a path.
#[derive(Clone, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "each variant describes its fields")]
pub enum Node {
    /// Reads one symbol of `set`.
    Read { set: SetId, next: NodeId },
    /// Goes on at each of these, the best first.
    Split(Vec<NodeId>),
    /// Goes on where `guard`, the meaning of `look`, holds.
    Assert { guard: Guard, look: Look, next: NodeId },
    /// Records the position: slot `2g` is the start of group `g` and `2g + 1` its end. Group 0 has no tags.
    Tag { slot: u32, next: NodeId },
    /// The end of the pattern.
    Match,
}

/// The automaton of one pattern, for matches that begin where it is started.
#[derive(Clone, Debug)]
pub struct PriorityNfa {
    /// What a [`Node::Read`] reads.
    pub alphabet: Alphabet,
    /// Indexed by [`NodeId`]. The first is the only [`Node::Match`].
    pub nodes: Vec<Node>,
    /// Where every path begins.
    pub start: NodeId,
    /// Indexed by [`SetId`].
    pub sets: Vec<SymbolSet>,
    /// The distinct assertions.
    pub looks: Vec<Look>,
    /// The name of each group, group 0 included.
    pub group_names: Vec<Option<String>>,
}

impl PriorityNfa {
    /// The only [`Node::Match`].
    pub const MATCH: NodeId = NodeId::new(0);

    /// The automaton of `hir`. Over bytes, a class of characters is spelt out in UTF-8.
    pub fn new(hir: &Hir, alphabet: Alphabet) -> Result<PriorityNfa> {
        build::automaton(hir, alphabet)
    }

    /// Whether a Unicode word boundary must be seen among bytes, which no DFA here can do.
    pub fn needs_decoding(&self) -> bool {
        let unicode = |&look: &Look| regex_syntax::hir::LookSet::singleton(look).contains_word_unicode();
        self.alphabet == Alphabet::Bytes && self.looks.iter().any(unicode)
    }

    /// The sides that the assertions tell apart.
    pub fn side_groups(&self) -> SideGroups {
        SideGroups::new(&self.looks.iter().map(|&look| Guard::of_look(look)).collect::<Vec<Guard>>())
    }

    /// The coarsest classes that respect every set and every group of sides.
    pub fn partition(&self) -> Partition {
        Partition::new(self.alphabet, &[self.sets.clone(), self.side_groups().sets(self.alphabet)].concat())
    }
}
