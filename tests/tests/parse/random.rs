//! The plans of random enums, beside the `regex` crate run on each variant and a matcher that keeps every turn.

use regauto::__private::{Program, Turns};
use regauto_core::unstable::error::Place;
use regauto_core::unstable::model::Options;
use regauto_core::unstable::syntax::items::{Arity, FieldSyntax, Name, Settings, VariantSyntax};
use regauto_core::unstable::syntax::pattern::{Mode, parse_alone};
use regauto_core::unstable::typed::{Form, Source, TypePlan};
use regauto_tests::{Random, load, regex_of, rounds, steps_of};
use regex_syntax::hir::{Class, Hir, HirKind};

type Span = (usize, usize);
/// The number of a variant, and the spans of each of its fields.
type Value = (usize, Vec<Vec<Span>>);

/// A pattern that cannot match the empty string, so that no engine's rule for empty turns plays a part.
fn pattern(random: &mut Random, depth: usize) -> String {
    let mut part = || pattern(random, depth - 1);
    let (one, other) = if depth == 0 { Default::default() } else { (part(), part()) };
    match if depth == 0 { 0 } else { random.below(8) } {
        0 => random.pick(&["a", "b", "é", "[ab]", ".", " ", r"a\b", r"\Bb"]).to_owned(),
        1 | 2 => format!("({one})"),
        3 => format!("(?:{one}|{other})"),
        4 => format!("(?:{one}){}{other}", random.pick(&["*", "*?", "?", "??"])),
        5 => format!("(?:{one}){}", random.pick(&["+", "+?", "{2}", "{1,3}"])),
        _ => one + &other,
    }
}

fn plan(patterns: &[String]) -> regauto_core::Result<TypePlan> {
    let name = |text: String| Name { text, place: Place::default() };
    let names = Vec::from_iter((0..patterns.len()).map(|number| name(format!("V{number}"))));
    let variants = patterns.iter().zip(&names).map(|(text, own)| {
        let pattern = parse_alone(text, Mode::Text).unwrap();
        let groups = pattern.groups();
        let fields = groups[1..].iter().enumerate().map(|(number, group)| {
            let arity = if group.repeats {
                Arity::Many
            } else if group.required {
                Arity::One
            } else {
                Arity::Optional
            };
            FieldSyntax { name: name(number.to_string()), settings: Settings::default(), arity, element: String::new() }
        });
        let variant = VariantSyntax {
            name: own.clone(),
            settings: Settings::default(),
            is_named: false,
            fields: fields.collect(),
        };
        let form = Form::of_pattern(&variant, pattern, Place::default()).unwrap();
        (own, [form.clone(), form])
    });
    TypePlan::new(&Vec::from_iter(variants), &Options::default())
}

/// What generated code does with the groups of a match.
fn value(plan: &TypePlan, groups: &regauto::Captures<'_>, text: &str) -> Value {
    let span = |group: usize| groups.get(group).map(|found| (found.start(), found.end()));
    let last = plan.variants.len() - 1;
    let number = plan.variants[..last].iter().position(|own| span(own.marker.unwrap()).is_some()).unwrap_or(last);
    let variant = &plan.variants[number];
    let turns = variant.turns.as_ref().map(|[image, _]| {
        Turns::new(load(image, Program::read), text.as_bytes(), span(variant.marker.unwrap()).unwrap())
    });
    let spans = |source: &Source| match *source {
        Source::Required(group) => vec![span(group).unwrap()],
        Source::Optional(group) => Vec::from_iter(span(group)),
        Source::Turns(group) => turns.as_ref().unwrap().collect(group, Ok::<Span, ()>).unwrap(),
    };
    (number, variant.fields.iter().map(spans).collect())
}

type Path = Vec<(usize, Span)>;
type Rest<'a> = &'a mut dyn FnMut(usize, &mut Path) -> bool;

/// Tries each way through `hir` from `at` by priority, until the `rest` takes one. `path` then has every turn of every group.
fn walk(hir: &Hir, text: &str, at: usize, path: &mut Path, rest: Rest<'_>) -> bool {
    let is_word = |c: Option<char>| c.is_some_and(char::is_alphanumeric);
    let next = text[at..].chars().next();
    match hir.kind() {
        HirKind::Empty => rest(at, path),
        HirKind::Literal(literal) => text.as_bytes()[at..].starts_with(&literal.0) && rest(at + literal.0.len(), path),
        HirKind::Class(Class::Unicode(class)) => next
            .filter(|c| class.ranges().iter().any(|range| (range.start()..=range.end()).contains(c)))
            .is_some_and(|c| rest(at + c.len_utf8(), path)),
        HirKind::Class(Class::Bytes(_)) => unreachable!(),
        HirKind::Look(look) => {
            (is_word(text[..at].chars().last()) != is_word(next)) == (look.as_char() == '𝛃') && rest(at, path)
        }
        HirKind::Capture(group) => walk(&group.sub, text, at, path, &mut |end, path| {
            path.push((group.index as usize, (at, end)));
            rest(end, path) || path.pop().is_none()
        }),
        HirKind::Alternation(choices) => choices.iter().any(|choice| walk(choice, text, at, path, rest)),
        HirKind::Concat(parts) => walk(&parts[0], text, at, path, &mut |at, path| {
            walk(&Hir::concat(parts[1..].to_vec()), text, at, path, rest)
        }),
        HirKind::Repetition(repeat) => {
            let (min, max) = (repeat.min.saturating_sub(1), repeat.max.map(|max| max - 1));
            let again = Hir::repetition(regex_syntax::hir::Repetition { min, max, ..repeat.clone() });
            repeat.min == 0 && !repeat.greedy && rest(at, path)
                || walk(&repeat.sub, text, at, path, &mut |at, path| walk(&again, text, at, path, rest))
                || repeat.min == 0 && repeat.greedy && rest(at, path)
        }
    }
}

/// The first variant that matches at `start`, and where it ends.
fn expected(trees: &[Hir], text: &str, start: usize, is_whole: bool) -> Option<(Value, usize)> {
    trees.iter().enumerate().find_map(|(number, hir)| {
        let (mut path, mut end) = (Vec::new(), 0);
        walk(hir, text, start, &mut path, &mut |at, _| (end = at, !is_whole || at == text.len()).1).then(|| {
            let turns = |group| Vec::from_iter(path.iter().filter(|turn| turn.0 == group).map(|turn| turn.1));
            ((number, (1..=hir.properties().explicit_captures_len()).map(turns).collect()), end)
        })
    })
}

#[test]
fn random_enums() {
    let (mut random, mut lists, mut shadowed) = (Random::new(271), 0, 0);
    for _ in 0..rounds(250) {
        let patterns = Vec::from_iter((0..=random.below(3)).map(|_| pattern(&mut random, 4)));
        let trees = Vec::from_iter(patterns.iter().map(|text| regex_syntax::parse(text).unwrap()));
        let oracles = Vec::from_iter(patterns.iter().map(|text| regex::Regex::new(&format!("^(?:{text})$")).unwrap()));
        let texts = Vec::from_iter((0..60).map(|_| random.text(&['a', 'a', 'b', 'é', ' '], 7)));
        let first = |text: &str| oracles.iter().position(|oracle| oracle.is_match(text));
        let plan = match plan(&patterns) {
            Ok(plan) => plan,
            Err(error) => {
                let number: usize = error.message()[2..3].parse().unwrap();
                assert!(error.message().contains("can never be chosen"), "{error}");
                assert!(texts.iter().all(|text| first(text) != Some(number)), "{patterns:?}: {error}");
                shadowed += 1;
                continue;
            }
        };
        let (whole, anywhere) = (regex_of::<str>(&plan.whole), regex_of::<str>(&plan.anywhere));
        for text in &texts {
            let ours = whole.captures(text).map(|groups| value(&plan, &groups, text));
            assert_eq!(ours.as_ref().map(|value| value.0), first(text), "{patterns:?} on {text:?}");
            assert_eq!(ours, expected(&trees, text, 0, true).map(|found| found.0), "{patterns:?} on {text:?}");
            let (mut all, mut from) = (Vec::new(), 0);
            for (start, _) in text.char_indices() {
                if let Some((value, end)) = (start >= from).then(|| expected(&trees, text, start, false)).flatten() {
                    lists += usize::from(value.1.iter().any(|turns| turns.len() > 1));
                    from = end;
                    all.push(value);
                }
            }
            let ours = Vec::from_iter(anywhere.captures_iter(text).map(|groups| value(&plan, &groups, text)));
            assert_eq!(ours, all, "{patterns:?} in {text:?}");
        }
    }
    assert!(lists > 100 && shadowed > 0, "{lists} {shadowed}");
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
