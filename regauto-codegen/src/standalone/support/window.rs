//! A buffer of a fixed size for input that arrives in pieces.

use super::utf8;

/// The most bytes in a character.
const WIDEST: usize = 4;

/// Holds `N` bytes, or one character if that is more.
#[derive(Clone)]
pub struct Window<const N: usize> {
    bytes: [u8; N],
    tiny: [u8; WIDEST],
    is_text: bool,
    /// Where what is held begins, where its first invalid byte is, where an unfinished character begins, and where it ends.
    start: usize,
    checked: usize,
    whole: usize,
    filled: usize,
}

impl<const N: usize> Window<N> {
    const HAS_ROOM: () = assert!(N > 0, "a feeder needs room for at least one byte");

    pub const fn new(is_text: bool) -> Self {
        let () = Self::HAS_ROOM;
        Window { bytes: [0; N], tiny: [0; WIDEST], is_text, start: 0, checked: 0, whole: 0, filled: 0 }
    }

    #[inline(always)]
    fn storage(&self) -> &[u8] {
        if N < WIDEST && self.is_text { &self.tiny } else { &self.bytes }
    }

    /// The whole symbols. A byte of invalid UTF-8 is one.
    #[inline(always)]
    pub fn symbols(&self) -> &[u8] {
        &self.storage()[self.start..self.whole]
    }

    /// The same up to the first such byte.
    #[inline(always)]
    pub fn text(&self) -> &[u8] {
        &self.storage()[self.start..self.checked]
    }

    #[inline(always)]
    pub fn is_full(&self) -> bool {
        self.filled - self.start == self.storage().len()
    }

    /// Appends as much of `new` as there is room for, and returns how much that is.
    #[inline]
    pub fn push(&mut self, new: &[u8]) -> usize {
        let storage: &mut [u8] = if N < WIDEST && self.is_text { &mut self.tiny } else { &mut self.bytes };
        if self.start > 0 && new.len() > storage.len() - self.filled {
            storage.copy_within(self.start..self.filled, 0);
            let by: usize = core::mem::take(&mut self.start);
            (self.checked, self.whole, self.filled) = (self.checked - by, self.whole - by, self.filled - by);
        }
        let count: usize = new.len().min(storage.len() - self.filled);
        storage[self.filled..][..count].copy_from_slice(&new[..count]);
        self.filled += count;
        self.whole += if self.is_text { utf8::decidable(&storage[self.whole..self.filled]) } else { count };
        self.check();
        count
    }

    /// Takes the start of a character at the end as invalid, since the input has ended.
    pub fn finish(&mut self) {
        self.whole = self.filled;
    }

    /// Lets go of so many bytes of whole symbols.
    #[inline]
    pub fn release(&mut self, length: usize) {
        self.start += length;
        if self.checked < self.start {
            self.checked = self.start;
            self.check();
        }
    }

    /// Moves `checked` to the first invalid byte.
    #[inline]
    fn check(&mut self) {
        let rest: &[u8] = &self.storage()[self.checked..self.whole];
        self.checked += match self.is_text && !matches!(rest, [0..=0x7F]) {
            true => core::str::from_utf8(rest).map_or_else(|error| error.valid_up_to(), str::len),
            false => rest.len(),
        };
    }
}
