//! The kernel for long input: two or four bytes a step.
//!
//! Vector code turns a chunk into classes and joins neighbours into the number of a column. None of
//! that waits for a state, so the serial part is one look-up for each step.

use regauto_tables::language::{CHUNK, MultiStride, STATE_BITS};

use super::short::{shift, unpack};
use crate::base::arch::{LANES, Vector};

/// The bytes that one turn of the serial part takes at most.
pub(super) const TURN: usize = 32;

/// The state after `bytes`, and after the rest of a character that they cut; `None` if a character has to be decoded.
/// They are whole turns, and at most a chunk.
#[inline(always)]
pub(super) fn run<V: Vector>(vector: V, tables: &MultiStride, state: usize, bytes: &[u8]) -> Option<usize> {
    let mut columns: [[u8; LANES]; CHUNK / LANES] = [[0; LANES]; CHUNK / LANES];
    let (blocks, rest): (&[[u8; LANES]], &[u8]) = bytes.as_chunks();
    for (block, columns) in blocks.iter().zip(&mut columns) {
        *columns = columns_of(vector, tables, vector.load(block));
    }
    if !rest.is_empty() {
        columns[blocks.len()] = columns_of(vector, tables, vector.load_partial(rest));
    }
    // Left to itself the optimiser extracts each number from its register, which is far slower than
    // loading it.
    let columns: &[u8] = &core::hint::black_box(columns.as_flattened())[..bytes.len()];
    let end: usize = if tables.quads { walk::<4>(tables, state, columns) } else { walk::<2>(tables, state, columns) };
    (Some(end) != tables.escape).then_some(end)
}

#[inline(always)]
fn columns_of<V: Vector>(vector: V, tables: &MultiStride, block: V::Block) -> [u8; LANES] {
    let pairs: V::Block = vector.join_bytes(vector.lookup(tables.classes, block), tables.class_count as u8);
    let weights: (u16, u16) = ((tables.class_count * tables.class_count) as u16, 1);
    vector.store(if tables.quads { vector.join_words(pairs, weights) } else { pairs })
}

#[inline(always)]
fn walk<const STRIDE: usize>(tables: &MultiStride, mut state: usize, columns: &[u8]) -> usize {
    let number = |bytes: &[u8; STRIDE]| usize::from(u16::from_le_bytes([bytes[0], bytes[1]]));
    // Bounds checks keep the optimiser from unrolling these loops by itself.
    let (groups, _): (&[[[u8; STRIDE]; 8]], _) = columns.as_chunks::<STRIDE>().0.as_chunks();
    if tables.column_bytes == 0 {
        let (words, mut packed): (&[[u8; 8]], u64) = (tables.next.as_chunks().0, (state * STATE_BITS) as u64);
        for group in groups {
            packed = group.iter().fold(packed, |packed, column| shift(words[number(column)], packed));
        }
        return unpack(packed);
    }
    for group in groups {
        for column in group {
            state = tables.next[number(column) * tables.column_bytes..][state].into();
        }
    }
    state
}
