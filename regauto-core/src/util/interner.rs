//! Tables that number distinct values in order of first appearance.

use std::hash::Hash;

use super::hash::{FastMap, mix};

/// Numbers distinct values of any type.
#[derive(Clone, Debug)]
pub struct Interner<T> {
    numbers: FastMap<T, u32>,
    values: Vec<T>,
}

impl<T> Default for Interner<T> {
    fn default() -> Self {
        Interner { numbers: FastMap::default(), values: Vec::new() }
    }
}

impl<T: Clone + Eq + Hash> Interner<T> {
    /// The number of `value`, which is the next free one if it is new.
    pub fn intern(&mut self, value: &T) -> u32 {
        if let Some(&number) = self.numbers.get(value) {
            return number;
        }
        let number: u32 = self.values.len() as u32;
        self.numbers.insert(value.clone(), number);
        self.values.push(value.clone());
        number
    }

    /// The values, by number.
    pub fn values(&self) -> &[T] {
        &self.values
    }
}

/// Numbers distinct lists of integers, such as sets of states, without an allocation for each.
#[derive(Clone, Debug)]
pub struct SliceInterner {
    items: Vec<u32>,
    /// List `n` is `items[bounds[n]..bounds[n + 1]]`.
    bounds: Vec<usize>,
    /// Open addressing: the hash in the high half, the number plus one in the low half.
    slots: Vec<u64>,
}

impl Default for SliceInterner {
    fn default() -> Self {
        SliceInterner { items: Vec::new(), bounds: vec![0], slots: vec![0; 64] }
    }
}

impl SliceInterner {
    /// How many lists there are.
    pub fn count(&self) -> usize {
        self.bounds.len() - 1
    }

    /// The list with this number.
    pub fn get(&self, number: usize) -> &[u32] {
        let bounds: &[usize] = &self.bounds;
        &self.items[bounds[number]..bounds[number + 1]]
    }

    /// The number of `list`, and whether it is new.
    pub fn intern(&mut self, list: &[u32]) -> (u32, bool) {
        let mut hash: u64 = list.len() as u64;
        let mut rest: &[u32] = list;
        while let [item, tail @ ..] = rest {
            hash = mix(hash, *item as u64);
            rest = tail;
        }
        hash >>= 32;

        let slots: &[u64] = &self.slots;
        let mask: usize = slots.len() - 1;
        let mut at: usize = hash as usize & mask;
        while slots[at] != 0 {
            let number: u32 = slots[at] as u32 - 1;
            if slots[at] >> 32 == hash && self.get(number as usize) == list {
                return (number, false);
            }
            at = (at + 1) & mask;
        }

        let number: usize = self.count();
        self.items.extend_from_slice(list);
        self.bounds.push(self.items.len());
        self.slots[at] = hash << 32 | (number as u64 + 1);
        if 2 * number > mask {
            self.grow();
        }
        (number as u32, true)
    }

    fn grow(&mut self) {
        let mut grown: Vec<u64> = vec![0; self.slots.len() * 4];
        let slots: &mut [u64] = &mut grown;
        let mask: usize = slots.len() - 1;
        for &slot in &self.slots {
            let mut at: usize = (slot >> 32) as usize & mask;
            while slot != 0 && slots[at] != 0 {
                at = (at + 1) & mask;
            }
            slots[at] |= slot;
        }
        self.slots = grown;
    }
}
