//! Each switch of a search happens on the kind of input that it is for, and changes no answer.

use regauto::__private::engine::search::Engine::{self, Attempts, Memoized, PikeVm, ReserveDfa, ReverseLazyDfa};
use regauto::__private::engine::search::{Switch, switches_of};
use regauto::regauto;
use regauto_core::unstable::compile::Plan;
use regauto_core::unstable::model::{Effort, Options};
use regauto_tests::{Finder, Random, plan_of};

use crate::{Span, searcher};

fn without_dfa() -> Options {
    Options { max_states: Some(0), ..Options::default() }
}

/// Counted repeats are otherwise left to the backtracker.
fn with_dfa() -> Options {
    Options { dfa: true, ..Options::default() }
}

/// The switches of an iteration over `input`, once its matches have been compared with the oracle's.
fn switches(pattern: &str, options: &Options, input: &str) -> Vec<Switch> {
    let oracle = fancy_regex::RegexBuilder::new(pattern).backtrack_limit(usize::MAX).build().unwrap();
    let expected: Vec<Span> =
        oracle.find_iter(input).map(Result::unwrap).map(|found| (found.start(), found.end())).collect();
    let (ours, kernel) = searcher(pattern, options);
    switches_of(|| assert_eq!(ours.spans(input.as_bytes()).collect::<Vec<Span>>(), expected, "{pattern} ({kernel})"))
}

/// The engines that such an iteration goes through.
fn engines(pattern: &str, options: &Options, input: &str) -> Vec<Engine> {
    let mut engines = vec![Attempts];
    for switch in switches(pattern, options, input) {
        if let Switch::Engine(from, to) = switch {
            assert_eq!(Some(&from), engines.last());
            engines.push(to);
        }
    }
    engines
}

fn noise() -> String {
    let mut random = Random::new(7);
    (0..6_000).map(|_| ['a', 'b'][random.below(2)]).collect()
}

fn prose(copies: usize) -> String {
    "The cat sat on the mat, and then it went home. ".repeat(copies)
}

#[test]
fn ordinary_input_needs_none() {
    for pattern in [r"[a-z]+at\b", r"(?i)went|came", r"\w+(?=,)", r"(?<=the )(m)\w+"] {
        for options in [Options::default(), without_dfa()] {
            assert_eq!(engines(pattern, &options, &prose(2_000)), [Attempts], "{pattern}");
        }
    }
}

#[test]
fn costly_attempts_give_way_to_the_lazy_dfa_for_a_turn() {
    let input = "Q".repeat(3_000) + "e" + &prose(1_000) + &"Q".repeat(60) + " ";
    assert_eq!(engines("Q{60}[ e]", &with_dfa(), &input), [Attempts, ReserveDfa, Attempts]);
    let input = "QZ".repeat(1_500) + "e" + &prose(1_000) + &"QZ".repeat(30) + " ";
    assert_eq!(engines("(?:QZ){30}[ e]", &without_dfa(), &input), [Attempts, ReserveDfa, Attempts]);
}

#[test]
fn so_do_short_attempts_that_fail_at_every_position() {
    assert_eq!(engines(r"\(\b", &Options::default(), &"(".repeat(20_000))[..2], [Attempts, ReserveDfa]);
}

#[test]
fn so_do_candidates_that_leave_the_backtracker_no_start() {
    let seen = engines(r"\s.{2,}[A-Z]{64}|=(?:auth|aws)", &without_dfa(), &"Z".repeat(20_000));
    assert_eq!(seen[..2], [Attempts, ReserveDfa]);
}

#[test]
fn short_matches_need_no_lazy_dfa() {
    let (pattern, input) = ("Q{10,12}[ e]", "Q".repeat(3_000) + "e" + &prose(1_000) + &"Q".repeat(11) + " ");
    assert!(!searcher(pattern, &Options::default()).1.contains("lazy"));
    assert_eq!(engines(pattern, &Options::default(), &input), [Attempts, ReserveDfa, Attempts]);
}

#[test]
fn a_language_has_a_lazy_dfa_too() {
    let Plan::Language(item) = plan_of(r#"language L = r"Q{60}[ e]" | r"Q{61}e";"#) else { unreachable!() };
    let (ours, input) = (Finder::new(&item.search.image), "Q".repeat(3_000) + "e" + &prose(10));
    let seen = switches_of(|| assert_eq!(ours.spans(input.as_bytes()).collect::<Vec<Span>>(), [(2_939, 3_001)]));
    assert!(seen.contains(&Switch::Engine(Attempts, ReserveDfa)), "{seen:?}");
}

#[test]
fn with_look_around_the_pikevm_takes_the_turn() {
    let input = "QZ".repeat(1_500) + "e" + &prose(1_000) + &"QZ".repeat(30) + " ";
    assert_eq!(engines("(?:QZ){30}(?=[ e])", &without_dfa(), &input), [Attempts, PikeVm, Attempts]);
}

#[test]
fn a_lazy_dfa_that_cannot_go_on_leaves_its_turn() {
    // Backwards from the end of the match, nearly every position is a new state with many threads.
    let (pattern, input) = ("Q{60}e|[ab]{200}a[ab]*!", "Q".repeat(3_000) + &"b".repeat(250) + &noise() + "!");
    assert_eq!(engines(pattern, &without_dfa(), &input)[..3], [Attempts, ReserveDfa, PikeVm]);
    assert_eq!(engines(pattern, &with_dfa(), &input)[..3], [Attempts, ReserveDfa, Attempts]);
}

#[test]
fn matches_that_overshoot_call_for_the_failure_memo_until_the_allowance_catches_up() {
    let (pattern, input) = (r"A+!|A", "A".repeat(1_000) + &prose(200) + "A");
    let compact = Options { effort: Effort::Compact, ..without_dfa() };
    for options in [Options::default(), without_dfa(), compact] {
        let seen = engines(pattern, &options, &input);
        assert!(seen.contains(&Memoized) && seen.last() == Some(&Attempts), "{seen:?}");
    }
}

#[test]
fn a_lazy_dfa_whose_matches_overshoot_calls_for_it_too() {
    let input = "Q".repeat(3_000) + &"A".repeat(1_000);
    assert_eq!(engines("Q{60}e|A+!|A", &with_dfa(), &input)[..3], [Attempts, ReserveDfa, Memoized]);
}

#[test]
fn a_lazy_dfa_that_overshoots_where_the_dfa_does_not_gives_the_search_back() {
    let input = "Q".repeat(3_000) + &"A".repeat(1_000);
    assert_eq!(engines("Q{60}e|A+^!|A", &with_dfa(), &input), [Attempts, ReserveDfa, Attempts]);
}

#[test]
fn failures_beside_the_memo_give_way_to_the_lazy_dfa() {
    let seen = engines("a(?:a{7})*b", &Options::default(), &"a".repeat(3_000));
    assert!(seen.windows(2).any(|pair| pair == [Memoized, ReserveDfa]), "{seen:?}");
}

#[test]
fn a_dfa_with_look_around_stays_with_the_memo() {
    let input = "A".repeat(2_000) + &prose(2_000) + "A";
    assert_eq!(engines(r"A(?![A]*!)", &Options::default(), &input), [Attempts, Memoized]);
}

#[test]
fn a_pattern_that_ends_with_the_input_is_walked_backwards_if_that_is_long() {
    let pattern = r"[a-z]{3}[^.]*\. $";
    assert_eq!(engines(pattern, &without_dfa(), &prose(2)), [Attempts]);
    assert_eq!(engines(pattern, &without_dfa(), &prose(100)), [Attempts, ReverseLazyDfa]);
    assert_eq!(engines("[ab]{200}a[ab]*$", &without_dfa(), &noise())[..3], [Attempts, ReverseLazyDfa, Attempts]);
}

#[test]
fn a_prefilter_is_changed_for_its_false_candidates_or_their_many_starts() {
    // Each pattern has three prefilters, and the first two look for its rarest bytes.
    let pattern = "zqxj[a-z]{2}the";
    let seen = switches(pattern, &Options::default(), &("zqxj".repeat(1_000) + "aathe"));
    assert_eq!(seen, [Switch::Prefilter; 2]);
    let pattern = "the[a-z ]*zqxj";
    let input = "t ".repeat(10_000) + "zqxj. the zqxj";
    assert_eq!(switches(pattern, &Options::default(), &input), [Switch::Rejection; 2]);
}

#[test]
fn groups_that_take_much_backtracking_are_left_to_the_pikevm() {
    let ours = regauto!(
        #[max_states = 0]
        r"((?:a|aa)+)b|(a+)c"
    );
    let groups = |input: &str| {
        let seen = switches_of(|| assert_eq!(ours.captures(input).unwrap().get(2).unwrap().len(), input.len() - 1));
        seen.contains(&Switch::Groups)
    };
    assert!(!groups("aaac") && groups(&("a".repeat(60) + "c")));
}
