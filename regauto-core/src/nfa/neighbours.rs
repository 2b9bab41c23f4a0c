//! What assertions see, in haystacks that may hold invalid UTF-8.
//!
//! A neighbour is a [`Side`], by its number, or [`INVALID`]. As in the `regex` crate, a Unicode word
//! assertion that can hold without a word character never holds on a side that is invalid.

use regauto_tables::classes::{owned, side};
use regex_syntax::hir::Look;

use super::{Assertion, PriorityNfa};
use crate::alphabet::{Alphabet, Partition, Side, SideGroups};
use crate::tables;
use crate::util::Gather;

/// The neighbour that is no whole character.
pub const INVALID: usize = side::INVALID;
/// How many neighbours there are.
pub const NEIGHBOURS: usize = side::COUNT;

/// The side that `neighbour` counts as wherever validity plays no part.
pub fn side_of(neighbour: usize) -> Side {
    if neighbour == INVALID { Side::Other } else { Side::ALL[neighbour] }
}

/// Whether an assertion holds between two neighbours.
pub fn holds(Assertion { guard, look }: Assertion, before: usize, after: usize) -> bool {
    let refused: bool = match look {
        Some(Look::WordUnicodeNegate) => before == INVALID || after == INVALID,
        Some(Look::WordStartHalfUnicode) => before == INVALID,
        Some(Look::WordEndHalfUnicode) => after == INVALID,
        _ => false,
    };
    !refused && guard.holds(side_of(before), side_of(after))
}

/// The table that finds the neighbours, if `nfa` has assertions.
pub fn neighbours(nfa: &PriorityNfa) -> Option<owned::Neighbours> {
    let alphabet: Alphabet = if nfa.sees_unicode_words() { Alphabet::Unicode } else { Alphabet::Bytes };
    let groups: SideGroups = (!nfa.looks.is_empty()).then(|| nfa.side_groups())?;
    let partition: Partition = Partition::new(alphabet, &groups.sets(alphabet));
    let sides: Vec<Side> = groups.sides_of(&partition.representatives(), alphabet);
    let side_of_class: Vec<u8> = sides.into_iter().map(|side| side as u8).chain([INVALID as u8]).gather();
    Some(owned::Neighbours {
        classes: tables::classes(&partition),
        look: owned::Look { side_of_class, past_strays: true },
    })
}
