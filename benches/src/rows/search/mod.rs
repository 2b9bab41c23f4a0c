//! `find_iter` with both ends of each match, beside `regex` and the optional peers.

mod peers;

use std::hint::black_box;

use regex::Regex;

use crate::corpus::Corpus;
use crate::measure::{Bench, Contender, Outcome, Row};

include!(concat!(env!("OUT_DIR"), "/word_list.rs"));

const TUNED: &str = "search";
const UNTUNED: &str = "search-untuned";

#[inline(always)]
fn outcome(spans: impl Iterator<Item = (usize, usize)>) -> Outcome {
    let mut outcome: Outcome = Outcome::default();
    for (start, end) in spans {
        outcome.add(start, end);
    }
    outcome
}

/// Runs `row` over `text` with `ours`, `regex`, each peer that takes `pattern`, and `more`.
fn measure<'a>(
    bench: &mut Bench,
    row: Row<'a>,
    text: &'a str,
    pattern: &str,
    ours: Contender<'a>,
    more: [Option<Contender<'a>>; 2],
) {
    let peer: Regex = Regex::new(pattern).expect("the pattern is valid");
    let regex = move || outcome(peer.find_iter(black_box(text)).map(|found| (found.start(), found.end())));
    let mut contenders: Vec<Contender<'a>> = vec![ours, Contender::new("regex", regex)];
    contenders.extend(peers::built_at_run_time(pattern, text).into_iter().chain(more.into_iter().flatten()));
    #[cfg(feature = "standalone")]
    contenders.extend(peers::lite(pattern, text));
    bench.run(row, contenders);
}

/// One row. `ere` at the end says that the pattern is a POSIX expression as well.
macro_rules! row {
    ($bench:ident, $family:expr, $name:tt, $text:ident, $count:expr, $pattern:literal $(, $ere:ident)?) => {
        row!(@ $bench, $family, $name, $text, $count, regauto::regauto!($pattern), None $(.or(peers::$ere!($pattern, &$text)))?)
    };
    (@ $bench:ident, $family:expr, $name:tt, $text:ident, $count:expr, $regex:expr, $more:expr) => {
        if $bench.wants($family, $name) {
            let (regex, text) = ($regex, $text.as_str());
            let ours = move || outcome(regex.find_iter(black_box(text)).map(|found| (found.start(), found.end())));
            let row: Row<'_> = Row { family: $family, name: $name, input: text.as_bytes(), count: $count };
            let standalone: Option<Contender<'_>> = standalone!(Contender::new(crate::measure::STANDALONE, move || {
                outcome(item!(search $name).find_iter(black_box(text)).map(|found| (found.start(), found.end())))
            }));
            measure($bench, row, text, regex.as_str(), Contender::new("regauto", ours), [$more, standalone]);
        }
    };
}

pub fn run(bench: &mut Bench, corpus: &Corpus) {
    tuned(bench, corpus);
    untuned(bench, corpus);
}

#[rustfmt::skip]
fn tuned(bench: &mut Bench, corpus: &Corpus) {
    let [english, russian, chinese, canada] =
        ["text/english.txt", "text/russian.txt", "text/chinese.txt", "json/canada.json"].map(|path| corpus.text(path));
    row!(bench, TUNED, "literal", english, Some(513), r"Sherlock Holmes", ere);
    row!(bench, TUNED, "caseless", english, Some(522), r"(?i)Sherlock Holmes");
    row!(bench, TUNED, "names", english, Some(714),
        r"Sherlock Holmes|John Watson|Irene Adler|Inspector Lestrade|Professor Moriarty", ere);
    row!(bench, TUNED, "caseless-names", english, Some(725),
        r"(?i)Sherlock Holmes|John Watson|Irene Adler|Inspector Lestrade|Professor Moriarty");
    row!(bench, TUNED, "caseless-ru", russian, Some(746), r"(?i)Шерлок Холмс");
    row!(bench, TUNED, "ascii-words", english, Some(175_218), r"[0-9A-Za-z_]+", ere);
    row!(bench, TUNED, "long-words", english, Some(594), r"(?-u:\b)[0-9A-Za-z_]{12,}(?-u:\b)");
    row!(bench, TUNED, "bounded", english, Some(11_434), r"[A-Za-z]{8,13}", ere);
    row!(bench, TUNED, "suffix", english, Some(4808), r"[a-zA-Z]+ing", ere);
    row!(bench, TUNED, "inner", english, Some(175), r"\w+\s+Holmes\s+\w+");
    row!(bench, TUNED, "words-en", english, Some(175_191), r"\w+");
    row!(bench, TUNED, "words-ru", russian, Some(145_465), r"\b\w+\b");
    row!(bench, TUNED, "words-zh", chinese, Some(49_061), r"\w+");
    row!(bench, TUNED, "bounded-ru", russian, Some(22_348), r"\p{L}{8,13}");
    row!(bench, TUNED, "decimals", canada, Some(111_080), r"-?[0-9]+\.[0-9]+", ere);
    row!(@ bench, TUNED, "word-list", english, Some(15), WORD_LIST, None);
}

/// Patterns of the kind that programs hold, chosen after the mechanisms were.
#[rustfmt::skip]
fn untuned(bench: &mut Bench, corpus: &Corpus) {
    let [english, urls, log, catalog, table] =
        ["text/english.txt", "urls/urls.txt", "text/service.log", "json/citm_catalog.json", "text/UnicodeData.txt"]
            .map(|path| corpus.text(path));
    row!(bench, UNTUNED, "email", urls, None, r"[\w.+-]+@[\w-]+\.[\w.-]+");
    row!(bench, UNTUNED, "link", urls, None, r#"https?://[^\s<>"]+"#);
    row!(bench, UNTUNED, "time", log, None, r"\d{2}:\d{2}:\d{2}(?:\.\d+)?");
    row!(bench, UNTUNED, "address", urls, None, r"\b(?:\d{1,3}\.){3}\d{1,3}\b");
    row!(bench, UNTUNED, "string", catalog, None, r#""(?:[^"\\]|\\.)*""#);
    row!(bench, UNTUNED, "trim", catalog, None, r"(?m)^[ \t]+|[ \t]+$");
    row!(bench, UNTUNED, "full-name", english, None, r"\b[A-Z][a-z]+ [A-Z][a-z]+\b");
    row!(bench, UNTUNED, "severity", english, None, r"(?i)\b(?:error|warning|fail(?:ed|ure)?|fatal)\b");
    row!(bench, UNTUNED, "separator", table, None, r"[;\n]");
    row!(bench, UNTUNED, "file-name", urls, None, r"(?m)[^/\n]+\.(?:html?|php|pdf|jpe?g|png)$");
}
