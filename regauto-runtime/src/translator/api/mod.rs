//! The type of a `translator` item.

pub mod calls;
pub mod constant;
pub mod definition;
pub mod display;
pub mod error;
pub mod feeder;
pub mod legs;
mod run;
pub mod text;
#[cfg(feature = "std")]
pub mod writer;

#[cfg(feature = "alloc")]
use alloc::borrow::Cow;
use core::fmt;
use core::marker::PhantomData;

#[cfg(feature = "alloc")]
use self::definition::AcceptsEveryInput;
use self::definition::{AnyTranslator, HoldsBackLittle, TranslatorDefinition};
use self::display::Translated;
use self::error::TranslateError;
use self::feeder::TranslatorFeeder;
use self::text::{Destination, Text};
#[cfg(feature = "std")]
use self::writer::Writer;
use super::engine::{Leg, SHORT, Stop, accepts_everything, short};
use crate::base::arch::staging::{Refused, as_text};
use crate::base::input::Input;
use crate::base::item::Item;
use crate::base::rejected;
use crate::base::rejected::Rejected;

/// A function from strings to strings, compiled to a transducer.
///
/// Each item is a constant of no size with a parameter of its own. A reference to any of them coerces
/// to `&Translator`, or under `#[bytes]` to [`&bytes::Translator`](crate::bytes::Translator), which has
/// every method but [`apply`](Self::apply) and [`feeder`](Self::feeder).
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
#[derive(Clone, Copy)]
pub struct Translator<D: ?Sized = dyn AnyTranslator<Text = str>>(D);

impl<D: AnyTranslator<Text = T> + ?Sized, T: Text + ?Sized> Translator<D> {
    /// The output for `input`. It is borrowed, and nothing is allocated, if it equals the input.
    ///
    /// # Errors
    /// If the translator does not read `input`.
    #[cfg(feature = "alloc")]
    #[inline]
    pub fn translate<'t>(&self, input: &'t (impl AsRef<T> + ?Sized)) -> Result<Cow<'t, T>, Rejected> {
        let input: &T = input.as_ref();
        self.0.parts().changed(input).map_err(|_| self.0.parts().rejection(input.raw()))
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
        input: &(impl AsRef<T> + ?Sized),
        destination: &mut (impl Destination<T> + ?Sized),
    ) -> Result<(), TranslateError> {
        let input: &[u8] = input.as_ref().raw();
        let appended: Result<(), Stop> = if !self.0.parts().engine.tables.copies.is_empty() && input.len() < SHORT {
            self.append_short(input, destination)
        } else {
            self.0.parts().append(input, &Leg::WHOLE, destination)
        };
        appended.map_err(|stop| self.0.parts().error(stop, input))
    }

    /// [`short::run`], compiled once for each item and type of destination.
    #[inline]
    fn append_short(&self, input: &[u8], destination: &mut (impl Destination<T> + ?Sized)) -> Result<(), Stop> {
        struct Direct<'a, T: ?Sized, W: ?Sized>(&'a mut W, PhantomData<T>);
        impl<T: Text + ?Sized, W: Destination<T> + ?Sized> short::Append for Direct<'_, T, W> {
            #[inline(always)]
            fn append(&mut self, piece: &[u8]) -> Result<(), Refused> {
                self.0.append(T::from_ascii(piece)).map_err(|fmt::Error| Refused)
            }
        }
        match short::run(&self.0.parts().engine.tables, input, &mut Direct(&mut *destination, PhantomData))? {
            Some((from, state)) => self.0.parts().append(input, &Leg { from, state, ..Leg::WHOLE }, destination),
            None => Ok(()),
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
            if cfg!(for_size) {
                // A firmware may have no other use for `memcpy`, which is as large as the rest of the translator.
                for (place, &byte) in (start..needed).zip(bytes) {
                    if let Some(room) = buffer.get_mut(place) {
                        *room = byte;
                    }
                }
            } else if let Some(room) = buffer.get_mut(start..needed) {
                room.copy_from_slice(bytes);
            }
            Some(bytes.len())
        };
        let valid: bool = I::IS_TEXT || !self.0.parts().engine.tables.machine.classes.text || as_text(input).is_some();
        let run = if valid { self.0.parts().engine.run(input, &Leg::WHOLE, &mut sink) } else { Err(Stop::Rejected) };
        if let Err(stop) = run {
            return Err(self.0.parts().error(stop, input));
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
    /// If the translator does not read `input`, formatting fails after part of the output, which makes
    /// `format!`, `println!` and `to_string` panic. Unless it accepts every input, as a `rewrite` does, use
    /// [`try_display`](Self::try_display). Under `#[bytes]`, output that is not UTF-8 is shown as U+FFFD.
    #[must_use]
    pub fn display<'t>(&self, input: &'t (impl AsRef<T> + ?Sized)) -> Translated<'t, T> {
        Translated { input: input.as_ref(), parts: self.0.parts() }
    }

    /// [`display`](Self::display) for an input that is checked first, which writes nothing and calls no closure.
    ///
    /// ```
    /// let flip = regauto::regauto!(translator ("0":"1" | "1":"0")*);
    /// assert_eq!(flip.try_display("001").unwrap().to_string(), "110");
    /// assert_eq!(flip.try_display("012").unwrap_err().offset(), 2);
    /// ```
    ///
    /// # Errors
    /// If the translator does not read `input`.
    pub fn try_display<'t>(&self, input: &'t (impl AsRef<T> + ?Sized)) -> Result<Translated<'t, T>, Rejected> {
        let translated: Translated<'t, T> = self.display(input);
        if !accepts_everything(translated.parts.diagnosis) {
            rejected::check(translated.parts.diagnosis, translated.input.raw())?;
        }
        Ok(translated)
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
    pub fn writer<W: std::io::Write>(&self, inner: W) -> Writer<T, W> {
        Writer::new(self.0.parts(), inner)
    }
}

impl<D: TranslatorDefinition> Translator<Item<D>> {
    #[doc(hidden)]
    pub const ITEM: Self = Translator(Item::NEW);

    /// A feeder that holds `N` bytes of input. This does not compile if the translator may have to hold back more than that.
    #[must_use]
    pub const fn feeder<const N: usize>(&self) -> TranslatorFeeder<N>
    where
        D: HoldsBackLittle,
    {
        const { assert!(N >= D::LEAST_ROOM, "{}", D::TOO_SMALL) };
        TranslatorFeeder::for_item::<D>()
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
        self.0.parts().changed(input.as_ref()).expect("the translator accepts every input")
    }
}

impl<D: AnyTranslator + ?Sized> fmt::Debug for Translator<D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Translator").field(&self.0.parts().name).finish()
    }
}
