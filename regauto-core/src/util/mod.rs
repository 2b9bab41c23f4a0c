//! Containers and graph helpers that stay quick in an unoptimised build, which is how Cargo
//! compiles a macro.
//!
//! There, iterator adaptors and `Vec` indexing are chains of real calls, while a `while` loop over
//! a slice, boxed or borrowed, is not. The innermost loops of this crate are written that way on
//! purpose.

mod components;
mod gather;
mod hash;
mod interner;
mod map;
mod numbers;
mod ordering;

pub use components::{path_text, reached, shortest_path, strong_components};
pub use gather::{Gather, PushAll};
pub use hash::{hash_of, mix};
pub use interner::{Interner, SliceInterner};
pub use map::{FastMap, FastSet};
#[cfg(feature = "translator")]
pub use ordering::insert_sorted;
pub use ordering::{Ordered, shared_prefix, sort_numbers};

/// Declares a 32-bit index into one kind of table.
macro_rules! typed_id {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub(crate) u32);

        impl $name {
            /// The id at `index`. The crate's limits keep every table far below 2³² entries.
            #[inline(always)]
            pub const fn new(index: usize) -> Self {
                assert!(index <= u32::MAX as usize, "a limit should have stopped this table");
                Self(index as u32)
            }

            /// The position in the table.
            #[inline(always)]
            pub const fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}
pub(crate) use typed_id;
