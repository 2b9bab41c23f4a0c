//! The kernel for long input: two or four bytes a step.
//!
//! Vector code turns a chunk into classes and joins neighbours into the number of a gram. None of
//! that waits for a state, so the serial part is one look-up for each gram.

use super::narrow::{STATE_BITS, shift, unpack};
use super::pairs::read_escape;
use crate::simd::{LANES, Vector};
use crate::tables::Reader;

/// The bytes that are classified before they are walked.
pub(super) const CHUNK: usize = 4 * LANES;

#[derive(Debug)]
pub(super) struct Wide {
    classes: &'static [u8; 256],
    class_count: usize,
    /// Whether a gram is four bytes and not two.
    quads: bool,
    /// The bytes of `next` for each gram, or zero if they are a word of packed states.
    stride: usize,
    next: &'static [u8],
    /// The state that stands for a character that has to be decoded, if there is one.
    escape: Option<usize>,
}

impl Wide {
    pub(super) const fn read(reader: &mut Reader) -> Wide {
        Wide {
            classes: reader.byte_map(),
            class_count: reader.number(),
            quads: reader.flag(),
            stride: reader.number(),
            next: reader.blob(),
            escape: read_escape(reader),
        }
    }

    /// The state after `chunk`, and after the rest of a character that it cuts; `None` if a
    /// character has to be decoded.
    #[inline(always)]
    pub(super) fn run<V: Vector>(&self, vector: V, state: usize, chunk: &[u8; CHUNK]) -> Option<usize> {
        let mut grams: [[u8; LANES]; CHUNK / LANES] = [[0; LANES]; CHUNK / LANES];
        for (block, grams) in chunk.as_chunks().0.iter().zip(&mut grams) {
            let pairs: V::Block =
                vector.join_bytes(vector.lookup(self.classes, vector.load(block)), self.class_count as u8);
            let weights: (u16, u16) = ((self.class_count * self.class_count) as u16, 1);
            *grams = vector.store(if self.quads { vector.join_words(pairs, weights) } else { pairs });
        }
        // Left to itself the optimiser extracts each gram from its register, which is far slower
        // than loading it.
        let grams: &[u8] = core::hint::black_box(grams.as_flattened());
        let end: usize =
            if self.quads { self.walk::<4>(state, &grams[..CHUNK]) } else { self.walk::<2>(state, &grams[..CHUNK]) };
        (Some(end) != self.escape).then_some(end)
    }

    #[inline(always)]
    fn walk<const WIDTH: usize>(&self, mut state: usize, grams: &[u8]) -> usize {
        let numbers =
            grams.as_chunks::<WIDTH>().0.iter().map(|gram| usize::from(u16::from_le_bytes([gram[0], gram[1]])));
        if self.stride == 0 {
            let words: &[[u8; 8]] = self.next.as_chunks().0;
            return unpack(numbers.fold((state * STATE_BITS) as u64, |packed, gram| shift(words[gram], packed)));
        }
        for gram in numbers {
            state = self.next[gram * self.stride..][..self.stride][state].into();
        }
        state
    }
}
