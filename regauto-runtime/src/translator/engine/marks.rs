//! Calls the closures of a machine, whose output marks the text that each takes.
//!
//! This stands between the kernel and the sink, so no kernel knows of closures.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

use regauto_tables::machine::{MARK, OPEN};

use super::{Engine, Leg, Stop};
use crate::base::arch::find_one;
use crate::base::arch::staging::{Refused, Sink};

/// The most text for one closure that needs no heap.
pub const MOST_HELD: usize = 512;

/// How far the marked output has been read.
#[derive(Clone)]
pub struct Marks {
    /// Whether the last byte was the first of a mark.
    in_mark: bool,
    /// The length of the text for a closure so far, once that has been opened.
    held: Option<usize>,
    short: [u8; MOST_HELD],
    /// All of that text, if it is longer.
    #[cfg(feature = "alloc")]
    long: Vec<u8>,
}

impl Marks {
    pub const NEW: Marks = Marks {
        in_mark: false,
        held: None,
        short: [0; MOST_HELD],
        #[cfg(feature = "alloc")]
        long: Vec::new(),
    };

    /// [`Engine::run`] for a machine that writes marks.
    pub fn run(&mut self, engine: &Engine, input: &[u8], leg: &Leg, sink: Sink<'_>) -> Result<usize, Stop> {
        let mut fault: Option<Stop> = None;
        let mut resolve = |bytes: &[u8]| self.take(engine, bytes, sink).map_err(|stop| fault = Some(stop)).ok();
        (engine.unresolved)(engine, input, leg, &mut resolve).map_err(|stop| fault.unwrap_or(stop))
    }

    /// Takes as much of `bytes` as `sink` does.
    fn take(&mut self, engine: &Engine, bytes: &[u8], sink: Sink<'_>) -> Result<usize, Stop> {
        let mut at: usize = 0;
        while let Some(&first) = bytes.get(at) {
            let length: usize = match (self.in_mark, first) {
                (false, MARK) | (true, _) => 1,
                _ => find_one(MARK, &bytes[at..]).unwrap_or(bytes.len() - at),
            };
            let (was_in_mark, text): (bool, &[u8]) = (self.in_mark, &bytes[at..at + length]);
            self.in_mark = !was_in_mark && first == MARK;
            match (was_in_mark, first, self.held) {
                (false, MARK, _) => {}
                (true, OPEN, _) => self.held = Some(0),
                (true, ..OPEN, _) => self.call(engine, first.into(), sink)?,
                (.., Some(held)) => self.hold(held, text)?,
                (.., None) => match sink(text).ok_or(Refused)? {
                    // Only a character that is cut short by the end of `bytes` is left.
                    taken if taken < length => return Ok(at + taken),
                    _ => {}
                },
            }
            at += length;
        }
        Ok(at)
    }

    fn hold(&mut self, held: usize, text: &[u8]) -> Result<(), Stop> {
        self.held = Some(held + text.len());
        match self.short.get_mut(held..held + text.len()) {
            Some(room) => room.copy_from_slice(text),
            #[cfg(feature = "alloc")]
            None => {
                if let Some(start) = self.short.get(..held) {
                    self.long = start.to_vec();
                }
                self.long.extend_from_slice(text);
            }
            #[cfg(not(feature = "alloc"))]
            None => return Err(Stop::TooLong),
        }
        Ok(())
    }

    fn call(&mut self, engine: &Engine, number: usize, sink: Sink<'_>) -> Result<(), Refused> {
        let read: Option<&[u8]> = self.short.get(..self.held.take().unwrap_or(0));
        #[cfg(feature = "alloc")]
        let read: Option<&[u8]> = read.or(Some(&self.long));
        let mut put = |bytes: &[u8]| sink(bytes).map(drop).ok_or(Refused);
        match engine.call(number, read.unwrap_or_default(), &mut put)? {
            0 => Ok(()),
            entry => put(&entry.to_le_bytes()[..(entry >> 61) as usize]),
        }
    }
}
