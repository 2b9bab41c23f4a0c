//! The types with `#[parse]`. Each is two regexes, and a function from their groups to a value.

use core::fmt;
use core::iter::FusedIterator;
use core::marker::PhantomData;

use super::acceptor::{Diagnosis, Rejected};
use super::captures::{ABSENT, Captures};
use super::input::Haystack;
use super::message::Message;
use super::pattern::{AnyRegex, RegexDefinition};
use super::search::Cursor;
use super::shared::MOST_GROUPS;

/// A type that is read from text by a pattern or a format. It also has these three functions as its own.
pub trait Parse<'h>: Sized {
    /// `str`, or `[u8]` under `#[parse(bytes)]`.
    type Haystack: Haystack + ?Sized;
    #[doc(hidden)]
    type Whole: RegexDefinition<Haystack = Self::Haystack> + Default;
    #[doc(hidden)]
    type Anywhere: RegexDefinition<Haystack = Self::Haystack> + Default;
    #[doc(hidden)]
    const __NAME: &'static str;
    /// Absent if that automaton would be too large.
    #[doc(hidden)]
    const __DIAGNOSIS: Option<&'static Diagnosis>;

    /// The value for the groups of a match of either regex.
    #[doc(hidden)]
    fn __from_groups(groups: &Captures<'h, Self::Haystack>, is_whole: bool) -> Result<Self, ParseError>;

    /// The whole of `input`, as the first variant that matches it.
    #[inline]
    fn parse(input: &'h Self::Haystack) -> Result<Self, ParseError> {
        match Self::Whole::default().captures(input, 0) {
            Some(groups) => Self::__from_groups(&groups, true),
            None => Err(ParseError::mismatch(Self::__NAME, Self::__DIAGNOSIS, input.as_ref())),
        }
    }

    /// The value of the leftmost match in `haystack`. It is an error if the text of a field does not convert.
    #[inline]
    fn find(haystack: &'h Self::Haystack) -> Option<Result<Self, ParseError>> {
        Self::find_iter(haystack).next()
    }

    /// The same for the successive matches that do not overlap.
    #[inline]
    fn find_iter(haystack: &'h Self::Haystack) -> ParseMatches<'h, Self> {
        ParseMatches { haystack, cursor: Cursor::new(0), value: PhantomData }
    }
}

/// The values in a longer text. It goes on after an error.
pub struct ParseMatches<'h, T: Parse<'h>> {
    haystack: &'h T::Haystack,
    cursor: Cursor,
    value: PhantomData<fn() -> T>,
}

impl<'h, T: Parse<'h>> Iterator for ParseMatches<'h, T> {
    type Item = Result<T, ParseError>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let (haystack, description) = (self.haystack, T::Anywhere::DESCRIPTION);
        let mut groups: Captures<'h, T::Haystack> =
            Captures { haystack, description, slots: [ABSENT; 2 * MOST_GROUPS] };
        let found: bool = T::Anywhere::default().grouper()(&mut self.cursor, haystack.as_ref(), &mut groups.slots);
        found.then(|| T::__from_groups(&groups, false))
    }
}

impl<'h, T: Parse<'h>> FusedIterator for ParseMatches<'h, T> {}

impl<'h, T: Parse<'h>> fmt::Debug for ParseMatches<'h, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ParseMatches").finish_non_exhaustive()
    }
}

/// A text that does not match a type, or one of whose fields does not convert.
#[derive(Clone, PartialEq, Eq)]
pub struct ParseError {
    offset: usize,
    field: Option<&'static str>,
    cause: Cause,
}

impl ParseError {
    #[cold]
    fn mismatch(name: &'static str, diagnosis: Option<&'static Diagnosis>, input: &[u8]) -> ParseError {
        let rejected: Option<Rejected> = diagnosis.map(|diagnosis| diagnosis.rejection(input));
        let offset: usize = rejected.as_ref().map_or(0, Rejected::offset);
        ParseError { offset, field: None, cause: rejected.map_or(Cause::Mismatch(name), Cause::Rejected) }
    }

    /// Where the text of the field starts, in bytes. For a text that does not match, where the first symbol stands that no
    /// continuation can save, or its length if it ends too early.
    pub fn offset(&self) -> usize {
        self.offset
    }

    /// The field that did not convert: its name, or its number in a tuple. `None` if the text does not match.
    pub fn field(&self) -> Option<&'static str> {
        self.field
    }
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(field) = self.field {
            let kind: &str = if field.starts_with(|c: char| c.is_ascii_digit()) { "field " } else { "" };
            let more: &str = if self.cause == Cause::Unknown { "" } else { ": " };
            write!(f, "invalid {}`{}` at byte {}{}", kind, field, self.offset, more)?;
        }
        self.cause.write(f)
    }
}

impl fmt::Debug for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "ParseError({})", self)
    }
}

/// The error of a conversion, which may be of any type. On `&&&Failure`, method lookup picks the first of the three traits
/// in `causes` that the error allows.
pub struct Failure<'e, E>(pub &'e E);

macro_rules! causes {
    ($($variant:ident($error:ty))*) => {
        /// What went wrong. The errors of `core` need no heap.
        #[derive(Clone, PartialEq, Eq)]
        enum Cause {
            Unknown,
            /// The text is none of the type with this name, which has no automaton to say more.
            Mismatch(&'static str),
            Other(Message),
            $($variant($error),)*
        }

        impl Cause {
            fn write(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                match self {
                    Cause::Unknown => Ok(()),
                    Cause::Mismatch(name) => write!(f, "expected the text of a `{}`", name),
                    Cause::Other(message) => f.write_str(message.as_str()),
                    $(Cause::$variant(error) => write!(f, "{}", error),)*
                }
            }
        }

        $(impl causes::Kept for &&Failure<'_, $error> {
            fn __regauto_in(&self, field: &'static str, offset: usize) -> ParseError {
                ParseError { offset, field: Some(field), cause: Cause::$variant(Clone::clone(self.0)) }
            }
        })*
    };
}

causes! {
    Rejected(Rejected)
    Integer(core::num::ParseIntError)
    Float(core::num::ParseFloatError)
    Boolean(core::str::ParseBoolError)
    Character(core::char::ParseCharError)
    Utf8(core::str::Utf8Error)
}

/// The traits that make the error of a field at an offset.
pub mod causes {
    pub trait Kept {
        fn __regauto_in(&self, field: &'static str, offset: usize) -> super::ParseError;
    }

    pub trait Shown {
        fn __regauto_in(&self, field: &'static str, offset: usize) -> super::ParseError;
    }

    pub trait Dropped {
        fn __regauto_in(&self, field: &'static str, offset: usize) -> super::ParseError;
    }
}

impl causes::Kept for &&Failure<'_, ParseError> {
    fn __regauto_in(&self, field: &'static str, offset: usize) -> ParseError {
        ParseError {
            offset,
            field: Some(field),
            cause: Message::of(self.0).map_or_else(|| self.0.cause.clone(), Cause::Other),
        }
    }
}

impl<E: fmt::Display> causes::Shown for &Failure<'_, E> {
    fn __regauto_in(&self, field: &'static str, offset: usize) -> ParseError {
        ParseError { offset, field: Some(field), cause: Message::of(self.0).map_or(Cause::Unknown, Cause::Other) }
    }
}

impl<E> causes::Dropped for Failure<'_, E> {
    fn __regauto_in(&self, field: &'static str, offset: usize) -> ParseError {
        ParseError { offset, field: Some(field), cause: Cause::Unknown }
    }
}
