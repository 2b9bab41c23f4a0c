//! What methods read: text or bytes.

use core::fmt::Debug;
use core::ops::{Index, Range};

/// Text or bytes, borrowed or owned.
pub trait Input {
    /// `str` or `[u8]`.
    type Slice: Haystack + ?Sized;

    #[doc(hidden)]
    fn input_slice(&self) -> &Self::Slice;
}

/// `str`, or `[u8]` for an item declared with `#[bytes]`.
pub trait Haystack: Index<Range<usize>, Output = Self> + AsRef<[u8]> + Debug + 'static {
    #[doc(hidden)]
    const IS_TEXT: bool;

    #[doc(hidden)]
    fn from_text(text: &str) -> &Self;

    #[doc(hidden)]
    fn from_bytes(bytes: &[u8]) -> Option<&Self>;

    #[doc(hidden)]
    fn as_text(&self) -> Option<&str>;
}

impl Haystack for str {
    const IS_TEXT: bool = true;

    #[inline]
    fn from_text(text: &str) -> &str {
        text
    }

    #[inline]
    fn from_bytes(bytes: &[u8]) -> Option<&str> {
        core::str::from_utf8(bytes).ok()
    }

    #[inline]
    fn as_text(&self) -> Option<&str> {
        Some(self)
    }
}

impl Haystack for [u8] {
    const IS_TEXT: bool = false;

    #[inline]
    fn from_text(text: &str) -> &[u8] {
        text.as_bytes()
    }

    #[inline]
    fn from_bytes(bytes: &[u8]) -> Option<&[u8]> {
        Some(bytes)
    }

    #[inline]
    fn as_text(&self) -> Option<&str> {
        None
    }
}

/// `bytes` as an `H`, if they are known to be valid.
#[inline]
pub fn checked<H: Haystack + ?Sized>(bytes: &[u8]) -> &H {
    H::from_bytes(bytes).unwrap_or_else(|| H::from_text(""))
}

/// Implements [`Input`] for types that coerce to the slice of an input.
macro_rules! inputs {
    ($([$($generics:tt)*] $holder:ty => $slice:ty, |$own:ident| $value:expr;)*) => {$(
        impl<$($generics)*> Input for $holder {
            type Slice = $slice;

            #[inline]
            fn input_slice(&self) -> &$slice {
                let $own: &$holder = self;
                $value
            }
        }
    )*};
}
pub(super) use inputs;

inputs! {
    [] str => str, |own| own;
    [] [u8] => [u8], |own| own;
    [const N: usize] [u8; N] => [u8], |own| own;
    [T: Input + ?Sized] &T => T::Slice, |own| T::input_slice(own);
    [T: Input + ?Sized] &mut T => T::Slice, |own| T::input_slice(own);
}
