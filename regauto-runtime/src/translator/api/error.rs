//! Why a translation into the caller's storage failed.

use core::fmt;

use crate::base::rejected::Rejected;
use crate::translator::engine::MOST_HELD;

/// The error of [`translate_into`](crate::Translator::translate_into) and
/// [`translate_to_slice`](crate::Translator::translate_to_slice).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TranslateError {
    /// The translator does not read the input.
    Rejected(Rejected),
    /// The output does not fit in the buffer.
    #[non_exhaustive]
    BufferTooSmall {
        /// The length of the whole output, in bytes.
        needed: usize,
    },
    /// The destination returned an error.
    Write,
    /// Without the `alloc` feature: a closure outside a plain `rewrite` was to take more than 512 bytes.
    MatchTooLong,
}

impl TranslateError {
    /// The [offset](Rejected::offset) at which the input was rejected, if it was.
    pub fn offset(&self) -> Option<usize> {
        match self {
            TranslateError::Rejected(rejected) => Some(rejected.offset()),
            _ => None,
        }
    }
}

impl From<Rejected> for TranslateError {
    fn from(rejected: Rejected) -> TranslateError {
        TranslateError::Rejected(rejected)
    }
}

/// Lets `?` work in a `fmt` method.
impl From<TranslateError> for fmt::Error {
    fn from(_: TranslateError) -> fmt::Error {
        fmt::Error
    }
}

impl fmt::Display for TranslateError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            TranslateError::Rejected(rejected) => rejected.fmt(f),
            TranslateError::BufferTooSmall { needed } => {
                write!(f, "the buffer is too small: the output takes {needed} bytes")
            }
            TranslateError::MatchTooLong => {
                write!(f, "a closure's text is over the limit of {MOST_HELD} bytes; the `alloc` feature lifts it")
            }
            TranslateError::Write => f.write_str("the destination did not take the output"),
        }
    }
}

impl core::error::Error for TranslateError {}
