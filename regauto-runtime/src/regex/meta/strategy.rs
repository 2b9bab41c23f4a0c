//! Which engine and which prefilter a search is using, and the accounts by which `switch` changes them.

use regauto_tables::prefilter::MOST_PREFILTERS;

/// The engine that looks for the next match.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Engine {
    /// The item's own automaton: its DFA or its backtracker, tried at each start that the prefilter leaves. An item that
    /// has only the PikeVM runs that.
    #[default]
    Attempts,
    /// The DFA or the PikeVM, beside the failure memo.
    Memoized,
    /// The lazy DFA, for one turn.
    LazyDfa,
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
