//! A translation as something to format.

use core::fmt::{self, Write as _};

use regauto_tables::utf8;

use super::definition::Parts;
use super::text::Text;
use crate::base::arch::staging::as_text;
use crate::translator::engine::Leg;

/// A translation that is done when it is formatted. See [`Translator::display`](crate::Translator::display).
///
/// Width, alignment and precision count characters of the output, as they do for a `str`.
pub struct Translated<'t, T: ?Sized = str> {
    pub(super) input: &'t T,
    pub(super) parts: Parts,
}

impl<T: Text + ?Sized> Translated<'_, T> {
    fn pieces(&self, take: &mut dyn FnMut(&str) -> fmt::Result) -> fmt::Result {
        let mut unfinished: bool = false;
        let mut sink = |bytes: &[u8]| {
            let whole: &[u8] = &bytes[..utf8::finished(bytes)];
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
        self.parts.engine.run(self.input.raw(), &Leg::WHOLE, &mut sink).map_err(|_| fmt::Error)?;
        if unfinished { take("\u{FFFD}") } else { Ok(()) }
    }
}

impl<T: Text + ?Sized> fmt::Display for Translated<'_, T> {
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

impl<T: ?Sized> Clone for Translated<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: ?Sized> Copy for Translated<'_, T> {}

impl<T: Text + ?Sized> fmt::Debug for Translated<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}.display(\"{}\")", self.parts.name, self.input.raw().escape_ascii())
    }
}
