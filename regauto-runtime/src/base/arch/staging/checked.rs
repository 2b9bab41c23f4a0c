//! A buffer whose text is checked once, as it comes in. The invariant: the first `checked` bytes are UTF-8.

use alloc::vec::Vec;

use super::as_text;

#[derive(Default)]
pub struct Checked {
    bytes: Vec<u8>,
    checked: usize,
}

impl Checked {
    /// All of it, whether or not it has been written.
    #[inline]
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// What has been checked.
    #[inline]
    pub fn text(&self) -> &str {
        // SAFETY: this is the invariant.
        unsafe { core::str::from_utf8_unchecked(&self.bytes[..self.checked]) }
    }

    /// The room from `start` on, which must be past what has been checked.
    pub fn room(&mut self, start: usize) -> &mut [u8] {
        &mut self.bytes[self.checked..][start - self.checked..]
    }

    /// Checks the bytes up to `end`, and returns where the text among them ends.
    pub fn check(&mut self, end: usize) -> usize {
        self.checked += text_length(&self.bytes[self.checked..end]);
        self.checked
    }

    /// Moves the bytes `start..end` to the front, and then has so many in all. No text may be cut.
    pub fn keep(&mut self, start: usize, end: usize, length: usize) {
        assert!(
            self.checked <= end && end - start <= length && (self.checked == 0 || self.text().is_char_boundary(start))
        );
        self.checked = self.checked.saturating_sub(start);
        self.bytes.copy_within(start..end, 0);
        self.bytes.resize(length, 0);
        self.bytes.shrink_to_fit();
    }
}

/// The length of the longest start of `bytes` that is UTF-8.
pub fn text_length(bytes: &[u8]) -> usize {
    as_text(bytes).map_or_else(|| bytes.utf8_chunks().next().map_or(0, |chunk| chunk.valid().len()), str::len)
}
