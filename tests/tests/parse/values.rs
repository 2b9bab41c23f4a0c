//! What each kind of type, field and attribute gives.

use std::borrow::Cow;
use std::net::Ipv4Addr;
use std::str::FromStr;

use regauto::{Parse, ParseError};

#[derive(Parse, Debug, PartialEq)]
#[parse(format = "{ip} [{level}] {status} {path}")]
struct Request<'h> {
    ip: Ipv4Addr,
    level: Level,
    status: u16,
    #[parse(pattern = r"/\S*")]
    path: &'h str,
}

#[derive(Parse, Debug, PartialEq)]
enum Level {
    #[parse(format = "INFO")]
    Info,
    #[parse(pattern = "WARN(ING)?")]
    Warn,
    Trace,
    Number(u8),
}

#[derive(Parse, Debug, PartialEq)]
enum Line<'h> {
    #[parse(pattern = r"(?<user>\w+) logged in(?: after (?<tries>\d+) tries)?")]
    Login { tries: Option<u8>, user: &'h str },
    #[parse(pattern = r"sizes:(?: (\d+))*")]
    Sizes(Vec<u32>),
    #[parse(pattern = r"(?<user>\w+)\?(?:(?<keys>\w+)=(?<values>\w*)&?)+")]
    Query { user: Cow<'h, str>, keys: Vec<&'h str>, values: Vec<String> },
    #[parse(format = "> {}")]
    Nested(Request<'h>),
}

#[derive(Parse, Debug, PartialEq)]
#[parse(pattern = r"[a-z_]\w*")]
struct Name(String);

#[test]
fn a_format() {
    let request = |level| Ok(Request { ip: Ipv4Addr::new(10, 0, 0, 1), level, status: 404, path: "/é" });
    for (text, level) in
        [("INFO", Level::Info), ("WARNING", Level::Warn), ("Trace", Level::Trace), ("7", Level::Number(7))]
    {
        assert_eq!(Request::parse(&format!("10.0.0.1 [{text}] 404 /é")), request(level));
    }
    assert!(["10.0.0.1 [INFO] 404 /é ", "10.0.0.1 [info] 404 /", ""].iter().all(|text| Request::parse(text).is_err()));
}

#[test]
fn variants_with_options_lists_and_nested_types() {
    assert_eq!(Line::parse("ann logged in"), Ok(Line::Login { user: "ann", tries: None }));
    assert_eq!(Line::parse("ann logged in after 3 tries"), Ok(Line::Login { user: "ann", tries: Some(3) }));
    assert_eq!(Line::parse("sizes:"), Ok(Line::Sizes(vec![])));
    assert_eq!(Line::parse("sizes: 1 22 333"), Ok(Line::Sizes(vec![1, 22, 333])));
    let query = Line::Query { user: "b".into(), keys: vec!["x", "é"], values: vec![String::new(), "2".to_owned()] };
    assert_eq!(Line::parse("b?x=&é=2"), Ok(query));
    assert_eq!(Line::try_from("> 1.1.1.1 [INFO] 200 /"), Request::parse("1.1.1.1 [INFO] 200 /").map(Line::Nested));
}

#[test]
fn a_search_goes_on_after_an_error() {
    let text = "x; ann logged in; sizes: 1 2; bob logged in after 999 tries; sizes: 3.";
    let found = Vec::from_iter(Line::find_iter(text).map(|line| line.map_err(|error| (error.offset(), error.field()))));
    let login = Line::Login { user: "ann", tries: None };
    assert_eq!(found, [Ok(login), Ok(Line::Sizes(vec![1, 2])), Err((50, Some("tries"))), Ok(Line::Sizes(vec![3]))]);
    assert_eq!(Line::find("no"), None);

    #[derive(Parse, Debug, PartialEq)]
    #[parse(format = "{}={};")]
    struct Pair<'h>(&'h str, &'h str);
    assert_eq!(Vec::from_iter(Pair::find_iter("a=1;\nb=2;").flatten()), [Pair("a", "1"), Pair("b", "2")]);
    assert_eq!(Pair::parse("a\n=1=;2;"), Ok(Pair("a\n", "1=;2")));
}

#[test]
fn the_standard_conversions() {
    let name = || Ok(Name("x1".to_owned()));
    assert_eq!(["x1".parse(), Name::try_from("x1"), Name::try_from("x1".to_owned())], [name(), name(), name()]);
    assert!("1x".parse::<Name>().is_err());

    fn all<'h, T: Parse<'h, Haystack = str>>(text: &'h str) -> Result<Vec<T>, ParseError> {
        T::find_iter(text).collect()
    }
    assert_eq!(all::<Level>("INFO, 3"), Ok(vec![Level::Info, Level::Number(3)]));
}

#[test]
fn the_spelling_of_a_primitive_is_what_from_str_reads() {
    macro_rules! check {
        ($($own:ty: $pieces:expr;)*) => {$({
            #[derive(Parse)]
            #[parse(format = "{}")]
            struct Only($own);
            let mut random = regauto_tests::Random::new(270);
            for _ in 0..3_000 {
                let text = String::from_iter((0..random.below(5)).map(|_| random.pick(&$pieces)));
                let ours = Only::parse(&text);
                assert_eq!(format!("{:?}", ours.as_ref().ok().map(|only| only.0)), format!("{:?}", text.parse::<$own>().ok()), "{text}");
                assert!(ours.err().is_none_or(|error| error.field().is_none()), "{text}");
            }
        })*};
    }
    check! {
        u64: ["+", "-", "0", "12", " ", "٣"];
        isize: ["+", "-", "0", "12", "_"];
        f64: ["+", "-", ".", "1", "e", "E", "iNf", "inity", "NaN"];
        bool: ["true", "false", "True", ""];
        char: ["a", "\n", "é", ""];
    }
}

#[test]
fn braces_and_the_order_of_placeholders() {
    #[derive(Parse, Debug, PartialEq)]
    #[parse(format = "{{{1}}}.*{0}{2}")]
    struct Tuple(char, i8, Option<u8>);
    assert_eq!(Tuple::parse("{-3}.*x"), Ok(Tuple('x', -3, None)));
    assert_eq!(Tuple::parse("{3}.*15"), Ok(Tuple('1', 3, Some(5))));

    #[derive(Parse, Debug, PartialEq)]
    #[parse(format = "{type}:{note}:{flags}")]
    struct Named {
        flags: Vec<char>,
        #[parse(pattern = "(?x) (a|b)+ # groups and flags stay inside")]
        r#type: String,
        note: Option<String>,
    }
    assert_eq!(Named::parse("ab::xy"), Ok(Named { flags: vec!['x', 'y'], r#type: "ab".to_owned(), note: None }));
    assert_eq!(Named::parse("a:n:").unwrap().note.as_deref(), Some("n"));
}

#[test]
fn functions_in_place_of_from_str() {
    fn hex(text: &str) -> Result<u32, std::num::ParseIntError> {
        u32::from_str_radix(text, 16)
    }
    #[derive(Parse, Debug, PartialEq)]
    #[parse(pattern = r"(\w+);(\w+)?;([ \w]*);(\S*);(?:(\w+),)*")]
    struct Row<'h>(
        #[parse(with = hex)] u32,
        #[parse(with = |text| text.strip_prefix('x'))] Option<&'h str>,
        #[parse(with = str::trim)] &'h str,
        #[parse(with = |text| text.split('/').collect::<Vec<&str>>())] Vec<&'h str>,
        #[parse(with = hex)] Vec<u32>,
    );
    assert_eq!(Row::parse("ff;xy; a ;b/c;a,10,"), Ok(Row(255, Some("y"), "a", vec!["b", "c"], vec![10, 16])));
    assert_eq!(Row::parse("ff;y;;;").unwrap_err().to_string(), "invalid field `1` at byte 3");
}

#[test]
fn bytes() {
    #[derive(Parse, Debug, PartialEq)]
    #[parse(bytes, format = "{count}:{name}:{body}")]
    struct Frame<'h> {
        count: u8,
        name: &'h str,
        body: &'h [u8],
    }
    assert_eq!(Frame::parse(b"2:\xC3\xA9:\xFF\n"), Ok(Frame { count: 2, name: "é", body: b"\xFF\n" }));
    assert_eq!(Frame::parse(b"2:\xC3:").map_err(|error| (error.offset(), error.field())), Err((2, Some("name"))));

    #[derive(Parse, Debug, PartialEq)]
    #[parse(bytes, pattern = r"(?-u)(?:([^,]+),)*")]
    struct List(Vec<String>);
    assert_eq!("é,b,".parse(), Ok(List(vec!["é".to_owned(), "b".to_owned()])));
    assert_eq!(List::parse(b"a,\xFF,").unwrap_err().offset(), 2);
}

#[test]
fn parameters() {
    #[derive(Parse, Debug, PartialEq)]
    #[parse(format = "{0},{1},{2}")]
    struct Triple<'a, 'b: 'a, T: Copy = u8, const N: usize = 1>(T, &'a str, &'b str)
    where
        T: Default;
    assert_eq!(Triple::<f32>::parse("1.5,a,b"), Ok(Triple(1.5, "a", "b")));

    #[derive(Parse, Debug, PartialEq)]
    #[parse(pattern = r"(?:(\w+) ?)*")]
    struct All<T>(Vec<T>);
    assert_eq!(All::from_str("a b"), Ok(All(vec![Name("a".to_owned()), Name("b".to_owned())])));
}

#[test]
fn the_first_variant_that_matches_is_taken() {
    #[derive(Parse, Debug, PartialEq)]
    enum Line {
        #[parse(pattern = r".*?=(.*)")]
        Equals(String),
        #[parse(pattern = r".*?:(.*)")]
        Colon(String),
    }
    assert_eq!(Line::parse("a:b=c"), Ok(Line::Equals("c".to_owned())));

    #[derive(Parse, Debug, PartialEq)]
    #[parse(pattern = r"(?:(.*?)=|(.*?):)(?<rest>.*)")]
    struct Either {
        rest: String,
    }
    assert_eq!(Either::parse("a:b=c").unwrap().rest, "c");
}

#[test]
fn patterns_that_have_no_dfa_or_look_around() {
    #[derive(Parse, Debug, PartialEq)]
    #[parse(pattern = r"([01]*)1[01]{30}")]
    struct Far(String);
    assert_eq!(Far::parse(&"1".repeat(33)), Ok(Far("11".to_owned())));
    assert_eq!(Far::parse("1").unwrap_err().to_string(), "expected the text of a `Far`");

    #[derive(Parse, Debug, PartialEq)]
    #[parse(pattern = r"(?<=\$)\d+(?!\d|%)")]
    struct Price(u32);
    assert_eq!(Vec::from_iter(Price::find_iter("7 $8% $25").flatten()), [Price(25)]);
}

mod in_the_macro {
    regauto::regauto! {
        let WORD = r"[a-z]+" - "if";

        /// A call.
        #[derive(Debug, PartialEq)]
        #[parse(pattern = r"(?<name>(?&WORD))\((?:(?<arguments>(?&WORD)|[0-9]+),?)*\)")]
        pub struct Call<'h> { pub name: &'h str, pub arguments: Vec<Argument> }

        #[derive(Debug, PartialEq)]
        pub enum Argument { Number(u8), Name(#[parse(pattern = "(?&WORD)")] String) }

        #[bytes]
        #[cfg(test)]
        #[parse(format = "#{}")]
        pub struct Channel(pub u8);

        #[cfg(any())]
        #[parse(format = "{}")]
        pub struct Channel(Missing);

        pub regex AFTER = "(?&WORD)";
    }

    #[test]
    fn types_see_its_definitions() {
        let arguments = vec![Argument::Name("x".to_owned()), Argument::Number(2)];
        assert_eq!(Call::parse("f(x,2)"), Ok(Call { name: "f", arguments }));
        assert!(Call::parse("if()").is_err() && AFTER.is_match("a"));
        assert_eq!(Channel::parse(b"#7").unwrap().0, 7);
    }
}
