//! The lazy DFA is built from the NFA as the input asks for its states. It serves long input that is full of partial matches.
//!
//! It follows every start at once to the end of the first match. Invariant: a state is the PikeVM's threads in their order,
//! without their starts; it is *idle* if it has none. The start of the match is where the walk was last idle, if a thread
//! from there has matched. Otherwise a walk back from the end finds it.
//!
//! For `a[ab]{2}c` on `xaaabc`, the walk is last idle at 1. The thread from 1 dies on `b` and the one from 2 matches, so the
//! start takes a walk back from 6.
//!
//! Its states begin in 24 KB that the thread owns. With a heap they move there when they outgrow that, or when one
//! iteration has built 64 KB of them.

mod cache;
mod step;
mod storage;

use core::hint::select_unpredictable;

use regauto_tables::classes::Classes;
use regauto_tables::pikevm::{PikeVm, Reversal};

use self::cache::{Cache, is_idle};
use self::step::{BACKWARDS, BY_OLDEST, ONE_OLDEST, RULE_SHIFT, UNANCHORED};
#[cfg(feature = "alloc")]
pub use self::storage::HeapCache;
pub use self::storage::{NO_OWNER, Store};
use super::program::{Place, sides};
use super::threads::{self, FEWEST_WORDS, Full};
use crate::base::{NONE, look, scratch, steps};
use crate::regex::query::{Found, Subject};
use crate::regex::rules::Enabled;
use crate::regex::tuning::{
    CLEARING_WORDS, FREE_REVERSE_THREADS, IDLE_CHECK_BYTES, LOOP_CHECK_BYTES, MOVE_TO_HEAP_WORDS,
};

/// A cell is a state with these flags: a match ends before the symbol; no later one can.
const MATCHED: u32 = 1 << 31;
const DEAD: u32 = 1 << 30;

/// What a lazy DFA keeps from one match to the next, besides its cache.
#[derive(Clone, Copy, Default)]
pub struct State {
    /// The words of states that this iteration has built.
    built_words: usize,
    /// The threads that it has stepped backwards.
    reversed: usize,
    /// The scratch memory that a step last needed.
    scratch_words: usize,
}

impl State {
    /// Whether this iteration has built states.
    #[inline(always)]
    pub fn has_built(&self) -> bool {
        self.built_words > 0
    }
}

/// Whether an earlier iteration on this thread has left states of this `owner` behind.
#[inline(always)]
pub fn is_warm(owner: usize) -> bool {
    storage::holds(owner)
}

/// One NFA over one input. Its methods fail if there is no room for even one state, or the way back takes too many.
pub struct LazyDfa<'a> {
    pub nfa: (&'a PikeVm, &'a Reversal),
    /// What its states are known by from one iteration to the next.
    pub owner: usize,
    pub enabled: Enabled<'a>,
    pub subject: Subject<'a>,
    pub state: &'a mut State,
    pub store: &'a mut dyn Store,
}

impl LazyDfa<'_> {
    /// The first match from `from` on. From `limit` on, the search ends where it is idle.
    #[inline(never)]
    pub fn find(self, mut from: usize, limit: usize, earliest: bool) -> Result<Found, Full> {
        // A language can have an empty match before a stray continuation byte, so only those of a character are passed.
        while self.nfa.0.classes.text && look::is_inside_character(self.subject.bytes(), from) {
            from += 1;
        }
        let mut found: Found = Found::NoneBefore(NONE);
        self.with_cache(&mut |walker| {
            let Walked { idle, end, header, reached } = walker.forwards(from, limit, earliest)?;
            let rule: u32 = (header >> RULE_SHIFT).saturating_sub(1);
            found = match end {
                NONE => Found::NoneBefore(reached),
                _ if earliest || header & BY_OLDEST != 0 => Found::Match { span: (idle, end), rule, reached },
                _ => Found::Match { span: (walker.backwards(idle, end, rule)?, end), rule, reached },
            };
            Ok(())
        })?;
        Ok(found)
    }

    /// The first start from `from` on of a match of the first rule that ends where the input does, or [`NONE`].
    pub fn start_from_the_end(self, from: usize) -> Result<usize, Full> {
        let (end, mut start): (usize, usize) = (self.subject.bytes().len(), NONE);
        self.with_cache(&mut |walker| walker.backwards(from, end, 0).map(|first| start = first))?;
        Ok(start)
    }

    /// Runs `work` with the states that there are.
    #[inline(never)]
    fn with_cache(self, work: &mut dyn FnMut(&mut Walker<'_>) -> Result<(), Full>) -> Result<(), Full> {
        let LazyDfa { nfa: (program, reversal), owner, enabled, subject, state, store } = self;
        #[cfg(feature = "std")]
        if !state.has_built()
            && let Some(kept) = storage::take(owner)
        {
            (*store.heap_cache(), state.built_words) = (kept, MOVE_TO_HEAP_WORDS);
        }
        let has_moved: bool = cfg!(feature = "alloc") && state.built_words >= MOVE_TO_HEAP_WORDS;
        let mut search = |first: &mut [u32]| {
            let before: usize = first.first().map_or(0, |&used| used as usize);
            let cache: Cache<'_> = Cache::new(first, store, program.classes.count + 1);
            let mut walker: Walker<'_> = Walker { program, reversal, enabled, subject, cache, state };
            let outcome: Result<(), Full> = work(&mut walker);
            let Some(used) = walker.cache.first_used() else {
                #[cfg(feature = "alloc")]
                {
                    store.heap_cache().owner = owner;
                }
                state.built_words = MOVE_TO_HEAP_WORDS;
                return outcome;
            };
            let built: usize = used.abs_diff(before) + if before == 0 { CLEARING_WORDS } else { 0 };
            state.built_words = state.built_words.saturating_add(built).max(1);
            outcome
        };
        if has_moved { search(&mut []) } else { storage::with_first_cache(owner, &mut search) }
    }
}

/// What came of a walk forwards.
struct Walked {
    /// The last position at which the walk was idle.
    idle: usize,
    /// The end of the first match, or [`NONE`], and the header of the state that saw it.
    end: usize,
    header: u32,
    reached: usize,
}

struct Walker<'a> {
    program: &'a PikeVm,
    reversal: &'a Reversal,
    enabled: Enabled<'a>,
    subject: Subject<'a>,
    cache: Cache<'a>,
    state: &'a mut State,
}

impl Walker<'_> {
    fn forwards(&mut self, from: usize, limit: usize, earliest: bool) -> Result<Walked, Full> {
        let (program, Subject { input, valid }): (&PikeVm, Subject<'_>) = (self.program, self.subject);
        let (input, classes, start) = (input.bytes(), &program.classes, [program.start as u32]);
        let (unanchored, first): (u32, &[u32]) = if program.anchored && matches!(self.enabled, Enabled::All) {
            (ONE_OLDEST, &start)
        } else {
            (UNANCHORED, &[])
        };
        let mut state: usize = self.cache.state(sides(program, input, from).0 as u32 | unanchored, first)?;
        let (mut at, mut end, mut header, mut pause): (usize, usize, u32, usize) = (from, NONE, 0, limit.max(from + 1));
        let mut idle: usize = from;
        loop {
            let (words, near, began): (&[u32], &[u8], usize) =
                (self.cache.words(), &input[..pause.min(input.len())], at);
            let (mut class, mut length, mut cell): (usize, usize, u32) = (classes.count, 1, 0);
            'walk: while at < near.len() {
                let (before, stop): (usize, usize) = (state, near.len().min(at + LOOP_CHECK_BYTES));
                while at < stop {
                    idle = select_unpredictable(is_idle(state), at, idle);
                    (class, length) = look::symbol(classes, input, at, valid);
                    cell = words[class..][state];
                    if cell.wrapping_sub(1) >= DEAD - 1 {
                        if cell & (MATCHED | DEAD) != MATCHED || earliest {
                            break 'walk;
                        }
                        (cell, end) = (cell ^ MATCHED, at);
                        header = words[cell as usize + classes.count + 3];
                    }
                    (state, at) = (cell as usize, at + length);
                }
                if state == before {
                    let has_matched: bool = end == at - length;
                    let passed: usize =
                        looping(words, classes, state, has_matched, near.get(at..).unwrap_or_default().iter());
                    (at, end) = (at + passed, if has_matched && passed > 0 { at + passed - 1 } else { end });
                }
            }
            steps::count(at - began);
            idle = if is_idle(state) { at } else { idle };
            if at >= pause && at < input.len() {
                if is_idle(state) {
                    return Ok(Walked { idle, end: NONE, header, reached: at });
                }
                pause = at + IDLE_CHECK_BYTES;
                continue;
            }
            if at == input.len() {
                (class, length, cell) = (classes.count, 1, 0);
            }
            if cell == 0 {
                cell = self.cell(state, class, at, at + length)?;
            }
            state = (cell & (DEAD - 1)) as usize;
            if cell & MATCHED != 0 {
                (end, header) = (at, self.cache.key(state)[0]);
            }
            if cell & DEAD != 0 || at == input.len() || earliest && end != NONE {
                return Ok(Walked { idle, end, header, reached: if end == NONE { input.len() + 1 } else { at } });
            }
            at += length;
        }
    }

    /// The first position from `from` on at which a match of `rule` starts that ends at `end`, or [`NONE`].
    fn backwards(&mut self, from: usize, end: usize, rule: u32) -> Result<usize, Full> {
        let (program, input): (&PikeVm, &[u8]) = (self.program, self.subject.bytes());
        let last: [u32; 1] = [self.reversal.ends.get(rule as usize) as u32];
        let mut state: usize = self.cache.state(sides(program, input, end).1 as u32 | BACKWARDS, &last)?;
        let (mut at, mut start): (usize, usize) = (end, NONE);
        loop {
            let (words, began): (&[u32], usize) = (self.cache.words(), at);
            'walk: while at > from {
                let before: usize = state;
                for &byte in input[from.max(at.saturating_sub(LOOP_CHECK_BYTES))..at].iter().rev() {
                    let cell: u32 = words[usize::from(program.classes.bytes[usize::from(byte)])..][state];
                    if !byte.is_ascii() || (cell & !MATCHED).wrapping_sub(1) >= DEAD - 1 {
                        break 'walk;
                    }
                    if cell & MATCHED == 0 {
                        (state, at) = (cell as usize, at - 1);
                    } else {
                        (state, start, at) = ((cell ^ MATCHED) as usize, at, at - 1);
                    }
                }
                if state == before {
                    let has_matched: bool = start == at + 1;
                    at -= looping(words, &program.classes, state, has_matched, input[from..at].iter().rev());
                    start = if has_matched { at + 1 } else { start };
                }
            }
            steps::count(began - at);
            let (class, length, mut cell): (usize, usize, u32) = loop {
                let Some((class, length)) = look::symbol_before(&program.classes, input, at, self.subject.valid) else {
                    break (program.classes.count, 1, 0);
                };
                let cell: u32 = words[state + class];
                steps::count(length);
                if (cell & !MATCHED).wrapping_sub(1) >= DEAD - 1 || at < from + length {
                    break (class, length, cell);
                }
                start = if cell & MATCHED != 0 { at } else { start };
                (state, at) = ((cell & !MATCHED) as usize, at - length);
            };
            if cell == 0 {
                self.state.reversed += self.cache.key(state).len();
                if self.state.reversed > FREE_REVERSE_THREADS + 2 * end {
                    return Err(Full);
                }
                cell = self.cell(state, class, at, at.wrapping_sub(length))?;
            }
            start = if cell & MATCHED != 0 { at } else { start };
            if cell & DEAD != 0 || at < from + length {
                return Ok(start);
            }
            (state, at) = ((cell & (DEAD - 1)) as usize, at - length);
        }
    }

    /// Works out the cell of `state` for the symbol of `class` that lies between `at` and `beyond`, which is
    /// outside the input at either end of that.
    #[inline(never)]
    fn cell(&mut self, state: usize, class: usize, at: usize, beyond: usize) -> Result<u32, Full> {
        let (program, input, generation): (&PikeVm, &[u8], usize) =
            (self.program, self.subject.bytes(), self.cache.generation);
        let ((before, after), goes_back): ((usize, usize), bool) =
            (sides(program, input, at), beyond.wrapping_sub(at) > 4);
        let (place, is_inside): (Place, bool) = (Place { class, before, after, end: beyond }, beyond <= input.len());
        let passed: (usize, usize) = if is_inside { sides(program, input, beyond) } else { (0, 0) };
        let mut cell: u32 = 0;
        self.state.scratch_words = FEWEST_WORDS.max(self.state.scratch_words);
        let mut is_stuck: bool = false;
        while let Err(Full) = threads::lend(
            self.state.scratch_words,
            if goes_back { program.kinds.len() } else { program.joins },
            &mut |mut threads| {
                let header: u32 = match goes_back {
                    true => {
                        step::backwards(program, self.reversal, self.cache.key(state), &place, &mut threads)?
                            | passed.1 as u32
                    }
                    false => {
                        step::forwards(program, self.enabled, self.cache.key(state), &place, &mut threads)?
                            | passed.0 as u32
                    }
                };
                let flags: u32 = if header >> RULE_SHIFT != 0 { MATCHED } else { 0 }
                    | if header & UNANCHORED == 0 && threads.queue().is_empty() { DEAD } else { 0 };
                match self.cache.state(header, threads.queue()) {
                    Ok(next) => cell = next as u32 | flags,
                    Err(Full) => is_stuck = true,
                }
                Ok(())
            },
        ) {
            self.state.scratch_words = scratch::more_than(self.state.scratch_words);
        }
        if is_stuck {
            return Err(Full);
        }
        // A side that takes decoding is not a matter of the class of an invalid byte, or of a byte in a character.
        let decodes: bool = program.neighbours.as_ref().is_some_and(|neighbours| neighbours.classes.text);
        let is_whole = || class < program.classes.count && (program.classes.text || input[at.min(beyond)].is_ascii());
        if is_inside && generation == self.cache.generation && (!decodes || is_whole()) {
            self.cache.words()[state + class] = cell;
        }
        Ok(cell)
    }
}

/// How many of `bytes` are ASCII and lead from `state` back to it, each with a match before it if it `has_matched`, or else
/// with none. No step waits for the last, so a long loop is several times as quick so.
#[inline(always)]
fn looping<'b>(
    words: &[u32],
    classes: &Classes,
    state: usize,
    has_matched: bool,
    bytes: impl Iterator<Item = &'b u8>,
) -> usize {
    let (row, cell): (&[u32], u32) = (&words[state..], state as u32 | if has_matched { MATCHED } else { 0 });
    bytes.take_while(|&&byte| byte.is_ascii() && row[usize::from(classes.bytes[usize::from(byte)])] == cell).count()
}
