//! `translate_into` a reused `String`, beside the crate that people use for each job.

use std::hash::{DefaultHasher, Hasher};
use std::hint::black_box;

use aho_corasick::AhoCorasick;
use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};
use regex::Regex;

use crate::corpus::Corpus;
use crate::measure::{Bench, Contender, Outcome, Row};

const TUNED: &str = "translate";

macro_rules! cyrillic {
    ($($from:literal $to:literal)*) => {
        const CYRILLIC: &[&str] = &[$($from),*];
        const LATIN: &[&str] = &[$($to),*];
        regauto::regauto! { translator TRANSLITERATE = rewrite { $($from => $to;)* }; }
    };
}

cyrillic! {
    "а" "a" "б" "b" "в" "v" "г" "g" "д" "d" "е" "e" "ё" "yo" "ж" "zh" "з" "z" "и" "i" "й" "y" "к" "k" "л" "l" "м" "m"
    "н" "n" "о" "o" "п" "p" "р" "r" "с" "s" "т" "t" "у" "u" "ф" "f" "х" "kh" "ц" "ts" "ч" "ch" "ш" "sh" "щ" "shch"
    "ъ" "'" "ы" "y" "ь" "'" "э" "e" "ю" "yu" "я" "ya"
}

regauto::regauto! {
    translator HTML = rewrite {
        "\"" => "&quot;"; "&" => "&amp;"; "'" => "&#x27;"; "/" => "&#x2f;"; "<" => "&lt;"; ">" => "&gt;";
    };
    translator PERCENT = rewrite { r"[^A-Za-z0-9]" => hex("%"); };
    translator CAPITALS = rewrite { r"\p{Lowercase}" => upper; };
    translator ONE_SPACE = rewrite { r"\s+" => " "; };
}

/// Translates each of `inputs` into one reused string. Only the first pass, which is the one that
/// is compared and not timed, pays for a digest of the output.
fn contender<'a>(name: &'static str, inputs: &'a [&str], translate: impl Fn(&str, &mut String) + 'a) -> Contender<'a> {
    let (mut output, mut first): (String, bool) = (String::new(), true);
    Contender::new(name, move || {
        let (mut count, mut digest): (usize, DefaultHasher) = (0, DefaultHasher::new());
        for input in inputs {
            output.clear();
            translate(black_box(input), &mut output);
            count += black_box(&output).len();
            if first {
                digest.write(output.as_bytes());
            }
        }
        first = false;
        Outcome { count, digest: digest.finish() }
    })
}

macro_rules! row {
    ($bench:ident, $family:expr, $name:literal, $count:expr, $inputs:expr, $ours:ident, $peer:literal, $translate:expr) => {
        if $bench.wants($family, $name) {
            let inputs: Vec<&str> = $inputs.into_iter().collect();
            let ours = |input: &str, output: &mut String| $ours.translate_into(input, output).expect("it is accepted");
            $bench.run(
                Row { family: $family, name: $name, input: inputs.concat().as_bytes(), count: $count },
                vec![contender("regauto", &inputs, ours), contender($peer, &inputs, $translate)],
            );
        }
    };
}

pub fn run(bench: &mut Bench, corpus: &Corpus) {
    let [english, russian, catalog, urls] =
        ["text/english.txt", "text/russian.txt", "json/citm_catalog.json", "urls/urls.txt"]
            .map(|path| corpus.text(path));
    let letters: AhoCorasick = AhoCorasick::new(CYRILLIC).expect("the table is valid");
    let spaces: Regex = Regex::new(r"\s+").expect("the pattern is valid");

    row!(bench, TUNED, "html-prose", Some(951877), [&*english], HTML, "v_htmlescape", v_htmlescape::escape_string);
    row!(bench, TUNED, "html-dense", Some(1995372), [&*catalog], HTML, "v_htmlescape", v_htmlescape::escape_string);
    row!(bench, TUNED, "percent", Some(2980557), urls.lines(), PERCENT, "percent-encoding", |input, output| {
        output.extend(utf8_percent_encode(input, NON_ALPHANUMERIC));
    });
    row!(bench, TUNED, "transliterate", Some(987110), [&*russian], TRANSLITERATE, "aho-corasick", |input, output| {
        letters.replace_all_with(input, output, |found, _, output| {
            output.push_str(LATIN[found.pattern().as_usize()]);
            true
        });
    });
    // These two peers make a string of their own, which is moved and not copied.
    row!(bench, TUNED, "capitals", Some(1570547), [&*russian], CAPITALS, "to_uppercase", |input, output| {
        *output = input.to_uppercase();
    });
    row!(bench, TUNED, "one-space", Some(899232), [&*english], ONE_SPACE, "regex", |input, output| {
        *output = spaces.replace_all(input, " ").into_owned();
    });
}
