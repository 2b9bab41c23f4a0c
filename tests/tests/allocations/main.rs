//! Counts what items allocate.

#![allow(unsafe_code, reason = "an allocator cannot be written without it")]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::hint::black_box;
use std::io::Write;

use regauto_tests::Random;

thread_local! {
    static ALLOCATED: Cell<usize> = const { Cell::new(0) };
/// The bytes that this thread has allocated and not freed, and the most of those.
static HELD: Cell<isize> = const { Cell::new(0) };
static MOST_HELD: Cell<isize> = const { Cell::new(0) };
}

struct Counting;

// SAFETY: every call goes straight to the system's allocator.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATED.set(ALLOCATED.get() + layout.size());
        HELD.set(HELD.get() + layout.size() as isize);
        MOST_HELD.set(MOST_HELD.get().max(HELD.get()));
        // SAFETY: the caller's promise.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        HELD.set(HELD.get() - layout.size() as isize);
        // SAFETY: the caller's promise.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static COUNTING: Counting = Counting;

fn bytes_allocated<R>(work: impl FnOnce() -> R) -> usize {
    let before: usize = ALLOCATED.get();
    black_box(work());
    ALLOCATED.get() - before
}

regauto::regauto! {
    regex KEY = r#"(?i)[\w.-]{0,50}?(?:token|key)[\w .-]{0,20}[=:]\s{0,3}["']?([a-z0-9]{32})\b"#;
    regex BITS = r"[01]*1[01]{30}";
    set RULES = [r"(\d+) km", "Zeta", "Quux", "Jinx", "Whiz", "Fuzz", r"key.{0,40}=.{0,40}([a-f0-9]{32})"];
    translator ESCAPE = rewrite { "<" => "&lt;"; };
    translator COUNT = rewrite { r" +" => |spaces| spaces.len(); };
    translator COUNT_EACH = (r" {1,512}":(|spaces| spaces.len()) "x")*;
    translator TRIM = rewrite { r" +" before r"\n|\z" => ""; };
}

#[test]
fn only_changed_text_is_allocated() {
    let (input, mut buffer): (String, Vec<u8>) = (format!("é{}x", " ".repeat(20_000)), vec![0; 30_000]);
    assert_eq!(bytes_allocated(|| (ESCAPE.apply(&input), TRIM.apply(&input))), 0);
    assert_eq!(bytes_allocated(|| TRIM.translate_to_slice(&input[..20_000], &mut buffer).unwrap()), 0);
    assert!(bytes_allocated(|| ESCAPE.apply("<")) > 0);
}

#[test]
fn closures_take_no_heap_for_their_text() {
    let (input, mut buffer) = (format!("{}x", " ".repeat(512)).repeat(40), [0; 160]);
    assert_eq!(bytes_allocated(|| COUNT_EACH.translate_to_slice(&input, &mut buffer).unwrap()), 0);
    let input = " ".repeat(20_000);
    assert_eq!(bytes_allocated(|| COUNT.translate_to_slice(&input, &mut buffer).unwrap()), 0);
}

#[test]
fn a_writer_takes_no_more_memory_for_more_input() {
    let [less, more]: [usize; 2] = [40_000, 200_000].map(|lines| {
        let input: String = "a<b\n".repeat(lines);
        bytes_allocated(|| ESCAPE.writer(std::io::sink()).write_all(input.as_bytes()).unwrap())
    });
    assert_eq!(less, more);
}

#[test]
fn ordinary_searches_allocate_nothing_over_the_budget_or_in_a_set() {
    let line = format!("It is 7 km to the key to a token. my.api_key = '{}'\n", "0f".repeat(16));
    let text = line.repeat(2_000);
    assert_eq!(bytes_allocated(|| assert_eq!(KEY.captures_iter(&text).count(), 2_000)), 0);
    assert_eq!(bytes_allocated(|| assert_eq!(RULES.captures_iter(&text).count(), 4_000)), 0);
    assert_eq!(bytes_allocated(|| assert!(RULES.matches(&text).iter().eq([0, 6]))), 0);
    assert_eq!(bytes_allocated(|| assert!(RULES.first_match(&line).is_some())), 0);
}

#[test]
fn a_lazy_dfa_takes_no_more_memory_for_more_input() {
    let [less, more] = [1 << 20, 4 << 20].map(|length| {
        let mut random = Random::new(1);
        let input: String = (0..length).map(|at| if at % 31 == 0 { ' ' } else { random.pick(&['0', '1']) }).collect();
        let search = || bytes_allocated(|| assert!(!BITS.is_match(&input)));
        std::thread::scope(|scope| scope.spawn(search).join().unwrap())
    });
    assert!(more <= less && less < 16 << 20, "{less} bytes, then {more}");
}

/// Some text again and again, from one offset up to another.
struct Copies(&'static [u8], usize, usize);

impl std::io::Read for Copies {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        let Copies(text, at, end) = self;
        let rest = &text[*at % text.len()..];
        let length = rest.len().min(buffer.len()).min(*end - *at);
        buffer[..length].copy_from_slice(&rest[..length]);
        *at += length;
        Ok(length)
    }
}

#[test]
fn a_stream_of_a_gigabyte_takes_no_more_memory_than_a_short_one() {
    regauto::regauto! { set MIXED = [r"(?s)/\*.*?\*/", r"(?<=\$)\d+(?!%)", r#""[^"]*""#]; }
    let text: &[u8] = ("x".repeat(49_984) + "/* a */ $1 \"b\"\n").leak().as_bytes();
    let streams: [(&dyn Fn(Copies) -> usize, usize); 4] = [
        (&|reader| regauto::regex!(r"(?s)/\*.*?\*/").find_in(reader).count(), 1 << 30),
        (&|reader| regauto::regex!(r#""[^"]*""#).find_in(reader).count(), 1 << 26),
        (&|reader| regauto::regex!(r"(?s)(?<=a.*)\$(?=\d )").find_in(reader).count(), 1 << 26),
        (&|reader| MIXED.find_in(reader).count(), 1 << 26),
    ];
    for (count, length) in streams {
        MOST_HELD.set(HELD.get());
        assert!(count(Copies(text, 0, length)) >= length / text.len());
        assert!(MOST_HELD.get() - HELD.get() < 1 << 20, "{} bytes at once", MOST_HELD.get() - HELD.get());
    }
}

#[test]
fn a_reader_of_tokens_keeps_its_memory_flat() {
    regauto::regauto! { lexer Token<'s> { skip r"\s+"; skip r"(?s)/\*.*?\*/"; Word(&'s str) = r"\w+"; } }
    let text: &[u8] = ("x".repeat(984) + " /* a\n b */ é \n").leak().as_bytes();
    MOST_HELD.set(HELD.get());
    let (mut tokens, mut count) = (Token::reader(Copies(text, 0, 100_000 * text.len())), 0);
    while let Some(token) = tokens.next().unwrap() {
        count += usize::from(token.is_ok());
    }
    drop(tokens);
    assert!(
        count == 200_000 && MOST_HELD.get() - HELD.get() < 1 << 20,
        "{} bytes at once",
        MOST_HELD.get() - HELD.get()
    );
}

#[test]
fn borrowed_fields_and_the_usual_errors_allocate_nothing() {
    #[derive(regauto::Parse, Debug, PartialEq)]
    #[parse(format = "{}={}")]
    struct Setting<'h>(std::borrow::Cow<'h, str>, Option<u8>);
    for (text, is_valid) in [("é=1", true), ("a=", true), ("a=256", false), ("a", false)] {
        assert_eq!(bytes_allocated(|| assert_eq!(Setting::parse(text).is_ok(), is_valid)), 0);
        assert_eq!(bytes_allocated(|| Setting::find_iter(text).count()), 0);
    }
}
