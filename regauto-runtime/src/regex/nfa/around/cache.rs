//! What the checkers of one iteration keep: the steps that they have spent, their bitmaps, and a stream's history.
//!
//! Without a heap there are no bitmaps and no streams, and nothing is kept from one match to the next.

#[cfg(feature = "alloc")]
use alloc::{vec, vec::Vec};

/// The part of an iteration's memory that checkers use.
pub trait Store {
    /// The cache, if there is one or one is `wanted`.
    #[cfg(feature = "alloc")]
    fn look_around_cache(&mut self, wanted: bool) -> Option<&mut Cache>;
}

/// A program and the number of one of its look-arounds.
type Key = [usize; 2];

#[doc(hidden)]
#[derive(Clone, Debug, Default)]
pub struct Cache {
    /// The steps of long checks since a bitmap was last made.
    pub spent: usize,
    #[cfg(feature = "alloc")]
    bitmaps: Vec<(Key, Bitmap)>,
    pub history: History,
}

/// All that look-behind can know of the input before a position, which a stream has let go of.
#[derive(Clone, Debug, Default)]
pub struct History {
    /// No walk goes back further.
    pub floor: usize,
    /// For each look-around, the instructions of its body at which paths from earlier positions stand there.
    #[cfg(feature = "alloc")]
    pub threads: Vec<Vec<u32>>,
}

/// A bit for each position of an input.
#[derive(Clone, Debug)]
pub struct Bitmap(#[cfg(feature = "alloc")] Vec<u64>);

#[cfg(feature = "alloc")]
mod on_the_heap {
    use super::*;

    impl Store for Cache {
        fn look_around_cache(&mut self, _wanted: bool) -> Option<&mut Cache> {
            Some(self)
        }
    }

    impl Bitmap {
        /// The bits that `work` sets, for an input of this `length`.
        pub fn new(length: usize, work: impl FnOnce(&mut dyn FnMut(usize))) -> Bitmap {
            let mut bits: Vec<u64> = vec![0; length / 64 + 1];
            work(&mut |at| bits[at / 64] |= 1 << (at % 64));
            Bitmap(bits)
        }
    }

    impl History {
        #[inline]
        pub fn threads_of(&self, number: usize) -> &[u32] {
            self.threads.get(number).map_or(&[], Vec::as_slice)
        }
    }

    impl Cache {
        /// That of a search which begins after this `history`.
        #[cfg(feature = "std")]
        pub fn after(history: History) -> Cache {
            Cache { history, ..Cache::default() }
        }

        /// What is in `store`.
        pub fn take(store: &mut dyn Store) -> Cache {
            store.look_around_cache(false).map(core::mem::take).unwrap_or_default()
        }

        pub fn put_back(self, store: &mut dyn Store) {
            let is_blank: bool = self.spent == 0 && self.bitmaps.is_empty() && self.history.floor == 0;
            if let Some(kept) = store.look_around_cache(!is_blank) {
                *kept = self;
            }
        }

        /// The bit for `at`, if the look-around has a bitmap.
        #[inline]
        pub fn bit(&self, key: Key, at: usize) -> Option<bool> {
            let (_, Bitmap(bits)) = self.bitmaps.iter().find(|(own, _)| *own == key)?;
            Some(bits[at / 64] >> (at % 64) & 1 != 0)
        }

        pub fn add(&mut self, key: Key, bitmap: Bitmap) {
            self.bitmaps.push((key, bitmap));
        }
    }
}

#[cfg(not(feature = "alloc"))]
mod without_a_heap {
    use super::*;

    impl Bitmap {
        pub fn new(_: usize, _: impl FnOnce(&mut dyn FnMut(usize))) -> Bitmap {
            Bitmap()
        }
    }

    impl History {
        pub fn threads_of(&self, _: usize) -> &[u32] {
            &[]
        }
    }

    impl Cache {
        pub fn take(_: &mut dyn Store) -> Cache {
            Cache::default()
        }

        pub fn put_back(self, _: &mut dyn Store) {}

        pub fn bit(&self, _: Key, _: usize) -> Option<bool> {
            None
        }

        pub fn add(&mut self, _: Key, _: Bitmap) {}
    }
}
