//! The library, and the freshness of its scanners.

use envfile::{line, parse};

#[test]
fn the_scanners_are_fresh() {
    let fresh = regauto_codegen::generate_file("scanners.regauto").unwrap();
    let stored = include_str!("../src/scanners.rs").replace("\r\n", "\n");
    assert!(stored == fresh, "run `regauto generate scanners.regauto -o src/scanners.rs`");
}

#[test]
fn values_in_each_form() {
    let text = r#"
        # A comment.
        BARE = two words#and more   # but not this
        export EMPTY=
        export=1
        LITERAL='$BARE \n'
        QUOTED="a\t\"$export\"\$ ${EMPTY:-none}${UNSET}
        \q""#;
    let expected = [
        ("BARE", "two words#and more"),
        ("EMPTY", ""),
        ("LITERAL", r"$BARE \n"),
        ("QUOTED", "a\t\"1\"$ none\n        \\q"),
        ("export", "1"),
    ];
    assert_eq!(parse(text), Ok(expected.map(|(name, value)| (name.to_owned(), value.to_owned())).into()));
    assert_eq!(parse("\u{FEFF}A=1\r\nB=").unwrap().into_values().collect::<Vec<_>>(), ["1", ""]);
}

#[test]
fn an_error_names_its_line() {
    for (text, message) in [
        ("A=1\n2B=2", "line 2: expected a name"),
        ("\n\nA\n=1", "line 3: expected `=`"),
        ("A", "line 1: expected `=`"),
        ("A=\"open\nB=1", "line 1: expected a value, with both its quotes or none"),
        ("A='one\ntwo' three", "line 2: expected the end of the line"),
    ] {
        assert_eq!(parse(text).unwrap_err().to_string(), message, "{text:?}");
    }
}

#[test]
fn what_is_written_reads_back() {
    let pieces = ["", "\\", "\"", "$A", "${A}", "\n", "\r", "n", "'", " #", "é"];
    for value in pieces.iter().flat_map(|a| pieces.iter().flat_map(move |b| pieces.map(|c| [*a, *b, c].concat()))) {
        assert_eq!(parse(&line("B", &value).unwrap()).unwrap()["B"], value);
    }
    assert_eq!(line("2B", ""), None);
}
