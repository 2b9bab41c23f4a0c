// What a program does with the items of `cases/surface.regauto`. It holds alike for the macro and for standalone code,
// which puts the items and the types in `items`. It keeps to Rust 1.63 and to every edition.

/// The error of a lexer, by `From`.
#[derive(Debug, PartialEq, Eq)]
pub enum Fault {
    /// What the lexer found.
    Lexer(items::LexError),
    /// A number over 255.
    TooLarge,
}

impl From<items::LexError> for Fault {
    fn from(error: items::LexError) -> Fault {
        Fault::Lexer(error)
    }
}

/// The error of a lexer, by `Default`.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct Unit;

fn languages() {
    use items::{CHUNK, Language, VERSION, WORD};
    const IS_VERSION: bool = VERSION.const_accepts("0.1");
    static ALL: [&Language; 2] = [&VERSION, &WORD];

    assert_eq!([IS_VERSION, VERSION.accepts(String::from("1.20.3")), VERSION.accepts(b"1.\xFF")], [true, true, false]);
    assert_eq!(VERSION.check("1.02").unwrap_err().to_string(), "unexpected '2' at byte 3: expected '.' or the end of the input");
    assert_eq!(VERSION.check("1.x"), VERSION.check("2.x"));
    assert_eq!(CHUNK.check("P").unwrap_err().to_string(), "unexpected b'P' at byte 0: expected b'\\x89'");
    assert_eq!((VERSION.longest_prefix("1.2.x"), VERSION.state_count()), (Some(3), 9));
    assert_eq!(VERSION.find("since v1.2.3").unwrap().as_str(), "1.2.3");
    assert_eq!(WORD.find(b"\xFFif\xC3\xA9").unwrap().as_bytes(), b"if\xC3\xA9");
    assert_eq!(CHUNK.find_iter(&b".\x89PNG\r\n".to_vec()).map(|found| found.range()).next(), Some(1..7));
    assert_eq!(ALL.map(|language| language.accepts("é1")), [false, true]);
    assert_eq!(format!("{:?}", &ALL[..]), r#"[Language("VERSION"), Language("WORD")]"#);

    let half = WORD.start().feed(b"caf\xC3");
    assert!(!half.is_accepting() && !half.is_dead() && half.feed(b"\xA9").is_accepting());
    assert!(WORD.start().feed(b"\xF4").is_dead() && half.feed("a").is_dead());
    assert_eq!(VERSION.start().feed("1."), VERSION.start().feed("2").feed("0."));
}

fn regexes() {
    use items::{Captures, DATE, FRAME, Matches, NoExpand, PRICE, Regex, Replacer, SETTING, Setting, TWIN, bytes};
    static RULES: [(&Regex, &str); 2] = [(&DATE, "$year"), (&SETTING, "${type}y")];
    fn all<'h>(regex: &Regex, text: &'h str) -> Matches<'h> {
        regex.find_iter(text)
    }
    let line = "depth=3 größe= mode=fast";

    assert_eq!(items::SIZE.groups_iter("1kB size=2").map(|size| (size.n, size.unit)).collect::<Vec<_>>(), [("1", Some("k")), ("2", None)]);
    assert_eq!(items::SIZE.replace_all("1kB size=2", "$n"), "1 2");
    let settings: Vec<Setting<'_>> = SETTING.groups_iter(line).collect();
    assert_eq!((settings[0].key, settings[0].r#type, settings[1].r#type), ("depth", Some("3"), None));
    assert_eq!(format!("{:?}", [settings[2]]), r#"[Setting { key: "mode", type: Some("fast") }]"#);
    assert_eq!(DATE.groups("2026-12").map(|date| (date.year, date.self_)), Some(("2026", "12")));
    assert_eq!(DATE.captures("2026-12").unwrap().extract(), ("2026-12", ["2026", "12"]));
    assert_eq!((PRICE.groups("$1"), PRICE.find("$25% $7").map(<&str>::from)), (Some(()), Some("7")));
    assert_eq!(SETTING.capture_names().collect::<Vec<_>>(), [None, Some("key"), Some("type")]);
    assert_eq!((SETTING.captures_len(), SETTING.static_captures_len(), TWIN.as_str()), (3, None, "always"));
    assert_eq!(&SETTING.captures(line).unwrap()["type"], "3");
    assert_eq!(all(&SETTING, line).clone().count(), 3);

    assert_eq!(RULES.map(|(regex, with)| regex.replace("2026-12", with)), ["2026", "2026-12"]);
    assert_eq!(SETTING.replacen(line, 2, "$key$$ $1x${2}${none}${ $"), "depth$ 3${ $ größe$ ${ $ mode=fast");
    assert_eq!(SETTING.replace_all(line, NoExpand("$1")), "$1 $1 $1");
    assert_eq!(SETTING.replace_all(line, "$2".by_ref()), "3  fast");
    assert_eq!(SETTING.replace(line, |found: &Captures<'_>| found[1].to_uppercase()), "DEPTH größe= mode=fast");
    assert!(matches!(SETTING.replace_all("none", String::from("x")), std::borrow::Cow::Borrowed("none")));

    let frame: &bytes::Regex = &FRAME;
    assert_eq!(FRAME.groups(b"..\x02\xFF\x00\x03").unwrap().body, b"\xFF\x00");
    assert_eq!(frame.replace(b"\x02ab\x03", |found: &bytes::Captures<'_>| found[1].to_ascii_uppercase()), &b"AB"[..]);
    assert_eq!(frame.replace_all(b"\x02ab\x03", b"<$body>"), &b"<ab>"[..]);
}

fn lexers() {
    use items::{Counted, LexError, Packet, Token};
    let tokens = |text| Token::lexer(text).collect::<Vec<_>>();

    assert_eq!(tokens("if iffé /* a /* b */ */ end"), [Ok(Token::If), Ok(Token::Name("iffé")), Ok(Token::Name("end"))]);
    assert_eq!(tokens("x:7 256"), [Ok(Token::Label), Err(Fault::Lexer(LexError::NoMatch)), Ok(Token::Byte(7)), Err(Fault::TooLarge)]);
    assert_eq!(tokens("#3a b@ @@|"), [Ok(Token::Raw("a b")), Ok(Token::Even(2)), Ok(Token::Line("two\n    lines"))]);
    assert_eq!(tokens("}"), [Err(Fault::Lexer(LexError::NoModeToPop))]);

    let mut lexer = Token::lexer_with_extras("\n\né \"is {x}", 5);
    assert_eq!((lexer.nth(1), lexer.line_column(), lexer.span()), (Some(Ok(Token::Quote)), (3, 3), 5..6));
    let rest: Result<Vec<_>, _> = lexer.by_ref().collect();
    assert_eq!(rest.unwrap(), [Token::Text, Token::Open, Token::Name("x"), Token::Close, Token::Unclosed]);
    assert_eq!((lexer.mode(), lexer.mode_depth(), lexer.extras, lexer.next()), ("string", 1, 7, None));

    let deep = "\"{".repeat(100) + &"}\"".repeat(100);
    let mut lexer = Token::lexer(&deep).spanned();
    assert!(lexer.by_ref().take(200).all(|(token, _)| token.is_ok()) && lexer.clone().mode_depth() == 200);
    assert!(lexer.by_ref().all(|(token, _)| token.is_ok()) && lexer.mode() == "main");

    let packets: Vec<_> = Packet::lexer(b"\xFFka12").map(|packet| packet.map(|packet| packet as u8)).collect();
    assert_eq!(packets, [Ok(7), Ok(Packet::Kept as u8), Err(Unit), Ok(Packet::Odd as u8), Err(Unit)]);

    let mut numbers = Counted::<u16>::lexer("12,1234");
    assert_eq!(numbers.by_ref().collect::<Vec<_>>(), [Ok(Counted::Number(12)), Err(LexError::Refused)]);
    assert_eq!(numbers.extras, "1234");
    let mut numbers = Counted::<u8, 1>::lexer("1,22");
    assert_eq!(numbers.next(), Some(Ok(Counted::Number(1))));
    assert_eq!(numbers.morph::<Counted<'_, u8, 2>>().next(), Some(Ok(Counted::Number(22))));
}

fn translators() {
    use items::{BITS, ESCAPE, INNER, LATIN, NUMBERS, SIZES, THOUSANDS, TranslateError, Translator, UNQUOTE};
    static STAGES: [&Translator; 2] = [&NUMBERS, &ESCAPE];

    assert_eq!(ESCAPE.apply("a < b\t"), "a &lt; bé é");
    assert!(matches!(ESCAPE.apply("plain"), std::borrow::Cow::Borrowed("plain")));
    assert_eq!(BITS.translate("012").unwrap_err().to_string(), "unexpected '2' at byte 2: expected '0'..='1' or the end of the input");
    assert_eq!(THOUSANDS.apply(&"1".repeat(9_001)), String::from("1") + &",111".repeat(3_000));
    assert_eq!(LATIN.translate("caf%C3%A9!").unwrap(), "café");
    assert_eq!(NUMBERS.apply("&#233;t%C3%A9 [é]"), "été <4>");
    assert_eq!(SIZES.translate(&("é".repeat(400) + " été")).unwrap(), "800 #3");
    assert_eq!(*INNER.translate(b"\xFF<a\xFF><>").unwrap(), *b"\xFFa\xFF!");
    assert_eq!(STAGES.iter().fold(String::from("&#60;"), |text, stage| stage.translate(&text).unwrap().into_owned()), "&lt;");

    let (mut line, mut bytes, mut buffer) = (String::from("> "), Vec::new(), [0; 8]);
    assert_eq!((ESCAPE.translate_into("&", &mut line), UNQUOTE.translate_into("%FF+", &mut bytes)), (Ok(()), Ok(())));
    assert_eq!((&*line, &*bytes), ("> &amp;", &b"\xFF "[..]));
    assert_eq!((ESCAPE.translate_to_slice(b"a<b", &mut buffer), &buffer[..6]), (Ok(6), &b"a&lt;b"[..]));
    assert!(matches!(ESCAPE.translate_to_slice("<<<", &mut buffer), Err(TranslateError::BufferTooSmall { needed: 12, .. })));
    assert_eq!(ESCAPE.translate_to_slice(b"a\xFF", &mut buffer).unwrap_err().offset(), Some(1));

    assert_eq!(format!("[{:*^9.5}]", ESCAPE.display("é<b")), "[**é&lt;**]");
    assert_eq!(UNQUOTE.display("%C3%A9%C3x%E2%82").to_string(), "é\u{FFFD}x\u{FFFD}");
    assert_eq!(BITS.try_display("012").unwrap_err().offset(), 2);
}

fn types() {
    #[allow(unused_imports)]
    use core::convert::TryFrom;
    use items::{Between, Level, Parse, ParseError, Path, Record, Request};
    fn message<'h, T: Parse<'h, Haystack = str>>(text: &'h str) -> (usize, Option<&'static str>, String) {
        let error: ParseError = T::parse(text).err().unwrap();
        (error.offset(), error.field(), error.to_string())
    }

    let request = Request { level: Level::Warn, r#type: 404, path: Path("a", Some("é")), size: Some(255) };
    assert_eq!(Request::parse("[WARNING] 404 /a/é ff"), Ok(request));
    assert_eq!(Request::try_from("[INFO] 1 /b").map(|request| (request.path, request.size)), Ok((Path("b", None), None)));
    assert_eq!(message::<Request<'_>>("[INFO] 1 /b 100"), (11, Some("size"), "invalid `size` at byte 11: number too large to fit in target type".into()));
    assert_eq!(message::<Request<'_>>("[INFO] 1 /if").2, "invalid `path` at byte 9: unexpected end of the input at byte 3: expected '0'..='9', 'A'..='Z', '_', 'a'..='z', 'ª', 'µ', 'º', 'À'..='Ö', 'Ø'..='ö', 'ø'..='ˁ', 'ˆ'..='ˑ', 'ˠ'..='ˤ' or others from 784 more ranges");
    assert_eq!(message::<Level>("WARM"), (3, None, "unexpected 'M' at byte 3: expected 'N'".into()));
    assert_eq!(message::<Between<bool>>("true..0").2, "invalid field `1` at byte 6");

    assert_eq!(("INFO".parse(), Level::try_from(String::from("WARN"))), (Ok(Level::Info), Ok(Level::Warn)));
    assert_eq!(<Between>::parse("-1..2"), Ok(Between(-1, 2)));
    assert_eq!(Level::find("a WARNING, an INFO"), Some(Ok(Level::Warn)));
    assert_eq!(Path::find_iter("/a /b/c").collect::<Vec<_>>(), [Ok(Path("a", None)), Ok(Path("b", Some("c")))]);
    assert_eq!(Record::parse(b"\xFF\xC3\xA9=7"), Ok(Record(b"\xFF", "é", 7)));
    assert_eq!(Record::parse(b"a\xFF=7").unwrap_err().field(), Some("1"));
}

fn groups_in_rules() {
    use items::{Header, Level, LexError, PAIRS, Path, Reply, SWAP};
    let replies = |text| Reply::lexer(text).collect::<Vec<_>>();

    assert_eq!(replies("+CSQ: 21,99 +CSQ: 7"), [Ok(Reply::Signal { rssi: 21, ber: Some(99) }), Ok(Reply::Signal { rssi: 7, ber: None })]);
    assert_eq!(replies("+CSQ: 256,0 NONE"), [Err(LexError::Refused), Ok(Reply::Signal { rssi: 0, ber: None })]);
    assert_eq!(replies("3V3 255 256 %101 <a>"), [Ok(Reply::Volts(33)), Ok(Reply::Count(255)), Err(LexError::Refused), Ok(Reply::Mask(5)), Ok(Reply::Whole("<a>"))]);
    assert_eq!(replies("OPEN /a NO open /a INFO."), [Err(LexError::Refused), Ok(Reply::Opened(Path("a", None), Level::Info)), Ok(Reply::Closed)]);
    let mut lexer = Reply::lexer("#1 #2");
    assert_eq!((lexer.next(), lexer.extras), (None, 2));
    assert_eq!(Header::lexer(b"a=\xFF\xFF=a").collect::<Vec<_>>(), [Ok(Header::Field("a", b"\xFF")), Err(LexError::Refused)]);

    assert_eq!(SWAP.apply("é=b c= 2K 2Kb?"), "<b=é|é=b> <=c|c=> ~2050 2Kb??");
    assert_eq!(*PAIRS.translate(b"ab\xFF\x00").unwrap(), *b"b\xFFa\x00\xFF\xFF");
}

fn check_everything() {
    types();
    groups_in_rules();
    languages();
    regexes();
    lexers();
    translators();
}
