//! `regex` items beside the `regex` crate: groups, replacement and the fallback.

mod differential;
mod engines;
mod groups;
mod limits;
mod methods;
mod oracle;
#[path = "../search/patterns.rs"]
#[allow(dead_code, reason = "these tests print the patterns with groups")]
mod patterns;
