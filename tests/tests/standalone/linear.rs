//! The work of standalone code grows with the input and no faster. The code has no counter, so the test puts one in.

use regauto_tests::far::{self, NearMiss};
use regauto_tests::patterns::Pattern;
use regauto_tests::{Random, rounds};

use crate::driver::Batch;

/// Each is four times the one before.
const LENGTHS: [usize; 3] = [1_500, 6_000, 24_000];

/// `code` with a count of each symbol that it looks at, and of each step of a table.
fn counting(code: &str) -> String {
    let mut code = code.replace("const fn", "fn").replace("pub fn keyword", "pub const fn keyword");
    for place in [
        "pub fn at(&self, input: &[u8], at: usize) -> (usize, usize) {",
        "pub fn before(&self, input: &[u8], at: usize) -> (usize, usize) {",
        "pub fn step(&self, state: usize, class: usize) -> usize {",
        "pub fn word_at(input: &[u8], at: usize) -> u64 {",
        "while at < input.len() && !is_exit(input[at]) {",
        "\tmatch input.get(at",
    ] {
        assert!(code.contains(place), "{place}");
        let counted =
            if place.ends_with('{') { format!("{place} crate::count();") } else { format!(" crate::count();{place}") };
        code = code.replace(place, &counted);
    }
    code
}

/// The program prints the steps in place of the answers.
const COUNTER: &str = r#"
    static STEPS: std::sync::atomic::AtomicU64 = std::sync::atomic::AtomicU64::new(0);
    fn count() { STEPS.store(STEPS.load(std::sync::atomic::Ordering::Relaxed) + 1, std::sync::atomic::Ordering::Relaxed) }
    fn shown(_answers: String) -> u64 { STEPS.swap(0, std::sync::atomic::Ordering::Relaxed) }
"#;

#[test]
fn a_whole_iteration_takes_linear_time() {
    let mut batch = Batch::default();
    for (source, piece) in [
        (r#"pub regex NAME = r"a*b|a";"#, "a"),
        (r#"pub regex NAME = r"(\w+\s)+(!)|(\w)";"#, "é "),
        (r#"#[bytes] pub regex NAME = r"<[^>]*>";"#, "<a"),
        (r#"pub regex NAME = r"a(?=[^!]*!)|(?<=<[^>]*)b";"#, "ab"),
        (r#"pub regex NAME = r"(?![^!]*!)a";"#, "a"),
        (r#"pub regex NAME = r"[a-z]+[0-9]$";"#, "a"),
        (r#"pub regex NAME = r"[a-z@]+@[a-z@]*!";"#, "abc@"),
        (r#"pub translator NAME = rewrite { "e" => "E"; " " => "_"; };"#, "one é "),
        (r#"pub language NAME = r"(ab)*c" | "b";"#, "ab"),
        (r#"pub lexer NAME { skip r"/\*(?s:.)*?\*/"; Other = any; }"#, "/* "),
        (r#"pub lexer NAME { Third = r"a+" before r"(aaa)*b"; Inside = "a" after r"<[^>]*"; Other = any; }"#, "a"),
        (r#"pub translator NAME = rewrite { r"<[^>]*>" => |_| X; insert "x" before r"[^!]*!"; };"#, "<a"),
        (r#"pub translator NAME = rewrite { "a" before r"[^!]*!" => "b"; };"#, "aé"),
    ] {
        assert!(batch.add(source, LENGTHS.map(|length| piece.repeat(length / piece.len()))), "{source}");
    }
    let mut random = Random::new(265);
    for round in 0..rounds(30) {
        let (rules, patterns) = far::rules(&mut random);
        let pattern = Vec::from_iter(patterns.iter().map(Pattern::text)).join("|");
        let each = |written: &dyn Fn(usize, &str) -> String| {
            String::from_iter(rules.iter().enumerate().map(|(number, [rule, _])| written(number, rule)))
        };
        let source = match round % 3 {
            0 => format!("pub regex NAME = {pattern:?};"),
            1 => format!("pub lexer NAME {{ {} }}", each(&|number, rule| format!("T{number} = {rule}; "))),
            _ => format!("pub translator NAME = rewrite {{ {} }};", each(&|_, rule| format!("{rule} => |_| X; "))),
        };
        let input = NearMiss::of(&mut random, &patterns);
        batch.add(&source, LENGTHS.map(|length| input.text(length)));
    }
    let lines = batch.lines("linear", &counting(&batch.code()), "--cfg counting", COUNTER);
    let steps: Vec<u64> = lines.iter().map(|line| line.parse().unwrap()).collect();
    assert!(steps.len() > 3 * 20 && steps[0] > LENGTHS[0] as u64);
    for (case, &[few, some, many]) in batch.cases.iter().zip(steps.as_chunks().0) {
        // Quadratic work takes sixteen times the steps.
        assert!(
            many <= 6 * some + 100,
            "{}: {few}, {some} and {many} steps on b\"{}…\"",
            case.source,
            case.inputs[0][..40].escape_ascii()
        );
    }
}
