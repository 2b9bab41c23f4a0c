//! `accepts` beside `regex`'s `is_match` on the anchored pattern.

use std::hint::black_box;

use regex::Regex;

use crate::corpus::Corpus;
use crate::measure::{Bench, Contender, Outcome, Row};

const SHORT: &str = "validate-short";
const LONG: &str = "validate-long";

fn accepted(inputs: &[&str], accepts: impl Fn(&str) -> bool) -> Outcome {
    let mut outcome: Outcome = Outcome::default();
    for (number, input) in inputs.iter().enumerate() {
        let verdict: bool = black_box(accepts(black_box(input)));
        outcome.count += usize::from(verdict);
        outcome.digest += u64::from(verdict) * number as u64;
    }
    outcome
}

macro_rules! row {
    ($bench:ident, $family:expr, $name:literal, $count:expr, $inputs:expr, $pattern:literal) => {
        if $bench.wants($family, $name) {
            let inputs: Vec<&str> = $inputs.into_iter().collect();
            let peer: Regex = Regex::new(concat!("^(?:", $pattern, ")$")).expect("the pattern is valid");
            let ours = regauto::regauto!(language $pattern);
            $bench.run(
                Row { family: $family, name: $name, input: inputs.concat().as_bytes(), count: $count },
                vec![
                    Contender::new("regauto", || accepted(&inputs, |input| ours.accepts(input))),
                    Contender::new("regex", || accepted(&inputs, |input| peer.is_match(input))),
                ],
            );
        }
    };
}

pub fn run(bench: &mut Bench, corpus: &Corpus) {
    let [urls, canada, catalog, russian, table] =
        ["urls/urls.txt", "json/canada.json", "json/citm_catalog.json", "text/russian.txt", "text/UnicodeData.txt"]
            .map(|path| corpus.text(path));
    let dates: Vec<String> = (1990..2030)
        .flat_map(|y| (0..14).flat_map(move |m| (0..33).map(move |d| format!("{y}-{m:02}-{d:02}"))))
        .collect();
    let addresses: Vec<String> =
        (0..20000).map(|i| format!("{}.{}.{}.{}", i * 7 % 300, i * 13 % 256, i * 31 % 256, i % 256)).collect();
    let numbers = canada.split(['[', ']', ',']).filter(|piece| !piece.is_empty());

    row!(
        bench,
        SHORT,
        "date",
        Some(14880),
        dates.iter().map(String::as_str),
        r"[0-9]{4}-(0[1-9]|1[0-2])-(0[1-9]|[12][0-9]|3[01])"
    );
    row!(
        bench,
        SHORT,
        "ipv4",
        Some(17072),
        addresses.iter().map(String::as_str),
        r"(25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])(\.(25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])){3}"
    );
    row!(
        bench,
        SHORT,
        "url",
        Some(47788),
        urls.lines(),
        r"https?://[A-Za-z0-9.-]+(:[0-9]+)?(/[^\s?#]*)?(\?[^\s#]*)?(#\S*)?"
    );
    row!(bench, SHORT, "number", Some(111126), numbers, r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?");
    row!(bench, SHORT, "identifier", Some(97642), russian.split_whitespace(), r"\p{XID_Start}\p{XID_Continue}*");

    row!(bench, LONG, "records", Some(1), [&*table], r"([0-9A-F]{4,6}(;[^;\n]*){14}\n)*");
    row!(bench, LONG, "closed-strings", Some(1), [&*catalog], r#"([^"]|"([^"\\]|\\.)*")*"#);
    row!(bench, LONG, "json-tokens", Some(1), [&*canada], r#"([ \n\[\]{}:,]|"[^"]*"|-?[0-9]+(\.[0-9]+)?)*"#);
    row!(bench, LONG, "lines", Some(1), [&*russian], r"([^\x00\n]*\n)*");
}
