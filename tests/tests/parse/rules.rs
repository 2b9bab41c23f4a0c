//! Groups in tokens, callbacks and outputs. More stands in `cases/surface.regauto`, and the compiler's messages in `ui/groups.rs`.

use std::io::Write;
use std::net::Ipv4Addr;

use regauto::{LexError, regauto};

use crate::compiled;

regauto! {
    let DIGITS = r"[0-9]+";
    let PORT = ":" r"(?<port>(?&DIGITS))";
    regex HOST = r"(?<host>[0-9.]+)";

    lexer Token<'s> {
        skip " ";
        Address { host: Ipv4Addr, port: Option<u16> } = "@" HOST PORT?;
        List(Vec<u16>) = "[" (r"([0-9]+)" ","?)* "]";
        Tag { name: &'s str } = ignore_case("<b" r"(?<name>[a-zé]*?)" r"x*>");
        Pixels(u32) = r"\b(?<count>[0-9]+)(?=px)";
        Setting(String, bool) = (r"([a-z]+)" - "if") "=" r"(true|false)";
        Word { text: std::borrow::Cow<'s, str> } = r"[a-z]+";
        Comment(&'s str, &'s str) = "/*" r"(.*?)" r"(\**)" "*/";
        Sum(u32) = r"\+(?<one>[0-9])(?<other>[0-9])?" => move |_, groups| if let Some(other) = groups.other { other.parse() } else { groups.one.parse() };
    }

    translator DATES = rewrite { r"\b(?<y>[0-9]{4})-(?<m>[0-9]{2})-(?<d>[0-9]{2})\b" => group(d) "." group(m) "." group(y); };
}

const TEXT: &str = "@10.0.0.1:80 @1.2.3.4 @1.2 [1,22] [] <BÉxX> 12px on=true /*a**/ +12 +3";

#[test]
fn fields_take_the_groups_of_any_expression() {
    let address = |host: [u8; 4], port| Ok(Token::Address { host: host.into(), port });
    let expected = [
        address([10, 0, 0, 1], Some(80)),
        address([1, 2, 3, 4], None),
        Err(LexError::Refused),
        Ok(Token::List(vec![1, 22])),
        Ok(Token::List(vec![])),
        Ok(Token::Tag { name: "É" }),
        Ok(Token::Pixels(12)),
        Ok(Token::Word { text: "px".into() }),
        Ok(Token::Setting("on".into(), true)),
        Ok(Token::Comment("a", "*")),
        Ok(Token::Sum(2)),
        Ok(Token::Sum(3)),
    ];
    assert_eq!(Vec::from_iter(Token::lexer(TEXT)), expected);
}

/// Gives one byte for each call.
struct Trickle<'a>(&'a [u8]);

impl std::io::Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        self.0.read(&mut buffer[..1])
    }
}

#[test]
fn streams_have_the_same_groups() {
    let (mut reader, mut whole) = (Token::reader(Trickle(TEXT.as_bytes())), Token::lexer(TEXT));
    while let Some(token) = reader.next().unwrap() {
        assert_eq!(Some(token), whole.next());
    }
    assert_eq!(whole.next(), None);

    let (text, mut writer) = ("é 2026-12-25, x2026-12-25, 1999-01-02", DATES.writer(Vec::new()));
    text.bytes().for_each(|byte| writer.write_all(&[byte]).unwrap());
    let oracle = regex::Regex::new(r"\b([0-9]{4})-([0-9]{2})-([0-9]{2})\b").unwrap().replace_all(text, "$3.$2.$1");
    assert_eq!((DATES.apply(text), writer.finish().unwrap()), (oracle.clone(), oracle.as_bytes().to_vec()));
}

#[test]
fn text_items_keep_their_characters_among_bytes() {
    regauto! {
        language ACCENTS = "é"+;
        regex WORD = r"(?<word>(?&ACCENTS)x)";
        #[bytes] regex AMONG = r"(?&WORD)";
        #[bytes] lexer Framed<'s> { Word { word: &'s str } = b"\xFF" WORD; }
    }
    assert_eq!(AMONG.find(b"\xE9x\xC3\xA9x").map(|found| found.range()), Some(2..5));
    assert_eq!(Framed::lexer(b"\xFF\xC3\xA9x").next(), Some(Ok(Framed::Word { word: "éx" })));
}

#[test]
fn a_function_may_still_be_named_group() {
    fn group(read: &str) -> usize {
        read.len()
    }
    regauto! { translator OLD = rewrite { r"a+" => group("!"); r"b+" => group; }; }
    assert_eq!(OLD.apply("aabbb"), "2!3");
}

#[test]
fn a_named_group_that_nothing_uses_gets_a_warning() {
    let unused = |rule: &str| {
        let program = compiled(&format!("regex SHARED = r\"(?<shared>s)\"; lexer Token {{ {rule} }}"));
        assert_eq!(program.reports, []);
        String::from_iter(program.warnings.iter().map(|own| own.error.message().split('`').nth(1).unwrap()))
    };
    for (rule, names) in [
        (r#"A = r"(?<a>x)" (r"(?P<b>y)" | "z");"#, "ab"),
        (r#"A(String) = r"(?<a>x)";"#, "a"),
        (r#"skip r"(?<a>x)" => |lex| ();"#, "a"),
        (r#"A = r"(?<a>x)(?<b>y)" => |lex, groups| f(lex, [groups.b]);"#, "a"),
        (r#"A = r"(?<a>x)" => |_, _| ();"#, "a"),
        (r#"A { a: u8 } = r"(?<a>x)" before r"(?<b>y)";"#, "b"),
        (r#"A = r"(?<a>x)(?<b>y)" => |_, groups| f(groups.b, groups);"#, ""),
        (r#"A = r"(?<a>x)" => |_, groups| println!("{groups:?}");"#, ""),
        (r#"A = r"(?<self>x)(?<a.b>y)" => |_, groups| f(groups.self_, groups.a_b);"#, ""),
        (r#"A(u8) = r"(?<a>x)";"#, ""),
        (r#"A = SHARED r"(x)(?<!y)(?&SHARED)";"#, ""),
    ] {
        assert_eq!(unused(rule), names, "{rule}");
    }
}

#[test]
fn an_assertion_that_decides_the_groups_must_stay_inside_the_match() {
    let errors = |rule: &str| compiled(&format!("translator T = rewrite {{ {rule} => group(1); }};")).reports.len();
    for rule in [
        r#"r"\b(\w+?)\d*\b""#,
        r#"r"(\d+)\b|x(?!y)""#,
        r#"r"(.+?)\b.+""#,
        r#"r"(\w+?)(?=\d)\w+""#,
        r#"r"(a+)a*" - "aa""#,
    ] {
        assert_eq!(errors(rule), 0, "{rule}");
    }
    for rule in [r#"r"(a)\b|a""#, r#"r"(\w+?)(?=\d*!)\w+""#, r#"(r"(a+)" - "aa") r"a*""#, r#"r"a(?=(b))""#] {
        assert_eq!(errors(rule), 1, "{rule}");
    }
}

#[test]
fn names_that_double_and_types_that_nest_meet_a_limit() {
    let lets = String::from_iter((1..=16).map(|level| format!("let A{level} = A{0} A{0};", level - 1)));
    let doubled = format!("let A0 = \"\"; {lets} translator T = rewrite {{ r\"(a)\" A16 => group(1); }};");
    let nested = format!("#[parse(format = \"{{}}\")] struct Deep({}u8);", "&".repeat(100_000));
    for source in [doubled, nested] {
        assert!(compiled(&source).reports[0].error.message().contains("over the limit"));
    }
}
