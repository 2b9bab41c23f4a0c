//! The kernel for a `rewrite` that runs as a lexer: copy to where a match may start, find the longest, and
//! replace it.
//!
//! As in a lexer, a quick try finds nearly every match, and the slow path takes over
//! for contexts and long overshoots.

use core::ops::ControlFlow::{self, Break, Continue};

use regauto_tables::lexer::Lexer;
use regauto_tables::machine::START;
use regauto_tables::rules::{INSERTIONS, MOST_TRACKED, ONLY_CALL, Piece, REPLACEMENTS, Rules};

use super::prefilter::copy;
use super::recent::Recent;
use super::step::{self, Stop, put_all};
use super::{Engine, Leg};
use crate::base::arch::staging::{Refused, Stage};
use crate::base::arch::{LANES, Skipper, Vector};
use crate::base::longest_match::watch::Watch;
use crate::base::longest_match::{Memory, NO_MATCH, Recall};
use crate::base::steps;

/// Translates from a position on for as long as the quick try cannot. It breaks where more input could change
/// the match, with what keeps that undecided. From the end of the input, it writes what is inserted there.
pub(super) type SlowPath =
    fn(&Engine, &mut Stage<'_>, &[u8], &Leg, usize) -> Result<ControlFlow<(usize, Watch), usize>, Stop>;

/// The slow path whose failure memo has room for the states of `lexer`.
pub(super) const fn slow_path_of(lexer: &Lexer) -> SlowPath {
    match lexer.last_tracked / 32 {
        ..2 => small,
        2..32 => medium,
        32..512 => large,
        _ => largest,
    }
}

shapes! {
    (engine: &Engine, stage: &mut Stage<'_>, input: &[u8], leg: &Leg, at: usize) -> Result<ControlFlow<(usize, Watch), usize>, Stop> {
        small = slow_path::<2>;
        medium = slow_path::<32>;
        large = slow_path::<512>;
        largest = slow_path::<{ MOST_TRACKED / 32 }>;
    }
}

/// Translates `leg` of `input`, and returns where it stopped: at the end, or where more input could change a match.
#[cfg_attr(not(unoptimised), inline(always))]
pub(super) fn run<V: Vector>(
    vector: V,
    engine: &Engine,
    stage: &mut Stage<'_>,
    input: &[u8],
    leg: &Leg,
) -> Result<usize, Stop> {
    let (Some(rules), Some(slow_path)) = (&engine.tables.rules, engine.slow_path) else { return Err(Stop::Rejected) };
    let (mut at, mut recent): (usize, Recent) = (leg.from, Recent::EMPTY);
    while at < input.len() {
        let (base, end): (usize, usize) = (at, input.len().min(at + LANES));
        let mut events: u64 = 1;
        if V::ACCELERATED {
            steps::count(end - base);
            events =
                vector.members(rules.starts, vector.load_partial(&input[base..])) & u64::MAX >> (LANES - (end - base));
        } else if let start = Skipper::new(input).until(rules.starts, base)
            && start > base
        {
            stage.aside(|stage| put_all(stage, &input[base..start]))?;
            at = start;
            continue;
        }
        while events != 0 {
            let start: usize = base + events.trailing_zeros() as usize;
            if V::ACCELERATED {
                copy(vector, stage, &input[at..], start - at)?;
            }
            at = match recent.find(rules, input, start, leg.closes) {
                Some((NO_MATCH, _)) => stage.put([input[start]], 1).map(|()| start + 1)?,
                Some((rule, after)) => write(engine, rules, stage, rule, &input[start..after]).map(|()| after)?,
                None => match stage.aside(|stage| slow_path(engine, stage, input, leg, start))? {
                    Continue(after) => after,
                    Break((undecided, _)) => return Ok(undecided),
                },
            };
            events = if at < end { events & u64::MAX << (at - base) } else { 0 };
        }
        if V::ACCELERATED && at < end {
            copy(vector, stage, &input[at..], end - at)?;
            at = end;
        }
    }
    if leg.closes && rules.inserts() {
        _ = stage.aside(|stage| slow_path(engine, stage, input, leg, at))?;
    }
    Ok(at)
}

#[cfg_attr(not(unoptimised), inline(always))]
fn slow_path<const WORDS: usize>(
    engine: &Engine,
    stage: &mut Stage<'_>,
    input: &[u8],
    leg: &Leg,
    mut at: usize,
) -> Result<ControlFlow<(usize, Watch), usize>, Stop> {
    let Some(rules @ Rules { lexer, .. }) = &engine.tables.rules else { return Err(Stop::Rejected) };
    let mut memory: Memory<WORDS> = Memory::resume(&[], at, (leg.from, leg.state - START));
    if at == input.len()
        && let Some(rule) = memory.rule_at_end(lexer, input, INSERTIONS)
    {
        write_parts(engine, rules, stage, rule, &[])?;
    }
    while at < input.len() {
        let insertion: Result<usize, Watch> =
            if rules.inserts() { memory.empty_match(lexer, input, at, INSERTIONS, !leg.closes) } else { Ok(NO_MATCH) };
        let (insertion, (rule, end)): (usize, (usize, usize)) =
            match (insertion, memory.longest_or_watch(lexer, input, at, REPLACEMENTS, !leg.closes)) {
                (Ok(insertion), Ok(longest)) => (insertion, longest),
                (Err(watch), _) | (_, Err(watch)) => return Ok(Break((at, watch))),
            };
        if insertion != NO_MATCH {
            write_parts(engine, rules, stage, insertion, &[])?;
        }
        if rule != NO_MATCH {
            (at, ()) = (end, write(engine, rules, stage, rule, &input[at..end])?);
        }
        let stays: bool = memory.is_wary() || rules.needs_slow_path();
        let next: usize = if stays { Skipper::new(input).until(rules.starts, end) } else { end };
        put_all(stage, &input[at..next])?;
        at = next;
        if !stays {
            break;
        }
    }
    Ok(Continue(at))
}

/// What keeps the match undecided at which [`run`] has stopped, where `leg` now starts.
// Inlined, its buffer would lie on the stack under that of every run.
#[cfg(feature = "std")]
#[inline(never)]
pub(super) fn watch(engine: &Engine, input: &[u8], leg: &Leg) -> Option<Watch> {
    use crate::base::arch::staging::Space;

    if leg.from == input.len() {
        return None;
    }
    let mut space: Space = Space::UNINIT;
    let undecided = engine.slow_path?(engine, &mut Stage::new(&mut space, &mut |_| None), input, leg, leg.from);
    undecided.ok()?.break_value().map(|(_, watch)| watch)
}

/// Writes the output of `rule` for what it has `read`.
#[cfg_attr(not(unoptimised), inline(always))]
fn write(engine: &Engine, rules: &Rules, stage: &mut Stage<'_>, rule: usize, read: &[u8]) -> Result<(), Stop> {
    match rules.records[rule] {
        // As in `put_entry`.
        [byte, .., 1] => stage.put([byte], 1)?,
        record @ [.., length @ ..ONLY_CALL] => stage.put(record, length.into())?,
        [number, .., ONLY_CALL] => call(engine, stage, number.into(), read)?,
        _ => stage.aside(|stage| write_parts(engine, rules, stage, rule, read))?,
    }
    Ok(())
}

#[cfg_attr(not(unoptimised), inline(always))]
fn call(engine: &Engine, stage: &mut Stage<'_>, number: usize, read: &[u8]) -> Result<(), Refused> {
    let entry: u64 = stage.aside(|stage| engine.call(number, read, &mut |bytes| put_all(stage, bytes)))?;
    step::put_entry(stage, entry)
}

#[inline(never)]
fn write_parts(engine: &Engine, rules: &Rules, stage: &mut Stage<'_>, rule: usize, read: &[u8]) -> Result<(), Stop> {
    let (before, piece, after) = rules.output(rule);
    put_all(stage, before)?;
    match piece {
        Piece::None => {}
        Piece::Machine(state) => write_piece(engine, stage, state, read)?,
        Piece::Call(number) => call(engine, stage, number, read)?,
    }
    Ok(put_all(stage, after)?)
}

/// Runs the machine of the pieces on `read`, from `state`.
fn write_piece(engine: &Engine, stage: &mut Stage<'_>, mut state: usize, read: &[u8]) -> Result<(), Stop> {
    let (tables, mut at) = (&engine.tables, 0);
    steps::count(read.len());
    while at < read.len() {
        let (class, width): (usize, usize) = tables.machine.classes.at_valid(read, at);
        (state, at) = (step::step(tables, stage, read, (at, width), state, class)?, at + width);
    }
    Ok(())
}
