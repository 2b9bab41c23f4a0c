//! `set` items beside `regex::RegexSet` and regex-automata's many-pattern regex.

mod differential;
mod masks;
mod notation;
mod oracle;
mod rule_files;

use regauto_core::unstable::compile::Plan;
use regauto_core::unstable::regex::SetPlan;

fn plan(attributes: &str, patterns: &[impl std::fmt::Debug]) -> SetPlan {
    let Plan::Set(plan) = regauto_tests::plan_of(&format!("{attributes} set S = {patterns:?};")) else {
        panic!("it is a set")
    };
    plan
}

#[test]
fn a_rule_may_be_the_name_of_a_definition() {
    regauto::regauto! {
        set LINES = [ACCESS, r"^#", DIGITS,];
        regex ACCESS = r"(?<method>GET|PUT) (\S+?)";
        let DIGITS = r"[0-9]"+;
    }
    assert_eq!(LINES.patterns(), [ACCESS.as_str(), "^#", "(?&DIGITS)"]);
    let (rule, groups) = LINES.first_match("# PUT /a").unwrap();
    assert_eq!((rule, &groups["method"], &groups[2]), (0, "PUT", "/"));
    assert!(LINES.matches("# 12").iter().eq([1, 2]));
}

#[test]
fn a_stream_waits_for_the_symbol_that_picks_the_rule() {
    use std::io::Read;

    regauto::regauto! { set MARKS = ["#(?m:$)", "."]; }
    assert!(MARKS.find_in(b"a#".chain(&b"#"[..]).chain(&b"a#"[..])).map(|found| found.unwrap().0).eq([1, 1, 1, 1, 0]));
}
