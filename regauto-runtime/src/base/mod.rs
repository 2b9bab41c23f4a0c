//! What the kinds of item share. Nothing here knows of any of them.

pub mod arch;
pub mod atomic;
pub mod haystack;
pub mod input;
pub mod item;
pub mod longest_match;
pub mod look;
pub mod memo;
#[cfg(any(feature = "language", feature = "translator"))]
pub mod rejected;
#[cfg(feature = "regex")]
pub mod scratch;
pub mod steps;
#[cfg(feature = "std")]
pub mod window;

/// Declares functions that are instances of generic ones. Named by an item, a generic function would
/// be compiled again in each user's crate.
///
/// A `const fn` picks among them while that crate compiles. So a call tests the configuration once, and the linker
/// drops the shapes that no item picked.
#[cfg(any(feature = "regex", feature = "translator"))]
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

/// Where a match starts and ends.
pub type Span = (usize, usize);

/// In place of a position: none. A plain number keeps loops free of a branch on it.
pub const NONE: usize = usize::MAX;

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

/// Keeps generated code that needs the standard library, if this build has that.
#[cfg(feature = "std")]
#[doc(hidden)]
#[macro_export]
macro_rules! __regauto_with_std {
    ($($code:tt)*) => { $($code)* };
}

/// Keeps generated code that needs the standard library, if this build has that.
#[cfg(not(feature = "std"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __regauto_with_std {
    ($($code:tt)*) => {};
}

/// Keeps generated code that needs a heap, if this build has one.
#[cfg(feature = "alloc")]
#[doc(hidden)]
#[macro_export]
macro_rules! __regauto_with_alloc {
    ($($code:tt)*) => { $($code)* };
}

/// Keeps generated code that needs a heap, if this build has one.
#[cfg(not(feature = "alloc"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __regauto_with_alloc {
    ($($code:tt)*) => {};
}

/// The eight bytes at `at`. Past the input, bytes are zero.
#[cfg(feature = "regex")]
#[inline(always)]
pub fn word_at(input: &[u8], at: usize) -> u64 {
    let rest: &[u8] = input.get(at..).unwrap_or_default();
    match (rest.first_chunk(), input.last_chunk()) {
        (Some(&word), _) => u64::from_le_bytes(word),
        (_, Some(&last)) => u64::from_le_bytes(last).unbounded_shr(8 * (8 - rest.len()) as u32),
        _ => rest.iter().rfold(0, |word, &byte| word << 8 | u64::from(byte)),
    }
}
