use std::collections::HashSet;

use regauto::{Language, LanguageMatches, Matcher, Rejected, State, regauto};

regauto! {
    let NUMBER = "0" | r"[1-9][0-9]*";
    #[construction = "brzozowski"]
    language VERSION = NUMBER "." NUMBER;
    #[bytes]
    #[max_states = 10]
    language MAGIC = b"\xCA\xFE";
    assert VERSION <= r"[0-9.]+";
}

const _: () = assert!(VERSION.const_accepts("0.1") && VERSION.state_count() == 6 && size_of_val(&VERSION) == 0);
static MATCHER: &dyn Matcher = &VERSION;

struct Stream<D> {
    state: State<D>,
}

#[test]
fn a_language_takes_text_and_bytes() {
    let version: Language<_> = VERSION;
    let rejected: Rejected = version.check(String::from("1.02")).unwrap_err();
    assert_eq!((rejected.offset(), version.longest_prefix(b"1.2.3")), (3, Some(3)));
    assert!(version.accepts("1.20") && MAGIC.accepts([0xCA, 0xFE]) && MATCHER.is_match("v1.2"));
    let (in_text, in_bytes): (LanguageMatches<'_, _>, LanguageMatches<'_, _, [u8]>) =
        (version.find_iter("1.2 3.4"), version.find_iter(&b"\xFF1.2"[..]));
    assert_eq!(in_text.clone().map(|found| found.as_str()).collect::<Vec<&str>>(), ["1.2", "3.4"]);
    assert_eq!(in_bytes.map(|found| found.as_bytes()).collect::<Vec<&[u8]>>(), [b"1.2"]);
    assert_eq!(MAGIC.find("\u{2BE}").map(|found| found.as_bytes()), None);
    assert_eq!(format!("{version:?}"), "Language(\"VERSION\")");
}

#[test]
fn a_state_is_a_small_value() {
    let start: State<_> = const { VERSION.start() };
    let stream = Stream { state: start.feed("1.").feed(b"2") };
    assert!(stream.state.is_accepting() && !start.is_dead() && size_of_val(&stream) == 8);
    assert_eq!(HashSet::from([start, start.feed("1"), start.feed("12")]).len(), 2);
}

#[test]
fn methods_can_be_named_by_path() {
    assert_eq!((Language::state_count(&VERSION), Language::start(&VERSION)), (6, VERSION.start()));
}
