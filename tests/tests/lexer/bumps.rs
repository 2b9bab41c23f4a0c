//! Callbacks that extend their token or look past it, where the input comes in pieces.

use std::io::{self, ErrorKind, Read};

use regauto::{Lexer, regauto};
use regauto_tests::unsteady::{is_passing, unsteady};
use regauto_tests::{Random, rounds, steps_of};

/// Takes as many bytes as the digits before the colon say.
fn payload<'s, T: regauto::Lex<'s, Source = str>>(lex: &mut Lexer<'s, T>) -> &'s str {
    let head = lex.slice();
    lex.bump(head[..head.len() - 1].parse().unwrap());
    &lex.slice()[head.len()..]
}

regauto! {
    lexer Counted<'s> {
        type Extras = u32;
        skip "#" => |lex| lex.bump(2);
        Field(&'s str) = r"[0-9]+:" => |lex| { lex.extras += 1; payload(lex) };
        Open = "[" push inner => |lex| lex.bump(1);
        mode inner { Close = "]" pop; }
    }
    lexer Listed<'s> {
        type Extras = Vec<usize>;
        skip "#" => |lex| lex.bump(2);
        Field(&'s str) = r"[0-9]+:" => |lex| { lex.extras.push(lex.span().start); payload(lex) };
        Open = "[" push inner => |lex| lex.bump(1);
        mode inner { Close = "]" pop; }
    }
}

/// Gives at most so many bytes at a time.
struct Short<'a>(&'a [u8], usize);

impl Read for Short<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = buffer.len().min(self.1);
        self.0.read(&mut buffer[..length])
    }
}

#[test]
fn ten_thousand_fields_in_flat_memory() {
    regauto! { lexer Token { type Extras = u32; Field = "3:" => |lex| lex.bump(3); } }
    let input = "3:abc".repeat(10_000);
    for size in [1, 4, 5, usize::MAX] {
        let mut tokens = Token::reader(Short(input.as_bytes(), size));
        tokens.set_limit(5);
        for start in (0..50_000).step_by(5) {
            assert_eq!(tokens.next().unwrap(), Some(Ok(Token::Field)));
            assert_eq!((tokens.span(), tokens.slice()), (start..start + 5, "3:abc"));
        }
        assert_eq!(tokens.next().unwrap(), None);
    }
}

#[test]
fn the_tokens_and_the_extras_are_those_of_the_whole_input() {
    macro_rules! compare {
        ($token:ident, $text:expr, $reader:expr) => {
            let (mut lexer, mut tokens) = ($token::lexer($text), $token::reader($reader));
            loop {
                let token = match tokens.next() {
                    Err(error) if is_passing(&error) => continue,
                    token => format!("{:?}", token.unwrap()),
                };
                assert!(token == format!("{:?}", lexer.next()), "{token:.100} at {:?}", lexer.span());
                assert!(tokens.slice() == lexer.slice() && *tokens.extras() == lexer.extras);
                assert_eq!(
                    (tokens.span().end as usize, tokens.line_column(), tokens.mode()),
                    (lexer.span().end, lexer.line_column(), lexer.mode())
                );
                if token == "None" {
                    break;
                }
            }
        };
    }
    let mut random = Random::new(271);
    for round in 0..rounds(60) {
        let mut text = String::new();
        for _ in 0..random.below(40) {
            let length = random.pick(&[3, 3, 40, if round % 10 == 0 { 30_000 } else { 300 }]);
            let payload = random.text(&['a', '1', ':', '\n', 'é', '😀'], length);
            text += &format!("{}:{payload}{}", payload.len(), random.pick(&["", "", "#é", "[x]", "?"]));
        }
        compare!(Counted, &text, unsteady(text.as_bytes(), &mut random));
        compare!(Listed, &text, Short(text.as_bytes(), random.pick(&[1, 7, 5_000])));
    }
}

#[test]
fn many_small_bumps_keep_what_was_lent_and_take_linear_time() {
    regauto! {
        #[bytes]
        lexer Token<'s> {
            type Extras = String;
            Line([&'s [u8]; 2]) = "<" => |lex| {
                let opening = lex.slice();
                while !lex.slice().ends_with(b"\n") {
                    lex.bump(1);
                }
                [opening, lex.slice()]
            };
        }
    }
    let input = format!("<{}\n", "a".repeat(100_000));
    let mut tokens = Token::reader(Short(input.as_bytes(), 1));
    let steps = steps_of(|| assert!(tokens.next().unwrap() == Some(Ok(Token::Line([b"<", input.as_bytes()])))));
    assert!(steps < 1_000_000 && tokens.next().unwrap().is_none(), "{steps}");
}

#[test]
fn a_length_that_does_not_fit_the_input_is_an_error() {
    for (input, kind, message) in [
        (&b"1:a9:abc"[..], ErrorKind::UnexpectedEof, "to byte 14, which is past the end of the input"),
        (b"1:a18446744073709551615:", ErrorKind::UnexpectedEof, "past the end of the input"),
        ("1:a1:é.".as_bytes(), ErrorKind::InvalidData, "to byte 6, which is inside a character"),
        (b"1:a3:b\xFFcd", ErrorKind::InvalidData, "not valid UTF-8 at byte 6"),
    ] {
        for size in [1, 100] {
            let mut tokens = Listed::reader(Short(input, size));
            assert_eq!(tokens.next().unwrap(), Some(Ok(Listed::Field("a"))));
            let error = tokens.next().unwrap_err();
            assert!(error.kind() == kind && error.to_string().contains(message), "{error}");
            assert_eq!(tokens.next().unwrap(), None);
            assert_eq!(tokens.slice(), "");
        }
    }
}

#[test]
fn a_bump_past_the_limit_goes_on_under_a_higher_one() {
    let payload = "a".repeat(100_000);
    let input = format!("100000:{payload}");
    let mut tokens = Counted::reader(input.as_bytes());
    tokens.set_limit(1_000);
    assert_eq!(tokens.next().unwrap_err().kind(), ErrorKind::QuotaExceeded);
    assert_eq!(tokens.next().unwrap(), None);
    tokens.set_limit(200_000);
    assert!(tokens.next().unwrap() == Some(Ok(Counted::Field(&payload))));
    assert_eq!(*tokens.extras(), 1);
}

#[test]
fn extras_that_cannot_be_put_back_make_a_busy_reader_a_final_error() {
    struct Busy;
    impl Read for Busy {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            Err(ErrorKind::WouldBlock.into())
        }
    }
    let mut tokens = Listed::reader(b"3:a".chain(Busy));
    let error = tokens.next().unwrap_err();
    assert!(error.kind() == ErrorKind::Unsupported && error.to_string().contains("only if the extras are `Copy`"));
    assert_eq!(tokens.next().unwrap(), None);
}

regauto! {
    #[bytes]
    lexer Modem<'s> {
        type Extras = u32;
        Ok = "OK";
        Data(&'s [u8]) = r"\+[0-9]:" push after => |lex| {
            lex.extras += 1;
            lex.ahead(usize::from(lex.slice()[1] - b'0')).inspect(|payload| lex.bump(payload.len()))
        };
        mode after { Skipped = "#" pop => |lex| lex.bump(2); }
    }
}

#[test]
fn a_callback_waits_for_what_it_asks_for_in_a_chunk_and_in_a_reader() {
    let (input, expected) = (b"+2:OK#OKOK", [Modem::Data(b"OK"), Modem::Skipped, Modem::Ok].map(Ok));
    for cut in 0..=input.len() {
        let mut first = Modem::partial(&input[..cut]);
        let mut tokens = Vec::from_iter(first.by_ref());
        let used = cut - first.remainder().len();
        let mut second = Lexer::<Modem>::resume_to_end(first.pause(), &input[used..]);
        tokens.extend(second.by_ref());
        assert_eq!((&tokens[..], second.extras, second.mode_depth()), (&expected[..], 1, 0), "cut at {cut}");

        let mut reader = Modem::reader(Short(input, cut + 1));
        expected.iter().for_each(|token| assert_eq!(reader.next().unwrap().as_ref(), Some(token)));
        assert_eq!(*reader.extras(), 1);
    }
    assert_eq!(Modem::reader(&b"+3:OK"[..]).next().unwrap(), Some(Err(regauto::LexError::Refused)));
}

#[test]
fn a_feeder_does_not_run_a_callback_again_for_each_byte_that_it_waits_for() {
    regauto! { lexer Token { type Extras = Vec<()>; Long = "<" => |lex| { lex.extras.push(()); lex.ahead(9_000).is_some() }; } }
    let mut tokens = Token::feeder::<10_000>();
    let mut all = (0..=9_000).map(|_| (tokens.feed("<"), tokens.next()));
    assert_eq!(all.position(|step| step == (1, Some(Ok(Token::Long)))), Some(9_000));
    assert_eq!(tokens.extras().len(), 2);
}
