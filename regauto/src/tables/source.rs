//! How a kernel gets its tables.
//!
//! A kernel is generic over a [`Source`]. In a release build each item has a zero-sized source of
//! its own, so the kernel is specialised to its tables. In a debug build every item uses a plain
//! reference, so the kernel is compiled once and not once for each item.

/// A handle on tables of type `T`. Call [`Source::get`] inside `with_vector!`, not before it.
pub trait Source<T>: Copy {
    /// The tables.
    fn get(self) -> &'static T;
}

impl<T> Source<T> for &'static T {
    #[inline(always)]
    fn get(self) -> &'static T {
        self
    }
}

/// A source whose tables are part of its type.
#[cfg(not(debug_assertions))]
#[derive(Clone, Copy)]
pub struct Fixed<F>(pub F);

#[cfg(not(debug_assertions))]
impl<T: 'static, F: Copy + Fn() -> &'static T> Source<T> for Fixed<F> {
    #[inline(always)]
    fn get(self) -> &'static T {
        (self.0)()
    }
}

/// The [`Source`] for a constant of type `&'static T`.
#[cfg(not(debug_assertions))]
macro_rules! source {
    ($tables:expr) => {
        $crate::tables::Fixed(
            #[inline(always)]
            || $tables,
        )
    };
}

/// The [`Source`] for a constant of type `&'static T`.
#[cfg(debug_assertions)]
macro_rules! source {
    ($tables:expr) => {
        $tables
    };
}

pub(crate) use source;
