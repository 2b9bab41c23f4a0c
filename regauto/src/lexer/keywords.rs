//! Telling keywords from names by a perfect hash, with no branch that depends on the text.

use crate::tables::{Cells, Reader};

/// The most bytes in a keyword.
const LONGEST: usize = 16;

/// The bits of the first so many bytes.
const PREFIXES: [u128; LONGEST + 1] = {
    let (mut masks, mut length): ([u128; LONGEST + 1], usize) = ([0; LONGEST + 1], 1);
    while length <= LONGEST {
        masks[length] = masks[length - 1] << 8 | 0xFF;
        length += 1;
    }
    masks
};

/// The keywords of all modes.
#[derive(Clone, Copy, Debug)]
pub(super) struct Keywords {
    /// Whether any keyword is longer than eight bytes.
    long: bool,
    /// Whether any keyword ignores case.
    caseless: bool,
    multiplier: u64,
    shift: usize,
    /// The record for each hash.
    slots: Cells,
    /// A word in lower case; the bits of it that case may change; its length and mode; its rule.
    records: &'static [[u8; 40]],
}

impl Keywords {
    pub const fn read(reader: &mut Reader) -> Keywords {
        Keywords {
            long: reader.flag(),
            caseless: reader.flag(),
            multiplier: u64::from_le_bytes(*reader.array()),
            shift: reader.number(),
            slots: Cells::read(reader),
            records: reader.records(),
        }
    }

    /// The rule of the keyword that the first `length` bytes of `rest` are, if it is before `host`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn rule(&self, rest: &[u8], length: usize, mode: usize, host: usize) -> usize {
        let kept = |bytes: [u8; LONGEST]| u128::from_le_bytes(bytes) & if self.long { u128::MAX } else { PREFIXES[8] };
        let word: u128 =
            kept(rest.first_chunk().copied().unwrap_or_else(|| padded(rest))) & PREFIXES[length.min(LONGEST)];
        let tag: u64 = (length as u64) << 8 | mode as u64;

        let folded: u128 = word | if self.caseless { kept([0x20; LONGEST]) } else { 0 };
        let key: u64 = (folded as u64 ^ ((folded >> 64) as u64).rotate_left(29)).wrapping_add(mode as u64);
        let record: &[u8; 40] =
            &self.records[self.slots.get((key.wrapping_mul(self.multiplier) >> self.shift) as usize)];

        let (words, numbers): (&[[u8; LONGEST]], &[u8]) = record.as_chunks();
        let number = |index: usize| u32::from_le_bytes(numbers.as_chunks().0[index]);
        let in_lower_case: u128 = word | if self.caseless { kept(words[1]) } else { 0 };
        let difference: u128 = (in_lower_case ^ kept(words[0])) | u128::from(tag ^ u64::from(number(0)));
        core::hint::select_unpredictable(difference == 0, host.min(number(1) as usize), host)
    }
}

#[cold]
fn padded(bytes: &[u8]) -> [u8; LONGEST] {
    let mut block: [u8; LONGEST] = [0; LONGEST];
    block[..bytes.len()].copy_from_slice(bytes);
    block
}
