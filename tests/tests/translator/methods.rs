//! The methods of a translator, through the real macro.

use std::borrow::Cow;
use std::fmt;
use std::io::{self, ErrorKind, Write};

use regauto::{Rejected, TranslateError, regauto, translate};

regauto! {
    translator POSTFIX = grammar {
        S -> "a" A;
        A -> "+":"" "a":"a+" A | "*":"" "a":"a*" A | "";
    };
    translator THIRD = automaton {
        start R0; accept R0;
        R0 -> R0 on "0":"0";  R0 -> R1 on "1":"0";
        R1 -> R2 on "0":"0";  R1 -> R0 on "1":"1";
        R2 -> R1 on "0":"1";  R2 -> R2 on "1":"1";
    };
    translator ESCAPE = rewrite { "<" => "&lt;"; ">" => "&gt;"; "&" => "&amp;"; };
    translator PERCENT = rewrite { r"[^A-Za-z0-9._~-]" => hex("%"); };
    translator SNAKE = rewrite { r"[A-Z]" after r"[a-z0-9]" => "_" lower; r"[A-Z]" => lower; };
    translator THOUSANDS = rewrite { r"[0-9]" before (r"[0-9]{3}"+ r"[^0-9]|\z") => text ","; };
    translator ONE_SPACE = rewrite { r"\s+" => " "; };
    translator QUOTE = "":"«" any* "":"»";
    translator NEVER = nothing;
    #[bytes]
    translator STUFF = rewrite { b"\xFF" => b"\xFF\x00"; };
}

#[test]
fn the_examples_of_the_manual_work() {
    assert_eq!(POSTFIX.translate("a+a*a").unwrap(), "aa+a*");
    assert_eq!(PERCENT.apply("a b/é~"), "a%20b%2F%C3%A9~");
    assert_eq!(SNAKE.apply(&String::from("parseHttp2Url")), "parse_http2_url");
    assert_eq!(THOUSANDS.apply("1234567"), "1,234,567");
    assert_eq!(QUOTE.apply(""), "«»");
    for number in 0..500 {
        let third: Option<String> = THIRD.translate(&format!("{number:010b}")).ok().map(Cow::into_owned);
        assert_eq!(third, (number % 3 == 0).then(|| format!("{:010b}", number / 3)));
    }
    assert_eq!(format!("{ESCAPE:?}"), "Translator(\"ESCAPE\")");
    assert_eq!(size_of_val(&ESCAPE), 0);
}

#[test]
fn a_rejected_input_gives_its_offset() {
    assert_eq!(POSTFIX.translate("a+b").unwrap_err().to_string(), "unexpected 'b' at byte 2: expected 'a'");
    assert_eq!(POSTFIX.translate("a+").unwrap_err().offset(), 2);
    assert_eq!(NEVER.translate("").unwrap_err().offset(), 0);
    assert_eq!(POSTFIX.translate_into("aa", &mut String::new()).unwrap_err().offset(), Some(1));
    assert_eq!(ESCAPE.translate_to_slice(b"<\xFF", &mut [0; 9]).unwrap_err().offset(), Some(1));
    assert_eq!(fmt::write(&mut String::new(), format_args!("{}", POSTFIX.display("b"))), Err(fmt::Error));
}

#[test]
fn unchanged_input_is_borrowed() {
    let borrowed = |output: Cow<'_, str>| matches!(output, Cow::Borrowed(_));
    let long: String = "жук 12 ".repeat(5_000);
    assert!(borrowed(ESCAPE.apply(&long)) && borrowed(ONE_SPACE.apply(&long)) && borrowed(THOUSANDS.apply(&long)));
    assert!(borrowed(POSTFIX.translate("a").unwrap()) && borrowed(ESCAPE.apply("")));
    assert_eq!(ONE_SPACE.apply(&format!("{long} ")), long);
    assert_eq!(ONE_SPACE.apply(&format!("{long}\tя")), format!("{long}я"));
    assert_eq!(ESCAPE.apply(&format!("{long}<{long}")), format!("{long}&lt;{long}"));
    assert!(matches!(STUFF.apply(b"\xFE"), Cow::Borrowed(b"\xFE")));
}

#[test]
fn output_is_appended() {
    let mut text: String = String::from("> ");
    ESCAPE.translate_into("a<b", &mut text).unwrap();
    ESCAPE.translate_into("&", &mut text as &mut dyn fmt::Write).unwrap();
    assert_eq!(text, "> a&lt;b&amp;");
    let mut bytes: Vec<u8> = vec![1];
    STUFF.translate_into(b"\xFFa", &mut bytes).unwrap();
    assert_eq!(bytes, b"\x01\xFF\x00a");

    struct Full;
    impl fmt::Write for Full {
        fn write_str(&mut self, _: &str) -> fmt::Result {
            Err(fmt::Error)
        }
    }
    assert_eq!(ESCAPE.translate_into(&"a".repeat(20_000), &mut Full), Err(TranslateError::Write));
}

#[test]
fn a_small_buffer_is_an_error_that_says_what_is_needed() {
    for input in ["", "a<é", &"é<".repeat(4_000)] {
        let output: Cow<'_, str> = ESCAPE.apply(input);
        for size in (0..output.len().min(10)).chain(output.len().checked_sub(1)) {
            let result = ESCAPE.translate_to_slice(input.as_bytes(), &mut vec![0; size]);
            assert!(matches!(result, Err(TranslateError::BufferTooSmall { needed, .. }) if needed == output.len()));
        }
        let mut buffer: Vec<u8> = vec![0; output.len()];
        assert_eq!(ESCAPE.translate_to_slice(input, &mut buffer), Ok(output.len()));
        assert_eq!(buffer, output.as_bytes());
    }
}

#[test]
fn display_pads_like_a_string() {
    let (shown, plain) = (ESCAPE.display("é<"), "é&lt;");
    assert_eq!(
        format!("{shown:7}|{shown:*>7}|{shown:^8.2}|{shown:2}"),
        format!("{plain:7}|{plain:*>7}|{plain:^8.2}|{plain:2}")
    );
    let bytes: &[u8] = b"\xC3\xA9\xFFa\xE4\xB8";
    assert_eq!(STUFF.display(bytes).to_string(), String::from_utf8_lossy(&STUFF.apply(bytes)));
}

#[test]
fn constants_are_translated_by_the_compiler() {
    const INPUT: &str = "1234567 é";
    const TEXTS: [&str; 4] =
        [translate!(ESCAPE, "a<b"), translate!(THOUSANDS, INPUT), translate!(PERCENT, INPUT), translate!(QUOTE, "")];
    const BYTES: &[u8] = translate!(STUFF, b"\xFF!");
    assert_eq!(TEXTS, ["a&lt;b", "1,234,567 é", "1234567%20%C3%A9", "«»"]);
    assert_eq!(BYTES, b"\xFF\x00!");
    assert_eq!(translate!(QUOTE, translate!(POSTFIX, "a*a")), "«aa*»");
}

/// Takes a few bytes at a time, and fails in each way now and then.
#[derive(Debug, Default)]
struct Unsteady {
    taken: Vec<u8>,
    calls: usize,
    failures: usize,
}

impl Write for Unsteady {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.calls += 1;
        self.failures += usize::from(matches!(self.calls % 11, 4 | 9));
        match self.calls % 11 {
            2 => Err(ErrorKind::Interrupted.into()),
            4 => Err(ErrorKind::WouldBlock.into()),
            9 => Ok(0),
            _ => self.taken.write(&bytes[..bytes.len().min(3)]),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[test]
fn short_writes_and_errors_of_the_inner_writer_lose_nothing() {
    let input: String = "<é> & 中".repeat(20);
    let (mut writer, mut reported) = (ESCAPE.writer(Unsteady::default()), 0);
    for chunk in input.as_bytes().chunks(5) {
        while writer.write_all(chunk).is_err() {
            reported += 1;
        }
    }
    while writer.flush().is_err() {
        reported += 1;
    }
    let inner: Unsteady = writer.finish().unwrap();
    assert_eq!(inner.taken, ESCAPE.apply(&input).as_bytes());
    assert!(reported > 0 && reported == inner.failures);

    let mut small: [u8; 2] = [0; 2];
    let mut writer = ESCAPE.writer(&mut small[..]);
    assert_eq!(writer.write_all(b"<").and_then(|()| writer.finish()).unwrap_err().kind(), ErrorKind::WriteZero);
}

#[test]
fn a_writer_reports_where_the_whole_input_was_rejected() {
    let offset = |error: io::Error| {
        assert_eq!(error.kind(), ErrorKind::InvalidData);
        error.downcast::<Rejected>().unwrap().offset()
    };
    let mut writer = POSTFIX.writer(io::sink());
    writer.write_all(b"a").unwrap();
    (0..100).for_each(|_| writer.write_all(b"+a").unwrap());
    assert_eq!(offset(writer.write_all(b"*b").unwrap_err()), 202);
    assert_eq!(offset(writer.write_all(b"a").unwrap_err()), 202);
    assert_eq!(offset(writer.finish().unwrap_err()), 202);

    for (chunks, at) in
        [([&b"ab\xE4"[..], b"\xB8"], 2), ([b"a\xE4", b"b"], 1), ([b"\xC3", b"\xA9\x80"], 2), ([b"a", b"\xFF"], 1)]
    {
        let mut writer = ESCAPE.writer(io::sink());
        let written = chunks.iter().try_for_each(|chunk| writer.write_all(chunk));
        assert_eq!(offset(written.and_then(|()| writer.finish()).unwrap_err()), at);
    }
}

#[test]
fn a_dropped_writer_finishes() {
    let mut output: Vec<u8> = Vec::new();
    THOUSANDS.writer(&mut output).write_all(b"1234").unwrap();
    assert_eq!(output, b"1,234");
}
