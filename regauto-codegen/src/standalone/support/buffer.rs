//! Bytes that are held in place while they are few.

use super::overflow::Overflow;

#[derive(Clone)]
pub struct Buffer<const ROOM: usize> {
    length: usize,
    short: [u8; ROOM],
    /// All the bytes, if there are more than that has room for.
    long: Overflow,
}

impl<const ROOM: usize> Buffer<ROOM> {
    pub const EMPTY: Self = Buffer { length: 0, short: [0; ROOM], long: Overflow::EMPTY };

    #[inline]
    pub fn as_slice(&self) -> &[u8] {
        self.short.get(..self.length).unwrap_or_else(|| &self.long.as_slice()[..self.length])
    }

    /// Adds `bytes`, and says whether there was room for them.
    #[inline]
    pub fn append(&mut self, bytes: &[u8]) -> bool {
        let (start, end): (usize, usize) = (self.length, self.length + bytes.len());
        let fits: bool = match self.short.get_mut(start..end) {
            Some(room) => {
                room.copy_from_slice(bytes);
                true
            }
            None if start <= ROOM => self.long.write(0, &self.short[..start]) && self.long.write(start, bytes),
            None => self.long.write(start, bytes),
        };
        self.length = if fits { end } else { start };
        fits
    }

    /// Takes the last of bytes that were added one at a time.
    #[inline]
    pub fn pop(&mut self) -> Option<u8> {
        let last: u8 = *self.as_slice().last()?;
        self.length -= 1;
        Some(last)
    }

    #[inline]
    pub fn clear(&mut self) {
        self.length = 0;
    }
}
