//! Text and bytes on the heap.

use super::alloc::borrow::{Cow, ToOwned};
use super::alloc::{boxed::Box, rc::Rc, string::String, vec::Vec};
use super::input::{Haystack, Input, inputs};

inputs! {
    [] String => str, |own| own;
    [] Vec<u8> => [u8], |own| own;
    [T: Input + ?Sized] Box<T> => T::Slice, |own| T::input_slice(own);
    [T: Input + ?Sized] Rc<T> => T::Slice, |own| T::input_slice(own);
    [T: Input + ToOwned + ?Sized] Cow<'_, T> => T::Slice, |own| T::input_slice(own);
}

#[cfg(target_has_atomic = "ptr")]
inputs! {
    [T: Input + ?Sized] super::alloc::sync::Arc<T> => T::Slice, |own| T::input_slice(own);
}

/// A haystack whose owned form can be built piece by piece.
pub trait Growing: Haystack + ToOwned {
    fn with_capacity(bytes: usize) -> Self::Owned;
    fn append_to(&self, whole: &mut Self::Owned);
}

impl Growing for str {
    #[inline]
    fn with_capacity(bytes: usize) -> String {
        String::with_capacity(bytes)
    }

    #[inline]
    fn append_to(&self, whole: &mut String) {
        whole.push_str(self);
    }
}

impl Growing for [u8] {
    #[inline]
    fn with_capacity(bytes: usize) -> Vec<u8> {
        Vec::with_capacity(bytes)
    }

    #[inline]
    fn append_to(&self, whole: &mut Vec<u8>) {
        whole.extend_from_slice(self);
    }
}
