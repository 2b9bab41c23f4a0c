//! Regexes, lexers and translators compiled to minimal automata at build time.
//!
//! [`regauto!`] turns definitions into static tables. Nothing is built at run time, matching takes
//! linear time, and a mistake in a pattern is a compile error.
//!
//! | Item | Type | For |
//! |---|---|---|
//! | `regex` | [`Regex`] | Searching, groups and replacement, with the methods of the `regex` crate |
//! | `set` | [`RegexSet`] | Hundreds of regexes at once: which match, which is first, and where |
//! | `language` | [`Language`] | Validating against a grammar or a Boolean combination of patterns |
//! | `translator` | [`Translator`] | Escaping, transliterating and rewriting |
//! | `lexer` | An enum and its [`Lexer`] | Cutting text into tokens |
//!
//! # Features
//!
//! The crate is `no_std`. Both features are on by default.
//!
//! - `alloc`: the methods that return owned text, and a mode stack of any depth.
//! - `std`: `alloc`, and the methods that take an `io::Read` or an `io::Write`.

#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", feature = "__testing"))]
extern crate std;

mod api;
mod arch;
mod engine;

pub use api::haystack::Haystack;
pub use api::input::Input;
pub use api::language::{Language, find::LanguageMatches, state::State};
pub use api::lexer::callbacks::{Filter, FilterResult, Skip};
#[cfg(feature = "std")]
pub use api::lexer::reader::TokenReader;
pub use api::lexer::{Lex, LexSource, Lexer, Span, error::LexError, modes::MODE_DEPTH_WITHOUT_ALLOC};
pub use api::lexer::{partial::Paused, spanned::SpannedIter};
pub use api::matched::Match;
pub use api::matcher::Matcher;
pub use api::regex::Regex;
pub use api::regex::captures::{Captures, SubCaptureMatches};
pub use api::regex::iterators::{CaptureMatches, CaptureNames, GroupMatches, Matches, Split, SplitN};
#[cfg(feature = "alloc")]
pub use api::regex::replacer::{NoExpand, Replacer, ReplacerRef};
pub use api::rejected::Rejected;
pub use api::set::RegexSet;
pub use api::set::iterators::{SetCaptureMatches, SetFindMatches};
pub use api::set::matches::{SetMatches, SetMatchesIntoIter, SetMatchesIter};
#[cfg(feature = "std")]
pub use api::stream::{SetStreamMatches, StreamMatches};
pub use api::translator::text::{Destination, Text};
#[cfg(feature = "std")]
pub use api::translator::writer::Writer;
pub use api::translator::{Translator, display::Translated, error::TranslateError};

/// The names of `regex::bytes`, for items declared with `#[bytes]`.
pub mod bytes {
    #[doc(inline)]
    pub use crate::__regauto_bytes_regex as regex;
    use crate::api::language::definition::AnyLanguage;
    use crate::api::regex::definition::AnyRegex;
    use crate::api::translator::definition::AnyTranslator;
    pub use crate::{CaptureNames, SetMatches, SetMatchesIntoIter, SetMatchesIter};
    #[cfg(feature = "alloc")]
    pub use crate::{NoExpand, ReplacerRef};

    /// What a reference to any regex over bytes coerces to.
    pub type Regex = crate::Regex<dyn AnyRegex<Haystack = [u8]>>;
    /// A set of regexes over bytes.
    pub type RegexSet = crate::RegexSet<[u8]>;
    /// The iterator of a set's `find_iter`.
    pub type SetFindMatches<'h> = crate::SetFindMatches<'h, [u8]>;
    /// The iterator of a set's `captures_iter`.
    pub type SetCaptureMatches<'h> = crate::SetCaptureMatches<'h, [u8]>;
    /// The iterator of `find_in`.
    #[cfg(feature = "std")]
    pub type StreamMatches<R> = crate::StreamMatches<R, [u8]>;
    /// The iterator of a set's `find_in`.
    #[cfg(feature = "std")]
    pub type SetStreamMatches<R> = crate::SetStreamMatches<R, [u8]>;
    /// What a reference to any language over bytes coerces to.
    pub type Language = crate::Language<dyn AnyLanguage<Haystack = [u8]>>;
    /// What a reference to any translator of bytes coerces to.
    pub type Translator = crate::Translator<dyn AnyTranslator<Text = [u8]>>;
    /// A match in bytes.
    pub type Match<'h> = crate::Match<'h, [u8]>;
    /// The groups of a match in bytes.
    pub type Captures<'h> = crate::Captures<'h, [u8]>;
    /// The iterator of `find_iter`.
    pub type Matches<'h> = crate::Matches<'h, [u8]>;
    /// The iterator of `captures_iter`.
    pub type CaptureMatches<'h> = crate::CaptureMatches<'h, [u8]>;
    /// The iterator of `split`.
    pub type Split<'h> = crate::Split<'h, [u8]>;
    /// The iterator of `splitn`.
    pub type SplitN<'h> = crate::SplitN<'h, [u8]>;
    /// The iterator of `Captures::iter`.
    pub type SubCaptureMatches<'c, 'h> = crate::SubCaptureMatches<'c, 'h, [u8]>;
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
/// | `"a+b"`, `'+'`, `b"\xFF"`; `r"a+b"` | Literal text; a pattern in the `regex` crate's syntax, with look-around and `(?&NAME)` |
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
/// `#[bytes]` makes the symbols bytes, `#[groups(Name)]` names the struct of a regex's groups,
/// `#[compact]` keeps to the smallest tables and `#[fast]` spends build time on speed,
/// `#[max_states = N]` sets the budget for states, `#[dfa]` forbids a regex its fallback, and
/// `#[construction = "…"]` picks `glushkov`, `brzozowski` or `thompson`. The repository's `docs/notation.md` has the details.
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
    pub use core;

    pub use regauto_macros::expand;
    pub use regauto_tables::{Aligned, Image};

    pub use crate::__regauto_states_as_code as states_as_code;
    pub use crate::__regauto_with_std as with_std;
    pub use crate::api::item::Item;
    pub use crate::api::language::definition::LanguageDefinition;
    pub use crate::api::lexer::Step;
    pub use crate::api::lexer::callbacks::{AnyError, OwnError, emitted, skipped};
    pub use crate::api::lexer::error::MakeError;
    pub use crate::api::lexer::modes::{ModalRules, ModeChange, ModeStack, OneMode};
    pub use crate::api::lexer::partial::CopyExtras;
    #[cfg(feature = "std")]
    pub use crate::api::lexer::reader::Borrowing;
    pub use crate::api::regex::definition::{RegexDefinition, Slots};
    pub use crate::api::set::definition::{Rule, SetDefinition, SetParts};
    pub use crate::api::translator::calls::{Returned, ReturnedBytes, ReturnedText, call};
    pub use crate::api::translator::constant::{Constant, Literal};
    pub use crate::api::translator::definition::{AcceptsEveryInput, TranslatorDefinition};
    pub use crate::api::translator::legs::{Job, Legs, Measured, Progress, Rooms, Task, Written};
    pub use crate::arch::known_text::Joined;
    pub use crate::arch::{Level, Skipper, limit_level};
    pub use crate::engine::groups::{Grouper, GroupsDefinition};
    pub use crate::engine::lexer::{END, Keeps, Memory, NO_MATCH, Packed, Position, Rules, Scan, UNDECIDED};
    pub use crate::engine::memo::LargeMemo;
    pub use crate::engine::search::Searcher;
    pub use crate::engine::search::own::SearchDefinition;
    pub use crate::engine::tdfa::{Code, Walk};
    pub use crate::engine::transducer::{Calls, EngineDefinition};

    /// The tries that items share. The linker keeps those that some item names.
    pub mod unicode {
        regauto_macros::unicode_tables!(regauto_tables::Aligned);
    }

    /// The engines, for tests that run tables built in their own process.
    #[cfg(feature = "__testing")]
    pub mod engine {
        pub use crate::api::rejected::check;
        pub use crate::arch::staging::as_text;
        pub use crate::engine::*;

        /// What this build has: vector code where the processor allows, and states as code.
        pub const HAS: [bool; 2] = [!cfg!(unoptimised), !cfg!(no_states_as_code)];
        /// Whether it may use the heap.
        pub const HAS_HEAP: bool = cfg!(feature = "alloc");
    }
}
