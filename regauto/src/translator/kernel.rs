//! Runs a translator over valid input with the kernel that its plan chose.

use super::machine::{AT_END, START};
use super::tables::{self, Direct, Stop, Tables};
use super::{bytewise, lookahead, sequential};
use crate::simd::staging::{Sink, Space, Stage, Weave};
use crate::simd::{Scalar, with_vector};
use crate::tables::Source;

/// The length under which a machine with entries by state is quicker without vector code.
const SHORT: usize = 24;

/// The part of a translation that one run does.
#[derive(Clone, Copy, Debug)]
pub(super) struct Leg {
    /// Where it starts. The input before that is only there to be looked back at.
    pub from: usize,
    pub state: usize,
    /// The state of the look-ahead at the end of the input.
    pub ahead: usize,
    /// Whether it is the first, and the last.
    pub opens: bool,
    pub closes: bool,
}

impl Leg {
    /// All of a translation.
    pub const WHOLE: Leg = Leg { from: 0, state: START, ahead: AT_END, opens: true, closes: true };
}

/// Passes the output for `leg` of `input` to `sink`, and returns the state at its end.
#[inline]
pub(super) fn run(source: impl Source<Tables>, input: &[u8], leg: &Leg, sink: Sink<'_>) -> Result<usize, Stop> {
    if input.len() < SHORT && matches!(source.get().direct, Direct::Rows(_)) {
        return run_with(Scalar, source, input, leg, sink);
    }
    with_vector!(|vector| run_with(vector, source, input, leg, sink))
}

#[inline(always)]
fn run_with<V: Weave>(
    vector: V,
    source: impl Source<Tables>,
    input: &[u8],
    leg: &Leg,
    sink: Sink<'_>,
) -> Result<usize, Stop> {
    let Tables { machine, direct, filters, .. } = source.get();
    let mut space: Space = Space::new();
    let mut stage: Stage<'_> = Stage::new(&mut space, sink);
    if leg.opens && !machine.bare {
        stage.aside(|stage| tables::write(source, stage, machine.opening(), &[]))?;
    }
    let (rest, mut state): (&[u8], usize) = (&input[leg.from..], leg.state);
    match (direct, &filters[0]) {
        (Direct::Map(map), _) => bytewise::map(vector, &mut stage, map, rest)?,
        (&Direct::Short(entries, planes), Some(filter)) => {
            bytewise::expand(vector, &mut stage, (entries, planes), filter, rest)?
        }
        (&Direct::Long(entries), Some(filter)) => bytewise::expand(vector, &mut stage, entries, filter, rest)?,
        _ if machine.lookahead.is_some() => {
            state = lookahead::run(vector, source, &mut stage, input, (leg.from, state), leg.ahead)?
        }
        _ => state = sequential::run(vector, source, &mut stage, input, (leg.from, state))?,
    }
    if leg.closes {
        let action: usize = machine.closing(state).ok_or(Stop::Rejected)?;
        if !machine.bare {
            stage.aside(|stage| tables::write(source, stage, machine.codes_of(action), input))?;
        }
    }
    stage.finish()?;
    Ok(state)
}

/// The length of a start of `input` that is copied and leaves the machine as it was, where that can
/// be found without writing. In text it may end inside a character that a bytewise kernel changes.
#[cfg(feature = "alloc")]
#[inline(always)]
pub(super) fn unchanged(source: impl Source<Tables>, input: &[u8]) -> Option<usize> {
    let tables: &Tables = source.get();
    let machine = &tables.machine;
    let stays: bool = machine.lookahead.is_none() && machine.bare && machine.closing(START).is_some();
    tables.filter_of(START).filter(|filter| stays && filter.depth == 0)?;
    Some(with_vector!(|vector| source.get().filter_of(START).map_or(0, |filter| crate::simd::Vector::find(
        vector,
        filter.always,
        input,
        0
    ))))
}

impl Tables {
    /// Runs the chosen kernels on valid `input`. False if it is rejected.
    pub fn run(&'static self, input: &[u8], output: &mut dyn FnMut(&[u8])) -> bool {
        let mut sink = |bytes: &[u8]| {
            output(bytes);
            Some(bytes.len())
        };
        run(self, input, &Leg::WHOLE, &mut sink).is_ok()
    }
}
