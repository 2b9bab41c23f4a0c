//! Input far past real use is refused by a named limit, and large real input compiles.

mod patterns;

use std::path::PathBuf;

use regauto_core::unstable::limits::{MAX_FILE_BYTES, MAX_NESTING};
use regauto_tests::{Random, errors_of, plan_of};

fn assert_refused(source: &str, expected: &str) {
    let errors: Vec<String> = errors_of(source);
    assert!(
        !errors.is_empty() && errors.iter().all(|error| error.contains(expected) && error.len() < 2000),
        "{source:.80}: {errors:?}"
    );
}

fn nested(depth: usize, inner: &str) -> String {
    format!("{}{inner}{}", "(".repeat(depth), ")".repeat(depth))
}

fn scratch_file(name: &str) -> PathBuf {
    PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(name)
}

#[test]
fn deep_brackets_are_refused_in_each_notation() {
    for item in [
        format!("language L = {};", nested(100_000, "\"a\"")),
        format!("language L = {}\"a\";", "!".repeat(100_000)),
        format!("language L = r\"{}\";", nested(100_000, "a")),
        format!("regex R = r\"{}\";", nested(100_000, "a")),
        format!("language L = abnf(\"top = {}\", \"top\");", nested(100_000, "DIGIT")),
        format!("language L = textbook(\"{}\");", nested(100_000, "a")),
    ] {
        assert_refused(&item, "limit of 250");
    }
    assert_refused(&format!("language L = \"a\"{};", "*".repeat(100_000)), "limit of 4 repeats");
    assert_refused(&format!("translator T = \"a\":\"a\"{};", " >> \"a\"".repeat(20_000)), "limit of 1000");
}

#[test]
fn brackets_up_to_the_limit_fit_in_the_stack_of_the_compiler() {
    let deepest = |wrap: fn(String) -> String| (1..MAX_NESTING).fold("\"a\"".to_owned(), |inner, _| wrap(inner));
    let test = move || {
        for construction in ["glushkov", "brzozowski", "thompson"] {
            let item: String = format!(
                "#[construction = {construction:?}] language L = {};",
                deepest(|inner| format!("(\"b\" {inner}? | \"c\")"))
            );
            assert_eq!(plan_of(&item).summary().states, MAX_NESTING + 1);
        }
        assert_refused(
            &format!("language L = {};", deepest(|inner| format!("(\"b\" !!{inner}?*+? - \"d\" | \"c\")"))),
            "limit of 1000",
        );
        assert_eq!(
            plan_of(&format!("language L = {};", deepest(|inner| format!("grammar {{ S -> {inner}; }}"))))
                .summary()
                .states,
            2
        );
    };
    // rustc has 8 MB, and uses little of it before it calls a macro.
    std::thread::Builder::new().stack_size(6 << 20).spawn(test).unwrap().join().unwrap();
}

#[test]
fn a_hundred_thousand_alternatives_compile() {
    let mut random: Random = Random::new(1);
    let letters: Vec<char> = ('a'..='z').collect();
    let words: Vec<String> =
        (0..100_000).map(|_| (0..4 + random.below(6)).map(|_| random.pick(&letters)).collect()).collect();
    let regauto_core::unstable::compile::Plan::Language(item) =
        plan_of(&format!("language L = \"{}\";", words.join("\" | \"")))
    else {
        panic!("a language")
    };
    assert!(words.iter().step_by(50).all(|word| item.whole.accepts(word) && !item.whole.accepts(&word[..3])));
    let numbered: Vec<String> = (0..100_000).map(|n| format!("w{n}")).collect();
    assert_eq!(plan_of(&format!("language L = r\"{}\";", numbered.join("|"))).summary().states, 7);
    assert_eq!(
        plan_of(&format!("language L = abnf(r#\"top = \"{}\"\"#, \"top\");", numbered.join("\" / \"")))
            .summary()
            .states,
        7
    );
}

#[test]
fn growth_by_counts_and_names_is_refused() {
    assert_refused(r#"language L = r"a{1000}{1000}{1000}";"#, "limit of 4000000 symbols");
    assert_refused(r#"regex R = r"a{1000}{1000}{1000}";"#, "limit");
    assert_refused(r#"language L = ""{1000}{1000}{1000};"#, "limit of 4000000 symbols");
    assert_refused(r#"language L = "a"{4000000000};"#, "limit of 100000");
    let doubling: String = (1..100).map(|n| format!("let A{n} = A{0} A{0};", n - 1)).collect();
    assert_refused(&format!("let A0 = \"a\"; {doubling} language L = A99;"), "limit of 4000000 symbols");
    let chain: String = (1..3000).map(|n| format!("let A{n} = A{} \"a\";", n - 1)).collect();
    assert_refused(&format!("let A0 = \"a\"; {chain} language L = A2999;"), "limit of 1000");
}

#[test]
fn exploding_automata_are_refused() {
    for construction in ["glushkov", "brzozowski", "thompson"] {
        assert_refused(
            &format!("#[construction = {construction:?}] language L = r\"[01]*1[01]{{30}}\";"),
            "max_states",
        );
    }
    let stacked: String =
        (0..30).fold("\"a\"".to_owned(), |inner, _| format!("!(any* {inner} \"a\" any{{3}} | {0})", "\"b\"+"));
    assert_refused(
        &format!("language L = !(any* \"a\" !(any* \"b\" any{{14}}) \"c\" any{{14}} {stacked});"),
        "max_states",
    );
    assert_refused(r#"language L = "a"{1000}{1000}{3};"#, "max_states");
    assert_refused(r#"language L = "a"?{50000};"#, "max_states");
}

#[test]
fn a_larger_budget_admits_a_larger_automaton() {
    assert_eq!(plan_of(r#"#[max_states = 32768] language L = r"[01]*1[01]{14}";"#).summary().states, 32768);
}

#[test]
fn files_cannot_include_themselves_or_be_endless() {
    let (first, second, large) =
        (scratch_file("first.regauto"), scratch_file("second.regauto"), scratch_file("large.txt"));
    std::fs::write(&first, format!("use file({second:?});")).unwrap();
    std::fs::write(&second, format!("let A = \"a\"; use file({first:?});")).unwrap();
    assert_refused(&format!("use file({first:?}); language L = A;"), "includes itself");
    std::fs::File::create(&large).unwrap().set_len(MAX_FILE_BYTES + 1).unwrap();
    assert_refused(&format!("language L = words(file({large:?}));"), "limit of 16 MB");
    assert_refused(&format!("language L = words(file({:?}));", env!("CARGO_TARGET_TMPDIR")), "not a regular file");
}

#[test]
fn a_long_extended_text_is_refused() {
    let text = format!("extended\nS -> {}", "ab".repeat(1 << 19));
    assert_refused(&format!("language L = textbook({text:?});"), "automaton is over the limit of 1 MB");
}

#[test]
fn a_text_that_is_long_enough_to_share_its_parts_means_the_same() {
    let (rules, padding) = ("top = 2(\"ab\" / \"ab\" \"a\") *\"a\"", " ".repeat(1 << 20));
    let source = format!(
        "assert abnf({:?}, \"top\") == abnf({rules:?}, \"top\"); assert textbook({:?}) == r\"(a*|b)a*ba*\";",
        format!("{rules}{padding}"),
        format!("(a*+b)a*{padding}ba*"),
    );
    assert_eq!(errors_of(&source), [""; 0]);
}

#[test]
fn a_long_table_of_quoted_cells_is_refused() {
    let rows: String = (1..90_000).map(|n| format!("\"q{n}\",\"q0\"\n")).collect();
    let text = format!("\"state\",\"a\"\n\"->*q0\",\"q1\"\n{rows}");
    assert_refused(&format!("language L = textbook({text:?});"), "quoted cells is over the limit of 1 MB");
}

#[test]
fn a_long_grammar_or_file_is_refused_while_it_is_read() {
    assert_refused(
        &format!("language L = abnf(\"top = a{}\", \"top\");", "/a".repeat(625_000)),
        "limit of 1250000 names",
    );
    assert_refused(&format!("language L = {};", "()".repeat(2_000_000)), "limit of 4000000 tokens");
    assert_refused(
        &format!("language L = grammar {{ S -> S{}; }};", "|S".repeat(500_000)),
        "limit of 500000 alternatives",
    );
    assert_refused(&"regex R = \"a\";".repeat(10_001), "limit of 10000 items");
}

#[test]
fn a_flood_of_errors_is_cut_short() {
    assert_eq!(errors_of(&(0..150).map(|n| format!("language L{n} = X;")).collect::<String>()).len(), 100);
    assert_eq!(errors_of(&format!("language L = {};", "X ".repeat(10_000))).len(), 100);
}

#[test]
fn a_huge_type_or_standalone_file_is_refused() {
    let refusal =
        |text: String| regauto_codegen::Generator::new().generate(&text, "huge.regauto").unwrap_err().to_string();
    let variants = |count: usize, pattern: &str| {
        let each = (0..count).map(|n| format!("#[parse(pattern = r\"{pattern}{n}\")] V{n},"));
        format!("enum E {{ {} }}", each.collect::<String>())
    };
    assert!(refusal(variants(10_001, "a")).contains("limit of 10000 variants and fields"));
    assert!(refusal(variants(11, &"a".repeat(100_000))).contains("formats is over the limit of 1 MB"));
    assert!(refusal(variants(40, &r"\pL".repeat(1_000))).contains("limit of 1500000 parts"));
    let items = (0..100).map(|n| format!("#[max_states = 100000] language L{n} = r\"[01]*1[01]{{15}}x{n}\";"));
    assert!(refusal(items.collect()).contains("limit of 16 MB for standalone code"));
}
