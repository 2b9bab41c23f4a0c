//! Marks the bytes at which the machine has to run. In its state, all others are simply copied.

use crate::base::arch::staging::{Refused, Stage};
use crate::base::arch::{LANES, Vector};
use crate::base::steps;
use regauto_tables::dfa::DEAD;
use regauto_tables::transducer::{Events, Transducer};

/// The eventful bytes among the first 64 of `rest`, which is not empty.
#[cfg_attr(not(unoptimised), inline(always))]
pub(super) fn events<V: Vector>(vector: V, prefilter: &Events, rest: &[u8]) -> u64 {
    steps::count(rest.len().min(LANES));
    let Events { always, depth, first, second, third, .. } = *prefilter;
    let block: V::Block = vector.load_partial(rest);
    let mut events: u64 = vector.members(always, block);
    if let Some(window) = rest.first_chunk::<{ LANES + 2 }>() {
        if depth > 0 {
            let mut sequences: u64 =
                vector.members(first, block) & vector.members(second, vector.load_partial(&window[1..]));
            if depth > 2 {
                sequences &= vector.members(third, vector.load_partial(&window[2..]));
            }
            events |= sequences;
        }
        return events;
    }
    let present: u64 = u64::MAX >> (LANES - rest.len().clamp(1, LANES));
    if depth > 0 {
        let mut sequences: u64 = vector.members(first, block) & (vector.members(second, block) >> 1 | !(present >> 1));
        if depth > 2 {
            sequences &= vector.members(third, block) >> 2 | !(present >> 2);
        }
        events |= sequences;
    }
    events & present
}

/// What a state makes of a block.
#[derive(Clone, Copy)]
pub(super) struct Masks {
    pub state: usize,
    pub events: u64,
    /// The events at which it writes nothing and stays.
    pub dropped: u64,
}

impl Masks {
    pub const NONE: Masks = Masks { state: DEAD, events: 0, dropped: 0 };

    /// Those of `state` for the first 64 bytes of `rest`, if it has a prefilter.
    #[cfg_attr(not(unoptimised), inline(always))]
    pub fn of<V: Vector>(vector: V, tables: &Transducer, state: usize, rest: &[u8]) -> Option<Masks> {
        // Apart, the first two are constants in a kernel of the item's own.
        match &tables.prefilters {
            [Some(first), ..] if first.state == state => Some(Masks::by(vector, first, rest)),
            [_, Some(second), None, _] if second.state == state => Some(Masks::by(vector, second, rest)),
            [_, _, Some(_), _] => Some(Masks::by(vector, tables.prefilter_of(state)?, rest)),
            _ => None,
        }
    }

    #[cfg_attr(not(unoptimised), inline(always))]
    fn by<V: Vector>(vector: V, prefilter: &Events, rest: &[u8]) -> Masks {
        let events: u64 = events(vector, prefilter, rest);
        let dropped: u64 = match prefilter.dropped {
            Some(dropped) => events & vector.members(dropped, vector.load_partial(rest)),
            None => 0,
        };
        Masks { state: prefilter.state, events, dropped }
    }
}

/// [`copy`] for a `count` that is mostly small. It has no need of a whole block, which short input lacks.
#[cfg_attr(not(unoptimised), inline(always))]
pub(super) fn copy_few<V: Vector>(vector: V, stage: &mut Stage<'_>, rest: &[u8], count: usize) -> Result<(), Refused> {
    match rest.first_chunk::<16>() {
        Some(&few) if count <= 16 => stage.put(few, count),
        _ => copy(vector, stage, rest, count),
    }
}

/// Copies `count` bytes from the start of `rest`, at most 64, in one store.
#[cfg_attr(not(unoptimised), inline(always))]
pub(super) fn copy<V: Vector>(vector: V, stage: &mut Stage<'_>, rest: &[u8], count: usize) -> Result<(), Refused> {
    stage.put(vector.store(vector.load_partial(rest)), count)
}

/// The first position whose byte is always eventful, or the end of `input`.
#[cfg(feature = "alloc")]
#[cfg_attr(not(unoptimised), inline(always))]
pub(super) fn first_event<V: Vector>(vector: V, prefilter: &Events, input: &[u8]) -> usize {
    if !V::ACCELERATED {
        return crate::base::arch::Skipper::new(input).until(prefilter.always, 0);
    }
    for (number, chunk) in input.chunks(LANES).enumerate() {
        steps::count(chunk.len());
        if let found @ 1.. = vector.members(prefilter.always, vector.load_partial(chunk)) {
            return input.len().min(number * LANES + found.trailing_zeros() as usize);
        }
    }
    input.len()
}
