//! Runs a translator over valid input.
//!
//! Every kernel stores output in a buffer on the stack and hands it to a sink in large pieces, so none
//! allocates for itself.

mod batches;
mod bytewise;
mod lookahead;
mod prefilter;
mod sequential;
mod step;
#[cfg(feature = "std")]
pub mod stream;

use regauto_tables::Image;
use regauto_tables::machine::{AT_END, START};
use regauto_tables::transducer::{Direct, Transducer};

pub use self::step::Stop;
use crate::arch::staging::{Sink, Space, Stage, Weave};
use crate::arch::{Scalar, with_vector};

/// The length under which a machine with entries by state is quicker without vector code.
const SHORT: usize = 24;

/// The part of a translation that one run does.
#[derive(Clone, Copy, Debug)]
pub struct Leg {
    /// Where it starts. The input before that is only there to be looked back at.
    pub from: usize,
    /// The state there.
    pub state: usize,
    /// The state of the look-ahead at the end of the input.
    pub ahead: usize,
    /// Whether it is the first.
    pub opens: bool,
    /// Whether it is the last.
    pub closes: bool,
}

impl Leg {
    /// All of a translation.
    pub const WHOLE: Leg = Leg { from: 0, state: START, ahead: AT_END, opens: true, closes: true };
}

/// Passes the output for a leg of the input to a sink, and returns the state at its end.
pub type Kernel = fn(&Transducer, &[u8], &Leg, Sink<'_>) -> Result<usize, Stop>;

/// The tables of one translator, and the kernel that was chosen for them.
pub struct Engine {
    /// What the compiler wrote.
    pub tables: Transducer,
    kernel: Kernel,
}

impl Engine {
    /// Reads `image`, which `kernel` is to run.
    #[must_use]
    pub const fn new(image: Image, kernel: Kernel) -> Engine {
        Engine { tables: Transducer::read(image), kernel }
    }

    /// Passes the output for `leg` of `input` to `sink`, and returns the state at its end.
    #[inline(always)]
    pub fn run(&self, input: &[u8], leg: &Leg, sink: Sink<'_>) -> Result<usize, Stop> {
        (self.kernel)(&self.tables, input, leg, sink)
    }

    /// The length of a start of `input` that is copied and leaves the machine as it was, where that can
    /// be found without writing. In text it may end inside a character that a bytewise kernel changes.
    #[cfg(feature = "alloc")]
    pub fn unchanged(&self, input: &[u8]) -> Option<usize> {
        let machine = &self.tables.machine;
        let stays: bool = machine.lookahead.is_none() && machine.bare && machine.closing(START).is_some();
        let events = self.tables.prefilter_of(START).filter(|events| stays && events.depth == 0)?;
        Some(with_vector!(|vector| prefilter::first_event(vector, events, input)))
    }
}

/// The kernel for any tables.
pub fn shared(tables: &Transducer, input: &[u8], leg: &Leg, sink: Sink<'_>) -> Result<usize, Stop> {
    run(
        #[inline(always)]
        || tables,
        input,
        leg,
        sink,
    )
}

/// Runs the tables that `get` gives, which the optimiser sees into if they are a constant.
#[inline(always)]
pub fn run<'t>(
    get: impl Fn() -> &'t Transducer + Copy,
    input: &[u8],
    leg: &Leg,
    sink: Sink<'_>,
) -> Result<usize, Stop> {
    if input.len() < SHORT && matches!(get().direct, Direct::Rows(_)) {
        return run_with(Scalar, get(), input, leg, sink);
    }
    with_vector!(|vector| run_with(vector, get(), input, leg, sink))
}

#[inline(always)]
fn run_with<V: Weave>(vector: V, tables: &Transducer, input: &[u8], leg: &Leg, sink: Sink<'_>) -> Result<usize, Stop> {
    let Transducer { machine, direct, prefilters, .. } = tables;
    let mut space: Space = Space::new();
    let mut stage: Stage<'_> = Stage::new(&mut space, sink);
    if leg.opens && !machine.bare {
        stage.aside(|stage| step::write(tables, stage, machine.opening(), &[]))?;
    }
    let (rest, mut state): (&[u8], usize) = (&input[leg.from..], leg.state);
    match (direct, &prefilters[0]) {
        (Direct::Map(map), _) => bytewise::map(vector, &mut stage, map, rest)?,
        (&Direct::Short { entries, planes }, Some(events)) => {
            bytewise::expand(vector, &mut stage, (entries, planes), events, rest)?
        }
        (&Direct::Long(entries), Some(events)) => bytewise::expand(vector, &mut stage, entries, events, rest)?,
        _ if machine.lookahead.is_some() => {
            state = lookahead::run(vector, tables, &mut stage, input, (leg.from, state), leg.ahead)?
        }
        _ => state = sequential::run(vector, tables, &mut stage, input, (leg.from, state))?,
    }
    if leg.closes {
        let action: usize = machine.closing(state).ok_or(Stop::Rejected)?;
        if !machine.bare {
            stage.aside(|stage| step::write(tables, stage, machine.codes_of(action), input))?;
        }
    }
    stage.finish()?;
    Ok(state)
}
