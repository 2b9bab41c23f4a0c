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
        assert_refused(&format!("let A = \"a\"; regex R = {pattern:?};"), "or names is over the limit of 1 MB");
    }
}

#[test]
fn ranges_that_look_like_look_around_cost_a_bounded_number_of_rounds() {
    let pattern = |count| format!("regex R = \"(?=#){}\";", "[(?!-#]".repeat(count));
    assert!(plan_of(&pattern(20)).summary().states > 20);
    assert_refused(&pattern(50_000), "in a class is over the limit");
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
