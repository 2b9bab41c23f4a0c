//! Patterns and inputs on which a plain choice of strategy is far slower than `regex`.

use regauto::{Regex, regex};

use super::{ADDRESS, beside_regex};
use crate::corpus::{Corpus, own_source};
use crate::generated::Dice;
use crate::measure::{Bench, Contender, Row, groups};

pub fn run(bench: &mut Bench, corpus: &Corpus) {
    let [english, urls] = ["text/english.txt", "urls/urls.txt"].map(|path| corpus.text(path));
    let mut dice: Dice = Dice(7);
    let bases: String = (0..1 << 20).map(|_| ['a', 'c', 'g', 't'][dice.below(4)]).collect();
    let (run, line): (String, String) = ("a".repeat(1 << 20) + "b", english.replace('\n', " "));
    // A thousand calls, as one that refuses its input unread is too short to time.
    let (source, near_misses): (String, String) = (own_source(), "ijklmnopqrstuv".repeat(600));
    let rows: [(&str, &Regex, &str, usize); 11] = [
        ("address-in-prose", &ADDRESS, &english, 1),
        ("address-in-urls", &ADDRESS, &urls, 1),
        ("literal-in-run", regex!("aaaaaaaaaaaaaaaaaaaaaaaaaaaaaab"), &run, 1),
        ("too-long", regex!("^a{2,5}$"), &run, 1_000),
        ("too-long-dots", regex!("^.{249}$"), &run, 1_000),
        ("too-short", regex!(r"\w{10,}"), "abcdef", 1_000),
        ("from-the-end", regex!(r".*[a-z]{3}\d$"), &line, 1_000),
        ("quoted-run", regex!(r#"["'][^"']{0,30}[?!.]["']"#), &english, 1),
        ("motifs", regex!("agggtaaa|tttaccct"), &bases, 1),
        ("word-ending", regex!(r"(?-u:\b)[0-9A-Za-z_]+e(?-u:\b)"), &english, 1),
        ("repeated-literal", regex!(".klmnopqrstuv[a-z]+[0-9]"), &near_misses, 1),
    ];
    for (name, ours, text, calls) in rows {
        // Where there are many calls, each counts as one byte.
        let input: Vec<u8> = if calls == 1 { text.into() } else { vec![0; calls] };
        beside_regex(
            bench,
            Row { family: "cliffs", name, input: &input, count: None },
            ours,
            theirs,
            &vec![text; calls],
        );
    }
    operators(bench, &source);
}

/// A linter's rule, on each line of `source`.
fn operators(bench: &mut Bench, source: &str) {
    regauto::regauto! { regex OPERATOR = r"[^,\s](\s*)(?:[-+*/|!<=>%&^]+|:=)(\s*)"; }
    let row = |name: &'static str| Row { family: "cliffs", name, input: source.as_bytes(), count: None };
    let (lines, peer): (Vec<&str>, regex::Regex) = (source.lines().collect(), theirs(OPERATOR.as_str()));
    beside_regex(bench, row("operators"), &OPERATOR, theirs, &lines);
    let ours = Contender::new("regauto", || groups!(OPERATOR, &lines));
    bench.run(row("operators-groups"), [ours, Contender::new("regex", || groups!(peer, &lines))]);
}

fn theirs(pattern: &str) -> regex::Regex {
    regex::Regex::new(pattern).expect("the pattern is valid")
}
