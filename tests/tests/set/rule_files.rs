//! Real rule files, as sets and rule by rule.

use regauto::RegexSet;
use regauto_tests::{data, set_of};

use crate::oracle::Oracle;
use crate::plan;

/// The rules of a file as a set with its oracle, and the text of another.
fn load(rules: &str, text: &str) -> Option<(RegexSet, Oracle, String)> {
    let folder = data(rules)?.join("data");
    let [rules, text] = [rules, text].map(|path| std::fs::read_to_string(folder.join(path)).unwrap());
    let patterns: Vec<&str> = rules.lines().collect();
    Some((set_of(&plan("", &patterns)), Oracle::new(&patterns, true).unwrap(), text))
}

#[test]
fn browsers() {
    let Some((ours, oracle, text)) = load("rules/user-agents.txt", "text/user-agents.txt") else { return };
    let lines: Vec<&str> = text.lines().collect();
    lines.iter().step_by(5).for_each(|line| oracle.check(ours, line, line.as_bytes(), 0));
    oracle.check(ours, &text[..5_000], &text.as_bytes()[..5_000], 0);
    for (rule, pattern) in ours.patterns().iter().enumerate() {
        let (ours, theirs) = (ours.get(rule).unwrap(), regex::Regex::new(pattern).unwrap());
        for line in &lines {
            let found = theirs.is_match(line).then(|| theirs.captures(line)).flatten();
            assert_eq!(format!("{:?}", ours.captures(line)), format!("{found:?}"), "{pattern} in {line}");
        }
    }
}

#[test]
fn crawlers() {
    let Some((ours, oracle, text)) = load("rules/crawlers.txt", "text/user-agents.txt") else { return };
    text.lines().step_by(7).for_each(|line| oracle.check(ours, line, line.as_bytes(), 0));
}

#[test]
fn secrets() {
    let Some((ours, oracle, rules)) = load("rules/secrets.txt", "rules/secrets.txt") else { return };
    let (hex, mixed) = ("0123456789abcdef".repeat(2), "aB3".repeat(12));
    let text = format!(
        "{rules}\nSecret = '{hex}' ghp_{mixed} mc: {hex}-us7 shop.myshopify.com user='abc' pass='12345' key-{hex}"
    );
    oracle.check(ours, &text, text.as_bytes(), rules.len());
    assert!(ours.matches_at(&text, rules.len()).iter().count() >= 5);
}

#[test]
fn tokens() {
    let Some((ours, oracle, _)) = load("rules/veryl-tokens.txt", "rules/veryl-tokens.txt") else { return };
    let source = include_str!("oracle.rs");
    oracle.check(ours, source, source.as_bytes(), 0);
}

#[test]
fn two_thousand_rules_with_counted_repeats_would_fit() {
    let rule = |number| format!(r"(Agent{number}).{{1,200}}Version/(\d+)\.(\d+)");
    let bytes = plan("", &(0..20).map(rule).collect::<Vec<String>>()).summary.table_bytes;
    assert!(bytes * 100 < 32 << 20, "{bytes} bytes for twenty");
}
