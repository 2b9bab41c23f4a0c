//! The test of a [piece](regauto_tables::piece) of fixed length, which needs only the vectors that every build has.

use regauto_tables::piece::{LANES, Layer, offset_of};

use super::native;

/// Whether `bytes` fit the piece of their length that has this `table`. They are at most four blocks.
#[cfg_attr(not(unoptimised), inline(always))]
pub fn fits(bytes: &[u8], table: &[u8]) -> bool {
    let (layers, blocks): (&[Layer], usize) = (table.as_chunks().0.as_chunks().0, bytes.len().div_ceil(LANES));
    // The optimiser may not unroll a loop of this size, and only then are the layers constants.
    macro_rules! each {
        ($($block:literal)*) => {
            true $(& ($block >= blocks || block_fits(bytes, $block, &layers[$block * layers.len() / blocks..][..layers.len() / blocks])))*
        };
    }
    each!(0 1 2 3)
}

#[cfg_attr(not(unoptimised), inline(always))]
fn block_fits(bytes: &[u8], block: usize, layers: &[Layer]) -> bool {
    let from = |lane: usize| &bytes[offset_of(bytes.len(), block, lane)..];
    let half = |lane: usize| u64::from(u32::from_le_bytes(from(lane).as_chunks().0[0]));
    let word = |lane: usize| u64::from_le_bytes(from(lane).as_chunks().0[0]);
    let quarter = |lane: usize| u64::from(u16::from_le_bytes(from(lane).as_chunks().0[0]));
    match bytes.len() {
        2..4 if native::HAS_SHUFFLES && layers.len() > 1 => {
            native::in_ranges([(quarter(0) | quarter(2) << 16) * (1 << 32 | 1); 2], layers)
        }
        4..8 if native::HAS_SHUFFLES => native::in_ranges([half(0) | half(4) << 32; 2], layers),
        8.. if native::HAS_SHUFFLES => native::in_ranges([word(0), word(8)], layers),
        length => {
            let (mut fit, mut lane): (bool, usize) = (true, 0);
            // Later lanes repeat these.
            while lane < LANES.min(2 * length) {
                let byte: u8 = from(lane)[0];
                fit &= layers
                    .iter()
                    .fold(false, |fit, [lows, spans]| fit | (byte.wrapping_sub(lows[lane]) <= spans[lane]));
                lane += 1;
            }
            fit
        }
    }
}
