//! Stands in for `logos` 0.16, with regauto's lexers behind the same derive. In `Cargo.toml`, write
//! `logos = { package = "regauto-logos", version = "0.1" }`, and change nothing else.
//!
//! ```
//! # extern crate regauto_logos as logos;
//! use logos::Logos;
//!
//! #[derive(Logos, Debug, PartialEq)]
//! #[logos(skip r"\s+")]
//! enum Token<'s> {
//!     #[token("let")]
//!     Let,
//!     #[regex("[a-z]+")]
//!     Name(&'s str),
//!     #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
//!     Int(u8),
//! }
//!
//! # fn main() {
//! let tokens: Vec<_> = Token::lexer("let letter 7 ?").collect();
//! assert_eq!(tokens, [Ok(Token::Let), Ok(Token::Name("letter")), Ok(Token::Int(7)), Err(())]);
//! # }
//! ```
//!
//! The manual lists [the differences](https://docs.rs/regauto/latest/regauto/manual/from_logos/).

#![no_std]

mod callbacks;
mod lexer;
pub mod source;

use core::fmt::Debug;

pub use callbacks::{Filter, FilterResult, Skip, skip};
pub use lexer::{Lexer, Span, SpannedIter};
#[cfg(feature = "export_derive")]
pub use regauto_macros::Logos;
pub use source::Source;

/// An enum of tokens. Derive it.
pub trait Logos<'source>: Sized {
    /// The type of a lexer's `extras`: `()`, or that of `#[logos(extras = …)]`.
    type Extras;
    /// `str`, or `[u8]` under `#[logos(utf8 = false)]`.
    type Source: Source + ?Sized + 'source;
    /// `()`, or the type of `#[logos(error = …)]`.
    type Error: Default + Clone + PartialEq + Debug + 'source;

    /// Reads the next token, as `next` does.
    fn lex(lexer: &mut Lexer<'source, Self>) -> Option<Result<Self, Self::Error>>;

    /// An iterator over the tokens of `source`.
    #[inline]
    fn lexer(source: &'source Self::Source) -> Lexer<'source, Self>
    where
        Self::Extras: Default,
    {
        Lexer::new(source)
    }

    /// An iterator over the tokens of `source`, which starts with these extras.
    #[inline]
    fn lexer_with_extras(source: &'source Self::Source, extras: Self::Extras) -> Lexer<'source, Self> {
        Lexer::with_extras(source, extras)
    }
}

/// What generated code needs. It may change in any release.
#[doc(hidden)]
pub mod __private {
    pub use regauto_runtime::__private::{Aligned, Image, Memory, Rules, Scan, core, link, states_as_code, unicode};

    pub use crate::callbacks::{Outcome, after_skip, after_token};
    pub use crate::lexer::Actions;
}
