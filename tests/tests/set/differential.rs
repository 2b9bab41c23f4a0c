//! Random sets.

use regauto::RegexSet;
use regauto_tests::patterns::{Pattern, ambiguous, ambiguous_haystack, haystack, length, with_groups};
use regauto_tests::{Finder, Random, at_each_level, rounds, set_of, steps_of};

use crate::oracle::Oracle;
use crate::plan;

/// Returns whether the set has a shared filter.
fn compare(random: &mut Random, patterns: &[String], bytes: bool, input: &dyn Fn(&mut Random) -> Vec<u8>) -> bool {
    let Some(oracle) = Oracle::new(patterns, !bytes) else { return false };
    let effort = random.pick(&["", "", "", "", "#[max_states = 0]", "#[compact]"]);
    let plan = plan(&format!("{effort} {}", if bytes { "#[bytes]" } else { "" }), patterns);
    let (over_text, over_bytes, union) = (set_of::<str>(&plan), set_of::<[u8]>(&plan), Finder::new(&plan.search.image));
    for _ in 0..6 {
        let input = input(random);
        let (start, turn_end) = (random.below(input.len() + 1), random.below(2 * input.len() + 1));
        at_each_level(|_| match str::from_utf8(&input) {
            // The oracle over bytes would see empty matches inside characters.
            Ok(text) if !bytes => {
                oracle.check(over_text, text, &input, regauto_tables::utf8::boundary_until(text, start))
            }
            _ => oracle.check(over_bytes, &input[..], &input, start),
        });
        let lazily: Vec<_> = union.spans_after_turn(&input, turn_end).collect();
        assert_eq!(
            lazily,
            oracle.spans(&input),
            "{patterns:?} with a turn to {turn_end} in b\"{}\"",
            input.escape_ascii()
        );
    }
    plan.unfiltered.len() < patterns.len()
}

#[test]
fn rules_around_words() {
    let (mut random, mut filtered) = (Random::new(81), 0);
    for _ in 0..rounds(40) {
        let (bytes, count) = (random.one_in(3), 1 + random.below(24));
        let mut rule = |_| {
            if random.one_in(30) { Pattern::random(&mut random, 2, bytes) } else { Pattern::rule(&mut random, bytes) }
        };
        let rules: Vec<Pattern> = (0..count).map(&mut rule).collect();
        let patterns: Vec<String> = rules.iter().map(|rule| with_groups(rule, &mut random)).collect();
        let input = |random: &mut Random| {
            let length = length(random) * random.pick(&[1, 6]);
            haystack(random, length, bytes, &|random| rules[random.below(count)].sample(random))
        };
        filtered += usize::from(compare(&mut random, &patterns, bytes, &input));
    }
    assert!(filtered > 10, "only {filtered} had a filter");
}

#[test]
fn ambiguous_rules() {
    let mut random = Random::new(82);
    for _ in 0..rounds(120) {
        let (bytes, count) = (random.one_in(4), random.below(9));
        let patterns: Vec<String> = (0..count).map(|_| ambiguous(&mut random, 2)).collect();
        compare(&mut random, &patterns, bytes, &|random| ambiguous_haystack(random, bytes));
    }
}

#[test]
fn rules_for_the_end_of_a_word() {
    let mut random = Random::new(84);
    for _ in 0..rounds(60) {
        let bytes = random.one_in(3);
        let rules: Vec<Pattern> = (0..3 + random.below(6)).map(|_| Pattern::random(&mut random, 2, bytes)).collect();
        let ending =
            |rule: &Pattern| format!("(?:{}){}", with_groups(rule, &mut random), random.pick(&["$", "$", "s?$", ""]));
        let patterns: Vec<String> = rules.iter().map(ending).collect();
        let input = |random: &mut Random| {
            (random.text(&['a', 'é'], 2) + &rules[random.below(rules.len())].sample(random)).into_bytes()
        };
        compare(&mut random, &patterns, bytes, &input);
    }
    let suffixes: Vec<String> = ('a'..='z').map(|last| format!("(?i)[a-z]{last}$")).collect();
    let ours: RegexSet = set_of(&plan("", &suffixes));
    assert!(steps_of(|| assert!(ours.matches("Regex").iter().eq([23]))) < 20);
}

#[test]
fn two_thousand_rules() {
    let mut random = Random::new(83);
    let letters: Vec<char> = ('a'..='z').collect();
    let words: Vec<String> =
        (0..2_000).map(|_| (0..4 + random.below(6)).map(|_| random.pick(&letters)).collect()).collect();
    let patterns: Vec<String> =
        words.iter().map(|word| random.pick(&["W=([0-9]+)", "(?i-u)W", "[a-z]{0,9}W!"]).replace('W', word)).collect();
    let (ours, oracle): (RegexSet, Oracle) = (set_of(&plan("", &patterns)), Oracle::new(&patterns, true).unwrap());
    for count in [1, 5, 30, 300] {
        let text: String = (0..count).map(|_| random.pick(&words) + random.pick(&["=7 ", "!", " ", "x"])).collect();
        oracle.check(ours, &text, text.as_bytes(), text.len() / 2);
    }
    // One pass names the rules, where a search for each would be two thousand.
    let text = "the quick brown fox jumps over the lazy dog; ".repeat(200) + &words[7] + "=1 " + &words[7] + "!";
    let steps = steps_of(|| assert!(ours.matches(&text).matched_any()));
    assert!(steps < 4 * text.len() as u64, "{steps} steps");
}

#[test]
fn an_iteration_is_linear() {
    let rare = ["Zeta", "Quux", "Jinx", "Whiz", "Fuzz", "Vex7"];
    let cases: [(&[&str], &str, usize); 5] = [
        (&["QQa", "Qa.*z"], "QQa", 1),
        (&["Qaa.*z", "Qaa"], "Qaa", 1),
        (&[".*Xylo", "Qaa"], "Qaa ", 1),
        (&["[a-zQ]+Qaa!"], "Qaa", 0),
        (&["Qaa.{0,50}a.{0,50}a.{0,50}!"], "Qaa", 0),
    ];
    for (rules, unit, matches) in cases {
        let ours: RegexSet = set_of(&plan("", &[rules, &rare].concat()));
        let [few, many] = [4_000, 16_000].map(|copies| {
            let text = unit.repeat(copies);
            steps_of(|| {
                assert_eq!(
                    (ours.find_iter(&text).count(), ours.matches(&text).matched_any()),
                    (matches * copies, matches > 0)
                )
            })
        });
        assert!(many <= 6 * few, "{rules:?}: {few} steps, then {many}");
    }
}
