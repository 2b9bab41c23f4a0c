//! Decoding UTF-8 one character at a time.

/// Whether `byte` continues a character.
#[inline(always)]
pub const fn is_continuation(byte: u8) -> bool {
    (byte as i8) < -0x40
}

/// The length of the character that `lead` starts, in valid text.
#[inline(always)]
pub const fn width(lead: u8) -> usize {
    1 + (lead >= 0xC0) as usize + (lead >= 0xE0) as usize + (lead >= 0xF0) as usize
}

/// The first position from `at` on that is not inside a character, and at most the end.
#[inline(always)]
pub const fn boundary_from(input: &[u8], mut at: usize) -> usize {
    while at < input.len() && is_continuation(input[at]) {
        at += 1;
    }
    if at < input.len() { at } else { input.len() }
}

/// The scalar value and length of the character at `at` in valid text.
#[inline(always)]
pub const fn decode_valid(input: &[u8], at: usize) -> (u32, usize) {
    const fn tail(input: &[u8], at: usize) -> u32 {
        input[at] as u32 & 0x3F
    }
    let lead: u32 = input[at] as u32;
    match lead {
        ..0x80 => (lead, 1),
        0x80..0xE0 => ((lead & 0x1F) << 6 | tail(input, at + 1), 2),
        0xE0..0xF0 => ((lead & 0x0F) << 12 | tail(input, at + 1) << 6 | tail(input, at + 2), 3),
        _ => ((lead & 0x07) << 18 | tail(input, at + 1) << 12 | tail(input, at + 2) << 6 | tail(input, at + 3), 4),
    }
}

/// The scalar value and length of the character at `at`, if a whole, valid one stands there.
#[cfg_attr(debug_assertions, inline)]
#[cfg_attr(not(debug_assertions), inline(always))]
pub const fn decode(input: &[u8], at: usize) -> Option<(u32, usize)> {
    let valid: bool = match input.split_at(at).1 {
        [0..0x80, ..] | [0xC2..0xE0, 0x80..0xC0, ..] => true,
        [0xE0, 0x80..0xA0, ..] | [0xED, 0xA0..0xC0, ..] | [0xF0, 0x80..0x90, ..] | [0xF4, 0x90..0xC0, ..] => false,
        [0xE0..0xF0, 0x80..0xC0, 0x80..0xC0, ..] | [0xF0..0xF5, 0x80..0xC0, 0x80..0xC0, 0x80..0xC0, ..] => true,
        _ => false,
    };
    if valid { Some(decode_valid(input, at)) } else { None }
}

/// The first and last scalar value whose encoding starts with `prefix`, an unfinished character.
pub fn completions(prefix: &[u8]) -> Option<(u32, u32)> {
    let completed = |fill: u8| {
        let mut bytes: [u8; 4] = [fill; 4];
        bytes[..prefix.len()].copy_from_slice(prefix);
        decode_valid(&bytes, 0).0
    };
    let (lowest, highest): (u32, u32) = match prefix.first()? {
        0xC2..0xE0 => (0x80, 0x7FF),
        0xED => (0xD000, 0xD7FF),
        0xE0..0xF0 => (0x800, 0xFFFF),
        0xF0..0xF5 => (0x1_0000, 0x10_FFFF),
        _ => return None,
    };
    let (first, last): (u32, u32) = (completed(0x80).max(lowest), completed(0xBF).min(highest));
    (first <= last && prefix[1..].iter().all(|&byte| is_continuation(byte))).then_some((first, last))
}

/// The length of `bytes` without the start of a character at their end.
#[inline]
pub fn finished(bytes: &[u8]) -> usize {
    match *bytes {
        [.., 0..0x80] => bytes.len(),
        [.., 0xC0..=0xFF] => bytes.len() - 1,
        [.., 0xE0..=0xFF, last] if is_continuation(last) => bytes.len() - 2,
        [.., 0xF0..=0xFF, 0x80..0xC0, 0x80..0xC0] => bytes.len() - 3,
        _ => bytes.len(),
    }
}

/// The same where only a start that can still become a character is left out.
#[inline]
pub fn decidable(bytes: &[u8]) -> usize {
    let end: usize = finished(bytes);
    let may_go_on: bool = match bytes[end..] {
        [0xE0, 0x80..0xA0] | [0xED, 0xA0..0xC0] | [0xF0, 0x80..0x90, ..] | [0xF4, 0x90..0xC0, ..] => false,
        [lead, ..] => matches!(lead, 0xC2..0xF5),
        [] => false,
    };
    if may_go_on { end } else { bytes.len() }
}

/// The last position up to `at` at which `text` can be cut.
#[inline]
pub const fn boundary_until(text: &str, at: usize) -> usize {
    let mut at: usize = if at < text.len() { at } else { text.len() };
    while !text.is_char_boundary(at) {
        at -= 1;
    }
    at
}
