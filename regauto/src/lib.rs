#![doc = include_str!("../README.md")]
//!
//! # Items
//!
//! [`regauto!`] declares these. Each runs in linear time, with [a few exceptions](manual::limits#linear-time).
//!
//! | Item | Type | For |
//! |---|---|---|
//! | `regex` | [`Regex`] | Searching, groups and replacement, with the methods of the `regex` crate |
//! | `set` | [`RegexSet`] | Hundreds of regexes at once: which match, which is first, and where |
//! | `language` | [`Language`] | Validating against a grammar or a Boolean combination of patterns |
//! | `translator` | [`Translator`] | Escaping, transliterating and rewriting |
//! | `lexer` | An enum and its [`Lexer`] | Cutting text into tokens |
//! | `struct`, `enum` | Your own, with [`Parse`](macro@Parse) | Reading values from text |
//!
//! # Features
//!
//! The crate is `no_std`. Both features are on by default.
//!
//! - `alloc`: the methods that return owned text, and a mode stack of any depth.
//! - `std`: `alloc`, and the methods that take an `io::Read` or an `io::Write`.

#![no_std]

#[doc(inline)]
pub use regauto_runtime::*;

/// ```
/// use regauto::Parse;
///
/// #[derive(Parse, Debug, PartialEq)]
/// enum Command<'h> {
///     #[parse(format = "move {x} {y}")]
///     Move { x: i32, y: i32 },
///     #[parse(pattern = r"say (\w+)(?: (\d+) times)?")]
///     Say(&'h str, Option<u8>),
///     #[parse(pattern = r"sum(?: (\d+))*")]
///     Sum(Vec<u32>),
/// }
///
/// assert_eq!(Command::parse("move 3 -4"), Ok(Command::Move { x: 3, y: -4 }));
/// assert_eq!(Command::parse("sum 1 2 3"), Ok(Command::Sum(vec![1, 2, 3])));
/// assert_eq!(Command::find("then say hello."), Some(Ok(Command::Say("hello", None))));
/// ```
///
/// | Setting | On | Means |
/// |---|---|---|
/// | `format = "…"` | A struct or a variant | Literal text, with `{field}` for each field |
/// | `pattern = r"…"` | A struct or a variant | A regex. Fields take the groups of their names, or the groups in order |
/// | `pattern = r"…"` | A field in a format | What its placeholder matches |
/// | `with = path` | A field | A function that converts its text, in place of `FromStr` |
/// | `bytes`, `max_states = N`, `crate = path` | The type | Input is `[u8]`; the budget for states; the name of this crate |
///
/// The manual has [the details](manual::parsing).
pub use regauto_macros::Parse;

/// The manual. Start with the [guide](manual::guide).
#[cfg(all(doc, not(doctest)))]
pub mod manual {
    regauto_macros::manual!();
}

/// The names of `regex::bytes`, for items declared with `#[bytes]`.
pub mod bytes {
    #[doc(inline)]
    pub use regauto_runtime::bytes::*;

    #[doc(inline)]
    pub use crate::__regauto_bytes_regex as regex;
}

/// Compiles languages, regexes, sets, translators and lexers into static tables.
///
/// ```
/// use regauto::regauto;
///
/// regauto! {
///     let HEX = r"[0-9a-f]";
///     pub language COLOUR = "#" (HEX{3} | HEX{6});
///     pub regex DATE = r"(?<year>\d{4})-(?<month>\d\d)";
///     pub set UNITS = [r"(\d+) km", r"(\d+) miles"];
///     pub translator ESCAPE = rewrite { "<" => "&lt;"; "&" => "&amp;"; };
///     pub lexer Token { skip r"\s+"; Colour = COLOUR; Name = r"[a-z]+"; }
///     assert COLOUR <= r"#\w+";
/// }
///
/// assert!(COLOUR.accepts("#0af"));
/// assert_eq!(DATE.groups("in 2026-12").unwrap().month, "12");
/// assert!(UNITS.matches("26 miles").matched(1));
/// assert_eq!(ESCAPE.apply("a<b"), "a&lt;b");
/// assert_eq!(Token::lexer("red #f00").last(), Some(Ok(Token::Colour)));
/// assert!(regauto!(r"\d+").is_match("route 66"));
/// ```
///
/// # Expressions
///
/// | Form, tightest first | Meaning |
/// |---|---|
/// | `"a+b"`, `'+'`, `b"\xFF"`; `r"a+b"` | Literal text; a pattern in the `regex` crate's syntax, with look-around, atomic groups and `(?&NAME)` |
/// | `literal(TEXT)`, `pattern(TEXT)` | The same, whatever the quotes |
/// | `NAME`, `any`, `nothing` | A definition; any one symbol; the empty language |
/// | `E*` `E+` `E?` `E{n,m}`; `!E` | Repetition; complement |
/// | `E : OUT` | Read `E` and write `OUT` |
/// | `E F`; `E & F`, `E - F`; `E \| F` | Concatenation; intersection and difference; union |
/// | `T >> U` | Feed the output of `T` to `U` |
/// | `reverse`, `ignore_case`, `inverse`, `inputs`, `outputs` | Functions of one expression |
/// | `grammar { S -> "a" S \| "b"; }` | A regular grammar |
/// | `automaton { start A; accept B; A -> B on "0"; }` | States and edges |
/// | `rewrite { E after F before G => OUT; }` | Replacement rules, longest match first |
/// | `rewrite { insert "x" after F before G; }` | Text that is written where nothing is read |
/// | `abnf(TEXT, "rule")`, `words(TEXT)`, `textbook(TEXT)`, `jflap(TEXT)` | Other notations, from a string or `file("path")` |
///
/// # Attributes
///
/// `#[bytes]` makes the symbols bytes, `#[syntax = "fancy"]` or `"pcre"` reads patterns as `fancy-regex` or PCRE2 does,
/// `#[groups(Name)]` names the struct of a regex's groups,
/// `#[compact]` keeps to the smallest tables and `#[fast]` spends build time on speed,
/// `#[max_states = N]` sets the budget for states, `#[dfa]` forbids a regex its fallback, and
/// `#[construction = "…"]` picks `glushkov`, `brzozowski` or `thompson`. The manual has [the details](manual::notation).
#[macro_export]
macro_rules! regauto {
    ($($definitions:tt)*) => {
        // Passing `$crate` lets generated code find this crate under any name.
        $crate::__private::expand! { $crate; $($definitions)* }
    };
}

/// Compiles one pattern to a `&'static` [`Regex`].
///
/// ```
/// use regauto::{Regex, regex};
///
/// static PLURALS: [(&Regex, &str); 2] = [(regex!(r"(\w+)ies$"), "${1}y"), (regex!("s$"), "")];
///
/// let singular = |word| PLURALS.iter().find(|rule| rule.0.is_match(word)).map(|rule| rule.0.replace(word, rule.1));
/// assert_eq!(singular("ponies").unwrap(), "pony");
/// ```
///
/// The attributes of [`regauto!`] may come before the pattern.
#[macro_export]
macro_rules! regex {
    ($($pattern:tt)*) => {{
        const __REGAUTO_REGEX: &'static $crate::Regex = &$crate::__private::expand! { $crate; $($pattern)* };
        __REGAUTO_REGEX
    }};
}

/// Compiles one pattern to a `&'static` [`bytes::Regex`].
///
/// ```
/// assert!(regauto::bytes::regex!(r"(?-u)\xFF+").is_match(b"a\xFF"));
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! __regauto_bytes_regex {
    ($($pattern:tt)*) => {{
        const __REGAUTO_REGEX: &'static $crate::bytes::Regex = &$crate::__private::expand! { $crate; #[bytes] $($pattern)* };
        __REGAUTO_REGEX
    }};
}

/// What generated code and this project's tests need. It may change in any release.
#[doc(hidden)]
pub mod __private {
    pub use regauto_macros::expand;
    pub use regauto_runtime::__private::*;
}
