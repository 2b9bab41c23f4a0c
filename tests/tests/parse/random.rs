//! The plans of random enums and rules, beside the `regex` crate run on each variant and a matcher that keeps every turn.

use regauto::__private::{Fallback, Program, Turns};
use regauto_core::unstable::compile::Plan;
use regauto_core::unstable::typed::{Source, VariantPlan};
use regauto_tests::{Random, load, regex_of, rounds, steps_of};

use crate::compiled;
use crate::oracle::{LETTERS, LOOKING_AROUND, PLAIN, Span, Value, all, declaration, expected, fields, parsed, pattern};

/// What generated code does with the groups of a match.
fn value(variants: &[VariantPlan], groups: &regauto::Captures<'_>, text: &str) -> Value {
    let span = |group: usize| groups.get(group).map(|found| (found.start(), found.end()));
    let last = variants.len() - 1;
    let number = variants[..last].iter().position(|own| span(own.marker.unwrap()).is_some()).unwrap_or(last);
    let variant = &variants[number];
    let turns = variant.turns.first().map(|own| {
        let span = span(variant.marker.unwrap()).unwrap();
        match own.looks_around {
            true => Turns::with_look_around(load(&own.image, Fallback::read), text.as_bytes(), span, None),
            false => Turns::new(load(&own.image, Program::read), text.as_bytes(), span),
        }
    });
    let spans = |source: &Source| match *source {
        Source::Required(group) => vec![span(group).unwrap()],
        Source::Optional(group) => Vec::from_iter(span(group)),
        Source::Turns(group) => turns.as_ref().unwrap().collect(group, Ok::<Span, ()>).unwrap(),
    };
    (number, variant.fields.iter().map(spans).collect())
}

#[test]
fn random_enums() {
    let (mut random, mut lists, mut shadowed) = (Random::new(271), [0; 2], 0);
    for round in 0..rounds(300) {
        let looks_around = round % 3 == 0;
        let atoms = if looks_around { &LOOKING_AROUND[..] } else { &PLAIN };
        let patterns = Vec::from_iter((0..=random.below(3)).map(|_| pattern(&mut random, 4, atoms).0));
        let trees = Vec::from_iter(patterns.iter().map(|text| parsed(text)));
        let oracles =
            Vec::from_iter(patterns.iter().map(|text| fancy_regex::Regex::new(&format!("^(?:{text})$")).unwrap()));
        let texts = Vec::from_iter((0..60).map(|_| random.text(&LETTERS, 7)));
        let first = |text: &str| oracles.iter().position(|oracle| oracle.is_match(text).unwrap());
        let mut program = compiled(&declaration("Random", &patterns));
        if let Some(report) = program.reports.first() {
            let number: usize = report.error.message()[2..3].parse().unwrap();
            assert!(report.error.message().contains("can never be chosen"), "{}", report.error);
            assert!(texts.iter().all(|text| first(text) != Some(number)), "{}", report.error);
            shadowed += 1;
            continue;
        }
        let (_, plan) = program.types.remove(0);
        let (whole, anywhere) = (regex_of::<str>(&plan.whole), regex_of::<str>(&plan.anywhere));
        for text in &texts {
            let ours = whole.captures(text).map(|groups| value(&plan.variants, &groups, text));
            assert_eq!(ours.as_ref().map(|value| value.0), first(text), "{patterns:?} on {text:?}");
            assert_eq!(
                ours,
                expected(&trees, text, 0, Some(text.len())).map(|found| found.0),
                "{patterns:?} on {text:?}"
            );
            let ours = Vec::from_iter(anywhere.captures_iter(text).map(|groups| value(&plan.variants, &groups, text)));
            assert_eq!(ours, all(&trees, text), "{patterns:?} in {text:?}");
            lists[usize::from(looks_around)] +=
                ours.iter().flat_map(|value| &value.1).filter(|turns| turns.len() > 1).count();
        }
    }
    assert!(lists[0] > 100 && lists[1] > 100 && shadowed > 0, "{lists:?} {shadowed}");
}

/// A rule sees its match alone, and must find the groups that its pattern has there with the text around it.
#[test]
fn random_rules() {
    let (mut random, mut matches, mut refused) = (Random::new(272), 0, 0);
    for round in 0..rounds(500) {
        let (text, expression) =
            pattern(&mut random, 3 + round % 2, if round % 4 < 2 { &PLAIN } else { &LOOKING_AROUND });
        let tree = [parsed(&text)];
        if tree[0].groups().len() < 3 {
            continue;
        }
        let program = compiled(&format!("lexer Token<'h> {{ Own({}) = {expression}; }}", fields(&tree[0])));
        if let Some(report) = program.reports.first() {
            let message = report.error.message();
            let is_undecided = message.contains("depends on more than the text") && (text.contains(['\\', '!', '=']));
            assert!(is_undecided || message.contains("it matches nothing"), "{}", report.error);
            refused += usize::from(is_undecided);
            continue;
        }
        let Plan::Lexer(lexer) = &program.items[0].plan else { unreachable!() };
        let plan = lexer.groups[0].as_ref().unwrap();
        let regex = regex_of::<str>(plan.regex.as_ref().unwrap());
        for input in (0..40).map(|_| random.text(&LETTERS, 8)) {
            let ends = Vec::from_iter((0..=input.len()).filter(|&at| input.is_char_boundary(at)));
            for (start, end) in ends.iter().flat_map(|&start| ends.iter().map(move |&end| (start, end))) {
                let Some(((_, mut theirs), _)) = expected(&tree, &input, start, Some(end)) else { continue };
                theirs.iter_mut().flatten().for_each(|span| *span = (span.0 - start, span.1 - start));
                let alone = &input[start..end];
                let ours =
                    regex.captures(alone).map(|groups| value(std::slice::from_ref(&plan.variant), &groups, alone).1);
                assert_eq!(ours, Some(theirs), "{expression} at {start}..{end} of {input:?}");
                matches += 1;
            }
        }
    }
    assert!(matches > 1_000 && refused > 0, "{matches} {refused}");
}

#[test]
fn lists_take_linear_time() {
    #[derive(regauto::Parse)]
    #[parse(pattern = "(?:(a+)+b|(a|aa)*c|(?:(a*)*d|(a))*)")]
    struct Awkward<'h>(Vec<&'h str>, Vec<&'h str>, Vec<&'h str>, Vec<&'h str>);
    let steps = |length: usize| {
        let text = "a".repeat(length);
        steps_of(|| {
            for Awkward(first, second, third, last) in
                [Awkward::parse(&text).unwrap(), Awkward::find(&text).unwrap().unwrap()]
            {
                assert_eq!([first.len(), second.len(), third.len(), last.len()], [0, 0, 0, length]);
            }
        })
    };
    let (few, many) = (steps(2_000), steps(8_000));
    assert!(few > 2_000 && many < 5 * few, "{few} and {many}");
}

#[test]
fn so_does_a_search_for_lists_that_look_far_ahead() {
    #[derive(regauto::Parse)]
    #[parse(pattern = "(?:([ab])(?=.*!))+")]
    struct Before(Vec<char>);
    let steps = |count: usize| {
        let text = "ab ".repeat(count) + "!";
        steps_of(|| {
            assert_eq!(Before::find_iter(&text).filter(|own| own.as_ref().unwrap().0 == ['a', 'b']).count(), count)
        })
    };
    let (few, many) = (steps(1_000), steps(4_000));
    assert!(few > 1_000 && many < 5 * few, "{few} and {many}");
}
