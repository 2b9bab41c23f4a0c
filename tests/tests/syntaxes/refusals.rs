//! What no syntax can have is named, and what only another has leads to that.

use regauto_tests::errors_of;

fn error(syntax: &str, pattern: &str) -> String {
    let [error] = &errors_of(&format!("#[syntax = {syntax:?}] regex R = {pattern:?};"))[..] else {
        panic!("one error for {pattern} as {syntax}")
    };
    error.clone() + "\n"
}

#[test]
fn what_is_not_regular_or_depends_on_the_caller_is_named_in_each_syntax() {
    for (pattern, words) in [
        (r"a\G", r"`\G`, the end of the last match"),
        (r"a\Kb", r"`\K`, which moves the start"),
        (r"(\w+) \1", "a group whose text may be of any length"),
        (r"(?P<q>a*)(?P=q)", "a group whose text may be of any length"),
        (r"(a\g<1>?b)", "a recursive call"),
        ("a(*SKIP)(*FAIL)|b", "`(*SKIP)`, a verb"),
    ] {
        for syntax in ["regex", "fancy", "pcre"] {
            assert!(error(syntax, pattern).contains(words), "{}", error(syntax, pattern));
        }
    }
}

#[test]
fn errors_point_into_the_pattern() {
    for (syntax, pattern, words, carets) in [
        ("pcre", r"é(?R)", "a recursive call", "|  ^^^^\n"),
        ("pcre", r"\X+", "a grapheme cluster", "| ^^\n"),
        ("pcre", r"(*UCP)\w", "`(*UCP)`", "| ^^^^^\n"),
        ("pcre", r"a\y", r"`\y` has no meaning", "|  ^^\n"),
        ("pcre", r"(a)\2", "there is no group 2", "|    ^^\n"),
        ("pcre", r"\k<b>", "no group is named `b`", "| ^^^^^\n"),
        ("pcre", r"[[:word:][:nope:]]", "no such POSIX class", "|          ^^^^^^^^\n"),
        ("pcre", r"\p{Nope}", "no such Unicode property", "| ^^^^^^^^\n"),
        ("pcre", r"\x{D800}", "not the code of a character", "| ^^^^^^^^\n"),
        ("pcre", r"[\d-z]", "invalid range boundary", "|  ^^^^\n"),
        ("pcre", r"(?:(a)|b)+\1", "a repeat whose turns vary", "|           ^^\n"),
        ("pcre", r"(?=(a))\1", "its group is in a look-around", "|        ^^\n"),
        ("pcre", r"(?|(?<a>x)|(?<b>y))", "named both `a` and `b`", "|            ^^^^^\n"),
        ("fancy", r"a(?#b", "this comment has no `)`", "|  ^^^\n"),
        ("fancy", r"[\h\p{Nope}]", "property not found", "| ^^^^^^^^^^^^\n"),
    ] {
        let error = error(syntax, pattern);
        assert!(error.contains(words) && error.contains(carets), "{error}");
    }
}

#[test]
fn the_help_names_each_syntax_that_reads_the_pattern() {
    for (pattern, words, syntaxes) in [
        (r"(?P<q>a|b)(?P=q)", "a back-reference (`(?P=`)", "fancy pcre"),
        (r"(a)?(?(1)b|c)", "a conditional", "fancy pcre"),
        (r#"(["'])(.*?)\1"#, "a back-reference", "fancy pcre"),
        (r"(a)(?1)", "a call of a group", "pcre"),
        (r"a(?#b)", "a comment", "fancy pcre"),
        (r"\Q1+1\E", "quoted text", "pcre"),
        (r"(?=a)a*+", "a possessive repeat", "fancy pcre"),
        (r"a{,2}", "repetition", "fancy pcre"),
        (r"{a}", "repetition", "fancy pcre"),
        (r"\h\R\e\Z", "escape", "fancy pcre"),
        (r"[\b]", "escape", "fancy pcre"),
        (r"\O", "escape", "fancy"),
        (r"(?<a>x)|(?<a>y)", "duplicate", "fancy pcre"),
        (r"(a", "unclosed", ""),
    ] {
        let error = error("regex", pattern);
        let named = ["fancy", "pcre"].into_iter().filter(|name| error.contains(&format!("`#[syntax = {name:?}]`")));
        assert!(error.contains(words) && named.eq(syntaxes.split_whitespace()), "{error}");
    }
    assert!(error("fancy", r"\Qa\E").contains("syntax = \"pcre\""));
}

#[test]
fn the_attribute_is_checked() {
    assert!(error("perl", "a").contains("there is no syntax \"perl\""));
    let errors = errors_of(r#"let W = "a" | "ab"; language L = r"(?>(?&W))c";"#);
    assert!(errors.len() == 1 && errors[0].contains("a definition that is not one pattern"), "{errors:?}");
}
