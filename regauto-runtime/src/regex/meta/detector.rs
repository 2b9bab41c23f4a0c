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

    /// Whether `input`, which may be known to be `valid`, has a match.
    #[inline(always)]
    pub fn is_match<M: Memory + Default + 'static>(self, input: &[u8], valid: bool) -> bool {
        let is_long: bool = match self.tables {
            _ if input.len() < self.shortest => return false,
            Tables::Whole(validator) if !validator.fits(input.len()) => return false,
            Tables::Whole(validator) => validator.is_long(input.len()),
            _ => false,
        };
        let verdict: Option<bool> = if is_long { None } else { code::verdict(self.code, input) };
        match (verdict, self.tables) {
            (Some(verdict), _) => verdict,
            (None, Tables::Whole(validator)) => validator.accepts(input, valid),
            (None, Tables::Filtered(filtered)) => filtered.is_match(input, valid),
            (None, Tables::Search(searcher)) => searcher.is_match::<M>(input, valid, 0),
        }
    }
}
