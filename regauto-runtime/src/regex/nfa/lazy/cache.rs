//! The states that a lazy DFA has built, in one array of words.
//!
//! The array begins with how much of it is used and the heads of the hash chains. A state is its row of
//! cells, then the next state of its chain, the length of its key, and the key. It is known by where its
//! row begins, so zero is free to mean a cell that has not been worked out.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

use super::storage::Store;
use crate::regex::nfa::threads::Full;
#[cfg(feature = "alloc")]
use crate::regex::tuning::{FIRST_CACHE_WORDS, HEAP_CACHE_WORDS};

/// The words for each hash chain.
const WORDS_A_CHAIN: usize = 32;

pub struct Cache<'a> {
    /// Empty once the states are on the heap.
    first: &'a mut [u32],
    #[cfg_attr(not(feature = "alloc"), expect(dead_code, reason = "it has room only on a heap"))]
    store: &'a mut dyn Store,
    /// The cells of a row.
    columns: usize,
    /// How many times it has been emptied, which voids every state.
    pub generation: usize,
}

impl<'a> Cache<'a> {
    /// A cache in the words `first`, or if there are none the one in `store`.
    pub fn new(first: &'a mut [u32], store: &'a mut dyn Store, columns: usize) -> Cache<'a> {
        Cache { first, store, columns, generation: 0 }
    }

    #[inline(always)]
    pub fn words(&mut self) -> &mut [u32] {
        #[cfg(feature = "alloc")]
        if self.first.is_empty() {
            return &mut self.store.heap_cache().words;
        }
        self.first
    }

    /// The words of the first cache that states have taken, unless they have moved.
    pub fn first_used(&self) -> Option<usize> {
        Some(*self.first.first()? as usize)
    }

    pub fn key(&mut self, state: usize) -> &[u32] {
        let columns: usize = self.columns;
        key(self.words(), state + columns)
    }

    /// The state whose key is `header` and `threads`. It is added if it is new.
    pub fn state(&mut self, header: u32, threads: &[u32]) -> Result<usize, Full> {
        let hash: u32 =
            threads.iter().fold(header, |hash, &thread| (hash.rotate_left(7) ^ thread).wrapping_mul(0x9E37_79B9));
        let (columns, size): (usize, usize) = (self.columns, self.columns + 3 + threads.len());
        loop {
            let words: &mut [u32] = self.words();
            let chains: usize = words.len() / WORDS_A_CHAIN;
            if chains > 0 {
                let head: usize = 1 + ((u64::from(hash.wrapping_mul(0x85EB_CA6B)) * chains as u64) >> 32) as usize;
                let mut state: usize = words[head] as usize;
                while state != 0 {
                    // Keys are short, and `memcmp` can take a hundred cycles for an empty slice.
                    if let [known, others @ ..] = key(words, state + columns)
                        && (*known, others.len()) == (header, threads.len())
                        && others.iter().zip(threads).all(|(one, other)| one == other)
                    {
                        return Ok(state);
                    }
                    state = words[state + columns] as usize;
                }
                let (free, earlier): (usize, u32) = (1 + chains + words[0] as usize, words[head]);
                let state: usize = free + usize::from(is_idle(free) != threads.is_empty());
                if let Some(room) = words.get_mut(state + columns..state + size) {
                    room[..3].copy_from_slice(&[earlier, 1 + threads.len() as u32, header]);
                    room[3..].copy_from_slice(threads);
                    (words[0], words[head]) = ((state + size - 1 - chains) as u32, state as u32);
                    return Ok(state);
                }
            }
            self.start_afresh()?;
        }
    }

    /// Forgets every state, and grows if it can.
    #[cold]
    fn start_afresh(&mut self) -> Result<(), Full> {
        self.generation += 1;
        #[cfg(feature = "alloc")]
        {
            let (wanted, mut larger): (usize, Vec<u32>) = (4 * self.words().len().max(FIRST_CACHE_WORDS), Vec::new());
            if wanted <= HEAP_CACHE_WORDS && larger.try_reserve_exact(wanted).is_ok() {
                larger.resize(wanted, 0);
                (self.store.heap_cache().words, self.first) = (larger, &mut []);
                return Ok(());
            }
        }
        let words: &mut [u32] = self.words();
        if words.first().is_none_or(|&used| used == 0) {
            return Err(Full);
        }
        words.fill(0);
        Ok(())
    }
}

/// Whether `state` has no threads. Those that have none are put at odd places, so that a walk need not look.
#[inline(always)]
pub fn is_idle(state: usize) -> bool {
    state % 2 == 1
}

/// The key of the state whose row ends at `after`.
#[inline(always)]
fn key(words: &[u32], after: usize) -> &[u32] {
    &words[after + 2..][..words[after + 1] as usize]
}
