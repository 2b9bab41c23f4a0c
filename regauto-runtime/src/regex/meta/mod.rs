//! The driver of a search, for regexes, sets and languages alike. It is the only part that knows every engine.
//!
//! `cursor` has the state of one search, and `switch` every change of engine. `by_dfa` and `by_nfa` are the two search
//! loops. This module picks an item's loop and kernels, while the user's crate compiles.

pub mod by_dfa;
mod by_nfa;
pub mod counters;
mod cursor;
mod from_the_end;
pub mod groups;
pub mod set;
mod strategy;
mod switch;

use regauto_tables::Image;
use regauto_tables::search::{Automaton, Forward, Search};

use self::cursor::Next;
pub use self::cursor::{AnyCursor, Cursor, Searcher};
#[cfg(feature = "__testing")]
pub use self::strategy::Engine;
use super::dfa::forward;
use super::prefilter;
use super::query::Found;

/// The tables that find the matches of one item. Only the macro implements this.
#[doc(hidden)]
pub trait SearchDefinition: Sized + 'static {
    const SEARCH_IMAGE: Image;

    const SEARCHER: &'static Searcher = &Searcher::new(Self::SEARCH_IMAGE);
}

impl Searcher {
    /// Reads `image` and chooses the kernels. A program links only those that some item has chosen.
    #[must_use]
    pub const fn new(image: Image) -> Searcher {
        let tables: Search = Search::read(image);
        let forwards: Next = match &tables.automaton {
            Automaton::PikeVm(_) => by_nfa::pikevm_alone,
            Automaton::Conditional(conditional) => by_dfa::conditional_kernel(conditional),
            Automaton::Fallback(own) if own.arounds.count() > 0 => by_nfa::with_look_around,
            Automaton::Fallback(_) => by_nfa::next,
            Automaton::Reverse(dfa) => from_the_end::kernel(dfa),
            Automaton::Dfa(_) if tables.anchored => by_dfa::anchored,
            Automaton::Dfa(Forward { runs: Some(_), .. }) => by_dfa::runs,
            Automaton::Dfa(Forward { unanchored: Some(_), .. }) => by_dfa::next_or_unanchored,
            Automaton::Dfa(_) => by_dfa::next,
        };
        let starts_at_the_end: bool =
            tables.anchored_at_end && !tables.anchored && !matches!(tables.automaton, Automaton::Reverse(_));
        let next: Next = match tables.lazy() {
            Some(_) if starts_at_the_end => from_the_end::by_lazy_dfa,
            None if starts_at_the_end => from_the_end::by_length,
            _ => forwards,
        };
        let lazy: fn(&mut AnyCursor<'_>, usize) -> Found = match tables.lazy() {
            Some(_) => switch::lazy_turn,
            None => |_, _| unreachable!("only an item that has a lazy DFA switches to it"),
        };
        let [first, second, third] = &tables.prefilters;
        let scans: [prefilter::Kernel; _] =
            [prefilter::kernel(first), prefilter::kernel(second), prefilter::kernel(third)];
        Searcher { next, forwards, attempt: forward::kernel(&tables.automaton), scans, lazy, tables }
    }
}
