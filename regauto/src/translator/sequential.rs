//! The kernel for machines without look-ahead: copy to the next event, and run the machine there.

use super::filter::copy;
use super::tables::{self, Direct, Stop, Tables};
use crate::simd::staging::Stage;
use crate::simd::{LANES, Vector};
use crate::steps;
use crate::tables::Source;

/// The events in a block from which running the machine on all of it is quicker.
const DENSE: u32 = 14;
/// The fewest bytes that are worth a look at their filter.
const WORTH_FILTERING: usize = 8;

/// A position between symbols, and the state there.
type Place = (usize, usize);

/// Runs the machine on the symbol at `at`.
#[inline(always)]
fn advance(
    source: impl Source<Tables>,
    stage: &mut Stage<'_>,
    input: &[u8],
    (at, state): Place,
) -> Result<Place, Stop> {
    let tables: &Tables = source.get();
    if let (Direct::Characters(entries), Some(&pair)) = (&tables.direct, input[at..].first_chunk())
        && let Some(entry) = short_entry(entries, pair)
    {
        stage.put(*entry, usize::from(entry[7] & 7))?;
        return Ok((at + 1 + usize::from(pair[0] >> 7), state));
    }
    // Apart, each branch knows its width, and the common one does not wait for a length.
    if input[at] < 0x80 || !tables.machine.classes.text {
        let class: usize = tables.machine.classes.bytes[usize::from(input[at])].into();
        return Ok((at + 1, tables::step(source, stage, input, (at, 1), state, class)?));
    }
    let (class, width) = tables.machine.classes.at_valid(input, at);
    Ok((at + width, tables::step(source, stage, input, (at, width), state, class)?))
}

/// The entry of the character that starts with these bytes, if it has one.
#[inline(always)]
fn short_entry(entries: &[[u8; 8]; 0x800], [lead, second]: [u8; 2]) -> Option<&[u8; 8]> {
    let wide: usize = usize::from(lead & 0x1F) << 6 | usize::from(second & 0x3F);
    // Words and the spaces between them would defeat a branch.
    let entry: &[u8; 8] = &entries[core::hint::select_unpredictable(lead < 0x80, usize::from(lead), wide)];
    (lead < 0xE0 && entry[7] < 8).then_some(entry)
}

/// Runs the machine on every symbol that starts before `end`.
#[inline(always)]
fn run_to<V: Vector>(
    vector: V,
    source: impl Source<Tables>,
    stage: &mut Stage<'_>,
    input: &[u8],
    mut place: Place,
    end: usize,
) -> Result<Place, Stop> {
    steps::count(end - place.0);
    if let (true, Direct::Characters(entries)) = (V::ACCELERATED, &source.get().direct)
        && let Some(window) = input[place.0..].first_chunk::<{ LANES + 4 }>()
    {
        // With the starts of characters known ahead, no step waits for the one before.
        let block: V::Block = vector.load(window.first_chunk().expect("the window holds a block"));
        let mut starts: u64 = !vector.continuations(block);
        while starts != 0 {
            let at: usize = starts.trailing_zeros() as usize;
            match short_entry(entries, [window[at], window[at + 1]]) {
                Some(entry) => stage.put(*entry, usize::from(entry[7] & 7))?,
                None => _ = advance(source, stage, input, (place.0 + at, place.1))?,
            }
            starts &= starts - 1;
        }
        return Ok((crate::utf8::boundary_from(input, place.0 + LANES), place.1));
    }
    while place.0 < end {
        place = advance(source, stage, input, place)?;
    }
    Ok(place)
}

/// Translates `input` from `place` on, and returns the last state.
#[inline(always)]
pub(super) fn run<V: Vector>(
    vector: V,
    source: impl Source<Tables>,
    stage: &mut Stage<'_>,
    input: &[u8],
    mut place: Place,
) -> Result<usize, Stop> {
    let tables: &Tables = source.get();
    if !V::ACCELERATED || tables.filters[0].is_none() {
        while place.0 < input.len() {
            place = run_to(vector, source, stage, input, place, input.len())?;
        }
        return Ok(place.1);
    }
    // Copying may stop inside a character, but only in a state whose filter passes the rest of it.
    'blocks: while place.0 < input.len() {
        let (base, home): Place = place;
        let end: usize = input.len().min(base + LANES);
        let mut events: u64 = match tables.filter_of(home) {
            Some(filter) if end - base >= WORTH_FILTERING || is_inside(tables, input, base) => {
                filter.events(vector, &input[base..])
            }
            _ => 1,
        };
        let dense: bool = events.count_ones() >= DENSE || end - base < WORTH_FILTERING;
        while events != 0 {
            let event: usize = base + events.trailing_zeros() as usize;
            copy(vector, stage, &input[place.0..], event - place.0)?;
            place.0 = event;
            if dense {
                place = run_to(vector, source, stage, input, place, end)?;
                continue 'blocks;
            }
            loop {
                steps::count(1);
                place = advance(source, stage, input, place)?;
                if place.0 >= end {
                    continue 'blocks;
                }
                match tables.filter_of(place.1) {
                    Some(_) if place.1 == home => break,
                    Some(_) => continue 'blocks,
                    None => {}
                }
            }
            events &= u64::MAX << (place.0 - base);
        }
        copy(vector, stage, &input[place.0..], end - place.0)?;
        place.0 = end;
    }
    Ok(place.1)
}

#[inline(always)]
fn is_inside(tables: &Tables, input: &[u8], at: usize) -> bool {
    tables.machine.classes.text && crate::utf8::is_continuation(input[at])
}
