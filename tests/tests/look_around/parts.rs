//! `(?&NAME)`, `concat!`, `literal`, `pattern` and files.

use regauto::{regauto, regex};
use regauto_core::unstable::compile::Plan;
use regauto_tests::naive::{LETTERS, Operators, Tree};
use regauto_tests::patterns::{ambiguous, ambiguous_haystack};
use regauto_tests::{Random, errors_of, plan_of, regex_of, rounds};

macro_rules! with_unit {
    ($number:expr) => {
        regex!(concat!($number, "px"))
    };
}

regauto! {
    let OCTET = r"25[0-5]|2[0-4]\d|1?\d?\d";
    let METHOD = "GET" | "POST" | "GETS";
    let TAG = pattern("(?i)<(?<tag>[a-z]+?)");
    regex REQUEST = r"(?<ip>(?&OCTET)(?:\.(?&OCTET)){3}) (?<method>(?&METHOD))";
    regex NESTED = r"(a)(?&TAG)(b*)";
    regex JOINED = concat!(r"\d+", 'p', concat!("x", 2),);
    regex FROM_FILE = file(concat!(env!("OUT_DIR"), "/pattern.txt"));
    set RULES = [concat!("(?&METHOD)", "!"), r"(?&REQUEST)"];
    language QUOTED = literal("[a-z]+") literal(r"\d")* pattern("[0-9]"){2} literal(b"!") pattern(concat!("(?&OCTET)", "$"));
    let NOT_BEFORE_X = r"[a-z]+(?!x)" - "no";
    regex LONGEST = r"<(?&NOT_BEFORE_X)";
    let INSIDE = r".*?";
    lexer Token { Tag = r"<(?&INSIDE)>"; Other = pattern("[a-z]"); }
}

#[test]
fn every_way_to_build_a_pattern() {
    let request = REQUEST.groups("from 10.0.0.255 GETS").unwrap();
    assert_eq!((request.ip, request.method), ("10.0.0.255", "GETS"));
    assert_eq!(NESTED.captures("a<Bbb").unwrap().extract::<3>().1, ["a", "B", "bb"]);
    assert!(NESTED.capture_names().eq([None, None, Some("tag"), None]) && !NESTED.is_match("A<b"));
    assert_eq!((JOINED.as_str(), with_unit!(concat!(r"\d", "+")).as_str()), (r"\d+px2", r"\d+px"));
    assert_eq!(FROM_FILE.find("at 10.").unwrap().as_str(), "10.");
    assert_eq!(&RULES.first_match("1.2.3.4 POST").unwrap().1["method"], "POST");
    assert!(QUOTED.accepts(r"[a-z]+\d\d12!255") && !QUOTED.accepts("ab12!255"));
    assert!(LONGEST.find_iter("<no <abc <abx1").map(|found| found.as_str()).eq(["<n", "<abc", "<abx"]));
    assert!(Token::lexer("<a>x<b>").flatten().eq([Token::Tag, Token::Other, Token::Tag]));
}

#[test]
fn the_new_words_are_still_good_names() {
    regauto! {
        let pattern = "p";
        language NAMES = pattern ("a")* grammar { S -> literal ("b" | "c") literal ("d"); literal -> "l"; };
    }
    assert!(NAMES.accepts("paalcld") && NAMES.accepts("plbld") && !NAMES.accepts("papalbld"));
}

fn spans_of(source: &str) -> impl Fn(&str) -> Vec<Vec<Option<std::ops::Range<usize>>>> + use<> {
    let Plan::Regex(plan) = plan_of(source) else { panic!("it is a regex") };
    let ours = regex_of::<str>(&plan);
    move |text| {
        ours.captures_iter(text).map(|found| found.iter().map(|group| group.map(|own| own.range())).collect()).collect()
    }
}

#[test]
fn a_named_pattern_is_what_writing_it_out_gives() {
    let mut random = Random::new(121);
    for _ in 0..rounds(150) {
        let [first, inner, middle, last] = [1, 2, 1, 1].map(|depth| ambiguous(&mut random, depth));
        let repeat = random.pick(&["", "", "*", "{2}", "??"]);
        let ours = spans_of(&format!(
            "let A = pattern({inner:?}); regex B = \"(?&A)|b\"; regex R = {:?};",
            format!("{first}(?&A){repeat}{middle}(?&B){last}")
        ));
        let theirs = regex::Regex::new(&format!("{first}(?:{inner}){repeat}{middle}(?:(?:{inner})|b){last}")).unwrap();
        for _ in 0..5 {
            let text = String::from_utf8(ambiguous_haystack(&mut random, false)).unwrap();
            let expected: Vec<Vec<_>> = theirs
                .captures_iter(&text)
                .map(|found| found.iter().map(|group| group.map(|own| own.range())).collect())
                .collect();
            assert_eq!(ours(&text), expected, "{theirs} in {text:?}");
        }
    }
}

#[test]
fn a_named_expression_prefers_its_longest_match() {
    let mut random = Random::new(122);
    for round in 0..rounds(120) {
        let tree = Tree::random(&mut random, 3, Operators { boolean: round % 2 == 0, assertions: round % 3 == 0 });
        let ours = spans_of(&format!(
            "let E = ({tree}) \"\"; {} regex R = \"((?&E))a\";",
            random.pick(&["", "#[max_states = 300]", "#[compact]"])
        ));
        for _ in 0..6 {
            let text: Vec<char> =
                (random.text(&LETTERS, 2) + &tree.sample(&mut random, 3) + &random.text(&LETTERS, 5)).chars().collect();
            let offset = |at: usize| String::from_iter(&text[..at]).len();
            let longest = |start: usize| {
                tree.ends(&text, start)
                    .into_iter()
                    .rfind(|&end| text.get(end) == Some(&'a'))
                    .map(|end| offset(start)..offset(end))
            };
            let found = ours(&String::from_iter(&text)).first().map(|groups| groups[1].clone().unwrap());
            assert_eq!(found, (0..text.len()).find_map(longest), "{tree} in {text:?}");
        }
    }
}

#[test]
fn each_fault_is_one_error() {
    let doubling: String = (1..40).map(|level| format!("let A{level} = r\"(?&A{0})(?&A{0})\";", level - 1)).collect();
    let cases = [
        (r#"regex R = r"a(?&R)";"#.to_owned(), "`R` is defined in terms of itself: R -> R"),
        (r#"let A = r"(?&B)"; let B = "x" C; regex C = r"(?=(?&A))";"#.to_owned(), "A -> B -> C -> A"),
        (r#"set S = lines("a\n(?&S)");"#.to_owned(), "S -> S"),
        (r#"let OCTET = r"\d"; regex R = r"a(?&OCTETS)";"#.to_owned(), "| a(?&OCTETS)\n  |  ^^^^^^^^^^\n"),
        (r#"let A = r"(a"; regex R = r"(?&A)"; language L = r"(?&A)";"#.to_owned(), "unclosed group"),
        (r#"let A = r"(?<n>a)"; regex R = r"(?&A)(?&A)";"#.to_owned(), "two groups named `n`"),
        (r#"translator T = "a":"b"; regex R = r"(?&T)";"#.to_owned(), "has an output"),
        (r#"#[bytes] language B = b"\xFF"; regex R = r"(?&B)";"#.to_owned(), "is over bytes"),
        (r#"regex R = concat!("a", DIGITS);"#.to_owned(), "write `(?&NAME)`"),
        (r#"regex R = file(concat!(env!("NOT_SET_ANYWHERE"), "/x"));"#.to_owned(), "`NOT_SET_ANYWHERE` is not set"),
        (r#"regex R = file("cases/faulty_rules.txt");"#.to_owned(), "cases/faulty_rules.txt:"),
        (format!("let A0 = r\"[ab]\"; {doubling} regex R = \"(?&A39)\";"), "over the limit"),
        (
            format!(
                "let A0 = r\"[ab]\"; {} regex R = \"(?&A19)\";",
                doubling.split_inclusive(';').take(19).collect::<String>()
            ),
            "over the limit",
        ),
    ];
    for (source, cause) in cases {
        let errors = errors_of(&source);
        assert!(errors.len() == 1 && errors[0].contains(cause), "{source:.200}: {errors:#?}");
    }
}
