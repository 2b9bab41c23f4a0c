//! `insert` in a `rewrite`.

use std::io::Write;

use regauto::{regauto, translate};
use regauto_tests::{Random, errors_of, rounds};

use crate::Built;
use crate::naive::Rewrite;
use crate::properties::{check_with_closures, is_limit};

regauto! {
    translator THOUSANDS = rewrite { insert "," after r"[0-9]" before (r"[0-9]{3}"+ r"\b"); };
    translator QUOTED = rewrite { insert "> " after r"(?m)^" before any; };
    /// `unhex` makes it run as a lexer.
    translator AS_LEXER = rewrite { insert "> " after r"(?m)^" before any; insert "." before r"\z"; "%C3%A9" => unhex; };
}

#[test]
fn the_first_that_holds_writes_once_wherever_scanning_stands() {
    assert_eq!(THOUSANDS.apply("1234567 and 123"), "1,234,567 and 123");
    assert_eq!([QUOTED.apply("a\n\nb\n"), QUOTED.apply("")], ["> a\n> \n> b\n", ""]);
    assert_eq!([AS_LEXER.apply("%C3%A9\nb"), AS_LEXER.apply("")], ["> é\n> b.", "."]);
    const CONSTANTS: [&str; 3] =
        [translate!(QUOTED, "a\nb"), translate!(AS_LEXER, "%C3%A9\nb"), translate!(AS_LEXER, "")];
    assert_eq!(CONSTANTS, ["> a\n> b", "> é\n> b.", "."]);
    for (rules, input, output) in [
        (r#"insert "i" after "k" before "t";"#, "kt tk kkt", "kit tk kkit"),
        (r#"insert "-";"#, "aé", "-a-é-"),
        (r#"insert "-"; "abc" => "x";"#, "abcd", "-x-d-"),
        (r#""b" => "B"; insert "1" before "b"; insert "2" 'é' after "a";"#, "abac", "a1Ba2éc"),
        (r#"insert "" before "b"; insert "-" after any;"#, "abc", "ab-c-"),
    ] {
        for more in ["", "'?' => |_| X;"] {
            Built::new(&format!("rewrite {{ {rules} {more} }}")).check_text(input, Some(output), &mut Random::new(1));
        }
    }
}

#[test]
fn a_writer_passes_an_insertion_on_once_it_is_certain() {
    let mut writer = AS_LEXER.writer(Vec::new());
    for (chunk, output) in [("a\n", "> a\n"), ("%C3", "> a\n"), ("%A9", "> a\n> é")] {
        writer.write_all(chunk.as_bytes()).unwrap();
        assert_eq!(writer.get_ref(), output.as_bytes());
    }
    assert_eq!(writer.finish().unwrap(), "> a\n> é.".as_bytes());
}

#[test]
fn a_definition_named_insert_keeps_its_meaning() {
    regauto! {
        let insert = "INSERT";
        translator BOTH = rewrite { insert " " => "add "; insert "!" before insert; };
    }
    assert_eq!(BOTH.apply("INSERT x"), "!add x");
}

#[test]
fn a_faulty_insertion_says_what_to_write() {
    for (rule, message) in [
        ("insert after 'a';", "expected the string to insert"),
        ("insert 'a' upper;", "writes fixed text"),
        ("insert |_| 1;", "writes fixed text"),
        ("insert ',' after 'a' => 'b';", "an insertion has no `=>`"),
        ("insert b\"\\xFF\";", "UTF-8"),
    ] {
        let errors = errors_of(&format!("translator T = rewrite {{ {rule} }};"));
        assert!(errors.len() == 1 && errors[0].contains(message), "{rule}: {errors:?}");
    }
}

#[test]
fn both_forms_and_compositions_agree_with_a_naive_rewriter() {
    let (mut random, mut as_lexers) = (Random::new(251), 0);
    for round in 0..rounds(240) {
        let mut rules = Rewrite::random(&mut random, 2);
        if round % 3 == 1 {
            rules = rules.with_closures(&mut random);
        }
        let rules = rules.with_insertions(&mut random);
        let second = (round % 6 == 2).then(|| Rewrite::random(&mut random, 1).with_insertions(&mut random));
        let built = match Built::try_new(&second.iter().fold(rules.to_string(), |all, own| format!("{all} >> {own}"))) {
            Err(error) if second.is_some() && is_limit(&error) => continue,
            built => built.unwrap(),
        };
        as_lexers += usize::from(built.summary.kernel.contains("as in a lexer"));
        for parts in (0..10).chain([60]) {
            let input = rules.sample(&mut random, parts);
            let expected = second.iter().fold(rules.apply(&input), |output, second| second.apply(&output));
            check_with_closures(&built, &input, Some(&expected), &mut random);
        }
    }
    assert!(as_lexers > rounds(30), "{as_lexers}");
}
