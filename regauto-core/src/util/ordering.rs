//! Stable sorting that is compiled once.
//!
//! Each use of the standard sort makes a copy of its thousands of instructions, and every user of
//! the macro waits for them to be compiled. These methods sort positions through one copy instead.

use std::cmp::Ordering;

/// Puts a slice in ascending order, keeping equal elements as they were.
pub trait Ordered<T> {
    /// By `compare`.
    fn order_by(&mut self, compare: impl Fn(&T, &T) -> Ordering);

    /// By `key`.
    fn order_by_key<K: Ord>(&mut self, key: impl Fn(&T) -> K) {
        self.order_by(|one, other| key(one).cmp(&key(other)));
    }

    /// By the elements' own order.
    fn order(&mut self)
    where
        T: Ord,
    {
        self.order_by(T::cmp);
    }
}

impl<T> Ordered<T> for [T] {
    fn order_by(&mut self, compare: impl Fn(&T, &T) -> Ordering) {
        let sources: Vec<usize> = sorted_positions(self.len(), &|one, other| compare(&self[one], &self[other]));
        permute(sources, &mut |one, other| self.swap(one, other));
    }
}

/// The position that each element comes from; empty if none has to move.
fn sorted_positions(length: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    if (1..length).all(|at| compare(at - 1, at).is_le()) {
        return Vec::new();
    }
    let mut positions: Vec<usize> = (0..length).collect();
    positions.sort_by(|&one, &other| compare(one, other));
    positions
}

/// Follows each cycle of `sources` with swaps.
fn permute(mut sources: Vec<usize>, swap: &mut dyn FnMut(usize, usize)) {
    let sources: &mut [usize] = &mut sources;
    for first in 0..sources.len() {
        let mut at: usize = first;
        while sources[at] != first {
            swap(at, sources[at]);
            at = std::mem::replace(&mut sources[at], at);
        }
        sources[at] = at;
    }
}

/// How many numbers the two lists share at their start.
pub fn shared_prefix(one: &[u32], other: &[u32]) -> usize {
    let mut length: usize = 0;
    while length < one.len() && length < other.len() && one[length] == other[length] {
        length += 1;
    }
    length
}
