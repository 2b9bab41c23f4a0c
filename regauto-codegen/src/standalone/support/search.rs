//! The leftmost match: an attempt at each start in turn.

use core::ops::Range;

use super::longest::{Attempt, DEFER, DEFERRED, Longest, NO_MATCH};
use super::memo::Memo;
use super::shared::MEMO_WORDS;
use super::table::DEAD;
use super::utf8;

/// The automaton of a language or a regex, and what is known of the starts at which it can succeed.
pub trait Search {
    const TABLES: &'static Longest;
    /// Whether every match starts where the input does.
    const ANCHORED: bool = false;
    /// Whether every match ends where the input does, and the tables read from there.
    const BACKWARD: bool = false;

    /// The first of `starts` before whose byte a match can begin, or their end.
    #[inline(always)]
    fn candidate(_input: &[u8], starts: Range<usize>) -> usize {
        starts.start
    }

    /// Whether every match holds a needle that is rarer than its first byte.
    const HAS_NEEDLE: bool = false;

    /// The starts from `at` on that the next needle leaves, if there is one. No match starts before them.
    fn starts_by_needle(_input: &[u8], _at: usize) -> Option<Range<usize>> {
        None
    }

    /// The last start that is sure to fail, given that `start` has.
    #[inline(always)]
    fn fails_until(_input: &[u8], start: usize) -> usize {
        start
    }

    /// The attempt by the states as code.
    #[inline(always)]
    fn by_code(_input: &[u8], _start: usize, _entry: usize) -> Attempt {
        DEFERRED
    }

    /// The attempt by the table.
    fn by_table(input: &[u8], start: usize, entry: usize) -> Attempt {
        Self::TABLES.attempt(input, start, entry, true)
    }
}

/// Where a search stands.
#[derive(Clone, Copy)]
pub struct Cursor {
    /// The next start to try. It is past the end once there is none.
    at: usize,
    /// The first start that the latest needle says nothing of.
    unfiltered: usize,
    /// Where the latest match has ended.
    last_end: Option<usize>,
    memo: Memo<[u32; MEMO_WORDS]>,
}

/// A function that moves a cursor over the next match, and gives its span.
pub type Finder = fn(&mut Cursor, &[u8]) -> Option<(usize, usize)>;

impl Cursor {
    /// The cursor of a search from `at` on.
    #[inline(always)]
    pub fn new(at: usize) -> Cursor {
        Cursor { at, unfiltered: 0, last_end: None, memo: Memo::BLANK }
    }

    /// The [`Finder`] of `S`.
    #[inline]
    pub fn find<S: Search>(&mut self, input: &[u8]) -> Option<(usize, usize)> {
        let found: Option<(usize, Attempt)> =
            self.advance::<S, _>(input, |start, entry| attempt::<S>(input, start, entry));
        found.map(|(start, attempt)| (start, attempt.end))
    }

    /// The start of the next match and the attempt that found it. `quick` makes an attempt at a start, from an entry.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn advance<S: Search, Q: FnMut(usize, usize) -> Attempt>(
        &mut self,
        input: &[u8],
        mut quick: Q,
    ) -> Option<(usize, Attempt)> {
        let tables: &Longest = S::TABLES;
        let after = |at: usize| at + if at < input.len() { tables.table.classes.at(input, at).1 } else { 1 };
        if S::BACKWARD {
            let from: usize = core::mem::replace(&mut self.at, usize::MAX);
            let start: usize = (from <= input.len()).then(|| leftmost_backward(tables, input, from)).flatten()?;
            return Some((start, Attempt { rule: 0, end: input.len(), reached: usize::MAX }));
        }
        if S::ANCHORED {
            if core::mem::replace(&mut self.at, usize::MAX) != 0 {
                return None;
            }
            return Some((0, prefix(tables, input, |entry| quick(0, entry))?));
        }
        while self.at <= input.len() {
            if S::HAS_NEEDLE && self.at >= self.unfiltered {
                let from: usize = core::mem::replace(&mut self.at, usize::MAX);
                Range { start: self.at, end: self.unfiltered } = S::starts_by_needle(input, from)?;
            }
            let limit: usize = if S::HAS_NEEDLE { self.unfiltered } else { input.len() };
            let start: usize = S::candidate(input, self.at..limit);
            if S::HAS_NEEDLE && start == limit {
                self.at = limit;
                continue;
            }
            let entry: usize = tables.entry(input, &mut self.memo.behind, start, 0);
            let attempt: Attempt = match entry {
                DEAD => Attempt { rule: NO_MATCH, ..DEFERRED },
                _ => self.memo.longest(tables, input, (start, entry), true, || quick(start, entry)),
            };
            if attempt.rule == NO_MATCH {
                self.at = after(S::fails_until(input, start));
                continue;
            }
            self.at = if attempt.end == start { after(start) } else { attempt.end };
            // No empty match is given where another has just ended.
            if self.last_end.replace(attempt.end) != Some(attempt.end) {
                return Some((start, attempt));
            }
        }
        None
    }
}

/// The attempt by the code of `S`, or else by its table.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn attempt<S: Search>(input: &[u8], start: usize, entry: usize) -> Attempt {
    match S::by_code(input, start, entry) {
        Attempt { rule: DEFER, .. } => S::by_table(input, start, entry),
        attempt => attempt,
    }
}

/// The match at the start of `input`, where `quick` makes an attempt from an entry. One attempt may read as far as it likes.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn prefix(tables: &Longest, input: &[u8], quick: impl FnOnce(usize) -> Attempt) -> Option<Attempt> {
    let entry: usize = Some(tables.entries.get(0)).filter(|&entry| entry != DEAD)?;
    let mut attempt: Attempt = quick(entry);
    if tables.choices.count() > 0 && attempt.rule == DEFER {
        attempt = Cursor::new(0).memo.longest(tables, input, (0, entry), true, || DEFERRED);
    }
    (attempt.rule != NO_MATCH).then_some(attempt)
}

/// The first start from `from` on of a match that ends where `input` does.
fn leftmost_backward(tables: &Longest, input: &[u8], from: usize) -> Option<usize> {
    let (mut state, mut at, mut found): (usize, usize, Option<usize>) = (tables.entries.get(0), input.len(), None);
    while state != DEAD {
        let before: Option<(usize, usize)> = (at > 0).then(|| tables.table.classes.before(input, at));
        if tables.winner_before(state, before.map(|(class, _)| class)) != NO_MATCH {
            found = Some(at);
        }
        match before {
            Some((class, length)) if from + length <= at => {
                (state, at) = (tables.table.step(state, class), at - length)
            }
            _ => break,
        }
    }
    found
}

/// `at`, or the end of the character of `input` that it is inside.
#[inline]
pub fn boundary_from(input: &[u8], at: usize) -> usize {
    let lead: usize = if at < input.len() { utf8::lead_before(input, at + 1) } else { at };
    (lead < at).then(|| utf8::decode(input, lead)).flatten().map_or(at, |(_, length)| at.max(lead + length))
}
