// Feeders, for both the macro and standalone code. `items` has `cases/feeding.regauto` and some random lexers.

use std::ops::Range;

/// The starts of the tokens whose callbacks have run. It is not `Copy`.
#[derive(Debug, Default)]
pub struct Runs(pub Vec<usize>);

pub fn number(digits: &[u8]) -> usize {
    std::str::from_utf8(digits).unwrap().parse().unwrap_or(usize::MAX)
}

type Token = (String, Range<usize>);

enum Ask<'a> {
    Feed(&'a [u8]),
    Finish,
    Next,
}

/// A feeder of any lexer and size. It returns the bytes that it took, or a token.
type Feeding<'a> = dyn FnMut(Ask<'_>) -> (usize, Option<Token>) + 'a;

macro_rules! feeding {
    ($feeder:expr) => {
        &mut |ask: Ask<'_>| match ask {
            Ask::Feed(bytes) => ($feeder.feed(bytes), None),
            Ask::Finish => { $feeder.finish(); (0, None) }
            Ask::Next => (0, $feeder.next().map(|token| format!("{:?}", token)).map(|token| (token, $feeder.span()))),
        }
    };
}

/// The tokens of `input`, which comes in chunks of at most the sizes that `cut` gives.
fn fed(feeder: &mut Feeding<'_>, mut input: &[u8], cut: &mut dyn FnMut() -> usize) -> Vec<Token> {
    let mut tokens = Vec::new();
    loop {
        let (taken, _) = feeder(if input.is_empty() { Ask::Finish } else { Ask::Feed(&input[..input.len().min(cut())]) });
        tokens.extend(std::iter::from_fn(|| feeder(Ask::Next).1));
        if input.is_empty() {
            return tokens;
        }
        assert!(taken > 0, "the feeder is stuck");
        input = &input[taken..];
    }
}

/// The same on one line, after checking that it is the same for chunks of any size.
fn line(feeder: &mut Feeding<'_>, input: &[u8]) -> String {
    let tokens = fed(feeder, input, &mut || 1);
    for size in 2..=input.len() {
        assert_eq!(fed(feeder, input, &mut || size), tokens, "in chunks of {}", size);
    }
    let shown = |(token, _): &Token| token.replacen("Ok(", "", 1).replacen("Err(", "", 1).strip_suffix(')').unwrap().to_owned();
    tokens.iter().map(shown).collect::<Vec<_>>().join(" ")
}

/// The tokens that a lexer of text should give for `input`: those for U+FFFD in place of each invalid byte.
fn as_text(input: &[u8], lex: &dyn Fn(&str) -> Vec<Token>) -> Vec<Token> {
    let (mut text, mut offsets, mut at) = (String::new(), Vec::new(), 0);
    while at < input.len() {
        let symbol = (1..=4).find_map(|length| std::str::from_utf8(input.get(at..at + length)?).ok());
        text += symbol.unwrap_or("\u{FFFD}");
        offsets.resize(text.len(), at);
        at += symbol.map_or(1, str::len);
    }
    offsets.push(at);
    lex(&text).into_iter().map(|(token, span)| (token, offsets[span.start]..offsets[span.end])).collect()
}

fn as_bytes(input: &[u8], lex: &dyn Fn(&[u8]) -> Vec<Token>) -> Vec<Token> {
    lex(input)
}

/// Checks feeders on random inputs of `pieces`. The first holds any of them. Returns all that the others give.
fn check(name: &str, whole: &dyn Fn(&[u8]) -> Vec<Token>, feeders: &mut [&mut Feeding<'_>], pieces: &[&str]) -> String {
    const INVALID: [&[u8]; 5] = [b"\xFF", b"\x80", b"\xC3", b"\xE2\x82", b"\xED\xA0\x80"];
    let (mut seed, mut log) = (pieces.concat().len() as u64, String::new());
    let mut below = |bound: usize| {
        seed = seed.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (seed >> 33) as usize % bound
    };
    for round in 0..24 {
        let mut input = b"a".to_vec();
        for _ in 0..below(14) {
            input.extend(if round % 3 == 0 && below(4) == 0 { INVALID[below(5)] } else { pieces[below(pieces.len())].as_bytes() });
        }
        let (expected, about) = (whole(&input), format!("{} on b\"{}\"", name, input.escape_ascii()));
        for (number, feeder) in feeders.iter_mut().enumerate() {
            let tokens = fed(feeder, &input, &mut || 1);
            for most in [4, 60, 10_000] {
                assert_eq!(fed(feeder, &input, &mut || 1 + below(most)), tokens, "{}, feeder {}", about, number);
            }
            let fitting = tokens.iter().position(|token| number > 0 && token.0 == "Err(TooLong)");
            let compared = fitting.unwrap_or(usize::MAX);
            assert!(tokens.iter().take(compared).eq(expected.iter().take(compared)), "{}, feeder {}\n{:?}\n{:?}", about, number, tokens, expected);
            log += &format!("{}, feeder {}: {:?}\n", about, number, tokens);
        }
    }
    log
}

macro_rules! check {
    ($lexer:ident, $read:ident, $pieces:expr) => {{
        let (mut large, mut small, mut tiny) = (items::$lexer::feeder::<2048>(), items::$lexer::feeder::<21>(), items::$lexer::feeder::<3>());
        let whole = |input: &[u8]| {
            $read(input, &|source| items::$lexer::lexer(source).spanned().map(|(token, span)| (format!("{:?}", token), span)).collect())
        };
        check(stringify!($lexer), &whole, &mut [feeding!(large), feeding!(small), feeding!(tiny)], &$pieces)
    }};
}

fn states_and_feeders_can_be_named_and_constant() {
    struct Port {
        sentence: items::State,
        words: items::Feeder<items::Words, 8>,
        lines: items::TranslatorFeeder<4>,
    }
    const fn idle() -> Port {
        Port { sentence: items::State::new(&items::SENTENCE), words: items::Words::feeder(), lines: items::UNIX.feeder() }
    }
    let Port { sentence, mut words, mut lines } = idle();
    assert!(sentence.feed(b"$A\xC3").feed(b"\xA9\r\n").is_accepting() && sentence.feed("x").is_dead());
    assert_eq!((words.feed("one;two;three"), words.feed("three")), (8, 0));
    assert_eq!((words.next(), words.slice(), words.line_column()), (Some(Ok(items::Words::Word)), "one", (1, 1)));
    assert_eq!((lines.feed("a\r"), lines.next(&mut [0; 9])), (2, Ok(&b"a"[..])));
}

fn a_token_comes_as_soon_as_it_is_certain() {
    let (mut feeder, mut counts) = (items::Code::feeder::<64>(), String::new());
    for byte in "in é\n<1,a>7!\"".bytes() {
        feeder.feed([byte]);
        counts += &std::iter::from_fn(|| feeder.next().map(drop)).count().to_string();
    }
    assert_eq!((&*counts, feeder.mode(), feeder.mode_depth(), feeder.line_column()), ("00100100001011", "string", 1, (2, 9)));
}

fn an_overlong_token_is_one_error() {
    let mut feeder = items::Words::feeder::<5>();
    assert_eq!(line(feeding!(feeder), b"four;a_long_word b          c \xFFx\xC3"), "Word End TooLong Word Word NoMatch Word NoMatch");
    assert_eq!(line(feeding!(feeder), "ééééééé;whole".as_bytes()), "TooLong End Word");
    let mut feeder = items::Code::feeder::<8>();
    assert_eq!(line(feeding!(feeder), b"# a comment of any length\n<1,ab>256!<2,toolong>if"), "Pair { left: 1, right: \"ab\" } Refused TooLong Keyword");
    let mut places = Vec::new();
    for byte in "if\n é overlongname\n in ".bytes() {
        feeder.feed([byte]);
        while feeder.next().is_some() {
            places.push((feeder.span(), feeder.line_column()));
        }
    }
    assert_eq!(places, [(0..2, (1, 1)), (4..6, (2, 2)), (7..7, (2, 4)), (21..23, (3, 2))]);
}

fn a_payload_is_never_read_as_a_reply() {
    let mut feeder = items::Modem::feeder::<12>();
    assert_eq!(line(feeding!(feeder), b"+IPD,4:OK\r\n+SKIP,2:OKOK"), "Data([79, 75, 13, 10]) Skipped(2) Ok");
    assert!(feeder.extras().0.chunks(2).all(|starts| starts == [0, 11]) && feeder.extras().0.len() == 2 * 23);
    assert_eq!(line(feeding!(feeder), b"+IPD,8:OKOKOKOKOK+SKIP,10:OKOKOKOKOKOK"), "TooLong Ok TooLong Ok");
    assert_eq!(line(feeding!(feeder), b"+SKIP,3:OK"), "Truncated");
    assert_eq!(line(feeding!(feeder), b"+IPD,3:OK"), "Refused Ok");
    let mut feeder = items::Modem::feeder_with_extras::<40>(Runs::default());
    assert_eq!(line(feeding!(feeder), b"+SKIP,99999999999999999999999:OKOKOKOKOKOKOKOKOKOK"), "TooLong");

    let mut feeder = items::Counted::feeder::<16>();
    assert_eq!(line(feeding!(feeder), "2:é#ab[]0:!3:abc".as_bytes()), "Field(\"é\") Open Close Field(\"\") Rest(5) Field(\"abc\")");
    assert_eq!(*feeder.extras(), 3 * 17);
    assert_eq!(line(feeding!(feeder), b"1:\xC3\xA92:a\xFF1:b["), "Truncated Truncated NoMatch Field(\"b\") Refused");
    let mut feeder = items::Generic::<String>::feeder::<4>();
    assert_eq!(line(feeding!(feeder), b"aabac"), "Word(\"aab\") Word(\"ac\")");
}

fn a_translator_holds_back_only_what_is_undecided() {
    let (mut doubled, mut slice) = (items::DOUBLED.feeder::<20>(), [0; 3]);
    assert_eq!((doubled.feed("é 12"), doubled.next(&mut slice)), (5, Ok("é ".as_bytes())));
    assert_eq!(doubled.next(&mut slice), Ok(&b""[..]));
    assert_eq!((doubled.feed("34"), doubled.next(&mut slice)), (2, Ok(&b"246"[..])));
    doubled.feed(b"\xFF");
    assert_eq!(doubled.next(&mut slice).map_err(|rejected| rejected.offset()), Err(7));

    let (mut bits, mut slice) = (items::BITS.feeder::<8>(), [0; 20]);
    assert_eq!((bits.feed("102"), bits.next(&mut slice)), (3, Ok(&b"yes no "[..])));
    assert_eq!(bits.next(&mut slice).unwrap_err().to_string(), items::BITS.translate("102").unwrap_err().to_string());
}

/// Checks everything, and returns what small feeders have given.
pub fn check_feeders() -> String {
    states_and_feeders_can_be_named_and_constant();
    a_token_comes_as_soon_as_it_is_certain();
    an_overlong_token_is_one_error();
    a_payload_is_never_read_as_a_reply();
    a_translator_holds_back_only_what_is_undecided();
    let pieces = ["in", "t ", "else", "é", " ", "\n", "12!", "999!", "<1,ab>", "<1,", "\"", "a rather long text of many words"];
    check!(Code, as_text, pieces) + &random_lexers().concat()
}
