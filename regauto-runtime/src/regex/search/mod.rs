//! Finding matches inside a longer input, for regexes and languages alike.
//!
//! One automaton, anchored at the start of a match, decides every answer. The rest only narrows
//! down which starts it tries.

mod backwards;
pub mod choice;
mod conditional;
pub mod dfa;
pub mod fallback;
mod lead;
pub mod literals;
pub mod own;
mod prefilter;
mod probes;
mod runs;
mod scanner;
mod stretch;
mod tiles;
pub mod walks;

use regauto_tables::Image;
use regauto_tables::prefilter::{MOST_CHOICES, Prefilter, Sought};
use regauto_tables::search::{Automaton, Search, Walks};

use self::choice::Choice;
use self::prefilter::Finds;
use super::lazy::Found;
use super::memory::Memory;
use super::subject::{Goal, Subject};
use crate::base::{NONE, Span};

/// A cursor whatever its memory, as the engines take it.
pub type AnyCursor<'h> = Cursor<'h, dyn Memory>;

/// The tables that find the spans of one item's matches, and the kernels that were chosen for them.
pub struct Searcher {
    /// What the compiler wrote.
    pub tables: Search,
    /// The start of the next match, whose end goes into the cursor.
    next: fn(&mut AnyCursor<'_>) -> Option<usize>,
    attempt: dfa::Kernel,
    finds: [prefilter::Kernel; MOST_CHOICES],
    /// Asks the lazy DFA, which is linked only if there is one.
    reserve: fn(&mut AnyCursor<'_>, usize) -> Option<Found>,
    from_the_end: fn(&mut AnyCursor<'_>, usize) -> Option<usize>,
}

impl Searcher {
    /// Reads `image` and chooses the kernels.
    #[must_use]
    pub const fn new(image: Image) -> Searcher {
        let tables: Search = Search::read(image);
        let next = match &tables.automaton {
            Automaton::PikeVm(_) => fallback::plain,
            Automaton::Conditional(tables) => conditional::kernel(tables),
            Automaton::Fallback(own) if own.arounds.count() > 0 => fallback::asking,
            Automaton::Fallback(_) => fallback::next,
            Automaton::Backwards(dfa) => backwards::kernel(dfa),
            Automaton::Dfa(_) if tables.anchored => walks::anchored,
            Automaton::Dfa(Walks { runs: Some(_), .. }) => runs::next,
            Automaton::Dfa(_) => walks::next,
        };
        let reserve = match &tables.automaton {
            Automaton::Dfa(Walks { reserve: Some(_), .. }) => walks::by_lazy,
            _ => |_: &mut AnyCursor<'_>, _: usize| None,
        };
        let from_the_end = match (&tables.automaton, &tables.prefilters[0]) {
            (
                Automaton::Dfa(Walks { reserve: Some(_), .. }) | Automaton::Fallback(_),
                Some(Prefilter { sought: Sought::End(_), .. }),
            ) => backwards::by_lazy,
            _ => |_: &mut AnyCursor<'_>, _: usize| None,
        };
        let [first, second, third] = &tables.prefilters;
        let finds: [prefilter::Kernel; MOST_CHOICES] =
            [prefilter::kernel(first), prefilter::kernel(second), prefilter::kernel(third)];
        Searcher { next, attempt: dfa::kernel(&tables.automaton), finds, reserve, from_the_end, tables }
    }

    /// Whether the last `length` bytes of an input have room for a match, and no more than a whole one takes.
    #[inline(always)]
    fn fits(&self, length: usize) -> bool {
        let Search { shortest, longest, whole, .. } = self.tables;
        shortest <= length && !(whole && longest.is_some_and(|longest| longest < length))
    }

    /// The first match in `bytes` from `start` on, as far as `goal` needs it. `valid` says that they are
    /// known to be UTF-8.
    #[inline(never)]
    pub fn find<M: Memory + Default + 'static>(
        &'static self,
        bytes: &[u8],
        valid: bool,
        start: usize,
        goal: Goal,
    ) -> Option<Span> {
        Cursor::<M>::single(self, bytes, valid, start, goal)?.advance()
    }
}

impl<'h> Subject<'h> {
    /// The haystack in a form that tells the optimiser what a constant `searcher` knows of all haystacks.
    #[inline(always)]
    pub fn of(&self, searcher: &Searcher) -> Subject<'h> {
        Subject { valid: self.valid | searcher.tables.always_valid, ..*self }
    }
}

/// How far a search has come.
#[derive(Clone)]
pub struct Cursor<'h, M: ?Sized> {
    pub(super) searcher: &'static Searcher,
    pub(super) subject: Subject<'h>,
    pub(super) goal: Goal,
    /// The next start, or [`NONE`] once the search is over.
    pub(super) at: usize,
    /// The end of the starts that are worth trying without another look.
    until: usize,
    /// Where the last match ended, so that no empty one follows there.
    pub(super) last_end: usize,
    /// What a prefilter found in one block, or the starts of the runs there.
    finds: Finds,
    /// The ends of those runs, and what the next block needs to know of this one.
    ends: u64,
    carry: u64,
    /// With look-around, the position at which the machine behind is in the state `carry`.
    behind_at: usize,
    choice: Choice,
    /// The position that the scanner would have reached for what the prefilter and its starts have cost.
    cost: usize,
    pub(super) aside_until: usize,
    /// The bytes that walks have read past the ends of their matches, and those of walks that found none.
    wasted: usize,
    failed: usize,
    /// Where the states in `memory` fail.
    pub(super) memo_at: usize,
    /// The words that the PikeVM last needed.
    pub(super) scratch_words: usize,
    /// The words of states that the lazy DFA has built, and the threads that it has stepped backwards.
    pub(super) cached_words: usize,
    pub(super) reversed: usize,
    /// Of a set, the rule that matched last.
    pub rule: u32,
    pub(super) memory: M,
}

impl<'h, M: Memory + Default + 'static> Cursor<'h, M> {
    /// A search for `goal` among the matches that start at `start` or later.
    ///
    /// # Panics
    /// If `start` is past the end.
    #[inline(always)]
    pub fn new(searcher: &'static Searcher, bytes: &'h [u8], valid: bool, start: usize, goal: Goal) -> Cursor<'h, M> {
        assert!(start <= bytes.len(), "a search starts past the end of its haystack");
        Cursor {
            searcher,
            subject: Subject::new(bytes, valid | searcher.tables.always_valid),
            goal,
            at: if searcher.fits(bytes.len() - start) { start } else { NONE },
            until: 0,
            last_end: NONE,
            finds: Finds::default(),
            ends: 0,
            carry: 0,
            behind_at: 0,
            choice: Choice::default(),
            cost: 0,
            aside_until: 0,
            wasted: 0,
            failed: 0,
            memo_at: 0,
            scratch_words: 0,
            cached_words: 0,
            reversed: 0,
            rule: 0,
            memory: M::default(),
        }
    }

    /// As [`Cursor::new`], unless the length is wrong or the prefilter finds nothing, which spares most short haystacks all else.
    #[inline(always)]
    pub fn single(searcher: &'static Searcher, bytes: &'h [u8], valid: bool, start: usize, goal: Goal) -> Option<Self> {
        let finds: Finds = match bytes.len().checked_sub(start) {
            Some(length) => searcher.fits(length).then(|| prefilter::first(searcher, bytes, start))??,
            None => Finds::default(),
        };
        Some(Cursor { finds, ..Cursor::new(searcher, bytes, valid, start, goal) })
    }

    /// The next span.
    #[inline(always)]
    pub fn advance(&mut self) -> Option<Span> {
        if self.ends != 0 {
            return Some(self.take_run());
        }
        // The engines return single words. A struct would be stored in parts and copied whole, which
        // stalls the processor on every match.
        let start: usize = if self.is_over() { None } else { (self.searcher.next)(self) }?;
        Some((start, self.last_end))
    }
}

impl<M: ?Sized> Cursor<'_, M> {
    /// Whether the search is known to have no more matches.
    #[inline(always)]
    pub fn is_over(&self) -> bool {
        self.at == NONE
    }

    /// Has a search that has not begun go on from an earlier one: a match may have ended where it starts, and
    /// the machine behind is in the state `past` there.
    #[cfg(feature = "std")]
    pub fn resume(&mut self, is_after_match: bool, past: usize) {
        (self.behind_at, self.carry) = (self.at, past as u64);
        self.last_end = if is_after_match { self.at } else { NONE };
    }

    /// Has the prefilter step aside up to a position, so that tests reach the automata in reserve.
    #[cfg(feature = "__testing")]
    pub fn set_aside(&mut self, until: usize) {
        if matches!(self.searcher.tables.automaton, Automaton::Conditional(_)) && until > 0 {
            self.wasted = conditional::SLOW_FOR_GOOD;
        }
        (self.aside_until, self.choice.is_lazy) = (until, until.is_multiple_of(2));
    }

    /// Ends the search.
    #[inline(always)]
    pub(super) fn finish(&mut self) -> Option<usize> {
        self.at = NONE;
        None
    }

    /// Notes a walk that went so many `bytes` past the end of its match.
    #[inline(always)]
    pub(super) fn overshoot(&mut self, searcher: &Searcher, bytes: usize) {
        self.wasted += beyond_memo(searcher, bytes);
    }

    /// Whether matches have overshot so far by `at` that, with so many `failed` bytes, they call for the failure memo.
    #[inline(always)]
    pub(super) fn needs_memo(&self, searcher: &Searcher, failed: usize, at: usize) -> bool {
        searcher.tables.memo_states > 0 && self.wasted + failed > self.subject.bytes().len() + 2 * at
    }

    #[inline(always)]
    fn take_run(&mut self) -> Span {
        let Finds { base, mask } = self.finds;
        let span: Span = (base + mask.trailing_zeros() as usize, base + self.ends.trailing_zeros() as usize);
        (self.finds.mask, self.ends) = (mask & mask.wrapping_sub(1), self.ends & self.ends.wrapping_sub(1));
        span
    }
}

impl AnyCursor<'_> {
    /// [`Cursor::advance`], for the engines.
    pub(super) fn next_span(&mut self) -> Option<Span> {
        if self.ends != 0 {
            return Some(self.take_run());
        }
        Some((if self.is_over() { None } else { (self.searcher.next)(self) }?, self.last_end))
    }
}

/// What counts of a walk of so many `bytes` in vain: the part that the memo could have saved.
#[inline(always)]
fn beyond_memo(searcher: &Searcher, bytes: usize) -> usize {
    bytes.saturating_sub(searcher.tables.depth)
}
