//! Tests of 16 bytes in two plain words. Moving a mask out of a vector takes longer than all of such a test.

use regauto_tables::WordTest;

const ONES: u64 = u64::from_le_bytes([1; 8]);
const TOPS: u64 = ONES << 7;

/// How many bytes of `block` the `test` with these `bytes` passes, unless that is all.
#[inline(always)]
pub(super) fn passed(block: &[u8; 16], test: u8, bytes: [u8; 3], before: u8) -> Option<usize> {
    let [a, b, c]: [u64; 3] = [ONES * u64::from(bytes[0]), ONES * u64::from(bytes[1]), ONES * u64::from(bytes[2])];
    // A carry or a borrow only leaves a byte that is an exit, so the lowest mark is true.
    let marks = |word: u64| match test {
        _ if test == WordTest::Range as u8 => (word.wrapping_sub(a) | word.wrapping_add(!TOPS - b)) & TOPS,
        _ if test == WordTest::Exits as u8 => {
            ((word ^ a).wrapping_sub(ONES) | (word ^ b).wrapping_sub(ONES) | (word ^ c).wrapping_sub(ONES))
                & (!word & TOPS)
        }
        _ => word ^ (ONES * u64::from(before)),
    };
    let words: &[[u8; 8]] = block.as_chunks().0;
    let first: u64 = marks(u64::from_le_bytes(words[0]));
    if first != 0 {
        return Some(first.trailing_zeros() as usize / 8);
    }
    let second: u64 = marks(u64::from_le_bytes(words[1]));
    (second != 0).then(|| 8 + second.trailing_zeros() as usize / 8)
}
