//! What one item adds to a program that is optimised for size, on a microcontroller and in WebAssembly.

use crate::project::Project;
use crate::{DATE, row};

const CORTEX_M4: &str = "thumbv7em-none-eabi";
const WEBASSEMBLY: &str = "wasm32-unknown-unknown";
const PROFILE: &str = "[profile.release]\nopt-level = \"s\"\nlto = true\npanic = \"abort\"\nstrip = true";

/// What is measured, its item, what is done with `input`, and the most bytes that it may add.
const FIRMWARE: [(&str, &str, &str, u64); 7] = [
    (
        "a `language` with `feed`",
        r#"language L = r"AT\+[A-Z]+(=[0-9]+(,[0-9]+)*)?\r\n";"#,
        "L.start().feed(input).is_accepting()",
        2 << 10,
    ),
    (
        "a `translator` of two rules with `translate_to_slice`",
        TRANSLATOR,
        "T.translate_to_slice(input, black_box(&mut [0; 16]))",
        2 << 10,
    ),
    (
        "an anchored `regex` with two groups, by `groups`",
        SETTING,
        "R.groups(input).map(|found| (found.key, found.value))",
        4 << 10,
    ),
    ("the same by `captures`", SETTING, "R.captures(input).map(|found| found[1].len() + found[2].len())", 4 << 10),
    ("a `lexer` of five rules", LEXER, "Token::lexer(input).map(black_box).count()", 3 << 10),
    (
        "the same through a `feeder::<82>`",
        LEXER,
        "{ let mut tokens = Token::feeder::<82>(); while tokens.feed(black_box(input)) > 0 { while black_box(tokens.next()).is_some() {} } }",
        6 << 10,
    ),
    (
        "that `translator` through a `feeder::<16>`",
        TRANSLATOR,
        "{ let mut unix = T.feeder::<16>(); while unix.feed(black_box(input)) > 0 { let _ = black_box(unix.next(black_box(&mut [0; 16]))); } }",
        6 << 10,
    ),
];
const LEXER: &str = r#"lexer Token { skip r" +"; Set = "set"; Name = r"[a-z]+"; Number = r"[0-9]+"; Equals = "="; }"#;
const TRANSLATOR: &str = r#"translator T = rewrite { "\r\n" => "\n"; "\t" => "  "; };"#;
const RECEIVER: &str = "{ let mut receiver = nmea::Receiver::new(); while black_box(true) { receiver.receive(black_box(input), |fix| _ = black_box(fix)) } }";
const SETTING: &str = r#"regex R = r"^(?<key>[a-z]+)=(?<value>[0-9]+)$";"#;

fn firmware(item: &str, value: &str) -> String {
    format!(
        "#![no_std] #![no_main] use core::hint::black_box; {item}
        #[panic_handler] fn halt(_: &core::panic::PanicInfo) -> ! {{ loop {{}} }}
        #[unsafe(no_mangle)] extern \"C\" fn _start() -> ! {{ loop {{ let input: &[u8] = black_box(b\"\"); let _ = black_box({value}); }} }}"
    )
}

/// The bytes that the segments of a 32-bit, little-endian ELF file load.
fn flash(file: &[u8]) -> u64 {
    const LOAD: usize = 1;
    let number = |at: usize, bytes: usize| {
        file[at..at + bytes].iter().rfold(0, |sum: usize, &byte| sum << 8 | usize::from(byte))
    };
    let headers = (0..number(44, 2)).map(|segment| number(28, 4) + segment * number(42, 2));
    headers.filter(|&header| number(header, 4) == LOAD).map(|header| number(header + 16, 4) as u64).sum()
}

/// The frames of all the functions in Thumb `assembly` together, which bounds the stack as long as none recurses.
fn stack(assembly: &str) -> usize {
    let bytes = |line: &str| match line.trim().split_once('\t')? {
        (".save", registers) => Some(4 * registers.split(',').count()),
        (".pad", bytes) => bytes.trim_start_matches('#').parse().ok(),
        _ => None,
    };
    assembly.lines().filter_map(bytes).sum()
}

/// # Panics
/// If an item adds more than it may, or a feeder links code that formats. Most of what keeps them small is the optimiser's work,
/// which a change can easily undo.
pub fn microcontroller(ours: &Project) {
    let (path, example) = (ours.checkout().join("regauto"), ours.checkout().join("examples/nmea"));
    let dependencies: String = format!(
        "regauto = {{ path = {path:?}, default-features = false }}\nregauto-example-nmea = {{ path = {example:?} }}\n{PROFILE}"
    );
    let project: Project = Project::new("firmware", &dependencies);
    let size = |item: &str, value: &str| {
        project.cross_build(CORTEX_M4, "core", &firmware(item, value)).map(|file| flash(&file))
    };
    let Some(empty) = size("", "input") else { return skipped(CORTEX_M4) };
    let items = FIRMWARE
        .map(|(what, item, value, most)| (what, format!("regauto::regauto! {{ #[bytes] {item} }}"), value, most));
    for (what, item, value, most) in
        items.into_iter().chain([("the example `nmea`", String::new(), RECEIVER, 32 << 10)])
    {
        let added: u64 = size(&item, value).expect("the target is there") - empty;
        let assembly: String = project.assembly(CORTEX_M4);
        row(
            &format!("Cortex-M4, {what}"),
            format!("{:.1} KB of flash, at most {} bytes of stack", added as f64 / 1024.0, stack(&assembly)),
        );
        assert!(added <= most, "{what} takes {added} bytes, over the {most} that it may");
        let formatting: Option<&str> =
            assembly.lines().find(|line| line.ends_with(",%function") && line.contains("3fmt"));
        assert!(!value.contains("feeder") || formatting.is_none(), "{what} links {formatting:?}");
    }
}

pub fn webassembly(ours: &Project) {
    let path = ours.checkout().join("regauto");
    let project: Project =
        Project::new("wasm", &format!("regauto = {{ path = {path:?} }}\nregex-lite = \"0.1\"\n{PROFILE}"));
    let size = |value: &str| {
        let source: String =
            format!("use std::hint::black_box; fn main() {{ let text: &str = black_box(\"\"); black_box({value}); }}");
        project.cross_build(WEBASSEMBLY, "std,panic_abort", &source).map(|file| file.len() as f64 / 1024.0)
    };
    let Some(empty) = size("text") else { return skipped(WEBASSEMBLY) };
    let added = |value: String| size(&value).expect("the target is there") - empty;
    let uses: [(&str, &str, &str); 2] = [
        ("a date, `is_match`", DATE, "is_match(text)"),
        ("two groups, `captures`", "([a-z]+)=([0-9]+)", "captures(text).map(|found| found[1].len() + found[2].len())"),
    ];
    for (what, pattern, call) in uses {
        let own: f64 = added(format!("regauto::regex!({pattern:?}).{call}"));
        let peer: f64 = added(format!("regex_lite::Regex::new({pattern:?}).unwrap().{call}"));
        row(&format!("WebAssembly, {what}"), format!("{own:.1} KB; `regex-lite` {peer:.1} KB"));
    }
}

fn skipped(target: &str) {
    row(target, format!("skipped: `rustup target add {target}` is needed"));
}
