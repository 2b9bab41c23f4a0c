//! Definitions that compile, and do not do what they say. Each warning's advice compiles without one.

use regauto::regauto;
use regauto_tests::{program, warnings_of};

/// Checks that `item` gets one warning with all of these `parts`.
#[track_caller]
fn assert_warns(item: &str, parts: &[&str]) {
    let all = warnings_of(item);
    assert!(all.len() == 1 && parts.iter().all(|part| all[0].contains(part)), "{item}: {all:#?}");
}

#[track_caller]
fn assert_silent(item: &str) {
    assert_eq!(warnings_of(item), [""; 0], "{item}");
}

fn rewrite(rules: &str) -> String {
    format!("let SPACES = r\" *\"; let PAIR = r\"(?<key>a+)=(b+)\"; translator T = rewrite {{ {rules} }};")
}

#[test]
fn a_rule_that_would_write_for_an_empty_match() {
    for (rule, insertion) in [
        (r#""" after "k" before "t" => "i";"#, r#"insert "i" after "k" before "t";"#),
        (r#"r"(?m)^" => "> ";"#, r#"insert "> " after r"(?m)^";"#),
        (
            r#"r"(?<=a)(?=b)" not before ("b" any) => text "-";"#,
            r#"insert "-" after r"(?<=a)(?=b)" not before ("b" any);"#,
        ),
        (r#"r" *" after "," => " ";"#, r#"insert " " after "," not before (r" *" - "");"#),
        (r#"SPACES after "," => " ";"#, r#"insert " " after "," not before (SPACES - "");"#),
        (r#"r"\b[0-9]*" => "<" text ">";"#, r#"insert "<>" after (r"\b[0-9]*" & "") not before (r"\b[0-9]*" - "");"#),
        (r#""a"? => |_| X;"#, r#"insert "…" not before ("a"? - "");"#),
    ] {
        assert_warns(&rewrite(rule), &["empty matches are dropped", &format!("`{insertion}`")]);
        assert_silent(&rewrite(insertion));
    }
    assert_warns(&rewrite(r#"automaton { start A; accept A; A -> A on "a"; } => "x";"#), &["empty matches"]);
    for rule in
        [r#"r" *" - "" => " ";"#, r#"r" +" => " ";"#, r#"r" *" => "";"#, r#"r"[a-z]*" => upper;"#, r#"!r"a*" => "x";"#]
    {
        assert_silent(&rewrite(rule));
    }
}

#[test]
fn a_rule_that_can_never_win() {
    let hidden = r#"r"[a-z]" => upper; "q" => "kw";"#;
    let advice = ["rule 2 can never win: it matches \"q\", but so does rule 1", "move this one above rule 1"];
    assert_warns(&rewrite(hidden), &advice);
    assert_warns(&rewrite(&format!("{hidden} '?' => |_| X;")), &advice);
    assert_warns(&format!("translator T = any* >> rewrite {{ {hidden} }};"), &advice);
    assert_warns(&format!("let R = rewrite {{ {hidden} }}; translator T = R; translator U = '<' R;"), &advice);
    assert_warns(&rewrite(r#""a" before "b" => "1"; "ab" => "2";"#), &["rule 1 can never win", "rule 2 matches more"]);
    assert_warns(&rewrite(r#"r"a^b" => "x";"#), &["it matches nothing"]);
    assert_warns(&rewrite(r#"insert "1" after "a"; insert "2" after "ba";"#), &["rule 2 can never win"]);
    assert_warns(&rewrite(r#""a" => "1"; r"a?" => "";"#), &["rule 2 can never win"]);
    for rules in [r#""q" => "kw"; r"[a-z]" => upper;"#, r#""a" after "x" => "1"; "a" => "2"; insert "3";"#] {
        assert_silent(&rewrite(rules));
    }
}

#[test]
fn a_reference_to_a_group_in_an_output() {
    let meant = r#"`group(2) "=" group(1)`"#;
    assert_warns(&rewrite(r#"r"(\w+)=(\w+)" => "$2=$1";"#), &["literal text", meant, r#"`"$" "2=$" "1"`"#]);
    for rule in
        [r#"PAIR => "${key}";"#, r#"PAIR => "$key!";"#, r#"r"-(?&PAIR)" => r"\2";"#, r#""-" r"(a)" => text "$1";"#]
    {
        assert_warns(&rewrite(rule), &["literal text", "`group("]);
    }
    assert_warns(&rewrite(r#"r"[0-9]+" => "<$0>";"#), &[r#"`"<" text ">"`"#]);
    assert_warns(r#"translator T = r"(a)(b)":"$2$1";"#, &["literal text"]);
    for rule in [
        r#"r"(a+)=(b+)" => "$" "2=$" "1";"#,
        r#""five" => "$5"; "free" => "$0"; r"(a|b)" => "$2 $HOME $";"#,
        r#"r"(one|1) fifty" => "$1.50";"#,
        r#""a" after r"(b)" => "$1";"#,
    ] {
        assert_silent(&rewrite(rule));
    }
}

/// Each place where a pattern can stand.
fn items(pattern: &str) -> [String; 6] {
    [
        format!("regex R = {pattern:?};"),
        format!("set S = [\"x\", {pattern:?}];"),
        format!("language L = pattern({pattern:?});"),
        format!("let P = r\"{pattern}\"; regex R = \"x(?&P)\";"),
        format!("lexer Token {{ A = r\"{pattern}\"; }}"),
        format!("#[bytes] translator T = rewrite {{ \"x\" before r\"{pattern}\" => \"y\"; }};"),
    ]
}

#[test]
fn a_repeat_that_looks_possessive() {
    for (pattern, possessive, nested) in [
        (r"[0-9]{1,3}+", r"(?>[0-9]{1,3})", r"(?:[0-9]{1,3})+"),
        (r"[a-z]++s", r"(?>[a-z]+)", r"(?:[a-z]+)+"),
        (r"x(a?+)", r"(?>a?)", r"(?:a?)+"),
        (r"x(?:ab)*+", r"(?>(?:ab)*)", r"(?:(?:ab)*)+"),
    ] {
        for item in items(pattern) {
            assert_warns(
                &item,
                &["not a possessive repeat", "syntax = \"fancy\"", &format!("`{possessive}`"), &format!("`{nested}`")],
            );
        }
        assert_silent(&format!("set S = [{possessive:?}, {nested:?}];"));
    }
    items(r"a+?\++[+]+").iter().for_each(|item| assert_silent(item));
}

#[test]
fn a_member_of_a_class_that_the_flag_x_drops() {
    for (pattern, spelling) in [
        (r"(?x)[ \t]", r"`\x20`"),
        (r"a(?x:[^\x09 ])", r"`\x20`"),
        ("(?x)[a[b\tc]]", r"`\t`"),
        ("(?x)[a#]\n[b]]", r"`\#`"),
    ] {
        items(pattern).iter().for_each(|item| assert_warns(item, &["under `(?x)`", spelling]));
    }
    for pattern in [
        r"[ \t#]",
        r"(?x)[\ \t] a",
        r"(?x)[\x20 a]",
        r"(?x)[\s a]",
        r"(?x:a)[ b]",
        "(?x)[a # see [x]\n b]",
        r"[\p{ Greek }]",
    ] {
        assert_silent(&format!("regex R = {pattern:?};"));
    }
}

#[test]
fn an_escaped_angle_bracket_that_cannot_be_the_edge_of_a_word() {
    for pattern in [r"x|\</a>", r"x|/\>"] {
        items(pattern).iter().for_each(|item| assert_warns(item, &["of a word", "syntax = \"pcre\""]));
        assert_silent(&format!("#[syntax = \"pcre\"] regex R = {pattern:?};"));
    }
    assert_silent(r#"regex R = r"-\<\w+\>-|\<a\>";"#);
    assert_warns(r#"regex R = r"(?x)[ \t]";"#, &["syntax = \"pcre\""]);
}

#[test]
fn a_warning_in_a_list_of_rules_names_its_line() {
    assert_warns("set S = lines(\"a\\nb++\\n\");", &["line 2, column 2"]);
    assert!(program("regex R = r\"(?=a)b++\";").reports[0].error.to_string().contains("`(?>b+)`"));
}

#[test]
#[allow(deprecated, reason = "these are the warnings")]
fn each_still_means_what_it_did() {
    regauto! {
        translator EMPTY = rewrite { "" after "k" before "t" => "i"; r" *" after "," => " "; };
        translator HIDDEN = rewrite { r"[a-z]" => upper; "q" => "kw"; };
        translator GROUPS = rewrite { r"(\w+)=(\w+)" => "$2=$1"; };
        translator ADVISED = rewrite { r"(\w+)=(\w+)" => group(2) "=" group(1); };
        regex NESTED = r"\d{1,3}+";
        regex SPACED = r"(?x)[ \t]";
    }
    assert_eq!([EMPTY.apply("kt,a,  b"), HIDDEN.apply("q")], ["kt,a, b", "Q"]);
    assert_eq!([GROUPS.apply("a=b"), ADVISED.apply("a=b, c=d")], ["$2=$1", "b=a, d=c"]);
    assert_eq!((NESTED.find("12345").unwrap().len(), SPACED.is_match(" ")), (5, false));
}
