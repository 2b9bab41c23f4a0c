//! Random patterns with groups: every strategy gives what `regex` gives, at each instruction-set level.

use std::collections::BTreeMap;

use regauto_core::Alphabet;
use regauto_tests::{Random, at_each_level, rounds, say};

use crate::engines::InProcess;
use crate::oracle::{Answers, oracle};
use crate::patterns::{Pattern, haystack, length};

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

fn with_groups(pattern: &Pattern, random: &mut Random) -> String {
    let mut each = |parts: &[Pattern]| parts.iter().map(|part| with_groups(part, random)).collect::<Vec<String>>();
    let inside: String = match pattern {
        Pattern::Atom(text, _) => (*text).to_owned(),
        Pattern::Row(parts) => each(parts).concat(),
        Pattern::Choice(parts) => each(parts).join("|"),
        Pattern::Repeat(body, (repeat, ..)) => with_groups(body, random) + repeat,
    };
    format!("{}{inside})", if random.one_in(2) { "(" } else { "(?:" })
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
    tally.report("varied", &["groups in one pass", "groups by tagged DFA", "no groups"]);
}

/// A pattern over very few letters, so that many paths match the same text and only priority decides.
fn ambiguous(random: &mut Random, depth: usize) -> String {
    const ATOMS: [&str; 12] = ["a", "a", "a", "b", "b", "é", "[ab]", "[^b]", ".", "ab", "", " "];
    const ASSERTIONS: [&str; 7] = ["^", "$", "(?m:^)", "(?m:$)", r"(?-u:\b)", r"(?-u:\B)", r"(?-u:\b{end})"];
    const UNICODE_ASSERTIONS: [&str; 4] = [r"\b", r"\B", r"\b{start-half}", r"\b{end-half}"];
    const REPEATS: [&str; 13] =
        ["*", "*", "+", "?", "*?", "+?", "??", "{2}", "{0,2}", "{1,3}?", "{2,}", "{2,}?", "{0}"];
    let parts =
        |random: &mut Random| (0..2 + random.below(2)).map(|_| ambiguous(random, depth - 1)).collect::<Vec<String>>();
    let open: &str = random.pick(&["(", "(", "(?:"]);
    match if depth == 0 { 0 } else { random.below(9) } {
        0 if random.one_in(150) => random.pick(&UNICODE_ASSERTIONS).to_owned(),
        0 if random.one_in(12) => random.pick(&ASSERTIONS).to_owned(),
        0 => random.pick(&ATOMS).to_owned(),
        1..4 => parts(random).concat(),
        4..6 => format!("{open}{})", parts(random).join("|")),
        _ => format!("{open}{}){}", ambiguous(random, depth - 1), random.pick(&REPEATS)),
    }
}

#[test]
fn ambiguous_patterns() {
    let (mut random, mut tally): (Random, Tally) = (Random::new(37), Tally::default());
    for _ in 0..rounds(400) {
        let (bytes, depth): (bool, usize) = (random.one_in(4), 2 + random.below(3));
        let pattern: String = ambiguous(&mut random, depth);
        let mut input = |_| {
            let letters: &[char] = random.pick(&[&['a', 'b'][..], &['a', 'a', 'a', 'b'], &['a', 'b', 'é', ' ', '\n']]);
            let most: usize = random.pick(&[4, 8, 8, 16, 16, 16, 80]);
            let mut input: Vec<u8> = random.text(letters, most).into_bytes();
            if bytes && random.one_in(2) {
                input.insert(random.below(input.len() + 1), random.pick(&[0x80, 0xC3, 0xFF]));
            }
            input
        };
        let inputs: Vec<Vec<u8>> = (0..16).map(&mut input).collect();
        tally.compare(&mut random, &pattern, if bytes { Alphabet::Bytes } else { Alphabet::Unicode }, &inputs);
    }
    tally.report("ambiguous", &["groups in one pass", "groups by tagged DFA"]);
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
    tally.report("overshooting", &["groups by tagged DFA"]);
}
