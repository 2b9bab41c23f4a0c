//! The two things that translators read and write: `str`, and `[u8]` under `#[bytes]`.

#[cfg(feature = "alloc")]
use alloc::{borrow::ToOwned, string::String, vec::Vec};
use core::fmt;

use crate::base::arch::known_text::as_ascii;
use crate::base::arch::staging::as_text;
use regauto_tables::utf8;

/// What a [`Translator`](crate::Translator) reads and writes: `str`, or `[u8]` under `#[bytes]`.
///
/// This trait is sealed.
pub trait Text: Sealed {}

impl Text for str {}
impl Text for [u8] {}

#[cfg(feature = "alloc")]
pub trait Owning: ToOwned {
    fn with_capacity(capacity: usize) -> Self::Owned;
    fn append(&self, to: &mut Self::Owned);
}

#[cfg(not(feature = "alloc"))]
pub trait Owning {}
#[cfg(not(feature = "alloc"))]
impl<T: ?Sized> Owning for T {}

pub trait Sealed: Owning + 'static {
    fn raw(&self) -> &[u8];
    /// The first `length` bytes, less an unfinished character.
    fn start(&self, length: usize) -> &Self;
    /// `bytes` less an unfinished character at their end, if they are valid.
    fn whole_symbols(bytes: &[u8]) -> Option<&Self>;
    /// `bytes`, which for text must be ASCII.
    fn from_ascii(bytes: &[u8]) -> &Self;
}

impl Sealed for str {
    #[inline]
    fn raw(&self) -> &[u8] {
        self.as_bytes()
    }

    #[inline]
    fn start(&self, length: usize) -> &str {
        &self[..regauto_tables::utf8::boundary_until(self, length)]
    }

    #[inline(always)]
    fn whole_symbols(bytes: &[u8]) -> Option<&str> {
        as_text(&bytes[..utf8::finished(bytes)])
    }

    #[inline(always)]
    fn from_ascii(bytes: &[u8]) -> &str {
        as_ascii(bytes).expect("only ASCII is written directly")
    }
}

impl Sealed for [u8] {
    #[inline]
    fn raw(&self) -> &[u8] {
        self
    }

    #[inline]
    fn start(&self, length: usize) -> &[u8] {
        &self[..length]
    }

    #[inline]
    fn whole_symbols(bytes: &[u8]) -> Option<&[u8]> {
        Some(bytes)
    }

    #[inline(always)]
    fn from_ascii(bytes: &[u8]) -> &[u8] {
        bytes
    }
}

#[cfg(feature = "alloc")]
impl Owning for str {
    #[inline]
    fn with_capacity(capacity: usize) -> String {
        String::with_capacity(capacity)
    }

    #[inline]
    fn append(&self, to: &mut String) {
        to.push_str(self);
    }
}

#[cfg(feature = "alloc")]
impl Owning for [u8] {
    #[inline]
    fn with_capacity(capacity: usize) -> Vec<u8> {
        Vec::with_capacity(capacity)
    }

    #[inline]
    fn append(&self, to: &mut Vec<u8>) {
        to.extend_from_slice(self);
    }
}

/// What [`translate_into`](crate::Translator::translate_into) appends to: any [`fmt::Write`] for
/// text, and for bytes any [`Extend`], such as `Vec<u8>`.
#[diagnostic::on_unimplemented(
    message = "a translator of `{T}` cannot append to `{Self}`",
    note = "text goes to any `fmt::Write`, such as `String`, and bytes to any `Extend<&u8>`, such as `Vec<u8>`",
    note = "for an `io::Write`, use the translator's `writer`"
)]
pub trait Destination<T: Text + ?Sized> {
    /// Appends `piece`.
    ///
    /// # Errors
    /// If it cannot be taken.
    fn append(&mut self, piece: &T) -> fmt::Result;
}

impl<W: fmt::Write + ?Sized> Destination<str> for W {
    #[inline]
    fn append(&mut self, piece: &str) -> fmt::Result {
        self.write_str(piece)
    }
}

impl<W: for<'a> Extend<&'a u8>> Destination<[u8]> for W {
    #[inline]
    fn append(&mut self, piece: &[u8]) -> fmt::Result {
        self.extend(piece);
        Ok(())
    }
}
