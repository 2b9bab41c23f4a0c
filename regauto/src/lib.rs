//! Regexes, lexers and translators compiled to minimal automata at build time.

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

#[allow(unused_imports)]
pub use self::{captures::public::*, lexer::public::*, regex::public::*, search::public::*, translator::public::*};
pub use input::Input;
pub use language::{Language, LanguageMatches, State};
pub use rejected::Rejected;

/// Compiles languages, regexes, translators and lexers into static tables.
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
