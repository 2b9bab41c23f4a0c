//! What definitions compile to, and what is said of those that do not.

use regauto_tests::{Random, errors_of, program};

use crate::Built;

fn first_line(source: &str) -> String {
    errors_of(source).first().and_then(|error| error.lines().next()).unwrap_or("no error").to_owned()
}

#[test]
fn an_input_with_two_outputs_is_shown() {
    for (expression, message) in [
        (r#"("a":"x" | "a":"y")*"#, r#"the input "a" has two outputs: "x" and "y""#),
        (r#"("<":"&lt;" | any)*"#, r#"the input "<" has two outputs: "&lt;" and "<""#),
        (r#"("":"x")*"#, r#"the input "" has two outputs: "" and "x""#),
        (r#"r"[ab]" | r"[ab]":"a""#, r#"the input "b" has two outputs: "a" and "b""#),
        (r#"r"[ab]" r"[ab]":"" | r"[ab]":"" r"[ab]""#, r#"the input "ba" has two outputs: "a" and "b""#),
        (r#"inverse(r"[ab]":"x")"#, r#"the input "x" has two outputs: "a" and "b""#),
        (r#"inverse(r"[aA]":upper)"#, r#"the input "A" has two outputs: "A" and "a""#),
    ] {
        assert_eq!(first_line(&format!("translator T = {expression};")), message);
    }
    let bytes: &str = r#"#[bytes] translator T = b"\xFF":"a" | any;"#;
    assert_eq!(first_line(bytes), r#"the input b"\xff" has two outputs: b"a" and b"\xff""#);
}

#[test]
fn only_the_finished_translator_has_to_be_a_function() {
    assert_eq!(Built::new(r#"("a":"x" | "a":"y") >> (any:"z")"#).translate("a").unwrap(), "z");
    assert_eq!(Built::new(r#"inverse(r"[0-9]+":"n") >> "7""#).translate("n").unwrap(), "7");
    assert_eq!(Built::new(r#""a" | ("b":"x" | "b":"y") nothing"#).translate("a").unwrap(), "a");
    assert_eq!(Built::new(r#"r"[0-9]":hex("") | "":"3" r"[0-9]""#).translate("5").unwrap(), "35");
}

#[test]
fn assertions_compare_translators() {
    let escape: &str =
        r#"let E = rewrite { "&" => "&amp;"; "<" => "&lt;"; }; let P = rewrite { r"[^a-z]" => hex("%"); };"#;
    for claim in [
        r#"E == rewrite { "&" => "&amp;"; } >> rewrite { "<" => "&lt;"; }"#,
        r#"E >> inverse(E) == any*"#,
        r#"inputs(E) == any*"#,
        r#"outputs(E) == (r"[^&<]" | "&amp;" | "&lt;")*"#,
        r#"outputs(P) <= r"([a-z]|%[0-9A-F]{2})*""#,
        r#"outputs(P) & r"(%FF|%C0%80|%ED%A0%80|%61)" == nothing"#,
        r#""%F4%8F%BF%BF" <= outputs(P)"#,
        r#""<":"&lt;" <= E"#,
        r#"E != P"#,
    ] {
        assert_eq!(first_line(&format!("{escape} assert {claim};")), "no error", "{claim}");
    }
    assert_eq!(
        first_line(&format!(r#"{escape} assert E == rewrite {{ "<" => "&lt;"; }} >> rewrite {{ "&" => "&amp;"; }};"#)),
        r#"assertion failed: "<" becomes "&lt;" on the left side and becomes "&amp;lt;" on the right"#
    );
    assert_eq!(
        first_line(r#"assert ("a":"b")* == ("a":"b"){0,2};"#),
        r#"assertion failed: "aaa" becomes "bbb" on the left side and is rejected on the right"#
    );
}

#[test]
fn subsequential_translators_are_minimal_and_stay_symbolic() {
    for (expression, states, most_classes) in [
        (r#"rewrite { "<" => "&lt;"; ">" => "&gt;"; }"#, 1, 3),
        (r#"rewrite { r"\s+" => " "; }"#, 2, 2),
        (r#"rewrite { r"\w+" => upper; }"#, 1, 250),
        (r#"rewrite { any => upper; } >> rewrite { any => lower; }"#, 1, 250),
        (r#"rewrite { any => hex("%"); } >> rewrite { r"[A-F]" => lower; }"#, 1, 4),
        (r#"rewrite { r"\w" before "!" => "<" text ">"; }"#, 2, 3),
        // The two halves merge only once their outputs have moved forward.
        (r#""a":"x" "c":"y" "d" | "b":"" "c":"xy" "d""#, 4, 4),
        (r#""a":"x" ("b":"")* "c" | "a":"y" ("b":"")* "d""#, 3, 5),
    ] {
        let summary = Built::new(expression).summary;
        assert!(summary.kernel.starts_with("subsequential"), "{expression}: {summary:?}");
        assert!(summary.states == states && summary.classes <= most_classes, "{expression}: {summary:?}");
    }
}

#[test]
fn the_rest_become_bimachines() {
    let mut random: Random = Random::new(55);
    for (expression, input, output) in [
        (r#"("a":"x")* "b" | ("a":"y")* "c""#, "aaac", "yyyc"),
        (r#"("aa":"xx")* | "a":"y" ("aa":"yy")*"#, "aaa", "yyy"),
        (r#"rewrite { r"\w+" before "(" => upper; }"#, "é(x) yß(", "É(x) YSS("),
        (r#"rewrite { "<" r"[^>]*" ">" => ""; }"#, "a<b>c<d", "ac<d"),
    ] {
        let built: Built = Built::new(expression);
        assert!(built.summary.kernel.starts_with("bimachine"), "{expression}");
        built.check_text(input, Some(output), &mut random);
    }
}

#[test]
fn every_character_maps_as_the_standard_library_maps_it() {
    let all: String = ('\0'..'\u{20000}').chain(('\u{20000}'..=char::MAX).step_by(251)).collect();
    let translated = |expression: &str| String::from_utf8(Built::new(expression).run(all.as_bytes()).unwrap()).unwrap();
    let upper: String = all.chars().flat_map(char::to_uppercase).collect();
    assert!(translated("any*:upper") == upper);
    assert!(translated("any*:lower") == all.chars().flat_map(char::to_lowercase).collect::<String>());
    let hex = |text: &str| text.bytes().map(|byte| format!("\\x{byte:02X}")).collect::<String>();
    assert!(translated(r#"any*:hex("\\x")"#) == hex(&all));
    assert!(translated(r#"any*:upper >> any*:hex("\\x") >> any*:lower"#) == hex(&upper).to_lowercase());
}

#[test]
fn parts_nest() {
    let quoted: Built = Built::new(r#"("[" (r"[a-z ]*" >> rewrite { " " => "_"; r"\bx" => "X"; }) "]" | r"[^\[]")*"#);
    assert_eq!(quoted.translate("a x [x ax x] x").unwrap(), "a x [X_ax_X] x");
    // Assertions see the neighbours of a `rewrite`; its contexts see only what it reads.
    assert_eq!(Built::new(r#""a" rewrite { r"\bb" => "B"; }"#).translate("ab b").unwrap(), "ab B");
    assert_eq!(Built::new(r#""a" rewrite { "b" after "a" => "B"; }"#).translate("abab").unwrap(), "abaB");
    assert_eq!(Built::new(r#"ignore_case(rewrite { "ß" => "ss"; "k" => "q"; })"#).translate("Kẞ").unwrap(), "qss");
    assert_eq!(Built::new(r#"grammar { S -> S "a":"b" | "c":"d"; }"#).translate("caa").unwrap(), "dbb");
}

#[test]
fn a_table_of_words_compiles() {
    let mut random: Random = Random::new(56);
    let letters: Vec<char> = ('a'..='z').collect();
    let names: Vec<String> = (0..300).map(|number| format!("&{}{number};", random.text(&letters, 5))).collect();
    let rules: String =
        names.iter().enumerate().map(|(number, name)| format!("{name:?} => \"<{number}>\"; ")).collect();
    let input: String = format!("{} &{} {}", names[7], names[299], &names[8][..3]);
    Built::new(&format!("rewrite {{ {rules} }}")).check_text(
        &input,
        Some(&format!("<7> &<299> {}", &names[8][..3])),
        &mut random,
    );
}

#[test]
fn limits_name_a_way_out() {
    let over: String =
        Built::try_item(r#"#[max_states = 3] translator T = rewrite { "abcde" => ""; };"#).err().unwrap();
    assert!(
        over.contains("budget of 3 states") && over.contains("#[max_states = N]") && !over.contains("regex"),
        "{over}"
    );
    let digits: String = Built::try_new(r#"inverse(any*:hex("%"))"#).err().unwrap();
    assert!(digits.contains("hex digits") && digits.contains("#[bytes]"), "{digits}");
    let explosion: String = Built::try_new(r#"rewrite { "x" before r"[01]*1[01]{30}" => ""; }"#).err().unwrap();
    assert!(explosion.contains("#[max_states = N]"), "{explosion}");
}

#[test]
fn a_faulty_item_gets_a_stand_in() {
    for source in [r#"translator T = "a":"x" | "a";"#, "#[max_states = 0] translator T = MISSING;"] {
        let compiled = program(source);
        assert_eq!(compiled.reports.len(), 1);
        assert!(
            matches!(&compiled.items[0].plan, regauto_core::unstable::compile::Plan::Translator(own) if own.plan.total)
        );
    }
}
