//! Standalone code gives the macro's answers: on the stored cases, on the `regex` crate's test data and on random items.

use regauto_tests::far::{self, NearMiss};
use regauto_tests::naive::{LETTERS, Operators, Tree};
use regauto_tests::patterns::{self, Pattern};
use regauto_tests::{Random, around, data, rounds, say};
use serde_json::Value;

use crate::corpus;
use crate::driver::Batch;
use crate::naive::{Relation, Rewrite};

fn attributes(random: &mut Random, bytes: bool) -> String {
    format!("{} {}", random.pick(&["", "", "", "#[compact]", "#[fast]"]), if bytes { "#[bytes]" } else { "" })
}

/// Inputs on which walks read far in vain, each with a sample of a pattern at its end.
fn far_inputs(random: &mut Random, patterns: &[Pattern]) -> Vec<String> {
    let mut input = |length: usize| {
        let (first, second) =
            (NearMiss::of(random, patterns).text(length), NearMiss::of(random, patterns).text(length / 3));
        first
            + &patterns[random.below(patterns.len())].sample(random)
            + &second
            + &patterns[random.below(patterns.len())].sample(random)
    };
    [0, 20, 150, 400, 400].map(&mut input).into()
}

fn stored(name: &str) -> Vec<Value> {
    serde_json::from_str(&std::fs::read_to_string(format!("{}/cases/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap())
        .unwrap()
}

#[test]
fn the_stored_lexer_and_rewrite_cases() {
    let (mut batch, mut expected) = (Batch::default(), Vec::new());
    let text = |value: &Value| value.as_str().unwrap().to_owned();
    for (case, effort) in stored("lexers.json").iter().flat_map(|case| [(case, ""), (case, "#[compact]")]) {
        let inputs = case["inputs"].as_array().unwrap();
        let source = format!("{effort} pub lexer NAME {{ {} }}", text(&case["rules"]));
        assert!(batch.add(&source, inputs.iter().map(|input| text(&input["text"]))));
        for input in inputs {
            let tokens: Vec<(Option<String>, usize, usize)> = serde_json::from_value(input["tokens"].clone()).unwrap();
            let token = |(name, start, end): (Option<String>, usize, usize)| {
                format!("({}, {start}..{end})", name.map_or("Err(NoMatch)".to_owned(), |name| format!("Ok({name})")))
            };
            expected.push(format!("[{}]", Vec::from_iter(tokens.into_iter().map(token)).join(", ")));
        }
    }
    for case in stored("rewrites.json") {
        let inputs = case["inputs"].as_array().unwrap();
        let source = format!("pub translator NAME = {};", text(&case["translator"]));
        assert!(batch.add(&source, inputs.iter().map(|input| text(&input["text"]))));
        expected
            .extend(inputs.iter().map(|input| format!("Ok({:?})", text(&input["output"]).escape_debug().to_string())));
    }
    let lines = batch.check("stored");
    assert_eq!(Vec::from_iter(lines.iter().map(|line| line.split(" fed: ").next().unwrap())), expected);
}

/// The macro is held to the matches that this data lists by a suite of its own.
#[test]
fn the_test_data_of_the_regex_crate() {
    let Some(data) = data("the regex crate's test data as standalone code") else { return };
    let mut items: Vec<(String, Vec<Vec<u8>>)> = Vec::new();
    for (_, test) in corpus::tests(&data) {
        let haystack = corpus::haystack(&test);
        if corpus::reason_to_skip(&test, &haystack).is_none() {
            let bytes = if corpus::is(&test, "utf8", false) { "#[bytes]" } else { "" };
            let source = format!("{bytes} pub regex NAME = {:?};", corpus::pattern(&test));
            match items.iter_mut().find(|(known, _)| *known == source) {
                Some((_, inputs)) => inputs.push(haystack),
                None => items.push((source, vec![haystack])),
            }
        }
    }
    let mut batch = Batch::default();
    items.iter().for_each(|(source, inputs)| _ = batch.add(source, inputs.clone()));
    let cases = batch.check("corpus").len();
    say(&format!(
        "regex suite: {cases} cases of {} patterns ran as standalone code; refused: {:?}",
        batch.cases.len(),
        batch.refused
    ));
    assert!(20 * batch.cases.len() > 19 * items.len());
}

#[test]
fn random_regexes() {
    let (mut random, mut batch) = (Random::new(261), Batch::default());
    let random = &mut random;
    for round in 0..rounds(200) {
        let bytes = random.one_in(3);
        let (pattern, inputs): (String, Vec<Vec<u8>>) = match round % 5 {
            0 => {
                let pattern = Pattern::random(random, 2, bytes);
                let inputs = [0, 5, 9, 30, 30, 90]
                    .map(|length| patterns::haystack(random, length, bytes, &|random| pattern.sample(random)));
                (patterns::with_groups(&pattern, random) + random.pick(&["", "", "$"]), inputs.into())
            }
            1 => {
                (patterns::ambiguous(random, 3), (0..12).map(|_| patterns::ambiguous_haystack(random, bytes)).collect())
            }
            2 => {
                let pattern = Pattern::fields(random, bytes);
                (
                    patterns::anchored(&pattern, random),
                    (0..25).map(|_| patterns::near_miss(&pattern, random, bytes)).collect(),
                )
            }
            3 => {
                let tree =
                    around::Tree::random(random, 3, around::Allowed { groups: false, lazy: true, words: !bytes });
                (tree.text(), (0..12).map(|_| around::encoded(&around::letters(random, 14, bytes))).collect())
            }
            _ => {
                let groups = random.one_in(2);
                let rows = far::alternatives(random, far::Allowed { look_around: usize::from(!groups), groups });
                (
                    Vec::from_iter(rows.iter().map(Pattern::text)).join("|"),
                    far_inputs(random, &rows).into_iter().map(Into::into).collect(),
                )
            }
        };
        batch.add(&format!("{} pub regex NAME = {pattern:?};", attributes(random, bytes)), inputs);
    }
    batch.check("regexes");
    assert!(batch.cases.len() > rounds(160), "{:?}", batch.refused);
}

#[test]
fn random_languages() {
    let (mut random, mut batch) = (Random::new(262), Batch::default());
    let random = &mut random;
    for round in 0..rounds(80) {
        let bytes = round % 4 > 0 && random.one_in(3);
        let (expression, mut inputs): (String, Vec<Vec<u8>>) = match round % 4 {
            0 => {
                let tree = Tree::random(random, 3, Operators { boolean: true, assertions: true });
                (
                    tree.to_string(),
                    (0..12).map(|_| (tree.sample(random, 9) + &random.text(&LETTERS, 2)).into()).collect(),
                )
            }
            1 => {
                let pattern = Pattern::fields(random, bytes);
                (
                    format!("pattern({:?})", pattern.text()),
                    (0..25).map(|_| patterns::near_miss(&pattern, random, true)).collect(),
                )
            }
            2 => {
                let tree =
                    around::Tree::random(random, 3, around::Allowed { groups: false, lazy: false, words: !bytes });
                (
                    format!("pattern({:?})", tree.text()),
                    (0..12).map(|_| around::encoded(&around::letters(random, 10, true))).collect(),
                )
            }
            _ => {
                let rows = far::alternatives(random, far::Allowed { look_around: 1, groups: false });
                let pattern = Vec::from_iter(rows.iter().map(Pattern::text)).join("|");
                (format!("pattern({pattern:?})"), far_inputs(random, &rows).into_iter().map(Into::into).collect())
            }
        };
        // Some end inside a character.
        inputs.extend(inputs.clone().iter().take(8).map(|input| input[..random.below(input.len() + 1)].to_vec()));
        batch.add(&format!("{} pub language NAME = {expression};", attributes(random, bytes)), inputs);
    }
    batch.check("languages");
    assert!(batch.cases.len() > rounds(60), "{:?}", batch.refused);
}

/// Rules with keywords for a perfect hash, and texts of those and of their near-misses.
fn with_keywords(random: &mut Random, bytes: bool) -> (String, Vec<String>) {
    const WORDS: [&str; 10] =
        ["if", "in", "int", "k", "ask", "select", "sessions", "keywords_", "a_rather_long_on", "é"];
    let mut rules = String::from("skip \" \"+; ");
    for (number, word) in WORDS.iter().enumerate().filter(|(_, word)| !bytes || word.is_ascii()) {
        let written =
            [format!("K{number} = {word:?}; "), format!("K{number} = ignore_case({word:?}); "), String::new()];
        rules += &written[random.pick(&[0, 0, 0, 1, 2])];
    }
    rules += random.pick(&[
        r#"Name = r"\w+"; "#,
        r#"Name = r"[\w--\d]\w*"; Call = r"\w+\(\w*\)"; "#,
        r#"Name = r"[a-zA-Z_é]+"; "#,
    ]);
    let word = |random: &mut Random| {
        let word = random
            .pick(&WORDS)
            .replace('s', random.pick(&["s", "s", "S", "ſ"]))
            .replace('k', random.pick(&["k", "K", "\u{212A}"]));
        word + random.pick(&[" ", " ", " ", "", "x ", "(", ") ", "1 ", "\0"])
    };
    (rules, (0..6).map(|_| (0..12).map(|_| word(random)).collect()).collect())
}

#[test]
fn random_lexers() {
    let (mut random, mut batch) = (Random::new(263), Batch::default());
    let random = &mut random;
    for round in 0..rounds(100) {
        let bytes = random.one_in(5);
        let (rules, inputs): (String, Vec<String>) = match round % 5 {
            0 => with_keywords(random, bytes),
            1 | 2 => {
                let trees = [(); 3].map(|()| Tree::random(random, 2, Operators { boolean: false, assertions: true }));
                let rules =
                    format!("A = ({}) - \"\"; skip ({}) - \"\"; C = ({}) - \"\";", trees[0], trees[1], trees[2]);
                let piece = |random: &mut Random| trees[random.below(3)].sample(random, 12) + &random.text(&LETTERS, 1);
                (rules, (0..6).map(|_| (0..8).map(|_| piece(random)).collect()).collect())
            }
            _ => {
                let (rules, patterns) = far::rules(random);
                let rules = rules.iter().enumerate().map(|(number, [rule, _])| format!("T{number} = {rule}; "));
                (rules.collect(), far_inputs(random, &patterns))
            }
        };
        batch.add(&format!("{} pub lexer NAME {{ {rules} }}", attributes(random, bytes)), inputs);
    }
    batch.check("lexers");
    assert!(batch.cases.len() > rounds(45) && batch.code().contains("KEYWORDS"), "{:?}", batch.refused);
}

#[test]
fn random_translators() {
    let (mut random, mut batch) = (Random::new(264), Batch::default());
    let random = &mut random;
    for round in 0..rounds(120) {
        let (bytes, closures) = (random.one_in(5), random.one_in(3));
        let (expression, inputs): (String, Vec<String>) = match round % 4 {
            0 => {
                let relation = Relation::random(random, 3);
                let relation = if closures { relation.with_closures(random) } else { relation };
                (relation.to_string(), (0..12).map(|_| relation.sample(random)).collect())
            }
            1 | 2 => {
                let rules = Rewrite::random(random, 3);
                let rules = if closures { rules.with_closures(random) } else { rules };
                let rules = if random.one_in(3) { rules.with_insertions(random) } else { rules };
                let plain = |random: &mut Random| random.pick(&["x", "-", "yz ", "ж", "語"]).repeat(random.below(20));
                let mut input =
                    |parts: usize| rules.sample(random, parts) + &plain(random) + &rules.sample(random, parts / 2);
                (rules.to_string(), (0..10).map(&mut input).collect())
            }
            _ => {
                let ((rules, patterns), output) = (far::rules(random), if closures { "|_| X" } else { "upper" });
                let rules: String = rules.iter().map(|[rule, _]| format!("{rule} => {output}; ")).collect();
                (format!("rewrite {{ {rules} }}"), far_inputs(random, &patterns))
            }
        };
        batch.add(&format!("{} pub translator NAME = {expression};", if bytes { "#[bytes]" } else { "" }), inputs);
    }
    let fed = batch.check("translators").iter().filter(|line| line.contains(" fed: ")).count();
    assert!(fed > rounds(300), "only {fed} inputs went through a feeder");
    let code = batch.code();
    assert!(batch.cases.len() > rounds(85), "{:?}", batch.refused);
    assert!(["impl Bimachine for", "impl Rewrite for", "Marks::new(sink)"].iter().all(|engine| code.contains(engine)));
}
