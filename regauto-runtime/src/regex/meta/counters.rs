//! Counts the switches of searches, so that tests can see each happen. It does nothing outside this project's tests.

use super::strategy::Engine;

/// A change in how a search works.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Switch {
    /// From one engine to another.
    Engine(Engine, Engine),
    /// To another prefilter, after too many false candidates.
    Prefilter,
    /// The same after a candidate that left too many starts.
    Rejection,
    /// From the backtracker to the PikeVM, for the groups of one match.
    Groups,
}

#[cfg(not(feature = "__testing"))]
#[inline(always)]
pub fn count(_: Switch) {}

#[cfg(feature = "__testing")]
pub use recording::{count, switches_of};

#[cfg(feature = "__testing")]
mod recording {
    use core::cell::Cell;
    use core::mem::ManuallyDrop;
    use std::vec::Vec;

    use super::Switch;

    std::thread_local! {
        // With a destructor, the first look at it would allocate, and other tests show that searches do not.
        static LOG: Cell<Option<ManuallyDrop<Vec<Switch>>>> = const { Cell::new(None) };
    }

    pub fn count(switch: Switch) {
        if let Some(mut log) = LOG.take() {
            log.push(switch);
            LOG.set(Some(log));
        }
    }

    /// The switches that `work` makes on this thread, in order.
    pub fn switches_of(work: impl FnOnce()) -> Vec<Switch> {
        LOG.set(Some(ManuallyDrop::default()));
        work();
        LOG.take().map(ManuallyDrop::into_inner).unwrap_or_default()
    }
}
