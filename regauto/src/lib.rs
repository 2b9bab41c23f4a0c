//! Regexes, lexers and translators compiled to minimal automata at build time.
//!
//! [`regauto!`] turns definitions into static tables. Nothing is built at run time, matching takes
//! linear time, and a mistake in a pattern is a compile error.
//!
//! | Item | Type | For |
//! |---|---|---|
//! | `regex` | [`Regex`] | Searching, groups and replacement, with the methods of the `regex` crate |
//! | `language` | [`Language`] | Validating against a grammar or a Boolean combination of patterns |
//! | `translator` | [`Translator`] | Escaping, transliterating and rewriting |
//! | `lexer` | An enum and its [`Lexer`] | Cutting text into tokens |
//!
//! # Features
//!
//! The crate is `no_std`. Both features are on by default.
//!
//! - `alloc`: the methods that return owned text, and a mode stack of any depth.
//! - `std`: `alloc`, and [`Translator::writer`].

#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod captures;
mod input;
mod language;
mod lexer;
mod regex;
mod rejected;
mod search;
mod simd;
mod simulation;
mod steps;
mod tables;
mod translator;
mod utf8;

pub use self::{captures::public::*, lexer::public::*, regex::public::*, search::public::*, translator::public::*};
pub use input::Input;
pub use language::{Language, LanguageMatches, State};
pub use rejected::Rejected;

/// Compiles languages, regexes, translators and lexers into static tables.
///
/// ```
/// use regauto::regauto;
///
/// regauto! {
///     let HEX = r"[0-9a-f]";
///     pub language COLOUR = "#" (HEX{3} | HEX{6});
///     pub regex DATE = r"(?<year>\d{4})-(?<month>\d\d)";
///     pub translator ESCAPE = rewrite { "<" => "&lt;"; "&" => "&amp;"; };
///     pub lexer Token { skip r"\s+"; Colour = COLOUR; Name = r"[a-z]+"; }
///     assert COLOUR <= r"#\w+";
/// }
///
/// assert!(COLOUR.accepts("#0af"));
/// assert_eq!(DATE.groups("in 2026-12").unwrap().month, "12");
/// assert_eq!(ESCAPE.apply("a<b"), "a&lt;b");
/// assert_eq!(Token::lexer("red #f00").last(), Some(Ok(Token::Colour)));
/// assert!(regauto!(r"\d+").is_match("route 66"));
/// ```
///
/// # Expressions
///
/// | Form, tightest first | Meaning |
/// |---|---|
/// | `"a+b"`, `'+'`, `b"\xFF"`; `r"a+b"` | Literal text; a pattern in the `regex` crate's syntax |
/// | `NAME`, `any`, `nothing` | A definition; any one symbol; the empty language |
/// | `E*` `E+` `E?` `E{n,m}`; `!E` | Repetition; complement |
/// | `E : OUT` | Read `E` and write `OUT` |
/// | `E F`; `E & F`, `E - F`; `E \| F` | Concatenation; intersection and difference; union |
/// | `T >> U` | Feed the output of `T` to `U` |
/// | `reverse`, `ignore_case`, `inverse`, `inputs`, `outputs` | Functions of one expression |
/// | `grammar { S -> "a" S \| "b"; }` | A regular grammar |
/// | `automaton { start A; accept B; A -> B on "0"; }` | States and edges |
/// | `rewrite { E after F before G => OUT; }` | Replacement rules, longest match first |
/// | `abnf(TEXT, "rule")`, `words(TEXT)`, `textbook(TEXT)`, `jflap(TEXT)` | Other notations, from a string or `file("path")` |
///
/// # Attributes
///
/// `#[bytes]` makes the symbols bytes, `#[compact]` keeps to the smallest tables, `#[max_states = N]`
/// sets the budget for states, `#[dfa]` forbids a regex its fallback, and `#[construction = "…"]`
/// picks `glushkov`, `brzozowski` or `thompson`. The repository's `docs/notation.md` has the details.
#[macro_export]
macro_rules! regauto {
    ($($definitions:tt)*) => {
        // Passing `$crate` lets generated code find this crate under any name.
        $crate::__private::expand! { $crate; $($definitions)* }
    };
}

/// What generated code and this project's tests need. It may change in any release.
#[doc(hidden)]
pub mod __private {
    pub use regauto_macros::expand;

    pub use crate::captures::private as captures;
    pub use crate::language::private as language;
    pub use crate::lexer::private as lexer;
    pub use crate::regex::private as regex;
    pub use crate::search::private as search;
    pub use crate::simd::{Level, limit_level};
    #[cfg(feature = "__testing")]
    pub use crate::steps::steps_of;
    pub use crate::tables::{Aligned, Image, Reader};
    pub use crate::translator::private as translator;
}
