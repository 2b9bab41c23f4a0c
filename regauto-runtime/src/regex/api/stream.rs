//! The iterators over the matches in a reader.

use core::fmt;
use core::marker::PhantomData;
use core::ops::Range;
use std::borrow::ToOwned;
use std::io::{self, Read};

use crate::base::haystack::Haystack;
use crate::regex::meta::Searcher;
use crate::regex::rules::RuleBits;
use crate::regex::stream::Stream;

/// The iterator of [`Regex::find_in`](crate::Regex::find_in).
pub struct StreamMatches<R, H: ?Sized = str>(SetStreamMatches<R, H>);

/// The iterator of [`RegexSet::find_in`](crate::RegexSet::find_in).
pub struct SetStreamMatches<R, H: ?Sized = str> {
    reader: R,
    stream: Stream,
    haystack: PhantomData<fn(&H)>,
}

impl<R, H: Haystack + ?Sized> StreamMatches<R, H> {
    pub(super) fn new(searcher: &'static Searcher, reader: R) -> Self {
        StreamMatches(SetStreamMatches::new(searcher, None, reader))
    }

    /// The reader, as for waiting until it is ready. What is read from it here is not searched.
    pub fn get_mut(&mut self) -> &mut R {
        self.0.get_mut()
    }

    /// Sets how many undecided bytes may be held, in place of 128 MB.
    ///
    /// Past the limit comes one error of the kind [`QuotaExceeded`](io::ErrorKind::QuotaExceeded), and then the end.
    /// Nothing is lost: after a call with a higher limit, the search goes on.
    ///
    /// ```
    /// use std::io::{ErrorKind, Read};
    ///
    /// let input = b"<".chain(std::io::repeat(b'a').take(100_000)).chain(&b">"[..]);
    /// let mut tags = regauto::regex!("<.*?>").find_in(input);
    /// tags.set_limit(1_000);
    /// assert_eq!(tags.next().unwrap().unwrap_err().kind(), ErrorKind::QuotaExceeded);
    /// tags.set_limit(usize::MAX);
    /// assert_eq!(tags.next().unwrap().unwrap().0, 0..100_002);
    /// ```
    pub fn set_limit(&mut self, bytes: usize) {
        self.0.set_limit(bytes);
    }
}

impl<R, H: Haystack + ?Sized> SetStreamMatches<R, H> {
    pub(super) fn new(searcher: &'static Searcher, mask: Option<&RuleBits>, reader: R) -> Self {
        SetStreamMatches { reader, stream: Stream::new(searcher, mask, H::IS_TEXT), haystack: PhantomData }
    }

    /// The reader, as for waiting until it is ready. What is read from it here is not searched.
    pub fn get_mut(&mut self) -> &mut R {
        &mut self.reader
    }

    /// As [`StreamMatches::set_limit`].
    pub fn set_limit(&mut self, bytes: usize) {
        self.stream.set_limit(bytes);
    }
}

impl<R: Read, H: Haystack + ToOwned + ?Sized> Iterator for StreamMatches<R, H> {
    type Item = io::Result<(Range<u64>, H::Owned)>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        Some(self.0.next()?.map(|(_, span, text)| (span, text)))
    }
}

impl<R: Read, H: Haystack + ToOwned + ?Sized> Iterator for SetStreamMatches<R, H> {
    type Item = io::Result<(usize, Range<u64>, H::Owned)>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        self.stream.next(&mut self.reader, |text, bytes, span| H::either(text, bytes)[span].to_owned())
    }
}

impl<R, H: ?Sized> fmt::Debug for StreamMatches<R, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("StreamMatches").finish_non_exhaustive()
    }
}

impl<R, H: ?Sized> fmt::Debug for SetStreamMatches<R, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SetStreamMatches").finish_non_exhaustive()
    }
}
