//! Search in input that comes in pieces.
//!
//! The usual search runs on what is in the buffer, as if the input ended there. That is right for every start
//! whose walk is over before the end. One walk back from the end finds the others, and the buffer keeps only
//! what follows the first of those.

mod horizon;
mod survivors;

use core::ops::Range;
use std::collections::VecDeque;
use std::io::{self, ErrorKind, Read};

use regauto_tables::utf8;

use self::horizon::Horizon;
use super::NONE;
use super::memo::Memo;
use super::search::{Cursor, Goal, Searcher, Subject};
use crate::arch::staging::checked::Checked;

/// The room for a read at first and at most. It grows while reads fill it, and past `USUAL_ROOM` only if
/// walks back from the end are costly.
const ROOM: Range<usize> = 8 << 10..4 << 20;
const USUAL_ROOM: usize = 128 << 10;
/// The bytes that are searched in the time of one step of working out a state of such a walk.
const BYTES_A_STEP: usize = 32;
/// What assertions can see before a start.
const CONTEXT: usize = 8;
/// An undecided stretch that is longer than this is searched again only once it has grown by a share.
const SHORT: usize = 1 << 10;
const GROWTH: usize = 8;

/// A rule, and where its match lies in the buffer.
type Found = (u32, usize, usize);

/// How the input has ended.
#[derive(Clone, Copy, PartialEq, Eq)]
enum End {
    NotYet,
    Reached,
    /// Where the buffer's whole symbols do.
    Invalid,
    /// And the last match or the error has been given.
    Reported,
}

pub struct Stream {
    searcher: &'static Searcher,
    is_text: bool,
    buffer: Checked,
    /// The offset of the buffer in the input.
    base: u64,
    /// The first byte that is still needed; the next start; the end of the whole symbols; the end of what was read.
    kept: usize,
    at: usize,
    whole: usize,
    filled: usize,
    /// How many bytes have come since the last search, or [`NONE`] if that left matches for the next.
    fresh: usize,
    /// Whether a match has ended at `at`, and the state there of the machine behind.
    is_after_match: bool,
    past: usize,
    room: usize,
    /// Whether nothing has been searched yet.
    is_first: bool,
    end: End,
    found: VecDeque<Found>,
    horizon: Option<Horizon>,
}

impl Stream {
    pub fn new(searcher: &'static Searcher, is_text: bool) -> Stream {
        Stream {
            searcher,
            is_text,
            buffer: Checked::default(),
            base: 0,
            kept: 0,
            at: 0,
            whole: 0,
            filled: 0,
            fresh: 0,
            is_after_match: false,
            past: 0,
            room: ROOM.start,
            is_first: true,
            end: End::NotYet,
            found: VecDeque::new(),
            horizon: None,
        }
    }

    /// The rule and the span of the next match, and what `copy` makes of the buffer as text and as bytes, and
    /// of the span there. After an error of `reader` it can go on.
    // Out of line the item is written in words and read back in vectors, which stalls for each match.
    #[inline(always)]
    pub fn next<T>(
        &mut self,
        reader: &mut dyn Read,
        copy: impl FnOnce(&str, &[u8], Range<usize>) -> T,
    ) -> Option<io::Result<(usize, Range<u64>, T)>> {
        if self.found.is_empty()
            && let Err(error) = self.find_more(reader)
        {
            return Some(Err(error));
        }
        let (rule, start, end): Found = self.found.pop_front()?;
        Some(Ok((
            rule as usize,
            self.base + start as u64..self.base + end as u64,
            copy(self.buffer.text(), self.buffer.bytes(), start..end),
        )))
    }

    #[inline(never)]
    fn find_more(&mut self, reader: &mut dyn Read) -> io::Result<()> {
        while self.found.is_empty() {
            let undecided: usize = self.whole - self.at;
            match self.end {
                End::Reported => break,
                _ if self.fresh == NONE
                    || self.fresh > 0
                        && (undecided <= SHORT || self.horizon.is_none() || self.fresh > undecided / GROWTH) =>
                {
                    self.search()
                }
                End::NotYet => self.read(reader)?,
                End::Reached => self.end = End::Reported,
                End::Invalid => {
                    self.end = End::Reported;
                    let offset: u64 = self.base + self.whole as u64;
                    return Err(io::Error::new(
                        ErrorKind::InvalidData,
                        std::format!("the input is not valid UTF-8 at byte {offset}"),
                    ));
                }
            }
        }
        Ok(())
    }

    fn read(&mut self, reader: &mut dyn Read) -> io::Result<()> {
        if self.buffer.bytes().len() - self.filled < self.room / 2 {
            self.make_room();
        }
        let count: usize = match reader.read(self.buffer.room(self.filled)) {
            Err(error) if error.kind() == ErrorKind::Interrupted => return Ok(()),
            outcome => outcome?.min(self.buffer.bytes().len() - self.filled),
        };
        self.filled += count;
        let costly: usize = self.horizon.as_ref().map_or(0, |horizon| horizon.steps().saturating_mul(BYTES_A_STEP));
        if self.filled == self.buffer.bytes().len() && self.room < costly.clamp(USUAL_ROOM, ROOM.end) {
            self.room *= 2;
        }
        let new: &[u8] = &self.buffer.bytes()[self.whole..self.filled];
        let waits: bool = count > 0 && (self.is_text || horizon::decodes(self.searcher));
        let finished: usize = self.whole + if waits { utf8::finished(new) } else { new.len() };
        let whole: usize = if self.is_text { self.buffer.check(finished) } else { finished };
        (self.whole, self.fresh) = (whole, self.fresh.saturating_add(whole - self.whole));
        if count == 0 || whole < finished {
            (self.end, self.fresh) = (if whole < finished { End::Invalid } else { End::Reached }, NONE);
        }
        Ok(())
    }

    fn make_room(&mut self) {
        let dropped: usize = core::mem::take(&mut self.kept);
        let (left, length): (usize, usize) = (self.filled - dropped, self.buffer.bytes().len());
        // With as much room again, a long stretch is not moved too often.
        let wanted: usize = left + self.room.max(left);
        self.buffer.keep(
            dropped,
            self.filled,
            if length < left + self.room || length / 4 > wanted { wanted } else { length },
        );
        (self.base, self.at, self.whole, self.filled) =
            (self.base + dropped as u64, self.at - dropped, self.whole - dropped, left);
    }

    /// Queues the matches that no later input can change, and moves on to the first start that is undecided.
    fn search(&mut self) {
        let (searcher, input): (&'static Searcher, &[u8]) = (self.searcher, &self.buffer.bytes()[..self.whole]);
        let subject: Subject<'_> = Subject::new(input, self.is_text | searcher.tables.always_valid);
        let mut cursor: Cursor<'_, Memo> = Cursor::new(searcher, input, self.is_text, self.at, Goal::Each);
        cursor.resume(self.is_after_match, self.past);
        let (from, is_last): (usize, bool) = (self.at, self.end == End::Reached);
        let mut next = cursor.advance();
        self.fresh = 0;
        // Most files end with their first read, and then nothing else is needed.
        if core::mem::take(&mut self.is_first) && next.is_none() && input.len() < self.buffer.bytes().len() {
            return;
        }
        let mut horizon: Option<&mut Horizon> =
            (!is_last).then(|| self.horizon.get_or_insert_with(|| Horizon::new(searcher)));
        horizon.iter_mut().for_each(|horizon| horizon.survey(&subject, from));
        // The queue takes about as much memory as the buffer.
        let most: usize = (input.len() / size_of::<Found>()).max(SHORT);
        loop {
            let open = horizon.as_mut().and_then(|horizon| {
                horizon.first_open(&subject, self.at, next.map_or(input.len(), |(start, _)| start))
            });
            match (open, next) {
                (Some(open), _) => (self.at, self.is_after_match) = (open, self.is_after_match && open == self.at),
                (None, Some(_)) if self.found.len() == most => self.fresh = NONE,
                (None, Some((start, end))) => {
                    self.found.push_back((cursor.rule, start, end));
                    (self.at, self.is_after_match, next) = (end, true, cursor.advance());
                    continue;
                }
                (None, None) => {}
            }
            break;
        }
        self.past = horizon::past_at(searcher, &subject, (from, self.past), self.at);
        self.kept = horizon.map_or(0, |horizon| horizon.looked_back_to(&subject, self.at)).saturating_sub(CONTEXT);
        if self.is_text {
            self.kept = utf8::boundary_from(input, self.kept);
        }
    }
}
