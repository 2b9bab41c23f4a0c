//! Input that is too deep or too large is refused by name, and large real input works.

use regauto_core::course::{Format, Method, Target, convert, print};
use regauto_core::{Alphabet, Error, ErrorKind, Expr, Form, read_jflap, read_textbook};

use crate::jflap::file;
use crate::{converted, dfa, read, sheet};

#[track_caller]
fn assert_limit<T>(result: Result<T, Error>, words: &str) {
    let error: Error = result.err().expect("a limit is passed");
    assert!(error.kind() == ErrorKind::Limit && error.message().contains(words), "{error}");
}

#[test]
fn deep_nesting_is_refused() {
    let nested: String = format!("{}a{}", "(".repeat(100_000), ")".repeat(100_000));
    for text in [
        nested.replace('(', "{").replace(')', "}"),
        format!("extended: S -> {nested}"),
        nested.clone(),
        format!("X = {nested}"),
        format!("a{}", "*".repeat(100_000)),
    ] {
        assert_limit(read_textbook(&text, Alphabet::Unicode), "deeper than the limit");
    }
    assert_limit(read_jflap(&file("re", &format!("<expression>{nested}</expression>")), Alphabet::Unicode), "deeper");
    assert_limit(read_jflap(&file("fa", &"<a>".repeat(100_000)), Alphabet::Unicode), "deeper");
    assert_limit(read_textbook("a^{1000}^{1000}^{1000}", Alphabet::Unicode), "over the limit");
}

#[test]
fn entities_are_refused_before_they_expand() {
    let levels: String = (1..30).map(|level| format!("<!ENTITY e{level} \"&e{0};&e{0};\">", level - 1)).collect();
    let bomb: String =
        format!("<!DOCTYPE structure [<!ENTITY e0 \"ha\">{levels}]><structure><type>&e29;</type></structure>");
    assert!(read_jflap(&bomb, Alphabet::Unicode).unwrap_err().message().contains("XML entity"));
}

#[test]
fn a_hundred_thousand_alternatives_work() {
    let words: Vec<String> = (0..100_000).map(|number| format!("{:x}", number * 7)).collect();
    let language = dfa(&read(&words.join("+")));
    assert!(language.accepts(&words[99_999]) && !language.accepts("8"));
    assert!(dfa(&read(&format!("S -> {}", words.join(" | ")))) == language);
}

#[test]
fn a_huge_rule_or_label_is_refused_before_it_is_built() {
    let word: String = "ab".repeat(700_000);
    assert_limit(read_textbook(&format!("S -> \"{word}\""), Alphabet::Unicode), "rules or edges");
    let rule: String = format!("<production><left>S</left><right>{word}</right></production>");
    assert_limit(read_jflap(&file("grammar", &rule), Alphabet::Unicode), "rules or edges");
}

#[test]
fn huge_alphabets_sets_formulas_and_moore_machines_are_refused() {
    assert_limit(read_textbook("Σ = {a, …, \\u{FFFF}}\nΣ*", Alphabet::Unicode), "this alphabet");
    assert_limit(read_textbook(&"$a^*$".repeat(210_000), Alphabet::Unicode), "with LaTeX");
    assert_limit(read_textbook(&"{}".repeat(500_001), Alphabet::Unicode), "the sets hold");
    assert_limit(read_textbook(&format!("a\n->p,{}", "\"p\",".repeat(270_000)), Alphabet::Unicode), "quoted cells");
    assert_limit(convert(&read("⟦^a⟧"), Target::Moore, None, &mut sheet()), "a Moore machine has no classes");
    assert_limit(print(&converted(&read("⟦a-\\u{400}⟧"), Target::Moore, None), Format::Text, &mut sheet()), "columns");
}

#[test]
fn too_many_lines_items_and_outputs_are_refused() {
    let read = |text: String| read_textbook(&text, Alphabet::Unicode);
    assert_limit(read("a\n".repeat(1_250_001)), "1250000 lines");
    assert_limit(read(format!("S -> a{}", "|".repeat(1_250_000))), "1250000 alternatives");
    assert_limit(read(format!("S -> a{}", ",".repeat(1_250_001))), "items in one list");
    let rows: String = (0..5_000).map(|number| format!("q{number} p y\n")).collect();
    assert_limit(read(format!("δ a output\n->p p {}\n{rows}", "x".repeat(4_000))), "the outputs hold");
}

#[test]
fn exponential_results_stop() {
    let suffix = |length: u32| converted(&read(&format!("(0+1)*1(0+1)^{{{length}}}")), Target::Nfa, None);
    assert_limit(convert(&suffix(30), Target::Dfa, None, &mut sheet()), "budget of");
    let large: Form = converted(&suffix(7), Target::MinimalDfa, None);
    for method in [Method::Elimination, Method::Outgoing] {
        assert_limit(convert(&large, Target::Expression, Some(method), &mut sheet()), "the limit of");
    }
    let pattern = |text: &str| Form::Expression(Expr::from_pattern(text, Alphabet::Unicode).unwrap());
    assert_limit(
        print(&converted(&pattern(r"\w+"), Target::Nfa, None), Format::Jflap, &mut sheet()),
        "JFLAP has no classes",
    );
    assert_limit(
        print(&converted(&pattern(r"\w{50000}"), Target::Expression, None), Format::Text, &mut sheet()),
        "16 MB",
    );
}
