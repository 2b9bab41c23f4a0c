//! `&Regex`, `&Language` and `&Translator` in fields, tables and parameters.

use std::io::Write;

use regauto::{CaptureMatches, Language, Matches, Regex, Split, SplitN, Translator, bytes, regauto, regex};
use regauto_tests::{Random, at_each_level, rounds, steps_of};

regauto! {
    #[groups(Date)]
    regex DATE = r"(?<year>\d{4})-(?<month>\d\d)(?:-(?<day>\d\d))?";
    #[bytes] #[groups(Frame)]
    regex FRAME = r"(?s-u)\x02(?<body>.*?)\x03";
}

static RULES: [(&Regex, &str); 2] = [(&DATE, "$year"), (regex!(r"(\w+)ies$"), "${1}y")];

struct Rule {
    pattern: &'static Regex,
}

#[test]
fn regexes_stand_in_tables_fields_and_parameters() {
    fn first<'h>(pattern: &Regex, text: &'h str) -> Option<&'h str> {
        Some(pattern.captures(text)?.get(1)?.as_str())
    }
    let text = "2026-12 ponies";
    assert_eq!(RULES.map(|(pattern, with)| pattern.replace_all(text, with)), ["2026 ponies", "2026-12 pony"]);
    assert_eq!((first(&DATE, text), first(Rule { pattern: RULES[1].0 }.pattern, text)), (Some("2026"), Some("pon")));
    assert_eq!(RULES[1].0.to_string(), r"(\w+)ies$");
    assert!(RULES[0].0.capture_names().eq([None, Some("year"), Some("month"), Some("day")]));
    assert!(std::thread::spawn(|| RULES[0].0.is_match("1999-01")).join().unwrap());

    static RAW: [&bytes::Regex; 2] = [&FRAME, bytes::regex!(r"(?-u)(\xFF)+")];
    assert_eq!(RAW.map(|pattern| pattern.captures(b"\x02\xFFa\x03").unwrap().get(1).unwrap().range()), [1..3, 1..2]);
}

#[test]
fn groups_and_iterators_have_names() {
    fn date(text: &str) -> Option<Date<'_>> {
        DATE.groups(text)
    }
    fn all<'h>(pattern: &Regex, text: &'h str) -> (Matches<'h>, CaptureMatches<'h>, Split<'h>, SplitN<'h>) {
        (pattern.find_iter(text), pattern.captures_iter(text), pattern.split(text), DATE.splitn(text, 2))
    }
    assert_eq!(date("in 2026-12"), Some(Date { year: "2026", month: "12", day: None }));
    assert_eq!(FRAME.groups(b"\x02\xFF\x03"), Some(Frame { body: b"\xFF" }));
    let (matches, captures, pieces, two) = all(&DATE, "a 2026-12 b 2027-01 c");
    assert_eq!((matches.count(), captures.count(), pieces.count(), two.count()), (2, 2, 3, 2));
    let raw: bytes::Matches<'_> = FRAME.find_iter(b"\x02\x03\x02\x03");
    assert_eq!(raw.count(), 2);
}

#[test]
fn every_iterator_ends_on_a_pattern_of_runs() {
    regauto! { regex WORD = r"(?<word>[a-z]+)"; }
    let text = "ab c ".repeat(40);
    at_each_level(|_| {
        let mut words = WORD.groups_iter(&text);
        assert!(words.by_ref().take(100).map(|found| found.word).eq(text.split_whitespace()));
        assert_eq!(words.next(), None);
        assert_eq!(WORD.captures_iter(&text).take(100).count(), 80);
    });
}

#[test]
fn the_shortest_match_is_the_first_end_of_any() {
    let patterns: [&Regex; 5] = [
        regex!("a+"),
        regex!("ab*c|b"),
        regex!(r"\bc+\b"),
        regex!("(?:abc)*"),
        regex!(
            #[max_states = 0]
            "b+c?|ca"
        ),
    ];
    let mut random = Random::new(70);
    for pattern in patterns {
        let theirs = regex::Regex::new(pattern.as_str()).unwrap();
        for _ in 0..rounds(200) {
            let text = random.text(&['a', 'b', 'c', ' ', 'é'], 12);
            let (ours, found) = (pattern.shortest_match(&text), theirs.find(&text));
            assert_eq!(ours.is_some(), found.is_some(), "{pattern} in {text:?}");
            if let (Some(end), Some(found)) = (ours, found) {
                assert!(end <= found.end() && theirs.is_match(&text[..end]), "{pattern} in {text:?}: {end}");
            }
        }
    }
    assert_eq!((patterns[0].shortest_match("baaa"), patterns[0].shortest_match_at("baaa", 2)), (Some(2), Some(3)));
}

#[test]
fn a_large_automaton_stays_linear_behind_a_reference() {
    let pattern: &Regex = regex!(r"a.*b|a|c[cd]{1100}");
    let [few, many] = [1_500, 6_000].map(|copies| {
        let text = "aé".repeat(copies);
        steps_of(|| assert_eq!(pattern.find_iter(&text).count(), copies))
    });
    assert!(many <= 6 * few, "{few} steps, then {many}");
}

#[test]
fn languages_have_one_type() {
    regauto! {
        language VERSION = r"[0-9]+" ("." r"[0-9]+")*;
        #[fast] language ANSWER = "yes" | "no";
        #[bytes] language HIGH = r"[\x80-\xFF]+";
    }
    static ALL: [&Language; 2] = [&VERSION, &ANSWER];
    assert_eq!(ALL.map(|language| language.accepts("1.2")), [true, false]);
    assert_eq!(ALL.map(|language| language.check("nor").unwrap_err().offset()), [0, 2]);
    assert_eq!(ALL.map(|language| language.longest_prefix("no 1")), [None, Some(2)]);
    assert_eq!(ALL.map(|language| language.find("v1.2 or not").unwrap().as_str()), ["1.2", "no"]);
    assert_eq!(ALL.map(|language| language.find_iter("1 2 yes").count()), [2, 1]);
    assert_eq!(ALL.map(|language| language.start().feed("y").feed("es").is_accepting()), [false, true]);
    assert_eq!(ALL.map(|language| language.start().feed("y").is_dead()), [true, false]);
    assert_eq!(ALL.map(|language| language.state_count()), [VERSION.state_count(), ANSWER.state_count()]);
    let raw: &bytes::Language = &HIGH;
    assert_eq!(raw.find(b"a\xFF\x80b").unwrap().range(), 1..3);
}

#[test]
fn translators_have_one_type() {
    regauto! {
        translator ESCAPE = rewrite { "<" => "&lt;"; };
        translator DIGITS = (r"[0-9]" | "<":"")*;
        #[bytes] translator STUFF = rewrite { b"\xFF" => b"\xFF\x00"; };
    }
    static ALL: [&Translator; 2] = [&ESCAPE, &DIGITS];
    assert_eq!(ALL.map(|translator| translator.translate("1<2").unwrap()), ["1&lt;2", "12"]);
    assert_eq!(ALL.map(|translator| translator.display("<3").to_string()), ["&lt;3", "3"]);
    assert_eq!(ALL[1].translate("1a").unwrap_err().offset(), 1);
    let mut writer = ALL[0].writer(Vec::new());
    writer.write_all(b"a<").unwrap();
    assert_eq!(writer.finish().unwrap(), b"a&lt;");
    let raw: &bytes::Translator = &STUFF;
    assert_eq!(raw.translate(b"\xFFa").unwrap(), &b"\xFF\x00a"[..]);
}

/// The usual, the `#[fast]` and the `#[compact]` item of each definition.
macro_rules! efforts {
    ($keyword:ident $kind:ty: $([$($definition:tt)*])*) => {
        [$({
            regauto! {
                $keyword USUAL = $($definition)*;
                #[fast] $keyword FAST = $($definition)*;
                #[compact] $keyword COMPACT = $($definition)*;
            }
            [&USUAL as &$kind, &FAST, &COMPACT]
        }),*]
    };
}

#[test]
fn an_item_with_kernels_of_its_own_agrees_with_the_plain_walk() {
    let languages =
        efforts!(language Language: ["cat"] [r"[a-z]+"] [r"\w{3,}t"] [r"^c.*"] [r"\bca?t\b" | "<<"] [r"[at]{4}"]);
    let translators = efforts!(translator Translator:
        [rewrite { r"[a-z]" => upper; }] [rewrite { "<" => "&lt;"; }] [rewrite { "<" => "&less-than;"; }]
        [rewrite { r"\s+" => " "; }] [rewrite { "a" before (r"[^<]*" "<") => "é"; }]
    );
    let mut random = Random::new(71);
    for round in 0..rounds(300) {
        let text: String = (0..round % 100).map(|_| random.pick(&["cat", "a", "t", " ", "<", "é", "中"])).collect();
        at_each_level(|level| {
            for items in languages {
                let spans = items.map(|item| item.find_iter(&text).map(|found| found.range()).collect::<Vec<_>>());
                assert!(spans[0] == spans[2] && spans[1] == spans[2], "{text:?} at {level:?}: {spans:?}");
            }
            for items in translators {
                let outputs = items.map(|item| item.translate(&text).unwrap());
                assert!(outputs[0] == outputs[2] && outputs[1] == outputs[2], "{text:?} at {level:?}: {outputs:?}");
            }
        });
    }
}
