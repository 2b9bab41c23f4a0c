//! The states of a lazy DFA on the heap. With `std` they outlast their iteration: each thread keeps those of
//! the last few automata, so that a search of the next file does not build them again.

use alloc::vec::Vec;

/// The words of a cache, and the address of the program that they are for.
#[derive(Clone, Debug, Default)]
pub struct Kept {
    pub words: Vec<u32>,
    #[cfg_attr(not(feature = "std"), allow(dead_code, reason = "nothing outlasts an iteration"))]
    pub program: usize,
}

core::cfg_select! {
    feature = "std" => {
        use core::cell::RefCell;

        const MOST_KEPT: usize = 8;

        std::thread_local! {
            /// The latest first.
            static KEPT: RefCell<[(usize, Vec<u32>); MOST_KEPT]> = const { RefCell::new([const { (0, Vec::new()) }; MOST_KEPT]) };
            /// Whether any has been kept. The first look at those registers a destructor, which may allocate.
            static ANY_KEPT: core::cell::Cell<bool> = const { core::cell::Cell::new(false) };
        }

        /// Takes the cache that an earlier iteration of `program` has left.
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
    _ => {
        pub fn take(_: usize) -> Option<Kept> {
            None
        }
    }
}
