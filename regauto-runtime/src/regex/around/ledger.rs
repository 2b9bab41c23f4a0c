//! What the oracles of one iteration have spent, the marks that they have made, and what a stream carries over.
//!
//! Without a heap there are no marks and no streams, and nothing is kept from one match to the next.

#[cfg(feature = "alloc")]
use alloc::{vec, vec::Vec};

use crate::regex::memory::Memory;

/// A program and the number of one of its questions.
type Key = [usize; 2];

#[derive(Clone, Debug, Default)]
pub struct Ledger {
    /// The steps of long walks since marks were last made.
    pub spent: usize,
    #[cfg(feature = "alloc")]
    marks: Vec<(Key, Marks)>,
    pub carried: Carried,
}

/// All that look-behind can know of the input before a position, which a stream has let go of.
#[derive(Clone, Debug, Default)]
pub struct Carried {
    /// No walk goes back further.
    pub floor: usize,
    /// For each question, the instructions of its body at which paths from earlier positions stand there.
    #[cfg(feature = "alloc")]
    pub threads: Vec<Vec<u32>>,
}

/// A bit for each position of an input.
#[derive(Clone, Debug)]
pub struct Marks(#[cfg(feature = "alloc")] Vec<u64>);

#[cfg(feature = "alloc")]
mod on_the_heap {
    use super::*;

    impl Marks {
        /// Those that `work` makes in an input of this `length`.
        pub fn new(length: usize, work: impl FnOnce(&mut dyn FnMut(usize))) -> Marks {
            let mut bits: Vec<u64> = vec![0; length / 64 + 1];
            work(&mut |at| bits[at / 64] |= 1 << (at % 64));
            Marks(bits)
        }
    }

    impl Carried {
        #[inline]
        pub fn threads_of(&self, question: usize) -> &[u32] {
            self.threads.get(question).map_or(&[], Vec::as_slice)
        }
    }

    impl Ledger {
        /// That of a search which begins with what is `carried`.
        #[cfg(feature = "std")]
        pub fn carrying(carried: Carried) -> Ledger {
            Ledger { carried, ..Ledger::default() }
        }

        /// What is in `memory`.
        pub fn take(memory: &mut dyn Memory) -> Ledger {
            memory.ledger(false).map(core::mem::take).unwrap_or_default()
        }

        pub fn put_back(self, memory: &mut dyn Memory) {
            let is_blank: bool = self.spent == 0 && self.marks.is_empty() && self.carried.floor == 0;
            if let Some(kept) = memory.ledger(!is_blank) {
                *kept = self;
            }
        }

        /// The mark at `at`, if the question has marks.
        #[inline]
        pub fn mark(&self, key: Key, at: usize) -> Option<bool> {
            let (_, Marks(bits)) = self.marks.iter().find(|(own, _)| *own == key)?;
            Some(bits[at / 64] >> (at % 64) & 1 != 0)
        }

        pub fn add(&mut self, key: Key, marks: Marks) {
            self.marks.push((key, marks));
        }
    }
}

#[cfg(not(feature = "alloc"))]
mod without_a_heap {
    use super::*;

    impl Marks {
        pub fn new(_: usize, _: impl FnOnce(&mut dyn FnMut(usize))) -> Marks {
            Marks()
        }
    }

    impl Carried {
        pub fn threads_of(&self, _: usize) -> &[u32] {
            &[]
        }
    }

    impl Ledger {
        pub fn take(_: &mut dyn Memory) -> Ledger {
            Ledger::default()
        }

        pub fn put_back(self, _: &mut dyn Memory) {}

        pub fn mark(&self, _: Key, _: usize) -> Option<bool> {
            None
        }

        pub fn add(&mut self, _: Key, _: Marks) {}
    }
}
