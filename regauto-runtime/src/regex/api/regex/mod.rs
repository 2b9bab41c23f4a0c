//! The type of a `regex` item.

pub mod captures;
pub mod definition;
pub mod description;
pub mod iterators;
#[cfg(feature = "alloc")]
mod replace;
#[cfg(feature = "alloc")]
pub mod replacer;
#[cfg(feature = "alloc")]
mod template;

use core::fmt;
use core::marker::PhantomData;
use core::ops::Deref;

use self::captures::Captures;
use self::definition::{AnyRegex, Grouping, RegexDefinition};
use self::description::CaptureNames;
use self::description::{Description, descriptions};
use self::iterators::{CaptureMatches, GroupMatches, Matches, Split, SplitN};
use super::matched::Match;
use super::matcher::{Matcher, first_whole};
use crate::base::Span;
use crate::base::haystack::Haystack;
use crate::base::input::Input;
use crate::base::item::Item;
use crate::regex::memory::{Memory, Remembers};
use crate::regex::query::Goal;

/// A regular expression with the syntax, results and methods of the `regex` crate, compiled to
/// static tables.
///
/// Each item is a constant of no size with a parameter of its own. A reference to any of them
/// coerces to `&Regex`, which has every method but [`groups`](Self::groups). Under `#[bytes]`,
/// haystacks are `[u8]` and the common type is [`bytes::Regex`](crate::bytes::Regex).
///
/// ```
/// use regauto::{Regex, regauto, regex};
///
/// regauto! { regex WORD = r"\w+"; }
/// static ALL: [&Regex; 2] = [&WORD, regex!(r"\d+")];
///
/// let words: Vec<&str> = WORD.find_iter("one, два, 三").map(|word| word.as_str()).collect();
/// assert_eq!(words, ["one", "два", "三"]);
/// assert_eq!(ALL.map(|regex| regex.is_match("one")), [true, false]);
/// ```
#[derive(Clone, Copy)]
pub struct Regex<D: ?Sized = dyn AnyRegex<Haystack = str>>(pub(crate) D);

impl<D: AnyRegex<Haystack = H> + Remembers + ?Sized, H: Haystack + ?Sized> Regex<D> {
    #[inline(always)]
    fn search(&self, haystack: &H, start: usize, goal: Goal) -> Option<Span> {
        self.0.searcher().find::<D::Memory>(haystack.input_bytes(), H::IS_TEXT, start, goal)
    }

    /// Whether there is a match anywhere in `haystack`.
    #[inline(always)]
    pub fn is_match(&self, haystack: &H) -> bool {
        self.0.is_match(haystack.input_bytes())
    }

    /// Whether a match starts at `start` or later. Assertions see the whole of `haystack`.
    ///
    /// # Panics
    /// If `start` is past the end of `haystack`.
    #[inline]
    pub fn is_match_at(&self, haystack: &H, start: usize) -> bool {
        self.0.searcher().is_match::<D::Memory>(haystack.input_bytes(), H::IS_TEXT, start)
    }

    /// The first place at which a match is seen to end. That is no later than the end of what
    /// [`find`](Self::find) gives, and as in the `regex` crate, nothing more is promised.
    ///
    /// ```
    /// assert_eq!(regauto::regex!("a+").shortest_match("baaa"), Some(2));
    /// ```
    #[inline]
    pub fn shortest_match(&self, haystack: &H) -> Option<usize> {
        self.shortest_match_at(haystack, 0)
    }

    /// [`shortest_match`](Self::shortest_match) among the matches that start at `start` or later.
    ///
    /// # Panics
    /// If `start` is past the end of `haystack`.
    #[inline]
    pub fn shortest_match_at(&self, haystack: &H, start: usize) -> Option<usize> {
        Some(self.search(haystack, start, Goal::Shortest)?.1)
    }

    /// The leftmost match. Among those that start there, earlier alternatives and greedier
    /// repeats win.
    #[inline]
    pub fn find<'h>(&self, haystack: &'h H) -> Option<Match<'h, H>> {
        self.find_at(haystack, 0)
    }

    /// The leftmost match that starts at `start` or later. Assertions see the whole of `haystack`.
    ///
    /// # Panics
    /// If `start` is past the end of `haystack`.
    #[inline]
    pub fn find_at<'h>(&self, haystack: &'h H, start: usize) -> Option<Match<'h, H>> {
        let (start, end): Span = self.search(haystack, start, Goal::First)?;
        Some(Match::new(haystack, start, end))
    }

    /// The successive matches that do not overlap. The whole iteration takes linear time, with the
    /// exceptions that the manual's page on limits lists.
    #[inline]
    pub fn find_iter<'h>(&self, haystack: &'h H) -> Matches<'h, H, D::Memory> {
        Matches::new(self.0.searcher(), haystack)
    }

    /// The matches of [`find_iter`](Self::find_iter) in all that `reader` gives, each with its span and a copy
    /// of its text. It keeps only what is still undecided, and needs no `BufReader`.
    ///
    /// An interrupted read is tried again. Any other error is passed on, and the next call reads again with
    /// nothing lost. In text, invalid UTF-8 is an `InvalidData` error that ends the iteration. A stretch that
    /// stays undecided past [the limit](crate::StreamMatches::set_limit) ends it with `QuotaExceeded`.
    ///
    /// ```
    /// let mut years = regauto::regex!(r"\b\d{4}\b").find_in("in 2026, not 12345".as_bytes());
    /// assert_eq!(years.next().unwrap()?, (3..7, "2026".to_owned()));
    /// assert!(years.next().is_none());
    /// # Ok::<(), std::io::Error>(())
    /// ```
    #[cfg(feature = "std")]
    pub fn find_in<R: std::io::Read>(&self, reader: R) -> crate::StreamMatches<R, H> {
        crate::StreamMatches::new(self.0.searcher(), reader)
    }

    /// The groups of the leftmost match.
    #[inline(always)]
    pub fn captures<'h>(&self, haystack: &'h H) -> Option<Captures<'h, H>> {
        self.captures_at(haystack, 0)
    }

    /// The groups of the leftmost match that starts at `start` or later. Assertions see the whole of
    /// `haystack`.
    ///
    /// # Panics
    /// If `start` is past the end of `haystack`.
    #[inline(always)]
    pub fn captures_at<'h>(&self, haystack: &'h H, start: usize) -> Option<Captures<'h, H>> {
        Captures::first::<D::Memory>(self.0.searcher(), self.0.grouper(), haystack, start)
    }

    /// The groups of the successive matches that do not overlap. The whole iteration takes linear time, with the
    /// exceptions that the manual's page on limits lists.
    #[inline]
    pub fn captures_iter<'h>(&self, haystack: &'h H) -> CaptureMatches<'h, H, D::Memory> {
        CaptureMatches { matches: self.find_iter(haystack), grouper: self.0.grouper() }
    }

    /// The pieces of `haystack` between matches.
    ///
    /// ```
    /// let fields: Vec<&str> = regauto::regex!(r"\s*,\s*").split("a , b,,c").collect();
    /// assert_eq!(fields, ["a", "b", "", "c"]);
    /// ```
    #[inline]
    pub fn split<'h>(&self, haystack: &'h H) -> Split<'h, H, D::Memory> {
        Split { matches: self.find_iter(haystack), rest: Some(0) }
    }

    /// At most `limit` pieces of `haystack`, of which the last is all that remains.
    #[inline]
    pub fn splitn<'h>(&self, haystack: &'h H, limit: usize) -> SplitN<'h, H, D::Memory> {
        SplitN { pieces: self.split(haystack), limit }
    }
}

/// A declared item has these methods as `const fn`s. Were they also inherent here, a path such as
/// `Regex::as_str` would be ambiguous.
impl<H: Haystack + ?Sized> Deref for Regex<dyn AnyRegex<Haystack = H>> {
    type Target = Description;

    #[inline]
    fn deref(&self) -> &Description {
        self.0.description()
    }
}

impl<D: RegexDefinition, M: Memory + Default + 'static> Regex<Item<D, M>>
where
    Item<D, M>: Remembers,
{
    #[doc(hidden)]
    pub const ITEM: Self = Regex(Item::NEW);

    descriptions!(|self| D::DESCRIPTION);

    /// The named groups of the leftmost match, as the fields of a struct, which `#[groups(Name)]` names.
    ///
    /// A field is an `Option` only if its group can be absent from a match. A name that is a keyword
    /// is written `r#type`; `.`, `[` and `]` become `_`; and `self`, `Self`, `super`, `crate` and `_`
    /// get a `_` at the end.
    ///
    /// ```
    /// regauto::regauto! {
    ///     #[groups(Date)]
    ///     regex DATE = r"(?<year>\d{4})-(?<month>\d\d)(?:-(?<day>\d\d))?";
    /// }
    ///
    /// let date: Date<'_> = DATE.groups("due 2026-12").unwrap();
    /// let (year, day): (&str, Option<&str>) = (date.year, date.day);
    /// assert_eq!((year, day), ("2026", None));
    /// ```
    #[inline]
    pub fn groups<'h>(&self, haystack: &'h D::Haystack) -> Option<D::Groups<'h>> {
        Item::<D, M>::first(haystack, D::groups)
    }

    /// [`groups`](Self::groups) for the successive matches that do not overlap.
    #[inline]
    pub fn groups_iter<'h>(&self, haystack: &'h D::Haystack) -> GroupMatches<'h, D, <Item<D, M> as Remembers>::Memory> {
        GroupMatches { matches: self.find_iter(haystack), definition: PhantomData }
    }
}

impl<D: AnyRegex + Remembers + ?Sized> Matcher for Regex<D> {
    fn is_match(&self, haystack: &str) -> bool {
        if D::Haystack::IS_TEXT {
            Regex::is_match(self, Haystack::from_text(haystack))
        } else {
            Matcher::find(self, haystack).is_some()
        }
    }

    fn find<'h>(&self, haystack: &'h str) -> Option<Match<'h>> {
        first_whole(haystack, self.find_iter(Haystack::from_text(haystack)).map(|found| found.range()))
    }
}

impl<D: AnyRegex + ?Sized> fmt::Display for Regex<D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0.description().pattern)
    }
}

impl<D: AnyRegex + ?Sized> fmt::Debug for Regex<D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Regex").field(&self.0.description().pattern).finish()
    }
}
