//! Finds tokens.
//!
//! A token takes up to two tries. The quick one, states as code or a plain table walk, keeps no
//! memory and handles nearly every token. Where it meets a context that it cannot decide, or has
//! read far past its last match, it defers to the slow path, which keeps the total time linear.

mod keywords;
mod position;
mod scan;
mod slow_path;
#[cfg(feature = "std")]
mod watch;

pub use position::{Keeps, Packed, Position, Rules};
#[cfg(feature = "__testing")]
pub use scan::DEFER;
pub use scan::{END, MOST_OVERSHOOT, NO_MATCH, Scan, UNDECIDED};
pub use slow_path::{Memory, Recall, state_behind};
#[cfg(feature = "std")]
pub use watch::Watch;
