//! Runs the cases that the build script wrote.

use std::collections::BTreeMap;

use regauto_core::Alphabet;
use regauto_tests::{at_each_level, say};

use crate::engines::{Engine, Groups, InProcess, Item, Span};

include!(concat!(env!("OUT_DIR"), "/regex_suite.rs"));

struct Case {
    name: &'static str,
    item: Item,
    haystack: &'static [u8],
    /// Where the search starts.
    from: usize,
    /// Whether each match must start where its search does.
    anchored: bool,
    /// How many matches to compare.
    limit: Option<usize>,
    /// For each match its span, and perhaps those of its other groups.
    expected: &'static [&'static [Option<Span>]],
}

impl Case {
    fn check(&self, engine: &dyn Engine, how: &str) {
        let case: String =
            format!("{} ({how}): {:?} in b\"{}\"", self.name, self.item.source(), self.haystack.escape_ascii());
        let alone = |span: Span| vec![Some(span)];
        let mut answers: Vec<Vec<Groups>> = vec![
            self.iterate(|start| engine.find_at(self.haystack, start).map(alone)),
            self.iterate(|start| engine.captures_at(self.haystack, start)),
        ];
        assert_eq!(engine.is_match_at(self.haystack, self.from), !answers[0].is_empty(), "{case}");
        if self.from == 0 {
            assert_eq!(engine.is_match(self.haystack), !answers[0].is_empty(), "{case}");
            answers.push(engine.find_iter(self.haystack).into_iter().map(alone).collect());
            answers.push(engine.captures_iter(self.haystack));
        }
        for (method, matches) in answers.into_iter().enumerate() {
            let matches: Vec<Groups> = self.kept(matches);
            assert_eq!(matches.len(), self.expected.len(), "{case}: {matches:?}");
            for (found, &expected) in matches.iter().zip(self.expected) {
                let with_groups: bool = method % 2 == 1 && expected.len() > 1;
                let (found, expected) =
                    if with_groups { (&found[..], expected) } else { (&found[..1], &expected[..1]) };
                assert_eq!(found, expected, "{case}");
            }
        }
    }

    /// The matches of an iteration made of single searches.
    fn iterate(&self, search: impl Fn(usize) -> Option<Groups>) -> Vec<Groups> {
        let (mut matches, mut at, mut last_end): (Vec<Groups>, usize, Option<usize>) = (Vec::new(), self.from, None);
        while let Some(groups) = (at <= self.haystack.len()).then(|| search(at)).flatten() {
            let (start, end): Span = groups[0].unwrap();
            at = end + usize::from(start == end);
            if last_end.replace(end) != Some(end) {
                matches.push(groups);
            }
        }
        matches
    }

    fn kept(&self, mut matches: Vec<Groups>) -> Vec<Groups> {
        // After an empty match, or one passed over, the search moves on by a byte.
        let (mut at, mut last_was_empty): (usize, bool) = (self.from, false);
        let begins_in_place = |groups: &&Groups| {
            let (start, end): Span = groups[0].unwrap();
            let in_place: bool = start == at || last_was_empty && start == at + 1;
            (at, last_was_empty) = (end, start == end);
            in_place || !self.anchored
        };
        let kept: usize = matches.iter().take_while(begins_in_place).count();
        matches.truncate(kept.min(self.limit.unwrap_or(kept)));
        matches
    }
}

#[test]
fn through_the_macro() {
    at_each_level(|level| CASES.iter().for_each(|case| case.item.with(|ours| case.check(ours, &format!("{level:?}")))));
    let mut reasons: BTreeMap<&str, usize> = BTreeMap::new();
    SKIPPED.iter().for_each(|reason| *reasons.entry(reason).or_default() += 1);
    say(&format!("regex suite: {} cases ran through the macro; {} skipped: {reasons:?}", CASES.len(), SKIPPED.len()));
    assert!(CASES.len() > 10 * SKIPPED.len());
}

#[test]
fn in_process() {
    for case in CASES {
        let (pattern, alphabet): (&str, Alphabet) = case.item.source();
        let engines: Vec<InProcess> = InProcess::strategies(pattern, alphabet, false);
        at_each_level(|level| {
            engines.iter().for_each(|ours| case.check(ours, &format!("{} at {level:?}", ours.kernel)))
        });
    }
    say(&format!("regex suite: {} cases ran in-process with each strategy; {} skipped", CASES.len(), SKIPPED.len()));
}
