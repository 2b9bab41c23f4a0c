//! Where the output of a translator goes.

use core::fmt;

use super::input::Haystack;

/// Why a translation has stopped.
#[derive(Clone, Copy, Debug)]
pub enum Stop {
    Rejected,
    /// The destination has returned an error.
    Refused,
    /// Without a heap, there is no room for the text of a closure.
    TooLong,
}

/// Takes output in whole symbols of `T`.
pub trait Sink<T: Haystack + ?Sized> {
    fn text(&mut self, text: &T) -> Result<(), Stop>;

    /// Takes a character, or under `#[bytes]` a byte.
    #[inline]
    fn symbol(&mut self, symbol: u32) -> Result<(), Stop> {
        encoded(symbol, |text| self.text(text))
    }
}

/// What `take` makes of `symbol` as a `T`.
#[inline]
pub fn encoded<T: Haystack + ?Sized, R>(symbol: u32, take: impl FnOnce(&T) -> R) -> R {
    let mut bytes: [u8; 4] = [symbol as u8; 4];
    take(match (!T::IS_TEXT).then(|| T::from_bytes(&bytes[..1])).flatten() {
        Some(byte) => byte,
        None => T::from_text(character(symbol).encode_utf8(&mut bytes)),
    })
}

#[inline(always)]
fn character(symbol: u32) -> char {
    char::from_u32(symbol).unwrap_or(char::REPLACEMENT_CHARACTER)
}

/// What `translate_into` appends to: any `fmt::Write` for text, and for bytes any `Extend`, such as `Vec<u8>`.
pub trait Destination<T: Haystack + ?Sized> {
    /// Appends `piece`.
    fn append(&mut self, piece: &T) -> fmt::Result;

    #[doc(hidden)]
    #[inline]
    fn append_symbol(&mut self, symbol: u32) -> fmt::Result {
        encoded(symbol, |piece| self.append(piece))
    }
}

impl<W: fmt::Write + ?Sized> Destination<str> for W {
    #[inline(always)]
    fn append(&mut self, piece: &str) -> fmt::Result {
        self.write_str(piece)
    }

    #[inline(always)]
    fn append_symbol(&mut self, symbol: u32) -> fmt::Result {
        self.write_char(character(symbol))
    }
}

impl<W: for<'a> Extend<&'a u8>> Destination<[u8]> for W {
    #[inline(always)]
    fn append(&mut self, piece: &[u8]) -> fmt::Result {
        self.extend(piece);
        Ok(())
    }
}

/// The sink that appends to a destination.
pub struct Appending<'w, W: ?Sized>(pub &'w mut W);

impl<T: Haystack + ?Sized, W: Destination<T> + ?Sized> Sink<T> for Appending<'_, W> {
    #[inline(always)]
    fn text(&mut self, text: &T) -> Result<(), Stop> {
        self.0.append(text).map_err(|fmt::Error| Stop::Refused)
    }

    #[inline(always)]
    fn symbol(&mut self, symbol: u32) -> Result<(), Stop> {
        self.0.append_symbol(symbol).map_err(|fmt::Error| Stop::Refused)
    }
}

/// The sink that gives each piece to a function.
pub struct Each<F>(pub F);

impl<T: Haystack + ?Sized, F: FnMut(&T) -> Result<(), Stop>> Sink<T> for Each<F> {
    #[inline]
    fn text(&mut self, text: &T) -> Result<(), Stop> {
        self.0(text)
    }
}
