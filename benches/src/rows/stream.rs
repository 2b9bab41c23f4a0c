//! `find_in` beside `find_iter` over the same bytes in memory. The reader is a slice, so each byte is also copied.

use std::hint::black_box;
use std::ops::Range;

use regauto::{Regex, regauto, regex};

use crate::corpus::Corpus;
use crate::measure::{Bench, Contender, Outcome, Row};

const FAMILY: &str = "stream";
/// So many copies do not fit the processor's nearer caches, as what is worth streaming does not.
const COPIES: usize = 40;

regauto! {
    set RULES = [r"(?i)holmes.{0,40}watson", r"\d{4}-\d\d", r"[A-Z]{5,}", r"(?s)\[.*?\]", r"Mr\. \w+", r"\$\d+", r"(?i)street\b"];
}

/// Both sides hand out a copy of each match.
fn outcome(all: impl Iterator<Item = (Range<u64>, String)>) -> Outcome {
    let mut outcome: Outcome = Outcome::default();
    all.for_each(|(span, text)| outcome.add(span.start as usize, black_box(text).len()));
    outcome
}

fn copied(found: regauto::Match<'_>) -> (Range<u64>, String) {
    (found.start() as u64..found.end() as u64, found.as_str().to_owned())
}

pub fn run(bench: &mut Bench, corpus: &Corpus) {
    let rows: [(&str, Option<&Regex>, &str); 8] = [
        ("literal", Some(regex!("Sherlock Holmes")), "text/english.txt"),
        ("suffix", Some(regex!("[a-zA-Z]+ing")), "text/english.txt"),
        ("words", Some(regex!(r"\w+")), "text/english.txt"),
        ("bounded-ru", Some(regex!(r"\p{L}{8,13}")), "text/russian.txt"),
        ("decimals", Some(regex!(r"-?[0-9]+\.[0-9]+")), "json/canada.json"),
        ("strings", Some(regex!(r#""([^"\\]|\\.)*""#)), "json/citm_catalog.json"),
        ("sentence-gap", Some(regex!(r"(?<=[.!?])\s+(?=\p{Lu})")), "text/english.txt"),
        ("set", None, "text/english.txt"),
    ];
    for (name, regex, path) in rows {
        if !bench.wants(FAMILY, name) {
            continue;
        }
        let text: String = corpus.text(path).repeat(if bench.samples == 0 { 1 } else { COPIES });
        let reader = || black_box(text.as_bytes());
        let streamed = Contender::new("regauto", || match regex {
            Some(regex) => outcome(regex.find_in(reader()).flatten()),
            None => outcome(RULES.find_in(reader()).flatten().map(|(_, span, text)| (span, text))),
        });
        let whole = Contender::new("in memory", || match regex {
            Some(regex) => outcome(regex.find_iter(black_box(&text)).map(copied)),
            None => outcome(RULES.find_iter(black_box(&text)).map(|(_, found)| copied(found))),
        });
        bench.run(Row { family: FAMILY, name, input: text.as_bytes(), count: None }, vec![streamed, whole]);
    }
}
