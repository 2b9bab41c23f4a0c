//! What the kernel of a prefilter returns.

use regauto_tables::prefilter::Needle;

use crate::base::arch::LANES;

/// The first candidates from a position on; none if there are no more.
pub type Kernel = fn(&Needle, &[u8], usize) -> Candidates;

/// Positions at which a needle may stand, with none left out between them. Bit `n` of `mask` stands for `base + n`.
#[derive(Clone, Copy, Debug, Default)]
pub struct Candidates {
    pub base: usize,
    pub mask: u64,
}

impl Candidates {
    #[inline(always)]
    pub fn one(at: Option<usize>) -> Candidates {
        Candidates { base: at.unwrap_or(0), mask: at.is_some().into() }
    }

    /// The first from `from` on.
    #[inline(always)]
    pub fn first_from(&self, from: usize) -> Option<usize> {
        let passed: usize = from.saturating_sub(self.base);
        let left: u64 = if passed < LANES { self.mask >> passed } else { 0 };
        (left != 0).then(|| self.base + passed + left.trailing_zeros() as usize)
    }
}
