//! Inputs of 100 KB, on which a search changes engines several times, beside `regex` and `fancy-regex`.
//!
//! This suite also runs with a runtime that has no heap.

use regauto::__private::engine::HAS_HEAP;
use regauto::{Captures, regauto};
use regauto_core::unstable::compile::Plan;
use regauto_tests::far::{Allowed, NearMiss, alternatives};
use regauto_tests::patterns::{Pattern, haystack};
use regauto_tests::{Random, plan_of, regex_of, rounds, set_of};

const LENGTH: usize = 100_000;
const STRATEGIES: [&str; 4] = ["", "#[compact]", "#[max_states = 0]", "#[compact] #[max_states = 0]"];

/// The span of each group that took part, with its number.
type Groups = Vec<(usize, usize, usize)>;

fn numbered(spans: impl Iterator<Item = Option<std::ops::Range<usize>>>) -> Groups {
    spans.enumerate().filter_map(|(number, span)| span.map(|span| (number, span.start, span.end))).collect()
}

fn groups(found: Captures<'_, str>) -> Groups {
    numbered(found.iter().map(|group| group.map(|own| own.range())))
}

/// Stretches on which a prefilter does well, tires, and overshoots, with matches in and between them.
fn long_text(random: &mut Random, rows: &[Pattern]) -> String {
    let sample = |random: &mut Random| rows[random.below(rows.len())].sample(random);
    let mut text = String::new();
    while text.len() < LENGTH {
        let length = random.pick(&[100, 600, 1_200]);
        text += &match random.below(4) {
            0 => "-".repeat(length),
            1 => String::from_utf8(haystack(random, length, false, &sample)).unwrap(),
            _ => NearMiss::new(random, &sample).text(length),
        };
        // No loop of these patterns passes all of this, so the oracles stay quick.
        text += &(sample(random) + "\n!>-");
    }
    text
}

#[track_caller]
fn assert_same(ours: Vec<Groups>, expected: &[Groups], source: &str) {
    let first =
        ours.iter().zip(expected).position(|(one, other)| one != other).unwrap_or(ours.len().min(expected.len()));
    assert_eq!(ours.get(first), expected.get(first), "match {first} of {source}");
}

/// Checks each way to run the alternatives `rules` as one regex, and as a set if they have no groups.
fn check(rules: &[String], text: &str, expected: &[Groups]) {
    for strategy in STRATEGIES {
        let source = format!("{strategy} regex R = {:?};", rules.join("|"));
        let Plan::Regex(plan) = plan_of(&source) else { unreachable!() };
        let regex = regex_of::<str>(&plan);
        assert_same(regex.captures_iter(text).map(groups).collect(), expected, &source);
        assert_eq!(regex.is_match(text), !expected.is_empty(), "{source}");
    }
    let source = format!("set S = {rules:?};");
    let Plan::Set(plan) = plan_of(&source) else { unreachable!() };
    let spans = set_of::<str>(&plan).find_iter(text).map(|(_, found)| vec![(0, found.start(), found.end())]).collect();
    assert_same(spans, &Vec::from_iter(expected.iter().map(|groups| groups[..1].to_vec())), &source);
}

#[test]
fn the_runtime_has_a_heap_only_with_the_feature() {
    assert_eq!(HAS_HEAP, cfg!(feature = "std"));
}

#[test]
fn groups_beside_regex() {
    let mut random = Random::new(241);
    for _ in 0..rounds(25) {
        let rows = alternatives(&mut random, Allowed { look_around: 0, groups: true });
        let (rules, text) = (Vec::from_iter(rows.iter().map(Pattern::text)), long_text(&mut random, &rows));
        let oracle = regex::Regex::new(&rules.join("|")).unwrap();
        let all = oracle.captures_iter(&text).map(|found| numbered(found.iter().map(|own| own.map(|own| own.range()))));
        check(&rules, &text, &Vec::from_iter(all));
    }
}

#[test]
fn look_around_beside_fancy_regex() {
    let cases: [(&[&str], &'static [&'static str]); 5] = [
        (&[r"(?=.*([0-9]))(.{8,60})"], &["aaaaaaaaaaaa7", "é aaaaaaaaaaaaaa 7"]),
        (&[r"([a-z]{3,})(?=!)", "(.)"], &["aaaaaa!", "abab"]),
        (&[r"(a+)(?![ab]*>)(b?)", r"(?<=(a))b"], &["aaab>", "aaaabab"]),
        (&[r"(?<![a-z])(a|ab)+?(?=[^!]*<)", "(é)"], &[" abaab é<", "aaaa<"]),
        (&[r"(a{40})(?=a*b)", "a"], &["aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaab"]),
    ];
    let mut random = Random::new(242);
    for (rules, samples) in cases {
        let text = long_text(&mut random, &[Pattern::Atom("", samples)]);
        let oracle = fancy_regex::RegexBuilder::new(&rules.join("|")).backtrack_limit(usize::MAX).build().unwrap();
        let spans =
            |found: fancy_regex::Captures<'_, str>| numbered(found.iter().map(|own| own.map(|own| own.range())));
        let expected = Vec::from_iter(oracle.captures_iter(&text[..]).map(|found| spans(found.unwrap())));
        assert!(expected.len() > 20, "{rules:?}");
        check(&Vec::from_iter(rules.iter().map(|&rule| rule.to_owned())), &text, &expected);
    }
}

/// Without a heap, these keep their failure memo in a type of its own size.
#[test]
fn large_automata_and_the_other_items() {
    regauto! {
        regex LARGE = r"([ab]*a[ab]{10})!|(a)";
        lexer Token { Run = r"[ab]+!"; One = "a"; Other = any; }
        translator RUNS = rewrite { r"[ab]+!" => |read| read.len(); "a" => "x"; };
    }
    let text = long_text(&mut Random::new(243), &[Pattern::Atom("", &["aababbabaabbaa!", "baaaaaaaaaaaaaa!"])]);
    let oracle = regex::Regex::new(LARGE.as_str()).unwrap();
    let all = oracle.captures_iter(&text).map(|found| numbered(found.iter().map(|own| own.map(|own| own.range()))));
    assert_same(LARGE.captures_iter(&text).map(groups).collect(), &Vec::from_iter(all), LARGE.as_str());

    let oracle = regex::Regex::new("[ab]+!|a").unwrap();
    let tokens = Token::lexer(&text).spanned().filter(|(token, _)| *token != Ok(Token::Other));
    assert!(tokens.map(|(_, span)| span).eq(oracle.find_iter(&text).map(|found| found.range())));
    let output = |found: &regex::Captures<'_>| if found[0].len() > 1 { found[0].len().to_string() } else { "x".into() };
    assert!(RUNS.display(&text).to_string() == oracle.replace_all(&text, output));
}
