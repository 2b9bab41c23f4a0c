//! The Rust in a file of definitions, whose places are ranges of bytes.

use proc_macro2::{TokenStream, TokenTree};
use regauto_core::unstable::error::Place;
use regauto_core::unstable::syntax::items::{RustReader, Token, TokenKind, tokenize};
use regauto_core::{Error, ErrorKind, Result};

use crate::rust::{Input, Reader};

/// The most tokens in one field, parameter or discriminant. The parser of Rust may recurse for each.
const MOST_TOKENS: usize = 500;

/// What parses the Rust at the places of `text`.
#[must_use]
pub fn rust_in_text(text: &str) -> impl RustReader {
    Reader(Text { text, latest: Place::default() })
}

struct Text<'a> {
    text: &'a str,
    /// What has last been parsed. Spans count from its start.
    latest: Place,
}

impl Input for Text<'_> {
    fn rust_tokens(&mut self, place: Place) -> Result<TokenStream> {
        self.latest = place;
        let rust: TokenStream = self.text[place.start as usize..place.end as usize]
            .parse()
            .map_err(|_| Error::new(ErrorKind::Syntax, "this holds something that is no token of Rust").at(place))?;
        if longest_part(rust.clone()) > MOST_TOKENS {
            let error: Error =
                Error::new(ErrorKind::Limit, format!("a part of this is over the limit of {MOST_TOKENS} tokens"));
            return Err(error
                .help("give a long type a name with `type`, and a long expression with `const`")
                .at(place));
        }
        Ok(rust)
    }

    fn own_tokens(&mut self, rust: TokenStream) -> Vec<Token> {
        let ranges = rust.into_iter().map(|tree| tree.span().byte_range());
        let Some(range) = ranges.reduce(|first, last| first.start..last.end) else { return Vec::new() };
        let written: &str = self.text[self.latest.start as usize..].get(range.clone()).unwrap_or_default();
        let mut tokens: Vec<Token> = tokenize(written, self.latest.source).unwrap_or_default();
        shift(&mut tokens, self.latest.start + range.start as u32);
        tokens
    }
}

fn shift(tokens: &mut [Token], by: u32) {
    for Token { kind, place } in tokens {
        (place.start, place.end) = (place.start + by, place.end + by);
        if let TokenKind::Group(_, inner) = kind {
            shift(inner, by);
        }
    }
}

/// The most tokens between two commas, with those of the brackets around them and without attributes.
fn longest_part(rust: TokenStream) -> usize {
    let (mut trees, [mut length, mut angles, mut longest]): (_, [usize; 3]) = (rust.into_iter(), [0; 3]);
    while let Some(tree) = trees.next() {
        length += 1;
        match tree {
            TokenTree::Group(group) => longest = longest.max(length + longest_part(group.stream())),
            TokenTree::Punct(mark) => match mark.as_char() {
                '#' => (length, _) = (length - 1, trees.next()),
                ',' if angles == 0 => length = 0,
                '<' => angles += 1,
                '>' => angles = angles.saturating_sub(1),
                _ => {}
            },
            _ => {}
        }
        longest = longest.max(length);
    }
    longest
}
