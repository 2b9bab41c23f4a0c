use std::borrow::Cow;
use std::iter::FusedIterator;
use std::panic::{RefUnwindSafe, UnwindSafe};

use regauto::{
    CaptureMatches, CaptureNames, Captures, GroupMatches, Match, Matcher, Matches, NoExpand, Regex, Replacer, Split,
    SplitN, SubCaptureMatches, bytes, regauto,
};

mod patterns {
    regauto::regauto! {
        /// A month.
        pub regex DATE = r"(?<year>\d{4})-(?<month>\d\d)(?:-(?<day>\d\d))?";
        #[bytes]
        pub(crate) regex FRAME = r"(?s-u)\x02(?<body>.*?)\x03";
        #[compact]
        pub regex COMMA = r"\s*,\s*";
    }
}

use patterns::{COMMA, DATE, FRAME};

const PATTERN: &str = COMMA.as_str();
const GROUPS: (usize, Option<usize>) = (DATE.captures_len(), FRAME.static_captures_len());
static MATCHERS: [&dyn Matcher; 2] = [&DATE, &COMMA];

struct Holder<D>(Regex<D>);

fn is_plain_data<T: Copy + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static>(_: T) {}

fn is_iterator<I: FusedIterator + Clone + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug>(_: &I) {}

fn years(text: &str) -> impl Iterator<Item = &str> {
    DATE.groups_iter(text).map(|date| date.year)
}

#[test]
fn an_item_is_a_constant_of_no_size() {
    let (one, other): (Regex<_>, _) = (DATE, DATE);
    is_plain_data(one);
    assert_eq!((size_of_val(&one), size_of_val(&Holder(other).0)), (0, 0));
    assert_eq!((PATTERN, GROUPS), (r"\s*,\s*", (4, Some(2))));
    assert_eq!(format!("{COMMA} {COMMA:?}"), r#"\s*,\s* Regex("\\s*,\\s*")"#);
    assert_eq!(MATCHERS.map(|matcher| matcher.is_match("a, b")), [false, true]);
    assert!(Regex::is_match(&DATE, "2026-12"));
    let nameless = regauto!(r"(?<digit>\d)");
    assert!(std::thread::spawn(move || nameless.groups("a1").is_some_and(|found| found.digit == "1")).join().unwrap());
}

#[test]
fn iterators_are_named_with_a_lifetime_and_a_type() {
    let text: String = "2026-12, 2027-01-06".to_owned();
    let matches: Matches<'_, _> = DATE.find_iter(&text);
    let captures: CaptureMatches<'_, _> = DATE.captures_iter(&text);
    let groups: GroupMatches<'_, _> = DATE.groups_iter(&text);
    let (pieces, few): (Split<'_, _>, SplitN<'_, _>) = (COMMA.split(&text), COMMA.splitn(&text, 1));
    let names: CaptureNames<'static> = DATE.capture_names();
    is_iterator(&matches);
    is_iterator(&captures);
    is_iterator(&groups);
    is_iterator(&pieces);
    is_iterator(&few);
    assert_eq!([matches.count(), captures.count(), pieces.count(), few.count(), names.len()], [2, 2, 2, 1, 4]);
    assert_eq!(groups.map(|date| date.day).collect::<Vec<Option<&str>>>(), [None, Some("06")]);
    assert_eq!(years(&text).collect::<Vec<&str>>(), ["2026", "2027"]);
}

#[test]
fn an_iterator_ends_its_borrow_with_its_last_use() {
    let mut text: String = "a,b".to_owned();
    let mut pieces = COMMA.split(&text);
    assert_eq!(pieces.next(), Some("a"));
    text.clear();
}

#[test]
fn matches_and_groups_outlive_the_regex() {
    fn first(text: &str) -> Option<(Match<'_>, Captures<'_>)> {
        let local = DATE;
        local.find_at(text, 1).zip(local.captures_at(text, 1))
    }
    let (found, groups) = first("a 2026-12").unwrap();
    let each: SubCaptureMatches<'_, '_> = groups.iter();
    assert_eq!((found.range(), &groups["month"], each.flatten().count()), (2..9, "12", 3));
    let raw: bytes::Captures<'_> = FRAME.captures(b"\x02\xFF\x03").unwrap();
    let body: bytes::Match<'_> = raw.name("body").unwrap();
    assert_eq!((body.as_bytes(), FRAME.groups(b"\x02a\x03").unwrap().body), (&b"\xFF"[..], &b"a"[..]));
}

#[test]
fn replacers_of_every_kind() {
    struct Length;
    impl Replacer<[u8]> for Length {
        fn replace_append(&mut self, caps: &Captures<'_, [u8]>, dst: &mut Vec<u8>) {
            dst.push(caps[1].len() as u8);
        }
    }
    let swapped: Cow<'_, str> = DATE.replace_all::<&str>("2026-12", "$month/$year");
    assert_eq!(swapped, "12/2026");
    assert_eq!(DATE.replacen("2026-12 2027-01", 1, |date: &Captures| date[2].to_owned()), "12 2027-01");
    assert_eq!(COMMA.replace("a , b", NoExpand("$")), "a$b");
    assert_eq!(FRAME.replace_all(b"\x02ab\x03", Length), &[2][..]);
}

#[test]
fn methods_can_be_named_by_path() {
    assert_eq!([COMMA].iter().map(Regex::as_str).collect::<Vec<&str>>(), [PATTERN]);
    assert_eq!((Regex::captures_len(&DATE), Regex::static_captures_len(&FRAME)), GROUPS);
    assert!(Regex::is_match(&COMMA, ",") && Regex::capture_names(&COMMA).eq([None]));
}
