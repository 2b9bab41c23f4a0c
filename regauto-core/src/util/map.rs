//! A map and a set that keep their keys in the order of insertion, and never drop one.
//!
//! Each type of standard map makes a copy of the whole hash table, which every user of the macro waits for, and which is
//! slow unoptimised. These share one.

use std::borrow::Borrow;
use std::hash::Hash;
use std::ops::Index;
use std::slice::Iter;

use super::hash::hash_of;
use super::numbers::Numbers;

/// A map for look-ups.
#[derive(Clone, Debug)]
pub struct FastMap<K, V> {
    numbers: Numbers,
    keys: Vec<K>,
    values: Vec<V>,
}

impl<K, V> Default for FastMap<K, V> {
    fn default() -> Self {
        FastMap { numbers: Numbers::default(), keys: Vec::new(), values: Vec::new() }
    }
}

impl<K: Eq + Hash, V> FastMap<K, V> {
    /// The value of `key`.
    pub fn get<Q: Eq + Hash + ?Sized>(&self, key: &Q) -> Option<&V>
    where
        K: Borrow<Q>,
    {
        Some(&self.values[position(&self.numbers, &self.keys, key)?])
    }

    /// Whether `key` has a value.
    pub fn contains_key<Q: Eq + Hash + ?Sized>(&self, key: &Q) -> bool
    where
        K: Borrow<Q>,
    {
        position(&self.numbers, &self.keys, key).is_some()
    }

    /// The value of `key`, which is the default if there was none.
    pub fn get_or_default(&mut self, key: K) -> &mut V
    where
        V: Default,
    {
        self.get_or_insert_with(key, |_| V::default())
    }

    /// The value of `key`, which `value` makes if there is none.
    pub fn get_or_insert_with(&mut self, key: K, value: impl FnOnce(&K) -> V) -> &mut V {
        let number: usize = add(&mut self.numbers, &mut self.keys, key);
        if number == self.values.len() {
            self.values.push(value(&self.keys[number]));
        }
        &mut self.values[number]
    }

    /// Gives `key` this `value`, and returns the one that it had.
    pub fn insert(&mut self, key: K, value: V) -> Option<V> {
        let number: usize = add(&mut self.numbers, &mut self.keys, key);
        if number < self.values.len() {
            return Some(std::mem::replace(&mut self.values[number], value));
        }
        self.values.push(value);
        None
    }

    /// The keys, in the order of insertion.
    pub fn keys(&self) -> Iter<'_, K> {
        self.keys.iter()
    }
}

impl<K: Eq + Hash + Borrow<Q>, Q: Eq + Hash + ?Sized, V> Index<&Q> for FastMap<K, V> {
    type Output = V;

    fn index(&self, key: &Q) -> &V {
        self.get(key).expect("the key is in the map")
    }
}

/// A set for look-ups.
#[derive(Clone, Debug)]
pub struct FastSet<K> {
    numbers: Numbers,
    keys: Vec<K>,
}

impl<K> Default for FastSet<K> {
    fn default() -> Self {
        FastSet { numbers: Numbers::default(), keys: Vec::new() }
    }
}

impl<K: Eq + Hash> FastSet<K> {
    /// Whether `key` is a member.
    pub fn contains<Q: Eq + Hash + ?Sized>(&self, key: &Q) -> bool
    where
        K: Borrow<Q>,
    {
        position(&self.numbers, &self.keys, key).is_some()
    }

    /// Adds `key`, and returns whether it is new.
    pub fn insert(&mut self, key: K) -> bool {
        let count: usize = self.keys.len();
        add(&mut self.numbers, &mut self.keys, key) == count
    }

    /// The members, in the order of insertion.
    pub fn members(&self) -> &[K] {
        &self.keys
    }
}

impl<K: Eq + Hash> Extend<K> for FastSet<K> {
    fn extend<I: IntoIterator<Item = K>>(&mut self, keys: I) {
        for key in keys {
            self.insert(key);
        }
    }
}

impl<K: Eq + Hash> FromIterator<K> for FastSet<K> {
    fn from_iter<I: IntoIterator<Item = K>>(keys: I) -> Self {
        let mut set: FastSet<K> = FastSet::default();
        set.extend(keys);
        set
    }
}

fn position<K: Borrow<Q>, Q: Eq + Hash + ?Sized>(numbers: &Numbers, keys: &[K], key: &Q) -> Option<usize> {
    numbers.find(hash_of(key), &|number| keys[number].borrow() == key).ok()
}

/// The position of `key`, which is pushed if it is new.
fn add<K: Eq + Hash>(numbers: &mut Numbers, keys: &mut Vec<K>, key: K) -> usize {
    let (number, is_new): (usize, bool) = numbers.find_or_add(hash_of(&key), &|number| keys[number] == key);
    if is_new {
        keys.push(key);
    }
    number
}
