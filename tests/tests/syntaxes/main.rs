//! The syntaxes of `fancy-regex` and PCRE2 beside those engines, and our own parser beside `regex`.

mod grok;
mod items;
mod oracle;
mod random;
mod refusals;
mod spellings;
