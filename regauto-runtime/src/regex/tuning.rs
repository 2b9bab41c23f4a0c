//! Every constant by which a search trades one kind of work for another. None of them changes an answer.
//!
//! A *cost* is in transitions: the time in which a DFA reads one byte.

use core::ops::Range;

// Leaving the attempts for the lazy DFA or the PikeVM.

/// Cost. The fixed overhead of one false candidate.
pub const FALSE_CANDIDATE_COST: usize = 12;
/// Cost. What a backtracker's match may take without being charged, since a lazy DFA has an overhead for each match too.
pub const FREE_MATCH_COST: usize = 40;
/// Cost. The same for each byte of the match. Without a heap, a lazy DFA would build its states anew for each match.
pub const FREE_MATCH_BYTE_COST: usize = if cfg!(feature = "alloc") { 2 } else { 64 };
/// Cost. One byte of an attempt beside the failure memo.
pub const MEMOIZED_BYTE_COST: usize = 8;
/// Cost. How far the cost of attempts may run ahead of the position. The least applies once the DFA in reserve has states.
pub const BUDGET: Range<usize> = 1 << 10..32 << 10;
/// Cost. Until then, the budget for each byte that is left: a longer input makes it build more states.
pub const BUDGET_A_BYTE: usize = 64;
/// Bytes. A turn of the lazy DFA or the PikeVM. It grows fourfold if the attempts go over budget right after the last.
pub const TURN: Range<usize> = 4 << 10..256 << 10;
/// Bytes. The least input for which a change of prefilter, or building a lazy DFA to walk it backwards, can pay.
pub const WORTH_A_SWITCH: usize = 256;
/// Cost. The backtracker's budget for each byte of a match whose groups it finds: about what the PikeVM would take.
pub const GROUPS_BUDGET_A_BYTE: usize = 64;

// Choosing a prefilter.

/// False candidates. A prefilter is judged after so many.
pub const TRIAL: u8 = 16;
/// Bytes. A prefilter whose false candidates are this far apart is good enough.
pub const GOOD_GAP: u8 = 192;
/// Bytes. Each so many, a prefilter that is not in use is forgiven one byte of its shortfall: the input may have changed.
pub const FORGIVING_BYTES: usize = 256;
/// Starts. A candidate that leaves more is rejected, if another prefilter may do better.
pub const MANY_STARTS: usize = 1 << 10;
/// Candidates. The most that one search rejects, since each may waste a pass over the input.
pub const MOST_REJECTIONS: u8 = 8;

// Prefilters.

/// Bytes. The longest input in which a needle is looked for, if the pattern can match only at the start.
pub const SHORT_ANCHORED_INPUT: usize = 1 << 10;
/// Bytes. The longest input in which every prefilter must have a candidate before any is tried.
pub const VERY_SHORT_INPUT: usize = 256;
/// Starts. The most that are quicker to test one by one than by vector.
pub const FEW_STARTS: usize = 16;
/// Bytes. How far past a failed attempt the starts that must fail with it are skipped. Beyond, a prefilter may be quicker.
pub const FAILURE_SKIP: usize = 256;
/// Bytes. A scan that finds no candidate in so many goes on by the required bytes.
pub const REQUIRED_AFTER: usize = 4 << 10;
/// Bytes. How many the required bytes must let a scan pass, to be used as soon again.
pub const REQUIRED_GOOD_GAP: usize = 1 << 10;
/// Bytes. The fewest that a needle is looked for in, where required bytes have been found.
pub const LEAST_PAUSE: usize = 16;
/// Cost. How far the hashing of a class run's candidates may run ahead of the position.
pub const HASH_BUDGET: usize = 512;
/// Cost. Looking up one bucket of the multi-literal filter.
pub const BUCKET_COST: usize = 2;
/// Positions. If buckets pass more of one block, the look-ups are counted towards the budget.
pub const CROWDED_LANES: u32 = 16;
/// With fewer positions left, the multi-literal filter is quicker by words than by a whole block.
pub const FEW_POSITIONS: usize = 24;

// DFAs.

/// Cost. Setting up one vector skip.
pub const SKIP_COST: usize = 8;
/// Cost. What an attempt may lose on short skips before it does without them.
pub const SKIP_BUDGET: usize = 64;
/// Matches. The fewest in a block for which the walk for dense matches pays.
pub const DENSE_MATCHES: u32 = 6;
/// Blocks. After so many in a row with fewer, the pause before the next stops doubling.
pub const MOST_SPARSE_BLOCKS: u8 = 10;
/// Bytes. What an attempt with look-around may read in vain without being charged.
pub const FREE_CONDITIONAL_BYTES: usize = 64;
/// Cost. One byte of an attempt with look-around beside the failure memo.
pub const MEMOIZED_CONDITIONAL_BYTE_COST: usize = 8;

// The backtracker.

/// Choices. How many it can come back to: few, where stacks may be small.
pub const BACKTRACK_FRAMES: usize = if usize::BITS >= 64 { 256 } else { 32 };
/// Cost. One instruction.
pub const BACKTRACK_STEP_COST: usize = 3;
/// Instructions. What an attempt earns for each of its first [`BACKTRACK_FIRST_BYTES`]. A later byte earns a quarter.
pub const BACKTRACK_STEPS_A_BYTE: usize = 8;
/// Bytes.
pub const BACKTRACK_FIRST_BYTES: usize = 1 << 10;
/// Symbols. How much of a lazy repeat is looked over at once.
pub const BACKTRACK_LAZY_SYMBOLS: u32 = 128;
/// Repeats. For how many it remembers where what follows them has failed.
pub const BACKTRACK_REMEMBERED: usize = 8;

// The lazy DFA and the PikeVM.

/// Words. The cache that a lazy DFA begins with, which is not on the heap.
pub const FIRST_CACHE_WORDS: usize = if usize::BITS >= 64 { 6 << 10 } else { 512 };
/// Words. Its largest cache on the heap.
#[cfg(feature = "alloc")]
pub const HEAP_CACHE_WORDS: usize = if usize::BITS >= 64 { 1536 << 10 } else { 32 << 10 };
/// Caches. How many on the heap a thread keeps for later searches.
#[cfg(feature = "std")]
pub const KEPT_CACHES: usize = 8;
/// Words. An iteration that has built so many moves to the heap.
pub const MOVE_TO_HEAP_WORDS: usize = 16 << 10;
/// Words. What clearing the first cache counts for towards that.
pub const CLEARING_WORDS: usize = 1 << 10;
/// Threads. How many a lazy DFA may step backwards in one iteration, besides two for each byte. Going backwards no
/// priorities thin them out, so it can be far slower than the PikeVM.
pub const FREE_REVERSE_THREADS: usize = 16 << 10;
/// Bytes. After its turn, how often a lazy DFA looks whether it is idle and can stop.
pub const IDLE_CHECK_BYTES: usize = 48;
/// Bytes. How often it looks whether it stays in one state.
pub const LOOP_CHECK_BYTES: usize = 256;
/// Words. Beyond this scratch memory, the PikeVM finds a few groups at a time.
pub const MODEST_SCRATCH_WORDS: usize = 8 << 10;

// Look-around in an NFA.

/// Steps of threads. A check of at most so many is cheap.
pub const CHEAP_CHECK_STEPS: usize = 48;
/// Steps of threads. So many in cheap checks count for one, since a counted repeat can check each position often.
pub const CHEAP_STEPS_FOR_ONE: usize = 16;
/// Steps of threads. What checks may take for each byte of input before a bitmap is made.
pub const CHECK_STEPS_A_BYTE: usize = 4;

// Sets.

/// Bytes. Up to this length, `is_match` runs the rules that the filter does not serve each by itself.
pub const SHORT_SET_INPUT: usize = 512;
/// Cost. Setting up the search of one rule.
pub const SEARCH_COST: usize = 16;
/// Bytes. What the multi-literal filter passes for a cost of one.
pub const FILTER_BYTES_A_COST: usize = 8;
/// Bytes. What a rule's own prefilter passes for a cost of one.
pub const PREFILTER_BYTES_A_COST: usize = 24;
/// Rules. The most, of those that the input's last bytes allow, that are quicker to run than to filter.
pub const FEW_RULES: u32 = 3;

/// Streams.
#[cfg(feature = "std")]
pub mod stream {
    /// Bytes. What is searched in the time of one step of working out a set of live states.
    pub const BYTES_A_STEP: usize = 32;
    /// Words. When the sets of live states take more, all are forgotten.
    pub const MOST_WORDS: usize = 1 << 20;
    /// Symbols. After so many in one set, the bytes that leave it are worth knowing.
    pub const LONG_LOOP: usize = 256;
    /// Ranges of undecided starts. Beyond so many they are merged, and so taken to be undecided for more entries.
    pub const MOST_RANGES: usize = 1 << 18;
    /// Symbols. What an NFA may walk for each byte of a buffer, to tell which of its starts are undecided.
    pub const NFA_SYMBOLS_A_BYTE: usize = 32;
    /// Bytes. The most that are kept for look-behind. What it would find further back is kept as threads.
    pub const MOST_BEHIND: usize = 64;
}
