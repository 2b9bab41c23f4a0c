//! The safe twin of the vector types, and the level of processors that have none.

use core::array::from_fn;

use super::vector::{LANES, Vector};
use regauto_tables::ByteSet;

type Block = [u8; LANES];

/// Plain loops.
#[derive(Clone, Copy, Debug)]
pub struct Scalar;

#[inline]
fn mask(holds: impl Fn(usize) -> bool) -> u64 {
    (0..LANES).fold(0, |mask, lane| mask | u64::from(holds(lane)) << lane)
}

#[inline]
fn lanes_of(mask: u64) -> impl Iterator<Item = usize> {
    (0..LANES).filter(move |lane| mask >> lane & 1 != 0)
}

impl Vector for Scalar {
    const ACCELERATED: bool = false;
    type Block = Block;

    #[inline(never)]
    fn enter<R>(self, work: impl FnOnce() -> R) -> R {
        work()
    }

    #[inline]
    fn load(self, bytes: &Block) -> Block {
        *bytes
    }

    #[inline]
    fn store(self, block: Block) -> Block {
        block
    }

    #[inline]
    fn splat(self, byte: u8) -> Block {
        [byte; LANES]
    }

    #[inline]
    fn and(self, a: Block, b: Block) -> Block {
        from_fn(|lane| a[lane] & b[lane])
    }

    #[inline]
    fn or(self, a: Block, b: Block) -> Block {
        from_fn(|lane| a[lane] | b[lane])
    }

    #[inline]
    fn shift_up(self, block: Block, by: usize) -> Block {
        from_fn(|lane| lane.checked_sub(by).map_or(0, |lower| block[lower]))
    }

    #[inline]
    fn xor(self, a: Block, b: Block) -> Block {
        from_fn(|lane| a[lane] ^ b[lane])
    }

    #[inline]
    fn add(self, a: Block, b: Block) -> Block {
        from_fn(|lane| a[lane].wrapping_add(b[lane]))
    }

    #[inline]
    fn high_nibbles(self, block: Block) -> Block {
        block.map(|byte| byte >> 4)
    }

    #[inline]
    fn shuffle(self, table: &[u8; 16], indices: Block) -> Block {
        indices.map(|index| if index < 0x80 { table[usize::from(index & 15)] } else { 0 })
    }

    #[inline]
    fn lookup(self, table: &[u8; 256], indices: Block) -> Block {
        indices.map(|index| table[usize::from(index)])
    }

    #[inline]
    fn equal(self, a: Block, b: Block) -> u64 {
        mask(|lane| a[lane] == b[lane])
    }

    #[inline]
    fn overlap(self, a: Block, b: Block) -> u64 {
        mask(|lane| a[lane] & b[lane] != 0)
    }

    #[inline]
    fn top_bits(self, block: Block) -> u64 {
        mask(|lane| block[lane] >= 0x80)
    }

    #[inline]
    fn in_a_row(self, members: u64, leads: u64, length: usize) -> u64 {
        let holds = |first: usize| lanes_of(leads >> first << first).take(length).all(|lane| members >> lane & 1 != 0);
        mask(holds) & leads
    }

    #[inline]
    fn join_bytes(self, block: Block, weight: u8) -> Block {
        from_fn(|lane| {
            (u16::from(block[lane & !1]) * u16::from(weight) + u16::from(block[lane | 1])).to_le_bytes()[lane & 1]
        })
    }

    #[inline]
    fn join_words(self, block: Block, weights: (u16, u16)) -> Block {
        let word = |at: usize| u32::from(u16::from_le_bytes([block[at], block[at + 1]]));
        from_fn(|lane| {
            (word(lane & !3) * u32::from(weights.0) + word(lane & !3 | 2) * u32::from(weights.1)).to_le_bytes()
                [lane & 3]
        })
    }

    #[inline]
    fn members(self, set: ByteSet, block: Block) -> u64 {
        mask(|lane| set.contains(block[lane]))
    }
}
