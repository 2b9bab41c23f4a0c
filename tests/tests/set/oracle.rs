//! What every method of a set must say.

use std::ops::Range;

use regauto::{Captures, Haystack, RegexSet, RegexSubset};
use regauto_tests::unsteady::Unsteady;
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

/// Holds every search of `$ours`, whose rules have a `$number` among those of the oracle, to that.
macro_rules! check {
    ($oracle:ident, $ours:ident, $number:expr, $haystack:ident, $input:ident, $start:ident) => {
        let (oracle, ours, number, haystack, input, start) = ($oracle, $ours, $number, $haystack, $input, $start);
        let case =
            || format!("{:.2000} from {start} in b\"{:.3000}\"", format!("{ours:?}"), input.escape_ascii().to_string());
        for start in [0, start] {
            let expected: Vec<usize> = oracle.matches(input, start);
            let all = ours.matches_at(haystack, start).into_iter().map(number);
            assert_eq!(Vec::from_iter(all.clone()), expected, "{}", case());
            // From the back, down to a rule that has been taken from the front.
            assert!(all.clone().rev().eq(expected.iter().copied().rev()), "{}", case());
            let mut inner = all;
            inner.next();
            assert!(inner.rev().eq(expected.iter().copied().skip(1).rev()), "{}", case());
            assert_eq!(ours.is_match_at(haystack, start), !expected.is_empty(), "{}", case());
        }
        let lowest = oracle.matches(input, 0).first().copied();
        let first = lowest.map(|rule| (rule, their_groups(&oracle.rules[rule].captures(input).unwrap())));
        assert_eq!(ours.first_match(haystack).map(|(rule, found)| (number(rule), groups(&found))), first, "{}", case());

        let spans =
            Vec::from_iter(ours.find_iter(haystack).map(|(rule, found)| (number(rule), (found.start(), found.end()))));
        assert_eq!(spans, oracle.spans(input), "{}", case());
        // Each stream of a large set takes milliseconds to set up.
        if oracle.peers.is_some() || input.len() > 1_000 {
            let streamed = ours.find_in(Unsteady::new(input, 40)).flatten();
            let streamed = streamed.map(|(rule, span, _)| (number(rule), (span.start as usize, span.end as usize)));
            assert_eq!(Vec::from_iter(streamed), spans, "{}", case());
        }
        let all = spans
            .iter()
            .map(|&(rule, (start, _))| (rule, their_groups(&oracle.rules[rule].captures_at(input, start).unwrap())));
        let our_all = Vec::from_iter(ours.captures_iter(haystack).map(|(rule, found)| (number(rule), groups(&found))));
        assert_eq!(our_all, Vec::from_iter(all), "{}", case());
    };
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
    pub fn check<H: Haystack + ToOwned + ?Sized>(&self, ours: RegexSet<H>, haystack: &H, input: &[u8], start: usize) {
        check!(self, ours, |rule| rule, haystack, input, start);
    }

    /// The same for a subset, where this is the oracle of only the rules that are switched on.
    pub fn check_subset<H: Haystack + ToOwned + ?Sized>(
        &self,
        ours: RegexSubset<H>,
        haystack: &H,
        input: &[u8],
        start: usize,
    ) {
        let enabled = Vec::from_iter(&ours.enabled());
        let number = |rule: usize| enabled.binary_search(&rule).expect("a disabled rule has matched");
        check!(self, ours, number, haystack, input, start);
    }

    /// The same for the rule with this `number` by itself.
    pub fn check_rule<H: Haystack + ToOwned + ?Sized>(
        &self,
        ours: RegexSet<H>,
        number: usize,
        haystack: &H,
        input: &[u8],
    ) {
        let (ours, theirs) = (ours.get(number).unwrap(), &self.rules[number]);
        let case = || format!("rule {number}, {theirs}, in b\"{:.3000}\"", input.escape_ascii().to_string());
        // The oracle over bytes sees empty matches inside characters.
        let is_whole = |groups: &Groups| groups[0].as_ref().is_some_and(|span| !span.is_empty());
        let expected = Vec::from_iter(theirs.captures_iter(input).map(|found| their_groups(&found)).filter(is_whole));
        let found = Vec::from_iter(ours.captures_iter(haystack).map(|found| groups(&found)).filter(is_whole));
        assert_eq!(found, expected, "{}", case());
        assert!(ours.is_match(haystack) || expected.is_empty(), "{}", case());
        assert_eq!(ours.is_match(haystack), ours.find(haystack).is_some(), "{}", case());
        let streamed = ours.find_in(Unsteady::new(input, 40)).filter_map(|found| Some(found.ok()?.0));
        assert!(
            streamed.eq(ours.find_iter(haystack).map(|found| found.start() as u64..found.end() as u64)),
            "{}",
            case()
        );
    }
}
