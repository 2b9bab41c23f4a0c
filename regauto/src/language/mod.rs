//! `language` items: whole-input tests, prefixes and streams.

mod definition;
mod find;
mod item;
mod narrow;
mod pairs;
mod prefix;
mod recognizer;
mod skips;
mod state;
mod wide;

pub use find::LanguageMatches;
pub use item::Language;
pub use state::State;

/// What generated code and this project's tests need.
pub mod private {
    pub use super::definition::LanguageDefinition;
    pub use super::prefix::Prefixes;
    pub use super::recognizer::Recognizer;
    pub use super::state::Progress;
    pub use crate::rejected::Diagnosis;
}
