//! Logstash's grok patterns beside PCRE2.

use regauto_core::Alphabet;
use regauto_core::unstable::model::Dialect;
use regauto_core::unstable::model::pattern::FIRST_PART;
use regauto_core::unstable::syntax::pattern::{Mode, Reading, no_definition, parse};
use regauto_tests::{Random, data, rounds, say};
use regex_syntax::hir::{Class, Hir, HirKind};

use crate::oracle::{Oracle, compare, ours};

/// Adds a string that `hir` matches if its assertions hold.
fn sample(hir: &Hir, random: &mut Random, text: &mut String) {
    match hir.kind() {
        HirKind::Literal(word) => text.push_str(str::from_utf8(&word.0).unwrap()),
        HirKind::Class(Class::Unicode(class)) => {
            let range = random.pick(class.ranges());
            text.push(random.pick(&Vec::from_iter((range.start()..=range.end()).take(120))));
        }
        HirKind::Repetition(repeat) => {
            let turns = (repeat.min + random.below(4) as u32).min(repeat.max.unwrap_or(u32::MAX));
            (0..turns).for_each(|_| sample(&repeat.sub, random, text));
        }
        HirKind::Capture(group) if group.index < FIRST_PART => sample(&group.sub, random, text),
        HirKind::Concat(parts) => parts.iter().for_each(|part| sample(part, random, text)),
        HirKind::Alternation(choices) => sample(&choices[random.below(choices.len())], random, text),
        _ => {}
    }
}

/// Compares the rules whose number is `half` modulo two, so that two threads share the work.
fn beside_pcre2(half: usize) {
    let Some(folder) = data("grok") else { return };
    let [rules, log] = ["rules/grok.txt", "text/service.log"]
        .map(|path| std::fs::read_to_string(folder.join("data").join(path)).unwrap());
    let (mut random, mut compiled, mut matched, mut matches) = (Random::new(321), 0, 0, 0);
    for rule in rules.lines().skip(half).step_by(2) {
        let Ok(oracle) = Oracle::new(rule, Dialect::Pcre, Alphabet::Unicode) else { continue };
        let plan = ours(rule, Dialect::Pcre, Alphabet::Unicode, None).unwrap_or_else(|error| panic!("{error}"));
        let tree = parse(rule, Reading::new(Mode::Text, Dialect::Pcre), &mut no_definition).unwrap().hir;
        let mut inputs: Vec<String> = log.lines().take(4).map(String::from).collect();
        for _ in 0..rounds(20) {
            let mut text = random.text(&['1', '.', ' ', 'a', '"'], 2);
            sample(&tree, &mut random, &mut text);
            let mut changed: Vec<char> = text.chars().chain(random.text(&['1', '.', '\n'], 2).chars()).collect();
            changed.insert(random.below(changed.len() + 1), random.pick(&['0', '.', ':', '\\', '"', ' ']));
            inputs.extend([text, changed.into_iter().collect()]);
        }
        let own =
            compare(&plan, Alphabet::Unicode, &oracle, &Vec::from_iter(inputs.into_iter().map(String::into_bytes)));
        (compiled, matched, matches) = (compiled + 1, matched + usize::from(own > 0), matches + own);
    }
    say(&format!("{compiled} grok rules agree with PCRE2, {matched} of them on {matches} matches"));
    assert!(compiled >= 157 && matched >= 150);
}

#[test]
fn the_even_rules() {
    beside_pcre2(0);
}

#[test]
fn the_odd_rules() {
    beside_pcre2(1);
}
