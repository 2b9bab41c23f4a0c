//! Patterns with look-around, beside `fancy-regex`.

use std::hint::black_box;

use regauto::{Regex, regex};

use crate::corpus::Corpus;
use crate::measure::{Bench, Contender, Outcome, Row, spans};

const FAMILY: &str = "look-around";

fn theirs(ours: &Regex) -> fancy_regex::Regex {
    fancy_regex::Regex::new(ours.as_str()).expect("the pattern is valid")
}

fn row<'a>(name: &'static str, text: &'a str) -> Row<'a> {
    Row { family: FAMILY, name, input: text.as_bytes(), count: None }
}

fn search(bench: &mut Bench, name: &'static str, ours: &Regex, text: &str) {
    if bench.wants(FAMILY, name) {
        let peer: fancy_regex::Regex = theirs(ours);
        let mut contenders: Vec<Contender<'_>> = vec![
            Contender::new("regauto", || spans!(ours.find_iter(black_box(text)))),
            Contender::new("fancy-regex", || {
                spans!(peer.find_iter(black_box(text)).map(|found| found.expect("it is within its limit")))
            }),
        ];
        contenders.extend(crate::resharp::contender(ours.as_str(), false, text));
        bench.run(row(name, text), contenders);
    }
}

fn lines(bench: &mut Bench, name: &'static str, ours: &Regex, text: &str) {
    if bench.wants(FAMILY, name) {
        let (peer, lines): (fancy_regex::Regex, Vec<&str>) = (theirs(ours), text.lines().collect());
        let count = |is_match: &dyn Fn(&str) -> bool| {
            let mut outcome: Outcome = Outcome::default();
            (0..lines.len()).filter(|&line| is_match(black_box(lines[line]))).for_each(|line| outcome.add(line, 0));
            outcome
        };
        let contenders: Vec<Contender<'_>> = vec![
            Contender::new("regauto", || count(&|line| ours.is_match(line))),
            Contender::new("fancy-regex", || count(&|line| peer.is_match(line).expect("it is within its limit"))),
        ];
        bench.run(row(name, text), contenders);
    }
}

/// Those that the automaton does not serve alone.
fn by_nfa(bench: &mut Bench, text: &str) {
    let rows: [(&str, &Regex); 4] = [
        ("groups", regex!(r"(?<=\s)(\p{Lu})(\w+)(?=[,.])")),
        ("groups-ahead", regex!(r"\b(?=(\w+))\w{8}")),
        ("tempered", regex!(r"(?m)^- ((?:(?!you).)*)$")),
        ("over-budget", regex!(r"(?<=e.{20})Holmes(?!.{20}e)")),
    ];
    for (name, ours) in rows.into_iter().filter(|(name, _)| bench.wants("look-around-nfa", name)).collect::<Vec<_>>() {
        let peer: fancy_regex::Regex = theirs(ours);
        let last = |found: fancy_regex::Result<fancy_regex::Captures<'_, str>>| {
            found.expect("it is within its limit").iter().flatten().last().map(|own| own.range())
        };
        let pairs = |all: &mut dyn Iterator<Item = Option<std::ops::Range<usize>>>| {
            let mut outcome: Outcome = Outcome::default();
            all.flatten().for_each(|span| outcome.add(span.start, span.end));
            outcome
        };
        let contenders: Vec<Contender<'_>> = vec![
            Contender::new("regauto", || {
                pairs(
                    &mut ours.captures_iter(black_box(text)).map(|found| Some(found.iter().flatten().last()?.range())),
                )
            }),
            Contender::new("fancy-regex", || pairs(&mut peer.captures_iter(black_box(text)).map(last))),
        ];
        bench.run(Row { family: "look-around-nfa", ..row(name, text) }, contenders);
    }
}

pub fn run(bench: &mut Bench, corpus: &Corpus) {
    let [english, russian, catalog] =
        ["text/english.txt", "text/russian.txt", "json/citm_catalog.json"].map(|path| corpus.text(path));
    let tokenizer: &Regex = regex!(
        r"(?i:'s|'t|'re|'ve|'m|'ll|'d)|[^\r\n\p{L}\p{N}]?\p{L}+|\p{N}{1,3}| ?[^\s\p{L}\p{N}]+[\r\n]*|\s*[\r\n]+|\s+(?!\S)|\s+"
    );
    let (gap, password): (&Regex, &Regex) =
        (regex!(r"(?<=[.!?])\s+(?=\p{Lu})"), regex!(r"^(?=.*\p{Ll})(?=.*\p{Lu})(?=.*\d)(?!.*\s\s).{8,64}$"));
    search(bench, "tokenizer-en", tokenizer, &english);
    search(bench, "tokenizer-ru", tokenizer, &russian);
    search(bench, "sentence-gap-en", gap, &english);
    search(bench, "sentence-gap-ru", gap, &russian);
    search(bench, "keys", regex!(r#"(?<=")\w+(?=":)"#), &catalog);
    lines(bench, "password-en", password, &english);
    lines(bench, "password-ru", password, &russian);
    by_nfa(bench, &english);
}
