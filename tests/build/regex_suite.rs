//! The test data of the `regex` crate, as a table of cases that each name a `regex` item.

use std::fmt::Write;
use std::path::Path;

use toml::Value;

use crate::corpus::{haystack, is, pattern, reason_to_skip, tests};

pub fn invocations(data: &Path) -> String {
    let mut items: Vec<(bool, String)> = Vec::new();
    let (mut cases, mut skipped): (String, Vec<&str>) = (String::new(), Vec::new());
    for (path, test) in &tests(data) {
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
    let item = |(number, (bytes, pattern)): (usize, &(bool, String))| {
        format!("{}regex ITEM_{number} = {pattern:?};\n", if *bytes { "#[bytes] " } else { "" })
    };
    let items: String = items.iter().enumerate().map(item).collect();
    format!(
        "regauto::regauto! {{\n{items}}}\nconst CASES: &[Case] = &[\n{cases}];\nconst SKIPPED: &[&str] = &{skipped:?};\n"
    )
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
