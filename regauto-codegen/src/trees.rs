//! The compiler's tokens as the core's, and the way back from a place to spans and Rust code.

use std::collections::BTreeSet;

use proc_macro2::{Delimiter as RustDelimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};
use regauto_core::Error;
use regauto_core::unstable::error::Place;
use regauto_core::unstable::limits::{self, MAX_NESTING};
use regauto_core::unstable::syntax::items::{Delimiter, Literal, Token, TokenKind};

/// Every token tree of the invocation, each group before its contents. A [`Place`] is a range here.
#[derive(Default)]
pub struct Trees {
    /// Each tree, and where its contents end.
    trees: Vec<(TokenTree, u32)>,
}

impl Trees {
    /// Records `stream` and converts it.
    pub fn read(&mut self, stream: impl Iterator<Item = TokenTree>) -> Result<Vec<Token>, Error> {
        self.read_level(&mut stream.into_iter(), 0, false)
    }

    /// Records `stream`, and returns its place.
    pub fn read_all(&mut self, stream: TokenStream) -> Result<Place, Error> {
        let start: u32 = self.trees.len() as u32;
        self.read(stream.into_iter()).map(|_| Place { source: 0, start, end: self.trees.len() as u32 })
    }

    fn read_level(
        &mut self,
        stream: &mut dyn Iterator<Item = TokenTree>,
        depth: usize,
        in_brackets: bool,
    ) -> Result<Vec<Token>, Error> {
        let mut tokens: Vec<Token> = Vec::new();
        for tree in stream {
            let start: u32 = self.trees.len() as u32;
            let mut place: Place = Place { source: 0, start, end: start + 1 };
            self.trees.push((tree.clone(), place.end));
            let kind: TokenKind = match tree {
                TokenTree::Ident(word) => TokenKind::Word(word.to_string().trim_start_matches("r#").to_owned()),
                TokenTree::Punct(mark) => TokenKind::Punct(mark.as_char()),
                TokenTree::Literal(literal) => {
                    TokenKind::Literal(Literal::new(&literal.to_string()).unwrap_or(Literal::Other))
                }
                TokenTree::Group(_) if depth == MAX_NESTING => return Err(limits::nested_too_deep().at(place)),
                TokenTree::Group(group) => {
                    let inner: Vec<Token> = self.read_level(
                        &mut group.stream().into_iter(),
                        depth + 1,
                        group.delimiter() == RustDelimiter::Bracket,
                    )?;
                    place.end = self.trees.len() as u32;
                    self.trees[start as usize].1 = place.end;
                    match group.delimiter() {
                        RustDelimiter::Brace => TokenKind::Group(Delimiter::Braces, inner),
                        RustDelimiter::Bracket => TokenKind::Group(Delimiter::Brackets, inner),
                        RustDelimiter::None if in_brackets || !is_compound(&inner) => {
                            tokens.extend(inner);
                            continue;
                        }
                        RustDelimiter::Parenthesis | RustDelimiter::None => {
                            TokenKind::Group(Delimiter::Parentheses, inner)
                        }
                    }
                }
            };
            tokens.push(Token { kind, place });
        }
        Ok(tokens)
    }

    fn within(&self, place: Place) -> impl Iterator<Item = &TokenTree> {
        let mut at: u32 = place.start;
        std::iter::from_fn(move || {
            let (tree, end) = self.trees.get(at as usize).filter(|_| at < place.end)?;
            at = *end;
            Some(tree)
        })
    }

    /// The span of the first literal.
    pub fn first_literal(&self) -> Option<Span> {
        self.trees.iter().find(|(tree, _)| matches!(tree, TokenTree::Literal(_))).map(|(literal, _)| literal.span())
    }

    /// The user's own tokens at `place`, with their spans.
    pub fn rust(&self, place: Place) -> TokenStream {
        self.within(place).cloned().collect()
    }

    /// The same without the attributes, at any depth, that read as one of those that are `omitted`.
    pub fn rust_without(&self, place: Place, omitted: &[Place]) -> TokenStream {
        fn without(rust: TokenStream, omitted: &BTreeSet<String>) -> TokenStream {
            let mut kept: Vec<TokenTree> = Vec::new();
            for tree in rust {
                let TokenTree::Group(group) = &tree else {
                    kept.push(tree);
                    continue;
                };
                let is_attribute: bool = matches!(kept.last(), Some(TokenTree::Punct(mark)) if mark.as_char() == '#');
                if !is_attribute {
                    let mut inner: Group = Group::new(group.delimiter(), without(group.stream(), omitted));
                    inner.set_span(group.span());
                    kept.push(inner.into());
                } else if omitted.contains(&spelling(&tree)) {
                    kept.pop();
                } else {
                    kept.push(tree);
                }
            }
            kept.into_iter().collect()
        }
        if omitted.is_empty() {
            return self.rust(place);
        }
        without(self.rust(place), &omitted.iter().filter_map(|&own| self.within(own).last()).map(spelling).collect())
    }

    /// The user's tokens at each of `places`.
    pub fn rust_at(&self, places: impl IntoIterator<Item = Place>) -> TokenStream {
        places.into_iter().map(|place| self.rust(place)).collect()
    }

    /// The user's identifier at `place`.
    pub fn ident(&self, place: Place) -> Ident {
        match self.within(place).next() {
            Some(TokenTree::Ident(ident)) => ident.clone(),
            _ => Ident::new("_", self.span(place)),
        }
    }

    /// The span of the first token at `place`.
    pub fn span(&self, place: Place) -> Span {
        self.within(place).next().map_or_else(Span::call_site, TokenTree::span)
    }

    /// A `compile_error!` that underlines the error's place.
    pub fn compile_error(&self, error: &Error) -> TokenStream {
        let place: Place = error.place().unwrap_or_default();
        let last: Span = self.within(place).last().map_or_else(Span::call_site, TokenTree::span);
        let message: String = error.to_string();
        // Stable Rust cannot join spans, but it underlines a macro call from its first token to its last.
        let mut call: TokenStream = quote_spanned!(self.span(place)=> __regauto_core::compile_error!);
        call.extend(quote_spanned!(last=> { #message }));
        // `::core` with the user's span would be read by the rules of the user's edition, and a `use`
        // would turn the order of errors round.
        let name: Ident = Ident::new("__regauto_core", self.span(place));
        quote!(const _: () = { extern crate core as #name; #call };)
    }

    /// A warning at the error's place. Stable Rust lets a macro raise one only by using something deprecated.
    pub fn warning(&self, error: &Error) -> TokenStream {
        let (name, message): (Ident, String) =
            (Ident::new("REGAUTO_WARNING", self.span(error.place().unwrap_or_default())), error.to_string());
        quote!(const _: () = { #[deprecated = #message] const #name: () = (); #name };)
    }
}

/// `tree` as text that does not depend on how it was printed.
fn spelling(tree: &TokenTree) -> String {
    if let TokenTree::Group(group) = tree {
        group.stream().into_iter().map(|own| spelling(&own)).collect()
    } else {
        format!("{tree} ")
    }
}

/// A span that errors show at the user's tokens, and that lints and editions treat as generated.
pub fn ours_at(span: Span) -> Span {
    Span::call_site().located_at(span)
}

/// Whether a fragment from `macro_rules!` must stay one operand. A visibility or a lifetime need not.
fn is_compound(fragment: &[Token]) -> bool {
    match fragment {
        [] | [_] => false,
        [first, ..] => {
            !matches!(&first.kind, TokenKind::Punct('\''))
                && !matches!(&first.kind, TokenKind::Word(word) if word == "pub")
        }
    }
}
