//! What each mistake is told, and where.

use regauto_core::unstable::syntax::items::ItemKind;
use regauto_tests::{Random, program, rounds};

/// Checks that `source` has just these errors: the text that each points at, and words that it says.
#[track_caller]
fn refused(source: &str, expected: &[(&str, &str)]) {
    let reports = program(source).reports;
    let all: Vec<String> = reports.iter().map(|report| report.error.to_string()).collect();
    assert_eq!(all.len(), expected.len(), "{source}\n{}", all.join("\n"));
    for (text, (at, words)) in all.iter().zip(expected) {
        // A fault in a pattern shows the pattern first, and then the source.
        let column: &str = text.split("--> test:1:").nth(1).and_then(|rest| rest.lines().next()).unwrap();
        assert!(
            source[column.parse::<usize>().unwrap() - 1..].starts_with(at) && text.contains(words),
            "{source}\n{text}"
        );
    }
}

#[track_caller]
fn rules_refused(rules: &str, expected: &[(&str, &str)]) {
    refused(&format!("lexer Token {{ {rules} }}"), expected);
}

#[test]
fn a_rule_that_matches_the_empty_string() {
    rules_refused(
        r#"Name = r"[a-z]*"; skip r"\b"; A = "a";"#,
        &[("Name", "`Name` matches the empty string, \"\""), ("skip", "empty")],
    );
    rules_refused(r#"A = r"a*?"; B = "b"? before "c";"#, &[("A", "empty"), ("B", "empty")]);
}

#[test]
fn a_rule_that_can_never_win() {
    rules_refused(
        r#"Name = r"[a-z]+"; If = "if";"#,
        &[("If", "`If` can never win: it matches \"if\", but so does `Name`")],
    );
    rules_refused(r#"A = "a"; B = "b"; Either = r"[ab]";"#, &[("Either", "\"a\", but so does `A`")]);
    rules_refused(r#"skip r"\s+"; Line = "\n";"#, &[("Line", r#"but so does `skip r"\s+"`"#)]);
    rules_refused(r#"A = "a" before r"[bc]"; B = "a" before "b";"#, &[("B", "\"a\" in \"ab\", but so does `A`")]);
    rules_refused(r#"A = "a" after r"[bc]"; B = "a" after "b";"#, &[("B", "but so does `A`")]);
    rules_refused(r#"A = "a" before "b"; Long = "ab";"#, &[("A", "but `Long` matches more")]);
    rules_refused(
        r#"A = "a" & "b"; B = r"b\z" before "b"; C = "c";"#,
        &[("A", "matches nothing"), ("B", "matches nothing")],
    );
    rules_refused(r#"A = "a" before "b"; B = "a"; Q = "q" push m; mode m { B = "a"; Q = "q" pop; }"#, &[]);
}

#[test]
fn faulty_modes() {
    rules_refused(r#"Q = "q" push strnig; mode string { T = "t"; }"#, &[("strnig", "did you mean `string`?")]);
    rules_refused(r#"Q = "q" switch initial;"#, &[("initial", "the outermost mode is `main`")]);
    rules_refused(r#"Q = "q"; mode lost { T = "t" push lost; }"#, &[("lost", "nothing leads there")]);
    rules_refused(r#"Q = "q" push m; mode m { }"#, &[("m", "has no rules")]);
    rules_refused(r#"Q = "q" push m; mode m { A = "a"; } mode m { B = "b"; }"#, &[("m", "declared twice")]);
    rules_refused(r#"Q = "q" push m; mode m { A = "a" push n; mode n { B = "b"; } }"#, &[("n", "inside another")]);
    rules_refused(r#"Q = "q" push m; state m { A = "a"; }"#, &[("state", "`mode name { … }`")]);
    rules_refused(r#"Q = "q" pop push main;"#, &[("push", "only once")]);
    rules_refused(r#"Q = "q" => push main;"#, &[("push", "needs no `=>`")]);
    rules_refused("", &[("{", "has no rules")]);
    let modes: String = (0..256).map(|mode| format!("mode m{mode} {{ A = \"a\" push m{}; }}", mode + 1)).collect();
    rules_refused(&modes, &[("Token", "limit of 256 modes")]);
}

#[test]
fn habits_from_logos() {
    rules_refused(
        r#"#[token("if")] If, #[regex("[0-9]+", |lex| lex.slice().parse().ok())] Int(u64), #[regex(r"\s+", logos::skip)] Space, #[error] Error,"#,
        &[
            ("#[token", r#"write `If = "if";`"#),
            ("#[regex", r#"write `Int(…) = r"[0-9]+" => |lex| …;`"#),
            ("#[regex", r#"write `skip r"\s+";`"#),
            ("#[error", "yields an `Err`"),
        ],
    );
    refused(r#"#[logos(skip r"\s+")] lexer Token { A = "a"; }"#, &[("#[logos", "statements inside the braces")]);
    rules_refused(
        r#"A = "a", priority = 3; B = "b" priority = 2;"#,
        &[("priority", "earlier rule"), ("priority", "earlier rule")],
    );
    rules_refused(r#"A = "a", ignore(case);"#, &[("ignore", "ignore_case")]);
    rules_refused(r#"A(u8) = "a", |lex| 1; B(u8) = "b" |lex| 2;"#, &[("|", "follows `=>`"), ("|lex|", "follows `=>`")]);
    rules_refused(r#"A = "a", B(u8) = "b" => |lex| f(lex), C = "c","#, &[(",", "ends with `;`"); 3]);
    rules_refused(r#"extras = State; A = "a";"#, &[("extras", "type Extras")]);
    rules_refused(r#"Name = "[a-z]+";"#, &[("\"[a-z]+\"", "raw string")]);
}

#[test]
fn slips_of_notation() {
    rules_refused(
        r#"A = "a" B(u8) = "b" => |lex| f(lex) C = "c" skip " ";"#,
        &[("B", "lacks its `;`"), ("C", "lacks"), ("skip", "lacks")],
    );
    rules_refused(
        r#"skip = " "; ignore "\n"; A: "a"; "b" => B;"#,
        &[("=", "without `=`"), ("ignore", "`skip"), (":", "`A = "), ("\"b\"", "name of its token")],
    );
    rules_refused(
        r#"A() = "a"; B {} = "b"; C(Map<u8, u8>) = "c";"#,
        &[("()", "needs a field"), ("{}", "needs a field")],
    );
    rules_refused(r#"A(u8) = "a"; A = "b";"#, &[("A", "carries `u8` in an earlier rule")]);
    rules_refused(
        r#"A = 1; A = "a"; A = 2; #[bytes] B = "b";"#,
        &[("2", "a discriminant already"), ("#[bytes", "whole lexer")],
    );
    rules_refused(
        r#"type Eror = E; type Extras = u8; type Extras = u8; A = "a";"#,
        &[("Eror", "`Error`"), ("Extras", "twice")],
    );
    rules_refused(r#"A = "a":"b"; let B = "b";"#, &[("\"a\"", "has an output"), ("let", "move it out")]);
    refused(r#"lexer Token<T, 3> = { A = "a"; }"#, &[("3", "those of an enum")]);
}

#[test]
fn missing_lifetimes() {
    rules_refused(r#"A(&str) = "a";"#, &[("&", "lexer Token<'s> { Name(&'s str)")]);
    rules_refused(r#"A(&'a str) = "a"; B(Cow<'a, str>) = "b"; C(&'static str) = "c";"#, &[("'a", "lexer Token<'a>")]);
    refused(r#"lexer Token<'s> { A(&'a str) = "a"; }"#, &[("'a", "lives for `'s`")]);
    refused(r#"lexer Token<'s> { A(&'static str) = "a"; }"#, &[("s>", "no token uses")]);
    refused(r#"lexer Token<N: Copy> { A = "a"; }"#, &[("N", "`Name(N)`")]);
}

#[test]
fn every_error_comes_at_once_and_the_enum_stays_whole() {
    let source: &str = r#"lexer Token { A = r"("; B = NAME; C = r"c*"; D = "d" push no; E = "d"; F = ; G = "g"; }"#;
    refused(
        source,
        &[
            ("r\"(", "pattern"),
            ("NAME", "no definition"),
            ("C", "empty"),
            ("no", "no mode"),
            ("E", "never win"),
            ("F", "expression"),
        ],
    );
    let ItemKind::Lexer(syntax) = program(source).items.remove(0).item.kind else { panic!("the lexer is kept") };
    assert_eq!(syntax.variants.iter().map(|variant| variant.name.text.as_str()).collect::<String>(), "ABCDEFG");
}

#[test]
fn a_lexer_over_its_budget_is_refused() {
    refused(r#"#[max_states = 3] lexer Token { A = "abcdef"; }"#, &[("Token", "budget of 3 states")]);
}

#[test]
fn jumbled_rules_never_panic_and_always_leave_a_stand_in() {
    const PIECES: &str = "A ¦B ¦skip ¦mode ¦m ¦main ¦type ¦Error ¦= ¦= ¦; ¦; ¦, ¦=> ¦push ¦pop ¦before ¦not ¦\"a\" ¦r\"b*\" ¦(&'s str) ¦() \
        ¦{ A = \"a\" } ¦{} ¦#[token(\"a\")] ¦# ¦|lex| ¦priority ¦A = \"a\" ";
    let (mut random, pieces): (Random, Vec<&str>) = (Random::new(0xBAD), PIECES.split('¦').collect());
    for _ in 0..rounds(1500) {
        let body: String = (0..random.below(10)).map(|_| random.pick(&pieces)).collect();
        assert_eq!(program(&format!("lexer Token {{ {body} }}")).items.len(), 1, "{body}");
    }
}
