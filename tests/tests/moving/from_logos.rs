//! From `logos`, to the stand-in and on to `lexer`.

use std::ops::Range;

use regauto::{Lex, LexError, regauto};
use regauto_core::unstable::error::Place;
use regauto_core::unstable::logos::{Derive, compile};
use regauto_core::unstable::syntax::items::RustReader;
use regauto_logos::Logos;
use regauto_tests::{errors_of, steps_of};

/// Declares `Token` for the stand-in.
macro_rules! token {
    ([$($setting:tt)*] $($variants:tt)*) => {
        #[derive(Logos, Debug, PartialEq)]
        #[logos(crate = regauto_logos, $($setting)*)]
        enum Token { $($variants)* }
    };
}

fn all<'s, T: Logos<'s, Extras = (), Error = ()>>(source: &'s T::Source) -> Vec<(Option<T>, Range<usize>)> {
    T::lexer(source).spanned().map(|(token, span)| (token.ok(), span)).collect()
}

/// What the stand-in says against `source`.
fn refusal(source: &str) -> String {
    let (mut errors, whole) = (Vec::new(), Place { source: 0, start: 0, end: source.len() as u32 });
    let declaration = regauto_codegen::rust_in_text(source).declaration(whole).unwrap();
    compile(&mut Derive::read(declaration, &mut errors).unwrap(), &mut errors);
    errors.iter().map(ToString::to_string).collect()
}

fn assert_only_we_accept(source: &str) {
    assert_eq!(refusal(source), "");
    assert!(logos_codegen::generate(source.parse().unwrap()).to_string().contains("compile_error"), "{source}");
}

regauto! {
    let DIGITS = "0" | r"[1-9]\d*";

    lexer Sum {
        skip r" +";
        Plus = "+" | "plus";
        Plus = ignore_case("and");
        Name = r"(?i)[a-z]+";
        Int(u64) = r"#(?&DIGITS)" => |lex| lex.slice()[1..].parse().ok();
        Arrow = "->>";
    }
}

fn sum(text: &str) -> Vec<Sum> {
    Sum::lexer(text).map(Result::unwrap).collect()
}

rows! {
    "docs/from-logos.md";
    "Many unclosed" => unclosed_comments {
        token! { [] #[regex(r"/\*([^*]|\*+[^*/])*\*+/")] Comment, #[regex(r"[/* ]")] Sign }
        let steps = |count: usize| steps_of(|| assert_eq!(all::<Token>(&"/* ".repeat(count)).len(), 3 * count));
        assert!(steps(8_000) < 5 * steps(2_000));
    }
    "A long token" => a_long_token {
        token! { [] #[regex("(ab|cd)+")] Pairs }
        assert_eq!(all(&"abcd".repeat(1 << 20)[..]), [(Some(Token::Pairs), 0..4 << 20)]);
    }
    "`ignore(case)` on a `skip`" => a_caseless_skip {
        token! { [skip("rem", ignore(case))] #[token("1")] One }
        assert_eq!(all("REM1"), [(Some(Token::One), 3..4)]);
    }
    "`$` at the end" => the_end_of_partial_input {
        token! { [] #[regex("a$")] Last }
        assert_eq!((regauto_logos::Lexer::<Token>::new_partial("a").next(), Token::lexer("a").next()), (None, Some(Ok(Token::Last))));
    }
    "`.*` without" => greedy_dots { assert_only_we_accept(r#"enum T { #[regex("a.*")] A }"#) }
    r"Unicode `\b`" => assertions {
        for pattern in [r"a\b", "^a", r"(?-u:\b)a"] {
            assert_only_we_accept(&format!("enum T {{ #[regex({pattern:?})] A }}"));
        }
    }
    "A variant with several" => fields_and_constants {
        assert_only_we_accept(r#"enum T { #[token("a")] A, B(u8, u8) }"#);
        assert_only_we_accept(r#"enum T<const N: usize> { #[token("a")] A }"#);
    }
    "`Token::lex(" => lexing_directly {
        token! { [] #[token("a")] A, #[token("b")] B }
        let mut lexer = Token::lexer("ab");
        assert_eq!([lexer.next(), Token::lex(&mut lexer)], [Some(Ok(Token::A)), Some(Ok(Token::B))]);
    }
    "`forbid_unsafe`" => no_unsafe_in_generated_code {
        let code = regauto_codegen::derive_logos(r#"enum T { #[regex("[a-z]+")] A }"#.parse().unwrap()).to_string();
        assert!(code.contains("impl") && !code.contains("unsafe"));
    }
    "The hidden module" => no_internal_module {
        mod own {
            pub mod internal { pub const IS_OWN: bool = true; }
        }
        // A name that both had would be ambiguous.
        use {own::*, regauto_logos::*};
        assert_eq!(std::any::type_name_of_val(&(internal::IS_OWN, Skip)).split(',').next(), Some("(bool"));
    }
    "Size" => limits { assert!(refusal(r#"enum T { #[regex("[01]*1[01]{30}")] A }"#).contains("states")) }
    "0.15 | With the tokens" => one_error_for_a_prefix {
        token! { [] #[token("abc")] Abc, #[token("d")] D }
        assert_eq!(all("abd"), [(None, 0..2), (Some(Token::D), 2..3)]);
    }
    "0.15 | A match that fails" => the_shorter_match {
        token! { [] #[regex("(xy)+z")] Long, #[token("x")] X }
        assert_eq!(all("xyxy"), [(Some(Token::X), 0..1), (None, 1..2), (Some(Token::X), 2..3), (None, 3..4)]);
    }
    "0.15 | `ignore(ascii_case)`" => ascii_case {
        assert!(refusal(r#"enum T { #[token("k", ignore(ascii_case))] A }"#).contains("(?i-u)"));
        token! { [] #[token("k", ignore(case))] Any, #[regex("(?i-u)1k")] Ascii }
        assert_eq!(all("\u{212A}1K1\u{212A}"), [(Some(Token::Any), 0..3), (Some(Token::Ascii), 3..5), (None, 5..6), (Some(Token::Any), 6..9)]);
    }
    "0.15 | `#[logos(source" => a_source { assert!(refusal(r#"#[logos(source = [u8])] enum T { #[token("a")] A }"#).contains("utf8 = false")) }
    "0.13" => the_priority_of_a_class {
        let source = |more: &str| format!(r#"enum T {{ #[regex("[a-z]+")] Name, #[token("a"{more})] A }}"#);
        assert!(refusal(&source("")).contains("the priority 2") && refusal(&source(", priority = 3")).is_empty());
    }
    "0.12" => an_error_variant { assert!(refusal(r#"enum T { #[token("a")] A, #[error] Error }"#).contains("yields an `Err`")) }
    "`#[token(\"+\")]" => a_token { assert_eq!(sum("+"), [Sum::Plus]) }
    "`#[regex(\"…\", callback)]" => a_callback { assert_eq!(sum("#12"), [Sum::Int(12)]) }
    "Several attributes" => several_rules { assert_eq!(sum("+plus and"), [Sum::Plus, Sum::Plus, Sum::Plus]) }
    "`#[logos(skip" => skips { assert_eq!(sum("  a "), [Sum::Name]) }
    "Priorities" => priorities {
        assert_eq!(sum("plus plush"), [Sum::Plus, Sum::Name]);
        assert!(errors_of(r#"lexer T { Name = r"[a-z]+"; If = "if"; }"#).concat().contains("can never win"));
    }
    "`ignore(case)` |" => cases { assert_eq!(sum("AND Or"), [Sum::Plus, Sum::Name]) }
    "`#[logos(subpattern" => subpatterns { assert_eq!(sum("#0#10"), [Sum::Int(0), Sum::Int(10)]) }
    "`#[logos(extras" => extras_and_errors {
        #[derive(Debug, Default, PartialEq)]
        struct Fault;
        regauto! { lexer Token { type Extras = u8; type Error = Fault; A = "a" => |lex| lex.extras += 1; } }
        let mut lexer = Token::lexer("aab");
        assert_eq!((lexer.nth(2), lexer.extras), (Some(Err(Fault)), 2));
    }
    "`#[logos(utf8" => bytes {
        regauto! { #[bytes] lexer Token { High = b"\xFF"; } }
        assert!(Token::lexer(b"\xFF").eq([Ok(Token::High)]));
    }
    "`#[logos(type" => a_type_parameter {
        regauto! { lexer Token<'s, S: From<&'s str>> { Word(S) = r"[a-z]+" => |lex| S::from(lex.slice()); Sign(&'s str) = "+"; } }
        assert!(Token::<String>::lexer("a+").flatten().eq([Token::Word("a".to_owned()), Token::Sign("+")]));
    }
    "`Lexer::new_partial`" => partial_input { assert!(Sum::partial("+ plu").flatten().eq([Sum::Plus])) }
    "`T: Logos" => a_bound {
        fn count<'s, T: Lex<'s>>(lexer: regauto::Lexer<'s, T>) -> usize { lexer.count() }
        assert_eq!(count(Sum::lexer("a+b")), 3);
    }
    "The error `()`" => the_error {
        let error: LexError = Sum::lexer("?").next().unwrap().unwrap_err();
        assert_eq!(error.to_string(), "no token starts here");
    }
    "One error for all" => an_error_for_each_character { assert_eq!(Sum::lexer("->a").filter(Result::is_err).count(), 2) }
    ;
    "`debug`, `export_dir`" in ".ci/downstream" by "export_dir";
    "Compiler" in ".ci/cross" by "rust-version";
}
