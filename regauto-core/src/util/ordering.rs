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

/// Sorts by merging the stretches that already ascend, with no call for a comparison.
pub fn sort_numbers(numbers: &mut [u32]) {
    let stretch_end = |numbers: &[u32], mut at: usize| {
        while at + 1 < numbers.len() && numbers[at] <= numbers[at + 1] {
            at += 1;
        }
        at + (at < numbers.len()) as usize
    };
    while stretch_end(numbers, 0) < numbers.len() {
        let (old, mut at): (Box<[u32]>, usize) = ((*numbers).into(), 0);
        while at < old.len() {
            let middle: usize = stretch_end(&old, at);
            let (mut left, mut right, end): (usize, usize, usize) = (at, middle, stretch_end(&old, middle));
            while at < end {
                let from: &mut usize =
                    if right == end || left < middle && old[left] <= old[right] { &mut left } else { &mut right };
                numbers[at] = old[*from];
                (*from, at) = (*from + 1, at + 1);
            }
        }
    }
}

/// Adds `member`, if there is one, to the ascending `set` that does not have it yet.
#[cfg(feature = "translator")]
pub fn insert_sorted<T: Ord>(set: &mut Vec<T>, member: Option<T>) {
    if let Some(member) = member
        && let Err(place) = set.binary_search(&member)
    {
        set.insert(place, member);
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
