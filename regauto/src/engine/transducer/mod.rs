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
type Kernel = fn(&Transducer, &[u8], &Leg, Sink<'_>) -> Result<usize, Stop>;

/// The tables of one translator, and the kernel that was chosen for them.
pub struct Engine {
    /// What the compiler wrote.
    pub tables: Transducer,
    kernel: Kernel,
}

impl Engine {
    /// Reads `image` and chooses the kernel.
    #[must_use]
    pub const fn new(image: Image) -> Engine {
        let tables: Transducer = Transducer::read(image);
        Engine { kernel: [map, short_outputs, long_outputs, sequential, lookahead][shape(&tables) as usize], tables }
    }

    /// The same with a kernel that sees the tables of `D` as constants, if that pays. A machine with states
    /// runs up to twice as fast so. One that is `#[compact]` has no records.
    const fn with_own_kernel<D: EngineDefinition>(self) -> Engine {
        let pays: bool = D::FAST || shape(&self.tables) >= SEQUENTIAL && !self.tables.records.is_empty();
        if pays && !cfg!(no_states_as_code) { Engine { kernel: own::<D>, ..self } } else { self }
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

/// The tables of one translator. Only the macro implements this.
#[doc(hidden)]
pub trait EngineDefinition: Sized + 'static {
    const TABLES_IMAGE: Image;
    const FAST: bool;

    const ENGINE: &'static Engine = &Engine::new(Self::TABLES_IMAGE).with_own_kernel::<Self>();
}

/// Which loop runs.
const MAP: u8 = 0;
const SHORT_OUTPUTS: u8 = 1;
const LONG_OUTPUTS: u8 = 2;
const SEQUENTIAL: u8 = 3;
const LOOKAHEAD: u8 = 4;

const fn shape(tables: &Transducer) -> u8 {
    match tables.direct {
        Direct::Map(_) => MAP,
        Direct::Short { .. } => SHORT_OUTPUTS,
        Direct::Long(_) => LONG_OUTPUTS,
        _ if tables.machine.lookahead.is_some() => LOOKAHEAD,
        _ => SEQUENTIAL,
    }
}

shapes! {
    (tables: &Transducer, input: &[u8], leg: &Leg, sink: Sink<'_>) -> Result<usize, Stop> {
        map = shared::<MAP>;
        short_outputs = shared::<SHORT_OUTPUTS>;
        long_outputs = shared::<LONG_OUTPUTS>;
        sequential = shared::<SEQUENTIAL>;
        lookahead = shared::<LOOKAHEAD>;
    }
}

#[inline(always)]
fn shared<const SHAPE: u8>(tables: &Transducer, input: &[u8], leg: &Leg, sink: Sink<'_>) -> Result<usize, Stop> {
    run(
        #[inline(always)]
        move || (tables, SHAPE),
        input,
        leg,
        sink,
    )
}

fn own<D: EngineDefinition>(_: &Transducer, input: &[u8], leg: &Leg, sink: Sink<'_>) -> Result<usize, Stop> {
    run(
        #[inline(always)]
        || const { (&D::ENGINE.tables, shape(&D::ENGINE.tables)) },
        input,
        leg,
        sink,
    )
}

/// Runs the tables that `get` gives, whose shape must be a constant.
#[inline(always)]
fn run<'t>(
    get: impl Fn() -> (&'t Transducer, u8) + Copy,
    input: &[u8],
    leg: &Leg,
    sink: Sink<'_>,
) -> Result<usize, Stop> {
    if get().1 == SEQUENTIAL && input.len() < SHORT && matches!(get().0.direct, Direct::Rows(_)) {
        return run_with(Scalar, get(), input, leg, sink);
    }
    with_vector!(|vector| run_with(vector, get(), input, leg, sink))
}

#[inline(always)]
fn run_with<V: Weave>(
    vector: V,
    (tables, shape): (&Transducer, u8),
    input: &[u8],
    leg: &Leg,
    sink: Sink<'_>,
) -> Result<usize, Stop> {
    let Transducer { machine, direct, prefilters, .. } = tables;
    let mut space: Space = Space::new();
    let mut stage: Stage<'_> = Stage::new(&mut space, sink);
    if leg.opens && !machine.bare {
        stage.aside(|stage| step::write(tables, stage, machine.opening(), &[]))?;
    }
    let (rest, mut state): (&[u8], usize) = (&input[leg.from..], leg.state);
    match (shape, direct, &prefilters[0]) {
        (MAP, Direct::Map(map), _) => bytewise::map(vector, &mut stage, map, rest)?,
        (SHORT_OUTPUTS, &Direct::Short { entries, planes }, Some(events)) => {
            bytewise::expand(vector, &mut stage, (entries, planes), events, rest)?
        }
        (LONG_OUTPUTS, &Direct::Long(entries), Some(events)) => {
            bytewise::expand(vector, &mut stage, entries, events, rest)?
        }
        (LOOKAHEAD, ..) => state = lookahead::run(vector, tables, &mut stage, input, (leg.from, state), leg.ahead)?,
        (SEQUENTIAL, ..) => state = sequential::run(vector, tables, &mut stage, input, (leg.from, state))?,
        _ => unreachable!("a kernel was chosen for tables of another shape"),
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
