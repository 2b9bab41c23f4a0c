//! What methods accept as input.

#[cfg(feature = "alloc")]
use alloc::{
    borrow::{Cow, ToOwned},
    boxed::Box,
    rc::Rc,
    string::String,
    vec::Vec,
};

/// Text or bytes, borrowed or owned. Text is known to be valid UTF-8, which saves checking it.
///
/// This trait is sealed.
pub trait Input: Sealed {
    /// `str` or `[u8]`.
    type Slice: ?Sized;

    /// Whether the bytes are known to be valid UTF-8.
    #[doc(hidden)]
    const IS_TEXT: bool;

    #[doc(hidden)]
    fn input_slice(&self) -> &Self::Slice;

    #[doc(hidden)]
    fn input_bytes(&self) -> &[u8];
}

pub trait Sealed {}

impl Sealed for str {}
impl Input for str {
    type Slice = str;
    const IS_TEXT: bool = true;

    #[inline]
    fn input_slice(&self) -> &str {
        self
    }

    #[inline]
    fn input_bytes(&self) -> &[u8] {
        self.as_bytes()
    }
}

impl Sealed for [u8] {}
impl Input for [u8] {
    type Slice = [u8];
    const IS_TEXT: bool = false;

    #[inline]
    fn input_slice(&self) -> &[u8] {
        self
    }

    #[inline]
    fn input_bytes(&self) -> &[u8] {
        self
    }
}

/// Implements [`Input`] for a type that coerces to another input.
macro_rules! forward {
    ($([$($generics:tt)*] $outer:ty => $inner:ty;)*) => {$(
        impl<$($generics)*> Sealed for $outer {}
        impl<$($generics)*> Input for $outer {
            type Slice = <$inner as Input>::Slice;
            const IS_TEXT: bool = <$inner>::IS_TEXT;

            #[inline]
            fn input_slice(&self) -> &Self::Slice {
                <$inner>::input_slice(self)
            }

            #[inline]
            fn input_bytes(&self) -> &[u8] {
                <$inner>::input_bytes(self)
            }
        }
    )*};
}

forward! {
    [T: Input + ?Sized] &T => T;
    [T: Input + ?Sized] &mut T => T;
    [const N: usize] [u8; N] => [u8];
}

#[cfg(feature = "alloc")]
forward! {
    [] String => str;
    [] Vec<u8> => [u8];
    [T: Input + ?Sized] Box<T> => T;
    [T: Input + ?Sized] Rc<T> => T;
    [T: Input + ToOwned + ?Sized] Cow<'_, T> => T;
}

#[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
forward! {
    [T: Input + ?Sized] alloc::sync::Arc<T> => T;
}
