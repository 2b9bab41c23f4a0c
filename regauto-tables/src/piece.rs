//! The table that tests a piece of fixed length, a block of lanes at a time.
//!
//! Each block has the same number of *layers*. A layer is the first byte of a range for each lane, and then how far the last
//! is above it. A lane fits if its byte is in the range of some layer.

/// The bytes that are tested at once.
pub const LANES: usize = 16;

/// One range for each lane.
pub type Layer = [[u8; LANES]; 2];

/// Where the byte in a `lane` of a `block` lies in a piece of this `length`. The last block overlaps the one before. A
/// shorter piece is its first and its last few bytes, which may overlap too, over and over.
#[inline(always)]
pub const fn offset_of(length: usize, block: usize, lane: usize) -> usize {
    if length >= LANES {
        return if (block + 1) * LANES <= length { block * LANES + lane } else { length - LANES + lane };
    }
    let few: usize = 1 << length.ilog2();
    lane % few + lane / few % 2 * (length - few)
}
