//! Working memory whose size only the tables know: from the stack in a few fixed sizes, and past 64 KB
//! from the heap if there is one.

use regauto_tables::pikevm::SCRATCH_WORDS as SIZES;

/// The size to try after `words` were too few.
pub fn more_than(words: usize) -> usize {
    SIZES.into_iter().find(|&size| size > words).unwrap_or(words.saturating_mul(4))
}

/// Runs `work` with at least so many `words`, all zero.
pub fn lend<T: Copy + Default>(words: usize, work: &mut dyn FnMut(&mut [T])) {
    #[inline(never)]
    fn frame<T: Copy + Default, const WORDS: usize>(work: &mut dyn FnMut(&mut [T])) {
        work(&mut [T::default(); WORDS]);
    }
    match SIZES.iter().position(|&size| words <= size) {
        Some(0) => frame::<T, { SIZES[0] }>(work),
        Some(1) => frame::<T, { SIZES[1] }>(work),
        Some(2) if size_of::<T>() <= 4 || !cfg!(feature = "alloc") => frame::<T, { SIZES[2] }>(work),
        #[cfg(feature = "alloc")]
        _ => work(&mut alloc::vec![T::default(); words]),
        #[cfg(not(feature = "alloc"))]
        size => match size {
            Some(3) => frame::<T, { SIZES[3] }>(work),
            Some(4) => frame::<T, { SIZES[4] }>(work),
            Some(5) => frame::<T, { SIZES[5] }>(work),
            _ => panic!("this regex has more partial matches at once than fit in 7 MB of stack"),
        },
    }
}
