//! The entry points of search. Each picks the kernel that the item's plan chose.

use core::ops::Range;

use super::memory::Memory;
use super::runs::Edges;
use super::walker::Subject;
use super::walks::{Progress, Walks};
use crate::simd::{Scalar, Vector, with_vector};
use crate::simulation::Simulation;
use crate::tables::{Reader, Source};
use crate::utf8;

/// The length from which one walk gains by vector skips.
const LONG: usize = 24;

/// The tables that find the spans of one item's matches.
#[derive(Debug)]
pub struct Searcher(Method);

#[derive(Debug)]
#[allow(clippy::large_enum_variant, reason = "there is one constant for each item")]
enum Method {
    Walks(Walks),
    /// For a regex whose automaton would be too large.
    Simulation {
        simulation: Simulation,
        text: bool,
        #[allow(dead_code, reason = "generated code has it in a type, so only tests read it")]
        memory_words: usize,
    },
}

impl Searcher {
    /// Reads what the compiler wrote.
    pub const fn read(reader: &mut Reader) -> Searcher {
        Searcher(if reader.flag() {
            Method::Simulation {
                simulation: Simulation::read(reader),
                text: reader.flag(),
                memory_words: reader.number(),
            }
        } else {
            Method::Walks(Walks::read(reader))
        })
    }

    /// For the kernels, which run only if there are walks.
    #[inline(always)]
    fn walks(&self) -> &Walks {
        let Method::Walks(walks) = &self.0 else { unreachable!() };
        walks
    }
}

#[cfg(feature = "__testing")]
impl Searcher {
    /// Whether a match starts at `start` or later.
    pub fn is_match_at(&'static self, input: &[u8], start: usize) -> bool {
        is_match_at(self, Self::subject(input), start, self.memory())
    }

    /// The first match that starts at `start` or later.
    pub fn find_at(&'static self, input: &[u8], start: usize) -> Option<(usize, usize)> {
        find_at(self, Self::subject(input), start, self.memory())
    }

    /// Every match, in order.
    pub fn spans(&'static self, input: &[u8]) -> impl Iterator<Item = (usize, usize)> {
        self.spans_from(input, 0)
    }

    /// Every match that starts at `start` or later.
    pub fn spans_from(&'static self, input: &[u8], start: usize) -> impl Iterator<Item = (usize, usize)> {
        let subject: Subject<'_> = Self::subject(input);
        let mut cursor = Cursor::starting_at(self, subject, start, self.memory());
        core::iter::from_fn(move || cursor.next(self, subject))
    }

    fn subject(bytes: &[u8]) -> Subject<'_> {
        Subject { bytes, valid: core::str::from_utf8(bytes).is_ok() }
    }

    fn memory(&self) -> alloc::vec::Vec<u32> {
        let (Method::Walks(Walks { memory_words, .. }) | Method::Simulation { memory_words, .. }) = self.0;
        alloc::vec![0; memory_words]
    }
}

/// Whether a match starts at `start` or later.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn is_match_at(source: impl Source<Searcher>, subject: Subject<'_>, start: usize, mut memory: impl Memory) -> bool {
    Position::at(source, subject, start).next(source, subject, &mut memory, Goal::Any).is_some()
}

/// The first match that starts at `start` or later.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn find_at(
    source: impl Source<Searcher>,
    subject: Subject<'_>,
    start: usize,
    mut memory: impl Memory,
) -> Option<(usize, usize)> {
    Position::at(source, subject, start).next(source, subject, &mut memory, Goal::First)
}

/// What an iteration remembers between matches.
#[derive(Clone, Debug)]
pub struct Cursor<M> {
    position: Position,
    memory: M,
}

impl<M: Memory> Cursor<M> {
    /// A cursor before the first match.
    #[inline(always)]
    pub fn new(memory: M) -> Cursor<M> {
        Cursor { position: Position { progress: Progress::at(0), edges: Edges::at(0) }, memory }
    }

    /// A cursor whose first match starts at `start` or later.
    #[inline(always)]
    pub fn starting_at(source: impl Source<Searcher>, subject: Subject<'_>, start: usize, memory: M) -> Cursor<M> {
        Cursor { position: Position::at(source, subject, start), memory }
    }

    /// The next span. Every call must pass the same tables and subject.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next(&mut self, source: impl Source<Searcher>, subject: Subject<'_>) -> Option<(usize, usize)> {
        self.position.next(source, subject, &mut self.memory, Goal::Each)
    }
}

/// How much of an answer is wanted.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Goal {
    Any,
    First,
    Each,
}

/// Where each kernel stands. An item uses one of them.
#[derive(Clone, Debug)]
struct Position {
    progress: Progress,
    edges: Edges,
}

impl Position {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn at(source: impl Source<Searcher>, subject: Subject<'_>, mut start: usize) -> Position {
        assert!(start <= subject.bytes.len(), "a search starts past the end of its haystack");
        if let Method::Walks(Walks { runs: Some(runs), walker, .. }) = &source.get().0
            && start > 0
        {
            if walker.table.classes.text {
                start = utf8::boundary_from(subject.bytes, start);
            }
            start = runs.first_start(walker, subject, start);
        }
        Position { progress: Progress::at(start), edges: Edges::at(start) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(
        &mut self,
        source: impl Source<Searcher>,
        subject: Subject<'_>,
        memory: &mut dyn Memory,
        goal: Goal,
    ) -> Option<(usize, usize)> {
        match &source.get().0 {
            Method::Simulation { simulation, text, .. } => {
                simulate(simulation, *text, subject.bytes, &mut self.progress, memory, goal)
            }
            Method::Walks(Walks { runs: Some(_), .. }) => {
                let start: usize = self.edge(source, subject)?;
                let end: Option<usize> = if goal == Goal::Any { None } else { self.edge(source, subject) };
                Some((start, end.unwrap_or(subject.bytes.len())))
            }
            Method::Walks(walks) if walks.at_edge => {
                if core::mem::replace(&mut self.progress.starts.start, 1) != 0 {
                    return None;
                }
                let end: Option<usize> = if walks.walker.has_skips() && subject.bytes.len() >= LONG {
                    walk_from_edge(source, subject, goal == Goal::Any)
                } else {
                    walks.walker.attempt(Scalar, subject, 0, goal == Goal::Any).end
                };
                end.map(|end| (0, end))
            }
            Method::Walks(_) => walk(source, subject, &mut self.progress, memory, goal == Goal::Any),
        }
    }

    #[inline(always)]
    fn edge(&mut self, source: impl Source<Searcher>, subject: Subject<'_>) -> Option<usize> {
        if self.edges.mask == 0 {
            self.edges = next_edges(source, subject, self.edges);
            if self.edges.mask == 0 {
                return None;
            }
        }
        Some(self.edges.take())
    }
}

#[inline(never)]
fn next_edges(source: impl Source<Searcher>, subject: Subject<'_>, edges: Edges) -> Edges {
    with_vector!(|vector| {
        let walks: &Walks = source.get().walks();
        match &walks.runs {
            Some(runs) => runs.next(vector, &walks.walker, walks.assume(subject), edges),
            None => edges,
        }
    })
}

#[inline(never)]
fn walk_from_edge(source: impl Source<Searcher>, subject: Subject<'_>, earliest: bool) -> Option<usize> {
    with_vector!(|vector| {
        let walks: &Walks = source.get().walks();
        walks.walker.attempt(vector, walks.assume(subject), 0, earliest).end
    })
}

#[inline(never)]
fn walk(
    source: impl Source<Searcher>,
    subject: Subject<'_>,
    progress: &mut Progress,
    memory: &mut dyn Memory,
    earliest: bool,
) -> Option<(usize, usize)> {
    let scan = move |from: usize, limit: usize| scan(source, subject, from, limit);
    if source.get().walks().compact {
        return source.get().walks().next(Scalar, subject, progress, memory, earliest, scan);
    }
    with_vector!(|vector| source.get().walks().next(vector, subject, progress, memory, earliest, scan))
}

#[inline(never)]
fn scan(source: impl Source<Searcher>, subject: Subject<'_>, from: usize, limit: usize) -> Range<usize> {
    source.get().walks().scan(subject, from, limit)
}

fn simulate(
    simulation: &Simulation,
    text: bool,
    input: &[u8],
    progress: &mut Progress,
    memory: &mut dyn Memory,
    goal: Goal,
) -> Option<(usize, usize)> {
    let mut at: usize = core::mem::replace(&mut progress.starts.start, input.len() + 1);
    while at <= input.len() {
        if text {
            at = utf8::boundary_from(input, at);
        }
        let (start, end): (usize, usize) = match goal {
            Goal::Any => return simulation.is_match(input, at).then_some((at, at)),
            Goal::First => return simulation.find(input, at, &mut []),
            Goal::Each => simulation.find(input, at, memory.words())?,
        };
        at = end + usize::from(start == end);
        if progress.last_end.replace(end) != Some(end) {
            progress.starts.start = at;
            return Some((start, end));
        }
    }
    None
}
