//! Random patterns with groups: every strategy gives what `regex` gives, at each instruction-set level.

use std::collections::{BTreeMap, BTreeSet};

use regauto_core::Alphabet;
use regauto_core::unstable::compile;
use regauto_core::unstable::model::Options;
use regauto_tests::{Random, at_each_level, rounds, say};

use crate::engines::{InProcess, Item};
use crate::oracle::{Answers, oracle};
use regauto_tests::patterns::{
    Pattern, ambiguous, ambiguous_haystack, anchored, haystack, length, near_miss, with_groups,
};

/// Counts the cases compared, by how their groups were found.
#[derive(Default)]
struct Tally(BTreeMap<String, usize>);

impl Tally {
    fn compare(&mut self, random: &mut Random, pattern: &str, alphabet: Alphabet, inputs: &[Vec<u8>]) {
        let Some(oracle) = oracle(pattern, alphabet) else { return };
        let engines: Vec<InProcess> = InProcess::strategies(pattern, alphabet, random.one_in(12));
        let starts: Vec<usize> = inputs.iter().map(|input| random.below(input.len() + 1)).collect();
        let expected: Vec<Answers> =
            inputs.iter().zip(&starts).map(|(input, &start)| Answers::of(&*oracle, input, start)).collect();
        let mut turn: usize = random.below(3);
        at_each_level(|level| {
            for ((input, &start), answers) in inputs.iter().zip(&starts).zip(&expected) {
                // The chosen kernels run at every level, and the slower strategies take turns.
                turn += 1;
                for ours in [&engines[0], &engines[1 + turn % (engines.len() - 1)]] {
                    answers.check(ours, input, start, &|| {
                        format!("{pattern:?} {alphabet:?} ({}) at {level:?}", ours.kernel)
                    });
                }
            }
            turn += 1 + inputs.len().next_multiple_of(4) - inputs.len();
        });
        let method: &str =
            engines[0].kernel.rsplit("; ").next().filter(|last| last.starts_with("groups")).unwrap_or("no groups");
        *self.0.entry(method.to_owned()).or_default() += inputs.len();
    }

    fn report(&self, family: &str, methods: &[&str]) {
        say(&format!("compared {} {family} cases with `regex`: {:?}", self.0.values().sum::<usize>(), self.0));
        methods.iter().for_each(|method| assert!(self.0.contains_key(*method), "no case had {method}"));
    }
}

#[test]
fn varied_patterns() {
    let (mut random, mut tally): (Random, Tally) = (Random::new(31), Tally::default());
    for _ in 0..rounds(150) {
        let (bytes, depth): (bool, usize) = (random.one_in(3), 1 + random.below(3));
        let pattern: Pattern = Pattern::random(&mut random, depth, bytes);
        let anchor: &str = random.pick(&["", "", "", "^"]);
        let text: String = anchor.to_owned() + &with_groups(&pattern, &mut random);
        let mut input = |_| {
            let (length, invalid): (usize, bool) = (length(&mut random).min(300), bytes && !random.one_in(3));
            let opening: String = if random.one_in(2) { pattern.sample(&mut random) } else { String::new() };
            [opening.into_bytes(), haystack(&mut random, length, invalid, &|random| pattern.sample(random))].concat()
        };
        let inputs: Vec<Vec<u8>> = (0..10).map(&mut input).collect();
        tally.compare(&mut random, &text, if bytes { Alphabet::Bytes } else { Alphabet::Unicode }, &inputs);
    }
    tally
        .report("varied", &["groups in one pass, states as code", "groups by tagged DFA, states as code", "no groups"]);
}

#[test]
fn anchored_patterns_on_short_inputs() {
    let (mut random, mut tally, mut forms) = (Random::new(33), Tally::default(), BTreeSet::new());
    for _ in 0..rounds(150) {
        let bytes: bool = random.one_in(3);
        let (pattern, alphabet) =
            (Pattern::fields(&mut random, bytes), if bytes { Alphabet::Bytes } else { Alphabet::Unicode });
        let text: String = anchored(&pattern, &mut random);
        let inputs: Vec<Vec<u8>> = (0..24).map(|_| near_miss(&pattern, &mut random, bytes)).collect();
        tally.compare(&mut random, &text, alphabet, &inputs);
        let plan = compile::regex::plan(&text, &Options { alphabet, ..Options::default() }).unwrap();
        for node in plan.code.iter().chain(&plan.recognizer.code).flat_map(|code| &code.nodes) {
            forms.extend(node.piece.as_ref().map(|piece| if piece.word().is_some() { "word" } else { "piece" }));
            forms.extend(node.skip.as_ref().map(|skip| match (skip.most, skip.stepped) {
                (_, Some(_)) => "stepped",
                (Some(_), _) => "counted",
                _ => ["skip", "masked"][usize::from(skip.masked)],
            }));
        }
        forms.extend((plan.recognizer.image.is_some() && plan.recognizer.code.is_none()).then_some("tables"));
    }
    tally.report("anchored", &["groups in one pass, states as code", "groups by tagged DFA, states as code"]);
    assert_eq!(Vec::from_iter(forms), ["counted", "masked", "piece", "skip", "stepped", "tables", "word"]);
}

#[test]
fn a_piece_with_one_byte_at_each_place_may_still_take_a_longer_character() {
    let inputs = ["éa", "aa", "éé", "a", "èa"].map(|text| text.as_bytes().to_vec());
    for alphabet in [Alphabet::Unicode, Alphabet::Bytes] {
        Tally::default().compare(&mut Random::new(35), "^([aé])([aé])$", alphabet, &inputs);
    }
}

#[test]
fn ambiguous_patterns() {
    let (mut random, mut tally): (Random, Tally) = (Random::new(37), Tally::default());
    for _ in 0..rounds(400) {
        let (bytes, depth): (bool, usize) = (random.one_in(4), 2 + random.below(3));
        let pattern: String = ambiguous(&mut random, depth);
        let inputs: Vec<Vec<u8>> = (0..16).map(|_| ambiguous_haystack(&mut random, bytes)).collect();
        tally.compare(&mut random, &pattern, if bytes { Alphabet::Bytes } else { Alphabet::Unicode }, &inputs);
    }
    tally.report("ambiguous", &["groups in one pass, states as code", "groups by tagged DFA, states as code"]);
}

/// Better alternatives that run far ahead and fail, so that walks are run again and threads remembered.
#[test]
fn overshooting_patterns() {
    const TAILS: [&str; 8] =
        ["([abé]*)x", "(ab|b|é|aa)*x", "([abé]{3})*\\n", "([abé]*)$", "(.*)(bbb)", "(a+b+)*?éé", "()", "(b)"];
    let (mut random, mut tally): (Random, Tally) = (Random::new(41), Tally::default());
    for _ in 0..rounds(40) {
        let mut choice = |_| [random.pick(&["", "a", "(b)", "é", "([ab])"]), random.pick(&TAILS)].concat();
        let pattern: String = (0..3).map(&mut choice).collect::<Vec<String>>().join("|");
        let inputs: Vec<Vec<u8>> =
            (0..6).map(|_| random.text(&['a', 'a', 'a', 'b', 'b', 'é', ' '], 200).into_bytes()).collect();
        let alphabet: Alphabet = random.pick(&[Alphabet::Unicode, Alphabet::Bytes]);
        tally.compare(&mut random, &pattern, alphabet, &inputs);
    }
    tally.report("overshooting", &["groups by tagged DFA, states as code"]);
}

include!(concat!(env!("OUT_DIR"), "/random_regexes.rs"));

/// The code that the macro prints, as the compiler builds it.
#[test]
fn random_patterns_through_the_macro() {
    let mut random: Random = Random::new(47);
    for item in RANDOM {
        let (pattern, alphabet): (&str, Alphabet) = item.source();
        let (oracle, bytes) = (oracle(pattern, alphabet).unwrap(), alphabet == Alphabet::Bytes);
        for round in 0..rounds(30) {
            let input: Vec<u8> = match round % 3 {
                0 => haystack(&mut random, 10 * round % 300, bytes, &|random| random.text(&['a', 'b', 'x'], 40)),
                _ => ambiguous_haystack(&mut random, bytes),
            };
            let start: usize = random.below(input.len() + 1);
            let answers: Answers = Answers::of(&*oracle, &input, start);
            at_each_level(|level| {
                item.with(|ours| answers.check(ours, &input, start, &|| format!("{pattern:?} at {level:?}")))
            });
        }
    }
}

#[test]
fn anchored_patterns_through_the_macro() {
    for (item, inputs) in ANCHORED {
        let (pattern, alphabet): (&str, Alphabet) = item.source();
        let oracle = oracle(pattern, alphabet).unwrap();
        for input in *inputs {
            let answers: Answers = Answers::of(&*oracle, input, 0);
            at_each_level(|level| {
                item.with(|ours| answers.check(ours, input, 0, &|| format!("{pattern:?} at {level:?}")))
            });
        }
    }
}
