//! What a `ParseError` says. The compiler's messages are in `ui/types.rs`.

use std::error::Error;
use std::num::ParseIntError;
use std::str::FromStr;

use regauto::{Parse, ParseError};

#[derive(Parse, Debug)]
enum Command {
    #[parse(format = "go {}")]
    Go(#[expect(dead_code)] Point),
    #[parse(pattern = r"sum(?: ([0-9]+))+")]
    Sum(#[expect(dead_code)] Vec<u8>),
}

#[derive(Parse, Debug)]
#[parse(format = "{x},{y}")]
#[expect(dead_code)]
struct Point {
    x: i8,
    y: i8,
}

#[test]
fn it_says_where_and_why() {
    for (text, offset, field, message) in [
        ("", 0, None, "unexpected end of the input at byte 0: expected 'g' or 's'"),
        ("sum 1 x", 6, None, "unexpected 'x' at byte 6: expected '0'..='9'"),
        ("sum 1 256 3", 6, Some("0"), "invalid field `0` at byte 6: number too large to fit in target type"),
        (
            "go 1,200",
            3,
            Some("0"),
            "invalid field `0` at byte 3: invalid `y` at byte 2: number too large to fit in target type",
        ),
    ] {
        let error = Command::parse(text).unwrap_err();
        assert_eq!((error.offset(), error.field(), &*error.to_string()), (offset, field, message));
        assert_eq!(error.source().is_some(), field.is_some());
        assert_eq!(error.clone(), error);
    }
}

#[test]
fn its_source_is_the_error_of_the_conversion() {
    let error: Box<dyn Error + Send + Sync> = Command::parse("go 1,200").unwrap_err().into();
    let nested = error.source().unwrap().downcast_ref::<ParseError>().unwrap();
    assert_eq!(nested.source().unwrap().downcast_ref::<ParseIntError>(), "200".parse::<i8>().err().as_ref());
}

#[test]
fn a_conversion_may_fail_with_any_type() {
    macro_rules! message {
        ($error:ty = $value:expr) => {{
            struct Never;
            impl FromStr for Never {
                type Err = $error;
                fn from_str(_: &str) -> Result<Never, $error> {
                    Err($value)
                }
            }
            #[derive(Parse)]
            #[parse(format = "={it}")]
            #[expect(dead_code)]
            struct Outer {
                it: Never,
            }
            Outer::parse("=").err().unwrap().to_string()
        }};
    }
    assert_eq!(message!(std::io::Error = std::io::Error::other("no")), "invalid `it` at byte 1: no");
    assert_eq!(message!(&'static str = "no"), "invalid `it` at byte 1: no");
    assert_eq!(message!(Box<dyn Error> = "no".into()), "invalid `it` at byte 1: no");
    assert_eq!(message!(() = ()), "invalid `it` at byte 1");
}
