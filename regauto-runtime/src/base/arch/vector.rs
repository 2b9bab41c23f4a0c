//! The operations that kernels are written in.

use core::mem::transmute;
use core::ptr::read_volatile;

use regauto_tables::ByteSet;

/// The bytes in a block, and the bits in a mask.
pub const LANES: usize = 64;

/// For each high nibble, its bit in a row of a [`ByteSet`].
pub(super) const BIT_OF_ROW: [u8; 16] = [1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128];

/// Operations on blocks of 64 bytes. In a mask, bit `n` stands for lane `n`.
pub trait Vector: Copy {
    /// Whether the operations are single instructions. If not, a kernel should prefer a plain loop.
    const ACCELERATED: bool;
    /// 64 bytes in registers.
    type Block: Copy;

    /// Runs `work`, compiled for this instruction set.
    fn enter<R>(self, work: impl FnOnce() -> R) -> R;

    fn load(self, bytes: &[u8; LANES]) -> Self::Block;
    fn store(self, block: Self::Block) -> [u8; LANES];
    fn splat(self, byte: u8) -> Self::Block;
    fn and(self, a: Self::Block, b: Self::Block) -> Self::Block;
    fn or(self, a: Self::Block, b: Self::Block) -> Self::Block;
    fn xor(self, a: Self::Block, b: Self::Block) -> Self::Block;
    /// Wrapping addition in each lane.
    fn add(self, a: Self::Block, b: Self::Block) -> Self::Block;
    /// `byte >> 4` in each lane.
    fn high_nibbles(self, block: Self::Block) -> Self::Block;
    /// `table[index & 15]` in each lane, or zero where the index has its top bit set.
    fn shuffle(self, table: &[u8; 16], indices: Self::Block) -> Self::Block;
    /// `table[index]` in each lane.
    fn lookup(self, table: &[u8; 256], indices: Self::Block) -> Self::Block;
    /// The lanes that are equal.
    fn equal(self, a: Self::Block, b: Self::Block) -> u64;
    /// The lanes in which `a & b` is not zero.
    fn overlap(self, a: Self::Block, b: Self::Block) -> u64;
    /// The lanes with their top bit set.
    fn top_bits(self, block: Self::Block) -> u64;
    /// `first * weight + second` for each two lanes, as 16 bits. All three must be below 128.
    fn join_bytes(self, block: Self::Block, weight: u8) -> Self::Block;
    /// `first * weights.0 + second * weights.1` for each two 16-bit lanes, as 32 bits. All four
    /// must be below 2¹⁵.
    fn join_words(self, block: Self::Block, weights: (u16, u16)) -> Self::Block;

    /// Each lane moved up `by` so many, at most 16, with zeros below.
    fn shift_up(self, block: Self::Block, by: usize) -> Self::Block;

    /// Those of `leads` from which `length` of them in a row, at most 16, are `members`. Those past the last count
    /// as such.
    fn in_a_row(self, members: u64, leads: u64, length: usize) -> u64;

    /// The entry of `table` for each 16-bit lane of `numbers`, by its low 12 bits. The block for a place from 0 to 3 has, in
    /// each eight bytes, the entry for the lane at that place in them.
    #[inline(always)]
    fn gather(self, table: &[[u8; 8]; 1 << 12], numbers: Self::Block) -> [Self::Block; 4] {
        #[inline(always)]
        fn at_place<V: Vector>(vector: V, table: &[[u8; 8]; 1 << 12], words: &[u64; 8], place: usize) -> V::Block {
            let mut entries: [[u8; 8]; 8] = [[0; 8]; 8];
            for (entry, word) in entries.iter_mut().zip(words) {
                *entry = table[(word >> (16 * place)) as usize % table.len()];
            }
            vector.load(&entries.as_flattened().as_chunks().0[0])
        }
        // SAFETY: both types are 64 bytes with no invalid values.
        let stored: [u64; 8] = unsafe { transmute(self.store(numbers)) };
        let mut words: [u64; 8] = [0; 8];
        for (word, stored) in words.iter_mut().zip(&stored) {
            // A volatile load stays a load. Moving each number out of a register would take twice as long.
            // SAFETY: it reads through a reference.
            *word = u64::from_le(unsafe { read_volatile(stored) });
        }
        [
            at_place(self, table, &words, 0),
            at_place(self, table, &words, 1),
            at_place(self, table, &words, 2),
            at_place(self, table, &words, 3),
        ]
    }

    /// Whether some lane of either block is zero.
    #[inline(always)]
    fn has_zero(self, a: Self::Block, b: Self::Block) -> bool {
        self.equal(a, self.splat(0)) | self.equal(b, self.splat(0)) != 0
    }

    /// Whether some lane is not zero.
    #[inline(always)]
    fn has_bits(self, block: Self::Block) -> bool {
        self.overlap(block, block) != 0
    }

    /// The lanes that continue a character.
    #[inline(always)]
    fn continuations(self, block: Self::Block) -> u64 {
        self.equal(self.and(block, self.splat(0xC0)), self.splat(0x80))
    }

    /// Up to 64 bytes from the start of `bytes`, then zeros.
    #[inline(always)]
    fn load_partial(self, bytes: &[u8]) -> Self::Block {
        if let Some(whole) = bytes.first_chunk() {
            return self.load(whole);
        }
        let mut padded: [u8; LANES] = [0; LANES];
        padded[..bytes.len()].copy_from_slice(bytes);
        self.load(&padded)
    }

    /// The lanes whose byte is in `set`.
    #[inline(always)]
    fn members(self, set: ByteSet, block: Self::Block) -> u64 {
        let (ascii, others) = set.halves();
        let mut rows: Self::Block = self.shuffle(ascii, block);
        if *others != [0; 16] {
            rows = self.or(rows, self.shuffle(others, self.xor(block, self.splat(0x80))));
        }
        self.overlap(rows, self.shuffle(&BIT_OF_ROW, self.high_nibbles(block)))
    }
}

/// [`Vector::in_a_row`] where every lane is a lead.
#[inline(always)]
pub fn in_a_row_of_bytes(members: u64, length: usize) -> u64 {
    // Each shift doubles the lanes that a stranger rules out, until they are as many as the length.
    let mut strangers: u64 = !members;
    for covered in [1, 2, 4, 8] {
        strangers |= strangers >> length.saturating_sub(covered).min(covered);
    }
    !strangers
}

/// [`Vector::in_a_row`] with no instruction that packs bits. With the lanes turned round, a carry runs through
/// the rest of a character to the lead before.
#[inline(always)]
pub(super) fn in_a_row_by_carries(members: u64, leads: u64, length: usize) -> u64 {
    if leads == u64::MAX {
        return in_a_row_of_bytes(members, length);
    }
    let (good, tails): (u64, u64) = ((members & leads).reverse_bits(), !leads.reverse_bits());
    (1..length).fold(good, |later, _| (later << 1 | 1).wrapping_add(tails) & good).reverse_bits()
}
