//! The test data of the `regex` crate, as a table of cases that each name a `regex` item.

use std::fmt::Write;
use std::path::{Path, PathBuf};

use toml::{Table, Value};

pub fn invocations(data: &Path) -> String {
    let mut items: Vec<(bool, String)> = Vec::new();
    let (mut cases, mut skipped): (String, Vec<&str>) = (String::new(), Vec::new());
    for path in files(&data.join("regex-suite")) {
        let file: Table = std::fs::read_to_string(&path).expect("the suite is readable").parse().expect("it is TOML");
        for test in file["test"].as_array().expect("a file lists tests") {
            let haystack: Vec<u8> = haystack(test);
            if let Some(reason) = reason_to_skip(test, &haystack) {
                skipped.push(reason);
                continue;
            }
            let item: (bool, String) = (is(test, "utf8", false), pattern(test));
            let kind: &str = if item.0 { "Bytes" } else { "Text" };
            let number: usize = items.iter().position(|known| *known == item).unwrap_or_else(|| {
                items.push(item);
                items.len() - 1
            });
            let name: String = format!("{}/{}", path.file_stem().unwrap().display(), test["name"].as_str().unwrap());
            let from: i64 = test.get("bounds").map_or(0, |bounds| bounds[0].as_integer().unwrap());
            let limit: Option<i64> = test.get("match-limit").and_then(Value::as_integer);
            let expected: Vec<String> = test["matches"].as_array().unwrap().iter().map(groups).collect();
            writeln!(
                cases,
                "Case {{ name: {name:?}, item: Item::{kind}(&ITEM_{number}), haystack: b\"{}\", from: {from}, anchored: {}, \
                 limit: {limit:?}, expected: &[{}] }},",
                haystack.escape_ascii(),
                is(test, "anchored", true),
                expected.join(", ")
            )
            .unwrap();
        }
    }
    let item = |(number, (bytes, pattern)): (usize, &(bool, String))| {
        format!("{}regex ITEM_{number} = {pattern:?};\n", if *bytes { "#[bytes] " } else { "" })
    };
    let items: String = items.iter().enumerate().map(item).collect();
    format!(
        "regauto::regauto! {{\n{items}}}\nconst CASES: &[Case] = &[\n{cases}];\nconst SKIPPED: &[&str] = &{skipped:?};\n"
    )
}

fn files(folder: &Path) -> Vec<PathBuf> {
    let entries = [folder.to_owned(), folder.join("fowler")].into_iter().flat_map(|folder| folder.read_dir().unwrap());
    let mut paths: Vec<PathBuf> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "toml"));
    paths.sort();
    paths
}

fn is(test: &Value, field: &str, value: bool) -> bool {
    test.get(field).and_then(Value::as_bool) == Some(value)
}

/// These cases use options of the engines behind `regex` that `regex::Regex` itself does not have.
fn reason_to_skip(test: &Value, haystack: &[u8]) -> Option<&'static str> {
    let text = |field: &str| test.get(field).and_then(Value::as_str);
    let end: Option<i64> = test.get("bounds").and_then(|bounds| bounds[1].as_integer());
    let reasons: [(bool, &str); 5] = [
        (test["regex"].is_array(), "a set of patterns"),
        (text("match-kind") == Some("all"), "all matches, overlapping too"),
        (text("search-kind").is_some_and(|kind| kind != "leftmost"), "another kind of search"),
        (text("line-terminator").is_some(), "another line terminator"),
        (end.is_some_and(|end| (end as usize) < haystack.len()), "a search that ends early"),
    ];
    reasons.into_iter().find(|&(applies, _)| applies).map(|(_, reason)| reason)
}

fn pattern(test: &Value) -> String {
    let caseless: &str = if is(test, "case-insensitive", true) { "(?i)" } else { "" };
    let ascii: &str = if is(test, "unicode", false) { "(?-u)" } else { "" };
    [caseless, ascii, test["regex"].as_str().unwrap()].concat()
}

fn haystack(test: &Value) -> Vec<u8> {
    let mut rest: &[u8] = test["haystack"].as_str().unwrap().as_bytes();
    let mut bytes: Vec<u8> = Vec::new();
    while let [first, ..] = rest {
        let (byte, length): (u8, usize) = match rest {
            _ if !is(test, "unescape", true) => (*first, 1),
            [b'\\', b'x', _, _, ..] => (u8::from_str_radix(str::from_utf8(&rest[2..4]).unwrap(), 16).unwrap(), 4),
            [b'\\', b'n', ..] => (b'\n', 2),
            [b'\\', b'r', ..] => (b'\r', 2),
            [b'\\', b't', ..] => (b'\t', 2),
            [b'\\', b'\\', ..] => (b'\\', 2),
            _ => (*first, 1),
        };
        bytes.push(byte);
        rest = &rest[length..];
    }
    bytes
}

/// One match, which the file gives as a span or as a list of the spans of its groups.
fn groups(found: &Value) -> String {
    let span = |span: &Value| match &span.as_array().unwrap()[..] {
        [start, end] => format!("Some(({}, {}))", start.as_integer().unwrap(), end.as_integer().unwrap()),
        _ => "None".to_owned(),
    };
    let spans: &[Value] = if found[0].is_array() { found.as_array().unwrap() } else { std::slice::from_ref(found) };
    format!("&[{}]", spans.iter().map(span).collect::<Vec<String>>().join(", "))
}
