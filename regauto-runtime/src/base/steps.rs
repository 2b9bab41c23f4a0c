//! Counts the work that kernels do, so that tests can show linear time without a clock.

#[cfg(feature = "__testing")]
std::thread_local! {
    static STEPS: core::cell::Cell<u64> = const { core::cell::Cell::new(0) };
}

/// Records that `bytes` of input were looked at. Does nothing outside this project's tests.
#[inline(always)]
pub fn count(bytes: usize) {
    #[cfg(feature = "__testing")]
    STEPS.set(STEPS.get() + bytes as u64);
    let _ = bytes;
}

/// The steps that `work` takes on this thread.
#[cfg(feature = "__testing")]
pub fn steps_of(work: impl FnOnce()) -> u64 {
    let before: u64 = STEPS.get();
    work();
    STEPS.get() - before
}
