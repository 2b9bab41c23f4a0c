//! The type of a `translator` item.

use core::fmt;

use super::acceptor::{Diagnosis, Rejected};
use super::input::{Haystack, Input};
use super::sink::{Appending, Destination, Each, Sink, Stop};

/// One translator, or any behind a reference.
pub trait Translation: Sync {
    type Text: Haystack + ?Sized;
    fn name(&self) -> &'static str;
    /// The automaton of the inputs that it accepts.
    fn diagnosis(&self) -> &'static Diagnosis;
    fn run<S: Sink<Self::Text> + ?Sized>(&self, input: &Self::Text, sink: &mut S) -> Result<(), Stop>;
}

/// A translator that accepts every input.
pub trait AcceptsEveryInput {}

/// What a reference to any translator has.
pub trait AnyTranslator: Sync {
    type Text: Haystack + ?Sized;
    fn described(&self) -> (&'static str, &'static Diagnosis);
    fn run_into(&self, input: &Self::Text, sink: &mut dyn Sink<Self::Text>) -> Result<(), Stop>;
}

impl<D: Translation> AnyTranslator for D {
    type Text = D::Text;

    fn described(&self) -> (&'static str, &'static Diagnosis) {
        (self.name(), self.diagnosis())
    }

    fn run_into(&self, input: &D::Text, sink: &mut dyn Sink<D::Text>) -> Result<(), Stop> {
        self.run(input, sink)
    }
}

impl<T: Haystack + ?Sized> Translation for dyn AnyTranslator<Text = T> {
    type Text = T;

    fn name(&self) -> &'static str {
        self.described().0
    }

    fn diagnosis(&self) -> &'static Diagnosis {
        self.described().1
    }

    fn run<S: Sink<T> + ?Sized>(&self, input: &T, sink: &mut S) -> Result<(), Stop> {
        self.run_into(input, &mut Each(|text: &T| sink.text(text)))
    }
}

/// A function from text to text, or under `#[bytes]` from bytes to bytes, compiled to a transducer. A reference to any
/// translator of text coerces to `&Translator`.
#[derive(Clone, Copy)]
pub struct Translator<D: ?Sized = dyn AnyTranslator<Text = str>>(#[doc(hidden)] pub D);

impl<D: Translation<Text = T> + ?Sized, T: Haystack + ?Sized> Translator<D> {
    /// Appends the output for `input` to `destination`. After an error, some of it may have been appended.
    #[inline]
    pub fn translate_into(
        &self,
        input: &(impl AsRef<T> + ?Sized),
        destination: &mut (impl Destination<T> + ?Sized),
    ) -> Result<(), TranslateError> {
        let input: &T = input.as_ref();
        self.0.run(input, &mut Appending(destination)).map_err(|stop| self.error(stop, input.as_ref()))
    }

    /// Writes the output for `input`, text or bytes, to the start of `buffer` and returns its length.
    pub fn translate_to_slice(&self, input: impl Input, buffer: &mut [u8]) -> Result<usize, TranslateError> {
        let (bytes, mut needed): (&[u8], usize) = (input.input_slice().as_ref(), 0);
        let write = |text: &T| {
            let start: usize = needed;
            needed = start.saturating_add(text.as_ref().len());
            if let Some(room) = buffer.get_mut(start..needed) {
                room.copy_from_slice(text.as_ref());
            }
            Ok(())
        };
        let text: Option<&T> = input.input_slice().as_text().map(T::from_text).or_else(|| T::from_bytes(bytes));
        match text.ok_or(Stop::Rejected).and_then(|text| self.0.run(text, &mut Each(write))) {
            Err(stop) => Err(self.error(stop, bytes)),
            Ok(()) if needed > buffer.len() => Err(TranslateError::BufferTooSmall { needed }),
            Ok(()) => Ok(needed),
        }
    }

    #[cold]
    fn error(&self, stop: Stop, input: &[u8]) -> TranslateError {
        match stop {
            Stop::Rejected => TranslateError::Rejected(self.0.diagnosis().rejection(input)),
            Stop::Refused => TranslateError::Write,
            Stop::TooLong => TranslateError::MatchTooLong,
        }
    }
}

impl<D: Translation + ?Sized> fmt::Debug for Translator<D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Translator").field(&self.0.name()).finish()
    }
}

/// Why a translation into the caller's storage has failed.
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
    /// Without a heap: a closure outside a plain `rewrite` was to take more than 512 bytes.
    MatchTooLong,
}

impl TranslateError {
    /// The offset at which the input was rejected, if it was.
    pub fn offset(&self) -> Option<usize> {
        if let TranslateError::Rejected(rejected) = self { Some(rejected.offset()) } else { None }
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
                write!(f, "the buffer is too small: the output takes {} bytes", needed)
            }
            TranslateError::Write => f.write_str("the destination did not take the output"),
            TranslateError::MatchTooLong => {
                f.write_str("a closure's text is over the limit of 512 bytes without a heap")
            }
        }
    }
}
