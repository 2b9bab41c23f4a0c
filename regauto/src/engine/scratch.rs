//! Working memory whose size only the tables know, taken from the stack in a few fixed sizes.

/// The sizes in words. The last but one has room for a thread at each state of the largest automaton
/// that the `regex` crate builds.
pub const SIZES: [usize; 6] = [128, 512, 8 << 10, 64 << 10, 384 << 10, 1792 << 10];

/// Runs `work` with at least so many `words`, all zero.
pub fn lend<T: Copy + Default>(words: usize, work: &mut dyn FnMut(&mut [T])) {
    #[inline(never)]
    fn frame<T: Copy + Default, const WORDS: usize>(work: &mut dyn FnMut(&mut [T])) {
        work(&mut [T::default(); WORDS]);
    }
    match SIZES.iter().position(|&size| words <= size) {
        Some(0) => frame::<T, { SIZES[0] }>(work),
        Some(1) => frame::<T, { SIZES[1] }>(work),
        Some(2) => frame::<T, { SIZES[2] }>(work),
        Some(3) => frame::<T, { SIZES[3] }>(work),
        Some(4) => frame::<T, { SIZES[4] }>(work),
        Some(5) => frame::<T, { SIZES[5] }>(work),
        _ => panic!("this regex has more partial matches at once than fit in 7 MB of stack"),
    }
}
