//! `partial`, `resume`, `reader` and `feeder` beside the lexer of the whole input.

use std::io::{self, ErrorKind, Read};

use regauto::{Lexer, Paused, regauto};
use regauto_tests::unsteady::{Unsteady, is_passing, unsteady};
use regauto_tests::{Random, rounds, steps_of};

use crate::shown;

/// A `$token` in print, with all that the lexer, reader or feeder `$from` says of it.
macro_rules! described {
    ($token:expr, $from:ident) => {
        format!(
            "{} {:?} {:?} {:?} {} {}",
            $token,
            $from.span(),
            $from.slice(),
            $from.line_column(),
            $from.mode(),
            $from.mode_depth()
        )
    };
}

/// Those that a lexer or a feeder has to give now.
macro_rules! drained {
    ($from:ident) => {{
        let mut all = Vec::new();
        while let Some(token) = $from.next().map(|token| format!("{token:?}")) {
            all.push(described!(token, $from));
        }
        all
    }};
}

/// Those of a reader, which is called again after each passing error.
macro_rules! read_to_end {
    ($from:ident) => {{
        let mut all = Vec::new();
        loop {
            let token = match $from.next() {
                Ok(Some(token)) => format!("{token:?}"),
                Ok(None) => break all,
                Err(error) if is_passing(&error) => continue,
                Err(error) => panic!("{error}"),
            };
            all.push(described!(token, $from));
        }
    }};
}

/// Checks a lexer on random input that is made of `pieces`, in random chunks.
macro_rules! agrees {
    ($test:ident, $pieces:expr, $($lexer:tt)*) => {
        #[test]
        fn $test() {
            regauto! { $($lexer)* }
            let mut random = Random::new(0xC4A2);
            for round in 0..rounds(200) {
                let count = if round % 50 == 0 { 20_000 } else { random.below(60) };
                let text: String = (0..count).map(|_| random.pick(&$pieces)).collect();
                let mut lexer = Token::lexer(&text);
                let expected = drained!(lexer);

                let mut tokens = Token::reader(unsteady(text.as_bytes(), &mut random));
                let read = read_to_end!(tokens);
                assert!(read == expected && *tokens.extras() == lexer.extras, "read from {text:.300}");

                let (mut fed, mut tokens, mut rest) = (Vec::new(), Token::feeder::<4096>(), text.as_bytes());
                for is_last in std::iter::repeat_n(false, text.len()).chain([true]).filter(|_| count < 100) {
                    rest = &rest[tokens.feed(&rest[..rest.len().min(1 + random.below(20))])..];
                    if is_last {
                        tokens.finish();
                    }
                    fed.extend(drained!(tokens));
                }
                assert!(count >= 100 || fed == expected && *tokens.extras() == lexer.extras, "fed {text}");

                let (mut resumed, mut paused, mut used, mut end) = (Vec::new(), Paused::<Token>::default(), 0, 0);
                loop {
                    let is_last = end == text.len();
                    end = regauto_tables::utf8::boundary_from(text.as_bytes(), end + random.below(50 + count / 20));
                    let chunk = String::from(&text[used..end]);
                    let mut lexer = if is_last { Lexer::<Token>::resume_to_end(paused, chunk.as_ref()) } else { Lexer::resume(paused, chunk.as_ref()) };
                    resumed.extend(drained!(lexer));
                    (used, paused) = (end - lexer.remainder().len(), lexer.pause());
                    if is_last {
                        break;
                    }
                }
                assert!(resumed == expected, "resumed in {text:.300}");
            }
        }
    };
}

const CODE: [&str; 20] = [
    "1",
    ".",
    "5",
    "if",
    "in",
    "x",
    "é",
    " ",
    "\n",
    "/*",
    "*/",
    "/",
    "\"",
    "{",
    "}",
    "?",
    ":",
    "-",
    "//",
    "a long name of many bytes",
];

agrees!(overshoots_and_keywords, CODE, lexer Token<'s> {
    skip r"\s+"; skip r"//.*"; skip r"/\*(?s:.)*?\*/";
    Word = "if" | "in" | "of" | "a"; Name(&'s str) = r"\pL+"; Number = r"[0-9]+(\.[0-9]+)?"; Mark = r"[./*]"; Text = r#""[^"\n]*""#;
});
agrees!(contexts_on_both_sides, CODE, lexer Token {
    skip " "; Label = r"\pL+" before r"[^\n{]*:"; First = r"(?m:^)\pL+"; Name = r"\pL+\b"; Negative = "-1" not after r"[0-9] *";
    Late = "?" after r"\{[^}]*"; Last = r"[0-9]\z"; Other = any; End = r"\z" not after "\n";
});
agrees!(modes_extras_and_spans_in_callbacks, CODE, lexer Token {
    type Extras = Vec<(std::ops::Range<usize>, (usize, usize))>;
    skip "\n" => |lex| lex.extras.push((lex.span(), lex.line_column()));
    Quote = '"' push string; Close = "}" pop; Name(String) = r"\pL+";
    mode string { Text = r#"[^"{]+"#; Open = "{" push main; Quote = '"' pop; Unclosed = r"\z"; }
});
agrees!(bytes_and_tables, CODE, #[bytes] #[compact] lexer Token<'s> { skip " "; High(&'s [u8]) = r"[\x80-\xFF]"; Name = r"[a-z]+"; Far = r"1[^?]*\?"; });

regauto! { lexer Numbers { skip r"\s+"; skip r"#.*"; Number = r"[0-9]+(\.[0-9]+)?"; Dot = "."; End = ";"; Text = r#""[^"]*""#; Far = "a" before r"b*c"; } }

#[test]
fn a_chunk_yields_just_what_is_decided() {
    for (chunk, tokens, rest) in [
        ("1.", "", "1."),
        ("1. ", "Number Dot", " "),
        ("2 1.5;", "Number Number End", ""),
        ("?1 #x", "! Number", "#x"),
        ("abb", "", "abb"),
        ("abbc", "Far ! ! !", ""),
    ] {
        let mut lexer = Numbers::partial(chunk);
        assert_eq!(shown(lexer.clone()), tokens);
        lexer.by_ref().for_each(drop);
        assert_eq!((lexer.remainder(), lexer.next()), (rest, None));
    }
}

/// Gives so many bytes at a time, and then is busy for ever.
struct Slow<'a>(&'a [u8], usize);

impl Read for Slow<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = buffer.len().min(self.1);
        if self.0.is_empty() { Err(ErrorKind::WouldBlock.into()) } else { self.0.read(&mut buffer[..length]) }
    }
}

#[test]
fn a_reader_takes_linear_time_and_waits_for_nothing_that_it_does_not_need() {
    let inputs = [
        format!("\"{}\"", "x".repeat(50_000)),
        "#\n".repeat(50_000) + ";",
        format!("a{}", "b".repeat(50_000)) + &"c".repeat(9_000),
    ];
    for (text, size) in inputs.iter().flat_map(|text| [(text, 1), (text, usize::MAX)]) {
        let mut tokens = Numbers::reader(Slow(text.as_bytes(), size));
        let steps = steps_of(|| assert!(tokens.next().unwrap().unwrap().is_ok()));
        assert!(steps < 30 * text.len() as u64, "{steps} steps for {text:.5}");
    }
}

#[test]
fn invalid_text_is_an_error_after_the_tokens_before_it() {
    for bytes in [&b"1; 2\xFF3"[..], b"1; 2\xC3"] {
        let mut tokens = Numbers::reader(bytes);
        assert_eq!(
            [tokens.next().unwrap(), tokens.next().unwrap()],
            [Some(Ok(Numbers::Number)), Some(Ok(Numbers::End))]
        );
        let error = tokens.next().unwrap_err();
        assert_eq!((error.kind(), error.to_string().ends_with("at byte 4")), (ErrorKind::InvalidData, true));
        assert_eq!(tokens.next().unwrap(), None);
    }
}

#[test]
fn a_callback_that_looks_past_its_token_is_never_misled() {
    regauto! {
        lexer Raw { Quoted = "<" push inner => |lex| lex.remainder().find('>').map(|at| lex.bump(at + 1)); mode inner { Sized = "3" pop => |lex| lex.bump(3); } }
        lexer Counted { type Extras = u8; Quoted = "<" => |lex| lex.extras += lex.remainder().len() as u8; }
    }
    for (text, first) in [("<ab>3xyz", 1), ("<ab>3xyz", 5)] {
        let (mut tokens, mut spans) =
            (Raw::reader(text.as_bytes()[..first].chain(&text.as_bytes()[first..])), Vec::new());
        while let Some(token) = tokens.next().unwrap() {
            spans.push((token.unwrap(), tokens.span(), tokens.mode_depth()));
        }
        assert_eq!(spans, [(Raw::Quoted, 0..4, 1), (Raw::Sized, 4..8, 0)]);
    }
    assert_eq!(Counted::reader("<<".as_bytes()).next().unwrap_err().kind(), ErrorKind::Unsupported);
}

#[test]
fn a_longer_token_does_not_wait_for_the_context_of_a_shorter_one() {
    regauto! { lexer Token { Pair = "ab"; Far = "a" before r"[^!]*!"; Other = "c"; } }
    let text = "abc".repeat(5_000) + "ac";
    assert_eq!(Token::partial(&text).count(), 10_000);
    for size in [1, usize::MAX] {
        let mut tokens = Token::reader(Slow(text.as_bytes(), size));
        tokens.set_limit(2);
        assert_eq!(std::iter::from_fn(|| tokens.next().ok()).count(), 10_000);
    }
}

#[test]
fn a_token_comes_as_soon_as_its_long_context_is_decided() {
    let text = format!("a{}c", "b".repeat(50_000));
    assert_eq!(Numbers::reader(Slow(text.as_bytes(), 100)).next().unwrap(), Some(Ok(Numbers::Far)));
}

#[test]
fn a_callback_that_waits_in_a_chunk_leaves_the_modes_as_they_were() {
    regauto! {
        lexer Token {
            Square = "[" push other; Close = ")" pop; Swap = "!" => |lex| lex.take(3).count() == 3 && lex.ahead(1).is_some();
            mode other { Open = "(" push main; Close = ")" pop; }
        }
    }
    for pairs in [1, 32, 40] {
        let text = "[(".repeat(pairs) + "!))[" + &")".repeat(2 * pairs);
        let rest =
            |lexer: &mut Lexer<Token>| std::iter::from_fn(|| Some((lexer.next()?, lexer.mode()))).collect::<Vec<_>>();
        let mut lexer = Token::partial(&text[..2 * pairs + 4]);
        let mut items = rest(&mut lexer);
        assert_eq!((lexer.remainder(), lexer.mode(), lexer.mode_depth()), ("!))[", "main", 2 * pairs));
        items.extend(rest(&mut Lexer::resume_to_end(lexer.pause(), &text[2 * pairs..])));
        assert_eq!(items, rest(&mut Token::lexer(&text)));
    }
}

#[test]
fn a_callback_that_lexes_on_changes_each_mode_once() {
    regauto! {
        lexer Token {
            Open = "(" push main; Square = "[" push other; Close = ")" pop; Depth(usize) = "?" => |lex| lex.mode_depth();
            Three(usize) = "!" => |lex| lex.take(3).count();
            mode other { Open = "(" push main; Square = "[" push other; Close = ")" pop; Two(usize) = "!" push main => |lex| lex.take(2).count(); }
        }
    }
    let mut random = Random::new(0x3D0E);
    for round in 0..rounds(300) {
        // The stack has one part for the first 64 modes and another for the rest.
        let nested: String = (0..[0, 62, 70][round % 3]).map(|_| random.pick(&["(", "["])).collect();
        let rest: String = (0..random.below(16)).map(|_| random.pick(&["(", "[", ")", ")", "!", "?"])).collect();
        let text = nested + &rest + &")".repeat(75);
        let mut lexer = Token::lexer(&text);
        let expected = drained!(lexer);
        for size in [1, 2, 3, 7, 500] {
            let mut tokens = Token::reader(Unsteady::new(text.as_bytes(), size));
            assert_eq!(read_to_end!(tokens), expected, "{text} read by {size}");
            let (mut fed, mut tokens) = (Vec::new(), Token::feeder::<1024>());
            for piece in text.as_bytes().chunks(size) {
                assert_eq!(tokens.feed(piece), piece.len());
                fed.extend(drained!(tokens));
            }
            tokens.finish();
            fed.extend(drained!(tokens));
            assert_eq!(fed, expected, "{text} fed by {size}");
        }
    }
}
