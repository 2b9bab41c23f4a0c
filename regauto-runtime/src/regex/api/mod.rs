//! What users name. Everything here is a thin layer over the engines.

mod habits;
pub mod matched;
pub mod matcher;
pub mod regex;
pub mod set;
#[cfg(feature = "std")]
pub mod stream;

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
