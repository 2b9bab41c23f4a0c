//! Every attribute and every public item. The same tests run on `logos`, which shows that they ask the right thing.

macro_rules! surface {
    ($module:ident, $package:ident) => {
        mod $module {
            use std::borrow::Cow;
            use std::ops::Range;

            use ::$package as logos;
            use logos::{Filter, FilterResult, Lexer, Logos, Skip, Source, Span, SpannedIter};

            #[derive(Clone, Debug, Default, PartialEq)]
            enum Fault {
                #[default]
                Never,
                At(Span),
                Code(u8),
            }

            impl From<u8> for Fault {
                fn from(code: u8) -> Fault {
                    Fault::Code(code)
                }
            }

            impl From<Span> for Fault {
                fn from(span: Span) -> Fault {
                    Fault::At(span)
                }
            }

            fn all<'s, T: Logos<'s, Extras: Default>>(source: &'s T::Source) -> Vec<Result<T, T::Error>> {
                T::lexer(source).collect()
            }

            #[test]
            fn each_result_of_a_callback() {
                fn long(lex: &Lexer<Token>) -> bool {
                    lex.slice().len() > 1
                }
                fn checked<T>(lex: &mut Lexer<Token>, value: T) -> Result<T, u8> {
                    if long(lex) { Ok(value) } else { Err(lex.slice().as_bytes()[0]) }
                }
                fn filtered<T>(lex: &mut Lexer<Token>, value: T) -> FilterResult<T, u8> {
                    [FilterResult::Error(0), FilterResult::Emit(value), FilterResult::Skip]
                        .into_iter()
                        .nth(lex.slice().len() - 1)
                        .unwrap()
                }

                #[derive(Logos, Debug, PartialEq)]
                #[logos(crate = logos, extras = usize)]
                #[logos(error(Fault, callback = |lex| lex.span()))]
                #[logos(skip("\n", |lex| lex.extras += 1))]
                #[logos(skip("#+", |lex| checked(lex, Skip)))]
                #[logos(skip("%+", callback = |lex| checked(lex, ()), priority = 9))]
                #[logos(skip("_", logos::skip))]
                enum Token {
                    #[token(" ", logos::skip)]
                    #[token("\t", |_| Skip)]
                    #[token("u", |lex| { lex.extras += 10; })]
                    #[regex("b+", long)]
                    #[regex("c+", |lex| long(lex).then_some(()))]
                    #[regex("d+", |lex| checked(lex, ()))]
                    #[regex("e+", |lex| checked(lex, Skip))]
                    #[regex("f+", |lex| if long(lex) { Filter::Emit(()) } else { Filter::Skip })]
                    #[regex("g+", |lex| filtered(lex, ()))]
                    #[token("h", |_| Token::Value(0))]
                    #[regex("i+", |lex| checked(lex, Token::Value(1)))]
                    #[regex("j+", |lex| if long(lex) { Filter::Emit(Token::Value(2)) } else { Filter::Skip })]
                    #[regex("k+", |lex| filtered(lex, Token::Value(3)))]
                    Unit,
                    #[token("l", |lex| lex.extras)]
                    #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
                    #[regex("m+", |lex| checked(lex, 4))]
                    #[regex("n+", |lex| if long(lex) { Filter::Emit(5) } else { Filter::Skip })]
                    #[regex("o+", |lex| filtered(lex, 6))]
                    Value(usize),
                }
                use Token::{Unit, Value};

                let passed = all::<Token>("\n##%%_\tu bb cc dd ee ff gg ggg f h ii jj j kk kkk l 42 mm nn n oo ooo");
                let values = [0, 1, 2, 3, 11, 42, 4, 5, 6].map(Value);
                assert_eq!(
                    passed,
                    Vec::from_iter([Unit, Unit, Unit, Unit, Unit, Unit].into_iter().chain(values).map(Ok))
                );
                let failed = all::<Token>("bc?#%degikmo");
                let codes = [b'#', b'%', b'd', b'e', 0, b'i', 0, b'm', 0].map(Fault::Code);
                assert_eq!(failed, Vec::from_iter([0..1, 1..2, 2..3].map(Fault::At).into_iter().chain(codes).map(Err)));
                assert_eq!(Fault::default(), Fault::Never);
            }

            #[test]
            fn quotes_priorities_case_and_subpatterns() {
                #[derive(Logos, Clone, Copy, Debug, PartialEq)]
                #[logos(crate = logos)]
                #[logos(skip r"\s+", subpattern digit = "[0-9a-f]", subpattern digits = r"(?&digit)+")]
                #[repr(u8)]
                pub(crate) enum Token {
                    #[regex("[a-z]+")]
                    Name = 4,
                    /// Wins although it comes later.
                    #[token("select", ignore(case))]
                    Select = 1 << 1,
                    #[token(r"/*")]
                    Open,
                    #[regex("0[xX](?&digits)", ignore(case))]
                    Hex = 9,
                    #[regex("x+", priority = 1)]
                    Loser,
                    #[regex("#.*", allow_greedy = true)]
                    #[regex("//.*?")]
                    Comment,
                    #[cfg(false)]
                    #[token("select")]
                    Absent,
                }
                use Token::*;
                assert_eq!(
                    all("select SeLect selects /* 0XfF xx # a\n// b"),
                    [Select, Select, Name, Open, Hex, Name, Comment, Comment].map(Ok)
                );
                assert_eq!(Loser as u8, 10);
            }

            #[test]
            fn lifetimes_and_type_parameters() {
                #[derive(Logos, Debug, PartialEq)]
                #[logos(crate = logos, type S = &str, type N = u8, extras = Vec<&'s str>)]
                enum Generic<S, N: Copy = u64>
                where
                    S: Clone,
                {
                    #[regex("[a-z]+")]
                    Name(S),
                    #[regex("[0-9]+", |lex| { lex.extras.push(lex.slice()); lex.slice().parse().ok() })]
                    Number(N),
                }
                #[derive(Logos, Debug, PartialEq)]
                #[logos(crate = logos, lifetime = 'b, extras = &'a str)]
                enum Two<'a, 'b: 'a> {
                    #[token("x", |lex| lex.extras)]
                    Own(&'a str),
                    #[token("y", |lex| Cow::Borrowed(lex.slice()))]
                    Read(Cow<'b, str>),
                }
                #[derive(Logos, Debug, PartialEq)]
                #[logos(crate = logos, lifetime = none, extras = &'s str)]
                enum Apart<'s> {
                    #[token("x", |lex| lex.extras)]
                    Own(&'s str),
                }
                #[derive(Logos, Debug, PartialEq)]
                #[logos(crate = logos, utf8 = false)]
                enum Bytes<'a> {
                    #[regex(b"\xFF.")]
                    #[regex("é+")]
                    Some(&'a [u8]),
                }

                let mut lexer = Generic::lexer("a1");
                assert_eq!(Vec::from_iter(&mut lexer), [Ok(Generic::Name("a")), Ok(Generic::Number(1))]);
                assert_eq!(lexer.extras, ["1"]);
                assert_eq!(
                    Vec::from_iter(Two::lexer_with_extras("xy", "z")),
                    [Ok(Two::Own("z")), Ok(Two::Read("y".into()))]
                );
                let outlives = Apart::lexer_with_extras(&String::from("x"), "z").next();
                assert_eq!(outlives, Some(Ok(Apart::Own("z"))));
                assert_eq!(
                    all(&b"\xFF\xFF\xC3\xA9\xC3"[..]),
                    [Ok(Bytes::Some(b"\xFF\xFF")), Ok(Bytes::Some("é".as_bytes())), Err(())]
                );
            }

            #[derive(Logos, Clone, Debug, PartialEq)]
            #[logos(crate = logos, extras = u8, skip " ")]
            enum Outer {
                #[regex(r"[0-9]+(\.[0-9]+)?")]
                Number,
                #[token("\"")]
                Quote,
            }

            #[derive(Logos, Debug, PartialEq)]
            #[logos(crate = logos, extras = u32)]
            enum Inner {
                #[regex("[^\"]+")]
                Text,
            }

            #[test]
            fn the_methods_of_a_lexer() {
                let mut lexer: Lexer<Outer> = Lexer::with_extras(" 1 \"é x\"", 7);
                assert_eq!(
                    (lexer.span(), format!("{lexer:?}")),
                    (0..0, r#"Lexer { source: " 1 \"é x\"", extras: 7, .. }"#.to_owned())
                );
                assert_eq!(
                    (lexer.next(), lexer.slice(), lexer.remainder()),
                    (Some(Ok(Outer::Number)), "1", " \"é x\"")
                );
                assert_eq!((lexer.next(), lexer.source().len()), (Some(Ok(Outer::Quote)), 9));
                let mut inner = lexer.clone().morph::<Inner>();
                assert_eq!(
                    (inner.span(), inner.extras, inner.next(), inner.slice()),
                    (3..4, 7, Some(Ok(Inner::Text)), "é x")
                );
                assert_eq!(lexer.clone().morph_with_extras::<Inner>(1).extras, 1);
                assert_eq!(lexer.clone().morph_map_extras::<Inner, _>(|own| u32::from(own) * 2).extras, 14);
                assert_eq!(inner.morph_default_extras::<Outer>().extras, 0);
                for length in [1, 6, usize::MAX] {
                    let mut copy = lexer.clone();
                    assert!(std::panic::catch_unwind(move || copy.bump(length)).is_err());
                }
                lexer.bump(4);
                let mut spanned: SpannedIter<Outer> = lexer.spanned();
                spanned.extras += 1;
                assert_eq!((spanned.slice(), spanned.clone().collect()), ("\"é x", vec![(Ok(Outer::Quote), 8..9)]));

                let mut partial = Lexer::<Outer>::partial_with_extras("2 1.", 0);
                assert_eq!(
                    (partial.next(), partial.next(), partial.remainder()),
                    (Some(Ok(Outer::Number)), None, "1.")
                );
                assert_eq!(Lexer::<Outer>::new_partial("\"").count(), 1);
            }

            #[test]
            fn a_lexer_written_by_hand() {
                #[derive(Debug, PartialEq)]
                struct Pair(Range<usize>);

                impl<'s> Logos<'s> for Pair {
                    type Extras = ();
                    type Source = [u8];
                    type Error = ();

                    fn lex(lexer: &mut Lexer<'s, Pair>) -> Option<Result<Pair, ()>> {
                        (lexer.remainder().len() > 1).then(|| lexer.bump(2)).map(|()| Ok(Pair(lexer.span())))
                    }
                }
                assert_eq!(all(&b"abcde"[..]), [Ok(Pair(0..2)), Ok(Pair(2..4))]);
            }

            #[test]
            fn no_comma_after_brackets() {
                #[derive(Logos, Debug, PartialEq)]
                #[logos(crate = logos, skip(" ") error(u8) skip["-"] extras = u8)]
                enum Token {
                    #[token("if", ignore(case) priority = 9)]
                    If,
                    #[regex("[a-z]+", ignore(case) callback = |lex| lex.extras += 1)]
                    Name,
                }
                assert_eq!(all("IF -Iffy?"), [Ok(Token::If), Ok(Token::Name), Err(0)]);
            }

            #[test]
            fn lifetimes_that_are_not_the_sources() {
                #[derive(Logos, Debug, PartialEq)]
                #[logos(crate = logos, lifetime = none, type S = &'static str, type F = fn(&str) -> usize)]
                enum Kept<S, F> {
                    #[token("a", |_| "one")]
                    Word(S),
                    #[token("b", |_| str::len as fn(&str) -> usize)]
                    Measure(F),
                }
                let source = String::from("ab");
                let tokens: Vec<Kept<&'static str, fn(&str) -> usize>> = Kept::lexer(&source).flatten().collect();
                drop(source);
                assert!(matches!(tokens[..], [Kept::Word("one"), Kept::Measure(length)] if length("abc") == 3));

                #[derive(Logos, Debug, PartialEq)]
                #[logos(crate = logos, lifetime = none)]
                enum Taken<'s, 's_> {
                    #[token("a", |_| Some(("x", "y")))]
                    Pair((&'s str, &'s_ str)),
                }
                assert_eq!(all("a"), [Ok(Taken::Pair(("x", "y")))]);
            }

            #[test]
            fn any_rust_in_the_enum_and_the_trait_in_callbacks() {
                mod unimported {
                    const fn sum<const A: isize, const B: isize>() -> isize {
                        A + B
                    }

                    #[derive(::$package::Logos, Debug, PartialEq)]
                    #[logos(crate = ::$package)]
                    pub enum Token {
                        #[token("a")]
                        Short = sum::<1, 2>(),
                        #[regex("[a-z][a-z]+", |lex| <Token as Logos>::lexer(&lex.slice()[..1]).flatten().count() == 1)]
                        Long,
                    }
                }
                use unimported::Token;
                assert_eq!((all("ab"), all::<Token>("bb")), (vec![Ok(Token::Long)], vec![Err(())]));
                assert_eq!(Token::Short as isize, 3);
            }

            #[test]
            fn sources() {
                let (text, bytes) = (String::from("aé"), vec![1_u8, 2]);
                assert_eq!(
                    (text.read(0), text.read(1), text.read::<&[u8; 2]>(2)),
                    (Some(b'a'), Some(b"\xC3\xA9"), None)
                );
                assert_eq!(
                    (Source::slice(&text, 1..3), Source::slice(&text, 1..2), Source::len(&bytes)),
                    (Some("é"), None, 2)
                );
                assert_eq!(
                    (text.find_boundary(2), text.is_boundary(2), bytes.find_boundary(1), bytes.is_boundary(3)),
                    (3, false, 1, false)
                );
                assert_eq!(<&[u8; 3] as logos::source::Chunk>::SIZE, 3);
            }
        }
    };
}

surface!(ours, regauto_logos);
surface!(theirs, logos);
