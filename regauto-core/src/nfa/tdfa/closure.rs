//! The ε-closure of a list of threads: the best path to each node that reads, with the tags on the
//! way. A node belongs to the first thread that reaches it.

use super::registers::POSITION;
use crate::nfa::neighbours::holds;
use crate::nfa::{Node, NodeId, PriorityNfa, SetId};

/// Where a path comes from and which tags it has passed.
#[derive(Clone, Copy)]
pub struct Path {
    /// Where its thread begins in the list.
    thread: usize,
    /// One more than the place of its last tag in the trail, or zero.
    last_tag: usize,
}

/// A path that has come to a [`Node::Read`].
#[derive(Clone, Copy)]
pub struct Reading {
    pub path: Path,
    pub set: SetId,
    pub next: NodeId,
}

/// The paths of one position.
pub struct Closure<'a> {
    nodes: &'a [Node],
    /// The last round in which each node was visited.
    visited: Box<[u32]>,
    round: u32,
    /// The worse choices that wait, each with the last tag before it.
    pending: Vec<(&'a [NodeId], usize)>,
    /// Each tag passed: its slot, and the tag before it.
    trail: Vec<(usize, usize)>,
    /// The best first, and only those better than the match.
    pub readings: Vec<Reading>,
    /// The path to the match, and its rule.
    pub matched: Option<(Path, u32)>,
    /// Whether the neighbours played a part.
    pub asserted: bool,
}

impl<'a> Closure<'a> {
    pub fn new(nfa: &'a PriorityNfa) -> Closure<'a> {
        let (nodes, visited): (&[Node], Box<[u32]>) = (&nfa.nodes, vec![0; nfa.nodes.len()].into());
        let (pending, trail, readings) = Default::default();
        Closure { nodes, visited, round: 0, pending, trail, readings, matched: None, asserted: false }
    }

    /// Follows `threads`, each a node and then `slots` versions, between two neighbours. Returns how
    /// many nodes were visited.
    pub fn follow(&mut self, threads: &[u32], slots: usize, before: usize, after: usize) -> usize {
        self.round += 1;
        self.pending.clear();
        self.trail.clear();
        self.readings.clear();
        (self.matched, self.asserted) = (None, false);
        let (mut node, mut path, mut visits) = (NodeId(threads[0]), Path { thread: 0, last_tag: 0 }, 0);
        let mut choices: &[NodeId] = &[];
        loop {
            visits += 1;
            if self.visited[node.index()] != self.round {
                self.visited[node.index()] = self.round;
                match self.nodes[node.index()] {
                    Node::Read { set, next } => self.readings.push(Reading { path, set, next }),
                    Node::Split(ref all) => choices = all,
                    Node::Around { .. } => unreachable!("look-around has a construction of its own"),
                    Node::Assert { assertion, ref next } => {
                        self.asserted = true;
                        if holds(assertion, before, after) {
                            choices = std::slice::from_ref(next);
                        }
                    }
                    Node::Tag { slot, ref next } => {
                        if slots > 0 {
                            self.trail.push((slot as usize, path.last_tag));
                            path.last_tag = self.trail.len();
                        }
                        choices = std::slice::from_ref(next);
                    }
                    Node::Match(rule) => {
                        self.matched = Some((path, rule));
                        return visits;
                    }
                }
            }
            if choices.is_empty()
                && let Some(worse) = self.pending.pop()
            {
                (choices, path.last_tag) = worse;
            }
            if let [best, worse @ ..] = choices {
                if let [_, ..] = worse {
                    self.pending.push((worse, path.last_tag));
                }
                (node, choices) = (*best, &[]);
            } else if path.thread + 1 + slots < threads.len() {
                path = Path { thread: path.thread + 1 + slots, last_tag: 0 };
                node = NodeId(threads[path.thread]);
            } else {
                return visits;
            }
        }
    }

    /// Fills `versions` with those of the thread of `path`, and the position where it has passed a tag.
    pub fn versions(&self, threads: &[u32], path: Path, versions: &mut [u32]) {
        let (mut slot, mut tag): (usize, usize) = (0, path.last_tag);
        while slot < versions.len() {
            versions[slot] = threads[path.thread + 1 + slot];
            slot += 1;
        }
        while tag > 0 {
            (slot, tag) = self.trail[tag - 1];
            versions[slot] = POSITION;
        }
    }
}
