//! Lexers: the types that users name, and the loop that finds tokens.
//!
//! A token takes up to two tries. The quick one, states as code or a plain table walk, keeps no
//! memory and handles nearly every token. Where it meets a context that it cannot decide, or has
//! read far past its last match, it defers to the slow path in `base::longest_match`, which keeps the total time linear.

pub mod api;
mod keywords;
pub mod position;
pub mod scan;
