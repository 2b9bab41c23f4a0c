//! Each row of the tables in `docs/from-regex.md` and `docs/from-logos.md`, as a test.

/// A test for each row of `page`, which is known by the start of its first cells. A row that takes a build of its own names the file
/// that checks it, and some words there.
macro_rules! rows {
    ($page:literal; $($row:literal => $name:ident $body:block)*; $($other:literal in $file:literal by $words:literal;)*) => {
        $(#[test] fn $name() $body)*

        #[test]
        fn each_row_has_its_test() {
            $(assert!(crate::read($file).contains($words), "{} no longer has `{}`", $file, $words);)*
            crate::assert_covered(&crate::read($page), &[$($row,)* $($other,)*]);
        }
    };
}

mod from_logos;
mod from_regex;

fn read(path: &str) -> String {
    std::fs::read_to_string(format!("{}/../{path}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

fn assert_covered(page: &str, starts: &[&str]) {
    let lines: Vec<&str> = page.lines().chain([""]).collect();
    let is_rule = |line: &str| line.starts_with("|--");
    let rows: Vec<&str> =
        lines.windows(2).filter(|pair| !is_rule(pair[1])).filter_map(|pair| pair[0].strip_prefix("| ")).collect();
    for row in &rows {
        assert!(starts.iter().any(|start| row.starts_with(start)), "no test has the row {row}");
    }
    assert_eq!(rows.len(), starts.len(), "some test has no row");
}
