//! Regexes and sets, by the automaton, by its slow path and by the fallback.

use regauto::{Captures, Haystack, Regex, RegexSet};
use regauto_core::Alphabet;
use regauto_core::unstable::compile::{Plan, regex::plan};
use regauto_core::unstable::model::{Effort, Options};
use regauto_core::unstable::regex::RegexPlan;
use regauto_tests::around::{Allowed, Groups, Tree, encoded, iteration, letters};
use regauto_tests::patterns::{Pattern, ambiguous, ambiguous_haystack, haystack, length, with_groups};
use regauto_tests::{Finder, Random, at_each_level, plan_of, regex_of, rounds, say, set_of, steps_of};

const ALL: Allowed = Allowed { groups: true, lazy: true, words: true };

/// What the compiler chooses, and the fallback.
fn plans(pattern: &str, alphabet: Alphabet, random: &mut Random) -> [RegexPlan; 2] {
    let effort = if random.one_in(8) { Effort::Compact } else { Effort::Usual };
    [None, Some(0)].map(|max_states| {
        plan(pattern, &Options { alphabet, max_states, effort, ..Options::default() })
            .unwrap_or_else(|error| panic!("{pattern}: {error}"))
    })
}

fn trimmed(mut groups: Groups) -> Groups {
    while groups.pop_if(|last| last.is_none()).is_some() {}
    groups
}

fn groups<H: Haystack + ?Sized>(found: Captures<'_, H>) -> Groups {
    trimmed(found.iter().map(|group| group.map(|own| (own.start(), own.end()))).collect())
}

fn check<H: Haystack + ?Sized>(plan: &RegexPlan, haystack: &H, input: &[u8], expected: &[Groups]) {
    let (ours, finder) = (regex_of::<H>(plan), Finder::new(&plan.search.image));
    let case = || format!("{:?} ({}) in b\"{}\"", plan.pattern, plan.summary.kernel, input.escape_ascii());
    let spans: Vec<(usize, usize)> = expected.iter().map(|groups| groups[0].unwrap()).collect();
    assert_eq!(finder.spans(input).collect::<Vec<_>>(), spans, "{}", case());
    assert_eq!(
        finder.spans_after_turn(input, input.len() / 2 + 1).map(|found| found.1).collect::<Vec<_>>(),
        spans,
        "after a turn: {}",
        case()
    );
    assert_eq!(ours.captures_iter(haystack).map(groups).collect::<Vec<_>>(), expected, "{}", case());
    assert_eq!(ours.is_match(haystack), !expected.is_empty(), "{}", case());
    // Look-behind sees what is before a later start.
    if let Some(last @ (start, _)) = spans.last() {
        assert_eq!(ours.find_at(haystack, *start).map(|found| (found.start(), found.end())), Some(*last), "{}", case());
    }
}

#[test]
fn random_patterns_beside_the_naive_matcher() {
    let (mut random, mut in_automaton) = (Random::new(101), 0);
    for round in 0..rounds(500) {
        let tree = Tree::random(&mut random, 2 + round % 3, ALL);
        // Over bytes an empty match may lie inside a character, and strays do not end a word.
        let bytes = round % 4 == 0 && !tree.may_be_empty() && !tree.text().contains(r"\b");
        let plans = plans(&tree.text(), if bytes { Alphabet::Bytes } else { Alphabet::Unicode }, &mut random);
        in_automaton += usize::from(plans[0].search.kernel.contains("in its states"));
        for _ in 0..8 {
            let text = letters(&mut random, 14, bytes);
            let (input, expected) = (encoded(&text), iteration(&text, &|start| tree.best(&text, start)));
            let expected: Vec<Groups> = expected.into_iter().map(trimmed).collect();
            for plan in &plans {
                match bytes {
                    true => check(plan, &input[..], &input, &expected),
                    false => check(plan, str::from_utf8(&input).unwrap(), &input, &expected),
                }
            }
        }
    }
    assert!(in_automaton > 450, "only {in_automaton} got an automaton");
}

/// Compares where `fancy-regex` accepts the pattern and comes to an answer, and says how often it did.
fn beside_fancy(pattern: &str, random: &mut Random, text: &dyn Fn(&mut Random) -> String) -> usize {
    let Ok(theirs) = fancy_regex::Regex::new(pattern) else { return 0 };
    let (plans, mut compared) = (plans(pattern, Alphabet::Unicode, random), 0);
    for _ in 0..6 {
        let text = text(random);
        let each = theirs.captures_iter(&text).map(|found| {
            found
                .map(|found| trimmed(found.iter().map(|group| group.map(|own| (own.start(), own.end()))).collect()))
                .ok()
        });
        let Some(expected) = each.collect::<Option<Vec<Groups>>>() else { continue };
        at_each_level(|_| plans.iter().for_each(|plan| check(plan, &text[..], text.as_bytes(), &expected)));
        compared += 1;
    }
    compared
}

#[test]
fn random_patterns_beside_fancy_regex() {
    let (mut random, mut compared) = (Random::new(102), 0);
    for round in 0..rounds(500) {
        let tree = Tree::random(&mut random, 2 + round % 3, ALL);
        // Where a look-behind varies in length, `fancy-regex` can take its groups from a path that ends too soon.
        let is_ambiguous = |body: &Tree| {
            body.has(&|part| matches!(part, Tree::Group(..)))
                && body.has(&|part| matches!(part, Tree::Repeat(..) | Tree::Choice(_)))
        };
        if tree.has(&|part| matches!(part, Tree::Around { behind: true, negated: false, body } if is_ambiguous(body))) {
            continue;
        }
        let pattern = tree.text();
        compared += beside_fancy(&pattern, &mut random, &|random| letters(random, 24, false).into_iter().collect());
    }
    say(&format!("compared {compared} iterations with `fancy-regex`"));
    assert!(compared > 1_500);
}

#[test]
fn dense_matches_in_long_text() {
    let mut random = Random::new(109);
    let tokenizer =
        r"(?i:'s|'ll)|[^\r\n\p{L}\p{N}]?\p{L}+|\p{N}{1,3}| ?[^\s\p{L}\p{N}]+[\r\n]*|\s*[\r\n]+|\s+(?!\S)|\s+";
    let mut patterns =
        vec![tokenizer.to_owned(), r"^(?=.*\p{Ll})(?=.*\d)(?!.*\s\s).{8,}".to_owned(), r"(?=.*7)\w".to_owned()];
    patterns.extend((0..rounds(40)).map(|_| {
        format!("(?:{})[^b]|[ab]+(?!é)", Tree::random(&mut random, 2, Allowed { groups: false, ..ALL }).text())
    }));
    for pattern in patterns {
        beside_fancy(&pattern, &mut random, &|random| {
            random.text(&['a', 'b', 'l', 's', 'é', 'Ш', '中', '😀', '7', ' ', ' ', '\n', '\''], 400)
        });
    }
}

#[test]
fn groups_in_look_behind_of_varying_length() {
    let mut random = Random::new(108);
    for pattern in [
        r"(?<=(a+))b",
        r"(?<=(a+?))b",
        r"(?<=([ab]+) .*?)é",
        r"(?<=(a)|(ba))b",
        r"(?<=(ba)|(a))b",
        r"(?<=(a*)([ab]*) ).",
    ] {
        assert_eq!(beside_fancy(pattern, &mut random, &|random| random.text(&['a', 'a', 'b', ' ', 'é'], 60)), 6);
    }
}

#[test]
fn rules_with_prefilters_beside_fancy_regex() {
    let (mut random, mut compared) = (Random::new(103), 0);
    for _ in 0..rounds(80) {
        let [before, middle, after] = [0, 1, 1].map(|depth| {
            if random.one_in(3) {
                Pattern::rule(&mut random, false)
            } else {
                Pattern::random(&mut random, depth, false)
            }
        });
        let (behind, ahead) = (random.pick(&["(?<=", "(?<=", "(?<!", "(?:"]), random.pick(&["(?=", "(?=", "(?!"]));
        let pattern = format!("{behind}{})({}){ahead}{})", before.text(), middle.text(), after.text());
        let sample = |random: &mut Random| [&before, &middle, &after].map(|part| part.sample(random)).concat();
        compared += beside_fancy(&pattern, &mut random, &|random| {
            let length = length(random);
            String::from_utf8(haystack(random, length, false, &sample)).unwrap()
        });
    }
    assert!(compared > 150, "{compared}");
}

/// Loops whose turn may be empty mean what they do in `regex`, which an assertion that always holds cannot change.
#[test]
fn empty_turns_are_as_without_look_around() {
    let mut random = Random::new(104);
    for _ in 0..rounds(150) {
        let plain = ambiguous(&mut random, 3);
        let theirs = regex::Regex::new(&plain).unwrap();
        let plans = plans(&format!("(?:{plain})(?!x.)"), Alphabet::Unicode, &mut random);
        for _ in 0..4 {
            let text = String::from_utf8(ambiguous_haystack(&mut random, false)).unwrap();
            let each = theirs
                .captures_iter(&text)
                .map(|found| trimmed(found.iter().map(|group| group.map(|own| (own.start(), own.end()))).collect()));
            let expected: Vec<Groups> = each.collect();
            plans.iter().for_each(|plan| check(plan, &text[..], text.as_bytes(), &expected));
        }
    }
}

fn set(rules: &[String]) -> RegexSet {
    let Plan::Set(plan) = plan_of(&format!("set S = {rules:?};")) else { panic!("it is a set") };
    set_of(&plan)
}

#[test]
fn random_sets() {
    let mut random = Random::new(105);
    for _ in 0..rounds(60) {
        let trees: Vec<Tree> = (0..1 + random.below(9)).map(|_| Tree::random(&mut random, 3, ALL)).collect();
        let rules: Vec<String> = trees.iter().map(Tree::text).collect();
        let ours = set(&rules);
        for _ in 0..6 {
            let text = letters(&mut random, 14, false);
            let input: String = text.iter().collect();
            let expected = iteration(&text, &|start| trees.iter().find_map(|tree| tree.best(&text, start)));
            let found: Vec<Groups> = ours.captures_iter(&input).map(|(_, found)| groups(found)).collect();
            assert_eq!(found, expected.into_iter().map(trimmed).collect::<Vec<_>>(), "{rules:?} in {input:?}");
            let matches = |&rule: &usize| (0..=text.len()).any(|start| trees[rule].best(&text, start).is_some());
            assert!(ours.matches(&input).iter().eq((0..rules.len()).filter(matches)), "{rules:?} in {input:?}");
        }
    }
}

#[test]
fn sets_with_a_shared_filter() {
    let mut random = Random::new(106);
    for _ in 0..rounds(12) {
        let parts: Vec<[Pattern; 2]> =
            (0..10).map(|_| [Pattern::rule(&mut random, false), Pattern::random(&mut random, 1, false)]).collect();
        let rule = |[own, after]: &[Pattern; 2]| {
            format!(
                "{}{}{}{})",
                random.pick(&["", "(?<![ab])"]),
                with_groups(own, &mut random),
                random.pick(&["(?=", "(?!", "(?:"]),
                after.text()
            )
        };
        let rules: Vec<String> = parts.iter().map(rule).collect();
        let ours = set(&rules);
        let joined = regex_of::<str>(
            &plan(&rules.join("|"), &Options { max_states: Some(0), effort: Effort::Compact, ..Options::default() })
                .unwrap(),
        );
        for length in [60, 2_000] {
            let sample =
                |random: &mut Random| parts[random.below(10)].each_ref().map(|part| part.sample(random)).concat();
            let text = String::from_utf8(haystack(&mut random, length, false, &sample)).unwrap();
            assert!(ours.find_iter(&text).map(|(_, found)| found).eq(joined.find_iter(&text)), "{rules:?} in {text:?}");
            assert!(
                ours.matches(&text).iter().eq((0..10).filter(|&rule| ours.get(rule).unwrap().is_match(&text))),
                "{rules:?} in {text:?}"
            );
        }
    }
}

#[test]
fn a_whole_iteration_is_linear() {
    // The pattern, what is repeated, what closes the input, and the matches in each copy.
    let cases = [
        (r"a(?=.*b)", "a", "b", 1),
        (r"a(?=.*b)", "a", "", 0),
        (r"(a)(?!.*b)", "a", "", 1),
        (r"(?<=^a*)(a)", "a", "", 1),
        (r"(?<!b.*)a", "a", "", 1),
        (r"(?:a(?=.*b))+c|a", "a", "b", 1),
        (r"(?=(?:a(?<=^a*)(?=a*b))+b)a", "a", "b", 1),
        (r"(?=a*b)a*c|(?=.*b)a", "aa", "b", 2),
        (r"(?=.{0,3}(?=.{0,3}(?=.{0,3}(?=.{0,3}(?=.{0,3}(?=.{0,3}(?=.{0,3}b)))))))a", "a", "", 0),
    ];
    for (pattern, unit, last, matches) in cases {
        let in_set = set(&[pattern.to_owned()]);
        type Count = Box<dyn Fn(&str) -> usize>;
        let mut counts: Vec<Count> = vec![Box::new(move |text| in_set.captures_iter(text).count())];
        for plan in plans(pattern, Alphabet::Unicode, &mut Random::new(1)) {
            let ours: &'static Regex = Box::leak(Box::new(regex_of::<str>(&plan)));
            counts.push(Box::new(|text| ours.captures_iter(text).count()));
        }
        for (way, count) in counts.iter().enumerate() {
            let [few, many] = [4_000, 32_000].map(|copies| {
                steps_of(|| assert_eq!(count(&(unit.repeat(copies) + last)), matches * copies, "{pattern}"))
            });
            assert!(many <= 12 * few, "{pattern} in way {way}: {few} steps, then {many}");
        }
    }
}

/// Input on which the accounts run out, so that the slow path and the marks give the answers.
#[test]
fn long_walks_agree_with_fancy_regex() {
    let patterns = [
        r"a(?=[ab]*c)",
        r"(?<=c[ab]*)b",
        r"(?<!c[ab]*a)(b)(?![ab]*ac)",
        r"(?=[ab]*c)[ab]*?bbb(?=[ab]*cc)|a(?![ab]*cb)",
        r"(?:[ab](?=[ab]*ac))*d|(?=[ab]*bc)",
        r"(?=(?:[ab](?=[ab]*c))*ac)b",
    ];
    let mut random = Random::new(107);
    for pattern in patterns {
        let line = |random: &mut Random| random.text(&['a', 'b'], 500) + random.pick(&["c", "cc", "é", "d"]);
        assert!(beside_fancy(pattern, &mut random, &|random| (0..3).map(|_| line(random)).collect()) > 0, "{pattern}");
    }
}
