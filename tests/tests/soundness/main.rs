//! Kernels read nothing outside their input: a page that faults lies on each side of it.

#![cfg(unix)]
#![allow(unsafe_code, reason = "guard pages need the system's calls")]

use regauto::regauto;
use regauto_tests::at_each_level;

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
    #[bytes] regex BYTES = r"(?-u)[^a]a+";
    translator ESCAPE = rewrite { "<" => "&lt;"; "\"" => "&quot;"; };
    translator PERCENT = rewrite { r"[^a-z]" => hex("%"); };
    translator CAPITALS = rewrite { r"\p{Lowercase}" => upper; };
    translator ASCII_CAPITALS = rewrite { r"[a-z]" => upper; };
    translator SPACES = rewrite { r"\s+" => " "; };
    translator TRIM = rewrite { r" +" before r";|\z" => ""; };
    lexer Token { skip r"\s+"; Keyword = "Holmes"; Name = r"\w+"; Text = r#""[^"]*""#; }
}

/// Every kind of kernel's answer for `text`.
fn answers(text: &str) -> String {
    macro_rules! each {
        ($($item:ident)*, |$it:ident| $answer:expr) => { [$({ let $it = &$item; format!("{:?}", $answer) }),*].join("\n") };
    }
    [
        each!(LINK FIELDS QUOTES WORDS, |it| (it.accepts(text), it.accepts(text.as_bytes()), it.find(text))),
        each!(LITERAL NAMES RUNS LETTERS SUFFIX INNER, |it| (it.is_match(text), Vec::from_iter(it.find_iter(text)))),
        each!(GROUPS, |it| Vec::from_iter(it.captures_iter(text))),
        each!(BYTES, |it| Vec::from_iter(it.find_iter(text.as_bytes()))),
        each!(ESCAPE PERCENT CAPITALS ASCII_CAPITALS SPACES TRIM, |it| it.apply(text)),
        format!("{:?}", Vec::from_iter(Token::lexer(text).spanned())),
    ]
    .join("\n")
}

/// One page of memory between two that cannot be touched.
fn guarded_page() -> &'static mut [u8] {
    // SAFETY: the mapping is new and never unmapped, and the slice covers only its usable page.
    unsafe {
        let size: usize = libc::sysconf(libc::_SC_PAGESIZE) as usize;
        let first =
            libc::mmap(std::ptr::null_mut(), 3 * size, libc::PROT_NONE, libc::MAP_PRIVATE | libc::MAP_ANON, -1, 0);
        assert_ne!(first, libc::MAP_FAILED);
        assert_eq!(libc::mprotect(first.add(size), size, libc::PROT_READ | libc::PROT_WRITE), 0);
        std::slice::from_raw_parts_mut(first.add(size).cast(), size)
    }
}

#[test]
fn every_length_at_both_ends_of_a_guarded_page_at_each_level() {
    const FILLERS: [&str; 5] = ["a", "http://a.b/", "Mr Holmes is going; <\"x\"> ", "Шерлок Холмс 中😀", "\" "];
    let page: &mut [u8] = guarded_page();
    for filler in FILLERS {
        // Past 200, the lengths around the chunks of the kernels for long input.
        for length in (0..=200).chain(254..=258).chain(318..=322).chain(510..=514) {
            let mut text: String = filler.repeat(length);
            text.truncate(text.floor_char_boundary(length));
            text += &"a".repeat(length - text.len());
            let mut without_vectors: Option<String> = None;
            at_each_level(|level| {
                for start in [0, page.len() - length] {
                    page[start..start + length].copy_from_slice(text.as_bytes());
                    let found: String = answers(std::str::from_utf8(&page[start..start + length]).unwrap());
                    assert_eq!(without_vectors.get_or_insert_with(|| found.clone()), &found, "{level:?} on {text:?}");
                }
            });
        }
    }
}
