//! The invocations of our macros in a Rust source file. All else there is passed over, and need not be valid.

use std::ops::Range;

use super::tokenize::{comment_length, literal_length, starts_literal, word_length};

/// One call of `regauto!` or `regex!`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Invocation {
    /// What stands between its brackets.
    pub body: Range<usize>,
    /// Whether it is `bytes::regex!`.
    pub is_bytes: bool,
    /// Whether it has a `$`, and so is only the template of another macro.
    pub is_template: bool,
}

/// The invocations in `text`, in order. One inside the callback of another is left out.
pub fn invocations(text: &str) -> Vec<Invocation> {
    let (mut all, mut latest, mut tokens): (Vec<Invocation>, [&str; 5], _) = (Vec::new(), [""; 5], tokens(text));
    while let Some(token) = tokens.next() {
        let is_ours: bool = match latest {
            [.., "regauto", "!"] | ["regauto" | "bytes", ":", ":", "regex", "!"] => true,
            // Other crates have a `regex!` too.
            [_, ":", ":", "regex", "!"] => false,
            [.., "regex", "!"] => true,
            _ => false,
        };
        if is_ours && matches!(&text[token.clone()], "(" | "[" | "{") {
            let (mut depth, mut is_template): (usize, bool) = (1, false);
            let closing: Option<Range<usize>> = tokens.find(|inner| {
                match &text[inner.clone()] {
                    "(" | "[" | "{" => depth += 1,
                    ")" | "]" | "}" => depth -= 1,
                    mark => is_template |= mark == "$",
                }
                depth == 0
            });
            let body: Range<usize> = token.end..closing.map_or(text.len(), |closing| closing.start);
            all.push(Invocation { body, is_bytes: latest[..3] == ["bytes", ":", ":"], is_template });
        }
        latest.rotate_left(1);
        latest[4] = &text[token];
    }
    all
}

/// Where each word, literal and mark stands.
fn tokens(text: &str) -> impl Iterator<Item = Range<usize>> {
    let mut at: usize = 0;
    std::iter::from_fn(move || {
        loop {
            let rest: &str = text[at..].trim_start();
            let (start, is_comment): (usize, bool) =
                (text.len() - rest.len(), rest.starts_with("//") || rest.starts_with("/*"));
            // A raw C string is the only literal that the notation does not know.
            let prefix: usize = usize::from(rest.starts_with("cr\"") || rest.starts_with("cr#"));
            let length: usize = match rest.chars().next()? {
                _ if is_comment => comment_length(rest).unwrap_or(rest.len()),
                _ if starts_literal(&rest[prefix..]) => {
                    literal_length(&rest[prefix..]).map_or(rest.len(), |own| prefix + own)
                }
                first => word_length(rest).max(first.len_utf8()),
            };
            at = start + length;
            if !is_comment {
                return Some(start..at);
            }
        }
    })
}
