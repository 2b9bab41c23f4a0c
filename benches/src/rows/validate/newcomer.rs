//! Anchored regexes on short inputs, through `regex!`, beside `regex`, `regex-lite` and code written by hand.

use std::hint::black_box;

use super::{ShortInputs, accepted, by_hand, inputs, short_rows, texts};
use crate::corpus::{Corpus, own_source};
use crate::measure::{BY_HAND, Bench, Contender, LITE, Outcome, Row};

const IS_MATCH: &str = "newcomer";
const MORE: &str = "newcomer-more";
const GROUPS: &str = "newcomer-groups";

/// Counts the groups of the inputs that have any.
fn parsed<'h, const N: usize>(inputs: &[&'h str], parse: impl Fn(&'h str) -> Option<[&'h str; N]>) -> Outcome {
    let mut outcome: Outcome = Outcome::default();
    for groups in inputs.iter().filter_map(|input| parse(black_box(input))) {
        for group in groups {
            outcome.add(group.as_ptr().addr(), group.len());
        }
    }
    outcome
}

/// Each group but the whole match. The same source serves every crate.
macro_rules! captured {
    ($regex:expr) => {
        |input| {
            let captures = $regex.captures(input)?;
            Some(std::array::from_fn(|group| captures.get(group + 1).map_or("", |found| found.as_str())))
        }
    };
}

/// Runs each contender that `with` makes of a regex, and then the one `by_hand`. `regex-lite` refuses Unicode classes, and
/// its `\w` is ASCII.
macro_rules! beside_peers {
    ($bench:ident, $row:expr, $pattern:expr, $ours:expr, |$peer:ident| $with:expr, $by_hand:expr, $standalone:expr) => {{
        let (row, pattern): (Row<'_>, &str) = ($row, $pattern);
        let full: regex::Regex = regex::Regex::new(pattern).expect("the pattern is valid");
        let lite: Option<regex_lite::Regex> = regex_lite::Regex::new(pattern).ok().filter(|_| !pattern.contains(r"\w"));
        let mut contenders: Vec<Contender<'_>> = vec![Contender::new("regauto", $ours)];
        let $peer: &regex::Regex = &full;
        contenders.push(Contender::new("regex", $with));
        contenders.extend(lite.as_ref().map(|$peer| Contender::new(LITE, $with)));
        contenders.extend($by_hand);
        contenders.extend(standalone!(Contender::new(crate::measure::STANDALONE, $standalone)));
        $bench.run(row, contenders);
    }};
}

macro_rules! is_match {
    ($bench:ident, $family:expr, $name:tt, $count:expr, $inputs:expr, $pattern:expr $(, $by_hand:path)?) => {
        if $bench.wants($family, $name) {
            let (inputs, all): (&[&str], String) = (&$inputs, $inputs.concat());
            let ours = regauto::regex!($pattern);
            beside_peers!(
                $bench,
                Row { family: $family, name: $name, input: all.as_bytes(), count: $count },
                ours.as_str(),
                || accepted(inputs, |input| regauto::regex!($pattern).is_match(input)),
                |peer| move || accepted(inputs, |input| peer.is_match(input)),
                [$(Contender::new(BY_HAND, || accepted(inputs, $by_hand)))?],
                || accepted(inputs, |input| item!(newcomer $name).is_match(input))
            );
        }
    };
}

macro_rules! whole {
    ($bench:ident, $name:tt, $count:expr, $inputs:expr, $pattern:literal $(, $by_hand:path)?) => {
        is_match!($bench, IS_MATCH, $name, $count, $inputs, concat!("^(?:", $pattern, ")$") $(, $by_hand)?)
    };
}

/// Reads the named `fields` with `groups`, or else so many groups with `captures`.
macro_rules! groups {
    ($bench:ident, $name:tt, $inputs:expr, $pattern:literal, [$($field:ident),*], $by_hand:path) => {
        groups!($bench, $name, $inputs, $pattern, { [$(stringify!($field)),*].len() }, $by_hand, |input| {
            regauto::regauto!($pattern).groups(input).map(|groups| [$(groups.$field),*])
        }, |input| item!(groups $name).groups(input).map(|groups| [$(groups.$field),*]))
    };
    ($bench:ident, $name:tt, $inputs:expr, $pattern:literal, $count:literal, $by_hand:path) => {
        groups!($bench, $name, $inputs, $pattern, $count, $by_hand, captured!(regauto::regex!($pattern)), captured!(item!(groups $name)))
    };
    ($bench:ident, $name:tt, $inputs:expr, $pattern:literal, $count:tt, $by_hand:path, $ours:expr, $standalone:expr) => {
        if $bench.wants(GROUPS, $name) {
            let (inputs, all): (&[&str], String) = (&$inputs, $inputs.concat());
            beside_peers!(
                $bench,
                Row { family: GROUPS, name: $name, input: all.as_bytes(), count: None },
                $pattern,
                || parsed::<$count>(inputs, $ours),
                |peer| move || parsed::<$count>(inputs, captured!(peer)),
                [Contender::new(BY_HAND, || parsed(inputs, $by_hand))],
                || parsed::<$count>(inputs, $standalone)
            );
        }
    };
}

#[rustfmt::skip]
pub fn run(bench: &mut Bench, corpus: &Corpus, short: &ShortInputs<'_>) {
    let [english, table] = ["text/english.txt", "text/UnicodeData.txt"].map(|path| corpus.text(path));
    let (words, times): (Vec<&str>, Vec<String>) = (english.split_whitespace().collect(), inputs::times());
    short_rows!(whole, bench, short);
    is_match!(bench, IS_MATCH, "name", None, words, r"^[A-Za-z_][A-Za-z0-9_]*$", by_hand::name);
    is_match!(bench, IS_MATCH, "time", None, texts(&times), r"^([01][0-9]|2[0-3])(:[0-5][0-9]){2}$", by_hand::time);
    is_match!(bench, IS_MATCH, "scheme", None, short.urls, r"^https?://", by_hand::scheme);

    let [uuids, colours, versions, emails, requests]: [Vec<String>; 5] =
        [inputs::uuids(), inputs::colours(), inputs::versions(), inputs::emails(&words), inputs::requests()];
    let parts = |separators: &'static [char]| short.urls.iter().flat_map(move |url| url.split(separators).skip(1));
    let (segments, settings): (Vec<&str>, Vec<&str>) = (parts(&['/']).collect(), parts(&['?', '&']).collect());
    let source: String = own_source();
    let [code, prose, records]: [Vec<&str>; 3] = [&source, &english, &table].map(|text| text.lines().collect());
    is_match!(bench, MORE, "uuid", None, texts(&uuids), r"^[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}$", by_hand::uuid);
    is_match!(bench, MORE, "colour", None, texts(&colours), r"^#(?:[0-9a-fA-F]{3}){1,2}$", by_hand::colour);
    is_match!(bench, MORE, "user-name", None, words, r"^[a-z0-9_-]{3,16}$", by_hand::user_name);
    is_match!(bench, MORE, "slug", None, segments, r"^[a-z0-9]+(?:-[a-z0-9]+)*$", by_hand::slug);
    is_match!(bench, MORE, "digits", None, segments, r"^[0-9]+$", by_hand::digits);
    is_match!(bench, MORE, "email", None, texts(&emails), r"^[A-Za-z0-9._%+-]+@[A-Za-z0-9.-]+\.[A-Za-z]{2,}$", by_hand::email);
    is_match!(bench, MORE, "comment", None, code, r"^\s*(?://|#)", by_hand::comment);
    is_match!(bench, MORE, "request", None, texts(&requests), r"^(?:GET|POST|PUT|DELETE|HEAD) /", by_hand::request);
    is_match!(bench, MORE, "word", None, words, r"^\w+$");
    is_match!(bench, MORE, "version", None, texts(&versions), r"^v?\d+\.\d+\.\d+(?:-[\w.]+)?(?:\+[\w.]+)?$");
    is_match!(bench, MORE, "question", None, prose, r"^(?:Wh\w+|How) .*\?$");

    groups!(bench, "fraction", short.numbers, r"^(?<whole>-?[0-9]+)\.(?<part>[0-9]+)$", [whole, part], by_hand::fraction);
    groups!(bench, "date", short.dates, r"^(?<y>[0-9]{4})-(?<m>[0-9]{2})-(?<d>[0-9]{2})$", [y, m, d], by_hand::date_parts);
    groups!(bench, "version", texts(&versions), r"^(?<x>[0-9]+)\.(?<y>[0-9]+)\.(?<z>[0-9]+)$", [x, y, z], by_hand::version);
    groups!(bench, "setting", settings, r"^([A-Za-z_][A-Za-z0-9_]*)=(.*)$", 2, by_hand::setting);
    groups!(
        bench, "all-fields", records,
        r"^([0-9A-F]+);([^;]+);([^;]+);([0-9]+);([^;]+);([^;]*);([^;]*);([^;]*);([^;]*);([^;]*);([^;]*);([^;]*);([^;]*);([^;]*);([^;]*)$",
        15, by_hand::all_fields
    );
}
