//! The entry points for groups: each picks the method that the item's plan chose.
//!
//! All of them leave the start and end of each group, from group 1 on, in the first registers.

use super::tagged::{Coding, Credit, Scan, Tagged, scan};
use crate::simulation::Simulation;
use crate::tables::{Reader, Source};

pub type Span = (usize, usize);

/// The tables that find the groups of one item's matches.
#[derive(Debug)]
pub struct Grouper {
    slots: usize,
    method: Method,
}

#[derive(Debug)]
#[allow(clippy::large_enum_variant, reason = "there is one constant for each item")]
enum Method {
    NoGroups,
    Tagged(Tagged),
    /// For a regex whose tagged DFA would be too large.
    Simulation(Simulation),
}

impl Grouper {
    /// Reads what the compiler wrote.
    pub const fn read(reader: &mut Reader) -> Grouper {
        let slots: usize = reader.number();
        let method: Method = if slots == 0 {
            Method::NoGroups
        } else if reader.flag() {
            Method::Tagged(Tagged::read(reader))
        } else {
            Method::Simulation(Simulation::read(reader))
        };
        Grouper { slots, method }
    }
}

/// The tagged DFA of a source that is known to have one.
#[derive(Clone, Copy)]
struct TaggedOf<S>(S);

impl<S: Source<Grouper>> Source<Tagged> for TaggedOf<S> {
    #[inline(always)]
    fn get(self) -> &'static Tagged {
        let Method::Tagged(tagged) = &self.0.get().method else { unreachable!() };
        tagged
    }
}

impl<S: Coding> Coding for TaggedOf<S> {
    const STATES: usize = S::STATES;
    const SHARED: bool = S::SHARED;
}

impl Coding for &'static Grouper {
    const STATES: usize = 0;
}

/// Finds the groups of a match whose span is known.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn resolve(source: impl Source<Grouper> + Coding, input: &[u8], span: Span, registers: &mut [usize]) {
    match &source.get().method {
        Method::NoGroups => {}
        Method::Tagged(_) => _ = scan(TaggedOf(source), input, span, None, registers),
        Method::Simulation(simulation) => {
            simulation.groups(input, span.0, span.1, &mut registers[..source.get().slots])
        }
    }
}

/// After so many matches of the search for spans, the tagged DFA tries by itself again: the input may
/// have changed its nature. That search then starts afresh, so only a few returns keep time linear.
const RETURNS: [u32; 4] = [16, 80, 320, 1280];

/// How far an iteration has come, where `S` iterates over the spans of matches.
#[derive(Clone, Debug)]
pub struct Progress<S> {
    stage: Stage<S>,
    /// The matches that the search for spans has found.
    searched: u32,
}

#[derive(Clone, Debug)]
enum Stage<S> {
    /// The tagged DFA finds the matches by itself, from this offset on.
    Trying(usize, Credit),
    Searching(S),
    Done,
}

impl<S: Iterator<Item = Span>> Progress<S> {
    /// An iteration over the matches that start at `start` or later.
    #[inline(always)]
    pub fn at(input: &[u8], start: usize) -> Progress<S> {
        assert!(start <= input.len(), "a search starts past the end of its haystack");
        Progress { stage: Stage::Trying(start, Credit::for_haystack(input.len())), searched: 0 }
    }

    /// The span of the next match. `spans_from` starts a search for spans at an offset.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next(
        &mut self,
        source: impl Source<Grouper> + Coding,
        input: &[u8],
        registers: &mut [usize],
        spans_from: impl FnOnce(usize) -> S,
    ) -> Option<Span> {
        let (anchored, tries): (bool, bool) = match &source.get().method {
            Method::Tagged(tagged) => (tagged.anchored, tagged.anchored || tagged.first.is_some()),
            _ => (false, false),
        };
        if let Stage::Trying(at, credit) = &mut self.stage {
            let outcome: Scan = match *at {
                1.. if anchored => Scan::Nothing,
                _ if !tries => Scan::GaveUp(*at),
                _ if !anchored && *at == input.len() => Scan::Nothing,
                _ => scan(TaggedOf(source), input, (*at, input.len()), Some(credit), registers),
            };
            match outcome {
                Scan::Found(start, end) => {
                    // An anchored match may be empty, and no other follows it.
                    *at = if anchored { 1 } else { end };
                    return Some((start, end));
                }
                Scan::GaveUp(from) if !anchored => self.stage = Stage::Searching(spans_from(from)),
                _ => self.stage = Stage::Done,
            }
        }
        let (Stage::Searching(spans), false) = (&mut self.stage, anchored) else { return None };
        let span: Span = spans.next()?;
        resolve(source, input, span, registers);
        self.searched = self.searched.saturating_add(1);
        if tries && RETURNS.contains(&self.searched) {
            self.stage = Stage::Trying(span.1, Credit::for_haystack(input.len()));
        }
        Some(span)
    }
}

#[cfg(feature = "__testing")]
impl Grouper {
    /// The groups of each match from `start` on. `spans_from` starts a search for spans at an offset,
    /// and `coded` says whether to run states as code where the plan has that.
    pub fn captures_from<S: Iterator<Item = Span>>(
        &'static self,
        input: &[u8],
        start: usize,
        (coded, registers): (bool, usize),
        spans_from: impl Fn(usize) -> S,
    ) -> impl Iterator<Item = alloc::vec::Vec<Option<Span>>> {
        #[derive(Clone, Copy)]
        struct AllCoded(&'static Grouper);
        impl Source<Grouper> for AllCoded {
            fn get(self) -> &'static Grouper {
                self.0
            }
        }
        impl Coding for AllCoded {
            const STATES: usize = 0;
            const SHARED: bool = true;
        }
        let mut progress: Progress<S> = Progress::at(input, start);
        core::iter::from_fn(move || {
            let registers: &mut [usize] = &mut alloc::vec![0; registers];
            let span: Span = if coded {
                progress.next(AllCoded(self), input, registers, &spans_from)?
            } else {
                progress.next(self, input, registers, &spans_from)?
            };
            let groups = (1..=self.slots / 2).map(|group| span_of(registers, group));
            Some(core::iter::once(Some(span)).chain(groups).collect())
        })
    }
}

/// Where `group`, which is not group 0, lies if it took part.
#[inline(always)]
pub fn span_of(registers: &[usize], group: usize) -> Option<Span> {
    let (start, end): Span = (registers[2 * group - 2], registers[2 * group - 1]);
    (end != crate::simulation::UNSET).then_some((start, end))
}
