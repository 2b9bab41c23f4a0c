//! The type of a `translator` item.

#[cfg(feature = "alloc")]
use alloc::borrow::{Cow, ToOwned};
use core::fmt::{self, Write as _};
use core::marker::PhantomData;

#[cfg(feature = "alloc")]
use super::definition::AcceptsEveryInput;
use super::definition::TranslatorDefinition;
use super::error::TranslateError;
use super::kernel::{self, Leg};
use super::tables::Stop;
#[cfg(feature = "alloc")]
use super::text::Owning;
use super::text::{Destination, Sealed};
#[cfg(feature = "std")]
use super::writer::Writer;
use crate::input::Input;
use crate::rejected::Rejected;
use crate::simd::staging::{Sink, as_text};
use crate::tables::source;

/// A function from strings to strings, compiled to a transducer. The value has no size.
///
/// It reads and writes `str`, or `[u8]` if it is declared with `#[bytes]`. Every method takes time
/// in proportion to its input and output.
///
/// ```
/// regauto::regauto! {
///     translator ESCAPE = rewrite { "<" => "&lt;"; ">" => "&gt;"; "&" => "&amp;"; };
///     translator BITS = ("0":"1" | "1":"0")+;
/// }
/// assert_eq!(ESCAPE.apply("a < b"), "a &lt; b");
/// assert_eq!(BITS.translate("0011").unwrap(), "1100");
/// assert_eq!(BITS.translate("012").unwrap_err().offset(), 2);
/// ```
pub struct Translator<D>(PhantomData<fn() -> D>);

impl<D: TranslatorDefinition> Translator<D> {
    #[doc(hidden)]
    pub const ITEM: Translator<D> = Translator(PhantomData);

    /// The output for `input`. It is borrowed, and nothing is allocated, if it equals the input.
    ///
    /// # Errors
    /// If the translator does not read `input`.
    #[cfg(feature = "alloc")]
    #[inline]
    pub fn translate<'t>(&self, input: &'t (impl AsRef<D::Text> + ?Sized)) -> Result<Cow<'t, D::Text>, Rejected> {
        let input: &D::Text = input.as_ref();
        Self::changed(input).map_err(|_| Self::rejection(input.raw()))
    }

    /// [`translate`](Self::translate) for a translator that accepts every input, as any `rewrite`
    /// does. For any other this does not compile:
    ///
    /// ```compile_fail,E0277
    /// regauto::regauto! { translator BITS = ("0":"1" | "1":"0")*; }
    /// BITS.apply("01");
    /// ```
    #[cfg(feature = "alloc")]
    #[inline]
    #[must_use]
    #[allow(clippy::missing_panics_doc)]
    pub fn apply<'t>(&self, input: &'t (impl AsRef<D::Text> + ?Sized)) -> Cow<'t, D::Text>
    where
        D: AcceptsEveryInput,
    {
        Self::changed(input.as_ref()).expect("the translator accepts every input")
    }

    /// Appends the output for `input` to `destination`: any [`fmt::Write`], or under `#[bytes]` a
    /// `Vec<u8>`.
    ///
    /// ```
    /// let shout = regauto::regauto!(translator rewrite { r"\w+" => upper; });
    /// let mut line = String::from("> ");
    /// shout.translate_into("straße", &mut line).unwrap();
    /// assert_eq!(line, "> STRASSE");
    /// ```
    ///
    /// # Errors
    /// If the translator does not read `input`, or the destination fails. Some of the output may
    /// have been appended by then.
    #[inline]
    pub fn translate_into(
        &self,
        input: &(impl AsRef<D::Text> + ?Sized),
        destination: &mut (impl Destination<D::Text> + ?Sized),
    ) -> Result<(), TranslateError> {
        let input: &[u8] = input.as_ref().raw();
        let mut sink = |bytes: &[u8]| {
            let piece: &D::Text = whole_symbols(bytes);
            destination.append(piece).ok().map(|()| piece.raw().len())
        };
        match Self::run(input, &Leg::WHOLE, &mut sink) {
            Ok(()) => Ok(()),
            Err(Stop::Refused) => Err(TranslateError::Write),
            Err(Stop::Rejected) => Err(Self::rejection(input).into()),
        }
    }

    /// Writes the output for `input`, text or bytes, to the start of `buffer` and returns its length.
    ///
    /// ```
    /// let escape = regauto::regauto!(translator rewrite { "<" => "&lt;"; });
    /// let mut buffer = [0; 8];
    /// let length = escape.translate_to_slice(b"a<b", &mut buffer).unwrap();
    /// assert_eq!(&buffer[..length], b"a&lt;b");
    /// assert!(escape.translate_to_slice(b"<<<", &mut buffer).is_err());
    /// ```
    ///
    /// # Errors
    /// If the translator does not read `input`, as a translator of text reads no invalid UTF-8, or
    /// if the output does not fit. The buffer may have been written to by then.
    pub fn translate_to_slice<I: Input>(&self, input: I, buffer: &mut [u8]) -> Result<usize, TranslateError> {
        let input: &[u8] = input.input_bytes();
        let mut needed: usize = 0;
        let mut sink = |bytes: &[u8]| {
            let start: usize = needed;
            needed = needed.saturating_add(bytes.len());
            if let Some(room) = buffer.get_mut(start..needed) {
                room.copy_from_slice(bytes);
            }
            Some(bytes.len())
        };
        let valid: bool = I::IS_TEXT || !D::TABLES.machine.classes.text || as_text(input).is_some();
        if !valid || Self::run(input, &Leg::WHOLE, &mut sink).is_err() {
            return Err(Self::rejection(input).into());
        }
        if needed <= buffer.len() { Ok(needed) } else { Err(TranslateError::BufferTooSmall { needed }) }
    }

    /// The output for `input`, worked out when it is formatted.
    ///
    /// ```
    /// let escape = regauto::regauto!(translator rewrite { "<" => "&lt;"; });
    /// assert_eq!(format!("<b>{}</b>", escape.display("1<2")), "<b>1&lt;2</b>");
    /// ```
    ///
    /// If the translator does not read `input`, formatting fails, which makes `format!` panic. Under
    /// `#[bytes]`, output that is not UTF-8 is shown as U+FFFD.
    #[must_use]
    pub fn display<'t>(&self, input: &'t (impl AsRef<D::Text> + ?Sized)) -> Translated<'t, D> {
        Translated(input.as_ref().raw(), PhantomData)
    }

    /// A writer that translates everything written to it, as one input, into `inner`.
    ///
    /// ```
    /// use std::io::Write;
    ///
    /// let unix = regauto::regauto!(translator rewrite { "\r\n" => "\n"; });
    /// let mut writer = unix.writer(Vec::new());
    /// writer.write_all(b"one\r")?;
    /// writer.write_all(b"\ntwo\r")?;
    /// assert_eq!(writer.finish()?, b"one\ntwo\r");
    /// # Ok::<(), std::io::Error>(())
    /// ```
    #[cfg(feature = "std")]
    pub fn writer<W: std::io::Write>(&self, inner: W) -> Writer<D, W> {
        Writer::new(inner)
    }

    #[inline(always)]
    fn run(input: &[u8], leg: &Leg, sink: Sink<'_>) -> Result<(), Stop> {
        kernel::run(source!(D::TABLES), input, leg, sink).map(drop)
    }

    #[cold]
    fn rejection(input: &[u8]) -> Rejected {
        D::DIAGNOSIS.check(input).expect_err("the machine and its domain reject the same inputs")
    }

    /// Compares the output with the input as it comes, and starts to keep it where they part.
    #[cfg(feature = "alloc")]
    fn changed(input: &D::Text) -> Result<Cow<'_, D::Text>, Stop> {
        let raw: &[u8] = input.raw();
        let mut same: usize = match kernel::unchanged(source!(D::TABLES), raw) {
            Some(length) if length == raw.len() => return Ok(Cow::Borrowed(input)),
            length => input.start(length.unwrap_or(0)).raw().len(),
        };
        let leg: Leg = Leg { from: same, ..Leg::WHOLE };
        let mut owned: Option<<D::Text as ToOwned>::Owned> = None;
        let mut sink = |bytes: &[u8]| {
            let piece: &D::Text = whole_symbols(bytes);
            if owned.is_none() && raw[same..].starts_with(piece.raw()) {
                same += piece.raw().len();
            } else {
                piece.append(owned.get_or_insert_with(|| {
                    let mut owned = D::Text::with_capacity((same + bytes.len()).max(raw.len() + raw.len() / 8));
                    input.start(same).append(&mut owned);
                    owned
                }));
            }
            Some(piece.raw().len())
        };
        Self::run(raw, &leg, &mut sink)?;
        Ok(match owned {
            Some(owned) => Cow::Owned(owned),
            None if same == raw.len() => Cow::Borrowed(input),
            None => Cow::Owned(input.start(same).to_owned()),
        })
    }
}

#[inline(always)]
fn whole_symbols<T: Sealed + ?Sized>(bytes: &[u8]) -> &T {
    T::whole_symbols(bytes).expect("a translator of text writes text")
}

impl<D> Clone for Translator<D> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<D> Copy for Translator<D> {}

impl<D: TranslatorDefinition> fmt::Debug for Translator<D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Translator").field(&D::NAME).finish()
    }
}

/// A translation that is done when it is formatted. See [`Translator::display`].
///
/// Width, alignment and precision count characters of the output, as they do for a `str`.
pub struct Translated<'t, D>(&'t [u8], PhantomData<fn() -> D>);

impl<D: TranslatorDefinition> Translated<'_, D> {
    fn pieces(&self, take: &mut dyn FnMut(&str) -> fmt::Result) -> fmt::Result {
        let mut unfinished: bool = false;
        let mut sink = |bytes: &[u8]| {
            let whole: &[u8] = &bytes[..super::text::finished(bytes)];
            unfinished = whole.len() < bytes.len();
            match as_text(whole) {
                Some(text) => take(text),
                None => whole.utf8_chunks().try_for_each(|chunk| {
                    take(chunk.valid()).and_then(|()| take(if chunk.invalid().is_empty() { "" } else { "\u{FFFD}" }))
                }),
            }
            .ok()
            .map(|()| whole.len())
        };
        Translator::<D>::run(self.0, &Leg::WHOLE, &mut sink).map_err(|_| fmt::Error)?;
        if unfinished { take("\u{FFFD}") } else { Ok(()) }
    }
}

impl<D: TranslatorDefinition> fmt::Display for Translated<'_, D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if f.width().is_none() && f.precision().is_none() {
            return self.pieces(&mut |piece| f.write_str(piece));
        }
        let mut length: usize = 0;
        self.pieces(&mut |piece| {
            length += piece.chars().count();
            Ok(())
        })?;
        let mut left: usize = length.min(f.precision().unwrap_or(length));
        let (padding, fill): (usize, char) = (f.width().unwrap_or(0).saturating_sub(left), f.fill());
        let before: usize = match f.align() {
            Some(fmt::Alignment::Right) => padding,
            Some(fmt::Alignment::Center) => padding / 2,
            _ => 0,
        };
        (0..before).try_for_each(|_| f.write_char(fill))?;
        self.pieces(&mut |piece| {
            piece.chars().take(left).try_for_each(|character| {
                left -= 1;
                f.write_char(character)
            })
        })?;
        (before..padding).try_for_each(|_| f.write_char(fill))
    }
}

impl<D> Clone for Translated<'_, D> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<D> Copy for Translated<'_, D> {}

impl<D: TranslatorDefinition> fmt::Debug for Translated<'_, D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}.display(\"{}\")", D::NAME, self.0.escape_ascii())
    }
}
