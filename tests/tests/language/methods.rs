//! The methods of a language, on chosen cases.

use regauto::{Rejected, regauto};

regauto! {
    language PRICE = r"[€$][0-9]+(\.[0-9]{2})?";
    language NEVER = nothing;
    language TEXT = any*;
    #[bytes] language MAGIC = b"\xCA\xFE";
}

fn message(outcome: Result<(), Rejected>) -> (usize, String) {
    let rejected: Rejected = outcome.unwrap_err();
    (rejected.offset(), (&rejected as &dyn core::error::Error).to_string())
}

#[test]
fn a_rejection_says_where_and_what_was_expected() {
    assert_eq!(PRICE.check("€12.50"), Ok(()));
    assert_eq!(message(PRICE.check("₭1")), (0, "unexpected '₭' at byte 0: expected '$' or '€'".into()));
    assert_eq!(
        message(PRICE.check("€1,")),
        (4, "unexpected ',' at byte 4: expected '.', '0'..='9' or the end of the input".into())
    );
    assert_eq!(message(PRICE.check("$1.5")), (4, "unexpected end of the input at byte 4: expected '0'..='9'".into()));
    assert_eq!(message(PRICE.check(b"\xE2\x82")), (0, "invalid UTF-8 at byte 0: expected '$' or '€'".into()));
    assert_eq!(message(MAGIC.check(b"\xCA\n")), (1, r"unexpected b'\n' at byte 1: expected b'\xfe'".into()));
    assert_eq!(
        message(NEVER.check("")),
        (0, "unexpected end of the input at byte 0: expected nothing, as no input is accepted".into())
    );
}

#[test]
fn input_may_be_owned_or_borrowed() {
    let (text, bytes): (String, Vec<u8>) = ("$1".into(), b"$1".into());
    assert!(PRICE.accepts(&text) && PRICE.accepts(&bytes) && PRICE.accepts(&bytes[..]) && PRICE.accepts(b"$1"));
    assert!(PRICE.accepts(std::borrow::Cow::from(&text)) && PRICE.accepts(text));
}

#[test]
fn invalid_text_is_in_no_language() {
    for bytes in [&b"\x80"[..], b"\xC0\x80", b"\xED\xA0\x80", b"\xF4\x90\x80\x80", b"a\xE2\x82"] {
        assert!(!TEXT.accepts(bytes) && !TEXT.start().feed(bytes).is_accepting(), "{bytes:?}");
    }
    assert_eq!(TEXT.longest_prefix(b"a\xC3\xA9\xFFb"), Some(3));
    let long: String = "é".repeat(5000);
    assert!(TEXT.accepts(format!("a{long}").as_bytes()) && !TEXT.accepts([long.as_bytes(), b"\xC3"].concat()));
}

#[test]
fn a_stream_dies_inside_a_character_that_cannot_be_completed() {
    let start = PRICE.start();
    assert!(size_of_val(&start) <= 8);
    assert!(!start.feed(b"\xE2").is_dead() && !start.feed(b"\xE2\x82").is_dead());
    assert!(start.feed(b"\xE3").is_dead() && start.feed(b"\xE2").feed(b"\x83").is_dead());
    assert!(start.feed(b"\xE2").feed(b"").feed(b"\x82").feed(b"\xAC1").is_accepting());
    assert!(NEVER.start().is_dead() && TEXT.start().feed(b"\xED\xA0").is_dead());
}

#[test]
fn constants_are_decided_by_the_compiler() {
    const VERDICTS: [bool; 2] = [PRICE.const_accepts("€5"), PRICE.const_accepts("5€")];
    assert_eq!(VERDICTS, [true, false]);
    assert_eq!([NEVER.state_count(), TEXT.state_count(), PRICE.state_count()], [0, 1, 6]);
}

#[test]
fn a_prefix_sees_what_follows_it() {
    let word = regauto!(language r"[a-z]+\b");
    assert_eq!(
        [word.longest_prefix("ab c"), word.longest_prefix("abé"), word.longest_prefix("ab")],
        [Some(2), None, Some(2)]
    );
}
