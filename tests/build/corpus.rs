//! Reads the test data of the `regex` crate.

use std::path::{Path, PathBuf};

use toml::{Table, Value};

/// Each test, with its file.
pub fn tests(data: &Path) -> Vec<(PathBuf, Value)> {
    let of_file = |path: PathBuf| {
        let file: Table = std::fs::read_to_string(&path).expect("the suite is readable").parse().expect("it is TOML");
        let tests: Vec<Value> = file["test"].as_array().expect("a file lists tests").clone();
        tests.into_iter().map(move |test| (path.clone(), test))
    };
    files(&data.join("regex-suite")).into_iter().flat_map(of_file).collect()
}

fn files(folder: &Path) -> Vec<PathBuf> {
    let entries = [folder.to_owned(), folder.join("fowler")].into_iter().flat_map(|folder| folder.read_dir().unwrap());
    let mut paths: Vec<PathBuf> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "toml"));
    paths.sort();
    paths
}

pub fn is(test: &Value, field: &str, value: bool) -> bool {
    test.get(field).and_then(Value::as_bool) == Some(value)
}

/// These cases use options of the engines behind `regex` that `regex::Regex` itself does not have.
pub fn reason_to_skip(test: &Value, haystack: &[u8]) -> Option<&'static str> {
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

pub fn pattern(test: &Value) -> String {
    let caseless: &str = if is(test, "case-insensitive", true) { "(?i)" } else { "" };
    let ascii: &str = if is(test, "unicode", false) { "(?-u)" } else { "" };
    [caseless, ascii, test["regex"].as_str().unwrap()].concat()
}

pub fn haystack(test: &Value) -> Vec<u8> {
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
