//! `lexer` items.
//!
//! A token is found in up to two tries. The quick one, states as code or a plain table walk, keeps
//! no memory and handles nearly every token. Where it meets a context that it cannot decide, or has
//! read far past its last match, it defers to [`careful`], which keeps the total time linear.

mod callbacks;
mod careful;
mod error;
mod iterator;
mod keywords;
mod lines;
mod modes;
mod scan;
mod tables;

/// What the crate's root exports.
pub mod public {
    pub use super::callbacks::{Filter, FilterResult, Skip};
    pub use super::error::LexError;
    pub use super::iterator::{Lex, LexSource, Lexer, Span, SpannedIter};
    pub use super::modes::MODE_DEPTH_WITHOUT_ALLOC;
}

/// What generated code and this project's tests need.
pub mod private {
    pub use super::callbacks::{AnyError, OwnError, emitted, skipped};
    pub use super::careful::{Memory, Recall};
    pub use super::error::MakeError;
    pub use super::iterator::Step;
    pub use super::modes::{ModeChange, ModeStack, OneMode};
    pub use super::scan::{DEFER, END, NO_MATCH, Scan};
    pub use super::tables::Tables;
    pub use crate::__regauto_states_as_code as states_as_code;
}
