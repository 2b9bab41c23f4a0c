//! Expands 64 bytes to up to four bytes each, with no store for each of them.

use crate::base::arch::{LANES, Scalar, Vector};

/// Vector types that can interleave blocks and close the gaps.
pub trait Weave: Vector {
    /// Whether [`Weave::weave`] is a few instructions. If not, a kernel should do without.
    const WEAVES: bool = false;

    /// [`Vector::lookup`] for indices below 128, which needs only half of the table.
    #[inline(always)]
    fn lookup_ascii(self, table: &[u8; 256], indices: Self::Block) -> Self::Block {
        self.lookup(table, self.and(indices, self.splat(0x7F)))
    }

    /// For each of the first `count` lanes in turn, its byte of each plane whose bit is set in its
    /// byte of `kept`. Each part of the result is for 16 lanes, and comes with its length.
    #[inline(always)]
    fn weave(self, planes: [Self::Block; 4], kept: Self::Block, count: usize) -> [(Self::Block, usize); 4] {
        let (planes, kept): ([[u8; LANES]; 4], [u8; LANES]) = (planes.map(|plane| self.store(plane)), self.store(kept));
        core::array::from_fn(|part| {
            let (mut bytes, mut length): ([u8; LANES], usize) = ([0; LANES], 0);
            for lane in 16 * part..count.min(16 * part + 16) {
                for plane in (0..4).filter(|plane| kept[lane] >> plane & 1 != 0) {
                    (bytes[length], length) = (planes[plane][lane], length + 1);
                }
            }
            (self.load(&bytes), length)
        })
    }
}

impl Weave for Scalar {}
