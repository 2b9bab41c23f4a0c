//! Every change of engine or prefilter during a search with a cursor, and why the whole takes linear time.
//!
//! | From | To | When |
//! |---|---|---|
//! | `Attempts`, `Memoized` | `ReserveDfa`, or else `PikeVm` | The cost of attempts is over its budget |
//! | `ReserveDfa` | `PikeVm`; for a DFA, `Attempts` | There is no room for its states |
//! | `ReserveDfa`, `PikeVm` | `Attempts` | The turn is over, and no match is under way |
//! | Any | `Memoized` | More bytes were read in vain than are allowed. A DFA that needs no memo goes back to `Attempts` |
//! | `Memoized` | `Attempts` | The allowance has caught up, unless the DFA has look-around |
//! | `Attempts` | `ReverseLazyDfa` | Every match ends where the input does, and the input is long |
//! | `ReverseLazyDfa` | `Attempts` | There is no room for its states |
//!
//! # Linear time
//!
//! Let the input have `n` bytes, and the automaton `m` states. Starts only ascend, and matches do not overlap. So a byte is
//! read twice only if it was read *in vain*: by a walk that found no match, or past the end of the one that it found.
//!
//! 1. Each start may read as many symbols in vain as the automaton is deep, which is `O(nm)` in all. If the compiler has
//!    shown that no attempt can go further, the item has no failure memo.
//! 2. The rest is counted in `overshoot` and `failed`. Outside `Memoized` their sum is within the allowance of `n` plus
//!    twice the position, or one walk more. That is `O(n)` bytes, each at a cost of `O(m)` at most.
//! 3. In `Memoized`, no state is walked twice in vain at one position. That is `O(nm)` too.
//! 4. A backtracker can take many steps for one byte, so its cost is counted as well. Once that is a budget ahead of the
//!    position, it gives way to an engine that reads each byte once. The turn covers what the backtracker had read, and at
//!    least an eighth of the largest budget, so the forgiven cost is a constant for each byte.
//! 5. The lazy DFA builds at most one state for a byte, in `O(m)`. It walks back over a match once, and never before its
//!    start. The unanchored DFA makes no more attempts for a match than the longest has bytes.
//! 6. A prefilter scans each byte once, and goes back from a candidate no further than the position. A change of prefilter
//!    repeats less than [`WORTH_A_SWITCH`] bytes for [`TRIAL`] false candidates, or follows a turn. A rejection may repeat
//!    a pass, and there are at most [`MOST_REJECTIONS`].
//! 7. The walk for dense matches reads one block for each match or attempt at most.
//!
//! Look-around in an NFA keeps an account of its own, in `nfa::around`. Everything else here only tunes the speed.

use core::ops::Range;

use regauto_tables::backtracker::Backtracker;
use regauto_tables::prefilter::Prefilter;
use regauto_tables::search::Automaton;

use super::counters::{Switch, count};
use super::cursor::{AnyCursor, Searcher};
use super::strategy::{Engine, Scores, Strategy};
use crate::base::Span;
use crate::regex::nfa::backtracker::{Backtracking, Verdict};
use crate::regex::nfa::threads::Full;
use crate::regex::nfa::{lazy, pikevm};
use crate::regex::prefilter::{self, Candidates, Scan, Starts};
use crate::regex::query::{Found, Goal, LookAround, Subject};
use crate::regex::tuning::{
    BUDGET, BUDGET_A_BYTE, DENSE_MATCHES, FALSE_CANDIDATE_COST, GROUPS_BUDGET_A_BYTE, MANY_STARTS, MOST_REJECTIONS,
    MOST_SPARSE_BLOCKS, TRIAL, TURN, WORTH_A_SWITCH,
};

/// The only place where the engine changes.
#[cold]
pub fn enter(strategy: &mut Strategy, engine: Engine) {
    if strategy.engine != engine {
        count(Switch::Engine(strategy.engine, engine));
        strategy.engine = engine;
    }
}

/// The engine that is to go on from `at`.
#[cfg_attr(not(unoptimised), inline(always))]
pub fn engine_at(cursor: &mut AnyCursor<'_>, at: usize) -> Engine {
    let Strategy { engine, turn_end, overshoot, failed, .. } = cursor.strategy;
    let next: Engine = match engine {
        Engine::Attempts => return engine,
        Engine::ReserveDfa | Engine::PikeVm if at < turn_end && !is_over_allowance(cursor, overshoot, at) => {
            return engine;
        }
        _ if needs_memo(cursor, overshoot + failed, at) => Engine::Memoized,
        // What is known of conditions must be stepped over all the input, so leaving the memo would save nothing.
        _ if matches!(cursor.searcher.tables.automaton, Automaton::Conditional(_)) => Engine::Memoized,
        _ => Engine::Attempts,
    };
    if next != engine {
        cursor.strategy.turn_end = turn_end.min(at);
        enter(&mut cursor.strategy, next);
    }
    next
}

/// Whether so many bytes read in vain by `at` are more than are allowed.
#[inline(always)]
fn is_over_allowance(cursor: &AnyCursor<'_>, in_vain: usize, at: usize) -> bool {
    in_vain > cursor.subject.bytes().len() + 2 * at
}

/// The same for an item that has a failure memo.
#[inline(always)]
fn needs_memo(cursor: &AnyCursor<'_>, in_vain: usize, at: usize) -> bool {
    is_over_allowance(cursor, in_vain, at) && cursor.searcher.tables.memo_states > 0
}

/// Switches to the failure memo if the attempts up to `at` call for it.
#[inline(always)]
fn check_allowance(cursor: &mut AnyCursor<'_>, at: usize) {
    let Strategy { engine, overshoot, failed, .. } = cursor.strategy;
    if needs_memo(cursor, overshoot + failed, at) && engine == Engine::Attempts {
        enter(&mut cursor.strategy, Engine::Memoized);
    }
}

/// Charges for a match that ends at `end`, and whose walk read so many bytes `in_vain` beyond the automaton's depth.
#[inline(always)]
pub fn after_match(cursor: &mut AnyCursor<'_>, end: usize, in_vain: usize) {
    if in_vain > 0 {
        cursor.strategy.overshoot += in_vain;
        check_allowance(cursor, end);
    }
}

/// The same for a DFA's attempt that has `read` some bytes and found nothing. Returns whether to drop the other starts that
/// the prefilter has given, which end at `starts_end`.
#[inline(always)]
pub fn after_failure(cursor: &mut AnyCursor<'_>, read: Range<usize>, in_vain: usize, starts_end: usize) -> bool {
    if in_vain > 0 {
        cursor.strategy.failed += in_vain;
        check_allowance(cursor, read.start);
    }
    let strategy: &mut Strategy = &mut cursor.strategy;
    // One attempt need not wait for the last, so each of its steps costs less than one of an unbroken walk.
    strategy.cost = strategy.cost.max(read.start) + FALSE_CANDIDATE_COST + (read.end - read.start) * 3 / 4;
    strategy.prefilters.false_candidates += 1;
    ((strategy.prefilters.false_candidates >= TRIAL) | (strategy.cost > read.start + BUDGET.start))
        && review(cursor, read, starts_end)
}

/// Decides between the present prefilter, another, and the DFA in reserve. Returns whether it has left the first.
#[cold]
#[inline(never)]
fn review(cursor: &mut AnyCursor<'_>, read: Range<usize>, starts_end: usize) -> bool {
    let (Strategy { engine, turn_end, cost, overshoot, prefilters, .. }, at): (Strategy, usize) =
        (cursor.strategy, read.start);
    // Before the end of a turn, the lazy DFA has had no room. Where matches overshoot, it would not be linear.
    let may_give_way: bool =
        cursor.searcher.reserve.is_some() && at >= turn_end && !is_over_allowance(cursor, overshoot, at);
    // An attempt beside the failure memo is slower than the DFA in reserve, whichever prefilter has led to it.
    let is_memoized: bool = may_give_way && engine == Engine::Memoized;
    let is_over_budget: bool = is_memoized || may_give_way && cost > at + budget(cursor, at);
    let has_changed: bool = !is_memoized
        && (is_over_budget || prefilters.false_candidates >= TRIAL)
        && judge_prefilter(cursor, at, starts_end);
    if has_changed || !may_give_way {
        cursor.strategy.cost = 0;
    } else if is_over_budget {
        give_way(cursor, at, starts_end.max(read.end));
    }
    has_changed || is_over_budget
}

/// How far the cost of attempts may run ahead of the position `at`.
#[inline(always)]
pub fn budget(cursor: &AnyCursor<'_>, at: usize) -> usize {
    let left: usize = cursor.subject.bytes().len().saturating_sub(at);
    let is_built: bool = cursor.searcher.reserve.is_some() && cursor.searcher.tables.lazy().is_none();
    match is_built || cursor.lazy.has_built() || left >= WORTH_A_SWITCH && lazy::is_warm(cursor.owner()) {
        true => BUDGET.start,
        false => budget_of(left),
    }
}

/// The same where a lazy DFA would have to build its states for so many bytes as are `left`.
#[inline(always)]
pub fn budget_of(left: usize) -> usize {
    left.saturating_mul(BUDGET_A_BYTE).clamp(BUDGET.start, BUDGET.end)
}

/// Leaves the input after `at` to the DFA in reserve or else the PikeVM, at least as far as attempts have `read` it.
#[cold]
pub fn give_way(cursor: &mut AnyCursor<'_>, at: usize, read: usize) {
    let strategy: &mut Strategy = &mut cursor.strategy;
    let turn = |streak: u8| (TURN.start << (2 * streak)).min(TURN.end);
    let is_soon: bool = strategy.turn_end > 0 && at < strategy.turn_end + turn(strategy.streak);
    strategy.streak = if is_soon { strategy.streak + u8::from(turn(strategy.streak) < TURN.end) } else { 0 };
    (strategy.turn_end, strategy.cost) = (read.max(at + turn(strategy.streak)), 0);
    // The input will have changed by then, so each prefilter gets another trial.
    let Scores { current, rejections, .. } = strategy.prefilters;
    (strategy.prefilters, strategy.judged_at) =
        (Scores { current, rejections, ..Scores::default() }, strategy.turn_end);
    enter(strategy, if cursor.searcher.reserve.is_some() { Engine::ReserveDfa } else { Engine::PikeVm });
}

/// What the DFA in reserve finds from `at` on in its turn.
#[inline(always)]
pub fn reserve_turn(cursor: &mut AnyCursor<'_>, at: usize) -> Found {
    cursor.searcher.reserve.expect("only an item that has a DFA in reserve switches to it")(cursor, at)
}

/// What the lazy DFA finds from `at` on in its turn. If it has no room, the next engine must go on from `at`.
pub fn lazy_turn(cursor: &mut AnyCursor<'_>, at: usize) -> Found {
    let (turn_end, earliest): (usize, bool) = (cursor.strategy.turn_end, cursor.goal.is_earliest());
    let found: Result<Found, Full> = cursor.lazy_dfa().map_or(Err(Full), |lazy| lazy.find(at, turn_end, earliest));
    found.unwrap_or_else(|Full| {
        let has_dfa: bool = matches!(cursor.searcher.tables.automaton, Automaton::Dfa(_));
        enter(&mut cursor.strategy, if has_dfa { Engine::Attempts } else { Engine::PikeVm });
        Found::NoneBefore(at)
    })
}

/// The start of the only match from `at` on, or `NONE`, if a lazy DFA can and should find it from the end of the input.
pub fn reverse_turn(cursor: &mut AnyCursor<'_>, at: usize) -> Option<usize> {
    let (_, reversal) = cursor.searcher.tables.lazy()?;
    let is_worthwhile: bool = cursor.subject.bytes().len() > at + WORTH_A_SWITCH || lazy::is_warm(cursor.owner());
    // A walk backwards cannot tell which of several rules has the priority.
    if !is_worthwhile || reversal.ends.count() > 1 || cursor.mask.is_some() {
        return None;
    }
    enter(&mut cursor.strategy, Engine::ReverseLazyDfa);
    let start: Result<usize, Full> = cursor.lazy_dfa()?.start_from_the_end(at);
    start.inspect_err(|Full| enter(&mut cursor.strategy, Engine::Attempts)).ok()
}

/// Whether the walk for dense matches is to take the next block.
#[inline(always)]
pub fn is_dense(cursor: &AnyCursor<'_>) -> bool {
    let Strategy { engine, dense_from, .. } = cursor.strategy;
    (cursor.goal, engine) == (Goal::Each, Engine::Attempts) && cursor.progress.at >= dense_from
}

/// Takes note that it has found so many `matches`. After few, attempts have the input for a while.
#[inline(always)]
pub fn after_block(cursor: &mut AnyCursor<'_>, matches: u32) {
    let strategy: &mut Strategy = &mut cursor.strategy;
    strategy.sparse_blocks =
        if matches < DENSE_MATCHES { MOST_SPARSE_BLOCKS.min(strategy.sparse_blocks + 1) } else { 0 };
    strategy.dense_from = cursor.progress.at.saturating_add((8 << strategy.sparse_blocks) - 8);
}

/// Fills `slots` with the groups of the match at `span`, which may be of one `rule` in `tables`: by the backtracker, or if that
/// gives up by the PikeVM.
pub fn trace_groups(
    (tables, rule): (&Backtracker, Option<usize>),
    subject: &Subject<'_>,
    span @ (start, end): Span,
    slots: &mut [usize],
    look_around: Option<LookAround<'_>>,
) {
    let budget: usize = GROUPS_BUDGET_A_BYTE * (end - start + 16);
    let mut backtracking: Backtracking<'_> = Backtracking::new(tables, subject, 0, budget);
    backtracking.end_at(end);
    backtracking.look_around = look_around;
    if backtracking.attempt(tables.entry(rule).instruction, start, slots) == Verdict::GaveUp {
        count(Switch::Groups);
        let look_around: LookAround<'_> = look_around.unwrap_or(&|_, _| false);
        let entry: usize = rule.map_or(tables.program.start, |rule| tables.program.rules.get(rule));
        pikevm::groups(&tables.program, entry, subject.bytes(), span, slots, look_around);
    }
}

/// Starts worth trying, before which none from `from` on can match; `None` if none at all can. There must be a prefilter.
#[cfg_attr(not(unoptimised), inline(always))]
pub fn next_starts(cursor: &mut AnyCursor<'_>, from: usize) -> Option<Range<usize>> {
    loop {
        let (searcher, scores): (&Searcher, &Scores) = (cursor.searcher, &cursor.strategy.prefilters);
        let prefilter: &Prefilter = searcher.tables.prefilters.get(usize::from(scores.current))?.as_ref()?;
        let scan: Scan<'_> = Scan {
            prefilter,
            segments: &prefilter.segments,
            kernel: searcher.scans[usize::from(scores.current)],
            when_rare: prefilter::BY_REQUIRED,
            required_first: &searcher.tables.required_first,
            input: &cursor.subject.input,
        };
        let may_reject = || searcher.tables.prefilters[1].is_some() && scores.rejections < MOST_REJECTIONS;
        match scan.starts(&mut cursor.candidates, from, || if may_reject() { MANY_STARTS } else { usize::MAX }) {
            Starts::Try(starts) => return Some(starts),
            Starts::Exhausted => return None,
            Starts::TooMany => reject_candidate(cursor, from),
        }
    }
}

/// Counts a false candidate of the backtracker's, before `at`.
#[inline(always)]
pub fn after_false_candidate(cursor: &mut AnyCursor<'_>, at: usize) {
    cursor.strategy.prefilters.false_candidates += 1;
    if cursor.strategy.prefilters.false_candidates >= TRIAL {
        judge_prefilter(cursor, at, at);
    }
}

/// Scores the prefilter at `at`, and returns whether it has changed to a clearly better one. It keeps its place while many
/// of its starts are left before `starts_end`, since the next would have to go back over them too.
#[cold]
#[inline(never)]
fn judge_prefilter(cursor: &mut AnyCursor<'_>, at: usize, starts_end: usize) -> bool {
    let passed: usize = at.saturating_sub(core::mem::replace(&mut cursor.strategy.judged_at, at));
    let better: Option<u8> = cursor.strategy.prefilters.judge(&cursor.searcher.tables.prefilters, passed);
    let may_change: bool = starts_end < at + WORTH_A_SWITCH && at + WORTH_A_SWITCH < cursor.subject.bytes().len();
    let Some(best) = better.filter(|_| may_change) else { return false };
    count(Switch::Prefilter);
    (cursor.strategy.prefilters.current, cursor.candidates) = (best, Candidates::default());
    true
}

/// Gives the prefilter the worst score for a candidate that leaves too many starts from `at` on, and changes to the best
/// other. If all have that score, the candidate stands, and so does each later one.
#[cold]
#[inline(never)]
fn reject_candidate(cursor: &mut AnyCursor<'_>, at: usize) {
    let scores: &mut Scores = &mut cursor.strategy.prefilters;
    let (best, best_gap): (u8, usize) = scores.score(&cursor.searcher.tables.prefilters, 0);
    if best_gap == 0 {
        scores.rejections = MOST_REJECTIONS;
        return;
    }
    count(Switch::Rejection);
    *scores = Scores { current: best, false_candidates: 0, rejections: scores.rejections + 1, ..*scores };
    (cursor.strategy.judged_at, cursor.candidates) = (at, Candidates::default());
}

#[cfg(feature = "__testing")]
impl AnyCursor<'_> {
    /// Has a search that has not begun give way up to `turn_end`, so that tests reach the other engines on short input.
    pub fn give_way_until(&mut self, turn_end: usize) {
        self.strategy.turn_end = turn_end;
        self.strategy.engine = match &self.searcher.tables.automaton {
            _ if turn_end == 0 => Engine::Attempts,
            _ if self.searcher.reserve.is_some() => Engine::ReserveDfa,
            Automaton::Fallback(_) => Engine::PikeVm,
            Automaton::Conditional(_) => Engine::Memoized,
            _ => Engine::Attempts,
        };
    }
}
