//! Replacing the matches of a regex.

use super::alloc::borrow::{Cow, ToOwned};
use super::alloc::{string::String, vec::Vec};
use super::captures::Captures;
use super::matched::Match;
use super::owned::Growing;
use super::pattern::AnyRegex;
use super::regex::Regex;

impl<D: AnyRegex<Haystack = H> + ?Sized, H: Growing + ?Sized> Regex<D> {
    /// `haystack` with its leftmost match replaced. It is borrowed if there is no match.
    pub fn replace<'h, R: Replacer<H>>(&self, haystack: &'h H, with: R) -> Cow<'h, H> {
        self.replacen(haystack, 1, with)
    }

    /// `haystack` with every match replaced.
    pub fn replace_all<'h, R: Replacer<H>>(&self, haystack: &'h H, with: R) -> Cow<'h, H> {
        self.replacen(haystack, 0, with)
    }

    /// `haystack` with its first `limit` matches replaced, or all of them if `limit` is zero.
    pub fn replacen<'h, R: Replacer<H>>(&self, haystack: &'h H, limit: usize, mut with: R) -> Cow<'h, H> {
        let limit: usize = if limit == 0 { usize::MAX } else { limit };
        let (mut result, mut copied): (Option<H::Owned>, usize) = (None, 0);
        if let Some(plain) = with.no_expansion() {
            for found in self.find_iter(haystack).take(limit) {
                plain.append_to(cut(&mut result, &mut copied, found));
            }
        } else {
            for found in self.captures_iter(haystack).take(limit) {
                with.replace_append(&found, cut(&mut result, &mut copied, found.get_match()));
            }
        }
        result.map_or(Cow::Borrowed(haystack), |mut result| {
            haystack[copied..haystack.as_ref().len()].append_to(&mut result);
            Cow::Owned(result)
        })
    }
}

/// Copies up to `found` and passes over it. What is then appended to the `result` takes its place.
fn cut<'r, H: Growing + ?Sized>(
    result: &'r mut Option<H::Owned>,
    copied: &mut usize,
    found: Match<'_, H>,
) -> &'r mut H::Owned {
    let result: &mut H::Owned = result.get_or_insert_with(|| H::with_capacity(found.haystack.as_ref().len()));
    found.haystack[core::mem::replace(copied, found.end)..found.start].append_to(result);
    result
}

impl<'h, H: Growing + ?Sized> Captures<'h, H> {
    /// Appends `template` to `out`, with each `$name`, `${name}` or `$number` replaced by that group, and `$$` by `$`.
    pub fn expand(&self, template: &H, out: &mut H::Owned) {
        let (bytes, mut copied, mut at): (&[u8], usize, usize) = (template.as_ref(), 0, 0);
        // A `${` that is never closed is text, and so is each later one.
        let last_brace: usize = bytes.iter().rposition(|&byte| byte == b'}').unwrap_or(0);
        while let Some(distance) = bytes[at..].iter().position(|&byte| byte == b'$') {
            let (dollar, rest): (usize, &[u8]) = (at + distance, &bytes[at + distance + 1..]);
            let word = |fits: fn(&u8) -> bool, rest: &[u8]| rest.iter().take_while(|byte| fits(byte)).count();
            at = dollar + 1;
            let (name, length): (&[u8], usize) = match rest {
                [b'$', ..] => {
                    template[copied..at].append_to(out);
                    (copied, at) = (at + 1, at + 1);
                    continue;
                }
                [b'{', inside @ ..] if last_brace > dollar => {
                    let length: usize = word(|&byte| byte != b'}', inside);
                    (&inside[..length], length + 2)
                }
                _ => {
                    let length: usize = word(|&byte| byte.is_ascii_alphanumeric() || byte == b'_', rest);
                    (&rest[..length], length)
                }
            };
            if let (Ok(name), true) = (core::str::from_utf8(name), length > 0) {
                template[copied..dollar].append_to(out);
                if let Some(group) = name.parse().map_or_else(|_| self.name(name), |number| self.get(number)) {
                    self.haystack[group.range()].append_to(out);
                }
                (copied, at) = (at + length, at + length);
            }
        }
        template[copied..bytes.len()].append_to(out);
    }
}

/// Makes the replacement for each match: a template, a closure of the groups, or [`NoExpand`].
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

/// A replacement in which `$` is not special.
#[derive(Debug)]
pub struct NoExpand<'s, T: ?Sized = str>(pub &'s T);

impl<T: ?Sized> Clone for NoExpand<'_, T> {
    fn clone(&self) -> Self {
        NoExpand(self.0)
    }
}

/// A borrowed replacer.
#[derive(Debug)]
pub struct ReplacerRef<'a, R: ?Sized>(&'a mut R);

/// Implements [`Replacer`] over one kind of haystack, whose templates the `holder`s hold.
macro_rules! replacers {
    ($haystack:ty, $owned:ty: $($holder:ty $(where $length:ident)?),*) => {
        $(impl<$(const $length: usize)?> Replacer<$haystack> for $holder {
            fn replace_append(&mut self, caps: &Captures<'_, $haystack>, dst: &mut $owned) {
                caps.expand(&self[..], dst);
            }

            fn no_expansion(&mut self) -> Option<Cow<'_, $haystack>> {
                let (template, bytes): (&$haystack, &[u8]) = (&self[..], self[..].as_ref());
                (!bytes.contains(&b'$')).then_some(Cow::Borrowed(template))
            }
        })*

        impl<F: FnMut(&Captures<'_, $haystack>) -> T, T: AsRef<$haystack>> Replacer<$haystack> for F {
            fn replace_append(&mut self, caps: &Captures<'_, $haystack>, dst: &mut $owned) {
                self(caps).as_ref().append_to(dst);
            }
        }

        impl<T: AsRef<$haystack> + ?Sized> Replacer<$haystack> for NoExpand<'_, T> {
            fn replace_append(&mut self, _: &Captures<'_, $haystack>, dst: &mut $owned) {
                self.0.as_ref().append_to(dst);
            }

            fn no_expansion(&mut self) -> Option<Cow<'_, $haystack>> {
                Some(Cow::Borrowed(self.0.as_ref()))
            }
        }

        impl<R: Replacer<$haystack> + ?Sized> Replacer<$haystack> for ReplacerRef<'_, R> {
            fn replace_append(&mut self, caps: &Captures<'_, $haystack>, dst: &mut $owned) {
                self.0.replace_append(caps, dst);
            }

            fn no_expansion(&mut self) -> Option<Cow<'_, $haystack>> {
                self.0.no_expansion()
            }
        }
    };
}

replacers!(str, String: &str, String, &String, Cow<'_, str>, &Cow<'_, str>);
replacers!([u8], Vec<u8>: &[u8], Vec<u8>, &Vec<u8>, Cow<'_, [u8]>, &Cow<'_, [u8]>, [u8; N] where N, &[u8; N] where N);
