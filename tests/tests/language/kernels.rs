//! Every kernel against the plain table walk and the naive matcher, on whole and chunked input.

use std::collections::BTreeSet;

use regauto::__private::engine::check;
use regauto::__private::engine::recognizer::{Progress, Validator};
use regauto::__private::engine::search::Prefixes;
use regauto_core::unstable::language::LanguagePlan;
use regauto_tables::language::Diagnosis;
use regauto_tests::naive::{LETTERS, Operators, Tree};
use regauto_tests::{Finder, Random, at_each_level, load, rounds, validator_of};

use crate::language;

struct Loaded {
    recognizer: &'static Validator,
    /// It runs the states as code.
    finder: Finder,
    diagnosis: &'static Diagnosis,
    prefixes: Prefixes,
}

impl Loaded {
    fn new(plan: &LanguagePlan) -> Loaded {
        Loaded {
            recognizer: validator_of(&plan.recognizer).unwrap(),
            finder: Finder::with_recognizer(&plan.search.image, &plan.recognizer),
            diagnosis: load(&plan.diagnosis, Diagnosis::read),
            prefixes: Prefixes::new(Finder::new(&plan.search.image).0),
        }
    }

    /// Checks every way to a verdict on `input` against `expected`.
    fn check(&self, input: &[u8], expected: bool, random: &mut Random, label: &str) {
        let label = || format!("{label} on {:?}", input.escape_ascii().to_string());
        assert_eq!(check(self.diagnosis, input).is_ok(), expected, "plain: {}", label());
        assert_eq!(self.recognizer.accepts(input, false), expected, "bytes: {}", label());
        if std::str::from_utf8(input).is_ok() {
            assert_eq!(self.recognizer.accepts(input, true), expected, "text: {}", label());
            assert_eq!(self.finder.is_match(input), expected, "code: {}", label());
            assert_eq!(self.recognizer.tables.acceptor.accepts(input), expected, "const: {}", label());
        }
        let (mut progress, mut rest): (Progress, &[u8]) = (Progress::start(self.recognizer), input);
        let most: usize = random.pick(&[2, 7, 700]);
        while !rest.is_empty() {
            let (chunk, tail) = rest.split_at(random.below(most).min(rest.len()));
            (progress, rest) = (progress.feed(self.recognizer, chunk), tail);
            assert!(!expected || !progress.is_dead(self.recognizer, self.diagnosis), "dead too early: {}", label());
        }
        assert_eq!(progress.is_accepting(self.recognizer), expected, "chunks: {}", label());
    }
}

#[test]
fn kernels_agree_with_the_naive_matcher() {
    let mut random: Random = Random::new(10);
    for round in 0..rounds(250) {
        let tree: Tree = Tree::random(&mut random, 4, Operators { boolean: true, assertions: true });
        let item: String = format!("{} language L = {tree};", if round % 8 == 0 { "#[compact]" } else { "" });
        let loaded: Loaded = Loaded::new(&language(&item));
        for _ in 0..15 {
            let text: String = tree.sample(&mut random, 3) + &random.text(&LETTERS, round % 3);
            loaded.check(text.as_bytes(), tree.accepts(&text), &mut random, &item);
            let characters: Vec<char> = text.chars().collect();
            let longest: Option<usize> =
                tree.ends(&characters, 0).last().map(|&end| characters[..end].iter().map(|c| c.len_utf8()).sum());
            assert_eq!(loaded.prefixes.longest(text.as_bytes(), round % 2 == 0), longest, "{item} on {text:?}");
        }
    }
}

#[test]
fn kernels_for_long_input_agree_with_the_automaton_at_each_level() {
    let mut kernels: BTreeSet<String> = BTreeSet::new();
    at_each_level(|level| {
        let mut random: Random = Random::new(11);
        for round in 0..rounds(120) {
            let body: Tree =
                Tree::random(&mut random, 1 + round % 5, Operators { boolean: round % 4 == 0, assertions: false });
            let tree: Tree = Tree::Repeat(Box::new(body), 0, None);
            let item: String = format!("{} language L = {tree};", if round % 7 == 0 { "#[bytes]" } else { "" });
            let plan: LanguagePlan = language(&item);
            kernels.extend(plan.summary.kernel.split("; ").map(str::to_owned));
            let loaded: Loaded = Loaded::new(&plan);
            for _ in 0..6 {
                let stretch: usize = random.pick(&[40, 600]);
                let mut input: Vec<u8> = tree.sample(&mut random, stretch).into_bytes();
                if random.one_in(2) && !input.is_empty() {
                    let at: usize = random.below(input.len());
                    input[at] = random.pick(&[b'a', b'b', b'\n', 0x80, 0xC3, 0xFF]);
                }
                let expected: bool = match std::str::from_utf8(&input) {
                    _ if round % 7 == 0 => {
                        plan.whole.accepts_symbols(&input.iter().map(|&byte| byte.into()).collect::<Vec<u32>>())
                    }
                    text => text.is_ok_and(|text| plan.whole.accepts(text)),
                };
                loaded.check(&input, expected, &mut random, &format!("{level:?} {item}"));
            }
        }
    });
    assert!(kernels.len() >= 5, "the cases reach too few kernels: {kernels:?}");
}

#[test]
fn large_sparse_tables_hold_exactly_their_words() {
    let mut random: Random = Random::new(12);
    let letters: Vec<char> = ('a'..='z').chain('一'..='伀').collect();
    let words: BTreeSet<String> = (0..1500).map(|_| random.text(&letters, 6)).filter(|word| !word.is_empty()).collect();
    let plan: LanguagePlan =
        language(&format!("language L = words({:?});", Vec::from_iter(words.iter().cloned()).join("\n")));
    assert!(plan.summary.table_bytes < plan.summary.states * plan.summary.classes / 4, "{:?}", plan.summary);
    let loaded: Loaded = Loaded::new(&plan);
    for word in &words {
        for text in [word.clone(), format!("{word}{}", random.pick(&letters)), word.chars().skip(1).collect()] {
            loaded.check(text.as_bytes(), words.contains(&text), &mut random, "word list");
        }
    }
}

/// The tries that items share, one with leaves of its own over each, and one that shares nothing.
#[test]
fn class_tries_are_right_for_every_character() {
    for pattern in
        [r"\w", r"\d", r"\s", r"\p{Lu}", r"[\w--[é中😀]&&\PN]", r"[\p{L}\p{Sc}--ж]", r"[\d\u{10FFFF}]", r"\p{Greek}"]
    {
        let recognizer = &validator_of(&language(&format!("language L = r\"{pattern}\";")).recognizer).unwrap().tables;
        let parsed = regex_syntax::parse(pattern).unwrap();
        let regex_syntax::hir::HirKind::Class(regex_syntax::hir::Class::Unicode(class)) = parsed.kind() else {
            panic!("a class")
        };
        let mut ranges = class.ranges().iter().peekable();
        for c in '\0'..=char::MAX {
            ranges.next_if(|range| range.end() < c);
            let expected: bool = ranges.peek().is_some_and(|range| range.start() <= c);
            assert_eq!(
                recognizer.acceptor.accepts(c.encode_utf8(&mut [0; 4]).as_bytes()),
                expected,
                "{pattern}: {c:?}"
            );
        }
    }
}

#[test]
fn runs_are_passed_over_without_changing_the_verdict() {
    const PATTERNS: [&str; 3] =
        [r"https?://[a-z.]+(:[0-9]+)?(/[^\s?]*)?(\?\S*)?", r"http[^:]*:(/[^/é]*){3,9}", r"[^/]*(/[^?]*\?[^/]*/)*[^.]*"];
    const PIECES: [&str; 12] = ["a", "a", "a", "a", ".", "/", "/", "?", ":80", "é", "\u{A0}", "中"];
    at_each_level(|level| {
        let mut random: Random = Random::new(13);
        for pattern in PATTERNS {
            let loaded: Loaded = Loaded::new(&language(&format!("language L = r\"{pattern}\";")));
            let oracle: regex::Regex = regex::Regex::new(&format!("^(?:{pattern})$")).unwrap();
            for _ in 0..rounds(200) {
                let longest_run: usize = random.pick(&[3, 40, 400]);
                let run = |random: &mut Random| "a".repeat(random.below(longest_run)) + random.pick(&PIECES);
                let text: String = (0..random.below(9)).fold("http://a".to_owned(), |text, _| text + &run(&mut random));
                loaded.check(text.as_bytes(), oracle.is_match(&text), &mut random, &format!("{level:?} {pattern}"));
            }
        }
    });
}
