//! A translation as something to format.

use core::fmt::{self, Write};

use super::acceptor::Rejected;
use super::input::Haystack;
use super::sink::{Each, Stop};
use super::translator::{Translation, Translator};
use super::utf8::{Pushed, Unfinished};

impl<D: Translation<Text = T> + ?Sized, T: Haystack + ?Sized> Translator<D> {
    /// The output for `input`, worked out when it is formatted. If the input is rejected, formatting fails, which makes
    /// `format!` and `to_string` panic. Output that is not UTF-8 is shown as U+FFFD.
    #[must_use]
    pub fn display<'t>(&'t self, input: &'t (impl AsRef<T> + ?Sized)) -> Translated<'t, D> {
        Translated { translator: &self.0, input: input.as_ref() }
    }

    /// The same for an input that is checked first.
    pub fn try_display<'t>(&'t self, input: &'t (impl AsRef<T> + ?Sized)) -> Result<Translated<'t, D>, Rejected> {
        let bytes: &[u8] = AsRef::<T>::as_ref(input).as_ref();
        match self.0.diagnosis().acceptor.accepts(bytes) {
            true => Ok(self.display(input)),
            false => Err(self.0.diagnosis().rejection(bytes)),
        }
    }
}

/// A translation that is done when it is formatted. Width and precision count characters of the output.
pub struct Translated<'t, D: Translation + ?Sized> {
    translator: &'t D,
    input: &'t D::Text,
}

impl<D: Translation + ?Sized> Translated<'_, D> {
    /// Shows `take` the output as text, a piece at a time.
    fn pieces(&self, take: &mut dyn FnMut(&str) -> fmt::Result) -> fmt::Result {
        let mut held: Unfinished = Unfinished::NONE;
        let write = |text: &D::Text| {
            let taken: fmt::Result = match text.as_text() {
                Some(text) => take(text),
                None => text.as_ref().iter().try_for_each(|&byte| decode_lossily(&mut held, byte, take)),
            };
            taken.map_err(|fmt::Error| Stop::Refused)
        };
        self.translator.run(self.input, &mut Each(write)).map_err(|_| fmt::Error)?;
        if held.is_empty() { Ok(()) } else { take("\u{FFFD}") }
    }
}

fn decode_lossily(held: &mut Unfinished, byte: u8, take: &mut dyn FnMut(&str) -> fmt::Result) -> fmt::Result {
    let is_first: bool = held.is_empty();
    match held.push(byte) {
        Pushed::Whole(character) => take(character.encode_utf8(&mut [0; 4])),
        Pushed::Pending => Ok(()),
        Pushed::Invalid if is_first => take("\u{FFFD}"),
        Pushed::Invalid => take("\u{FFFD}").and_then(|()| decode_lossily(held, byte, take)),
    }
}

impl<D: Translation + ?Sized> fmt::Display for Translated<'_, D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if f.width().is_none() && f.precision().is_none() {
            return self.pieces(&mut |piece| f.write_str(piece));
        }
        let mut left: usize = 0;
        self.pieces(&mut |piece| {
            left += piece.chars().count();
            Ok(())
        })?;
        left = left.min(f.precision().unwrap_or(left));
        let (padding, fill): (usize, char) = (f.width().unwrap_or(0).saturating_sub(left), f.fill());
        let before: usize = match f.align() {
            Some(fmt::Alignment::Right) => padding,
            Some(fmt::Alignment::Center) => padding / 2,
            _ => 0,
        };
        (0..before).try_for_each(|_| f.write_char(fill))?;
        self.pieces(&mut |piece| {
            let end: usize = piece.char_indices().nth(left).map_or(piece.len(), |(end, _)| end);
            left -= piece[..end].chars().count();
            f.write_str(&piece[..end])
        })?;
        (before..padding).try_for_each(|_| f.write_char(fill))
    }
}

impl<D: Translation + ?Sized> Clone for Translated<'_, D> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<D: Translation + ?Sized> Copy for Translated<'_, D> {}

impl<D: Translation + ?Sized> fmt::Debug for Translated<'_, D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}.display(\"{}\")", self.translator.name(), self.input.as_ref().escape_ascii())
    }
}
