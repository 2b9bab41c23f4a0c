//! What is searched: text or bytes.

use core::fmt::Debug;
use core::ops::{Index, Range};

use super::input::Input;

/// `str`, or `[u8]` for an item declared with `#[bytes]`.
///
/// This trait is sealed.
pub trait Haystack: Input<Slice = Self> + Index<Range<usize>, Output = Self> + Debug + 'static {
    /// What an item over these symbols sees of an input: always bytes if they are bytes.
    #[doc(hidden)]
    type View<I: Input + ?Sized>: ?Sized;

    #[doc(hidden)]
    fn view<I: Input + ?Sized>(input: &I) -> &Self::View<I>;

    #[doc(hidden)]
    fn from_text(text: &str) -> &Self;

    #[doc(hidden)]
    fn either<'a>(text: &'a str, bytes: &'a [u8]) -> &'a Self;
}

impl Haystack for str {
    type View<I: Input + ?Sized> = I::Slice;

    #[inline]
    fn view<I: Input + ?Sized>(input: &I) -> &I::Slice {
        input.input_slice()
    }

    #[inline]
    fn from_text(text: &str) -> &str {
        text
    }

    #[inline]
    fn either<'a>(text: &'a str, _: &'a [u8]) -> &'a str {
        text
    }
}

impl Haystack for [u8] {
    type View<I: Input + ?Sized> = [u8];

    #[inline]
    fn view<I: Input + ?Sized>(input: &I) -> &[u8] {
        input.input_bytes()
    }

    #[inline]
    fn from_text(text: &str) -> &[u8] {
        text.as_bytes()
    }

    #[inline]
    fn either<'a>(_: &'a str, bytes: &'a [u8]) -> &'a [u8] {
        bytes
    }
}
