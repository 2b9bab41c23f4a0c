//! A whole iteration takes steps in proportion to its input.

use regauto_core::unstable::model::{Effort, Options};
use regauto_tests::{Finder, at_each_level, steps_of};

use crate::searcher;

/// Checks the matches in so many copies of `unit`, and that ten times as many take ten times the steps. Both
/// inputs are long enough for a search to have changed engines, which reads a few kilobytes twice.
fn assert_linear(pattern: &str, unit: &str, matches_in_unit: usize) {
    for options in [Options::default(), Options { effort: Effort::Compact, ..Options::default() }] {
        let (ours, kernel): (Finder, String) = searcher(pattern, &options);
        at_each_level(|level| {
            let [few, many]: [u64; 2] = [5_000, 50_000].map(|copies| {
                let input: String = unit.repeat(copies);
                steps_of(|| assert_eq!(ours.spans(input.as_bytes()).count(), matches_in_unit * copies, "{pattern}"))
            });
            let case: String = format!("{pattern} ({kernel}) at {level:?}: {few} steps, then {many}");
            assert!(few > 0 && many <= 12 * few, "{case}");
            assert!(many <= 40 * 50_000 * unit.len() as u64, "{case}");
        });
    }
}

#[test]
fn a_better_alternative_that_fails_at_the_very_end() {
    assert_linear(r".*[^A-Z]|[A-Z]", "A", 1);
    assert_linear(r"(?:abc)*x|[a-c]", "abc", 3);
    assert_linear(r"\w+!|\w", "Ш", 1);
}

#[test]
fn a_better_alternative_with_groups_that_can_never_match() {
    let ours = regauto::regauto!(r"(aaa)*(?m:$)foo|a+(^)[0-9]|[a-z]");
    let input: String = "a".repeat(5_000);
    let steps: u64 = steps_of(|| assert_eq!(ours.captures_iter(&input).count(), input.len()));
    assert!(steps < 10 * input.len() as u64, "{steps} steps");
}

#[test]
fn runs_of_letters_that_never_match() {
    assert_linear(r"[a-z]+ing", "a", 0);
    assert_linear(r"[a-z]+ing", "in", 0);
    assert_linear(r"\w+@\w+", "a", 0);
    assert_linear(r"\w+@\w+", "é", 0);
}

#[test]
fn inner_literals_everywhere_and_no_match() {
    assert_linear(r"[A-Z][a-z]+ing", "ing", 0);
    assert_linear(r"@[a-z@]*!", "@a", 0);
    assert_linear(r"/\*(?s:.)*?\*/", "/* ", 0);
    assert_linear(r"a(?:a{7})*b", "a", 0);
}

#[test]
fn an_open_start_before_every_match() {
    assert_linear(r"<[^>]*>|x", "<x", 1);
}

#[test]
fn a_prefilter_full_of_false_candidates_gives_way() {
    // Each candidate would walk sixty bytes.
    let (ours, _): (Finder, String) = searcher("Q{60}[ e]", &Options { dfa: true, ..Options::default() });
    let input: String = "Q".repeat(50_000);
    at_each_level(|level| {
        let steps: u64 = steps_of(|| assert_eq!(ours.spans(input.as_bytes()).count(), 0));
        assert!(steps < 2 * input.len() as u64, "{steps} steps at {level:?}");
    });
}
