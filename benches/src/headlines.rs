//! Each kind of work in one line, over all the families that have it.

use crate::measure::Measured;
use crate::ratios::Ratios;

/// The work, the peer, the families, and the ratio of a row that has that peer.
type Headline = (&'static str, &'static str, &'static [&'static str], fn(&Measured) -> Option<f64>);

const SHORT: &[&str] = &["newcomer", "newcomer-more"];
const SEARCH: &[&str] = &["search", "search-untuned"];
const MAIN: fn(&Measured) -> Option<f64> = |row| Some(row.ratio());
const FASTEST: fn(&Measured) -> Option<f64> = |row| row.ratio_to_fastest().or(Some(row.ratio()));

const HEADLINES: [Headline; 15] = [
    ("`parse` into a type", "The fastest of `regex`, `parse-display` and `sscanf`", &["parse"], FASTEST),
    ("`parse` into a type", "Code written by hand", &["parse"], Measured::ratio_to_hand),
    ("A `lexer`", "`logos`", &["lex", "lex-untuned"], MAIN),
    ("`regauto-logos`", "`logos`", &["derive", "derive-untuned"], MAIN),
    ("A translator's `apply`", "Each job's usual crate, or a loop", &["apply"], MAIN),
    ("`translate_into` a reused buffer", "The same", &["translate", "translate-untuned", "decode"], MAIN),
    ("`is_match` of `^…` on short strings", "`regex`", SHORT, MAIN),
    ("`is_match` of `^…` on short strings", "Code written by hand", SHORT, Measured::ratio_to_hand),
    ("`groups` on short strings", "`regex`", &["newcomer-groups"], MAIN),
    ("`groups` on short strings", "Code written by hand", &["newcomer-groups"], Measured::ratio_to_hand),
    ("`find_iter`", "`regex`", SEARCH, MAIN),
    ("`find_iter`", "The fastest of `regex`, `resharp`, `ere` and Hyperscan", SEARCH, FASTEST),
    ("`captures_iter`", "`regex`", &["captures", "captures-untuned"], MAIN),
    ("A language's `accepts`", "`regex`", &["validate-short", "validate-long"], MAIN),
    ("Look-around", "`fancy-regex`", &["look-around", "look-around-nfa"], MAIN),
];

/// The table of those that have a row among `results`, unless none has.
pub fn table(results: &[Measured]) -> Option<String> {
    let line = |&(work, peer, families, ratio): &Headline| {
        let rows = results.iter().filter(|row| families.contains(&row.family));
        let all: Vec<f64> = rows.filter_map(ratio).collect();
        let count: usize = Some(all.len()).filter(|&count| count > 0)?;
        let Ratios { median, mean, lowest } = Ratios::of(all);
        Some(format!("| {work} | {peer} | {count} | {median:.1}× | {mean:.1}× | {lowest:.2}× |\n"))
    };
    let lines: String = HEADLINES.iter().filter_map(line).collect();
    let header: &str = "| Work | Beside | Rows | Median | Mean | Worst row |\n|---|---|--:|--:|--:|--:|";
    (!lines.is_empty()).then(|| format!("### headlines\n\n{header}\n{lines}\n"))
}
