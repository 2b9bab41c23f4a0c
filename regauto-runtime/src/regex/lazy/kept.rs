//! Where the states of a lazy DFA live. With `std` they outlast their iteration, so that a search of the next
//! file does not build them again: each thread keeps its first room, and the last few that grew onto the heap.
//!
//! A program is known by its address, which is that of a constant.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

use super::cache::FIRST_WORDS;
use crate::regex::pikevm::threads::Full;

/// The words of a cache on the heap, and the program that they are for.
#[cfg(feature = "alloc")]
#[derive(Clone, Debug, Default)]
pub struct Kept {
    pub words: Vec<u32>,
    #[cfg_attr(not(feature = "std"), allow(dead_code, reason = "nothing outlasts an iteration"))]
    pub program: usize,
}

type Work<'a> = &'a mut dyn FnMut(&mut [u32]) -> Result<(), Full>;

#[cfg(feature = "std")]
mod in_the_thread {
    use super::*;

    use core::cell::{Cell, RefCell};

    const MOST_KEPT: usize = 8;

    std::thread_local! {
        static FIRST_ROOM: RefCell<[u32; FIRST_WORDS]> = const { RefCell::new([0; FIRST_WORDS]) };
        /// The program whose states that holds.
        static TENANT: Cell<usize> = const { Cell::new(0) };
        /// The latest first.
        static KEPT: RefCell<[(usize, Vec<u32>); MOST_KEPT]> =
            const { RefCell::new([const { (0, Vec::new()) }; MOST_KEPT]) };
        /// Whether any has been kept. The first look at those registers a destructor, which may allocate.
        static ANY_KEPT: Cell<bool> = const { Cell::new(false) };
    }

    /// Runs `work` with words that hold states of `program`, or are all zero.
    pub fn first_room(program: usize, work: Work<'_>) -> Result<(), Full> {
        FIRST_ROOM.with(|room| {
            // Only a signal handler can find it in use.
            let mut room = room.try_borrow_mut().map_err(|_| Full)?;
            if TENANT.replace(program) != program {
                room.fill(0);
            }
            work(&mut *room)
        })
    }

    /// Whether this thread has states of `program`.
    #[inline]
    pub fn holds(program: usize) -> bool {
        let find = |all: &RefCell<[(usize, Vec<u32>); MOST_KEPT]>| {
            all.try_borrow().is_ok_and(|all| all.iter().any(|kept| kept.0 == program))
        };
        TENANT.get() == program || ANY_KEPT.get() && KEPT.try_with(find).unwrap_or(false)
    }

    /// Takes the cache that an earlier iteration of `program` has left on the heap.
    pub fn take(program: usize) -> Option<Kept> {
        let find = |all: &RefCell<[(usize, Vec<u32>); MOST_KEPT]>| {
            let mut all = all.try_borrow_mut().ok()?;
            let place: usize = all.iter().position(|kept| kept.0 == program)?;
            all[place..].rotate_left(1);
            Some(Kept { words: core::mem::take(&mut all[MOST_KEPT - 1]).1, program })
        };
        ANY_KEPT.get().then(|| KEPT.try_with(find).ok()?)?
    }

    impl Drop for Kept {
        fn drop(&mut self) {
            if !self.words.is_empty() {
                ANY_KEPT.set(true);
                // A thread that is ending has no later use for it.
                _ = KEPT.try_with(|all| {
                    if let Ok(mut all) = all.try_borrow_mut() {
                        all.rotate_right(1);
                        all[0] = (self.program, core::mem::take(&mut self.words));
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
    pub fn first_room(_: usize, work: Work<'_>) -> Result<(), Full> {
        work(&mut [0; FIRST_WORDS])
    }

    pub fn holds(_: usize) -> bool {
        false
    }
}
#[cfg(not(feature = "std"))]
pub use on_the_stack::*;
