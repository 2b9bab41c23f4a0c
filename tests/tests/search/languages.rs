//! Leftmost-longest search against the naive matcher.

use regauto_core::unstable::compile::Plan;
use regauto_tests::naive::{LETTERS, Operators, Tree};
use regauto_tests::{Finder, Random, at_each_level, plan_of, rounds};

use crate::Span;

/// What stands for a byte of invalid UTF-8 in the naive matcher's text. No match may hold it.
const INVALID: char = '\u{FFFD}';

fn encoded(text: &[char]) -> Vec<u8> {
    text.iter()
        .flat_map(|&symbol| if symbol == INVALID { vec![0xA9] } else { symbol.to_string().into_bytes() })
        .collect()
}

fn naive_spans(tree: &Tree, text: &[char]) -> Vec<Span> {
    let (mut spans, mut start, mut last_end): (Vec<Span>, usize, Option<usize>) = (Vec::new(), 0, None);
    while start <= text.len() {
        let longest = tree.ends(text, start).into_iter().rfind(|&end| !text[start..end].contains(&INVALID));
        if let Some(end) = longest.filter(|&end| Some(end) != last_end) {
            spans.push((encoded(&text[..start]).len(), encoded(&text[..end]).len()));
            last_end = Some(end);
        }
        start = longest.unwrap_or(0).max(start + 1);
    }
    spans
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
                assert_eq!(ours.is_match_at(&input, 0), !expected.is_empty(), "{}", case());
            });
        }
    }
}
