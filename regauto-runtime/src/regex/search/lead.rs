//! The quickest scan there is, for long input in which a search finds nothing: one look-up a block.

use regauto_tables::prefilter::Lead;

use crate::base::arch::{LANES, Vector, with_vector};
use crate::base::steps;

/// The bytes without a find after which a lead is tried.
pub(super) const PATIENCE: usize = 4 << 10;
/// How far it must get to be tried as soon again.
const GOOD_WAY: usize = 1 << 10;

/// The bytes to scan before the lead is tried again, if it has `passed` so many after a `stretch`.
#[inline(always)]
pub(super) fn next_stretch(stretch: usize, passed: usize) -> usize {
    if passed < GOOD_WAY { stretch.saturating_mul(2) } else { (stretch / 4).max(GOOD_WAY / 4) }
}

/// A position from `at` on, before which `lead` holds nowhere.
#[inline(never)]
pub(super) fn follow(lead: &Lead, input: &[u8], at: usize) -> usize {
    let rest: &[u8] = input.get(at + usize::from(lead.nearest)..).unwrap_or_default();
    let passed: usize = with_vector!(|vector| match lead.is_single {
        true => pass::<_, true>(vector, lead, rest),
        false => pass::<_, false>(vector, lead, rest),
    });
    steps::count(passed);
    at + passed.saturating_sub((lead.farthest - lead.nearest).into())
}

#[inline(always)]
fn pass<V: Vector, const SINGLE: bool>(vector: V, lead: &Lead, rest: &[u8]) -> usize {
    #[inline(always)]
    fn differences<V: Vector, const SINGLE: bool>(vector: V, lead: &Lead, bytes: &[u8; LANES]) -> V::Block {
        let block: V::Block = vector.load(bytes);
        vector.xor(if SINGLE { vector.splat(lead.bytes[0]) } else { vector.shuffle(&lead.bytes, block) }, block)
    }
    let Some(head) = rest.first_chunk() else { return 0 };
    if vector.has_zero(differences::<V, SINGLE>(vector, lead, head), differences::<V, SINGLE>(vector, lead, head)) {
        return 0;
    }
    let aligned: usize = LANES - rest.as_ptr().addr() % LANES;
    let mut pairs: &[[[u8; LANES]; 2]] = rest[aligned..].as_chunks().0.as_chunks().0;
    let count: usize = pairs.len();
    while let [[first, second], later @ ..] = pairs
        && !vector
            .has_zero(differences::<V, SINGLE>(vector, lead, first), differences::<V, SINGLE>(vector, lead, second))
    {
        pairs = later;
    }
    aligned + 2 * LANES * (count - pairs.len())
}
