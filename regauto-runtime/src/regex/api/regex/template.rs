//! Replacement templates, in which `$` refers to groups.

use alloc::borrow::ToOwned;
use alloc::string::String;
use alloc::vec::Vec;

use super::captures::Captures;
use crate::base::haystack::Haystack;
use crate::regex::api::matched::Match;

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

impl<'h, H: Growing + ?Sized> Captures<'h, H> {
    /// Appends `replacement` to `dst`, with each `$name`, `${name}` or `$number` replaced by that
    /// group, and `$$` by `$`.
    ///
    /// A name without braces takes all the ASCII letters, digits and underscores that follow, so
    /// `$1a` is the group named `1a`. A group that does not exist or took no part gives nothing.
    ///
    /// ```
    /// let name = regauto::regauto!(r"(?<last>\w+), (\w+)");
    /// let mut greeting = String::from("Dear ");
    /// name.captures("Kleene, Stephen").unwrap().expand("$2 ${last}!", &mut greeting);
    /// assert_eq!(greeting, "Dear Stephen Kleene!");
    /// ```
    pub fn expand(&self, replacement: &H, dst: &mut H::Owned) {
        let bytes: &[u8] = replacement.input_bytes();
        let (mut copied, mut at): (usize, usize) = (0, 0);
        while at < bytes.len() {
            at += 1;
            if bytes[at - 1] != b'$' {
                continue;
            }
            if bytes.get(at) == Some(&b'$') {
                replacement[copied..at].append_to(dst);
                (copied, at) = (at + 1, at + 1);
            } else if let Some((group, length)) = self.referred_to(&bytes[at..]) {
                if copied < at - 1 {
                    replacement[copied..at - 1].append_to(dst);
                }
                group.into_iter().for_each(|group| self.slice(group).append_to(dst));
                (copied, at) = (at + length, at + length);
            }
        }
        replacement[copied..bytes.len()].append_to(dst);
    }

    /// The group and the length of the reference that `rest` begins with, if it begins with one.
    #[inline]
    fn referred_to(&self, rest: &[u8]) -> Option<(Option<Match<'h, H>>, usize)> {
        let (name, length): (&[u8], usize) = if let [b'{', inside @ ..] = rest {
            let length: usize = memchr::memchr(b'}', inside)?;
            (&inside[..length], length + 2)
        } else {
            let length: usize = rest.iter().take_while(|&&byte| byte.is_ascii_alphanumeric() || byte == b'_').count();
            (rest.get(..length).filter(|name| !name.is_empty())?, length)
        };
        if let &[digit @ b'0'..=b'9'] = name {
            return Some((self.get(usize::from(digit - b'0')), length));
        }
        let name: &str = core::str::from_utf8(name).ok()?;
        Some((name.parse().map_or_else(|_| self.name(name), |number| self.get(number)), length))
    }
}
