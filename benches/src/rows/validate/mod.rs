//! `accepts` beside `regex`'s `is_match` on the anchored pattern.

mod by_hand;
mod inputs;
mod newcomer;

use std::hint::black_box;

use regex::Regex;

use crate::corpus::Corpus;
use crate::measure::{BY_HAND, Bench, Contender, Outcome, Row};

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
    ($bench:ident, $family:expr, $name:tt, $count:expr, $inputs:expr, $pattern:literal $(, $by_hand:path)?) => {
        if $bench.wants($family, $name) {
            let inputs: Vec<&str> = $inputs.to_vec();
            let peer: Regex = Regex::new(concat!("^(?:", $pattern, ")$")).expect("the pattern is valid");
            let ours = regauto::regauto!(language $pattern);
            $bench.run(
                Row { family: $family, name: $name, input: inputs.concat().as_bytes(), count: $count },
                [
                    Contender::new("regauto", || accepted(&inputs, |input| ours.accepts(input))),
                    Contender::new("regex", || accepted(&inputs, |input| peer.is_match(input))),
                    $(Contender::new(BY_HAND, || accepted(&inputs, $by_hand)),)?
                ]
                .into_iter()
                .chain(standalone!(Contender::new(crate::measure::STANDALONE, || {
                    accepted(&inputs, |input| item!(validate $name).accepts(input))
                }))),
            );
        }
    };
}

macro_rules! short_row {
    ($bench:ident, $($rest:tt)*) => { row!($bench, SHORT, $($rest)*) };
}

/// The inputs of the rows that are run both as a language and as a regex.
struct ShortInputs<'a> {
    dates: Vec<&'a str>,
    addresses: Vec<&'a str>,
    urls: Vec<&'a str>,
    numbers: Vec<&'a str>,
    russian_words: Vec<&'a str>,
}

/// Gives each of those rows to the macro `row`.
macro_rules! short_rows {
    ($row:ident, $bench:ident, $inputs:expr) => {
        $row!(
            $bench,
            "date",
            Some(14880),
            $inputs.dates,
            r"[0-9]{4}-(0[1-9]|1[0-2])-(0[1-9]|[12][0-9]|3[01])",
            by_hand::date
        );
        $row!(
            $bench,
            "ipv4",
            Some(17072),
            $inputs.addresses,
            r"(25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])(\.(25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])){3}",
            by_hand::ipv4
        );
        $row!(
            $bench,
            "url",
            Some(47788),
            $inputs.urls,
            r"https?://[A-Za-z0-9.-]+(:[0-9]+)?(/[^\s?#]*)?(\?[^\s#]*)?(#\S*)?"
        );
        $row!(
            $bench,
            "number",
            Some(111126),
            $inputs.numbers,
            r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?",
            by_hand::number
        );
        $row!($bench, "identifier", Some(97642), $inputs.russian_words, r"\p{XID_Start}\p{XID_Continue}*");
    };
}
use short_rows;

fn texts(owned: &[String]) -> Vec<&str> {
    owned.iter().map(String::as_str).collect()
}

pub fn run(bench: &mut Bench, corpus: &Corpus) {
    let [urls, canada, catalog, russian, table] =
        ["urls/urls.txt", "json/canada.json", "json/citm_catalog.json", "text/russian.txt", "text/UnicodeData.txt"]
            .map(|path| corpus.text(path));
    let (dates, addresses): (Vec<String>, Vec<String>) = (inputs::dates(), inputs::addresses());
    let short: ShortInputs<'_> = ShortInputs {
        dates: texts(&dates),
        addresses: texts(&addresses),
        urls: urls.lines().collect(),
        numbers: canada.split(['[', ']', ',']).filter(|piece| !piece.is_empty()).collect(),
        russian_words: russian.split_whitespace().collect(),
    };
    newcomer::run(bench, corpus, &short);
    short_rows!(short_row, bench, short);

    row!(bench, LONG, "records", Some(1), [&*table], r"([0-9A-F]{4,6}(;[^;\n]*){14}\n)*");
    row!(bench, LONG, "closed-strings", Some(1), [&*catalog], r#"([^"]|"([^"\\]|\\.)*")*"#);
    row!(bench, LONG, "json-tokens", Some(1), [&*canada], r#"([ \n\[\]{}:,]|"[^"]*"|-?[0-9]+(\.[0-9]+)?)*"#);
    row!(bench, LONG, "lines", Some(1), [&*russian], r"([^\x00\n]*\n)*");
}
