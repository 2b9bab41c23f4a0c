//! `groups` and `groups_iter`: a typed field for each named group.

#![deny(warnings)]

use regauto::regauto;
use regauto_core::unstable::compile;
use regauto_core::unstable::model::Options;
use regauto_tests::regex_of;

regauto! {
    pub regex DATE = r"(?<year>\d{4})-(?<month>\d\d)(?:-(?<day>\d\d))?";
    regex SHAPES = r"(?<always>a)+(?<empty>b*)(?<maybe>c)*(?:(?<left>d)|(?<right>e))(?<outer>(?<inner>f)?)";
    regex ODD_NAMES = r"(?<type>1)(?<self>2)(?<a.b>3)(?<a_b>4)(?<list[0]>5)(?<_>6)(?<Größe>7)(?<x²>8)(?<self_>9)";
    #[bytes] regex FRAME = r"(?-u)\xFF(?<kind>.)(?<body>[^\x00]+)?\x00";
    #[max_states = 0] regex SIMULATED = r"(?<key>\w+)=(?<value>\w+)?";
    regex NAMELESS = r"(a)";
}

#[test]
fn a_field_is_optional_only_if_its_group_can_be_absent() {
    let date = DATE.groups("on 2026-12").unwrap();
    let fields: (&str, &str, Option<&str>) = (date.year, date.month, date.day);
    assert_eq!(fields, ("2026", "12", None));
    assert_eq!(format!("{date:?}"), r#"Groups { year: "2026", month: "12", day: None }"#);
    assert_eq!(DATE.groups("2026"), None);

    let found = SHAPES.groups("aae").unwrap();
    let required: [&str; 3] = [found.always, found.empty, found.outer];
    let optional: [Option<&str>; 4] = [found.maybe, found.left, found.right, found.inner];
    assert_eq!((required, optional), (["a", "", ""], [None, None, Some("e"), None]));
}

#[test]
fn fields_borrow_from_the_haystack_alone() {
    let days: Vec<Option<&str>> = DATE.groups_iter("2026-12-21, 2027-01, 2027-02-03").map(|date| date.day).collect();
    assert_eq!(days, [Some("21"), None, Some("03")]);
    let pairs: Vec<(&str, Option<&str>)> = SIMULATED.groups_iter("a=1 é=").map(|pair| (pair.key, pair.value)).collect();
    assert_eq!(pairs, [("a", Some("1")), ("é", None)]);
}

#[test]
fn every_name_gets_a_field() {
    let found = ODD_NAMES.groups("123456789").unwrap();
    let fields = [
        found.r#type,
        found.self__,
        found.a_b_,
        found.a_b,
        found.list_0_,
        found.__,
        found.Größe,
        found.x_,
        found.self_,
    ];
    assert_eq!(fields.concat(), "123456789");
    assert_eq!(NAMELESS.groups_iter("aba").count(), 2);
}

#[test]
fn over_bytes_and_in_expression_position() {
    let frame = FRAME.groups(b"..\xFF\x80\xFE\xFD\x00").unwrap();
    let fields: (&[u8], Option<&[u8]>) = (frame.kind, frame.body);
    assert_eq!(fields, (&b"\x80"[..], Some(&b"\xFE\xFD"[..])));
    assert_eq!(regauto!(r"#(?<tag>\w+)").groups("a #b").unwrap().tag, "b");
}

#[no_implicit_prelude]
mod hostile {
    #![allow(dead_code)]

    pub struct Option;
    pub struct Groups;
    ::regauto::regauto! { pub regex PAIR = r"(?<first>.)(?<second>.)?"; }
}

#[test]
fn beside_names_of_the_users_own() {
    assert_eq!(hostile::PAIR.groups("x").unwrap().second, None);
}

/// Each count of groups has its own room for registers, and past 32 only those that took part are kept.
#[test]
fn any_number_of_groups_is_handed_out_whole() {
    for count in (0..=36).chain([70, 300]) {
        let text = "abcdefghijklmnopqrstuvwxyz".repeat(12);
        let last = format!("({})(x)?", (0..count).map(|number| format!("({number}!)|")).collect::<String>() + "(bcd)");
        for pattern in ["(.)".repeat(count), "(a)?(.)".repeat(count / 2), last] {
            for max_states in [None, Some(0)] {
                let plan = compile::regex::plan(&pattern, &Options { max_states, ..Options::default() }).unwrap();
                let (ours, theirs) = (regex_of::<str>(&plan), regex::Regex::new(&pattern).unwrap());
                assert_eq!(format!("{:?}", ours.captures(&text)), format!("{:?}", theirs.captures(&text)), "{pattern}");
            }
        }
    }
}
