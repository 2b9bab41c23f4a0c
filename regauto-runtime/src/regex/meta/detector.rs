//! Whether there is a match. That takes less than finding one, so a program that only asks this links less.

use super::cursor::Searcher;
use super::filtered::Filtered;
use crate::regex::dfa::code::{self, Code};
use crate::regex::memory::Memory;
use crate::regex::recognizer::Validator;

/// What answers `is_match` for one regex.
#[derive(Clone, Copy)]
pub struct Detector {
    /// The states of an anchored regex as code, which go first.
    code: Option<Code>,
    tables: Tables,
    /// The fewest bytes in a match.
    shortest: usize,
}

#[derive(Clone, Copy)]
enum Tables {
    /// For a regex that is anchored at both ends.
    Whole(&'static Validator),
    Filtered(&'static Filtered),
    Search(&'static Searcher),
}

impl Detector {
    /// Takes the least of these that will do.
    #[must_use]
    pub const fn new(
        searcher: &'static Searcher,
        code: Option<Code>,
        validator: Option<&'static Validator>,
        filtered: Option<&'static Filtered>,
    ) -> Detector {
        let tables: Tables = match (validator, filtered) {
            (Some(validator), _) => Tables::Whole(validator),
            (_, Some(filtered)) => Tables::Filtered(filtered),
            _ => Tables::Search(searcher),
        };
        Detector { code: code::unless_for_size(code), tables, shortest: searcher.tables.shortest }
    }

    /// Whether it has anything that is worth compiling into its caller.
    pub const fn is_anchored(&self) -> bool {
        self.code.is_some() || matches!(self.tables, Tables::Whole(_))
    }

    /// What the code or the recognizer says of `input`, which may be known to be `valid`.
    #[cfg_attr(not(no_states_as_code), inline(always))]
    pub fn verdict(self, input: &[u8], valid: bool) -> Option<bool> {
        match self.tables {
            _ if input.len() < self.shortest => Some(false),
            Tables::Whole(validator) => Some(validator.accepts_with(self.code, input, valid)),
            _ => code::verdict(self.code, input),
        }
    }

    /// Whether there is a match, where there is no [verdict](Detector::verdict). For a constant, this is one call.
    #[cfg_attr(not(no_states_as_code), inline(always))]
    pub fn search<M: Memory + Default + 'static>(self, input: &[u8], valid: bool) -> bool {
        #[inline(never)]
        fn by_searcher<M: Memory + Default + 'static>(searcher: &'static Searcher, input: &[u8], valid: bool) -> bool {
            searcher.is_match::<M>(input, valid, 0)
        }
        match self.tables {
            Tables::Whole(_) => unreachable!("a recognizer always has a verdict"),
            Tables::Filtered(filtered) => input.len() >= self.shortest && filtered.is_match(input, valid),
            Tables::Search(searcher) => by_searcher::<M>(searcher, input, valid),
        }
    }
}
