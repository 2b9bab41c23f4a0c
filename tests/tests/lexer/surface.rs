//! Payloads, callbacks, errors, extras, modes and the iterator's methods.

use std::num::ParseIntError;

use regauto::{Filter, FilterResult, LexError, Lexer, Skip, regauto};

use crate::shown;

regauto! {
    #[derive(Eq, Hash)]
    pub(crate) lexer Token<'s> {
        skip r"\s+";
        skip r"/\*(?s:.)*?\*/";
        If = "if";
        Label = r"[a-z]+" before ":";
        Name(&'s str) = r"\p{XID_Start}\p{XID_Continue}*";
        Int(u64) = r"[0-9]+" => |lex| lex.slice().parse().ok();
        Quote = '"' push string;
        mode string { Text = r#"[^"]+"#; Unquote = '"' pop; }
    }
}

#[test]
fn rules_of_each_kind() {
    let source: &str = "if iffy a: /* x */ 12 99999999999999999999 \"if \" né";
    assert_eq!(shown(Token::lexer(source)), r#"If Name("iffy") Label ! Int(12) ! Quote Text Unquote Name("né")"#);
    let errors: Vec<LexError> = Token::lexer(source).filter_map(Result::err).collect();
    assert_eq!(errors, [LexError::NoMatch, LexError::Refused]);
}

#[test]
fn the_iterator_tells_where_it_is() {
    let mut lexer: Lexer<'_, Token<'_>> = Token::lexer("é1\n  añb \"x\ny\" ");
    assert_eq!((lexer.span(), lexer.line_column()), (0..0, (1, 1)));
    lexer.next();
    assert_eq!(lexer.next(), Some(Ok(Token::Name("añb"))));
    assert_eq!((lexer.span(), lexer.slice(), lexer.remainder()), (6..10, "añb", " \"x\ny\" "));
    assert_eq!((lexer.line_column(), lexer.mode()), ((2, 3), "main"));
    lexer.next();
    assert_eq!((lexer.line_column(), lexer.mode(), lexer.mode_depth()), ((2, 7), "string", 1));
    assert_eq!(shown(lexer.clone()), "Text Unquote");
    let mut spanned = lexer.spanned();
    assert_eq!(spanned.nth(1), Some((Ok(Token::Unquote), 15..16)));
    assert_eq!(spanned.line_column(), (3, 2));
    assert_eq!((spanned.next(), spanned.next(), spanned.span()), (None, None, 17..17));
    fn shared(_: impl Send + Sync) {}
    shared(spanned);
}

#[test]
fn callbacks_return_what_they_do_in_logos() {
    fn doubled(lexer: &mut Lexer<'_, Value>) -> Option<u32> {
        lexer.slice()[1..].parse::<u32>().ok().map(|number| 2 * number)
    }
    regauto! {
        lexer Value {
            skip " " => |_| ();
            Plain(usize) = r"p+" => |lex| lex.slice().len();
            Named(u32) = r"n[0-9]+" => doubled;
            Parsed(u8) = r"[0-9]+" => |lex| lex.slice().parse();
            Owned(String) = r"o+";
            Short = r"s+" => |lex| lex.slice().len() < 3;
            Gone = "g" => |_| Skip;
            Even(usize) = r"e+" => |lex| if lex.slice().len() % 2 == 0 { Filter::Emit(lex.slice().len()) } else { Filter::Skip };
            Picky = r"k+" => |lex| match lex.slice().len() { 1 => FilterResult::Emit(()), 2 => FilterResult::Skip, _ => FilterResult::Error("long") };
            Either = r"[xy]" => |lex| if lex.slice() == "x" { Value::Made } else { Value::Either };
            Pair((u8, u8)) = "," => |_| -> (u8, u8) { (1, 2) };
            Made;
        }
    }
    assert_eq!(
        shown(Value::lexer("ppp n21 255 256 oo ss sss g e ee k kk kkk x y ,")),
        r#"Plain(3) Named(42) Parsed(255) ! Owned("oo") Short ! Even(2) Picky ! Made Either Pair((1, 2))"#
    );
}

#[test]
fn an_own_error_type_comes_from_lex_error_or_from_default() {
    #[derive(Debug, PartialEq)]
    enum Fault {
        Lexer(LexError),
        Number(ParseIntError),
    }
    impl From<LexError> for Fault {
        fn from(error: LexError) -> Fault {
            Fault::Lexer(error)
        }
    }
    impl From<ParseIntError> for Fault {
        fn from(error: ParseIntError) -> Fault {
            Fault::Number(error)
        }
    }
    regauto! {
        lexer Strict { type Error = Fault; Byte(u8) = r"[0-9]+" => |lex| lex.slice().parse::<u8>(); Close = ")" pop; }
        lexer Loose { type Error = String; Word = r"[a-z]+" => |lex| if lex.slice() == "no" { Err("refused") } else { Ok(()) }; }
    }
    let overflow: Fault = "256".parse::<u8>().unwrap_err().into();
    let expected =
        [Err(overflow), Err(LexError::NoMatch.into()), Ok(Strict::Byte(7)), Err(LexError::NoModeToPop.into())];
    assert_eq!(Strict::lexer("256 7)").collect::<Vec<_>>(), expected);
    assert_eq!(
        Loose::lexer("no ok").collect::<Vec<_>>(),
        [Err("refused".to_owned()), Err(String::new()), Ok(Loose::Word)]
    );
}

#[test]
fn extras_need_no_default_and_may_borrow_the_source() {
    struct Seen<'s>(Vec<&'s str>);
    struct Limit(usize);
    regauto! {
        lexer Words<'s> { type Extras = Seen<'s>; skip " "; Word(&'s str) = r"\w+" => |lex| { lex.extras.0.push(lex.slice()); lex.slice() }; }
        lexer Short { type Extras = Limit; Word = r"\w+" => |lex| lex.slice().len() <= lex.extras.0; }
        lexer Lines { type Extras = usize; skip "\n" => |lex| lex.extras += 1; Dot = "."; }
    }
    let mut words = Words::lexer_with_extras("a bc", Seen(Vec::new()));
    assert_eq!((words.by_ref().count(), words.extras.0), (2, vec!["a", "bc"]));
    assert_eq!(shown(Short::lexer_with_extras("ab abc", Limit(2))), "Word ! !");
    let mut lines = Lines::lexer("\n.\n\n");
    assert_eq!((lines.by_ref().count(), lines.extras), (1, 3));
}

#[test]
fn bump_extends_a_token_and_contexts_see_what_it_passed() {
    regauto! {
        lexer Quoted<'s> {
            Raw(&'s str) = r##"r#*""## => |lex| {
                let closing: String = format!("\"{}", &lex.slice()[1..lex.slice().len() - 1]);
                lex.bump(lex.remainder().find(&closing)? + closing.len());
                Some(lex.slice())
            };
            Suffix = "s" after r##"é"#+"##;
            Letter = r"[a-z]";
        }
    }
    assert_eq!(shown(Quoted::lexer(r##"r#"a"é"#ssr"x"##)), r###"Raw("r#\"a\"é\"#") Suffix Letter ! Letter"###);
    for length in [1, 3, usize::MAX] {
        assert!(std::panic::catch_unwind(|| Quoted::lexer("é").bump(length)).is_err());
    }
}

#[test]
fn modes_nest_switch_and_refuse_to_pop_the_last() {
    regauto! {
        lexer Nested {
            skip "/*" push comment;
            Name = r"[a-z]+";
            Quote = '"' push string;
            Close = "}" pop;
            Tag = "<" => |lex| !lex.remainder().is_empty() switch tag;
            mode comment { skip "/*" push comment; skip "*/" pop; skip any; }
            mode string { Text = r#"[^"{]+"#; Open = "{" push main; Quote = '"' pop; }
            mode tag { Name = r"[A-Z]+"; End = ">" switch main => |_| (); }
        }
    }
    assert_eq!(
        shown(Nested::lexer(r#"a/*b/*c*/d*/"e{f"g"}"}<Aa>"#)),
        "Name Quote Text Open Name Quote Text Quote Close Quote ! Tag Name ! End"
    );
    let mut refused = Nested::lexer("<");
    assert_eq!((refused.next(), refused.mode()), (Some(Err(LexError::Refused)), "main"));
    let deep: String = "/*".repeat(1000) + &"*/".repeat(999);
    let mut lexer = Nested::lexer(&deep);
    assert_eq!((lexer.next(), lexer.mode(), lexer.mode_depth()), (None, "comment", 1));
}

#[test]
fn bytes_need_not_be_text() {
    regauto! {
        regex QUOTED = r"'.*?'";
        #[bytes] lexer Chunk<'a> { Magic = b"\xFF\xD8"; Quoted = QUOTED; Data(&'a [u8]) = r"[\x00\x80-\xFE]+"; skip "\n"; }
    }
    let mut lexer = Chunk::lexer(b"\xFF\xD8\n\x80\x00\xFF'\xC3\xA9''a'");
    assert_eq!(shown(lexer.clone()), "Magic Data([128, 0]) ! Quoted Quoted");
    assert_eq!(
        (lexer.nth(2), lexer.slice(), lexer.line_column()),
        (Some(Err(LexError::NoMatch)), &b"\xFF"[..], (2, 3))
    );
}

#[test]
fn a_rule_is_any_expression() {
    regauto! {
        let COMMENT = r"<!--(?s:.)*?-->";
        let ALIAS = COMMENT;
        lexer Mixed {
            skip " ";
            Comment = ALIAS;
            Name = r"[a-z]+" - ("do" | "od");
            Even = r"[0-9]+" & any* r"[02468]";
            Block = "{" !(any* "}" any*) "}";
            Stairs = grammar { S -> "+" S | "-" T; T -> "-" T | ""; };
            Hex = abnf("hex = \"#\" 1*HEXDIG\n", "hex");
        }
    }
    assert_eq!(
        shown(Mixed::lexer("<!--a--> <!--b--> dog do 123 {x}{} ++-- #fF")),
        "Comment Comment Name Name Name Even ! Block Block Stairs Hex"
    );
}

#[test]
fn a_lexer_morphs_into_another() {
    regauto! { lexer Digits { Digit = r"[0-9]"; } }
    let mut lexer = Token::lexer("if 12");
    lexer.next();
    assert_eq!(shown(lexer.morph::<Digits>()), "! Digit Digit");
}

/// Generated code in the least friendly surroundings.
#[deny(warnings, missing_docs, clippy::pedantic)]
#[no_implicit_prelude]
pub mod hostile {
    /// Not the one that generated code means.
    pub struct Option;
    /// Not the one that generated code means.
    pub struct Result;

    macro_rules! words {
        ($visibility:vis $name:ident<$life:lifetime>, $field:ty, $callback:expr, $($keyword:ident = $text:literal),*) => {
            ::regauto::regauto! {
                #[derive(Debug, Clone, Copy, PartialEq)]
                $visibility lexer $name<$life> {
                    skip " ";
                    $($keyword = $text;)*
                    Word($field) = r"[a-z]+";
                    Length(usize) = r"[0-9]+" => $callback;
                    Open = "(" push main;
                }
            }
        };
    }
    words!(pub Phrase<'a>, &'a str, |lex| lex.slice().len(), Some = "some", None = "none", Error = "error", Source = "source");
}

#[test]
fn generated_code_assumes_nothing_of_its_scope() {
    let _ = (hostile::Option, hostile::Result);
    assert_eq!(shown(hostile::Phrase::lexer("some error other 123(")), r#"Some Error Word("other") Length(3) Open"#);
}
