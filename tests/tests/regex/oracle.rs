//! The `regex` crate as an [`Engine`], and the comparison with it.

use regauto_core::Alphabet;

use crate::engines::{Engine, FromBytes, Groups, Span};

macro_rules! engine {
    ($($regex:ty),*) => {$(
        impl Engine for $regex {
            fn is_match_at(&self, input: &[u8], start: usize) -> bool {
                Engine::find_at(self, input, start).is_some()
            }

            fn find_at(&self, input: &[u8], start: usize) -> Option<Span> {
                self.find_at(FromBytes::from_bytes(input), start).map(|found| (found.start(), found.end()))
            }

            fn find_iter(&self, input: &[u8]) -> Vec<Span> {
                self.find_iter(FromBytes::from_bytes(input)).map(|found| (found.start(), found.end())).collect()
            }

            fn captures_at(&self, input: &[u8], start: usize) -> Option<Groups> {
                let captures = self.captures_at(FromBytes::from_bytes(input), start)?;
                Some(captures.iter().map(|group| group.map(|found| (found.start(), found.end()))).collect())
            }

            fn captures_iter(&self, input: &[u8]) -> Vec<Groups> {
                self.captures_iter(FromBytes::from_bytes(input))
                    .map(|captures| captures.iter().map(|group| group.map(|found| (found.start(), found.end()))).collect())
                    .collect()
            }
        }
    )*};
}

engine!(regex::Regex, regex::bytes::Regex);

/// `None` if the `regex` crate refuses the pattern.
pub fn oracle(pattern: &str, alphabet: Alphabet) -> Option<Box<dyn Engine>> {
    Some(if alphabet == Alphabet::Bytes {
        Box::new(regex::bytes::Regex::new(pattern).ok()?)
    } else {
        Box::new(regex::Regex::new(pattern).ok()?)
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
        assert_eq!(engine.find_at(input, start), self.find_at, "from {start}: {}", case());
        assert_eq!(engine.is_match_at(input, start), self.is_match_at, "from {start}: {}", case());
        assert_eq!(engine.captures_iter(input), self.captures_iter, "{}", case());
        assert_eq!(engine.captures_at(input, start), self.captures_at, "from {start}: {}", case());
    }
}
