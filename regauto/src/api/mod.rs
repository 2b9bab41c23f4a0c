//! What users name. Everything here is a thin layer over the engines.

mod habits;
pub mod haystack;
pub mod input;
pub mod item;
pub mod language;
pub mod lexer;
pub mod matched;
pub mod matcher;
pub mod regex;
pub mod rejected;
pub mod set;
#[cfg(feature = "std")]
pub mod stream;
pub mod translator;

/// What `show` writes, as a value.
fn shown(show: impl Fn(&mut core::fmt::Formatter<'_>) -> core::fmt::Result) -> impl core::fmt::Debug {
    struct Shown<F>(F);

    impl<F: Fn(&mut core::fmt::Formatter<'_>) -> core::fmt::Result> core::fmt::Debug for Shown<F> {
        fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
            self.0(f)
        }
    }
    Shown(show)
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
