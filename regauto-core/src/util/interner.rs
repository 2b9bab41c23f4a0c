//! Tables that number distinct values in order of first appearance.
//!
//! Each is also a work-list: `take_next` hands every value back once, in that order, so a search
//! that interns what it meets is breadth first and visits nothing twice.

use std::hash::Hash;

use super::hash::{hash_of, mix};
use super::numbers::Numbers;

/// Numbers distinct values of any type.
#[derive(Clone, Debug)]
pub struct Interner<T> {
    numbers: Numbers,
    values: Vec<T>,
}

impl<T> Default for Interner<T> {
    fn default() -> Self {
        Interner { numbers: Numbers::default(), values: Vec::new() }
    }
}

impl<T: Clone + Eq + Hash> Interner<T> {
    /// The number of `value`, which is the next free one if it is new.
    pub fn intern(&mut self, value: &T) -> u32 {
        let (number, new) = self.numbers.find_or_add(hash_of(value), &|number| self.values[number] == *value);
        if new {
            self.values.push(value.clone());
        }
        number as u32
    }

    /// `value`, or the equal one that came first, whose heap data it then shares.
    pub fn shared(&mut self, value: T) -> T {
        let number: u32 = self.intern(&value);
        self.values[number as usize].clone()
    }

    /// The values, by number.
    pub fn values(&self) -> &[T] {
        &self.values
    }

    /// The earliest value that has not been taken yet.
    pub fn take_next(&mut self) -> Option<T> {
        Some(self.values[self.numbers.take_next()?].clone())
    }
}

/// Numbers distinct lists of integers, such as sets of states, without an allocation for each.
#[derive(Clone, Debug, Default)]
pub struct SliceInterner {
    numbers: Numbers,
    items: Vec<u32>,
    /// Where each list lies in `items`.
    spans: Vec<(usize, usize)>,
}

impl SliceInterner {
    /// How many lists there are.
    pub fn count(&self) -> usize {
        self.numbers.count
    }

    /// The list with this number.
    pub fn get(&self, number: usize) -> &[u32] {
        let (start, end): (usize, usize) = self.spans[number];
        &self.items[start..end]
    }

    /// The number of `list`, and whether it is new.
    pub fn intern(&mut self, list: &[u32]) -> (u32, bool) {
        let (mut hash, mut rest): (u64, &[u32]) = (list.len() as u64, list);
        while let [one, other, tail @ ..] = rest {
            (hash, rest) = (mix(hash, (*one as u64) << 32 | *other as u64), tail);
        }
        hash = mix(hash, if let [last] = rest { *last as u64 } else { 0 });
        let (spans, items): (&[(usize, usize)], &[u32]) = (&self.spans, &self.items);
        let (number, new) = self.numbers.find_or_add(hash, &|number| items[spans[number].0..spans[number].1] == *list);
        if new {
            self.spans.push((self.items.len(), self.items.len() + list.len()));
            self.items.extend_from_slice(list);
        }
        (number as u32, new)
    }

    /// The earliest list that has not been taken yet.
    pub fn take_next(&mut self) -> Option<&[u32]> {
        self.numbers.take_next().map(|number| self.get(number))
    }
}
