//! Languages: the type that users name. They decide and search with the engines of regexes.

pub mod api;
pub mod prefixes;
