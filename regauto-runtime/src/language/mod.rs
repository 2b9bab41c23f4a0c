//! Languages: the type that users name, and the kernels that decide membership. They search as regexes do.

pub mod api;
pub mod prefixes;
pub mod recognizer;
