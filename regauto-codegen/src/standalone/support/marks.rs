//! The sink for a machine with closures, whose output marks the text that each takes.
//!
//! A mark is [`MARK`] and one more symbol: [`OPEN`], the number of the closure that takes all since then, or under `#[bytes]`
//! the same again for the byte 0xFF.

use core::marker::PhantomData;

use super::buffer::Buffer;
use super::closures::Closures;
use super::input::Haystack;
use super::machine::RAW;
use super::sink::{Sink, Stop, encoded};

const FIRST_MARK: u32 = RAW as u32 + 0x100;
const MARK: u32 = FIRST_MARK + 0xFF;
const OPEN: u32 = FIRST_MARK + 0xFE;

pub struct Marks<'s, D, S: ?Sized> {
    sink: &'s mut S,
    /// Whether the last symbol was the first of a mark.
    in_mark: bool,
    /// Whether text is being held for a closure, and that text.
    is_open: bool,
    held: Buffer<512>,
    closures: PhantomData<D>,
}

impl<'s, D, S: ?Sized> Marks<'s, D, S> {
    pub fn new(sink: &'s mut S) -> Self {
        Marks { sink, in_mark: false, is_open: false, held: Buffer::EMPTY, closures: PhantomData }
    }
}

impl<T: Haystack + ?Sized, D: Closures<T>, S: Sink<T> + ?Sized> Sink<T> for Marks<'_, D, S> {
    fn text(&mut self, text: &T) -> Result<(), Stop> {
        if self.is_open {
            self.held.append(text.as_ref()).then_some(()).ok_or(Stop::TooLong)
        } else {
            self.sink.text(text)
        }
    }

    fn symbol(&mut self, symbol: u32) -> Result<(), Stop> {
        match (core::mem::take(&mut self.in_mark), symbol) {
            (false, MARK) => self.in_mark = true,
            (false, _) => encoded(symbol, |text: &T| self.text(text))?,
            (true, MARK) => encoded(0xFF, |text: &T| self.text(text))?,
            (true, OPEN) => self.is_open = true,
            (true, _) => {
                let read: &T = T::from_bytes(self.held.as_slice()).expect("whole symbols are held");
                D::call((symbol - FIRST_MARK) as usize, read, self.sink)?;
                self.is_open = false;
                self.held.clear();
            }
        }
        Ok(())
    }
}
