//! A DFA that is built from the NFA as the input asks for its states, for long input that is full of
//! partial matches.
//!
//! It follows every start at once to the end of the first match, and goes back from there to its start
//! unless that is where it was last idle.
//! Its states begin in 24 KB of the thread's own. If there is a heap they move there when they outgrow that,
//! or when one iteration has built 64 KB of them.

mod cache;
pub mod kept;
mod step;

use core::hint::select_unpredictable;

use regauto_tables::pikevm::{PikeVm, Reversal};
use regauto_tables::utf8;

use self::cache::{Cache, is_idle};
use self::step::{BACKWARDS, BY_ELDEST, ONE_ELDEST, RULE_SHIFT, SEEDING};
use super::pikevm::program::{Place, sides};
use super::pikevm::threads::{self, FEWEST_WORDS, Full};
use super::search::AnyCursor;
use super::subject::{Goal, Subject};
use crate::base::{NONE, Span, look, scratch, steps};

/// A cell is a state with these flags: a match ends before the symbol; no later one can.
const MATCHED: u32 = 1 << 31;
const DEAD: u32 = 1 << 30;
/// The words that an iteration builds before it moves, and what clearing the first room counts for.
const MOVE_AT: usize = 16 << 10;
const CALL_WORDS: usize = 1 << 10;
/// The threads that an iteration may step backwards, and two more for each byte. That way has no priorities to
/// thin them out, and can be far slower than the PikeVM.
const FREE_THREADS: usize = 16 << 10;
/// The bytes between two looks at whether anything is under way.
const STRETCH: usize = 48;

/// What came of a search.
#[derive(Clone, Copy)]
pub enum Found {
    /// Its rule is in the cursor. Unless the goal asks for it, the start is only a lower bound.
    Match(Span),
    /// No match starts before this position, which may be past the end.
    NoneBefore(usize),
}

/// The first match of `cursor` from `from` on, or a place at which none is under way, once the
/// prefilter is due again.
///
/// # Errors
/// If there is no room for even one state, or the way back takes too many.
#[inline(never)]
pub fn find(program: &PikeVm, reversal: &Reversal, cursor: &mut AnyCursor<'_>, from: usize) -> Result<Found, Full> {
    let (limit, earliest): (usize, bool) = (cursor.aside_until, cursor.goal < Goal::First);
    let from: usize = if program.classes.text { utf8::boundary_from(cursor.subject.bytes(), from) } else { from };
    let (mut found, mut rule, mut overshoot): (Found, u32, usize) = (Found::NoneBefore(NONE), 0, 0);
    with_states(program, reversal, cursor, &mut |lazy| {
        let Walked { idle, end, header, reached } = lazy.forwards(from, limit, earliest)?;
        rule = (header >> RULE_SHIFT).saturating_sub(1);
        found = match end {
            NONE => Found::NoneBefore(reached),
            _ if earliest || header & BY_ELDEST != 0 => Found::Match((idle, end)),
            _ => Found::Match((lazy.backwards(idle, end, rule)?, end)),
        };
        overshoot = reached.saturating_sub(end);
        Ok(())
    })?;
    cursor.rule = rule;
    cursor.overshoot(cursor.searcher, overshoot);
    Ok(found)
}

/// The first start from `from` on of a match of the first rule that ends where the input does, or [`NONE`].
///
/// # Errors
/// If there is no room for even one state, or the way back takes too many.
pub fn start_from_the_end(
    program: &PikeVm,
    reversal: &Reversal,
    cursor: &mut AnyCursor<'_>,
    from: usize,
) -> Result<usize, Full> {
    let (end, mut start): (usize, usize) = (cursor.subject.bytes().len(), NONE);
    with_states(program, reversal, cursor, &mut |lazy| lazy.backwards(from, end, 0).map(|first| start = first))?;
    Ok(start)
}

/// Whether an earlier iteration has left states of `program` behind.
#[inline(always)]
pub fn is_warm(program: &PikeVm) -> bool {
    kept::holds(core::ptr::from_ref(program).addr())
}

/// Runs `work` with the states that there are of `program`.
#[inline(never)]
fn with_states(
    program: &PikeVm,
    reversal: &Reversal,
    cursor: &mut AnyCursor<'_>,
    work: &mut dyn FnMut(&mut Lazy<'_>) -> Result<(), Full>,
) -> Result<(), Full> {
    let address: usize = core::ptr::from_ref(program).addr();
    #[cfg(feature = "std")]
    if cursor.cached_words == 0
        && let Some(kept) = kept::take(address)
    {
        (*cursor.memory.cache(), cursor.cached_words) = (kept, MOVE_AT);
    }
    let has_moved: bool = cfg!(feature = "alloc") && cursor.cached_words >= MOVE_AT;
    let mut search = |room: &mut [u32]| {
        let before: usize = room.first().map_or(0, |&used| used as usize);
        let cache: Cache<'_> = Cache::new(room, &mut cursor.memory, program.classes.count + 1);
        let mut lazy: Lazy<'_> = Lazy {
            program,
            reversal,
            subject: cursor.subject,
            cache,
            scratch_words: &mut cursor.scratch_words,
            reversed: &mut cursor.reversed,
        };
        let outcome: Result<(), Full> = work(&mut lazy);
        cursor.cached_words = match lazy.cache.first_used() {
            Some(used) => cursor
                .cached_words
                .saturating_add(used.abs_diff(before) + if before == 0 { CALL_WORDS } else { 0 })
                .max(1),
            None => {
                #[cfg(feature = "alloc")]
                {
                    cursor.memory.cache().program = address;
                }
                MOVE_AT
            }
        };
        outcome
    };
    if has_moved { search(&mut []) } else { kept::first_room(address, &mut search) }
}

/// What came of a walk forwards.
struct Walked {
    /// The last position at which nothing was under way.
    idle: usize,
    /// The end of the first match, or [`NONE`], and the header of the state that saw it.
    end: usize,
    header: u32,
    reached: usize,
}

struct Lazy<'a> {
    program: &'a PikeVm,
    reversal: &'a Reversal,
    subject: Subject<'a>,
    cache: Cache<'a>,
    /// The words that a step last needed.
    scratch_words: &'a mut usize,
    reversed: &'a mut usize,
}

impl Lazy<'_> {
    fn forwards(&mut self, from: usize, limit: usize, earliest: bool) -> Result<Walked, Full> {
        let (program, Subject { input, valid }): (&PikeVm, Subject<'_>) = (self.program, self.subject);
        let (input, classes, start) = (input.bytes(), &program.classes, [program.start as u32]);
        let (seeding, first): (u32, &[u32]) = if program.anchored { (ONE_ELDEST, &start) } else { (SEEDING, &[]) };
        let mut state: usize = self.cache.state(sides(program, input, from).0 as u32 | seeding, first)?;
        let (mut at, mut end, mut header, mut pause): (usize, usize, u32, usize) = (from, NONE, 0, limit.max(from + 1));
        let mut idle: usize = from;
        loop {
            let (words, stretch, began): (&[u32], &[u8], usize) =
                (self.cache.words(), &input[..pause.min(input.len())], at);
            let (mut class, mut length, mut cell): (usize, usize, u32) = (classes.count, 1, 0);
            while at < stretch.len() {
                idle = select_unpredictable(is_idle(state), at, idle);
                (class, length) = look::symbol(classes, input, at, valid);
                cell = words[state + class];
                if cell.wrapping_sub(1) >= DEAD - 1 {
                    if cell & (MATCHED | DEAD) != MATCHED || earliest {
                        break;
                    }
                    (cell, end) = (cell ^ MATCHED, at);
                    header = words[cell as usize + classes.count + 3];
                }
                (state, at) = (cell as usize, at + length);
            }
            steps::count(at - began);
            idle = if is_idle(state) { at } else { idle };
            if at >= pause && at < input.len() {
                if is_idle(state) {
                    return Ok(Walked { idle, end: NONE, header, reached: at });
                }
                pause = at + STRETCH;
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
            for &byte in input[from..at].iter().rev().take_while(|byte| byte.is_ascii()) {
                let cell: u32 = words[state + usize::from(program.classes.bytes[usize::from(byte)])];
                if cell.wrapping_sub(1) < DEAD - 1 {
                    (state, at) = (cell as usize, at - 1);
                } else if cell & (MATCHED | DEAD) == MATCHED {
                    (state, start, at) = ((cell ^ MATCHED) as usize, at, at - 1);
                } else {
                    break;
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
                *self.reversed += self.cache.key(state).len();
                if *self.reversed > FREE_THREADS + 2 * end {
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
        *self.scratch_words = FEWEST_WORDS.max(*self.scratch_words);
        let mut is_stuck: bool = false;
        while let Err(Full) = threads::lend(
            *self.scratch_words,
            if goes_back { program.kinds.len() } else { program.joins },
            &mut |mut threads| {
                let header: u32 = match goes_back {
                    true => {
                        step::backwards(program, self.reversal, self.cache.key(state), &place, &mut threads)?
                            | passed.1 as u32
                    }
                    false => step::forwards(program, self.cache.key(state), &place, &mut threads)? | passed.0 as u32,
                };
                let flags: u32 = if header >> RULE_SHIFT != 0 { MATCHED } else { 0 }
                    | if header & SEEDING == 0 && threads.queue().is_empty() { DEAD } else { 0 };
                match self.cache.state(header, threads.queue()) {
                    Ok(next) => cell = next as u32 | flags,
                    Err(Full) => is_stuck = true,
                }
                Ok(())
            },
        ) {
            *self.scratch_words = scratch::more_than(*self.scratch_words);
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
