//! Outputs that are closures and functions.

use std::borrow::Cow;
use std::fmt;
use std::io::Write;

use regauto::__private::engine::transducer::stream::Stream;
use regauto::{TranslateError, Translator, regauto};
use regauto_tests::{Random, errors_of, rounds, steps_of};

use crate::Built;

fn code_point(digits: &str, radix: u32) -> char {
    u32::from_str_radix(digits, radix).ok().and_then(char::from_u32).unwrap_or('\u{FFFD}')
}

fn utf16(read: &str) -> String {
    let units: Vec<u16> = read.split("\\u").skip(1).map(|unit| u16::from_str_radix(unit, 16).unwrap()).collect();
    String::from_utf16_lossy(&units)
}

mod text {
    pub fn inner(read: &str) -> &str {
        &read[1..read.len() - 1]
    }
}

regauto! {
    pub translator NUMBERS = rewrite {
        r"&#[0-9]{1,7};" => |read| read[2..read.len() - 1].parse().ok().and_then(char::from_u32).unwrap_or('\u{FFFD}');
        r"&#[xX][0-9A-Fa-f]+;" => |read: &str| -> char { code_point(&read[3..read.len() - 1], 16) };
        r"(?i)\\ud[89ab][0-9a-f]{2}\\ud[c-f][0-9a-f]{2}|\\u[0-9a-f]{4}" => utf16;
        r"\[[^\]]*\]" => "<" text::inner ">";
        r"\bLEN\w*" => "=" str::len;
        r"\bnever\b" => move |_| format_args!("not ever");
    };
    pub translator LENGTHS = (r"[^ ]+":(|word| word.chars().count()))? (" " (r"[^ ]+":("#" |word| word.len()))?)*;
    let QUOTED = rewrite { r"'[^']*'" => self::text::inner; };
    translator LAST_STAGE = rewrite { any => upper; } >> QUOTED;
    translator OF_HEX = any*:hex("%") >> rewrite { r"%[0-9A-F]{2}" => |read| format!("{},", code_point(&read[1..], 16) as u32); };
    translator SAME = rewrite { r"\w+" => |read| read; };
    language SPACED = inputs("a":utf16 " ");
    #[bytes]
    translator BYTES = rewrite {
        r"\\[0-7]{3}" => |read| read[1..].iter().fold(0_u8, |byte, digit| byte << 3 | (digit - b'0'));
        r"\xFF+" => |read| [0xFF, read.len() as u8];
        r"<[^>]*>" => |read| read.iter().rev().copied().collect::<Vec<u8>>();
        "!" => |_| "bang";
    };
    #[bytes]
    translator FRAMES = (r"<[^>]*>":(|read| read.repeat(2)) | r"[^<]")*;
}

/// Checks every method that a translator with closures has.
fn check(translator: &Translator, input: &str, expected: &str) {
    assert_eq!(translator.translate(input).unwrap(), expected);
    assert_eq!(translator.try_display(input).unwrap().to_string(), expected);
    let mut line = String::from("> ");
    translator.translate_into(input, &mut line).unwrap();
    assert_eq!(line[2..], *expected);
    let mut buffer = vec![0; expected.len()];
    assert_eq!(translator.translate_to_slice(input, &mut buffer), Ok(expected.len()));
    assert_eq!(buffer, expected.as_bytes());
    let short = translator.translate_to_slice(input, &mut buffer[1..]);
    assert!(matches!(short, Err(TranslateError::BufferTooSmall { needed, .. }) if needed == expected.len()));
    for size in [1, 2, 7, 5_000] {
        let mut writer = translator.writer(Vec::new());
        input.as_bytes().chunks(size).for_each(|chunk| writer.write_all(chunk).unwrap());
        assert_eq!(writer.finish().unwrap(), expected.as_bytes());
    }
}

#[test]
fn closures_work_in_every_method() {
    check(&NUMBERS, r"&#233; &#xE9; \u00e9 \uD83D\ude00 \ud83d!", "é é é 😀 \u{FFFD}!");
    check(&NUMBERS, "&#1114112; &#12345678; &#; &#x &#65", "\u{FFFD} &#12345678; &#; &#x &#65");
    check(&NUMBERS, "[é] LENGTH xLEN never[", "<é> =6 xLEN not ever[");
    check(&LENGTHS, "é中 é中  a", "2 #5  #1");
    check(&LAST_STAGE, "a 'straße' 'b", "A STRASSE 'B");
    check(&OF_HEX, "aé", "97,195,169,");
    assert_eq!(format!("{:*^7}", NUMBERS.display("&#233;")), "***é***");
    assert!(matches!(SAME.apply("as it was"), Cow::Borrowed("as it was")));
    assert!(SPACED.accepts("a ") && !SPACED.accepts("a"));
    assert_eq!(regauto!(translator rewrite { r"[0-9]+" => |read| read.len(); }).apply("a123"), "a3");
}

#[test]
fn a_match_may_be_of_any_length() {
    for length in [511, 512, 513, 8_200, 70_000] {
        let long = "é".repeat(length / 2) + &"x".repeat(length % 2);
        check(&NUMBERS, &format!("a[{long}]b[{long}"), &format!("a<{long}>b[{long}"));
        check(&LENGTHS, &format!("a {long} {long}y b"), &format!("1 #{length} #{} #1", length + 1));
        let upper = long.to_uppercase();
        check(&LAST_STAGE, &format!("{long}'{long}''{long}'"), &upper.repeat(3));
    }
}

#[test]
fn closures_on_bytes_read_and_write_any_bytes() {
    assert_eq!(*BYTES.apply(b"\\101\xFF\xFF\xFE<a\xFF>!\\377"), *b"A\xFF\x02\xFE>\xFFa<bang\xFF");
    let mut random = Random::new(64);
    for _ in 0..rounds(300) {
        let (mut input, mut expected) = (Vec::new(), Vec::new());
        for _ in 0..random.below(8) {
            let most = random.pick(&[3, 700, 3_000]);
            let run: Vec<u8> = (0..random.below(most)).map(|_| random.pick(b"\xFF\xFF\xFE\x00a")).collect();
            let (run, times) = if random.one_in(2) { ([b"<", &run[..], b">"].concat(), 2) } else { (run, 1) };
            input.extend_from_slice(&run);
            expected.extend(run.repeat(times));
        }
        assert_eq!(*FRAMES.translate(&input).unwrap(), expected);
        let mut writer = FRAMES.writer(Vec::new());
        input.chunks(1 + random.below(99)).for_each(|chunk| writer.write_all(chunk).unwrap());
        assert_eq!(writer.finish().unwrap(), expected);
    }
}

#[test]
fn a_destination_that_fails_stops_a_closure() {
    struct Full;
    impl fmt::Write for Full {
        fn write_str(&mut self, _: &str) -> fmt::Result {
            Err(fmt::Error)
        }
    }
    let long = format!("[{}]", "x".repeat(20_000));
    assert_eq!(NUMBERS.translate_into(&long, &mut Full), Err(TranslateError::Write));
    assert_eq!(LENGTHS.translate_into("a b", &mut Full), Err(TranslateError::Write));
}

#[test]
fn a_stream_holds_only_the_undecided_match_and_does_not_read_it_again() {
    let built = Built::new(r#"rewrite { r"&#[0-9]+;" => |_| A; "a" before r"b*c" => |_| B; }"#);
    let (mut stream, mut output) = (Stream::new(built.diagnosis), Vec::new());
    for chunk in "x &#12345; &# é ".repeat(500).as_bytes().chunks(3) {
        stream.feed(&built.engine, chunk, false, &mut output).unwrap();
        assert!(stream.held() <= 8, "{}", stream.held());
    }
    for (start, middle, end, last) in [("&#", "1", ";", "1;}"), ("a", "b", "c", "bbc")] {
        let input = format!("{start}{}{end}", middle.repeat(20_000));
        let steps = steps_of(|| {
            input.bytes().for_each(|byte| stream.feed(&built.engine, &[byte], false, &mut output).unwrap());
        });
        assert!(steps < 20 * 20_000, "{steps}");
        assert!(output.ends_with(last.as_bytes()) && stream.held() == 0);
    }
}

#[test]
fn what_needs_to_know_the_output_refuses_a_closure() {
    for (item, message) in [
        ("translator T = C >> any*;", "the left side of `>>` cannot take a translator with a closure"),
        ("translator T = inverse(C);", "`inverse` cannot take"),
        ("language L = outputs(C);", "`outputs` cannot take"),
        ("assert C == C;", "`assert` cannot take"),
        ("translator T = 'a':(|_| 1) | 'a';", r#"two outputs: "a" and "closure1(a)""#),
        ("translator T = 'a':(text |_| 1);", "only one of"),
        ("translator T = 'a':|_| 1;", "a closure goes in parentheses"),
        ("translator T = rewrite { 'a' => |_| 1 'b' => 'c'; };", "runs into the next rule"),
        ("translator T = 'a':('b' | 'c' | 'd');", "expected the closing bracket"),
    ] {
        let errors = errors_of(&format!("let C = rewrite {{ 'a' => |_| 1; }}; {item}"));
        assert!(errors.len() == 1 && errors[0].contains(message), "{item}: {errors:?}");
    }
    let many = |count: usize| format!("rewrite {{ {} }}", "'a' => |_| 1;".repeat(count));
    assert!(Built::try_new(&many(250)).is_ok());
    assert!(Built::try_new(&many(251)).is_err_and(|error| error.contains("limit of 250 closures")));
    let used = errors_of(r#"use file("cases/closure.regauto"); translator T = LENGTH;"#);
    assert!(used.len() == 1 && used[0].contains("cannot hold Rust code"), "{used:?}");
}
