//! The driver of a search, for regexes, sets and languages alike. It is the only part that knows every engine.
//!
//! `cursor` has the state of one search, and `switch` every change of engine. `by_dfa` and `by_nfa` are the two search
//! loops, and `detector` answers `is_match` without them where it can. This module picks an item's loop and kernels,
//! while the user's crate compiles.

pub mod by_dfa;
mod by_nfa;
pub mod counters;
mod cursor;
mod detector;
mod filtered;
mod from_the_end;
pub mod groups;
pub mod set;
mod strategy;
mod switch;

use core::ops::Range;

use regauto_tables::Image;
use regauto_tables::prefilter::Prefilter;
use regauto_tables::search::{Automaton, Forward, Search, Unanchored};

use self::cursor::Next;
pub use self::cursor::{AnyCursor, Cursor, Searcher};
pub use self::detector::Detector;
pub use self::filtered::Filtered;
#[cfg(feature = "__testing")]
pub use self::strategy::Engine;
use super::dfa::code::Code;
use super::dfa::{forward, reverse, unanchored};
use super::prefilter;
use super::query::{Attempt, Found};
use super::recognizer::Validator;
use super::tuning::{REQUIRED_AFTER, SHORT_ANCHORED_INPUT};

/// The tables that find the matches of one item. Only the macro implements this.
#[doc(hidden)]
pub trait SearchDefinition: Sized + 'static {
    const SEARCH_IMAGE: Image;
    const RECOGNIZER_IMAGE: Option<Image> = None;
    const RECOGNIZER_CODE: Option<Code> = None;

    const SEARCHER: &'static Searcher = &Searcher::new(Self::SEARCH_IMAGE);
    const VALIDATOR: &'static Option<Validator> = &Validator::of(Self::RECOGNIZER_IMAGE);
    const FILTERED: &'static Option<Filtered> = &Filtered::new(&Self::SEARCHER.tables);
    const DETECTOR: Detector =
        Detector::new(Self::SEARCHER, Self::RECOGNIZER_CODE, Self::VALIDATOR.as_ref(), Self::FILTERED.as_ref());
}

impl Searcher {
    /// Reads `image` and chooses the kernels. A program links only those that some item has chosen.
    #[must_use]
    pub const fn new(image: Image) -> Searcher {
        Searcher::of(Search::read(image))
    }

    /// The same for `tables` that have been read.
    pub(crate) const fn of(tables: Search) -> Searcher {
        let tables: Search = if cfg!(for_size) { tables.essential() } else { tables };
        let forwards: Next = match &tables.automaton {
            Automaton::PikeVm(_) => by_nfa::pikevm_alone,
            Automaton::Conditional(conditional) => by_dfa::conditional_kernel(conditional),
            Automaton::Fallback(own) if own.arounds.count() > 0 => by_nfa::with_look_around,
            Automaton::Fallback(_) => by_nfa::next,
            Automaton::Reverse(_) => from_the_end::by_dfa,
            Automaton::Dfa(Forward { rules: Some(_), dfa, .. }) => by_dfa::set_kernel(dfa),
            Automaton::Dfa(_) if tables.anchored => by_dfa::anchored,
            Automaton::Dfa(Forward { runs: Some(_), .. }) => by_dfa::runs,
            Automaton::Dfa(Forward { is_dense: true, .. }) if !cfg!(for_size) => by_dfa::next_of_many,
            Automaton::Dfa(Forward { unanchored: Some(Unanchored { alone: true, .. }), .. }) => {
                by_dfa::next_or_unanchored
            }
            Automaton::Dfa(_) => by_dfa::next,
        };
        let starts_at_the_end: bool =
            tables.anchored_at_end && !tables.anchored && !matches!(tables.automaton, Automaton::Reverse(_));
        let next: Next = match tables.lazy() {
            Some(_) if starts_at_the_end => from_the_end::by_lazy_dfa,
            None if starts_at_the_end => from_the_end::by_length,
            _ => forwards,
        };
        let reserve: Option<fn(&mut AnyCursor<'_>, usize) -> Found> = match &tables.automaton {
            _ if tables.lazy().is_some() => Some(switch::lazy_turn),
            Automaton::Dfa(Forward { unanchored: Some(Unanchored { longest: Some(_), .. }), .. }) => {
                Some(by_dfa::unanchored_turn)
            }
            _ => None,
        };
        let memoized: fn(&mut AnyCursor<'_>, usize) -> Attempt = match tables.automaton {
            Automaton::Dfa(_) if tables.memo_states > 0 => by_dfa::memoized,
            _ => |_, _| unreachable!("only a DFA that has a failure memo switches to it"),
        };
        let [first, second, third] = &tables.prefilters;
        let scans: [prefilter::Kernel; _] =
            [prefilter::kernel(first), prefilter::kernel(second), prefilter::kernel(third)];
        let short: Range<usize> = match first {
            Some(Prefilter { behind: false, .. }) => {
                tables.shortest..if tables.anchored { SHORT_ANCHORED_INPUT } else { REQUIRED_AFTER }
            }
            _ => 0..0,
        };
        Searcher {
            short,
            next,
            forwards,
            attempt: forward::kernel(&tables.automaton),
            scans,
            reverse: reverse::kernel(&tables.automaton),
            pass: unanchored::kernel(&tables),
            reserve,
            memoized,
            tables,
        }
    }
}
