//! Why a text is no value of a type.

#[cfg(feature = "alloc")]
use alloc::{boxed::Box, string::ToString};
use core::any::Any;
use core::error::Error;
use core::fmt;

use regauto_tables::language::Diagnosis;

use crate::base::rejected::{self, Rejected};

/// A text that does not match a [`Parse`](crate::Parse) type, or one of whose fields does not convert.
///
/// ```
/// #[derive(regauto::Parse, Debug)]
/// #[parse(format = "{width}x{height}")]
/// struct Size { width: u8, height: u8 }
///
/// let error = Size::parse("80*24").unwrap_err();
/// assert_eq!(error.to_string(), "unexpected '*' at byte 2: expected '0'..='9' or 'x'");
/// let error = Size::parse("80x256").unwrap_err();
/// assert_eq!((error.offset(), error.field()), (3, Some("height")));
/// assert_eq!(error.to_string(), "invalid `height` at byte 3: number too large to fit in target type");
/// ```
#[derive(Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct ParseError {
    offset: usize,
    field: Option<&'static str>,
    cause: Cause,
}

macro_rules! causes {
    ($($variant:ident($error:ty))*) => {
        /// What went wrong. The errors of `core` need no heap.
        #[derive(Clone, PartialEq, Eq)]
        pub enum Cause {
            /// The conversion gave no reason that can be kept.
            Unknown,
            /// The text is none of the type with this name, which has no automaton to say more.
            Mismatch(&'static str),
            $($variant($error),)*
            #[cfg(feature = "alloc")]
            Other(Boxed),
        }

        impl Cause {
            fn of_core(error: &dyn Any) -> Option<Cause> {
                None$(.or_else(|| error.downcast_ref::<$error>().cloned().map(Cause::$variant)))*
            }

            fn as_error(&self) -> Option<&(dyn Error + 'static)> {
                match self {
                    Cause::Unknown | Cause::Mismatch(_) => None,
                    $(Cause::$variant(error) => Some(error),)*
                    #[cfg(feature = "alloc")]
                    Cause::Other(Boxed(error)) => Some(&**error),
                }
            }
        }
    };
}

causes! {
    Rejected(Rejected)
    Integer(core::num::ParseIntError)
    Float(core::num::ParseFloatError)
    Boolean(core::str::ParseBoolError)
    Character(core::char::ParseCharError)
    Address(core::net::AddrParseError)
    Utf8(core::str::Utf8Error)
}

impl Cause {
    /// Keeps `error`, or without a heap what there is room for.
    pub(super) fn of_error<E: Error + Send + Sync + 'static>(error: E) -> Cause {
        #[cfg(feature = "alloc")]
        return Cause::of_core(&error).unwrap_or_else(|| Cause::Other(Boxed(Box::new(error))));
        #[cfg(not(feature = "alloc"))]
        {
            let inner: Option<&ParseError> = (&error as &dyn Any).downcast_ref();
            Cause::of_core(&error).or(inner.map(|inner| inner.cause.clone())).unwrap_or(Cause::Unknown)
        }
    }

    /// Keeps the text of `message`, if there is a heap.
    pub(super) fn of_message(message: &dyn fmt::Display) -> Cause {
        #[cfg(feature = "alloc")]
        return Cause::Other(Boxed(message.to_string().into()));
        #[cfg(not(feature = "alloc"))]
        {
            let _ = message;
            Cause::Unknown
        }
    }
}

/// Any other error. It is cloned and compared by its message, unless it is that of a nested type.
#[cfg(feature = "alloc")]
pub struct Boxed(Box<dyn Error + Send + Sync>);

#[cfg(feature = "alloc")]
impl Clone for Boxed {
    fn clone(&self) -> Boxed {
        match self.0.downcast_ref::<ParseError>() {
            Some(nested) => Boxed(Box::new(nested.clone())),
            None => Boxed(self.0.to_string().into()),
        }
    }
}

#[cfg(feature = "alloc")]
impl PartialEq for Boxed {
    fn eq(&self, other: &Boxed) -> bool {
        self.0.to_string() == other.0.to_string()
    }
}

#[cfg(feature = "alloc")]
impl Eq for Boxed {}

impl ParseError {
    /// The error for an `input` that is none of the type with this `name`.
    #[cold]
    #[inline(never)]
    pub(super) fn mismatch(name: &'static str, diagnosis: Option<&'static Diagnosis>, input: &[u8]) -> ParseError {
        let rejected: Option<Rejected> = diagnosis.and_then(|diagnosis| rejected::check(diagnosis, input).err());
        let offset: usize = rejected.as_ref().map_or(0, Rejected::offset);
        ParseError { offset, field: None, cause: rejected.map_or(Cause::Mismatch(name), Cause::Rejected) }
    }

    #[doc(hidden)]
    #[cold]
    #[must_use]
    pub fn __in_field(field: &'static str, offset: usize, cause: Cause) -> ParseError {
        ParseError { offset, field: Some(field), cause }
    }

    /// Where the text of the field starts, in bytes. For a text that does not match, where the first symbol stands that no
    /// continuation can save, or its length if it ends too early.
    #[must_use]
    pub fn offset(&self) -> usize {
        self.offset
    }

    /// The field that did not convert: its name, or its number in a tuple. `None` if the text does not match.
    #[must_use]
    pub fn field(&self) -> Option<&'static str> {
        self.field
    }
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(field) = self.field {
            let kind: &str = if field.starts_with(|c: char| c.is_ascii_digit()) { "field " } else { "" };
            write!(f, "invalid {kind}`{field}` at byte {}", self.offset)?;
            if !matches!(self.cause, Cause::Unknown) {
                f.write_str(": ")?;
            }
        }
        match &self.cause {
            Cause::Mismatch(name) => write!(f, "expected the text of a `{name}`"),
            cause => cause.as_error().map_or(Ok(()), |error| write!(f, "{error}")),
        }
    }
}

impl fmt::Debug for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "ParseError({self})")
    }
}

/// The source is the error of the field's conversion.
impl Error for ParseError {
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        self.field.and(self.cause.as_error())
    }
}
