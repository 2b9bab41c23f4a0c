//! Random sets.

use regauto::{RegexSet, RuleMask};
use regauto_tests::patterns::{Pattern, ambiguous, ambiguous_haystack, haystack, length, with_groups};
use regauto_tests::{Finder, Random, at_each_level, rounds, set_of, steps_of};

use crate::oracle::Oracle;
use crate::plan;

/// Returns how many rules have no tables of their own, unless the set has no shared filter.
fn compare(
    random: &mut Random,
    patterns: &[String],
    bytes: bool,
    input: &dyn Fn(&mut Random) -> Vec<u8>,
) -> Option<usize> {
    let oracle = Oracle::new(patterns, !bytes)?;
    let effort = random.pick(&["", "", "", "", "#[max_states = 0]", "#[compact]"]);
    let plan = plan(&format!("{effort} {}", if bytes { "#[bytes]" } else { "" }), patterns);
    let (over_text, over_bytes) = (set_of::<str>(&plan), set_of::<[u8]>(&plan));
    let union = Finder::new(&plan.dfa.as_ref().filter(|_| random.one_in(2)).unwrap_or(&plan.search).image);
    let odds = random.pick(&[2, 2, 9]);
    let mask = (0..patterns.len()).filter(|_| random.one_in(odds)).fold(over_text.all(), RuleMask::without);
    let of_subset = Oracle::new(&Vec::from_iter(mask.iter().map(|rule| &patterns[rule])), !bytes)?;
    for _ in 0..6 {
        let input = input(random);
        let (start, turn_end) = (random.below(input.len() + 1), random.below(2 * input.len() + 1));
        let rules = Vec::from_iter((0..patterns.len()).filter(|_| random.one_in(4)));
        macro_rules! check {
            ($set:ident, $haystack:expr, $start:expr) => {{
                oracle.check($set, $haystack, &input, $start);
                of_subset.check_subset($set.only(mask), $haystack, &input, $start);
                rules.iter().for_each(|&rule| oracle.check_rule($set, rule, $haystack, &input));
            }};
        }
        at_each_level(|_| match str::from_utf8(&input) {
            // The oracle over bytes would see empty matches inside characters.
            Ok(text) if !bytes => check!(over_text, text, regauto_tables::utf8::boundary_until(text, start)),
            _ => check!(over_bytes, &input[..], start),
        });
        let in_turn = over_bytes.only(mask).find_iter(&input).give_way_until(turn_end);
        let in_turn = in_turn
            .map(|(rule, found)| (mask.iter().take_while(|&other| other < rule).count(), (found.start(), found.end())));
        assert!(
            in_turn.eq(of_subset.spans(&input)),
            "{patterns:?}, {mask:?}, {turn_end}, b\"{}\"",
            input.escape_ascii()
        );
        let lazily: Vec<_> = union.spans_after_turn(&input, turn_end).collect();
        assert_eq!(
            lazily,
            oracle.spans(&input),
            "{patterns:?} with a turn to {turn_end} in b\"{}\"",
            input.escape_ascii()
        );
    }
    (plan.unfiltered.len() < patterns.len()).then(|| plan.rules.iter().filter(|rule| rule.own.is_none()).count())
}

#[test]
fn rules_around_words() {
    let (mut random, mut filtered) = (Random::new(81), Vec::new());
    for _ in 0..rounds(40) {
        let (bytes, count) = (random.one_in(3), 1 + random.below(32));
        let mut rule = |_| {
            if random.one_in(30) { Pattern::random(&mut random, 2, bytes) } else { Pattern::rule(&mut random, bytes) }
        };
        let rules: Vec<Pattern> = (0..count).map(&mut rule).collect();
        let patterns: Vec<String> = rules.iter().map(|rule| with_groups(rule, &mut random)).collect();
        let input = |random: &mut Random| {
            let length = length(random) * random.pick(&[1, 6]);
            haystack(random, length, bytes, &|random| rules[random.below(count)].sample(random))
        };
        filtered.extend(compare(&mut random, &patterns, bytes, &input));
    }
    assert!(
        filtered.len() > 10 && filtered.iter().sum::<usize>() > 100,
        "rules that share a filter and an NFA: {filtered:?}"
    );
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

/// Each has many ways to its word, of which only some are tried if any match will do.
#[test]
fn ambiguous_rules_around_words() {
    let (mut random, mut sharing) = (Random::new(85), 0);
    for _ in 0..rounds(25) {
        let bytes = random.one_in(4);
        let mut rule = |_| {
            let (start, word) =
                (random.pick(&["", "", "^", r"\b"]), random.pick(&["QZX", "QZX", "(?i:zqj)", "(?:a*JQZ|XZQ+)"]));
            format!("{start}(?:{}){word}(?:{})", ambiguous(&mut random, 2), ambiguous(&mut random, 1))
        };
        let patterns = Vec::from_iter((0..18).map(&mut rule));
        let input = |random: &mut Random| {
            let mut piece = |_| {
                let mut before = ambiguous_haystack(random, false);
                before.truncate(regauto_tables::utf8::boundary_until(
                    str::from_utf8(&before).unwrap(),
                    before.len().min(12),
                ));
                [before, random.pick(&["QZX", "zQj", "JQZ", "XZQQ", ""]).into()].concat()
            };
            (0..5).flat_map(&mut piece).collect()
        };
        sharing += compare(&mut random, &patterns, bytes, &input).unwrap_or(0);
    }
    assert!(sharing > 100, "only {sharing} rules share an NFA");
}

/// Short matches in a row are found a block at a time.
#[test]
fn tokens() {
    const RULES: &[&str] = &[
        r"\bif\b",
        "ab",
        "abcd",
        r"[a-d]+\b",
        "[a-i]+",
        r"\w+",
        " +",
        r"\s",
        r"(?m:^)#",
        r"#(?m:$)",
        "=",
        "==",
        "=+>",
        r"1+\.1+",
        "1+",
        r"\B1",
        ".",
        "é",
        r"(?-u:\b)a",
        "#.*?#",
    ];
    let mut random = Random::new(86);
    for _ in 0..rounds(60) {
        let patterns = Vec::from_iter((0..2 + random.below(10)).map(|_| random.pick(RULES).to_owned()));
        let pieces = ["if", "ab", "abc", "d", " ", " ", "\n", "#", "=", ">", "1", ".", "i"];
        let input = |random: &mut Random| {
            let piece = |random: &mut Random| if random.one_in(90) { "é" } else { random.pick(&pieces) };
            String::from_iter((0..300).map(|_| piece(random))).into_bytes()
        };
        let bytes = random.one_in(4);
        compare(&mut random, &patterns, bytes, &input);
    }
    let plan = plan("", &[r"\bif\b", r"\w+", " ", "="]);
    assert!(plan.summary.kernel.contains("a block at a time"), "{}", plan.summary.kernel);
    let (ours, text): (RegexSet, String) = (set_of(&plan), "if a = b ".repeat(500));
    let steps = steps_of(|| assert_eq!(ours.find_iter(&text).filter(|&(rule, _)| rule == 0).count(), 500));
    assert!(4 * steps < 5 * text.len() as u64, "{steps} steps");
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
