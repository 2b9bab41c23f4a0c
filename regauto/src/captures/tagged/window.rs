//! 64 bytes of the input held in registers.
//!
//! The fields of a short record lie in one window. Which of its bytes are in a set does not depend on
//! where a field begins, so the processor works that out for all fields at once, and finding the
//! end of each takes only a shift and a count of zeros.

use crate::simd::{LANES, Vector};
use crate::steps;
use crate::tables::ByteSet;

pub(super) struct Window<V: Vector> {
    vector: V,
    /// The offset of the first lane.
    base: usize,
    block: V::Block,
}

impl<V: Vector> Window<V> {
    #[inline(always)]
    pub fn new(vector: V, input: &[u8], at: usize) -> Window<V> {
        let mut window: Window<V> = Window { vector, base: 0, block: vector.splat(0) };
        if V::ACCELERATED {
            window.move_to(input, at);
        }
        window
    }

    #[inline(always)]
    fn move_to(&mut self, input: &[u8], at: usize) {
        steps::count(1);
        (self.base, self.block) = match input.len().checked_sub(LANES) {
            Some(last) => (at.min(last), self.vector.load_partial(&input[at.min(last)..][..LANES])),
            None => (0, self.vector.load_partial(input)),
        };
    }

    /// The first position from `at` on whose byte is in `set`, and at most `limit`.
    #[inline(always)]
    pub fn find(&mut self, set: ByteSet, input: &[u8], mut at: usize, limit: usize) -> usize {
        if !V::ACCELERATED {
            return self.vector.find(set, &input[..limit], at);
        }
        loop {
            let lane: usize = at.wrapping_sub(self.base);
            if lane < LANES {
                let found: u64 = self.vector.members(set, self.block) >> lane;
                if found != 0 {
                    return limit.min(at + found.trailing_zeros() as usize);
                }
                steps::count(LANES - lane);
                at = self.base + LANES;
            }
            if at >= limit {
                return limit;
            }
            self.move_to(input, at);
        }
    }
}
