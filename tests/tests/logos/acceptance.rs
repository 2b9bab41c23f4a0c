//! Which enums are refused, and with what words.

use regauto_core::unstable::error::Place;
use regauto_core::unstable::logos::{Derive, compile};
use regauto_core::unstable::syntax::items::RustReader;
use regauto_tests::{Random, derives, rounds};

fn errors(source: &str) -> Vec<String> {
    let mut errors = Vec::new();
    let whole = Place { source: 0, start: 0, end: source.len() as u32 };
    match regauto_codegen::rust_in_text(source).declaration(whole).and_then(|own| Derive::read(own, &mut errors)) {
        Ok(mut derive) => assert!(compile(&mut derive, &mut errors).is_some()),
        Err(error) => errors.push(error),
    }
    assert!(errors.iter().all(|error| error.place().is_some()), "{source}");
    errors.iter().map(ToString::to_string).collect()
}

fn logos_refuses(source: &str) -> bool {
    logos_codegen::generate(source.parse().unwrap()).to_string().contains("compile_error")
}

#[test]
fn random_rules_tie_where_they_do_in_logos() {
    let (mut random, mut ties) = (Random::new(0x71E5), 0);
    for _ in 0..rounds(250) {
        let source = derives::Derive::random(&mut random, 6).source;
        let ours = errors(&source);
        assert_eq!(!ours.is_empty(), logos_refuses(&source), "{source}\n{ours:?}");
        ties += usize::from(ours.iter().any(|error| error.contains("both have the priority")));
    }
    assert!(ties > rounds(15), "only {ties} rule sets had a tie");
}

#[test]
fn what_logos_refuses_gets_a_message_that_names_the_cause() {
    let cases = [
        (
            r#"enum T { #[token("a")] A, #[regex("[a-z]")] B }"#,
            "`A` and `B` both match \"a\", and both have the priority 2",
        ),
        (r#"enum T { #[token("éa", ignore(case))] A, #[regex("éa", priority = 6)] B }"#, "priority = 7"),
        (r#"enum T { #[regex("é")] A, #[regex("é", priority = 2)] B }"#, "the priority 2"),
        (r#"enum T { #[regex("a$")] A, #[token("a")] B }"#, "both match"),
        (r#"#[logos(skip "x")] enum T { #[token("x")] A }"#, "`skip` and `A`"),
        (r#"enum T { #[regex("a*")] A }"#, "matches the empty string"),
        (r#"enum T { #[token("")] A }"#, "matches the empty string"),
        (r#"enum T { #[regex("(a")] A }"#, "unclosed group"),
        (r#"enum T { #[regex("a(?=b)")] A }"#, "no look-around"),
        (r#"enum T { #[regex(b"a\xff")] A }"#, "utf8 = false"),
        (r#"enum T { #[token(b"\xff")] A }"#, "utf8 = false"),
        (r#"#[logos(subpattern digit = "0")] enum T { #[regex("(?&digt)")] A }"#, "did you mean `digit`?"),
        (r#"#[logos(subpattern a = "0", subpattern a = "1")] enum T { #[token("a")] A }"#, "defined twice"),
        (r#"#[logos(subpattern a = "(")] enum T { #[regex("(?&a)")] A }"#, "unclosed group"),
        (r#"#[logos(extra = u8)] enum T { #[token("a")] A }"#, "did you mean `extras`?"),
        (r#"#[logos(extras = u8, extras = u8)] enum T { #[token("a")] A }"#, "given twice"),
        (r#"#[logos(source = [u8])] enum T { #[token("a")] A }"#, "utf8 = false"),
        (r#"#[logos(skip = " ")] enum T { #[token("a")] A }"#, "expected a string"),
        (r#"enum T { #[token("a", priorty = 1)] A }"#, "did you mean `priority`?"),
        (r#"enum T { #[token("a", ignore(ascii_case))] A }"#, "(?i-u)"),
        (r#"enum T { #[token("a", f, callback = g)] A }"#, "`callback` is given twice"),
        (r#"enum T { #[token("a")] A(u8, u8) }"#, "one unnamed field"),
        (r#"enum T { #[token("a")] A, #[error] B }"#, "no `#[error]` token"),
        (r#"enum T<'a, 'b> { #[token("a")] A(&'a &'b str) }"#, "lifetime = 'a"),
        (r#"enum T<S> { #[token("a")] A(S) }"#, "type S = …"),
        (r#"#[logos(type X = u8)] enum T { #[token("a")] A }"#, "no parameter `X`"),
    ];
    for (source, words) in cases {
        let ours = errors(source);
        assert!(logos_refuses(source) && ours.len() == 1 && ours[0].contains(words), "{source}\n{ours:?}");
    }
    assert!(errors("struct T;")[0].contains("only an enum"));
}

#[test]
fn what_the_patterns_come_to_together_is_limited() {
    let variants = |attribute: &str, count| -> String { (0..count).map(|n| format!("#[{attribute}] A{n},")).collect() };
    let subpatterns: String = (0..1_001).map(|n| format!("#[logos(subpattern s{n} = \"a\")]")).collect();
    for (source, limit) in [
        (format!("enum T {{ {} }}", variants(&format!("token({:?})", "a".repeat(10_000)), 200)), "limit of 1 MB"),
        (
            format!("enum T {{ {} }}", variants(&format!("regex({:?})", r"\w".repeat(1_000)), 200)),
            "limit of 1500000 parts",
        ),
        (format!("{subpatterns} enum T {{ #[regex(\"a\")] A }}"), "limit of 1000 subpatterns"),
    ] {
        let ours = errors(&source);
        assert!(ours.len() == 1 && ours[0].contains(limit), "{:.500}", ours.concat());
    }
}

#[test]
fn subpatterns_that_double_are_refused_at_a_limit() {
    let levels: String = (0..40).map(|n| format!("#[logos(subpattern s{} = \"(?&s{n})(?&s{n})\")]", n + 1)).collect();
    let ours = errors(&format!("#[logos(subpattern s0 = \"a\")] {levels} enum T {{ #[regex(\"(?&s40)\")] A }}"));
    assert!(ours[0].contains("over the limit of 100000 bytes"), "{ours:?}");
}

#[test]
fn jumbled_attributes_never_panic() {
    const PIECES: &str = "\"a\" ¦b\"\\xff\" ¦, ¦, ¦= ¦skip ¦error ¦type ¦subpattern ¦lifetime ¦'a ¦|lex| ¦| ¦() ¦(\"a\",) ¦(E, |l|) ¦3 ¦priority ¦ignore ¦callback ¦< ¦> ¦-> ";
    let (mut random, pieces): (Random, Vec<&str>) = (Random::new(0xBAD), PIECES.split('¦').collect());
    let mut refused = 0;
    for _ in 0..rounds(1000) {
        let [head, own] = [(); 2].map(|()| (0..random.below(6)).map(|_| random.pick(&pieces)).collect::<String>());
        refused += usize::from(!errors(&format!("#[logos({head})] enum T {{ #[regex(\"x\" {own})] A }}")).is_empty());
    }
    assert!((rounds(500)..rounds(1000)).contains(&refused));
}
