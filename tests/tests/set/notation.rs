//! Sets through the macro, and their errors.

use regauto::{Regex, RegexSet, SetMatches, bytes, regauto};
use regauto_tests::errors_of;

regauto! {
    set BROWSERS = [r"(Firefox)/(?<major>\d+)", "(Chrome)/([0-9]+)", r"Safari",];
    set FROM_FILE = lines(file("cases/rules.txt"));
    #[fast] set MIXED = ["(a)(b)?", lines("c+\n\nd+"), lines(file("cases/rules.txt"))];
    #[bytes] set RAW = [r"(?-u)\xFF(.)", br"\d"];
    set NONE = [];
    let set = "s";
    language SETS = set set | BROWSERS;
}

static ALL: [&RegexSet; 2] = [&BROWSERS, &NONE];
static RAW_SET: &bytes::RegexSet = &RAW;

#[test]
fn every_method() {
    let agent = "Safari Chrome/131 Safari";
    assert_eq!(ALL.map(|set| (set.is_match(agent), set.len(), set.is_empty())), [(true, 3, false), (false, 0, true)]);
    let matches: SetMatches = BROWSERS.matches(agent);
    assert_eq!(
        (matches.matched_any(), matches.matched_all(), matches.matched(0), matches.len()),
        (true, false, false, 3)
    );
    assert!(matches.iter().eq([1, 2]) && matches.clone().into_iter().rev().eq([2, 1]));
    assert_eq!(format!("{matches:?} {NONE:?}"), "SetMatches({1, 2}) RegexSet([])");
    assert_eq!(
        BROWSERS.first_match(agent).map(|(rule, found)| (rule, found[2].to_owned())),
        Some((1, "131".to_owned()))
    );
    assert!(BROWSERS.find_iter(agent).map(|(rule, found)| (rule, found.start())).eq([(2, 0), (1, 7), (2, 18)]));
    assert_eq!(&BROWSERS.captures_iter("Firefox/7").next().unwrap().1["major"], "7");
    let second: &'static Regex = BROWSERS.get(1).unwrap();
    assert_eq!((second.as_str(), &*second.replace(agent, "$2")), (BROWSERS.patterns()[1], "Safari 131 Safari"));
    assert!(BROWSERS.get(3).is_none() && NONE.find_iter("").next().is_none() && NONE.matches("").matched_all());
    assert_eq!(&RAW_SET.first_match(b"7\xFF\xFE").unwrap().1[1], b"\xFE");
    assert_eq!(&MIXED.first_match("cab").unwrap().1[2], "b");
    assert!(regauto!(set ["x", "y"]).matches("y").iter().eq([1]));
    assert!(SETS.accepts("ss") && SETS.accepts("Chrome/1"));
}

#[test]
fn a_file_may_have_a_mark_crlf_and_blank_lines() {
    assert_eq!(FROM_FILE.patterns(), [r"(\d+) km", " and ", "(?<unit>miles)$"]);
    assert_eq!(MIXED.patterns()[..4], ["(a)(b)?", "c+", "d+", r"(\d+) km"]);
}

#[test]
fn each_bad_line_is_named() {
    let errors = errors_of(r#"set S = lines(file("cases/faulty_rules.txt"));"#);
    let [unclosed, unknown] = &errors[..] else { panic!("{errors:?}") };
    assert!(unclosed.contains("unclosed group\n --> cases/faulty_rules.txt:3:2\n  | b(c\n  |  ^"), "{unclosed}");
    assert!(unknown.contains("cases/faulty_rules.txt:5:1"), "{unknown}");
    let [large] = &errors_of(r#"set S = lines("a\n(a{1000}){1000}{1000}");"#)[..] else { panic!("one error") };
    assert!(large.contains("over the limit") && large.contains("line 2"), "{large}");
}

#[test]
fn too_many_rules_are_refused() {
    let [error] = &errors_of(&format!("set S = lines({:?});", "a\n".repeat(8_193)))[..] else { panic!("one error") };
    assert!(error.contains("over the limit of 8192 rules") && error.contains("line 8193"), "{error}");
}

#[test]
#[should_panic(expected = "a set of 3 rules has no rule 3")]
fn asking_for_a_rule_that_is_not_there_panics() {
    let _ = BROWSERS.matches("").matched(3);
}
