//! Languages, lexer rules and rewrite rules beside the naive matcher.

use regauto::__private::engine::lexer::{END, Memory, NO_MATCH, Recall};
use regauto::__private::engine::search::Prefixes;
use regauto_core::unstable::compile::Plan;
use regauto_core::unstable::compile::translator::TranslatorItem;
use regauto_tables::lexer::Lexer;
use regauto_tables::transducer::Transducer;
use regauto_tests::around::{Allowed, INVALID, Tree, encoded, iteration, letters};
use regauto_tests::{Finder, Random, load, program, rounds};

const PLAIN: Allowed = Allowed { groups: false, lazy: false, words: true };

fn compiled(source: &str) -> Option<Plan> {
    match program(source).into_items() {
        Ok(mut items) => Some(items.pop().unwrap().plan),
        Err(error)
            if ["empty string", "never", "no string", "limit", "budget"]
                .iter()
                .any(|cause| error.message().contains(cause)) =>
        {
            None
        }
        Err(error) => panic!("{source}\n{error}"),
    }
}

#[test]
fn languages_with_boolean_operators() {
    let (mut random, mut compared) = (Random::new(111), 0);
    for round in 0..rounds(180) {
        let [one, other] = [3, 2].map(|depth| Tree::random(&mut random, depth, PLAIN));
        let (a, b) = (format!("r\"{}\"", one.text()), format!("r\"{}\"", other.text()));
        let expression = [
            a.clone(),
            format!("{a} - {b}"),
            format!("{a} & {b}"),
            format!("(!{a}) & any{{0,3}}"),
            format!("{a} {b}"),
            format!("reverse(reverse({a}))"),
        ][round % 6]
            .clone();
        let holds = |text: &[char], start: usize, end: usize| match round % 6 {
            1 => one.spans(text, start, end) && !other.spans(text, start, end),
            2 => one.spans(text, start, end) && other.spans(text, start, end),
            3 => !one.spans(text, start, end) && end - start <= 3 && !text[start..end].contains(&INVALID),
            4 => (start..=end).any(|cut| one.spans(text, start, cut) && other.spans(text, cut, end)),
            _ => one.spans(text, start, end),
        };
        let Some(Plan::Language(plan)) = compiled(&format!("language L = {expression};")) else { continue };
        let finder = Finder::new(&plan.search.image);
        for _ in 0..6 {
            let text = letters(&mut random, 9, true);
            let (input, longest) =
                (encoded(&text), |start: usize| (start..=text.len()).rfind(|&end| holds(&text, start, end)));
            let expected: Vec<_> = iteration(&text, &|start| Some(vec![Some((start, longest(start)?))]))
                .iter()
                .map(|found| found[0].unwrap())
                .collect();
            assert_eq!(finder.spans(&input).collect::<Vec<_>>(), expected, "{expression} in {text:?}");
            assert_eq!(
                finder.spans_after_turn(&input, 1).map(|found| found.1).collect::<Vec<_>>(),
                expected,
                "after a turn: {expression} in {text:?}"
            );
            assert_eq!(
                Prefixes::new(finder.0).longest(&input, false),
                longest(0).map(|end| encoded(&text[..end]).len()),
                "{expression} in {text:?}"
            );
            if let Ok(whole) = str::from_utf8(&input) {
                assert_eq!(plan.whole.accepts(whole), holds(&text, 0, text.len()), "{expression} on {whole:?}");
            }
            compared += 1;
        }
    }
    assert!(compared > 1_000, "{compared}");
}

/// A pattern that cannot be empty, and maybe a context on each side, with whether that is negated.
struct Rule(Tree, [Option<(bool, Tree)>; 2]);

impl Rule {
    fn random(random: &mut Random, lazy: bool) -> Rule {
        let target = std::iter::repeat_with(|| Tree::random(random, 3, Allowed { lazy, ..PLAIN }))
            .find(|tree| !tree.may_be_empty())
            .unwrap();
        Rule(
            target,
            [(); 2].map(|()| (!lazy && random.one_in(5)).then(|| (random.one_in(2), Tree::random(random, 2, PLAIN)))),
        )
    }

    fn text(&self) -> String {
        let context = |(context, word): (&Option<(bool, Tree)>, &str)| {
            context.as_ref().map_or(String::new(), |(negated, tree)| {
                format!(" {} {word} r\"{}\"", if *negated { "not" } else { "" }, tree.text())
            })
        };
        format!("r\"{}\"{}", self.0.text(), self.1.iter().zip(["after", "before"]).map(context).collect::<String>())
    }

    fn longest(&self, text: &[char], start: usize) -> Option<usize> {
        if ["*?", "+?", "??", "3}?"].iter().any(|lazy| self.0.text().contains(lazy)) {
            return Some(self.0.best(text, start)?[0]?.1);
        }
        let [after, before] = &self.1;
        let follows = after
            .as_ref()
            .is_none_or(|(negated, tree)| (0..=start).any(|from| tree.spans(text, from, start)) != *negated);
        let precedes =
            |end: usize| before.as_ref().is_none_or(|(negated, tree)| tree.best(text, end).is_some() != *negated);
        (start..=text.len()).rfind(|&end| follows && self.0.spans(text, start, end) && precedes(end))
    }
}

/// The rule and the end of each piece of `text`, by the longest match and then the first rule.
fn pieces(rules: &[Rule], text: &[char]) -> Vec<(Option<usize>, usize)> {
    let (mut pieces, mut start) = (Vec::new(), 0);
    while start < text.len() {
        let best = (0..rules.len())
            .rev()
            .filter_map(|rule| Some((Some(rule), rules[rule].longest(text, start)?)))
            .max_by_key(|piece| piece.1);
        start = pieces.push_mut(best.unwrap_or((None, start + 1))).1;
    }
    pieces
}

#[test]
fn lexers() {
    let (mut random, mut compared) = (Random::new(112), 0);
    for round in 0..rounds(150) {
        let rules: Vec<Rule> = (0..1 + random.below(3)).map(|_| Rule::random(&mut random, round % 3 == 0)).collect();
        let source = format!(
            "lexer L {{ {} }}",
            (0..).zip(&rules).map(|(number, rule)| format!("R{number} = {};", rule.text())).collect::<String>()
        );
        // A lazy repeat of nothing but look-around is none once it is parsed.
        let Some(Plan::Lexer(item)) = compiled(&source).filter(|_| !source.contains("))??")) else { continue };
        let tables = load(&item.plan.image, Lexer::read);
        for _ in 0..8 {
            let text = letters(&mut random, 12, false);
            let (input, mut memory, mut found) = (encoded(&text), <Memory<8>>::BLANK, Vec::new());
            loop {
                match memory.longest(tables, &input, found.last().map_or(0, |&(_, end)| end), 0, false) {
                    (END, _) => break,
                    (rule, end) => found.push(((rule != NO_MATCH).then_some(rule), end)),
                }
            }
            let expected: Vec<_> =
                pieces(&rules, &text).into_iter().map(|(rule, end)| (rule, encoded(&text[..end]).len())).collect();
            assert_eq!(found, expected, "{source} on {text:?}");
            compared += 1;
        }
    }
    assert!(compared > 200, "{compared}");
}

#[test]
fn rewrite_rules() {
    let (mut random, mut compared) = (Random::new(113), 0);
    for _ in 0..rounds(70) {
        let rules: Vec<Rule> = (0..1 + random.below(2)).map(|_| Rule::random(&mut random, false)).collect();
        let source = format!(
            "translator T = rewrite {{ {} }};",
            (0..).zip(&rules).map(|(number, rule)| format!("{} => \"{number}\";", rule.text())).collect::<String>()
        );
        let Some(Plan::Translator(TranslatorItem { plan, .. })) = compiled(&source) else { continue };
        let tables = load(&plan.tables, Transducer::read);
        for _ in 0..8 {
            let text = letters(&mut random, 12, false);
            let (input, mut columns, mut output) = (encoded(&text), [0; 48], [0; 48]);
            let length = tables.walk(&input, &mut columns[..input.len()], &mut output).unwrap();
            let written =
                |(rule, end): (Option<usize>, usize)| rule.map_or(text[end - 1].to_string(), |rule| rule.to_string());
            assert_eq!(
                str::from_utf8(&output[..length]).unwrap(),
                pieces(&rules, &text).into_iter().map(written).collect::<String>(),
                "{source} on {text:?}"
            );
            compared += 1;
        }
    }
    assert!(compared > 400, "{compared}");
}
