//! What every method of a set must say.

use std::ops::Range;

use regauto::{Captures, Haystack, RegexSet};
use regex_automata::meta;
use regex_automata::nfa::thompson::WhichCaptures;
use regex_automata::util::syntax;

type Groups = Vec<Option<Range<usize>>>;

/// Past this many rules the peers for sets take gigabytes, and each rule's own regex must serve.
const MOST_FOR_PEERS: usize = 100;

pub struct Oracle {
    rules: Vec<regex::bytes::Regex>,
    peers: Option<(regex::bytes::RegexSet, meta::Regex)>,
}

fn their_groups(captures: &regex::bytes::Captures<'_>) -> Groups {
    captures.iter().map(|group| group.map(|group| group.range())).collect()
}

fn groups<H: Haystack + ?Sized>(captures: &Captures<'_, H>) -> Groups {
    captures.iter().map(|group| group.map(|group| group.range())).collect()
}

impl Oracle {
    /// `None` if the peers refuse a pattern. In `text`, no empty match splits a character.
    pub fn new(patterns: &[impl AsRef<str>], text: bool) -> Option<Oracle> {
        let rules: Vec<_> =
            patterns.iter().map(|pattern| regex::bytes::Regex::new(pattern.as_ref()).ok()).collect::<Option<_>>()?;
        if rules.len() > MOST_FOR_PEERS {
            return Some(Oracle { rules, peers: None });
        }
        let config =
            meta::Regex::config().utf8_empty(text).nfa_size_limit(None).which_captures(WhichCaptures::Implicit);
        let many = meta::Regex::builder()
            .configure(config)
            .syntax(syntax::Config::new().utf8(text))
            .build_many(patterns)
            .ok()?;
        Some(Oracle {
            rules,
            peers: Some((regex::bytes::RegexSetBuilder::new(patterns).size_limit(1 << 30).build().ok()?, many)),
        })
    }

    fn matches(&self, input: &[u8], start: usize) -> Vec<usize> {
        match &self.peers {
            Some((set, _)) => set.matches_at(input, start).into_iter().collect(),
            None => (0..self.rules.len()).filter(|&rule| self.rules[rule].is_match_at(input, start)).collect(),
        }
    }

    /// The rule and the span of each match. In a large set none may be empty.
    pub fn spans(&self, input: &[u8]) -> Vec<(usize, (usize, usize))> {
        if let Some((_, many)) = &self.peers {
            return many
                .find_iter(input)
                .map(|found| (found.pattern().as_usize(), (found.start(), found.end())))
                .collect();
        }
        let rules = self.matches(input, 0);
        let first = |from: usize| {
            let each = rules.iter().filter_map(|&rule| {
                self.rules[rule].find_at(input, from).map(|found| (rule, (found.start(), found.end())))
            });
            each.min_by_key(|&(rule, (start, _))| (start, rule))
        };
        std::iter::successors(first(0), |&(_, (_, end))| first(end)).collect()
    }

    /// Panics unless `ours` agrees on `haystack`, which is `input`, also from `start` on.
    pub fn check<H: Haystack + ?Sized>(&self, ours: RegexSet<H>, haystack: &H, input: &[u8], start: usize) {
        let case =
            || format!("{:.2000} from {start} in b\"{:.3000}\"", format!("{ours:?}"), input.escape_ascii().to_string());
        for start in [0, start] {
            let expected: Vec<usize> = self.matches(input, start);
            assert_eq!(ours.matches_at(haystack, start).into_iter().collect::<Vec<_>>(), expected, "{}", case());
            // From the back, down to a rule that has been taken from the front.
            let backwards = ours.matches_at(haystack, start).into_iter();
            assert!(backwards.clone().rev().eq(expected.iter().copied().rev()), "{}", case());
            let mut inner = backwards;
            inner.next();
            assert!(inner.rev().eq(expected.iter().copied().skip(1).rev()), "{}", case());
            assert_eq!(ours.is_match_at(haystack, start), !expected.is_empty(), "{}", case());
        }
        let first = self
            .matches(input, 0)
            .first()
            .map(|&rule| (rule, their_groups(&self.rules[rule].captures(input).unwrap())));
        assert_eq!(ours.first_match(haystack).map(|(rule, found)| (rule, groups(&found))), first, "{}", case());

        let spans: Vec<_> =
            ours.find_iter(haystack).map(|(rule, found)| (rule, (found.start(), found.end()))).collect();
        assert_eq!(spans, self.spans(input), "{}", case());
        let all = spans
            .iter()
            .map(|&(rule, (start, _))| (rule, their_groups(&self.rules[rule].captures_at(input, start).unwrap())));
        let our_all: Vec<_> = ours.captures_iter(haystack).map(|(rule, found)| (rule, groups(&found))).collect();
        assert_eq!(our_all, all.collect::<Vec<_>>(), "{}", case());
    }
}
