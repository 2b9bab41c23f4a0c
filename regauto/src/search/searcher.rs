//! The entry points of search. Each picks the kernel that the item's plan chose.

use super::filter::Filter;
use super::finds::Finds;
use super::memory::Memory;
use super::runs::Edges;
use super::walker::Subject;
use super::walks::{Progress, Walks};
use crate::simd::{Scalar, with_vector};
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
    Fallback(Fallback),
}

/// For a regex whose automaton would be too large.
#[derive(Debug)]
struct Fallback {
    simulation: Simulation,
    text: bool,
    /// Finds where the simulation need begin.
    filter: Option<Filter>,
    #[allow(dead_code, reason = "generated code has it in a type, so only tests read it")]
    memory_words: usize,
}

impl Searcher {
    /// Reads what the compiler wrote.
    pub const fn read(reader: &mut Reader) -> Searcher {
        Searcher(if reader.flag() {
            Method::Fallback(Fallback {
                simulation: Simulation::read(reader),
                text: reader.flag(),
                filter: if reader.flag() { Some(Filter::read(reader)) } else { None },
                memory_words: reader.number(),
            })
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
        let (Method::Walks(Walks { memory_words, .. }) | Method::Fallback(Fallback { memory_words, .. })) = self.0;
        alloc::vec![0; memory_words]
    }
}

/// Whether a match starts at `start` or later.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn is_match_at(source: impl Source<Searcher>, subject: Subject<'_>, start: usize, mut memory: impl Memory) -> bool {
    Position::at(source.get(), subject, start).next(source, subject, &mut memory, Goal::Any).is_some()
}

/// The first match that starts at `start` or later.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn find_at(
    source: impl Source<Searcher>,
    subject: Subject<'_>,
    start: usize,
    mut memory: impl Memory,
) -> Option<(usize, usize)> {
    Position::at(source.get(), subject, start).next(source, subject, &mut memory, Goal::First)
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
        Cursor { position: Position::new(0), memory }
    }

    /// A cursor whose first match starts at `start` or later.
    #[inline(always)]
    pub fn starting_at(source: impl Source<Searcher>, subject: Subject<'_>, start: usize, memory: M) -> Cursor<M> {
        Cursor { position: Position::at(source.get(), subject, start), memory }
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
    fn new(start: usize) -> Position {
        Position { progress: Progress::at(start), edges: Edges::at(start) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn at(searcher: &Searcher, subject: Subject<'_>, start: usize) -> Position {
        assert!(start <= subject.bytes.len(), "a search starts past the end of its haystack");
        Position::new(match &searcher.0 {
            Method::Walks(Walks { runs: Some(runs), walker, .. }) if start > 0 => {
                runs.first_start(walker, subject, start)
            }
            _ => start,
        })
    }

    #[inline(always)]
    fn next(
        &mut self,
        source: impl Source<Searcher>,
        subject: Subject<'_>,
        memory: &mut dyn Memory,
        goal: Goal,
    ) -> Option<(usize, usize)> {
        core::cfg_select! {
            debug_assertions => self.advance_shared(source.get(), subject, memory, goal),
            _ => self.advance(source, subject, memory, goal),
        }
    }

    /// Not generic, so a debug build compiles the kernels with this crate and not with each user.
    #[cfg(debug_assertions)]
    fn advance_shared(
        &mut self,
        searcher: &'static Searcher,
        subject: Subject<'_>,
        memory: &mut dyn Memory,
        goal: Goal,
    ) -> Option<(usize, usize)> {
        self.advance(searcher, subject, memory, goal)
    }

    /// The kernels take and return single words. A struct would be stored in parts and copied
    /// whole, which stalls the processor on every match.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn advance(
        &mut self,
        source: impl Source<Searcher>,
        subject: Subject<'_>,
        memory: &mut dyn Memory,
        goal: Goal,
    ) -> Option<(usize, usize)> {
        let Subject { bytes, valid } = subject;
        let walks: &Walks = match &source.get().0 {
            Method::Walks(walks) => walks,
            Method::Fallback(_) => return simulate(source, bytes, &mut self.progress, memory, goal),
        };
        if let Some(runs) = &walks.runs {
            let start: usize = self.edge(source, subject)?;
            let end: Option<usize> = match goal {
                Goal::Any => None,
                _ if runs.single => Some(start + if runs.wide { utf8::width(bytes[start]) } else { 1 }),
                _ => self.edge(source, subject),
            };
            Some((start, end.unwrap_or(bytes.len())))
        } else if !walks.at_edge {
            let start: usize = walk(source, bytes, valid, &mut self.progress, memory, goal == Goal::Any)?;
            Some((start, self.progress.last_end))
        } else if core::mem::replace(&mut self.progress.starts.start, 1) != 0 {
            None
        } else if walks.walker.has_skips() && bytes.len() >= LONG {
            Some((0, walk_from_edge(source, bytes, valid, goal == Goal::Any)?))
        } else {
            Some((0, walks.walker.attempt(Scalar, subject, 0, goal == Goal::Any).end?))
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn edge(&mut self, source: impl Source<Searcher>, subject: Subject<'_>) -> Option<usize> {
        if self.edges.mask == 0 {
            self.edges.mask = next_edges(source, subject.bytes, subject.valid, &mut self.edges);
            if self.edges.mask == 0 {
                return None;
            }
        }
        Some(self.edges.take())
    }
}

#[inline(never)]
fn next_edges(source: impl Source<Searcher>, bytes: &[u8], valid: bool, edges: &mut Edges) -> u64 {
    with_vector!(|vector| {
        let walks: &Walks = source.get().walks();
        match &walks.runs {
            Some(runs) => runs.next(vector, &walks.walker, walks.subject(bytes, valid), edges),
            None => 0,
        }
    })
}

#[inline(never)]
fn walk_from_edge(source: impl Source<Searcher>, bytes: &[u8], valid: bool, earliest: bool) -> Option<usize> {
    with_vector!(|vector| {
        let walks: &Walks = source.get().walks();
        walks.walker.attempt(vector, walks.subject(bytes, valid), 0, earliest).end
    })
}

#[inline(never)]
fn walk(
    source: impl Source<Searcher>,
    bytes: &[u8],
    valid: bool,
    progress: &mut Progress,
    memory: &mut dyn Memory,
    earliest: bool,
) -> Option<usize> {
    if source.get().walks().compact {
        return source.get().walks().next(
            Scalar,
            Subject { bytes, valid },
            progress,
            memory,
            earliest,
            WalksOf(source),
        );
    }
    with_vector!(|vector| source.get().walks().next(
        vector,
        Subject { bytes, valid },
        progress,
        memory,
        earliest,
        WalksOf(source)
    ))
}

/// The walks of a searcher, as a source of their own.
#[derive(Clone, Copy)]
struct WalksOf<S>(S);

impl<S: Source<Searcher>> Source<Walks> for WalksOf<S> {
    #[inline(always)]
    fn get(self) -> &'static Walks {
        self.0.get().walks()
    }
}

#[inline(never)]
fn simulate(
    source: impl Source<Searcher>,
    input: &[u8],
    progress: &mut Progress,
    memory: &mut dyn Memory,
    goal: Goal,
) -> Option<(usize, usize)> {
    let Method::Fallback(fallback) = &source.get().0 else { return None };
    let mut at: usize = core::mem::replace(&mut progress.starts.start, input.len() + 1);
    while at <= input.len() {
        if fallback.filter.is_some() {
            at = with_vector!(|vector| match &source.get().0 {
                Method::Fallback(Fallback { filter: Some(filter), .. }) =>
                    filter.starts(vector, input, at, &mut Finds::default()),
                _ => None,
            })?
            .start;
        }
        if fallback.text {
            at = utf8::boundary_from(input, at);
        }
        let (start, end): (usize, usize) = match goal {
            Goal::Any => return fallback.simulation.is_match(input, at).then_some((at, at)),
            Goal::First => return fallback.simulation.find(input, at, &mut []),
            Goal::Each => fallback.simulation.find(input, at, memory.words())?,
        };
        at = end + usize::from(start == end);
        if core::mem::replace(&mut progress.last_end, end) != end {
            progress.starts.start = at;
            return Some((start, end));
        }
    }
    None
}
