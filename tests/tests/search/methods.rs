//! The methods of items that the real macro declares.

use regauto::{Match, Matcher, regauto};
use regauto_tests::{errors_of, plan_of, program};

regauto! {
    regex SEPARATOR = r"\s*,\s*|\b{end}(?:;)?";
    regex SHOUT = r".*[^A-Z]|[A-Z]";
    #[bytes] regex HIGH = r"(?-u)[\x80-\xFF]|x";
    #[compact] regex NUMBER = r"[0-9]+(?:\.[0-9]+)?";
    regex LATE_ONE = r"[01]*1[01]{30}";
    language NAME = r"[a-z]\w*" - ("if" | "else");
    #[bytes] language PAIR = b"\xA9" any;
}

#[test]
fn pieces_are_those_of_regex() {
    let peer: regex::Regex = regex::Regex::new(SEPARATOR.as_str()).unwrap();
    for text in ["", ",", "a , b;é,,c", ", a", "one two;"] {
        assert_eq!(SEPARATOR.split(text).collect::<Vec<&str>>(), peer.split(text).collect::<Vec<&str>>());
        for limit in 0..8 {
            assert_eq!(
                SEPARATOR.splitn(text, limit).collect::<Vec<&str>>(),
                peer.splitn(text, limit).collect::<Vec<&str>>()
            );
        }
    }
}

#[test]
fn a_match_and_a_regex_print_as_those_of_regex() {
    let (peer, text): (regex::Regex, String) = (regex::Regex::new(NUMBER.as_str()).unwrap(), "é 3.14.".to_owned());
    let found: Match<'_> = NUMBER.find(&text).unwrap();
    assert_eq!(format!("{found:?}"), format!("{:?}", peer.find(&text).unwrap()));
    assert_eq!(format!("{NUMBER} {NUMBER:?}"), format!("{peer} {peer:?}"));
    assert_eq!((found.as_str(), found.range(), found.len(), found.is_empty()), ("3.14", 3..7, 4, false));
    assert_eq!(NUMBER.find_at(&text, 5).map(<&str>::from), Some("14"));
    assert!(NUMBER.is_match_at(&text, 6) && !NUMBER.is_match_at(&text, 7));
}

#[test]
#[should_panic(expected = "past the end")]
fn a_start_past_the_end_panics() {
    NUMBER.find_at("1", 2);
}

#[test]
fn items_over_bytes_give_bytes() {
    assert_eq!(HIGH.find_iter(b"a\xFFx").map(|found| found.as_bytes()).collect::<Vec<&[u8]>>(), [b"\xFF", b"x"]);
    assert_eq!(HIGH.split(b"a\xFFb").collect::<Vec<&[u8]>>(), [b"a", b"b"]);
    assert_eq!(PAIR.find("é!").unwrap().as_bytes(), b"\xA9!");
}

#[test]
fn a_language_searches_text_and_bytes() {
    let text: String = "if iffy élse else".to_owned();
    assert_eq!(
        NAME.find_iter(&text).map(|found| found.as_str()).collect::<Vec<&str>>(),
        ["i", "f", "iffy", "lse", "els", "e"]
    );
    assert_eq!(NAME.find(b"\xFFx\xC3\xA9\xC3").unwrap().as_bytes(), "xé".as_bytes());
}

#[test]
fn matchers_mix_in_one_collection() {
    let all: [&dyn Matcher; 4] = [&NUMBER, &NAME, &HIGH, &PAIR];
    assert_eq!(
        all.map(|matcher| matcher.find("é 12 ax").map(|found| found.as_str())),
        [Some("12"), Some("ax"), Some("x"), None]
    );
    assert_eq!(all.map(|matcher| matcher.is_match("é7")), [true, false, false, false]);
}

#[test]
fn an_iterator_can_be_copied_at_any_point() {
    let text: String = "A".repeat(300);
    let mut matches = SHOUT.find_iter(&text);
    assert_eq!(matches.nth(99).map(|found| found.range()), Some(99..100));
    assert_eq!((matches.clone().count(), matches.by_ref().count(), matches.next()), (200, 200, None));
}

#[test]
fn too_many_states_fall_back_unless_that_is_forbidden() {
    assert_eq!(LATE_ONE.find(&format!("x01{}2", "0".repeat(31))).map(|found| found.range()), Some(1..33));
    assert!(plan_of(r#"#[max_states = 3] regex R = "abcd";"#).summary().kernel.contains("PikeVM"));
    assert_eq!(plan_of(r#"#[dfa] #[max_states = 5] regex R = "abcd";"#).summary().states, 5);
    for source in [r#"#[dfa] #[max_states = 4] regex R = "abcd";"#, r#"#[dfa] regex R = "[01]*1[01]{30}";"#] {
        let errors: Vec<String> = errors_of(source);
        assert!(
            errors.len() == 1 && errors[0].contains("budget") && errors[0].contains("without `#[dfa]`"),
            "{errors:?}"
        );
    }
}

#[test]
fn a_faulty_regex_leaves_a_stand_in() {
    let compiled = program(r#"regex R = "a(?=b"; #[bytes] regex S = 3;"#);
    assert_eq!((compiled.reports.len(), compiled.items.len()), (2, 2));
}
