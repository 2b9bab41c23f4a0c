//! The part of a reader's input that is still needed.

use core::ops::Range;
use std::io::{self, ErrorKind, Read};
use std::string::String;

use regauto_tables::utf8;

use super::arch::staging::checked::Checked;

/// The room for a read at first and at most. It grows while reads fill it, and past `USUAL_ROOM` only on request.
const ROOM: Range<usize> = 8 << 10..4 << 20;
const USUAL_ROOM: usize = 128 << 10;
/// An undecided stretch that is longer than this is read again only once it has grown by a share.
pub const SHORT: usize = 1 << 10;
const GROWTH: usize = 8;
/// One that is longer than this must double, so that all the passes together come to about two.
const LONG: usize = 1 << 20;

/// The most undecided bytes that are held, unless the user says otherwise.
pub const USUAL_LIMIT: usize = 128 << 20;

/// Whether it is time to read so many `undecided` bytes again, of which some are `fresh`.
pub fn has_grown(undecided: usize, fresh: usize) -> bool {
    undecided <= SHORT || fresh > undecided / if undecided - fresh.min(undecided) > LONG { 2 } else { GROWTH }
}

/// How the input has ended.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum End {
    NotYet,
    Reached,
    /// Where the whole symbols do.
    Invalid,
    /// And the last result or the error has been given.
    Reported,
    /// Not at all, but the limit has been reported. A higher one opens it again.
    Full,
}

pub struct Window {
    pub buffer: Checked,
    pub is_text: bool,
    /// Whether the start of a character waits for the rest.
    decodes: bool,
    /// The offset of the buffer in the input.
    pub base: u64,
    /// The end of the whole symbols, and of what was read.
    pub whole: usize,
    pub filled: usize,
    room: usize,
    pub limit: usize,
    pub end: End,
}

impl Window {
    pub fn new(is_text: bool, decodes: bool) -> Window {
        Window {
            buffer: Checked::default(),
            is_text,
            decodes,
            base: 0,
            whole: 0,
            filled: 0,
            room: ROOM.start,
            limit: USUAL_LIMIT,
            end: End::NotYet,
        }
    }

    /// The whole symbols.
    #[inline]
    pub fn bytes(&self) -> &[u8] {
        &self.buffer.bytes()[..self.whole]
    }

    /// The same, if they are text.
    #[inline]
    pub fn text(&self) -> &str {
        self.buffer.text()
    }

    /// Where `span` of the window lies in the input.
    #[inline]
    pub fn offsets(&self, span: Range<usize>) -> Range<u64> {
        self.base + span.start as u64..self.base + span.end as u64
    }

    /// Whether [`Window::make_room`] must come before the next read.
    pub fn lacks_room(&self) -> bool {
        self.buffer.bytes().len() - self.filled < self.room / 2
    }

    /// Makes room, and lets go of so many bytes.
    pub fn make_room(&mut self, dropped: usize) {
        let (left, length): (usize, usize) = (self.filled - dropped, self.buffer.bytes().len());
        // With as much room again, a long stretch is not moved too often.
        let wanted: usize = left + self.room.max(left.min(self.limit.saturating_sub(left)));
        self.buffer.keep(
            dropped,
            self.filled,
            if length < left + self.room || length / 4 > wanted { wanted } else { length },
        );
        (self.base, self.whole, self.filled) = (self.base + dropped as u64, self.whole - dropped, left);
    }

    /// Reads once. Later reads may grow to the `wanted` size.
    pub fn read(&mut self, reader: &mut dyn Read, wanted: usize) -> io::Result<()> {
        let count: usize = match reader.read(self.buffer.room(self.filled)) {
            Err(error) if error.kind() == ErrorKind::Interrupted => return Ok(()),
            outcome => outcome?.min(self.buffer.bytes().len() - self.filled),
        };
        self.filled += count;
        if self.filled == self.buffer.bytes().len() && self.room < wanted.clamp(USUAL_ROOM, ROOM.end) {
            self.room *= 2;
        }
        let new: &[u8] = &self.buffer.bytes()[self.whole..self.filled];
        let finished: usize = self.whole + if count > 0 && self.decodes { utf8::finished(new) } else { new.len() };
        self.whole = if self.is_text { self.buffer.check(finished) } else { finished };
        if count == 0 || self.whole < finished {
            self.end = if self.whole < finished { End::Invalid } else { End::Reached };
        }
        Ok(())
    }

    /// Whether nothing more is to be handed out.
    #[inline]
    pub fn is_closed(&self) -> bool {
        matches!(self.end, End::Reported | End::Full)
    }

    pub fn set_limit(&mut self, bytes: usize) {
        self.limit = bytes;
        if self.end == End::Full {
            self.end = End::NotYet;
        }
    }

    /// Whether more than the limit follows `start`.
    pub fn is_over_limit(&self, start: usize) -> bool {
        self.whole.saturating_sub(start) > self.limit
    }

    /// Refuses to go on if that is so, and what follows `start` is undecided.
    pub fn check_limit(&mut self, start: usize) -> io::Result<()> {
        if !self.is_over_limit(start) {
            return Ok(());
        }
        self.end = End::Full;
        Err(over_limit(self.base + start as u64, self.limit))
    }

    /// The error for [`End::Invalid`].
    pub fn invalid(&self) -> io::Error {
        invalid_at(self.base + self.whole as u64)
    }
}

pub fn over_limit(offset: u64, limit: usize) -> io::Error {
    let message: String = std::format!(
        "the input from byte {offset} on is still undecided past the limit of {limit} bytes, which `set_limit` raises"
    );
    io::Error::new(ErrorKind::QuotaExceeded, message)
}

pub fn invalid_at(offset: u64) -> io::Error {
    io::Error::new(ErrorKind::InvalidData, std::format!("the input is not valid UTF-8 at byte {offset}"))
}
