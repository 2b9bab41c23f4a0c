//! Runs a translator over valid input.
//!
//! Every kernel stores output in a buffer on the stack and hands it to a sink in large pieces, so none
//! allocates for itself.

mod batches;
mod bytewise;
mod escapes;
mod lookahead;
mod marks;
mod prefilter;
pub mod progress;
mod recent;
mod rules;
mod sequential;
pub mod short;
mod step;
#[cfg(feature = "std")]
pub mod stream;

use regauto_tables::Image;
use regauto_tables::language::Diagnosis;
use regauto_tables::machine::{AT_END, START};
use regauto_tables::transducer::{Direct, Transducer};

pub use self::marks::MOST_HELD;
use self::marks::Marks;
use self::rules::SlowPath;
pub use self::step::Stop;
use crate::base::arch::staging::{Refused, Sink, Space, Stage, Weave};
use crate::base::arch::{Scalar, with_vector};

/// The length under which a machine with entries by state is quicker without vector code.
pub const SHORT: usize = 24;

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

/// Passes the output for a leg of the input to a sink, and returns the state at its end. Rules that run as a
/// lexer return where they stopped instead.
type Kernel = fn(&Engine, &[u8], &Leg, Sink<'_>) -> Result<usize, Stop>;

/// Takes all of some output.
pub type Put<'a> = &'a mut dyn FnMut(&[u8]) -> Result<(), Refused>;

/// Calls the closure with a number on what was read. Its output is what it has put, and then the entry
/// that it returns.
pub type Calls = fn(usize, &[u8], Put<'_>) -> Result<u64, Refused>;

/// The tables of one translator, and the kernel that was chosen for them.
pub struct Engine {
    /// What the compiler wrote.
    pub tables: Transducer,
    kernel: Kernel,
    /// The same, unless the machine writes marks: then this is the kernel that leaves them in.
    unresolved: Kernel,
    slow_path: Option<SlowPath>,
    calls: Option<Calls>,
}

impl Engine {
    /// Reads `image` and chooses the kernel.
    #[must_use]
    pub const fn new(image: Image, calls: Option<Calls>) -> Engine {
        let tables: Transducer = if cfg!(for_size) { Transducer::read(image).plain() } else { Transducer::read(image) };
        let kernel: Kernel =
            [map, short_outputs, long_outputs, sequential, lookahead, by_rules][shape(&tables) as usize];
        let slow_path: Option<SlowPath> = match &tables.rules {
            Some(rules) => Some(rules::slow_path_of(&rules.lexer)),
            None => None,
        };
        Engine { tables, kernel, unresolved: kernel, slow_path, calls }.with_kernel(kernel)
    }

    const fn with_kernel(self, kernel: Kernel) -> Engine {
        Engine { kernel: if self.tables.marked { resolving } else { kernel }, unresolved: kernel, ..self }
    }

    /// The same with a kernel that sees the tables of `D` as constants, if that pays. A machine with states
    /// runs up to twice as fast so. One that is `#[compact]` has no records. The plain walk is a fraction of its size so.
    const fn with_own_kernel<D: EngineDefinition>(self) -> Engine {
        let has_records: bool = !self.tables.records.is_empty();
        let pays: bool = match cfg!(for_size) {
            true => shape(&self.tables) == SEQUENTIAL,
            false => D::FAST || shape(&self.tables) >= SEQUENTIAL && has_records,
        };
        if pays && !cfg!(no_states_as_code) { self.with_kernel(own::<D>) } else { self }
    }

    /// Passes the output for `leg` of `input` to `sink`, and returns what its [`Kernel`] does.
    #[inline(always)]
    pub fn run(&self, input: &[u8], leg: &Leg, sink: Sink<'_>) -> Result<usize, Stop> {
        (self.kernel)(self, input, leg, sink)
    }

    #[inline(always)]
    fn call(&self, number: usize, read: &[u8], put: Put<'_>) -> Result<u64, Refused> {
        self.calls.expect("tables that name a closure come with it")(number, read, put)
    }

    /// The length of a start of `input` that is copied and leaves the machine as it was, where that can
    /// be found without writing. In text it may end inside a character that a bytewise kernel changes.
    #[cfg(feature = "alloc")]
    pub fn unchanged(&self, input: &[u8]) -> Option<usize> {
        let machine = &self.tables.machine;
        let stays: bool = match &self.tables.rules {
            Some(rules) => !rules.needs_slow_path(),
            None => machine.lookahead.is_none() && machine.bare && machine.closing(START).is_some(),
        };
        let events = self.tables.prefilter_of(START).filter(|events| stays && events.depth == 0)?;
        Some(with_vector!(|vector| prefilter::first_event(vector, events, input)))
    }
}

/// The tables of one translator. Only the macro implements this.
#[doc(hidden)]
pub trait EngineDefinition: Sized + 'static {
    const TABLES_IMAGE: Image;
    const FAST: bool;
    const CALLS: Option<Calls> = None;

    const ENGINE: &'static Engine = &Engine::new(Self::TABLES_IMAGE, Self::CALLS).with_own_kernel::<Self>();
}

/// Whether the domain that `diagnosis` describes is every string.
pub const fn accepts_everything(diagnosis: &Diagnosis) -> bool {
    let domain = &diagnosis.acceptor;
    domain.state_count() == 1 && domain.table.classes.count == 1 && domain.table.step(domain.start, 0) == domain.start
}

/// Which loop runs.
const MAP: u8 = 0;
const SHORT_OUTPUTS: u8 = 1;
const LONG_OUTPUTS: u8 = 2;
const SEQUENTIAL: u8 = 3;
const LOOKAHEAD: u8 = 4;
const RULES: u8 = 5;

const fn shape(tables: &Transducer) -> u8 {
    match tables.direct {
        _ if tables.rules.is_some() => RULES,
        Direct::Map(_) => MAP,
        Direct::Short { .. } => SHORT_OUTPUTS,
        Direct::Long(_) => LONG_OUTPUTS,
        _ if tables.machine.lookahead.is_some() => LOOKAHEAD,
        _ => SEQUENTIAL,
    }
}

shapes! {
    (engine: &Engine, input: &[u8], leg: &Leg, sink: Sink<'_>) -> Result<usize, Stop> {
        map = shared::<MAP>;
        short_outputs = shared::<SHORT_OUTPUTS>;
        long_outputs = shared::<LONG_OUTPUTS>;
        sequential = shared::<SEQUENTIAL>;
        lookahead = shared::<LOOKAHEAD>;
        by_rules = shared::<RULES>;
    }
}

fn resolving(engine: &Engine, input: &[u8], leg: &Leg, sink: Sink<'_>) -> Result<usize, Stop> {
    { Marks::NEW }.run(engine, input, leg, sink)
}

#[inline(always)]
fn shared<const SHAPE: u8>(engine: &Engine, input: &[u8], leg: &Leg, sink: Sink<'_>) -> Result<usize, Stop> {
    run(
        #[inline(always)]
        move || (engine, SHAPE),
        input,
        leg,
        sink,
    )
}

#[cfg_attr(for_size, inline)]
fn own<D: EngineDefinition>(_: &Engine, input: &[u8], leg: &Leg, sink: Sink<'_>) -> Result<usize, Stop> {
    run(
        #[inline(always)]
        || const { (D::ENGINE, shape(&D::ENGINE.tables)) },
        input,
        leg,
        sink,
    )
}

/// Runs the engine that `get` gives, whose shape must be a constant.
#[inline(always)]
fn run<'t>(get: impl Fn() -> (&'t Engine, u8) + Copy, input: &[u8], leg: &Leg, sink: Sink<'_>) -> Result<usize, Stop> {
    if cfg!(for_size)
        || get().1 == SEQUENTIAL && input.len() < SHORT && matches!(get().0.tables.direct, Direct::Rows(_))
    {
        return run_with(Scalar, get(), input, leg, sink);
    }
    with_vector!(|vector| run_with(vector, get(), input, leg, sink))
}

// Forced inlining in an unoptimised build would add the frames of all kernels up.
#[cfg_attr(not(unoptimised), inline(always))]
fn run_with<V: Weave>(
    vector: V,
    (engine, shape): (&Engine, u8),
    input: &[u8],
    leg: &Leg,
    sink: Sink<'_>,
) -> Result<usize, Stop> {
    let tables @ Transducer { machine, direct, prefilters, .. } = &engine.tables;
    let mut space: Space = Space::UNINIT;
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
        (RULES, ..) => state = rules::run(vector, engine, &mut stage, input, leg)?,
        (LOOKAHEAD, ..) => state = lookahead::run(vector, tables, &mut stage, input, (leg.from, state), leg.ahead)?,
        (SEQUENTIAL, ..) => state = sequential::run(vector, tables, &mut stage, input, (leg.from, state))?,
        _ => unreachable!("a kernel was chosen for tables of another shape"),
    }
    if leg.closes && shape != RULES {
        let action: usize = machine.closing(state).ok_or(Stop::Rejected)?;
        if !machine.bare {
            stage.aside(|stage| step::write(tables, stage, machine.codes_of(action), input))?;
        }
    }
    stage.finish()?;
    Ok(state)
}
