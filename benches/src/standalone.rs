//! Standalone code as one more contender. The build script generates it from the rows.

#[cfg(feature = "standalone")]
include!(concat!(env!("OUT_DIR"), "/standalone.rs"));

/// The contender that `make` gives, if the feature is on. It finds its item by `item!(family row)`.
#[allow(unused_macros, reason = "a build may have none of the rows")]
macro_rules! standalone {
    ($make:expr) => {{
        #[cfg(feature = "standalone")]
        let contender: Option<$crate::measure::Contender<'_>> = Some($make);
        #[cfg(not(feature = "standalone"))]
        let contender: Option<$crate::measure::Contender<'_>> = None;
        contender
    }};
}
