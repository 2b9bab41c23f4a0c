//! Tables that number distinct values in order of first appearance.
//!
//! Each is also a work-list: `take_next` hands every value back once, in that order, so a search
//! that interns what it meets is breadth first and visits nothing twice.

use std::hash::Hash;

use super::hash::{hash_of, mix};

/// The hash table behind both interners. It never sees a value, so it is compiled once.
#[derive(Clone, Debug)]
struct Numbers {
    /// Open addressing: the hash in the high half, the number plus one in the low half.
    slots: Box<[u64]>,
    count: usize,
    taken: usize,
}

impl Default for Numbers {
    fn default() -> Numbers {
        Numbers { slots: vec![0; 64].into(), count: 0, taken: 0 }
    }
}

impl Numbers {
    /// The number with this hash that `is_wanted`, or else a new one, and whether it is new.
    fn find(&mut self, hash: u64, is_wanted: &dyn Fn(usize) -> bool) -> (u32, bool) {
        let (hash, mask): (u64, usize) = (hash >> 32, self.slots.len() - 1);
        let mut at: usize = hash as usize & mask;
        while self.slots[at] != 0 {
            let number: u32 = self.slots[at] as u32 - 1;
            if self.slots[at] >> 32 == hash && is_wanted(number as usize) {
                return (number, false);
            }
            at = (at + 1) & mask;
        }
        self.count += 1;
        self.slots[at] = hash << 32 | self.count as u64;
        if 2 * self.count > mask {
            self.grow();
        }
        (self.count as u32 - 1, true)
    }

    fn grow(&mut self) {
        let mut grown: Box<[u64]> = vec![0; self.slots.len() * 4].into();
        let mask: usize = grown.len() - 1;
        for &slot in &self.slots {
            let mut at: usize = (slot >> 32) as usize & mask;
            while slot != 0 && grown[at] != 0 {
                at = (at + 1) & mask;
            }
            grown[at] |= slot;
        }
        self.slots = grown;
    }

    fn take_next(&mut self) -> Option<usize> {
        (self.taken < self.count).then(|| {
            self.taken += 1;
            self.taken - 1
        })
    }
}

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
        let (number, new) = self.numbers.find(hash_of(value), &|number| self.values[number] == *value);
        if new {
            self.values.push(value.clone());
        }
        number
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
        let (number, new) = self.numbers.find(hash, &|number| items[spans[number].0..spans[number].1] == *list);
        if new {
            self.spans.push((self.items.len(), self.items.len() + list.len()));
            self.items.extend_from_slice(list);
        }
        (number, new)
    }

    /// The earliest list that has not been taken yet.
    pub fn take_next(&mut self) -> Option<&[u32]> {
        self.numbers.take_next().map(|number| self.get(number))
    }
}
