//! Which engine and which prefilter a search is using, and the accounts by which `switch` changes them.

use regauto_tables::prefilter::{MOST_PREFILTERS, Prefilter};

use crate::regex::tuning::{FORGIVING_BYTES, GOOD_GAP};

/// The engine that looks for the next match.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Engine {
    /// The item's own automaton: its DFA or its backtracker, tried at each start that the prefilter leaves. An item that
    /// has only the PikeVM runs that.
    #[default]
    Attempts,
    /// The DFA or the PikeVM, beside the failure memo.
    Memoized,
    /// A DFA that follows every start at once, for one turn: the lazy one, or the unanchored one if matches are short.
    ReserveDfa,
    /// The PikeVM for one turn, where no lazy DFA can run.
    PikeVm,
    /// The lazy DFA, backwards from the end of the input.
    ReverseLazyDfa,
}

#[derive(Clone, Copy, Default)]
pub struct Strategy {
    pub engine: Engine,
    /// Where the present or the last turn ends, and how many turns in a row came right after another.
    pub turn_end: usize,
    pub streak: u8,
    /// The position that a lazy DFA would have reached in the time that failed attempts have taken.
    pub cost: usize,
    /// The bytes that walks have read in vain beyond the automaton's depth: past a match, and without one.
    pub overshoot: usize,
    pub failed: usize,
    pub prefilters: Scores,
    /// Where the prefilter was last judged.
    pub judged_at: usize,
    /// From where the walk for dense matches is tried again, and how many times in a row it has found few.
    pub dense_from: usize,
    pub sparse_blocks: u8,
}

/// Which prefilter is in use, and how each has done.
#[derive(Clone, Copy, Default)]
pub struct Scores {
    pub current: u8,
    /// Its false candidates since it was last judged.
    pub false_candidates: u8,
    /// By how many bytes each fell short of a good gap when it was last judged; zero until then.
    pub shortfalls: [u8; MOST_PREFILTERS],
    /// How many candidates have been rejected for leaving too many starts.
    pub rejections: u8,
}

impl Scores {
    /// Scores the present one of the `prefilters`, which has `passed` so many bytes since it was last judged. Returns a
    /// clearly better one.
    pub fn judge(&mut self, prefilters: &[Option<&Prefilter>], passed: usize) -> Option<u8> {
        let gap: usize = passed / usize::from(core::mem::take(&mut self.false_candidates).max(1));
        for shortfall in &mut self.shortfalls {
            *shortfall = usize::from(*shortfall).saturating_sub(passed / FORGIVING_BYTES) as u8;
        }
        let (best, best_gap): (u8, usize) = self.score(prefilters, gap);
        // Of two that are good enough, the earlier scans faster.
        (best_gap > gap + gap / 4 + 1 || best < self.current && best_gap == GOOD_GAP.into()).then_some(best)
    }

    /// Notes the `gap` between the present prefilter's false candidates. Returns the one with the widest, and that gap.
    pub fn score(&mut self, prefilters: &[Option<&Prefilter>], gap: usize) -> (u8, usize) {
        self.shortfalls[usize::from(self.current)] = usize::from(GOOD_GAP).saturating_sub(gap) as u8;
        let choices = (0..).zip(self.shortfalls).take(prefilters.iter().flatten().count());
        let (best, shortfall): (u8, u8) = choices.min_by_key(|&(_, shortfall)| shortfall).unwrap_or((0, GOOD_GAP));
        (best, (GOOD_GAP - shortfall).into())
    }
}
