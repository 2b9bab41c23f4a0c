//! Kernels give the answers of their scalar twins, and read nothing outside their input: a page that faults lies
//! on each side of it.

use regauto::__private::{Level, limit_level};
use regauto::regauto;

use crate::guarded_page;

regauto! {
    language LINK = r"https?://[a-z.]+(:[0-9]+)?(/[^\s?]*)?(\?\S*)?";
    language FIELDS = r"([^;]*;){12}[^;]*";
    language QUOTES = r#"([^"]|"[^"]*")*"#;
    language WORDS = r"\w+";
    regex LITERAL = "Holmes";
    regex NAMES = "(?i)sherlock|watson|холмс";
    regex RUNS = "[0-9A-Za-z_]+";
    regex LETTERS = r"\b\p{L}{3,9}\b";
    regex SUFFIX = r"[a-z]+ing";
    regex INNER = r"\w+\s+Holmes\s+\w+";
    regex GROUPS = r"([^;]*);([^;]*)";
    regex SHORT = r"[a-z]\.[a-z]\b|<.{0,14}>";
    regex LINE = r"^([^ ]*) ?([^ ]*) ?([^ ]*) ?([a-z]{0,9})";
    regex FIXED = r"^([a-z:/. ]{3})([a-z:/. ]{6})?([a-z:/. ]{19})?$";
    #[bytes] regex BYTES = r"(?-u)[^a]a+";
    translator ESCAPE = rewrite { "<" => "&lt;"; "\"" => "&quot;"; };
    translator PERCENT = rewrite { r"[^a-z]" => hex("%"); };
    translator CAPITALS = rewrite { r"\p{Lowercase}" => upper; };
    translator ASCII_CAPITALS = rewrite { r"[a-z]" => upper; };
    translator SPACES = rewrite { r"\s+" => " "; };
    translator TRIM = rewrite { r" +" before r";|\z" => ""; };
    lexer Token { skip r"\s+"; Keyword = "Holmes"; Name = r"\w+"; Text = r#""[^"]*""#; Dots = r"[.-/]+"; }
}

/// Every kind of kernel's answer for `text`.
fn answers(text: &str) -> String {
    macro_rules! each {
        ($($item:ident)*, |$it:ident| $answer:expr) => { [$({ let $it = &$item; format!("{:?}", $answer) }),*].join("\n") };
    }
    [
        each!(LINK FIELDS QUOTES WORDS, |it| (it.accepts(text), it.accepts(text.as_bytes()), it.find(text))),
        each!(LITERAL NAMES RUNS LETTERS SUFFIX INNER SHORT FIXED, |it| (it.is_match(text), Vec::from_iter(it.find_iter(text)))),
        each!(GROUPS LINE FIXED, |it| (it.captures(text), Vec::from_iter(it.captures_iter(text)))),
        each!(BYTES, |it| Vec::from_iter(it.find_iter(text.as_bytes()))),
        each!(ESCAPE PERCENT CAPITALS ASCII_CAPITALS SPACES TRIM, |it| it.apply(text)),
        format!("{:?}", Vec::from_iter(Token::lexer(text).spanned())),
    ]
    .join("\n")
}

#[test]
fn every_length_at_both_ends_of_a_guarded_page_at_each_level() {
    const FILLERS: [&str; 5] = ["a", "http://a.b/", "Mr Holmes is going; <\"x\"> ", "Шерлок Холмс 中😀", "\" "];
    let page: &mut [u8] = guarded_page();
    for filler in FILLERS {
        // Past 200, the lengths around the chunks of the kernels for long input.
        for length in (0..=200).chain(254..=258).chain(318..=322).chain(510..=514) {
            let mut text: String = filler.repeat(length);
            text.truncate((0..=length).rfind(|&end| text.is_char_boundary(end)).unwrap());
            text += &"a".repeat(length - text.len());
            let mut without_vectors: Option<String> = None;
            for level in Level::ALL.into_iter().filter(|&level| limit_level(level) == level) {
                for start in [0, page.len() - length] {
                    page[start..start + length].copy_from_slice(text.as_bytes());
                    let found: String = answers(std::str::from_utf8(&page[start..start + length]).unwrap());
                    assert_eq!(without_vectors.get_or_insert_with(|| found.clone()), &found, "{level:?} on {text:?}");
                }
            }
        }
    }
}

/// An empty slice may have an address at which nothing is mapped.
#[test]
fn input_that_is_empty_or_ends_one_byte_into_a_block() {
    for level in Level::ALL.into_iter().filter(|&level| limit_level(level) == level) {
        assert_eq!(answers(String::new().leak()), answers(&"x"[..0]), "{level:?}");
        assert!(!regauto::regex!("hello").is_match(&"x".repeat(65)), "{level:?}");
    }
}
