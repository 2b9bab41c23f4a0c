//! Patterns that are too large alone, together in a set, or through their names.

use regauto_tests::plan_of;

use crate::assert_refused;

#[test]
fn a_long_pattern_is_refused_before_it_is_parsed() {
    // The unclosed group would be the error otherwise.
    assert_refused(&format!("regex R = \"({}\";", "a".repeat(4_000_000)), "limit of 4000000 characters");
    assert_refused(&format!("regex R = r\"{}\";", r"\w".repeat(30_001)), "limit of 30000 Unicode classes");
    assert_refused(&format!("regex R = r\"{}\";", r"[\pL_]".repeat(30_001)), "limit of 30000 Unicode classes");
    for extension in ["(?=a)", "(?&A)"] {
        let pattern = format!("{extension}{}", "a".repeat(1 << 20));
        assert_refused(
            &format!("let A = \"a\"; regex R = {pattern:?};"),
            "or another syntax is over the limit of 1 MB",
        );
    }
}

#[test]
fn a_class_whose_brackets_are_in_doubt_is_read_a_bounded_number_of_times() {
    let pattern = |count| format!("regex R = \"(?=a)[{}]\";", "[]a]".repeat(count));
    assert!(plan_of(&pattern(20)).summary().states > 0);
    assert_refused(&pattern(50_000), "for each `]` in it is over the limit");
}

#[test]
fn what_another_syntax_is_written_out_to_is_limited() {
    let doubling: String = (1..40).map(|group| format!("((?{group})(?{group}))")).collect();
    let words: Vec<String> = (0..3_000).map(|number| format!("a+{number}")).collect();
    for (pattern, limit) in [
        (format!("(a){doubling}"), "over the limit of"),
        (r"([a-z])([a-z])([a-z])([a-z])\1\2\3\4".to_owned(), "over the limit of"),
        (format!("(?>{})a", "a?".repeat(100_000)), "over the limit of 250000 more parts"),
        (r"(.)\1".to_owned(), "more texts than the limit of 256"),
        (r"([ab]{4000000000})\1".to_owned(), "the limit of 1000"),
        (format!("(?>(?:{})x)y", words.join("|")), "over the limit of"),
        ("(?>(?:a|ab){4000000000}c)d".to_owned(), "over the limit of 10000000 steps"),
        ("(?>(?:a|ab){0,60000}c)d".to_owned(), "the limit of"),
        (format!("{}a{}", "(?:b?".repeat(100), "|c)+".repeat(100)).replace("a|", "|"), "over the limit of"),
        (format!("{}a{}d", "(?>b?(".repeat(124), ")*b)".repeat(124)), "the limit of"),
        (format!("(?:{})*", r"(?:\b|a|\B)".repeat(30)), "over the limit of"),
        (format!("{}a{}", "(".repeat(251), ")".repeat(251)), "limit of 250"),
        (r"\pL".repeat(30_001), "limit of 30000 Unicode classes"),
        ("a".repeat((1 << 20) + 1), "limit of 1 MB"),
    ] {
        let check = move || assert_refused(&format!("#[syntax = \"pcre\"] regex R = {pattern:?};"), limit);
        // Half of what `rustc` gives a macro.
        std::thread::Builder::new().stack_size(4 << 20).spawn(check).unwrap().join().unwrap();
    }
}

#[test]
fn a_set_is_refused_for_what_its_rules_come_to_together() {
    let set = |rule: &str, count| format!("set S = lines({:?});", format!("{rule}\n").repeat(count));
    assert_refused(&set(&"a".repeat(200), 8_000), "text of this set is over the limit of 1 MB");
    assert_refused(&set(&r"\w".repeat(20), 8_000), "limit of 1500000 parts");
    assert_refused(&set("a{50000}", 8_000), "limit of 2000000 symbols");
    assert_refused(&format!("set S = [{}];", "\"a\",".repeat(8_193)), "limit of 8192 rules");
}

#[test]
fn names_are_refused_for_what_they_come_to_together() {
    let chain: String = (0..20).map(|n| format!("let A{} = r\"(?&A{n})a\";", n + 1)).collect();
    let source = format!("let A0 = r\"{}\"; {chain} regex R = \"(?&A20)\";", r"\w".repeat(2_000));
    assert_refused(&source, "that this invocation names are over the limit");
}

#[test]
fn a_long_cycle_is_shown_by_its_ends() {
    let cycle: String = (0..1_000).map(|n| format!("let A{n} = r\"(?&A{})\";", (n + 1) % 1_000)).collect();
    assert_refused(&cycle, "A4 -> A5 -> (989 more) -> A995 -> A996");
    let rules: String = (0..1_000).map(|n| format!("S{n} -> \"a\" S{} \"b\" | \"c\";", (n + 1) % 1_000)).collect();
    assert_refused(&format!("language L = grammar {{ {rules} }};"), "(989 more)");
}
