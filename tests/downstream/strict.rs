//! Generated code under every restriction that a user's crate may set. `.ci/downstream` builds this
//! in each edition, with the dependency renamed to `automata` and without `alloc`.

#![no_std]
#![no_implicit_prelude]
#![forbid(unsafe_code, warnings, missing_docs, clippy::all, clippy::pedantic)]

/// Names that generated code must not lean on.
pub mod shadowed {
    macro_rules! shadow {
        ($($name:ident)*) => { $(#[doc = "Not the usual one."] pub struct $name;)* };
    }
    shadow!(Option Result Some None Ok Err Default Iterator Clone Debug Image Regex Lexer Language RegexSet Rule);

    /// Not the core library.
    pub mod core {}
    /// Not the runtime.
    pub mod regauto {}

    ::automata::regauto! {
        pub language NAME = r"\w+" - "*/ \"quoted\" {braces}";
        /// Its pattern would end a comment, open a link and break a format string.
        pub regex DATE = r#"(?<year>\d{4})-(?<type>\d\d)?|\*/ [`a`] <b> "{2}"#;
        #[bytes]
        pub regex RAW = r"(?-u)(?<byte>\xFF)";
        /// Its patterns are as awkward.
        pub set RULES = [r"\*/ {2}(?<type>a)", "[01]*1[01]{30}", concat!("(?<=", env!("CARGO_PKG_VERSION"), ")(?&NAME)")];
        pub translator ESCAPE = rewrite { "<" => "{}*/\""; };
        pub lexer Token<'s> {
            skip r"\s+";
            None = "none";
            Some(&'s ::core::primitive::str) = r"\p{XID_Start}+" not before "(";
            Ok(::core::primitive::u64) = r"[0-9]+" => |lex| lex.slice().parse().ok();
            Quote = '"' push string;
            mode string { Text = r#"[^"]+"#; Unquote = '"' pop; }
        }
        #[compact]
        pub lexer Small { Word = r"[a-z]+"; }
        /// A type inside the macro.
        #[parse(format = "{}")]
        pub struct Count(pub u8);
    }

    /// A type that derives.
    #[derive(::automata::Parse)]
    #[parse(crate = ::automata)]
    pub enum Reply<'h> {
        /// Its fields are converted in each way.
        #[parse(pattern = r"(\w+)=(\d+)?;(.*)")]
        Ok(&'h str, ::core::option::Option<Count>, #[parse(with = str::len)] usize),
        /// Its name.
        None,
    }
}

macro_rules! define {
    ($visibility:vis $word:ident, $number:ident, $lexer:ident, $pattern:literal, $callback:expr) => {
        ::automata::regauto! {
            $visibility language $word = $pattern+;
            $visibility regex $number = $pattern;
            $visibility lexer $lexer { Length(usize) = $pattern => $callback; }
        }
    };
}
define!(pub WORD, NUMBER, Made, r"[0-9]", |lex| lex.slice().len());

/// A constant that the compiler translates.
pub const ESCAPED: &str = ::automata::translate!(shadowed::ESCAPE, "a<b");

/// Calls a method of each kind of item.
#[must_use]
pub fn use_all(text: &str) -> usize {
    use ::core::iter::Iterator;
    let matches: [bool; 10] = [
        shadowed::Token::feeder::<8>().next().is_none(),
        shadowed::ESCAPE.feeder::<8>().feed(text) > 0,
        shadowed::Reply::parse(text).is_ok(),
        shadowed::RULES.first_match(text).is_some(),
        shadowed::NAME.accepts(text),
        shadowed::DATE.groups(text).is_some_and(|date| date.r#type.is_some()),
        shadowed::RAW.is_match(text.as_bytes()),
        shadowed::ESCAPE.translate_to_slice(text.as_bytes(), &mut [0; 64]).is_ok(),
        ::automata::regauto!(r"(a)\b").captures(text).is_some(),
        WORD.find(text).is_some() && NUMBER.is_match(text),
    ];
    matches.len()
        + shadowed::Token::lexer(text).count()
        + shadowed::Small::lexer(text).count()
        + Made::lexer(text).count()
}
