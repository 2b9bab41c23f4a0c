//! Arranges the nodes so that every edge is a `break` or a `continue`, since Rust has no `goto`.
//!
//! Components of the graph follow each other in topological order. Each is a loop, written out
//! once for each node at which it can be entered; with the edges to that node taken away, what is
//! left of it is arranged in the same way.

use super::{Jump, Node, Unit};
use crate::util::{Gather, Ordered, strong_components};

/// The most units, past which further edges defer. Loops with many ways in could need ever more.
const MOST_UNITS: usize = 600;
/// The deepest nesting of loops, past which further edges defer.
const MOST_DEPTH: usize = 12;

/// The outermost units, where the first `entry_count` nodes are entries and their own labels.
pub(super) fn arrange(nodes: &[Node], entry_count: usize) -> Vec<Unit> {
    let mut layout: Layout = Layout { successors: nodes.iter().gather_map(Node::successors), unit_count: 0 };
    let entries: Vec<usize> = (0..entry_count).gather();
    let mut jumps: Vec<Option<Jump>> = vec![None; nodes.len()];
    let mut units: Vec<Unit> = layout.sequence(&(0..nodes.len()).gather::<Vec<usize>>(), &entries, &mut jumps, 0);
    // Labels are given in the order of the nodes, and the entries come first.
    prune(&mut units, &mut (0..layout.unit_count).map(|label| label < entry_count).gather::<Vec<bool>>());
    units
}

/// Removes the units that only a deferred edge led to, of which the compiler would warn.
fn prune(units: &mut Vec<Unit>, reached: &mut [bool]) {
    units.retain_mut(|unit| {
        if reached[unit.label] {
            for &(_, Jump::Forward(label) | Jump::Back(label)) in &unit.jumps {
                reached[label] = true;
            }
            prune(&mut unit.inner, reached);
        }
        reached[unit.label]
    });
}

struct Layout {
    successors: Vec<Vec<usize>>,
    unit_count: usize,
}

impl Layout {
    /// The units for `members`, which are entered at `roots`. `jumps` says how to reach each node
    /// from here, and gains the new units.
    fn sequence(&mut self, members: &[usize], roots: &[usize], jumps: &mut [Option<Jump>], depth: usize) -> Vec<Unit> {
        let mut within: Vec<Vec<usize>> = vec![Vec::new(); self.successors.len()];
        let is_member = |node: &usize| members.binary_search(node).is_ok();
        for &node in members {
            within[node] = self.successors[node].iter().copied().gather_if(is_member);
            jumps[node] = None;
        }
        let roots: Vec<usize> = roots.iter().copied().gather_if(is_member);
        let mut components: Vec<Vec<usize>> = strong_components(&within, roots.iter().copied());
        components.reverse();

        let mut heads: Vec<usize> = roots;
        for component in &mut components {
            component.order();
            heads.extend(
                component.iter().flat_map(|&node| &within[node]).filter(|to| component.binary_search(to).is_err()),
            );
        }
        heads.order();
        heads.dedup();
        for head in heads {
            if self.unit_count < MOST_UNITS && depth < MOST_DEPTH {
                jumps[head] = Some(Jump::Forward(self.unit_count));
                self.unit_count += 1;
            }
        }

        let mut units: Vec<Unit> = Vec::new();
        for component in &components {
            for &node in component {
                let Some(Jump::Forward(label)) = jumps[node] else { continue };
                let (mut own, next): (Vec<Option<Jump>>, Vec<usize>) = (jumps.to_vec(), self.successors[node].clone());
                own[node] = Some(Jump::Back(label));
                let others: Vec<usize> = component.iter().copied().gather_if(|&other| other != node);
                let inner: Vec<Unit> =
                    if others.is_empty() { Vec::new() } else { self.sequence(&others, &next, &mut own, depth + 1) };
                let jumps: Vec<(usize, Jump)> = next.into_iter().gather_flat_map(|to| Some((to, own[to]?)));
                units.push(Unit { label, node, jumps, inner });
            }
        }
        units
    }
}
