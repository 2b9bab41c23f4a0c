//! The `regex` crate as an [`Engine`], and the comparison with it.

use regauto_core::Alphabet;

use crate::engines::{Engine, Groups, Span};

/// `None` if the `regex` crate refuses the pattern.
pub fn oracle(pattern: &str, alphabet: Alphabet) -> Option<Box<dyn Engine>> {
    Some(if alphabet == Alphabet::Bytes {
        Box::new(Box::new(regex::bytes::Regex::new(pattern).ok()?))
    } else {
        Box::new(Box::new(regex::Regex::new(pattern).ok()?))
    })
}

/// What every method says of one haystack.
pub struct Answers {
    is_match_at: bool,
    find_at: Option<Span>,
    find_iter: Vec<Span>,
    captures_at: Option<Groups>,
    captures_iter: Vec<Groups>,
}

impl Answers {
    pub fn of(engine: &dyn Engine, input: &[u8], start: usize) -> Answers {
        Answers {
            is_match_at: engine.is_match_at(input, start),
            find_at: engine.find_at(input, start),
            find_iter: engine.find_iter(input),
            captures_at: engine.captures_at(input, start),
            captures_iter: engine.captures_iter(input),
        }
    }

    /// Panics unless `engine` says the same.
    pub fn check(&self, engine: &dyn Engine, input: &[u8], start: usize, what: &dyn Fn() -> String) {
        let case = || format!("{} in b\"{}\"", what(), input.escape_ascii());
        assert_eq!(engine.find_iter(input), self.find_iter, "{}", case());
        assert_eq!(engine.is_match(input), !self.find_iter.is_empty(), "{}", case());
        assert_eq!(engine.captures_at(input, 0).as_ref(), self.captures_iter.first(), "{}", case());
        assert_eq!(engine.find_at(input, start), self.find_at, "from {start}: {}", case());
        assert_eq!(engine.is_match_at(input, start), self.is_match_at, "from {start}: {}", case());
        assert_eq!(engine.captures_iter(input), self.captures_iter, "{}", case());
        assert_eq!(engine.captures_at(input, start), self.captures_at, "from {start}: {}", case());
    }
}
