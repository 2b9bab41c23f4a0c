//! The best path from some thread to each node that reads, with the tags on the way.

use crate::regex::neighbours::holds;
use crate::regex::nfa::{Node, NodeId, PriorityNfa, SetId};

/// Where a path comes from and which tags it has passed.
#[derive(Clone, Copy)]
pub struct Path {
    /// The place of its thread in the state.
    pub thread: usize,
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
pub struct Paths<'a> {
    nodes: &'a [Node],
    /// The last round in which each node was visited.
    visited: Vec<u32>,
    round: u32,
    /// Each tag passed: its slot, and the tag before it.
    trail: Vec<(usize, usize)>,
    /// The best first, and only those better than the match.
    pub readings: Vec<Reading>,
    pub matched: Option<Path>,
    /// Whether the neighbours played a part.
    pub asserted: bool,
}

impl<'a> Paths<'a> {
    pub fn new(nfa: &'a PriorityNfa) -> Paths<'a> {
        let visited: Vec<u32> = vec![0; nfa.nodes.len()];
        Paths {
            nodes: &nfa.nodes,
            visited,
            round: 0,
            trail: Vec::new(),
            readings: Vec::new(),
            matched: None,
            asserted: false,
        }
    }

    /// Follows `threads` between two neighbours, and returns the steps taken.
    pub fn follow(&mut self, threads: &[NodeId], before: usize, after: usize) -> usize {
        self.round += 1;
        self.trail.clear();
        self.readings.clear();
        (self.matched, self.asserted) = (None, false);
        let mut pending: Vec<(NodeId, Path)> =
            threads.iter().enumerate().rev().map(|(thread, &node)| (node, Path { thread, last_tag: 0 })).collect();
        let (visited, mut steps): (&mut [u32], usize) = (&mut self.visited, 0);
        while let Some((node, path)) = pending.pop() {
            steps += 4;
            if visited[node.index()] == self.round {
                continue;
            }
            visited[node.index()] = self.round;
            match &self.nodes[node.index()] {
                &Node::Read { set, next } => self.readings.push(Reading { path, set, next }),
                Node::Split(choices) => choices.iter().rev().for_each(|&choice| pending.push((choice, path))),
                &Node::Assert { guard, look, next } => {
                    self.asserted = true;
                    pending.extend(holds(look, guard, before, after).then_some((next, path)));
                }
                &Node::Tag { slot, next } => {
                    self.trail.push((slot as usize, path.last_tag));
                    pending.push((next, Path { last_tag: self.trail.len(), ..path }));
                }
                Node::Match => {
                    self.matched = Some(path);
                    break;
                }
            }
        }
        steps + pending.len()
    }

    /// Puts `value` in each of `slots` that `path` has tagged.
    pub fn overwrite(&self, path: Path, slots: &mut [u32], value: u32) {
        let mut tag: usize = path.last_tag;
        while tag > 0 {
            let (slot, earlier): (usize, usize) = self.trail[tag - 1];
            (slots[slot], tag) = (value, earlier);
        }
    }
}
