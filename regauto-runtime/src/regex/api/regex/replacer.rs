//! What a match can be replaced with.

use alloc::borrow::{Cow, ToOwned};
use alloc::string::String;
use alloc::vec::Vec;

use super::captures::Captures;
use super::template::Growing;

/// Makes the replacement for each match in text, or in bytes as `Replacer<[u8]>`.
///
/// Strings are templates, as [`Captures::expand`] reads them. A closure gets the groups and returns
/// the replacement. [`NoExpand`] is taken as it is.
pub trait Replacer<H: ToOwned + ?Sized = str> {
    /// Appends the replacement for the match `caps` to `dst`.
    fn replace_append(&mut self, caps: &Captures<'_, H>, dst: &mut H::Owned);

    /// The replacement, if it is the same for every match. That saves finding the groups.
    fn no_expansion(&mut self) -> Option<Cow<'_, H>> {
        None
    }

    /// A replacer that borrows this one, so that it can be used again.
    fn by_ref(&mut self) -> ReplacerRef<'_, Self> {
        ReplacerRef(self)
    }
}

/// Implements [`Replacer`] for types that hold a template.
macro_rules! templates {
    ($haystack:ty: $($holder:ty $(where $length:ident)?),*) => {$(
        impl<$(const $length: usize)?> Replacer<$haystack> for $holder {
            #[inline]
            fn replace_append(&mut self, caps: &Captures<'_, $haystack>, dst: &mut <$haystack as ToOwned>::Owned) {
                caps.expand(&self[..], dst);
            }

            #[inline]
            fn no_expansion(&mut self) -> Option<Cow<'_, $haystack>> {
                plain(&self[..])
            }
        }
    )*};
}

templates!(str: &str, String, &String, Cow<'_, str>, &Cow<'_, str>);
templates!([u8]: &[u8], Vec<u8>, &Vec<u8>, Cow<'_, [u8]>, &Cow<'_, [u8]>);
templates!([u8]: [u8; N] where N, &[u8; N] where N);

fn plain<H: Growing + ?Sized>(template: &H) -> Option<Cow<'_, H>> {
    (!template.input_bytes().contains(&b'$')).then_some(Cow::Borrowed(template))
}

impl<F: FnMut(&Captures<'_>) -> T, T: AsRef<str>> Replacer for F {
    #[inline]
    fn replace_append(&mut self, caps: &Captures<'_>, dst: &mut String) {
        dst.push_str(self(caps).as_ref());
    }
}

impl<F: FnMut(&Captures<'_, [u8]>) -> T, T: AsRef<[u8]>> Replacer<[u8]> for F {
    #[inline]
    fn replace_append(&mut self, caps: &Captures<'_, [u8]>, dst: &mut Vec<u8>) {
        dst.extend_from_slice(self(caps).as_ref());
    }
}

/// A replacement in which `$` is not special.
///
/// ```
/// let price = regauto::regauto!(r"\d+ dollars");
/// assert_eq!(price.replace("for 2 dollars", regauto::NoExpand("$2")), "for $2");
/// ```
#[derive(Debug)]
pub struct NoExpand<'s, T: ?Sized = str>(pub &'s T);

impl<T: ?Sized> Clone for NoExpand<'_, T> {
    fn clone(&self) -> Self {
        NoExpand(self.0)
    }
}

/// The replacer of [`Replacer::by_ref`].
#[derive(Debug)]
pub struct ReplacerRef<'a, R: ?Sized>(&'a mut R);

macro_rules! wrappers {
    ($($haystack:ty),*) => {$(
        impl<T: AsRef<$haystack> + ?Sized> Replacer<$haystack> for NoExpand<'_, T> {
            #[inline]
            fn replace_append(&mut self, _: &Captures<'_, $haystack>, dst: &mut <$haystack as ToOwned>::Owned) {
                self.0.as_ref().append_to(dst);
            }

            #[inline]
            fn no_expansion(&mut self) -> Option<Cow<'_, $haystack>> {
                Some(Cow::Borrowed(self.0.as_ref()))
            }
        }

        impl<R: Replacer<$haystack> + ?Sized> Replacer<$haystack> for ReplacerRef<'_, R> {
            #[inline]
            fn replace_append(&mut self, caps: &Captures<'_, $haystack>, dst: &mut <$haystack as ToOwned>::Owned) {
                self.0.replace_append(caps, dst);
            }

            #[inline]
            fn no_expansion(&mut self) -> Option<Cow<'_, $haystack>> {
                self.0.no_expansion()
            }
        }
    )*};
}

wrappers!(str, [u8]);
