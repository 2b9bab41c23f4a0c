//! What a filter found in one block, kept so that the block is not looked at again.

use crate::simd::LANES;

/// Every find from `base` up to `end`: bit `n` of `mask` stands for `base + n`.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Finds {
    pub base: usize,
    pub mask: u64,
    pub end: usize,
}

impl Finds {
    #[inline(always)]
    pub fn one(at: usize) -> Finds {
        Finds { base: at, mask: 1, end: at + 1 }
    }

    #[inline(always)]
    pub fn block(base: usize, mask: u64) -> Finds {
        Finds { base, mask, end: base + LANES }
    }

    /// The first find from `from` on.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn first_from(&self, from: usize) -> Option<usize> {
        let passed: usize = from.saturating_sub(self.base);
        let left: u64 = if passed < LANES { self.mask >> passed } else { 0 };
        (left != 0).then(|| self.base + passed + left.trailing_zeros() as usize)
    }
}
