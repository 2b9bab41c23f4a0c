//! Times one call on each length of input from 0 to 300 bytes, at each level, to find lengths that are out of line.
//!
//! The tails of vector loops have paths of their own, and a load near an unmapped page can be slow without being
//! wrong. So each input also lies at the very end of a page that has no neighbour.

use std::hint::black_box;
use std::process::ExitCode;
use std::time::Instant;

use regauto::__private::{Level, limit_level};
use regauto::regauto;

const LONGEST: usize = 300;
/// How many times as long as a longer input any may take.
const BOUND: f64 = 2.0;
/// The calls in one sample, and the samples of which the best counts.
const CALLS: u32 = 100;
const SAMPLES: usize = 21;
/// How often the lengths are measured again while one is over the bound, so that no hiccup passes for a cliff.
const RETRIES: usize = 4;

regauto! {
    regex LITERAL = "hello";
    regex NAMES = "(?i)sherlock|watson|adler";
    regex DIGITS = "[0-9]+";
    regex CAPITALS = "[A-Z]{8,13}";
    regex PAIR = "^([^=]*)=(.*)$";
    set RULES = ["alpha", "beta", "gamma", "delta", "epsilon", "zeta", "theta", "iota"];
    language QUOTES = r#"([^"]|"[^"]*")*"#;
    language NAME = r"[a-z_][a-z0-9_]*";
    translator ESCAPE = rewrite { "<" => "&lt;"; "&" => "&amp;"; };
    translator UPPER = rewrite { r"[a-z]" => upper; };
    translator SPACES = rewrite { r"\s+" => " "; };
    lexer Token { skip " "; Word = r"[a-z]+"; }
}

/// A call on an input, with a buffer for any output.
type Call = fn(&str, &mut String) -> bool;

/// One for each kind of kernel. None matches early, so each reads all of its input.
const KERNELS: [(&str, Call); 12] = [
    ("rare bytes", |text, _| LITERAL.is_match(text)),
    ("Teddy", |text, _| NAMES.is_match(text)),
    ("runs", |text, _| DIGITS.find(text).is_some()),
    ("counted class", |text, _| CAPITALS.is_match(text)),
    ("groups", |text, _| PAIR.captures(text).is_some()),
    ("set", |text, _| RULES.is_match(text)),
    ("validate quotes", |text, _| QUOTES.accepts(text)),
    ("validate a name", |text, _| NAME.accepts(text)),
    ("escape", |text, output| ESCAPE.translate_into(text, output).is_ok()),
    ("map bytes", |text, output| UPPER.translate_into(text, output).is_ok()),
    ("rewrite with states", |text, output| SPACES.translate_into(text, output).is_ok()),
    ("lex", |text, _| Token::lexer(text).count() > 0),
];

/// Prints the worst length for each kernel and level as Markdown, and fails if one is over the bound.
fn main() -> ExitCode {
    let (page, mut worst): (&str, f64) = (guarded_page(), 0.0);
    println!("| Level | Kernel | Worst ratio | Length | ns | Longer length | ns |\n|---|---|--:|--:|--:|--:|--:|");
    for level in Level::ALL.into_iter().filter(|&level| limit_level(level) == level) {
        for (name, call) in KERNELS {
            let (ratio, [(length, time), (longer, longer_time)]) = sweep(page, call);
            worst = worst.max(ratio);
            println!("| {level:?} | {name} | {ratio:.2}× | {length} | {time:.1} | {longer} | {longer_time:.1} |");
        }
    }
    println!("\nThe worst length takes {worst:.2}× the time of a longer one.");
    if worst <= BOUND { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

/// The highest ratio of the time for one length to that for a longer one, and each of the two with its nanoseconds.
fn sweep(page: &str, call: Call) -> (f64, [(usize, f64); 2]) {
    // For each length, the best time in the middle of the page and at its end.
    let mut best: [[f64; 2]; LONGEST + 1] = [[f64::INFINITY; 2]; _];
    let mut worst: (f64, [(usize, f64); 2]) = (f64::INFINITY, Default::default());
    for _ in 0..=RETRIES {
        for (length, place) in (0..SAMPLES).flat_map(|_| 0..=LONGEST).flat_map(|own| [(own, 0), (own, 1)]) {
            let start: usize = [page.len() / 2, page.len() - length][place];
            best[length][place] = best[length][place].min(nanoseconds(call, &page[start..start + length]));
        }
        let (slowest, quickest) = (|[a, b]: [f64; 2]| a.max(b), |[a, b]: [f64; 2]| a.min(b));
        let pairs = (0..LONGEST).flat_map(|length| (length + 1..=LONGEST).map(move |longer| (length, longer)));
        worst = pairs
            .map(|(length, longer)| [(length, slowest(best[length])), (longer, quickest(best[longer]))])
            .map(|pair| (pair[0].1 / pair[1].1, pair))
            .max_by(|one, other| one.0.total_cmp(&other.0))
            .expect("there are several lengths");
        if worst.0 <= BOUND {
            break;
        }
    }
    worst
}

fn nanoseconds(call: Call, text: &str) -> f64 {
    let mut output: String = String::with_capacity(LONGEST);
    let start: Instant = Instant::now();
    for _ in 0..CALLS {
        output.clear();
        black_box(call(black_box(text), &mut output));
    }
    start.elapsed().as_secs_f64() * 1e9 / f64::from(CALLS)
}

/// A page full of `x`s.
fn guarded_page() -> &'static str {
    let page: &'static mut [u8] = regauto_kernel_tests::guarded_page();
    page.fill(b'x');
    str::from_utf8(page).expect("it is ASCII")
}
