//! Room for the sets of states that keep an iteration linear, without a heap.

/// Words that are zero at first and keep their values between calls.
pub trait Memory {
    /// The words.
    fn words(&mut self) -> &mut [u32];
}

/// `N` words in place. Most searches never need them, so they are cleared on first use.
#[derive(Clone, Debug, Default)]
pub struct Words<const N: usize>(Option<[u32; N]>);

impl<const N: usize> Memory for Words<N> {
    fn words(&mut self) -> &mut [u32] {
        self.0.get_or_insert([0; N])
    }
}

#[cfg(feature = "__testing")]
impl Memory for alloc::vec::Vec<u32> {
    fn words(&mut self) -> &mut [u32] {
        self
    }
}
