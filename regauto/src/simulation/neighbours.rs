//! What stands on each side of a position, as far as the assertions of one pattern can tell.

use crate::tables::{Classes, Reader};
use crate::utf8;

/// The neighbour at the start and the end of the input.
const EDGE: usize = 0;

/// Finds neighbours, as numbers below eight.
#[derive(Clone, Copy, Debug)]
pub struct Neighbours {
    classes: Classes,
    of_class: &'static [u8],
}

impl Neighbours {
    pub const fn read(reader: &mut Reader) -> Neighbours {
        Neighbours { classes: Classes::read(reader), of_class: reader.blob() }
    }

    #[inline(always)]
    pub fn after(&self, input: &[u8], at: usize) -> usize {
        if at < input.len() { self.of_class[self.classes.at(input, at).0].into() } else { EDGE }
    }

    /// Like the `regex` crate, this looks past up to three stray continuation bytes.
    #[inline(always)]
    pub fn before(&self, input: &[u8], at: usize) -> usize {
        let Some(mut lead) = at.checked_sub(1) else { return EDGE };
        while self.classes.text && lead > at.saturating_sub(4) && utf8::is_continuation(input[lead]) {
            lead -= 1;
        }
        let neighbour: usize = self.after(&input[..at], lead);
        if lead + 1 == at { neighbour } else { self.as_distant(neighbour) }
    }

    /// A symbol that does not end in ASCII is no line end and no ASCII letter, whatever it begins with.
    #[inline(always)]
    fn as_distant(&self, neighbour: usize) -> usize {
        const ASCII_WORD: usize = 3;
        const OTHER_WORD: usize = 4;
        const OTHER: usize = 5;
        match neighbour {
            ASCII_WORD => OTHER_WORD,
            ..ASCII_WORD => OTHER,
            _ => neighbour,
        }
    }
}
