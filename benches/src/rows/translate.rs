//! `translate_into` a reused `String`, and `apply`, beside the crate that people use for each job.

use std::borrow::Cow;
use std::hash::{DefaultHasher, Hasher};
use std::hint::black_box;

use aho_corasick::AhoCorasick;
use percent_encoding::{NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};
use regauto_examples::html::numbered;
use regex::Regex;

use crate::corpus::Corpus;
use crate::measure::{BY_HAND, Bench, Contender, Outcome, Row, STANDALONE};

const TUNED: &str = "translate";
/// Translators that were written after the kernels had been tuned on the others.
const UNTUNED: &str = "translate-untuned";

const DECODING: &str = "decode";
/// Each line by itself into a new string, as the README has it.
const APPLYING: &str = "apply";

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

    translator MINIFY = (r#"[^" \t\r\n]"# | r"[ \t\r\n]":"" | r#""([^"\\]|\\.)*""#)*;
    translator TRIM_LINES = rewrite { r"[ \t]+" before r"\n|\z" => ""; };
    translator SNAKE_CASE = rewrite { r"[A-Z]" after r"[a-z0-9]" => "_" lower; r"[A-Z]" => lower; };
    #[bytes]
    translator DECODE = (inverse(any:hex("%")) | any - "%")*;

    #[bytes]
    translator UNQUOTE = rewrite { r"%[0-9A-Fa-f]{2}" => unhex; };
}

include!(concat!(env!("OUT_DIR"), "/entities.rs"));

/// Drops the white space outside strings, copying a run at a time.
fn minify(json: &str, output: &mut String) {
    let (mut start, mut in_string, mut escaped): (usize, bool, bool) = (0, false, false);
    for (at, byte) in json.bytes().enumerate() {
        match byte {
            _ if escaped => escaped = false,
            b'\\' => escaped = in_string,
            b'"' => in_string = !in_string,
            b' ' | b'\t' | b'\r' | b'\n' if !in_string => {
                if start < at {
                    output.push_str(&json[start..at]);
                }
                start = at + 1;
            }
            _ => {}
        }
    }
    output.push_str(&json[start..]);
}

fn trim_lines(text: &str, output: &mut String) {
    for line in text.split('\n') {
        output.push_str(line.trim_end_matches([' ', '\t']));
        output.push('\n');
    }
    output.pop();
}

fn snake_case(name: &str, output: &mut String) {
    let mut previous: char = '_';
    for character in name.chars() {
        if character.is_ascii_uppercase() && (previous.is_ascii_lowercase() || previous.is_ascii_digit()) {
            output.push('_');
        }
        output.push(character.to_ascii_lowercase());
        previous = character;
    }
}

/// What output goes to: text, or bytes.
trait Buffer: Default + AsRef<[u8]> + 'static {
    fn reset(&mut self);
}

impl Buffer for String {
    fn reset(&mut self) {
        self.clear();
    }
}

impl Buffer for Vec<u8> {
    fn reset(&mut self) {
        self.clear();
    }
}

/// Translates each of `inputs` into one reused buffer. Only the first pass, which is the one that
/// is compared and not timed, pays for a digest of the output.
fn contender<'a, B: Buffer>(
    name: &'static str,
    inputs: &'a [&str],
    translate: impl Fn(&str, &mut B) + 'a,
) -> Contender<'a> {
    let (mut output, mut first): (B, bool) = (B::default(), true);
    Contender::new(name, move || {
        let (mut count, mut digest): (usize, DefaultHasher) = (0, DefaultHasher::new());
        for input in inputs {
            output.reset();
            translate(black_box(input), &mut output);
            count += black_box(&output).as_ref().len();
            if first {
                digest.write(output.as_ref());
            }
        }
        first = false;
        Outcome { count, digest: digest.finish() }
    })
}

/// The sides of a row, writing to the same kind of buffer.
fn pair<'a, B: Buffer>(
    inputs: &'a [&str],
    peer: &'static str,
    theirs: impl Fn(&str, &mut B) + 'a,
    ours: impl Fn(&str, &mut B) + 'a,
    standalone: Option<impl Fn(&str, &mut B) + 'a>,
) -> Vec<Contender<'a>> {
    let standalone: Option<Contender<'a>> = standalone.map(|own| contender(STANDALONE, inputs, own));
    [contender("regauto", inputs, ours), contender(peer, inputs, theirs)].into_iter().chain(standalone).collect()
}

macro_rules! row {
    ($bench:ident, $family:expr, $name:literal, $count:expr, $inputs:expr, $ours:ident, $peer:expr, $translate:expr) => {
        if $bench.wants($family, $name) {
            let inputs: Vec<&str> = $inputs.into_iter().collect();
            $bench.run(
                Row { family: $family, name: $name, input: inputs.concat().as_bytes(), count: $count },
                pair(&inputs, $peer, $translate, |input, output| {
                    $ours.translate_into(input, output).expect("it is accepted")
                }, cfg!(feature = "standalone").then_some(|_input: &str, _output: &mut _| {
                    #[cfg(feature = "standalone")]
                    item!(translate $ours).translate_into(_input, _output).expect("it is accepted");
                })),
            );
        }
    };
}

/// A row for `apply` on each of `inputs`, beside a peer that returns its output in the same way.
fn applied<'a, T: ToOwned + AsRef<[u8]> + ?Sized + 'a>(
    bench: &mut Bench,
    name: &'static str,
    inputs: impl Iterator<Item = &'a str>,
    ours: impl Fn(&'a str) -> Cow<'a, T>,
    peer: &'static str,
    theirs: impl Fn(&'a str) -> Cow<'a, T>,
) {
    fn pass<'a, T: ToOwned + AsRef<[u8]> + ?Sized + 'a>(
        inputs: &[&'a str],
        apply: &impl Fn(&'a str) -> Cow<'a, T>,
    ) -> Outcome {
        let count: usize = inputs.iter().map(|input| (*black_box(apply(black_box(input)))).as_ref().len()).sum();
        Outcome { count, digest: 0 }
    }
    if bench.wants(APPLYING, name) {
        let inputs: Vec<&str> = inputs.collect();
        let agree = |input: &&'a str| (*ours(input)).as_ref() == (*theirs(input)).as_ref();
        assert!(inputs.iter().all(agree), "{APPLYING}/{name}: regauto and {peer} disagree");
        bench.run(
            Row { family: APPLYING, name, input: inputs.concat().as_bytes(), count: None },
            [Contender::new("regauto", || pass(&inputs, &ours)), Contender::new(peer, || pass(&inputs, &theirs))],
        );
    }
}

/// What `write` appends to a new string that has room for `input`.
fn written<'a>(input: &str, write: impl Fn(&str, &mut String)) -> Cow<'a, str> {
    let mut output: String = String::with_capacity(input.len() + input.len() / 8);
    write(input, &mut output);
    Cow::Owned(output)
}

pub fn run(bench: &mut Bench, corpus: &Corpus) {
    let [english, russian, catalog, urls] =
        ["text/english.txt", "text/russian.txt", "json/citm_catalog.json", "urls/urls.txt"]
            .map(|path| corpus.text(path));
    let letters: AhoCorasick = AhoCorasick::new(CYRILLIC).expect("the table is valid");
    let spaces: Regex = Regex::new(r"\s+").expect("the pattern is valid");

    row!(bench, TUNED, "html-prose", Some(951877), [&*english], HTML, "v_htmlescape", v_htmlescape::escape_string);
    row!(bench, TUNED, "html-dense", Some(1995372), [&*catalog], HTML, "v_htmlescape", v_htmlescape::escape_string);
    row!(
        bench,
        TUNED,
        "percent",
        Some(2980557),
        urls.lines(),
        PERCENT,
        "percent-encoding",
        |input, output: &mut String| {
            output.extend(utf8_percent_encode(input, NON_ALPHANUMERIC));
        }
    );
    row!(
        bench,
        TUNED,
        "transliterate",
        Some(987110),
        [&*russian],
        TRANSLITERATE,
        "aho-corasick",
        |input, output: &mut String| {
            letters.replace_all_with(input, output, |found, _, output| {
                output.push_str(LATIN[found.pattern().as_usize()]);
                true
            });
        }
    );
    // These two peers make a string of their own, which is moved and not copied.
    row!(
        bench,
        TUNED,
        "capitals",
        Some(1570547),
        [&*russian],
        CAPITALS,
        "to_uppercase",
        |input, output: &mut String| {
            *output = input.to_uppercase();
        }
    );
    row!(bench, TUNED, "one-space", Some(899232), [&*english], ONE_SPACE, "regex", |input, output: &mut String| {
        *output = spaces.replace_all(input, " ").into_owned();
    });

    let padded: String = english
        .lines()
        .zip(["\n", "\n", " \n", "\n", "\n", "\n", " \t\n"].iter().cycle())
        .flat_map(|(line, end)| [line, end])
        .collect();
    let keys =
        catalog.lines().filter_map(|line| line.split_once("\":")).map(|(key, _)| key.trim_start_matches([' ', '"']));
    let encoded: Vec<String> = urls.lines().map(|url| utf8_percent_encode(url, NON_ALPHANUMERIC).to_string()).collect();
    row!(bench, UNTUNED, "minify", None, [&*catalog], MINIFY, BY_HAND, minify);
    row!(bench, UNTUNED, "trim-lines", None, [&*padded], TRIM_LINES, BY_HAND, trim_lines);
    row!(bench, UNTUNED, "snake-case", None, keys.clone(), SNAKE_CASE, BY_HAND, snake_case);
    let unquote = |input: &str, output: &mut Vec<u8>| output.extend(percent_decode_str(input));
    let lines = || encoded.iter().map(String::as_str);
    row!(bench, UNTUNED, "percent-decode", None, lines(), DECODE, "percent-encoding", unquote);

    let escaped = |text: &str| HTML.apply(text).into_owned();
    let (prose, dense): (String, String) = (escaped(&english), escaped(&catalog));
    // This peer's string is moved too.
    let unescape = |input: &str, output: &mut String| *output = htmlize::unescape(input).into_owned();
    row!(bench, DECODING, "percent-decode", None, lines(), UNQUOTE, "percent-encoding", unquote);
    row!(bench, DECODING, "html-decode-prose", None, [&*prose], ENTITIES, "htmlize", unescape);
    row!(bench, DECODING, "html-decode-dense", None, [&*dense], ENTITIES, "htmlize", unescape);

    let html = |input| written(input, v_htmlescape::escape_string);
    applied(bench, "html", english.lines(), |input| HTML.apply(input), "v_htmlescape", html);
    let quote = |input| utf8_percent_encode(input, NON_ALPHANUMERIC).into();
    applied(bench, "percent", urls.lines(), |input| PERCENT.apply(input), "percent-encoding", quote);
    let latin = |input| letters.replace_all(input, LATIN).into();
    applied(bench, "transliterate", russian.lines(), |input| TRANSLITERATE.apply(input), "aho-corasick", latin);
    let capitals = |input: &str| input.to_uppercase().into();
    applied(bench, "capitals", russian.lines(), |input| CAPITALS.apply(input), "to_uppercase", capitals);
    let one_space = |input| spaces.replace_all(input, " ");
    applied(bench, "one-space", english.lines(), |input| ONE_SPACE.apply(input), "regex", one_space);
    applied(bench, "snake-case", keys, |input| SNAKE_CASE.apply(input), BY_HAND, |input| written(input, snake_case));
    let unquote = |input| percent_decode_str(input).into();
    applied(bench, "percent-decode", lines(), |input| UNQUOTE.apply(input), "percent-encoding", unquote);
    applied(bench, "html-decode", prose.lines(), |input| ENTITIES.apply(input), "htmlize", htmlize::unescape);
}
