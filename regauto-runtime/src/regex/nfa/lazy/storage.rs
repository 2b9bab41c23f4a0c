//! Where the states of a lazy DFA live. With `std` they outlast their iteration, so that a search of the next
//! file does not build them again: each thread keeps its first cache, and the last few that grew onto the heap.
//!
//! The *owner* of some states is the address of a constant that determines them.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

use crate::regex::nfa::threads::Full;
use crate::regex::tuning::FIRST_CACHE_WORDS;

/// The owner of states that are not to outlast their iteration.
pub const NO_OWNER: usize = 0;

/// The part of an iteration's memory that a lazy DFA uses.
pub trait Store {
    /// Where its states are once they have outgrown the first cache.
    #[cfg(feature = "alloc")]
    fn heap_cache(&mut self) -> &mut HeapCache;
}

/// The words of a cache on the heap, and their owner.
#[cfg(feature = "alloc")]
#[derive(Clone, Debug, Default)]
pub struct HeapCache {
    pub words: Vec<u32>,
    #[cfg_attr(not(feature = "std"), allow(dead_code, reason = "nothing outlasts an iteration"))]
    pub owner: usize,
}

type Work<'a> = &'a mut dyn FnMut(&mut [u32]) -> Result<(), Full>;

#[cfg(feature = "std")]
mod in_the_thread {
    use super::*;

    use core::cell::{Cell, RefCell};

    use crate::regex::tuning::KEPT_CACHES;

    std::thread_local! {
        static FIRST_CACHE: RefCell<[u32; FIRST_CACHE_WORDS]> = const { RefCell::new([0; FIRST_CACHE_WORDS]) };
        /// The owner of the states in the first cache.
        static OWNER: Cell<usize> = const { Cell::new(NO_OWNER) };
        /// The latest first.
        static KEPT: RefCell<[(usize, Vec<u32>); KEPT_CACHES]> =
            const { RefCell::new([const { (NO_OWNER, Vec::new()) }; KEPT_CACHES]) };
        /// Whether any has been kept. The first look at those registers a destructor, which may allocate.
        static ANY_KEPT: Cell<bool> = const { Cell::new(false) };
    }

    /// Runs `work` with words that hold states of `owner`, or are all zero.
    pub fn with_first_cache(owner: usize, work: Work<'_>) -> Result<(), Full> {
        FIRST_CACHE.with(|cache| {
            // Only a signal handler can find it in use.
            let mut cache = cache.try_borrow_mut().map_err(|_| Full)?;
            if OWNER.replace(owner) != owner || owner == NO_OWNER {
                cache.fill(0);
            }
            work(&mut *cache)
        })
    }

    /// Whether this thread has states of `owner`.
    #[inline]
    pub fn holds(owner: usize) -> bool {
        let find = |all: &RefCell<[(usize, Vec<u32>); KEPT_CACHES]>| {
            all.try_borrow().is_ok_and(|all| all.iter().any(|kept| kept.0 == owner))
        };
        owner != NO_OWNER && (OWNER.get() == owner || ANY_KEPT.get() && KEPT.try_with(find).unwrap_or(false))
    }

    /// Takes the cache that an earlier iteration of `owner` has left on the heap.
    pub fn take(owner: usize) -> Option<HeapCache> {
        let find = |all: &RefCell<[(usize, Vec<u32>); KEPT_CACHES]>| {
            let mut all = all.try_borrow_mut().ok()?;
            let place: usize = all.iter().position(|kept| kept.0 == owner)?;
            all[place..].rotate_left(1);
            Some(HeapCache { words: core::mem::take(&mut all[KEPT_CACHES - 1]).1, owner })
        };
        (owner != NO_OWNER && ANY_KEPT.get()).then(|| KEPT.try_with(find).ok()?)?
    }

    impl Drop for HeapCache {
        fn drop(&mut self) {
            if !self.words.is_empty() && self.owner != NO_OWNER {
                ANY_KEPT.set(true);
                // A thread that is ending has no later use for it.
                _ = KEPT.try_with(|all| {
                    if let Ok(mut all) = all.try_borrow_mut() {
                        all.rotate_right(1);
                        all[0] = (self.owner, core::mem::take(&mut self.words));
                    }
                });
            }
        }
    }
}
#[cfg(feature = "std")]
pub use in_the_thread::*;

#[cfg(not(feature = "std"))]
mod on_the_stack {
    use super::*;

    /// Runs `work` with words that are all zero.
    #[inline(never)]
    pub fn with_first_cache(_: usize, work: Work<'_>) -> Result<(), Full> {
        work(&mut [0; FIRST_CACHE_WORDS])
    }

    pub fn holds(_: usize) -> bool {
        false
    }
}
#[cfg(not(feature = "std"))]
pub use on_the_stack::*;
