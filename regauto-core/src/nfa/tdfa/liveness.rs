//! What no longer matters at a node, and so costs neither copies nor states: a slot that every path
//! to the match writes again, and every worse thread once a match is certain.

use crate::error::Result;
use crate::limits::Budget;
use crate::nfa::{Node, NodeId, PriorityNfa};

/// A row of bits for each node, with a bit for each slot.
pub struct Liveness {
    row_words: usize,
    rows: Box<[u64]>,
    /// For each node, whether the match follows with nothing read or asserted.
    certain: Box<[bool]>,
}

impl Liveness {
    pub fn new(nfa: &PriorityNfa, slots: usize, budget: &mut Budget) -> Result<Liveness> {
        let row_words: usize = slots.div_ceil(64);
        budget.spend(8 * row_words * nfa.nodes.len())?;
        let mut rows: Box<[u64]> = vec![0; row_words * nfa.nodes.len()].into();
        // Nodes come after their successors but for loops, so few rounds are needed.
        let mut changed: bool = true;
        while std::mem::take(&mut changed) {
            budget.spend(2 * rows.len())?;
            for (number, node) in nfa.nodes.iter().enumerate() {
                for word in 0..row_words {
                    let mut live: u64 = if matches!(node, Node::Match(_)) { u64::MAX } else { 0 };
                    for next in node.successors() {
                        live |= rows[next.index() * row_words + word];
                    }
                    if let Node::Tag { slot, .. } = node
                        && *slot as usize / 64 == word
                    {
                        live &= !(1 << (slot % 64));
                    }
                    changed |= live != std::mem::replace(&mut rows[number * row_words + word], live);
                }
            }
        }
        Ok(Liveness { row_words, rows, certain: nfa.certain() })
    }

    /// Whether a thread at `node` is sure to match, so that no worse one can.
    #[inline(always)]
    pub fn is_certain(&self, node: NodeId) -> bool {
        self.certain[node.index()]
    }

    /// Whether some path from `node` to the match leaves `slot` as it is.
    #[inline(always)]
    pub fn matters(&self, node: NodeId, slot: usize) -> bool {
        self.rows[node.index() * self.row_words + slot / 64] >> (slot % 64) & 1 != 0
    }
}
