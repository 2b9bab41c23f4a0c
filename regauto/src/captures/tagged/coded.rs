//! States as code.
//!
//! Each state of a small automaton has a record that says what it does on single bytes. There is a
//! copy of [`visit`] for each, in which the optimiser sees that record as constants: what is left is a
//! skip, a few comparisons and stores, and a jump. The next state is then predicted like any branch,
//! and no longer waits for a load.

use super::tables::Tagged;
use super::walk::{Step, Walk};
use crate::simd::Vector;
use crate::steps;
use crate::tables::{ByteSet, Source};

const MOST_BRANCHES: usize = 6;
/// A summary; two rows of exits; the effects of a match at the end of the input and elsewhere; and
/// for each branch its test and its effect.
pub(super) const RECORD_BYTES: usize = 16 * (5 + 2 * MOST_BRANCHES);
/// The source of an assignment that stands for the position.
const POSITION: u8 = u8::MAX;

type Row = [u8; 16];

/// How the records of a source are run.
pub trait Coding {
    /// How many copies of [`visit`] to make: none, or at least as many as there are records.
    const STATES: usize;
    /// Whether one copy runs all records instead, as suits tables that tests build at run time.
    const SHARED: bool = false;
}

/// Goes from state to state until one needs the table or the walk ends.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn by_code<S: Source<Tagged> + Coding, V: Vector>(
    source: S,
    walk: &mut Walk<'_, V>,
    state: &mut usize,
) -> Step {
    if const { S::SHARED } {
        loop {
            match follow(source.get(), &source.get().coded[*state - 1], walk) {
                Step::To(next) => *state = next,
                other => return other,
            }
        }
    }
    let mut current: usize = *state;
    // Most edges lead to a later state, so the optimiser can turn these tests into direct jumps.
    macro_rules! visit_each {
        ($($eights:literal)*) => { $(visit_each!($eights: 0 1 2 3 4 5 6 7);)* };
        ($eights:literal: $($ones:literal)*) => {$(
            if const { S::STATES > 8 * $eights + $ones } {
                if current == 8 * $eights + $ones + 1 {
                    match visit::<V, { 8 * $eights + $ones }>(source, walk) {
                        Step::To(next) => current = next,
                        other => {
                            *state = current;
                            return other;
                        }
                    }
                }
            }
        )*};
    }
    loop {
        visit_each!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15);
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn visit<V: Vector, const RECORD: usize>(source: impl Source<Tagged>, walk: &mut Walk<'_, V>) -> Step {
    let tagged: &'static Tagged = source.get();
    follow(tagged, &tagged.coded[RECORD], walk)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn follow<V: Vector>(tagged: &Tagged, record: &'static [u8; RECORD_BYTES], walk: &mut Walk<'_, V>) -> Step {
    let rows: &'static [Row] = record.as_chunks().0;
    let [skips, branches, complete, ends_at_edge, ends_inside, ..] = rows[0];
    if skips != 0
        && let Some(exits) = record[16..].first_chunk()
    {
        walk.skip(ByteSet(exits), skips == 2, tagged.table.classes.text);
    }
    steps::count(1);
    let classes = &tagged.table.classes;
    if let Some(&byte) = walk.reach.get(walk.at) {
        macro_rules! try_each {
            ($($branch:literal)*) => {$(
                if $branch < branches && takes(&rows[5 + 2 * $branch], byte, classes.bytes) {
                    let [next, after_match, ..] = rows[5 + 2 * $branch];
                    if after_match != 0 {
                        walk.last = walk.at;
                    }
                    apply(&rows[6 + 2 * $branch], walk.at, walk.registers);
                    walk.at += 1;
                    return Step::To(next.into());
                }
            )*};
        }
        try_each!(0 1 2 3 4 5);
        if complete == 0 || classes.text && !byte.is_ascii() {
            return Step::LookUp;
        }
    } else if walk.at == walk.input.len() {
        return end(ends_at_edge, &rows[3], walk);
    }
    end(ends_inside, &rows[4], walk)
}

#[inline(always)]
fn takes(test: &Row, byte: u8, classes: &[u8; 256]) -> bool {
    let [_, _, first, last, is_range, _, _, _, members @ ..] = *test;
    let between: bool = byte.wrapping_sub(first) <= last - first;
    between && (is_range != 0 || u64::from_le_bytes(members).unbounded_shr(classes[usize::from(byte)].into()) & 1 != 0)
}

#[inline(always)]
fn end<V: Vector>(ending: u8, effect: &Row, walk: &mut Walk<'_, V>) -> Step {
    match ending {
        0 => Step::Stuck,
        1 => {
            apply(effect, walk.at, walk.registers);
            Step::Matched
        }
        _ => Step::LookUp,
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn apply(effect: &Row, at: usize, registers: &mut [usize]) {
    for &[target, source] in &effect[2..].as_chunks().0[..effect[0].into()] {
        registers[usize::from(target)] = if source == POSITION { at } else { registers[usize::from(source)] };
    }
}
