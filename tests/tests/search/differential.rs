//! Every strategy gives what `regex` gives, at each instruction-set level.

use std::collections::BTreeSet;

use regauto::__private::engine::search::switches_of;
use regauto_core::Alphabet;
use regauto_core::unstable::model::{Effort, Options};
use regauto_tests::{Finder, Random, at_each_level, rounds, say};
use regex::bytes::Regex as BytesRegex;

use crate::{Span, over_bytes, searcher};
use regauto_tests::patterns::{Pattern, haystack, length, near_miss};

enum Oracle {
    Text(regex::Regex),
    Bytes(BytesRegex),
}

impl Oracle {
    fn new(pattern: &str, options: &Options) -> Option<Oracle> {
        if options.alphabet == Alphabet::Bytes {
            BytesRegex::new(pattern).ok().map(Oracle::Bytes)
        } else {
            regex::Regex::new(pattern).ok().map(Oracle::Text)
        }
    }

    /// Every match, and the first from `start`.
    fn answers(&self, input: &[u8], start: usize) -> (Vec<Span>, Option<Span>) {
        match self {
            Oracle::Text(regex) => {
                let (text, span) = (str::from_utf8(input).unwrap(), |found: regex::Match| (found.start(), found.end()));
                (regex.find_iter(text).map(span).collect(), regex.find_at(text, start).map(span))
            }
            Oracle::Bytes(regex) => {
                let span = |found: regex::bytes::Match| (found.start(), found.end());
                (regex.find_iter(input).map(span).collect(), regex.find_at(input, start).map(span))
            }
        }
    }
}

/// Compares on so many haystacks, and returns what the plan chose.
fn compare(
    random: &mut Random,
    pattern: &str,
    options: &Options,
    haystacks: usize,
    sample: &dyn Fn(&mut Random) -> String,
) -> String {
    let Some(oracle) = Oracle::new(pattern, options) else { return String::new() };
    let (ours, kernel): (Finder, String) = searcher(pattern, options);
    for _ in 0..haystacks {
        let (length, invalid): (usize, bool) =
            (length(random), matches!(oracle, Oracle::Bytes(_)) && !random.one_in(3));
        let input: Vec<u8> = haystack(random, length, invalid, sample);
        let start: usize = random.below(input.len() + 1);
        let (all, first): (Vec<Span>, Option<Span>) = oracle.answers(&input, start);
        let turn_end: usize = random.below(2 * input.len() + 1);
        at_each_level(|level| {
            let case = || {
                format!("{pattern:?} {:?} ({kernel}) at {level:?} in b\"{}\"", options.alphabet, input.escape_ascii())
            };
            assert_eq!(ours.spans(&input).collect::<Vec<Span>>(), all, "{}", case());
            assert!(
                ours.spans_after_turn(&input, turn_end).map(|found| found.1).eq(all.clone()),
                "with a turn to {turn_end}: {}",
                case()
            );
            assert_eq!(ours.is_match(&input), !all.is_empty(), "{}", case());
            assert_eq!(ours.find_at(&input, start), first, "from {start}: {}", case());
            assert_eq!(ours.is_match_at(&input, start), first.is_some(), "from {start}: {}", case());
            let shortest: Option<usize> = ours.shortest_at(&input, start);
            assert!(
                shortest.is_some() == first.is_some() && shortest <= first.map(|span| span.1),
                "from {start}: {}",
                case()
            );
        });
    }
    kernel
}

#[test]
fn random_patterns() {
    const HAYSTACKS: usize = 10;
    let (mut random, mut kernels, count): (Random, BTreeSet<String>, usize) =
        (Random::new(3), BTreeSet::new(), rounds(600));
    for _ in 0..count {
        let bytes: bool = random.one_in(3);
        let options: Options = Options {
            effort: if random.one_in(12) { Effort::Compact } else { Effort::Usual },
            max_states: random.one_in(3).then_some(0),
            ..if bytes { over_bytes() } else { Options::default() }
        };
        let depth: usize = 1 + random.below(3);
        let pattern: Pattern = Pattern::random(&mut random, depth, bytes);
        kernels.insert(compare(&mut random, &pattern.text(), &options, HAYSTACKS, &|random| pattern.sample(random)));
    }
    say(&format!("compared {} searches with `regex` at each level", count * HAYSTACKS));
    for strategy in [
        "rare bytes",
        "Teddy",
        "inner literal",
        "runs of",
        "masks",
        "from the end",
        "from the start",
        "backtracker",
        "choice",
        "multi-literal",
        "lazy DFA in reserve",
        "`is_match` and in reserve",
    ] {
        assert!(kernels.iter().any(|kernel| kernel.contains(strategy)), "no pattern was searched with {strategy:?}");
    }
}

#[test]
fn each_strategy_on_its_kind_of_pattern() {
    let cases: [(&str, &str, &[&str]); _] = [
        (r"[0-9]{4}-[0-9]{2}-[0-9]{2}", "`is_match` and in reserve", &["2026-12-25", "12-34-56-78-9"]),
        (r"\d{1,3}x\d?", "`is_match` and in reserve", &["1٣2x", "7777x٣"]),
        (r".Zeta", "`is_match` and in reserve", &["éZeta", "\nZeta", "aZexa"]),
        (r"(?m)^[a-z]{2,40}:$", "`is_match`; a lazy DFA", &["\nab:\n", "\nabcdefghijklmnopqrstuvwxyz: "]),
        (r"^.{0,40}-Zeta/", "from the start; a prefilter", &["é-Zeta/", "\n-Zeta/"]),
        (r"-(?m:$)", "bytes at [", &["-\n", "-", "-\0"]),
        (r",\b", "filter on", &[",a", ",é", ", "]),
        ("Sherlock Holmes", "rare bytes", &["Sherlock Holmes"]),
        ("(?i)Шерлок Холмс", "rare bytes", &["шерлок ХОЛМС", "Шерлᲂк Холмᲃ"]),
        ("(?i)Holmes|Watson|Adler|Mycroft", "Teddy", &["holmeſ", "WATSON", "Adler", "myCroft"]),
        (r"[0-9A-Za-z_]+", "masks", &["a0_Z", "abcdefghijklmnopqrstuvwxyz"]),
        (r"\w+", "masks", &["слово", "中文", "é×é", "𝒳y"]),
        (r"\b\w{2,}\b", "filter on", &["слово", "中文", "é×é"]),
        (r"(?-u:\b)[a-z]+e(?-u:\b)", "Teddy prefilter on the bytes at [0, 1]", &["the ", "these_", "one{"]),
        (r"key.{0,40}=[0-9]{20}", "backtracker", &["key é=01234567890123456789", "key=0123456789"]),
        (r"[^,\s]\s*[-+=]+", "inner literal", &["a = ", "b+c", "é -"]),
        (
            r"[a-z]+\.?|[0-9]{1,3}|\s+|==?",
            "a block at a time",
            &["ab. 1234 == c=1 ", "a b c d e f g 1 2 3 4 5 6 7 8 9 "],
        ),
        (r"[;\n]", "masks", &[";", "a;;\n"]),
        (r"\W", "masks", &["é×é", "—😀", "中文"]),
        (r"[^a]+", "masks", &["bbbbbbbbbbbbbbbbbbbbb", "😀😀😀😀😀"]),
        (r"\p{L}{8,13}", "runs of 8", &["достопримечательность", "abcdéfgh", "中文中文中文中文中"]),
        (r"(?-u:\b)[0-9A-Za-z_]{12,}(?-u:\b)", "runs of 12", &["abcdefghijkl", " abcdefghijklm "]),
        (r"[a-zA-Z]+ing", "inner literal", &["sing", "ringing", "ing"]),
        (r"\w+\s+Holmes\s+\w+", "inner literal", &["Mr Holmes is", "é\u{2003}Holmes\nHolmes Holmes"]),
        (r"\w+@\w+", "inner literal", &["a@b", "é@@Ш"]),
        (r"(?m)^\w+", "filter on", &["\nab", "\n é"]),
        (r"\bé\b|-\b{start}x", "Teddy", &["é", " é ", "-x"]),
        (r"[a-z]+\.rs$", "from the end", &["main.rs"]),
        (r"(?m:^)\w+(?:é|\r?\n)*\z", "one walk back", &["\nab\r\n", " aé"]),
        (r"[01]{30}1[01]*$", "back from the end", &["011010010110100101101001011010110"]),
        (r"a.{30}b", "lazy DFA in reserve", &["aaaaaaaaaaaaaaaaaaaaéaaaaaaaaaaaaaaaaaaaaab"]),
        (r"aaaaaaaaaaaaaaaaaaaaaaaaaaaaaab", "choice", &["aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaab"]),
        (r"^(?:é|ab?){2,5}$", "from the start", &["aé", "ababababab"]),
        (r"^[^\n]*x", "from the start", &["aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaéx"]),
        (r".*[^A-Z]|[A-Z]", "a lazy DFA in reserve", &["AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA\n"]),
        (r"[01]*1[01]{20}", "PikeVM", &["0110100101101001011010010110"]),
    ];
    let mut random: Random = Random::new(5);
    for (pattern, strategy, samples) in cases {
        for options in [Options::default(), over_bytes()] {
            let kernel: String =
                compare(&mut random, pattern, &options, rounds(40), &|random| random.pick(samples).to_owned());
            assert!(kernel.contains(strategy), "{pattern}: {kernel}");
        }
    }
}

#[test]
fn lists_of_words() {
    let mut random: Random = Random::new(7);
    let mut hashed: usize = 0;
    for round in 0..rounds(12) {
        let letters: &[char] =
            if round % 3 == 0 { &['a', 'b', 'é', 'Ш', '中'] } else { &['a', 'b', 'e', 'k', 's', 't', 'o', 'n'] };
        let shortest: usize = random.pick(&[1, 3, 5, 9]);
        let word =
            |random: &mut Random| (0..shortest + random.below(4)).map(|_| random.pick(letters)).collect::<String>();
        let words: Vec<String> = (0..300).map(|_| word(&mut random)).collect();
        let pattern: String = ["", "(?i)"][round % 2].to_owned() + &words.join("|");
        let options: Options = if random.one_in(2) { over_bytes() } else { Options::default() };
        let sample = |random: &mut Random| {
            if random.one_in(3) { random.pick(&words).to_uppercase() } else { random.pick(&words) }
        };
        hashed += usize::from(compare(&mut random, &pattern, &options, 12, &sample).contains("hashes"));
    }
    assert!(hashed > 0, "no list was searched by hashes");
}

/// Long stretches in which every walk overshoots, so that the failure memo is in use.
#[test]
fn overshooting_walks() {
    let mut random: Random = Random::new(11);
    let tails: [&str; 8] =
        ["[abé]*x", "(?:ab|b|é|aa)*x", "(?:[abé]{3})*\\n", "[abé]*$", "[abé ]*\\bx", "(?:a+b+)*?éé", "", "b"];
    for _ in 0..rounds(60) {
        let choice = |random: &mut Random| [random.pick(&["", "a", "b", "é", "[ab]"]), random.pick(&tails)].concat();
        let pattern: String = (0..3).map(|_| choice(&mut random)).collect::<Vec<String>>().join("|");
        let options: Options = Options {
            effort: if random.one_in(2) { Effort::Compact } else { Effort::Usual },
            max_states: random.one_in(3).then_some(0),
            ..if random.one_in(3) { over_bytes() } else { Options::default() }
        };
        compare(&mut random, &pattern, &options, 6, &|random| random.text(&['a', 'b', 'é'], 200));
    }
}

/// Alternations without a DFA, bare and between shared parts, whose branches share a filter.
#[test]
fn wide_alternations() {
    let (mut random, mut filtered) = (Random::new(13), 0);
    for _ in 0..rounds(90) {
        let bytes = random.one_in(3);
        let choices = Pattern::Choice((0..3 + random.below(20)).map(|_| Pattern::rule(&mut random, bytes)).collect());
        let mut shared =
            || Pattern::Row((0..random.below(4) / 3).map(|_| Pattern::random(&mut random, 1, bytes)).collect());
        let pattern = Pattern::Row(vec![shared(), choices, shared()]);
        let options = Options { max_states: Some(0), ..if bytes { over_bytes() } else { Options::default() } };
        filtered += usize::from(
            compare(&mut random, &pattern.text(), &options, 12, &|random| pattern.sample(random))
                .contains("multi-literal"),
        );
    }
    assert!(filtered > 15, "only {filtered} had a filter");
}

/// Input that is long and full enough of partial matches for every account to run out, and for the lazy
/// DFA to outgrow its room.
#[test]
fn long_input_full_of_partial_matches() {
    let cases: [(&str, &[char]); 8] = [
        (r"[01]*1[01]{20}x", &['0', '1']),
        (r"1[01é]{17}x", &['0', '1', 'é']),
        (r"(?:a|b|ab|ba){4,40}x", &['a', 'b']),
        (r"\b[ab ]{0,30}a[ab ]{15}\bx", &['a', 'b', ' ']),
        (r"(?:\s*a*)*b[ab]{14}x", &['a', 'b', ' ']),
        (r"aab.{0,40}bba.{0,40}x|bab.{9}x|Zeta", &['a', 'b']),
        (r"agggtaaa|tttaccct", &['a', 'c', 'g', 't']),
        (r"[ab]+ba[ab]{6}x", &['a', 'b']),
    ];
    let mut random = Random::new(17);
    for (pattern, letters) in cases {
        for options in [Options::default(), over_bytes()] {
            let (oracle, (ours, kernel)) = (Oracle::new(pattern, &options).unwrap(), searcher(pattern, &options));
            for gap in [30, 3_000, 100_000] {
                let input: String =
                    (0..rounds(40_000)).map(|_| if random.one_in(gap) { 'x' } else { random.pick(letters) }).collect();
                let (all, first) = oracle.answers(input.as_bytes(), 0);
                assert!(ours.spans(input.as_bytes()).eq(all), "{pattern} ({kernel}) with gaps of {gap}");
                assert_eq!(
                    [ours.is_match_at(input.as_bytes(), 0), ours.is_match(input.as_bytes())],
                    [first.is_some(); 2],
                    "{pattern} ({kernel}) with gaps of {gap}"
                );
            }
        }
    }
}

/// Input with kilobytes between candidates, over which a search changes to its lead or to another prefilter.
#[test]
fn long_input_with_few_matches() {
    let mut random = Random::new(19);
    for _ in 0..rounds(60) {
        let bytes = random.one_in(3);
        let rules = (0..random.pick(&[1, 1, 1, 5])).map(|_| Pattern::rule(&mut random, bytes)).collect();
        let (pattern, max_states) = (Pattern::Choice(rules), random.one_in(3).then_some(0));
        let options = Options { max_states, ..if bytes { over_bytes() } else { Options::default() } };
        let Some(oracle) = Oracle::new(&pattern.text(), &options) else { continue };
        let (ours, kernel) = searcher(&pattern.text(), &options);
        let mut input = String::new();
        for _ in 0..4 {
            let sample = pattern.sample(&mut random);
            let filler =
                random.pick(&['~', ' ', sample.chars().next().unwrap_or('é'), sample.chars().last().unwrap_or('0')]);
            input += &filler.to_string().repeat(random.below(9_000));
            input += &sample;
        }
        let all = oracle.answers(input.as_bytes(), 0).0;
        at_each_level(|level| {
            assert_eq!(ours.is_match(input.as_bytes()), !all.is_empty(), "{} ({kernel}) at {level:?}", pattern.text());
            assert_eq!(
                ours.spans(input.as_bytes()).collect::<Vec<Span>>(),
                all,
                "{} ({kernel}) at {level:?}",
                pattern.text()
            );
        });
    }
}

/// Many near-misses of short matches before the only match, if any, so that `is_match` changes its prefilter or does without.
#[test]
fn short_matches_among_many_near_misses() {
    let (mut random, mut changed, mut verdicts) = (Random::new(23), 0, [0; 2]);
    for _ in 0..rounds(200) {
        let bytes = random.one_in(3);
        let pattern = Pattern::Row(vec![Pattern::rule(&mut random, bytes), Pattern::Atom("[0-9]Q", &["7Q"])]);
        let options = if bytes { over_bytes() } else { Options::default() };
        let Some(oracle) = Oracle::new(&pattern.text(), &options) else { continue };
        let (ours, kernel) = searcher(&pattern.text(), &options);
        if !kernel.contains("unanchored") && kernel.contains("lazy") {
            continue;
        }
        for _ in 0..6 {
            let miss = near_miss(&pattern, &mut random, bytes);
            let mut input =
                [&miss[..], " ".repeat(random.pick(&[0, 0, 1, 30])).as_bytes()].concat().repeat(random.below(400));
            input.extend(near_miss(&pattern, &mut random, bytes));
            let expected = oracle.answers(&input, 0).1.is_some();
            verdicts[usize::from(expected)] += 1;
            at_each_level(|level| {
                let case = || format!("{} ({kernel}) at {level:?} in b\"{}\"", pattern.text(), input.escape_ascii());
                changed += switches_of(|| assert_eq!(ours.is_match(&input), expected, "{}", case())).len();
            });
        }
    }
    assert!(changed > 0 && verdicts.iter().all(|&count| count > 50), "{changed} changes, verdicts {verdicts:?}");
}
