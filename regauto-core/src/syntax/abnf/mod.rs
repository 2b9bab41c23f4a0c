//! ABNF as RFC 5234 and RFC 7405 define it, and as RFCs print it.

mod core_rules;
mod layout;
mod parser;
mod prose;
mod rules;
mod tokens;

pub use rules::{expression, rule_names};
