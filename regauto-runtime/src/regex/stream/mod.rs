//! Search in input that comes in pieces.
//!
//! The usual search runs on what is in the buffer, as if the input ended there. That is right for every start
//! whose walk is over before the end. One walk back from the end finds the others, and the buffer keeps only
//! what follows the first of those.

mod horizon;
mod survivors;

use core::ops::Range;
use std::collections::VecDeque;
use std::io::{self, Read};

use regauto_tables::utf8;

use self::horizon::Horizon;
use super::memory::Memo;
use super::search::{Cursor, Searcher};
use super::subject::{Goal, Subject};
use crate::base::NONE;
use crate::base::window::{End, SHORT, Window, has_grown};

/// The bytes that are searched in the time of one step of working out a state of such a walk.
const BYTES_A_STEP: usize = 32;
/// What assertions can see before a start.
const CONTEXT: usize = 8;

/// A rule, and where its match lies in the buffer.
type Found = (u32, usize, usize);

pub struct Stream {
    searcher: &'static Searcher,
    window: Window,
    /// The first byte that is still needed, and the next start.
    kept: usize,
    at: usize,
    /// How many bytes have come since the last search, or [`NONE`] if that left matches for the next.
    fresh: usize,
    /// Whether a match has ended at `at`, and the state there of the machine behind.
    is_after_match: bool,
    past: usize,
    /// Whether nothing has been searched yet.
    is_first: bool,
    found: VecDeque<Found>,
    horizon: Option<Horizon>,
}

impl Stream {
    pub fn new(searcher: &'static Searcher, is_text: bool) -> Stream {
        Stream {
            searcher,
            window: Window::new(is_text, is_text || horizon::decodes(searcher)),
            kept: 0,
            at: 0,
            fresh: 0,
            is_after_match: false,
            past: 0,
            is_first: true,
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
            self.window.offsets(start..end),
            copy(self.window.text(), self.window.buffer.bytes(), start..end),
        )))
    }

    #[inline(never)]
    fn find_more(&mut self, reader: &mut dyn Read) -> io::Result<()> {
        while self.found.is_empty() {
            let undecided: usize = self.window.whole - self.needed();
            match self.window.end {
                End::Reported | End::Full => break,
                _ if self.fresh == NONE
                    || self.fresh > 0
                        && (self.horizon.is_none()
                            || has_grown(undecided, self.fresh)
                            || self.window.is_over_limit(self.needed())) =>
                {
                    self.search()
                }
                End::NotYet => self.read(reader)?,
                End::Reached => self.window.end = End::Reported,
                End::Invalid => {
                    self.window.end = End::Reported;
                    return Err(self.window.invalid());
                }
            }
        }
        Ok(())
    }

    pub fn set_limit(&mut self, bytes: usize) {
        self.window.set_limit(bytes);
    }

    /// The first byte that counts towards the limit.
    fn needed(&self) -> usize {
        self.at.min(self.kept + CONTEXT)
    }

    fn read(&mut self, reader: &mut dyn Read) -> io::Result<()> {
        self.window.check_limit(self.needed())?;
        if self.window.lacks_room() {
            self.window.make_room(self.kept);
            (self.at, self.kept) = (self.at - self.kept, 0);
        }
        // Longer reads make up for costly walks back from the end.
        let costly: usize = self.horizon.as_ref().map_or(0, |horizon| horizon.steps().saturating_mul(BYTES_A_STEP));
        let before: usize = self.window.whole;
        self.window.read(reader, costly)?;
        self.fresh =
            if self.window.end == End::NotYet { self.fresh.saturating_add(self.window.whole - before) } else { NONE };
        Ok(())
    }

    /// Queues the matches that no later input can change, and moves on to the first start that is undecided.
    fn search(&mut self) {
        // The accounts of a search go by the length of its input, so that must not count what is done with.
        let (searcher, base): (&'static Searcher, usize) = (self.searcher, self.kept);
        let (input, from): (&[u8], usize) = (&self.window.bytes()[base..], self.at - base);
        let subject: Subject<'_> = Subject::new(input, self.window.is_text | searcher.tables.always_valid);
        let mut cursor: Cursor<'_, Memo> = Cursor::new(searcher, input, self.window.is_text, from, Goal::Each);
        cursor.resume(self.is_after_match, self.past);
        cursor.memory = self.horizon.as_ref().map(Horizon::fresh_memory).unwrap_or_default();
        let (mut at, is_last): (usize, bool) = (from, self.window.end == End::Reached);
        let mut next = cursor.advance();
        self.fresh = 0;
        // Most files end with their first read, and then nothing else is needed.
        if core::mem::take(&mut self.is_first)
            && next.is_none()
            && input.len() < self.window.buffer.bytes().len()
            && !self.window.is_over_limit(0)
        {
            return;
        }
        let mut horizon: Option<&mut Horizon> =
            (!is_last).then(|| self.horizon.get_or_insert_with(|| Horizon::new(searcher)));
        horizon.iter_mut().for_each(|horizon| horizon.survey(&subject, from, self.past));
        // The queue takes about as much memory as the buffer.
        let most: usize = (input.len() / size_of::<Found>()).max(SHORT);
        loop {
            let last: usize = next.map_or(input.len(), |(start, _)| start);
            match (horizon.as_mut().and_then(|horizon| horizon.first_open(&subject, at, last)), next) {
                (Some(open), _) => (at, self.is_after_match) = (open, self.is_after_match && open == at),
                (None, Some(_)) if self.found.len() == most => self.fresh = NONE,
                (None, Some((start, end))) => {
                    self.found.push_back((cursor.rule, base + start, base + end));
                    (at, self.is_after_match, next) = (end, true, cursor.advance());
                    continue;
                }
                (None, None) => {}
            }
            break;
        }
        (self.at, self.past) = (base + at, horizon::past_at(searcher, &subject, (from, self.past), at));
        if let Some(horizon) = horizon {
            let done: usize = horizon.first_needed(&subject, at).saturating_sub(CONTEXT);
            let done: usize = if self.window.is_text { utf8::boundary_from(input, done) } else { done };
            horizon.forget(done);
            self.kept += done;
        }
    }
}
