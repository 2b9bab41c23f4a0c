//! The alternatives of a choice with their common beginnings shared, so that a list of words is a
//! trie and few threads are alive at once.
//!
//! An alternative may join an earlier one only across those that cannot read the same symbol, which
//! keeps the order of all paths that can succeed on the same input.

use super::{NodeId, SetId};
use crate::alphabet::{Symbol, SymbolSet};

/// How many branches are passed in search of one to join, which keeps the work linear.
const MOST_PASSED: usize = 256;

#[derive(Clone, Copy)]
pub(super) enum Branch {
    /// Reads from the set and goes to a later fork.
    Read(SetId, usize),
    /// Leaves the trie.
    Exit(NodeId),
}

/// The branches of each fork, the best first. The root is the first fork.
pub(super) struct Prefixes(pub Vec<Vec<Branch>>);

impl Prefixes {
    pub fn new() -> Prefixes {
        Prefixes(vec![Vec::new()])
    }

    /// Adds the worst alternative so far: it reads `word` and goes on at `exit`.
    pub fn add(&mut self, word: &[SetId], exit: NodeId, sets: &[SymbolSet]) {
        let mut fork: usize = 0;
        for &set in word {
            fork = joinable(&self.0[fork], set, sets).unwrap_or_else(|| {
                let fresh: usize = self.0.len();
                self.0[fork].push(Branch::Read(set, fresh));
                self.0.push(Vec::new());
                fresh
            });
        }
        self.0[fork].push(Branch::Exit(exit));
    }
}

fn joinable(branches: &[Branch], set: SetId, sets: &[SymbolSet]) -> Option<usize> {
    let mut rest: &[Branch] = &branches[branches.len().saturating_sub(MOST_PASSED)..];
    let ranges: &[(Symbol, Symbol)] = sets[set.index()].ranges();
    while let [earlier @ .., Branch::Read(other, fork)] = rest {
        if other.0 == set.0 {
            return Some(*fork);
        }
        if overlap(ranges, sets[other.index()].ranges()) {
            break;
        }
        rest = earlier;
    }
    None
}

fn overlap(mut ours: &[(Symbol, Symbol)], mut theirs: &[(Symbol, Symbol)]) -> bool {
    while let ([our, our_rest @ ..], [their, their_rest @ ..]) = (ours, theirs) {
        if our.0 <= their.1 && their.0 <= our.1 {
            return true;
        }
        if our.1 < their.1 { ours = our_rest } else { theirs = their_rest }
    }
    false
}
