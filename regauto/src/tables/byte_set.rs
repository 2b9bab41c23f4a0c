//! Sets of bytes, laid out for vector shuffles.

/// A bit for each byte: row `byte & 15` of the half `byte >> 7`, bit `byte >> 4 & 7`.
#[derive(Clone, Copy, Debug)]
pub struct ByteSet(pub &'static [u8; 32]);

impl ByteSet {
    #[inline(always)]
    pub const fn contains(self, byte: u8) -> bool {
        self.0[(byte & 0x0F | byte >> 7 << 4) as usize] >> (byte >> 4 & 7) & 1 != 0
    }

    /// The rows for ASCII, and for the other bytes.
    #[inline(always)]
    pub fn halves(self) -> (&'static [u8; 16], &'static [u8; 16]) {
        let halves: &[[u8; 16]] = self.0.as_chunks().0;
        (&halves[0], &halves[1])
    }
}
