//! Look-around through the macro, and the errors of its syntax.

use regauto::{regauto, regex};
use regauto_tests::errors_of;

regauto! {
    regex PRICE = r"(?<=(?<unit>[$€]))(?<amount>\d+)(?!(?<rest>\d)|%)";
    #[bytes] regex RAW = r"(?-u)(?<=\xFF)a(?!\x80)";
    language PASSWORD = r"(?=.*\d)(?!.*\s\s).{4,8}";
    language WORD = r"(?<!-)[a-z]+(?=:)";
    translator COMMAS = rewrite { r"[0-9](?=(?:[0-9]{3})+\b)" => text ","; };
    lexer Token { skip " "; Float = r"[0-9]+\.(?!\.)[0-9]*"; Number = r"[0-9]+"; Range = ".."; Field = r"(?<=[a-z])\.[a-z]+"; Name = r"[a-z]+"; }
    assert r"(?=a)..(?<!b)" & ("a" | "b")* == "aa";
}

#[test]
fn every_kind_of_item() {
    let price = PRICE.groups("$12% or €345").unwrap();
    assert_eq!((price.unit, price.amount, price.rest), ("€", "345", None));
    assert_eq!((PRICE.static_captures_len(), PRICE.captures_len()), (Some(3), 4));
    assert_eq!(PRICE.replace_all("$1 $22%", "${amount}0"), "$10 $22%");
    assert!(RAW.find_iter(b"a\xFFa\x80\xFFa").map(|found| found.start()).eq([5]));
    assert!(PASSWORD.accepts("ab c1") && !PASSWORD.accepts("a  c1") && !PASSWORD.accepts("abcd"));
    assert_eq!(
        (WORD.find(b"-a: \xFFbc:").unwrap().range(), WORD.longest_prefix("ab:c"), WORD.accepts("ab")),
        (5..7, Some(2), false)
    );
    assert_eq!(COMMAS.apply("1234567 and 123"), "1,234,567 and 123");
    use Token::*;
    assert!(Token::lexer("1..2 3. a.b").flatten().eq([Number, Range, Number, Float, Name, Field]));
}

#[test]
fn what_only_looks_like_look_around_is_none() {
    assert_eq!(regex!(r"[(?=]+(?=x)").find(":(?=x").unwrap().as_str(), "(?=");
    assert_eq!(regex!(r"[(?!-/]+(?!x)").find(":!#/").unwrap().as_str(), "!#/");
    assert_eq!(regex!(r"\(?<=(?<!x)\(?&A\)").find("(<=&A)").unwrap().as_str(), "(<=&A)");
    assert!(regex!("(?x) a ( ?= b ) # (?<=c\n").is_match("ab"));
    assert!(regex!(r"(?=(?i)a)Ab").is_match("Ab") && !regex!(r"(?=(?i)a)Ab").is_match("AB"));
    assert!(!regex!(r"(?<=a.)b").is_match("a\nb"));
    // As in `regex`, and not possessive.
    #[allow(deprecated, reason = "it gets a warning")]
    let nested = regex!("a++a");
    assert!(nested.is_match("aa"));
}

#[test]
fn errors_keep_their_carets() {
    let cases = [
        (r"(?<=a)(?!b)\p{Nope}", "property not found", "           ^^^^^^^^\n"),
        (r"é(?<!a(b)", "unclosed group", "|  ^\n"),
        (r"(?<=*a)", "missing expression", "|     ^\n"),
        (r"(?=a)(b)\1", "back-reference", "|         ^^\n"),
        (r"(?<n>a)\k<n>", "back-reference", "|        ^^\n"),
        (r"(?=a)b*+", "possessive repeat", "|       ^^\n"),
        (r"(?>a+)[b-a]", "invalid character class range", "|        ^^^\n"),
        (r"a(?&)", "expected a name", "|    ^\n"),
    ];
    for (pattern, cause, carets) in cases {
        let [error] = &errors_of(&format!("regex R = {pattern:?};"))[..] else { panic!("one error for {pattern}") };
        assert!((error.clone() + "\n").contains(carets) && error.contains(cause) && error.contains(pattern), "{error}");
    }
}

#[test]
fn limits_are_errors() {
    let cases = [
        (format!("regex R = \"{}a{}\";", "(?=".repeat(33), ")".repeat(33)), "limit of 32"),
        (r#"#[max_states = 50] language L = r"(?<=a[ab]{30})c";"#.to_owned(), "budget"),
        (r#"#[dfa] regex R = r"(?<=a[ab]{30})c";"#.to_owned(), "budget"),
        (r#"translator T = r"a(?=b)":"x" "b";"#.to_owned(), "only the rules of a `rewrite`"),
        (r#"lexer L { A = r"a.*?(?=b)" before "b"; }"#.to_owned(), "write the context as look-ahead"),
    ];
    for (source, cause) in cases {
        let [error] = &errors_of(&source)[..] else { panic!("one error for {source}") };
        assert!(error.contains(cause), "{error}");
    }
    assert!(regex!(r"(?<=a[ab]{30})c").is_match(&("a".repeat(31) + "c")));
}
