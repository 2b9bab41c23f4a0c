//! Decoding UTF-8 one character at a time.

/// Whether `byte` continues a character.
#[inline(always)]
pub const fn is_continuation(byte: u8) -> bool {
    byte & 0xC0 == 0x80
}

/// The length of the character that `lead` starts, in valid text.
#[inline(always)]
pub const fn width(lead: u8) -> usize {
    1 + (lead >= 0xC0) as usize + (lead >= 0xE0) as usize + (lead >= 0xF0) as usize
}

/// The six bits of the continuation byte at `at`, or a number that is too large for a character.
#[inline(always)]
const fn tail(input: &[u8], at: usize) -> u64 {
    if at < input.len() && is_continuation(input[at]) { input[at] as u64 & 0x3F } else { 1 << 32 }
}

/// The value and the length of the character of several bytes at `at`, if a whole and valid one stands there.
#[cfg_attr(not(debug_assertions), inline(always))]
pub const fn decode(input: &[u8], at: usize) -> Option<(u32, usize)> {
    let (lead, second): (u64, u64) = (input[at] as u64, tail(input, at + 1));
    let (value, least, length): (u64, u64, usize) = match lead {
        0xC0..=0xDF => ((lead & 0x1F) << 6 | second, 0x80, 2),
        0xE0..=0xEF => ((lead & 0x0F) << 12 | second << 6 | tail(input, at + 2), 0x800, 3),
        0xF0..=0xF7 => ((lead & 7) << 18 | second << 12 | tail(input, at + 2) << 6 | tail(input, at + 3), 0x1_0000, 4),
        _ => return None,
    };
    if least <= value && value <= 0x10_FFFF && value >> 11 != 0x1B { Some((value as u32, length)) } else { None }
}

/// The last of the four bytes before `at` that continues no character, or else the first of them.
#[inline]
pub fn lead_before(input: &[u8], at: usize) -> usize {
    let mut lead: usize = at - 1;
    while lead > at.saturating_sub(4) && is_continuation(input[lead]) {
        lead -= 1;
    }
    lead
}

/// The length of `bytes` without a start at their end that can still become a character.
#[inline]
pub fn decidable(bytes: &[u8]) -> usize {
    let is_start = |&lead: &usize| {
        core::str::from_utf8(&bytes[lead..])
            .err()
            .map_or(false, |own| own.valid_up_to() == 0 && own.error_len().is_none())
    };
    bytes
        .last()
        .filter(|last| !last.is_ascii())
        .map(|_| lead_before(bytes, bytes.len()))
        .filter(is_start)
        .unwrap_or(bytes.len())
}

/// The start of a character whose other bytes are still to come.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Unfinished {
    bytes: [u8; 3],
    length: u8,
}

/// What one more byte makes of an [`Unfinished`] character.
pub enum Pushed {
    Whole(char),
    Pending,
    Invalid,
}

impl Unfinished {
    pub const NONE: Unfinished = Unfinished { bytes: [0; 3], length: 0 };

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.length == 0
    }

    /// Adds `byte`. Nothing is held after a whole character or an invalid one.
    pub fn push(&mut self, byte: u8) -> Pushed {
        let Unfinished { bytes: held, length } = core::mem::replace(self, Unfinished::NONE);
        let mut bytes: [u8; 4] = [held[0], held[1], held[2], 0];
        bytes[usize::from(length)] = byte;
        match core::str::from_utf8(&bytes[..=usize::from(length)]) {
            Ok(text) => text.chars().next().map_or(Pushed::Invalid, Pushed::Whole),
            Err(error) if error.error_len().is_some() => Pushed::Invalid,
            Err(_) => {
                *self = Unfinished { bytes: [bytes[0], bytes[1], bytes[2]], length: length + 1 };
                Pushed::Pending
            }
        }
    }

    /// The first and the last character that it can become.
    pub fn completions(&self) -> (u32, u32) {
        let length: usize = width(self.bytes[0]);
        let completed = |fill: u8| {
            let byte = |at: usize| u32::from(if at < self.length.into() { self.bytes[at] } else { fill });
            (1..length).fold(byte(0) & 0x7F >> length, |value: u32, at: usize| value << 6 | byte(at) & 0x3F)
        };
        let highest: u32 = if self.bytes[0] == 0xED { 0xD7FF } else { 0x10_FFFF };
        (completed(0x80).max([0, 0x80, 0x800, 0x1_0000][length - 1]), completed(0xBF).min(highest))
    }
}
