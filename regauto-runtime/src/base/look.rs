//! What stands on each side of a position, for assertions.

use regauto_tables::classes::{Classes, Look, Trie, side};
use regauto_tables::utf8;

/// The side of the symbol that begins at `at`.
#[inline(always)]
pub fn after(classes: &Classes, look: &Look, input: &[u8], at: usize) -> usize {
    match input.get(at) {
        None => side::EDGE,
        Some(&byte @ ..0x80) => look.side_of_class[usize::from(classes.bytes[usize::from(byte)])].into(),
        Some(_) => look.side_of_class[decode(classes, input, at).0].into(),
    }
}

/// The side of the symbol that ends at `at`.
#[inline(always)]
pub fn before(classes: &Classes, look: &Look, input: &[u8], at: usize) -> usize {
    match input.get(at.wrapping_sub(1)) {
        None => side::EDGE,
        Some(0x80..) if classes.text => character_before(classes, look, &input[..at]),
        Some(&byte) => look.side_of_class[usize::from(classes.bytes[usize::from(byte)])].into(),
    }
}

#[inline(never)]
fn character_before(classes: &Classes, look: &Look, input: &[u8]) -> usize {
    let lead: usize = lead_before(input, input.len());
    let (class, length): (usize, usize) = decode(classes, input, lead);
    let own: usize = look.side_of_class[class].into();
    match input[lead] {
        _ if lead + length == input.len() => own,
        // What does not end in ASCII is no ASCII letter, whatever it begins with.
        b'0'..=b'9' | b'A'..=b'Z' | b'_' | b'a'..=b'z' | 0x80.. if look.past_strays => own.max(side::OTHER_WORD),
        _ => side::OTHER,
    }
}

/// [`Classes::at`], in the one copy that serves all but the hottest loops.
#[inline(never)]
pub fn decode(classes: &Classes, input: &[u8], at: usize) -> (usize, usize) {
    classes.at(input, at)
}

/// The class and length of the symbol at `at`, in input that may be known to be `valid`.
#[inline(always)]
pub fn symbol(classes: &Classes, input: &[u8], at: usize, valid: bool) -> (usize, usize) {
    if !cfg!(for_size) && (valid || input[at] < 0x80) {
        classes.at_valid(input, at)
    } else {
        decode(classes, input, at)
    }
}

/// The class and length of the character of one byte or two that begins with these, found with no branch. In
/// Russian or Greek that would be mispredicted at every word.
#[inline(always)]
pub fn short_symbol(ascii: &[u8; 256], trie: &Trie, short: &[u8; 0x800], [lead, second]: [u8; 2]) -> (usize, usize) {
    let two: usize = trie.class_of(short[usize::from(lead & 0x1F) << 6 | usize::from(second & 0x3F)]);
    (core::hint::select_unpredictable(lead < 0x80, ascii[usize::from(lead)].into(), two), 1 + usize::from(lead >> 7))
}

/// The class and length of the symbol that ends at `at`, unless that is the start of the input.
#[inline(always)]
pub fn symbol_before(classes: &Classes, input: &[u8], at: usize, valid: bool) -> Option<(usize, usize)> {
    let byte: u8 = *input.get(at.wrapping_sub(1))?;
    if byte < 0x80 || !classes.text {
        return Some((classes.bytes[usize::from(byte)].into(), 1));
    }
    // With the length known by a branch, the next symbol need not wait for this one.
    if valid && at >= 2 && input[at - 2] >= 0xC0 {
        return Some((classes.at_valid(input, at - 2).0, 2));
    }
    let lead: usize = lead_before(input, at);
    Some(
        Some(symbol(classes, input, lead, valid))
            .filter(|&(_, length)| lead + length == at)
            .unwrap_or((classes.count, 1)),
    )
}

/// The last of the four bytes before `at` that continues no character, or else the first of them.
#[inline(always)]
pub fn lead_before(input: &[u8], at: usize) -> usize {
    let mut lead: usize = at - 1;
    while lead > at.saturating_sub(4) && utf8::is_continuation(input[lead]) {
        lead -= 1;
    }
    lead
}

/// Whether `at` is inside a valid character.
#[inline(never)]
pub fn is_inside_character(input: &[u8], at: usize) -> bool {
    at < input.len() && {
        let lead: usize = lead_before(input, at + 1);
        lead < at && utf8::decode(input, lead).is_some_and(|(_, length)| at < lead + length)
    }
}
