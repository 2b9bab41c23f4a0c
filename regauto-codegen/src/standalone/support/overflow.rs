//! Where a buffer goes once it is full: to the heap.

use super::alloc::vec::Vec;

#[derive(Clone)]
pub struct Overflow(Vec<u8>);

impl Overflow {
    pub const EMPTY: Overflow = Overflow(Vec::new());

    pub fn as_slice(&self) -> &[u8] {
        &self.0
    }

    /// Replaces all from `at` on by `bytes`, and says whether there was room for them.
    #[cold]
    pub fn write(&mut self, at: usize, bytes: &[u8]) -> bool {
        self.0.truncate(at);
        self.0.extend_from_slice(bytes);
        true
    }
}
