//! Where a buffer goes once it is full: nowhere, as there is no heap.

#[derive(Clone)]
pub struct Overflow;

impl Overflow {
    pub const EMPTY: Overflow = Overflow;

    #[inline]
    pub fn as_slice(&self) -> &[u8] {
        &[]
    }

    /// Says that there is no room.
    #[inline]
    pub fn write(&mut self, _at: usize, _bytes: &[u8]) -> bool {
        false
    }
}
