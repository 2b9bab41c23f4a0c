//! Leftmost-longest search against the naive matcher.

use regauto_core::unstable::compile::Plan;
use regauto_tests::around::{INVALID, encoded, iteration};
use regauto_tests::naive::{LETTERS, Operators, Tree};
use regauto_tests::{Finder, Random, at_each_level, plan_of, rounds};

use crate::Span;

fn naive_spans(tree: &Tree, text: &[char]) -> Vec<Span> {
    let longest = |start: usize| tree.ends(text, start).into_iter().rfind(|&end| !text[start..end].contains(&INVALID));
    iteration(text, &|start| Some(vec![Some((start, longest(start)?))])).iter().map(|found| found[0].unwrap()).collect()
}

#[test]
fn the_lazy_dfa_of_a_language_takes_a_stray_byte_for_no_word() {
    let Plan::Language(item) = plan_of(r#"language L = r"\B" r"."* "!";"#) else { unreachable!() };
    assert!(item.search.kernel.contains("lazy DFA"), "{}", item.search.kernel);
    let (ours, input): (Finder, &[u8]) = (Finder::new(&item.search.image), b"a\x80bc!");
    assert_eq!(ours.spans(input).collect::<Vec<Span>>(), [(3, 5)]);
    assert_eq!(ours.spans_after_turn(input, 6).collect::<Vec<_>>(), [(0, (3, 5))]);
}

#[test]
fn the_lazy_dfa_of_a_language_finds_an_empty_match_before_a_stray_byte() {
    let Plan::Language(item) = plan_of(r#"language L = r"(?-u:\b)" | "é";"#) else { unreachable!() };
    let spans: Vec<_> = Finder::new(&item.search.image).spans_after_turn(b"A\x80", 3).collect();
    assert_eq!(spans, [(0, (0, 0)), (0, (1, 1))]);
}

#[test]
fn random_languages() {
    let mut random: Random = Random::new(13);
    for round in 0..rounds(300) {
        let operators: Operators = Operators { boolean: round % 3 == 0, assertions: round % 4 == 0 };
        let tree: Tree = Tree::random(&mut random, 3, operators);
        let source: String = format!("{} language L = {tree};", if random.one_in(8) { "#[compact]" } else { "" });
        let Plan::Language(item) = plan_of(&source) else { unreachable!() };
        let ours: Finder = Finder::new(&item.search.image);
        for length in [0, 6, 12, if operators.boolean { 24 } else { 90 }] {
            let mut text: Vec<char> = Vec::new();
            while text.len() < length {
                text.extend(
                    if random.one_in(2) { tree.sample(&mut random, 4) } else { random.text(&LETTERS, 3) }.chars(),
                );
                text.extend((round % 2 == 0 && random.one_in(5)).then_some(INVALID));
            }
            let (input, expected): (Vec<u8>, Vec<Span>) = (encoded(&text), naive_spans(&tree, &text));
            at_each_level(|level| {
                let case =
                    || format!("{source} ({}) at {level:?} in {:?}", item.search.kernel, String::from_iter(&text));
                assert_eq!(ours.spans(&input).collect::<Vec<Span>>(), expected, "{}", case());
                let lazily: Vec<Span> = ours.spans_after_turn(&input, input.len() + 1).map(|found| found.1).collect();
                assert_eq!(lazily, expected, "by the lazy DFA: {}", case());
                assert_eq!(ours.is_match_at(&input, 0), !expected.is_empty(), "{}", case());
            });
        }
    }
}
