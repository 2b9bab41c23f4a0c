//! Telling keywords from names by a perfect hash, with no branch that depends on the text.

use regauto_tables::lexer::{Keywords, LONGEST_KEYWORD as LONGEST, keyword_key};

/// The bits of the first so many bytes.
const PREFIXES: [u128; LONGEST + 1] = {
    let (mut masks, mut length): ([u128; LONGEST + 1], usize) = ([0; LONGEST + 1], 1);
    while length <= LONGEST {
        masks[length] = masks[length - 1] << 8 | 0xFF;
        length += 1;
    }
    masks
};

/// The rule of the keyword that the first `length` bytes of `rest` are, if it is before `host`.
#[cfg_attr(not(unoptimised), inline(always))]
pub(super) fn rule(keywords: &Keywords, rest: &[u8], length: usize, mode: usize, host: usize) -> usize {
    let kept = |bytes: [u8; LONGEST]| u128::from_le_bytes(bytes) & if keywords.long { u128::MAX } else { PREFIXES[8] };
    let word: u128 = kept(rest.first_chunk().copied().unwrap_or_else(|| padded(rest))) & PREFIXES[length.min(LONGEST)];
    let tag: u64 = (length as u64) << 8 | mode as u64;

    let folded: u128 = word | if keywords.caseless { kept([0x20; LONGEST]) } else { 0 };
    let key: u64 = keyword_key(folded, mode);
    let record: &[u8; 40] =
        &keywords.records[keywords.slots.get((key.wrapping_mul(keywords.multiplier) >> keywords.shift) as usize)];

    let (words, numbers): (&[[u8; LONGEST]], &[u8]) = record.as_chunks();
    let number = |index: usize| u32::from_le_bytes(numbers.as_chunks().0[index]);
    let in_lower_case: u128 = word | if keywords.caseless { kept(words[1]) } else { 0 };
    let difference: u128 = (in_lower_case ^ kept(words[0])) | u128::from(tag ^ u64::from(number(0)));
    core::hint::select_unpredictable(difference == 0, host.min(number(1) as usize), host)
}

#[cold]
fn padded(bytes: &[u8]) -> [u8; LONGEST] {
    let mut block: [u8; LONGEST] = [0; LONGEST];
    block[..bytes.len()].copy_from_slice(bytes);
    block
}
