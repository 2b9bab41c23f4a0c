//! Sets with some rules switched off.

use std::io::{ErrorKind, Read};

use regauto::{RegexSet, RuleMask};
use regauto_tests::{set_of, steps_of};

use crate::plan;

regauto::regauto! { set TOKENS = ["if", "[a-z]+", "[0-9]+"]; }

#[test]
fn a_mask_is_a_set_of_numbers() {
    const SOME: RuleMask = TOKENS.all().without(1).without(1);
    assert!(SOME.iter().eq([0, 2]) && SOME.iter().rev().eq([2, 0]));
    assert_eq!([0, 1, 2, 3, usize::MAX].map(|rule| SOME.contains(rule)), [true, false, true, false, false]);
    assert_eq!((SOME.with(1).with(1), SOME.without(0).without(2)), (TOKENS.all(), TOKENS.none()));
    assert_eq!((format!("{SOME:?}"), TOKENS.only(SOME).enabled()), ("RuleMask({0, 2})".to_owned(), SOME));
    assert_eq!(TOKENS.only(SOME).matches("if").len(), 3);
}

#[test]
#[should_panic = "has no rule with this number"]
fn a_mask_refuses_a_rule_that_its_set_lacks() {
    _ = TOKENS.all().without(3);
}

#[test]
#[should_panic = "another number of rules"]
fn a_set_refuses_the_mask_of_another() {
    regauto::regauto! { set OTHER = ["a"]; }
    _ = TOKENS.only(OTHER.all());
}

#[test]
fn an_iterator_outlives_its_subset() {
    let found: regauto::SetFindMatches<'_, str, RuleMask> = TOKENS.only(TOKENS.none().with(2)).find_iter("if 12 3");
    assert!(found.clone().map(|(rule, found)| (rule, found.as_str())).eq([(2, "12"), (2, "3")]));
    assert_eq!(found.count(), 2);
}

/// A set of `costly` and so many rules that match nothing here.
fn beside_others(costly: &str, others: usize) -> RegexSet {
    let rules = (0..others).map(|number| format!("Zq{number}x[0-9]"));
    set_of(&plan("", &Vec::from_iter([costly.to_owned()].into_iter().chain(rules))))
}

#[test]
fn a_disabled_rule_takes_no_steps() {
    // The first rule would read far in one text, and fail at once in the other.
    let [costly, harmless] = ["Qaa b ", "Qaa\n\n\n"].map(|unit| unit.repeat(4_000));
    for (rule, others) in
        [("Qaa.{0,90}b.{0,90}!", 40), ("Qaa.{0,90}b.{0,90}!", 2), (r"(\w+ ){9}\W\W", 40), (r"(\w+ ){9}\W\W", 2)]
    {
        let set = beside_others(rule, others);
        let steps = |mask: RuleMask, text: &str| {
            let set = set.only(mask);
            [
                steps_of(|| assert!(!set.matches(text).matched_any())),
                steps_of(|| assert!(set.first_match(&text[..500]).is_none())),
                steps_of(|| assert!(set.find_iter(text).next().is_none())),
            ]
        };
        let rest = set.all().without(0);
        let (with, without, least) = (steps(set.all(), &costly), steps(rest, &costly), steps(rest, &harmless));
        let case = format!("{rule} and {others}: {with:?}, {without:?}, {least:?}");
        assert!((0..3).all(|search| 4 * without[search] <= 5 * least[search]), "{case}");
        assert!((0..3).any(|search| 2 * with[search] > 3 * without[search]), "{case}");
    }
}

#[test]
fn a_stream_holds_nothing_for_the_other_rules() {
    let set = beside_others("(?s)BEGIN.*END", 40);
    let input = || b"BEGIN".chain(std::io::repeat(b'a').take(300_000)).chain(&b"Zq7x1"[..]);
    let (mut all, mut rest) = (set.find_in(input()), set.only(set.all().without(0)).find_in(input()));
    let mut one = set.get(8).unwrap().find_in(input());
    (_, _, _) = (all.set_limit(1_000), rest.set_limit(1_000), one.set_limit(1_000));
    assert_eq!(all.next().unwrap().unwrap_err().kind(), ErrorKind::QuotaExceeded);
    assert_eq!(rest.next().unwrap().unwrap(), (8, 300_005..300_010, "Zq7x1".to_owned()));
    assert_eq!(one.next().unwrap().unwrap().0, 300_005..300_010);
}
