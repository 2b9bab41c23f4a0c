//! A buffer of a fixed size for input that arrives in pieces. Its text is checked once, as it comes in.
//!
//! The invariant: `start <= checked <= whole <= filled`, all within the storage, and the bytes `start..checked` are UTF-8.

use core::marker::PhantomData;

use regauto_tables::utf8;

use super::as_text;
use crate::base::haystack::Haystack;

/// The most bytes in a character.
const WIDEST: usize = 4;

/// Holds `N` bytes of an input of `S`.
pub struct Fixed<S: ?Sized, const N: usize> {
    bytes: [u8; N],
    /// In place of that, if a character would not fit there.
    tiny: [u8; WIDEST],
    start: usize,
    checked: usize,
    /// Where the start of a character stands that waits for its other bytes.
    whole: usize,
    filled: usize,
    source: PhantomData<fn(&S)>,
}

impl<S: Haystack + ?Sized, const N: usize> Fixed<S, N> {
    const IS_TINY: bool = S::IS_TEXT && N < WIDEST;
    const CAPACITY: usize = if Self::IS_TINY { WIDEST } else { N };

    pub const fn new() -> Self {
        const { assert!(N > 0, "a feeder needs room for at least one byte") };
        Fixed { bytes: [0; N], tiny: [0; WIDEST], start: 0, checked: 0, whole: 0, filled: 0, source: PhantomData }
    }

    #[inline(always)]
    fn up_to(&self, end: usize) -> &[u8] {
        let storage: &[u8] = if Self::IS_TINY { &self.tiny } else { &self.bytes };
        // SAFETY: each caller passes one of the positions of the invariant.
        unsafe { storage.get_unchecked(self.start..end) }
    }

    /// The whole symbols. A byte of invalid UTF-8 is one.
    #[inline(always)]
    pub fn symbols(&self) -> &[u8] {
        self.up_to(self.whole)
    }

    /// The same up to the first such byte.
    #[inline(always)]
    pub fn source(&self) -> &S {
        // SAFETY: this is the invariant.
        S::either(unsafe { core::str::from_utf8_unchecked(self.up_to(self.checked)) }, self.symbols())
    }

    #[inline(always)]
    pub fn is_full(&self) -> bool {
        self.filled - self.start == Self::CAPACITY
    }

    /// Appends as much of `new` as there is room for, and returns how much that is.
    #[inline]
    pub fn push(&mut self, new: &[u8]) -> usize {
        let storage: &mut [u8] = if Self::IS_TINY { &mut self.tiny } else { &mut self.bytes };
        if self.start > 0 && new.len() > Self::CAPACITY - self.filled {
            if cfg!(for_size) {
                // A firmware may have no other use for `memmove` and `memcpy`, which are as large as its lexer.
                (self.start..self.filled).for_each(|at| storage[at - self.start] = core::hint::black_box(storage[at]));
            } else {
                storage.copy_within(self.start..self.filled, 0);
            }
            let by: usize = core::mem::take(&mut self.start);
            (self.checked, self.whole, self.filled) = (self.checked - by, self.whole - by, self.filled - by);
        }
        let room: &mut [u8] = &mut storage[self.filled..];
        let count: usize = new.len().min(room.len());
        match (&mut room[..count], &new[..count]) {
            ([place], [byte]) => *place = *byte,
            (room, new) if cfg!(for_size) => {
                room.iter_mut().zip(new).for_each(|(place, &byte)| *place = core::hint::black_box(byte))
            }
            (room, new) => room.copy_from_slice(new),
        }
        self.filled += count;
        if !S::IS_TEXT {
            self.whole = self.filled;
            return count;
        }
        let fresh: &[u8] = &storage[self.whole..self.filled];
        let fresh: &[u8] = &fresh[..utf8::decidable(fresh)];
        let is_text_so_far: bool = self.checked == self.whole;
        self.whole += fresh.len();
        match is_text_so_far {
            true if as_text(fresh).is_some() => self.checked = self.whole,
            true => self.check(),
            false => {}
        }
        count
    }

    /// Takes the start of a character at the end as invalid, since the input has ended.
    pub fn finish(&mut self) {
        self.whole = self.filled;
    }

    /// Lets go of so many of the whole symbols' bytes.
    #[inline]
    pub fn release(&mut self, length: usize) {
        let is_within_text: bool = S::IS_TEXT && length <= self.checked - self.start;
        let splits: bool = self.up_to(self.checked).get(length).is_some_and(|&byte| utf8::is_continuation(byte));
        self.start += length.min(self.whole - self.start);
        if !is_within_text || splits {
            self.checked = self.start;
            self.check();
        }
    }

    /// Moves `checked` to the first invalid byte. It reads no further, however many such bytes follow.
    #[inline]
    fn check(&mut self) {
        if S::IS_TEXT {
            let rest: &[u8] = &self.symbols()[self.checked - self.start..];
            self.checked += core::str::from_utf8(rest).map_or_else(|error| error.valid_up_to(), str::len);
        }
    }
}
