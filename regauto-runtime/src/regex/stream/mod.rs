//! Search in input that comes in pieces.
//!
//! The usual search runs on what is in the buffer, as if the input ended there. That is right for every start whose walk is
//! over before the end. One walk back from the end finds the others, which are *undecided*. Invariant: a match is handed out
//! only if no start at or before its own is undecided, and the buffer keeps what follows the first that is.
//!
//! For `ab+` on a buffer `abb a`, the match at 0 is handed out, and the `a` at 4 is kept.

mod live;
mod undecided;

use core::ops::Range;
use std::collections::VecDeque;
use std::io::{self, Read};
use std::sync::Arc;

use regauto_tables::utf8;

use self::undecided::Undecided;
use super::dfa::conditional::Behind;
use super::memory::Memo;
use super::meta::{Cursor, Searcher};
use super::query::{Goal, Subject};
use super::rules::RuleBits;
use super::tuning::stream::BYTES_A_STEP;
use crate::base::NONE;
use crate::base::window::{End, SHORT, Window, has_grown};

/// What assertions can see before a start.
const CONTEXT: usize = 8;

/// A rule, and where its match lies in the buffer.
type Queued = (u32, usize, usize);

pub struct Stream {
    searcher: &'static Searcher,
    /// The rules that are run, if not all of a set.
    mask: Option<Arc<RuleBits>>,
    window: Window,
    /// The first byte that is still needed, and the next start.
    kept: usize,
    at: usize,
    /// How many bytes have come since the last search, or [`NONE`] if that left matches for the next.
    fresh: usize,
    /// Whether a match has ended at `at`, and the state there of the look-behind DFA.
    is_after_match: bool,
    behind: usize,
    /// Whether nothing has been searched yet.
    is_first: bool,
    found: VecDeque<Queued>,
    undecided: Option<Undecided>,
}

impl Stream {
    pub fn new(searcher: &'static Searcher, mask: Option<&RuleBits>, is_text: bool) -> Stream {
        Stream {
            searcher,
            mask: mask.copied().map(Arc::new),
            window: Window::new(is_text, is_text || undecided::decodes(searcher)),
            kept: 0,
            at: 0,
            fresh: 0,
            is_after_match: false,
            behind: 0,
            is_first: true,
            found: VecDeque::new(),
            undecided: None,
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
        let (rule, start, end): Queued = self.found.pop_front()?;
        Some(Ok((
            rule as usize,
            self.window.offsets(start..end),
            copy(self.window.text(), self.window.buffer.bytes(), start..end),
        )))
    }

    #[inline(never)]
    fn find_more(&mut self, reader: &mut dyn Read) -> io::Result<()> {
        while self.found.is_empty() {
            let held: usize = self.window.whole - self.needed();
            match self.window.end {
                End::Reported | End::Full => break,
                _ if self.fresh == NONE
                    || self.fresh > 0
                        && (self.undecided.is_none()
                            || has_grown(held, self.fresh)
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
        let costly: usize =
            self.undecided.as_ref().map_or(0, |undecided| undecided.steps().saturating_mul(BYTES_A_STEP));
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
        cursor.mask = self.mask.as_deref();
        cursor.resume(self.is_after_match, self.behind);
        cursor.memory = self.undecided.as_ref().map(Undecided::fresh_memory).unwrap_or_default();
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
        let mut undecided: Option<&mut Undecided> =
            (!is_last).then(|| self.undecided.get_or_insert_with(|| Undecided::new(searcher, self.mask.clone())));
        undecided.iter_mut().for_each(|undecided| undecided.survey(&subject, from, self.behind));
        // The queue takes about as much memory as the buffer.
        let most: usize = (input.len() / size_of::<Queued>()).max(SHORT);
        loop {
            let last: usize = next.map_or(input.len(), |(start, _)| start);
            match (undecided.as_mut().and_then(|undecided| undecided.first_undecided(&subject, at, last)), next) {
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
        (self.at, self.behind) =
            (base + at, undecided::behind_at(searcher, &subject, Behind { at: from, state: self.behind }, at).state);
        if let Some(undecided) = undecided {
            let done: usize = undecided.first_needed(&subject, at).saturating_sub(CONTEXT);
            let done: usize = if self.window.is_text { utf8::boundary_from(input, done) } else { done };
            undecided.forget(done);
            self.kept += done;
        }
    }
}
