//! Thousands of rules that each have a context of their own.

use std::collections::BTreeSet;

use regauto_core::unstable::compile::Plan;
use regauto_tests::{Random, plan_of, rounds};

use crate::Built;

/// How a rule is written, given its word and its context, and whether it applies between two texts.
type Shape = (fn(&str, &str) -> String, fn(&str, [&str; 2]) -> bool);

fn starts_a_word(before: &str) -> bool {
    !before.ends_with(char::is_alphanumeric)
}

const SHAPES: [Shape; 6] = [
    (|word, other| format!("{word:?} after \"{other} \""), |other, [before, _]| before.ends_with(&format!("{other} "))),
    (
        |word, other| format!("{word:?} before \" {other}\""),
        |other, [_, after]| after.starts_with(&format!(" {other}")),
    ),
    (
        |word, other| format!("{word:?} not after \"{other} \""),
        |other, [before, _]| !before.ends_with(&format!("{other} ")),
    ),
    (|word, other| format!("r\"(?<={other} ){word}\""), |other, [before, _]| before.ends_with(&format!("{other} "))),
    (
        |word, other| format!("{word:?} after r\"(?-u:\\b){other} +\""),
        |other, [before, _]| before.ends_with(' ') && before.trim_end().strip_suffix(other).is_some_and(starts_a_word),
    ),
    (
        |word, other| format!("{word:?} after \"{other} \" not before \" {other}\""),
        |other, [before, after]| before.ends_with(&format!("{other} ")) && !after.starts_with(&format!(" {other}")),
    ),
];

fn words(count: usize, random: &mut Random) -> Vec<String> {
    let (mut all, letters) = (BTreeSet::new(), Vec::from_iter('a'..='z'));
    while all.len() < count {
        all.insert(random.text(&letters, 5) + &random.text(&letters, 2) + random.pick(&["e", "s", "t"]));
    }
    let mut all = Vec::from_iter(all);
    (1..count).for_each(|place| all.swap(place, random.below(place + 1)));
    all
}

/// Checks a table of `count` rules of these `shapes`, for so many `distinct` words. Returns the steps of its build.
fn check(count: usize, distinct: usize, shapes: &[Shape], random: &mut Random) -> u64 {
    let (targets, others) = (words(distinct, random), words(count, random));
    let rule = |number: usize| (&targets[number % distinct], &others[number], shapes[number % shapes.len()]);
    let written = |number: usize| {
        let (word, other, (spelt, _)) = rule(number);
        format!("{} => \"<{number}>\";\n", spelt(word, other))
    };
    let built = Built::new(&format!("rewrite {{ {} }}", String::from_iter((0..count).map(written))));
    let mut replaced = 0;
    for _ in 0..rounds(4) {
        let mut input = String::new();
        for _ in 0..20 {
            let ((word, other, _), stranger) = (rule(random.below(count)), rule(random.below(count)).1);
            let [before, after] = [(); 2].map(|()| random.pick(&[other, other, stranger]));
            input += &format!("{before} {}{word} {after}{}", random.pick(&["", "", " "]), random.pick(&["", " "]));
        }
        let (mut at, mut expected) = (0, String::new());
        while at < input.len() {
            let applies = |&number: &usize| {
                let (word, other, (_, holds)) = rule(number);
                input[at..].strip_prefix(word).is_some_and(|after| holds(other, [&input[..at], after]))
            };
            match (0..count).rev().filter(applies).max_by_key(|&number| rule(number).0.len()) {
                Some(number) => (at, expected) = (at + rule(number).0.len(), expected + &format!("<{number}>")),
                None => (at, expected) = (at + 1, expected + &input[at..=at]),
            }
        }
        replaced += expected.matches('<').count();
        built.check_text(&input, Some(&expected), random);
    }
    assert!(replaced > 10, "{replaced}");
    built.steps
}

#[test]
fn five_thousand_compile_in_steps_that_grow_with_them() {
    let mut random = Random::new(261);
    let [few, many] = [500, 5_000].map(|count| check(count, count, &SHAPES[..1], &mut random));
    assert!(many <= 15 * few, "{few} and {many}");
}

#[test]
fn every_shape_of_context_and_many_for_one_word() {
    let mut random = Random::new(262);
    check(2_400, 2_400, &SHAPES, &mut random);
    check(1_500, 3, &[SHAPES[0], SHAPES[1]], &mut random);
    // Too few for a table, so these are one machine.
    check(36, 36, &[SHAPES[0], SHAPES[4]], &mut random);
}

#[test]
fn a_lexer_may_have_as_many() {
    let mut random = Random::new(263);
    let rules = words(1_000, &mut random).into_iter().zip(words(1_000, &mut random)).enumerate();
    let rules = rules.map(|(number, (word, other))| format!("T{number} = {};", SHAPES[0].0(&word, &other)));
    let Plan::Lexer(item) = plan_of(&format!("lexer Token {{ {} }}", String::from_iter(rules))) else { panic!() };
    assert!(item.plan.summary.states > 1_000);
}
