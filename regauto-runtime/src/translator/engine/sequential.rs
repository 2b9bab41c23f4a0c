//! The kernel for machines without look-ahead: copy to the next event, and run the machine there.

use super::prefilter::{Masks, copy};
use super::step::{self, Stop};
use super::{batches, escapes};
use crate::base::arch::staging::{BATCH, Stage};
use crate::base::arch::{LANES, Vector};
use crate::base::steps;
use regauto_tables::transducer::{Direct, Transducer, UNFIT};
use regauto_tables::utf8;
use regauto_tables::walk::Place;

/// The events in a block from which running the machine on all of it is quicker.
const DENSE: u32 = 14;
const DENSE_IF_DIRECT: u32 = 5;
/// How often in a row looking for escapes may end within a block before it is given up.
const MOST_FAULTS: u32 = 16;
/// The fewest bytes of a short input that are worth a look at their prefilter.
const WORTH_FILTERING: usize = 16;

/// Runs the machine on the symbol at `at`.
#[cfg_attr(not(unoptimised), inline(always))]
fn advance(tables: &Transducer, stage: &mut Stage<'_>, input: &[u8], (at, state): Place) -> Result<Place, Stop> {
    let (entry, next): (u64, Place) = match (&tables.direct, input[at..].first_chunk::<2>()) {
        (Direct::Characters(entries), Some(&pair)) => {
            (batches::of_character(entries, pair), (at + 1 + usize::from(pair[0] >> 7), state))
        }
        (Direct::Rows(rows), _) if input[at] < 0x80 || !tables.machine.classes.text => {
            let entry: u64 = u64::from_le_bytes(rows[usize::from(input[at]) * tables.machine.states + state]);
            (entry, (at + 1, batches::next_state(entry)))
        }
        _ => (UNFIT, (at, state)),
    };
    if entry & UNFIT == 0 {
        // Characters of one and of two bytes would defeat a branch.
        match tables.direct {
            Direct::Rows(_) => step::put_entry(stage, entry)?,
            _ => stage.put_entries([entry])?,
        }
        return Ok(next);
    }
    // Apart, each branch knows its width, and the common one does not wait for a length.
    if input[at] < 0x80 || !tables.machine.classes.text {
        let class: usize = tables.machine.classes.bytes[usize::from(input[at])].into();
        return Ok((at + 1, step::step(tables, stage, input, (at, 1), state, class)?));
    }
    let (class, width) = tables.machine.classes.at_valid(input, at);
    Ok((at + width, step::step(tables, stage, input, (at, width), state, class)?))
}

/// Runs the machine on some symbols from `place`, which is before `end`, and on all up to `end`
/// unless it goes by characters.
#[cfg_attr(not(unoptimised), inline(always))]
fn run_to<V: Vector>(
    vector: V,
    tables: &Transducer,
    stage: &mut Stage<'_>,
    input: &[u8],
    mut place: Place,
    end: usize,
) -> Result<Place, Stop> {
    let start: usize = place.0;
    while place.0 < end {
        // A batch stops before a symbol that has no entry, so the next few go one by one.
        let singly: usize = match &tables.direct {
            Direct::Rows(rows) => {
                place = batches::by_rows(&tables.machine, rows, stage, &input[..end], place)?;
                place.0 + BATCH
            }
            Direct::Characters(entries) if V::ACCELERATED => {
                let before: usize = place.0;
                place.0 = batches::by_characters(vector, entries, stage, input, before)?;
                if place.0 > before {
                    break;
                }
                before + 2 * BATCH
            }
            _ => end,
        };
        while place.0 < singly.min(end) {
            place = advance(tables, stage, input, place)?;
        }
    }
    steps::count(place.0 - start);
    Ok(place)
}

/// Translates `input` from `place` on, and returns the last state.
#[cfg_attr(not(unoptimised), inline(always))]
pub(super) fn run<V: Vector>(
    vector: V,
    tables: &Transducer,
    stage: &mut Stage<'_>,
    input: &[u8],
    mut place: Place,
) -> Result<usize, Stop> {
    if !V::ACCELERATED || tables.prefilters[0].is_none() {
        while place.0 < input.len() {
            place = run_to(vector, tables, stage, input, place, input.len())?;
        }
        return Ok(place.1);
    }
    let mut faults: u32 = 0;
    // Copying may stop inside a character, but only in a state whose prefilter passes the rest of it.
    'blocks: while place.0 < input.len() {
        if let (Direct::Rows(rows), Some(prefilter)) = (tables.direct, tables.prefilter_of(place.1))
            && prefilter.escape > 0
            && faults < MOST_FAULTS
        {
            let start: usize = place.0;
            place.0 = escapes::run(vector, (&tables.machine, rows, prefilter), stage, input, start)?;
            faults = if place.0 - start < LANES { faults + 1 } else { 0 };
            if place.0 == input.len() {
                break;
            }
        }
        let (base, end): (usize, usize) = (place.0, input.len().min(place.0 + LANES));
        if input.len() < LANES && end - base < WORTH_FILTERING && !is_inside(tables, input, base) {
            place = run_to(vector, tables, stage, input, place, end)?;
            continue;
        }
        // Those of the two latest states, since text such as quoted strings goes back and forth.
        let (mut masks, mut others): (Masks, Masks) = (Masks::NONE, Masks::NONE);
        'states: loop {
            let home: usize = place.1;
            (masks, others) = (others, masks);
            if masks.state != home {
                masks = Masks::of(vector, tables, home, &input[base..]).unwrap_or(Masks { events: 1, ..Masks::NONE });
            }
            let (mut events, dropped): (u64, u64) = (masks.events & u64::MAX << (place.0 - base), masks.dropped);
            // A run of dropped bytes is as much work as one event.
            let dense: bool = (events & !(dropped & dropped << 1)).count_ones()
                >= if matches!(tables.direct, Direct::None) || dropped != 0 { DENSE } else { DENSE_IF_DIRECT };
            while events != 0 {
                let event: usize = base + events.trailing_zeros() as usize;
                copy(vector, stage, &input[place.0..], event - place.0)?;
                place.0 = event;
                if dense {
                    place = run_to(vector, tables, stage, input, place, end)?;
                    continue 'blocks;
                }
                if dropped >> (event - base) & 1 != 0 {
                    place.0 += (dropped >> (event - base)).trailing_ones() as usize;
                    events &= u64::MAX.unbounded_shl((place.0 - base) as u32);
                    continue;
                }
                loop {
                    steps::count(1);
                    place = advance(tables, stage, input, place)?;
                    if place.0 >= end {
                        continue 'blocks;
                    }
                    match tables.prefilter_of(place.1) {
                        Some(_) if place.1 == home => break,
                        Some(_) if tables.prefilters[1].is_some() => continue 'states,
                        Some(_) => continue 'blocks,
                        None => {}
                    }
                }
                events &= u64::MAX << (place.0 - base);
            }
            copy(vector, stage, &input[place.0..], end - place.0)?;
            place.0 = end;
            break;
        }
    }
    Ok(place.1)
}

#[cfg_attr(not(unoptimised), inline(always))]
fn is_inside(tables: &Transducer, input: &[u8], at: usize) -> bool {
    tables.machine.classes.text && utf8::is_continuation(input[at])
}
