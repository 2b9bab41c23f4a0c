//! The longest start of an input that a language accepts.

use regauto_tables::search::{Automaton, Forward};

use crate::base::NONE;
use crate::regex::dfa::forward::{Kernel, kernel_for};
use crate::regex::memory::Memo;
use crate::regex::meta::Searcher;
use crate::regex::query::{Goal, Subject};

/// What finds it.
#[allow(clippy::large_enum_variant, reason = "there is one constant for each item")]
pub enum Prefixes {
    /// One attempt, which links no other engine.
    Forward(Forward, Kernel),
    /// With look-around, it takes a search.
    Conditional(&'static Searcher, fn(&'static Searcher, &[u8], bool) -> Option<usize>),
}

impl Prefixes {
    /// Those of a language.
    #[must_use]
    pub const fn new(searcher: &'static Searcher) -> Prefixes {
        fn by_search(searcher: &'static Searcher, input: &[u8], valid: bool) -> Option<usize> {
            Some(searcher.find::<Memo>(input, valid, 0, Goal::Prefix)?.1)
        }
        match &searcher.tables.automaton {
            Automaton::Dfa(forward) => {
                Prefixes::Forward(Forward { unanchored: None, ..**forward }, kernel_for(&forward.dfa))
            }
            _ => Prefixes::Conditional(searcher, by_search),
        }
    }

    /// The length of the longest accepted start of `input`, which may be known to be `valid`.
    pub fn longest(&self, input: &[u8], valid: bool) -> Option<usize> {
        match self {
            Prefixes::Forward(forward, kernel) => {
                Some(kernel(forward, &Subject::new(input, valid), 0, false).end).filter(|&end| end != NONE)
            }
            Prefixes::Conditional(searcher, search) => search(searcher, input, valid),
        }
    }
}
