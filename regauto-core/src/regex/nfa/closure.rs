//! The nodes that paths reach without reading, in order of priority.

use super::{Node, NodeId, PriorityNfa};
use crate::alphabet::Side;

/// Follows the threads of one position. A node belongs to the first thread that reaches it.
#[derive(Debug)]
pub struct Closure<'a> {
    nodes: &'a [Node],
    /// The last round in which each node was visited.
    visited: Vec<u32>,
    round: u32,
    pending: Vec<NodeId>,
    /// The [`Node::Read`]s reached at this position, the best first.
    pub reads: Vec<NodeId>,
    /// The nodes visited at this position, to be charged to a budget.
    pub steps: usize,
}

impl<'a> Closure<'a> {
    /// Scratch space for `nfa`.
    pub fn new(nfa: &'a PriorityNfa) -> Closure<'a> {
        let visited: Vec<u32> = vec![0; nfa.nodes.len()];
        Closure { nodes: &nfa.nodes, visited, round: 1, pending: Vec::new(), reads: Vec::new(), steps: 0 }
    }

    /// Moves to a new position.
    pub fn clear(&mut self) {
        self.round += 1;
        self.reads.clear();
        self.steps = 0;
    }

    /// Follows one more thread, between these neighbours. Stops and returns true if it reaches the
    /// match, after which every later thread has lost.
    pub fn add(&mut self, thread: NodeId, before: Side, after: Side) -> bool {
        let visited: &mut [u32] = &mut self.visited;
        let mut node: NodeId = thread;
        loop {
            self.steps += 1;
            if visited[node.index()] != self.round {
                visited[node.index()] = self.round;
                match &self.nodes[node.index()] {
                    Node::Read { .. } => self.reads.push(node),
                    Node::Split(choices) => {
                        let mut rest: &[NodeId] = choices;
                        while let [earlier @ .., last] = rest {
                            self.pending.push(*last);
                            rest = earlier;
                        }
                    }
                    Node::Assert { guard, .. } if !guard.holds(before, after) => {}
                    Node::Assert { next, .. } | Node::Tag { next, .. } => {
                        node = *next;
                        continue;
                    }
                    Node::Match => {
                        self.pending.clear();
                        return true;
                    }
                }
            }
            let Some(next) = self.pending.pop() else { return false };
            node = next;
        }
    }
}
