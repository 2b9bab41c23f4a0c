//! The engines, which run tables. They are compiled here, once, and an item points at those it needs.
//!
//! Where a loop has a few shapes, each is a function of its own, and a `const fn` picks among them
//! while the user's crate compiles. So a call tests the configuration once, and the linker drops the
//! shapes that no item picked.

#![allow(missing_docs, reason = "only this project's tests see these from outside")]

/// Declares functions that are instances of generic ones. Named by an item, a generic function would
/// be compiled again in each user's crate.
macro_rules! shapes {
    ($parameters:tt -> $result:ty { $($name:ident = $generic:expr;)* }) => {
        $(shapes!(@ $name, $generic, $parameters, $result);)*
    };
    (@ $name:ident, $generic:expr, ($($parameter:ident: $type:ty),*), $result:ty) => {
        #[inline(never)]
        fn $name($($parameter: $type),*) -> $result {
            $generic($($parameter),*)
        }
    };
}

mod around;
mod backtracker;
pub mod groups;
mod lazy;
pub mod lexer;
mod look;
pub mod memo;
mod pikevm;
pub mod recognizer;
pub mod registers;
pub mod scratch;
pub mod search;
pub mod set;
pub mod steps;
#[cfg(feature = "std")]
pub mod stream;
pub mod tdfa;
pub mod transducer;

/// Where a match starts and ends.
pub type Span = (usize, usize);

/// In place of a position: none. A plain number keeps loops free of a branch on it.
pub const NONE: usize = usize::MAX;

/// `tables`, which unless they are an item's `own` constants are read anew each time.
///
/// Most walks are a few steps long. Left alone, the optimiser would begin each by copying every field
/// that some rare branch reads to the stack.
#[inline(always)]
fn afresh<T>(tables: &T, own: bool) -> &T {
    if own { tables } else { core::hint::black_box(tables) }
}

/// Keeps states as code, unless this build leaves them out.
#[cfg(not(no_states_as_code))]
#[doc(hidden)]
#[macro_export]
macro_rules! __regauto_states_as_code {
    ($($code:tt)*) => { $($code)* };
}

/// Keeps states as code, unless this build leaves them out.
#[cfg(no_states_as_code)]
#[doc(hidden)]
#[macro_export]
macro_rules! __regauto_states_as_code {
    ($($code:tt)*) => {};
}
