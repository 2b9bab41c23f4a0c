//! Required bytes: a few bytes of which every match holds one. The scan for them takes one look-up a block, which is
//! quicker than any needle, so it passes long input in which a search finds nothing.
//!
//! Every match of `(?i)zq[a-z]+` begins with `z` or `Z`. In text that has neither, the needle is never looked for.

use regauto_tables::prefilter::Required;

use crate::base::arch::{LANES, Vector, with_vector};
use crate::base::steps;
use crate::regex::tuning::{LEAST_PAUSE, REQUIRED_GOOD_GAP};

/// The bytes to scan in the usual way before the next [`skip`], if the last `passed` so many after such a `pause`.
#[inline(always)]
pub fn next_pause(pause: usize, passed: usize) -> usize {
    if passed < REQUIRED_GOOD_GAP { pause.saturating_mul(3) } else { (pause / 4).max(LEAST_PAUSE) }
}

/// A position from `at` on, such that no earlier one has the `required` bytes at their offsets.
#[inline(never)]
pub fn skip(required: &Required, input: &[u8], at: usize) -> usize {
    let rest: &[u8] = input.get(at + usize::from(required.nearest)..).unwrap_or_default();
    let passed: usize = with_vector!(|vector| match required.is_single {
        true => pass::<_, true>(vector, required, rest),
        false => pass::<_, false>(vector, required, rest),
    });
    steps::count(passed);
    at + passed.saturating_sub((required.farthest - required.nearest).into())
}

#[inline(always)]
fn pass<V: Vector, const SINGLE: bool>(vector: V, required: &Required, rest: &[u8]) -> usize {
    #[inline(always)]
    fn differences<V: Vector, const SINGLE: bool>(vector: V, required: &Required, bytes: &[u8; LANES]) -> V::Block {
        let block: V::Block = vector.load(bytes);
        vector.xor(if SINGLE { vector.splat(required.bytes[0]) } else { vector.shuffle(&required.bytes, block) }, block)
    }
    let Some(head) = rest.first_chunk().filter(|_| V::ACCELERATED) else { return 0 };
    let zero: V::Block = vector.splat(0);
    if let found @ 1.. = vector.equal(differences::<V, SINGLE>(vector, required, head), zero) {
        return found.trailing_zeros() as usize;
    }
    let aligned: usize = LANES - rest.as_ptr().addr() % LANES;
    let mut pairs: &[[[u8; LANES]; 2]] = rest[aligned..].as_chunks().0.as_chunks().0;
    let count: usize = pairs.len();
    while let [[first, second], later @ ..] = pairs {
        let (first, second): (V::Block, V::Block) =
            (differences::<V, SINGLE>(vector, required, first), differences::<V, SINGLE>(vector, required, second));
        if vector.has_zero(first, second) {
            let found: u128 = u128::from(vector.equal(first, zero)) | u128::from(vector.equal(second, zero)) << LANES;
            return aligned + 2 * LANES * (count - pairs.len()) + found.trailing_zeros() as usize;
        }
        pairs = later;
    }
    aligned + 2 * LANES * count
}
