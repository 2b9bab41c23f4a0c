//! Random patterns of every construct that a backtracking engine has and that is regular.

use regauto_core::Alphabet;
use regauto_core::unstable::compile::Plan;
use regauto_core::unstable::model::Dialect;
use regauto_tests::{Finder, Random, plan_of, rounds, say, set_of};

use crate::oracle::{Oracle, compare, ours};

struct Writer<'r> {
    random: &'r mut Random,
    dialect: Dialect,
    /// The groups so far, and those that are closed.
    groups: usize,
    closed: Vec<usize>,
    has_references: bool,
}

impl Writer<'_> {
    fn leaf(&mut self) -> String {
        match (self.random.below(10), &self.closed[..]) {
            (0, _) => self.random.pick(&["", r"\b", "$", "^", "(?m:^)", "(?m:$)", r"\Z", r"\R", r"\B"]).to_owned(),
            (1..=3, [_, ..]) if self.has_references => {
                let group = self.random.pick(&self.closed);
                match self.random.below(5) {
                    0 => format!(r"\g<{group}>"),
                    1 => format!("(?({group}){}|{})", self.leaf(), self.leaf()).replace(")|)", ")a|)"),
                    2 => format!(r"(?i:\{group})"),
                    _ => format!(r"\{group}"),
                }
            }
            _ => self
                .random
                .pick(&["a", "a", "b", "b", "ab", "c", "[ab]", "[bc]", "[aA]", "é", r"\n", "[^a]"])
                .to_owned(),
        }
    }

    fn tree(&mut self, depth: usize) -> String {
        let Some(depth) = depth.checked_sub(1) else { return self.leaf() };
        match self.random.below(14) {
            0..=3 => (0..2 + self.random.below(2)).map(|_| self.tree(depth)).collect(),
            4 | 5 => {
                format!("(?:{})", Vec::from_iter((0..2 + self.random.below(2)).map(|_| self.tree(depth))).join("|"))
            }
            6..=8 => {
                let counts = self.random.pick(&["*", "*", "+", "+", "?", "?", "{2}", "{1,3}", "{,2}", "{2,}", "{2,3}"]);
                format!("(?:{}){counts}{}", self.tree(depth), self.random.pick(&["", "", "?", "+"]))
            }
            9 | 10 => {
                self.groups += 1;
                let (number, body) = (self.groups, self.tree(depth));
                self.closed.push(number);
                format!("({body})")
            }
            11 => format!("(?>{})", self.tree(depth)),
            12 => match self.random.below(6) {
                0 => format!("(?<{}{})", self.random.pick(&["=", "!"]), self.random.pick(&["a", "b", "ab|c", "[^a]"])),
                1 if self.dialect == Dialect::Fancy => format!("(?~{})", self.random.pick(&["a", "ab", "b|c"])),
                1 => format!("(?(?={}){}|{})", self.leaf(), self.leaf(), self.leaf()),
                _ => format!("(?{}{})", self.random.pick(&["=", "!"]), self.tree(depth)),
            },
            _ => self.leaf(),
        }
    }
}

fn pattern(random: &mut Random, dialect: Dialect, round: usize) -> String {
    let mut writer = Writer { random, dialect, groups: 0, closed: Vec::new(), has_references: round.is_multiple_of(3) };
    if writer.has_references {
        let first = writer.random.pick(&["([ab])", "(a|ab)?", "(a)?", "([ab])+", "(?:(b)|c)", "(a{1,2})", "(?>(a?))"]);
        (writer.groups, writer.closed) = (1, vec![1]);
        return format!("{first}{}{}", writer.tree(round % 4), writer.tree(1));
    }
    writer.tree(2 + round % 3) + &writer.tree(1)
}

fn inputs(random: &mut Random) -> Vec<Vec<u8>> {
    Vec::from_iter((0..12).map(|_| random.text(&['a', 'a', 'a', 'b', 'b', 'c', 'A', 'é', '\n', '\r'], 9).into_bytes()))
}

/// Whether a pattern may be refused with this `error`: the limits that the manual states.
fn is_stated(error: &regauto_core::Error) -> bool {
    [
        "cannot be written out by cases",
        "in a look-around and elsewhere",
        "inside a look-around cannot set",
        "over the limit",
    ]
    .iter()
    .any(|words| error.message().contains(words))
}

fn beside(dialect: Dialect, alphabet: Alphabet, seed: u64, usual_rounds: usize, is_fair: &dyn Fn(&str) -> bool) {
    let (mut random, mut matches, mut refused) = (Random::new(seed), 0, 0);
    for round in 0..rounds(usual_rounds) {
        let (pattern, inputs) = (pattern(&mut random, dialect, round), inputs(&mut random));
        let Some(oracle) = Oracle::new(&pattern, dialect, alphabet).ok().filter(|_| is_fair(&pattern)) else {
            continue;
        };
        for max_states in [None, Some(0)] {
            match ours(&pattern, dialect, alphabet, max_states) {
                Ok(plan) => matches += compare(&plan, alphabet, &oracle, &inputs),
                Err(error) => {
                    assert!(is_stated(&error), "{pattern}: {error}");
                    refused += 1;
                }
            }
        }
    }
    say(&format!("{dialect:?} over {alphabet:?}: {matches} matches agree, and {} patterns are refused", refused / 2));
    assert!(matches > 10 * rounds(usual_rounds) && refused / 2 < rounds(usual_rounds) / 12);
}

#[test]
fn beside_pcre2() {
    beside(Dialect::Pcre, Alphabet::Unicode, 301, 900, &|_| true);
}

#[test]
fn beside_pcre2_over_bytes() {
    beside(Dialect::Pcre, Alphabet::Bytes, 302, 300, &|_| true);
}

#[test]
fn beside_fancy_regex() {
    // It leaves a loop after an empty turn even where more are due.
    beside(Dialect::Fancy, Alphabet::Unicode, 303, 600, &|pattern| !pattern.contains("{2,}"));
}

/// Where something may follow a pattern, its atomic groups must stay although they end it.
#[test]
fn a_language_has_the_strings_that_pcre2_matches_whole() {
    let (mut random, mut accepted) = (Random::new(304), 0);
    for round in 0..rounds(300) {
        let pattern = pattern(&mut random, Dialect::Pcre, round);
        let Ok(oracle) = Oracle::new(&format!(r"\A(?:{pattern})b?\z"), Dialect::Pcre, Alphabet::Unicode) else {
            continue;
        };
        if ours(&format!("(?:{pattern})b"), Dialect::Pcre, Alphabet::Unicode, Some(0)).is_err() {
            continue;
        }
        let part = format!(r#"#[syntax = "pcre"] let P = r"{pattern}";"#);
        let whole = [r#"language L = r"\A" P "b"? r"\z";"#, r#"regex R = r"\A(?&P)b?\z";"#][round % 2];
        let finder = match plan_of(&format!("{part} {whole}")) {
            Plan::Language(plan) => Finder::new(&plan.search.image),
            Plan::Regex(plan) => Finder::new(&plan.search.image),
            _ => unreachable!(),
        };
        for _ in 0..20 {
            let text = random.text(&['a', 'a', 'b', 'b', 'c', '\n'], 4);
            let expected = oracle.first(text.as_bytes(), 0).unwrap().is_some();
            assert_eq!(finder.is_match(text.as_bytes()), expected, "{part} {whole} on {text:?}");
            accepted += usize::from(expected);
        }
    }
    assert!(accepted > 200, "only {accepted}");
}

#[test]
fn a_set_tells_the_rules_that_pcre2_matches() {
    let mut random = Random::new(305);
    for round in 0..rounds(12) {
        let is_read = |rule: &String| ours(rule, Dialect::Pcre, Alphabet::Unicode, Some(0)).is_ok();
        let rules: Vec<(String, Oracle)> = (0..[3, 30][round % 2])
            .map(|number| pattern(&mut random, Dialect::Pcre, 3 * (number % 2) + number % 3) + "c")
            .filter(is_read)
            .filter_map(|rule| Some((rule.clone(), Oracle::new(&rule, Dialect::Pcre, Alphabet::Unicode).ok()?)))
            .collect();
        let listed: String = rules.iter().map(|(rule, _)| format!("r\"{rule}\",")).collect();
        let Plan::Set(plan) = plan_of(&format!("#[syntax = \"pcre\"] set S = [{listed}];")) else { unreachable!() };
        let set = set_of::<str>(&plan);
        for input in inputs(&mut random) {
            let (text, each) =
                (str::from_utf8(&input).unwrap(), rules.iter().map(|own| own.1.first(&input, 0).unwrap()));
            let expected: Vec<_> = each.enumerate().filter_map(|(rule, found)| Some((rule, found?))).collect();
            assert!(set.matches(text).iter().eq(expected.iter().map(|own| own.0)), "[{listed}] on {text:?}");
            for (rule, groups) in expected {
                let found = set.get(rule).unwrap().captures(text).map(crate::oracle::groups);
                assert_eq!(found, Some(groups), "{} on {text:?}", rules[rule].0);
            }
        }
    }
}
