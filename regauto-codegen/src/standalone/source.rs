//! The file of definitions: its items, and the Rust that stands in it.

use std::ops::Range;
use std::path::{Path, PathBuf};

use regauto_core::Error;
use regauto_core::unstable::compile::scope::Sources;
use regauto_core::unstable::error::Place;
use regauto_core::unstable::syntax::items::{Delimiter, Document, Token, TokenKind, comment_length};
use regauto_core::unstable::syntax::text::with_line_feeds;

use super::rust_in_text::rust_in_text;
use super::text::{is_plain, string};
use crate::notation::attributes::Attribute;
use crate::notation::conditions::settle;

/// The number that places have in the first text that is parsed.
const OWN: u32 = 1;

pub struct Source {
    text: String,
    path: PathBuf,
}

impl Source {
    pub fn new(text: &str, path: &Path) -> Source {
        Source { text: with_line_feeds(text.trim_start_matches('\u{FEFF}')), path: path.to_owned() }
    }

    /// The name of the file without its folder, which differs from machine to machine.
    pub fn file_name(&self) -> String {
        self.path.file_name().unwrap_or_default().to_string_lossy().into_owned()
    }

    /// The items, with these `#[cfg]`s `settled`, and what reads the files that they name.
    pub fn parse(&self, settled: &[(Place, bool)]) -> (Document, Sources) {
        let mut sources: Sources = Sources::beside(&self.path);
        let read = |tokens: Vec<Token>| {
            let mut tokens: Vec<Token> = self.with_docs(tokens, 0);
            settle(settled, &mut tokens);
            let mut document: Document = Document::parse(&tokens);
            document.read_rust(&mut rust_in_text(&self.text), false);
            document
        };
        (sources.parse_with(&self.path.display().to_string(), self.text.clone(), None, &read), sources)
    }

    /// The `tokens` of a list of statements that begins at `from`, with each doc comment before a statement as an attribute.
    /// Elsewhere one stays a comment, as it is for every other reader of the file.
    fn with_docs(&self, tokens: Vec<Token>, mut from: usize) -> Vec<Token> {
        let mut all: Vec<Token> = Vec::new();
        let (mut between_statements, mut has_body): (bool, bool) = (true, false);
        for Token { mut kind, place } in tokens {
            for comment in self.docs_in(from..place.start as usize).into_iter().filter(|_| between_statements) {
                let place: Place = Place { source: OWN, start: comment.start as u32, end: comment.end as u32 };
                let name: Token = Token { kind: TokenKind::Word("doc".to_owned()), place };
                let attribute = [TokenKind::Punct('#'), TokenKind::Group(Delimiter::Brackets, vec![name])];
                all.extend(attribute.map(|kind| Token { kind, place }));
            }
            match &mut kind {
                TokenKind::Punct(';') => (between_statements, has_body) = (true, false),
                TokenKind::Group(Delimiter::Braces, body) if has_body => {
                    *body = self.with_docs(std::mem::take(body), place.start as usize + 1);
                    (between_statements, has_body) = (true, false);
                }
                TokenKind::Punct('#') | TokenKind::Group(Delimiter::Brackets, _) => {}
                TokenKind::Word(word) if matches!(word.as_str(), "lexer" | "mode" | "struct" | "enum") => {
                    let is_public = |token: &Token| matches!(&token.kind, TokenKind::Word(word) if word == "pub");
                    has_body |= between_statements || all.iter().rev().take(2).any(is_public);
                    between_statements = false;
                }
                _ => between_statements = false,
            }
            from = place.end as usize;
            all.push(Token { kind, place });
        }
        all
    }

    /// The doc comments in a `gap` between tokens.
    fn docs_in(&self, gap: Range<usize>) -> Vec<Range<usize>> {
        let (mut docs, mut at): (Vec<Range<usize>>, usize) = (Vec::new(), gap.start);
        while let Some(start) = self.text.get(at..gap.end).and_then(|rest| Some(at + rest.find('/')?)) {
            at = start + comment_length(&self.text[start..]).unwrap_or(1);
            docs.extend(doc_text(&self.text[start..at]).map(|_| start..at));
        }
        docs
    }

    /// What the user wrote at `place`.
    pub fn at(&self, place: Place) -> &str {
        &self.text[place.start as usize..place.end as usize]
    }

    /// The text of the item at `place`, without the doc comments that it begins with.
    pub fn definition(&self, place: Place) -> &str {
        let mut text: &str = self.at(place);
        while text.starts_with('/') {
            text = text[comment_length(text).unwrap_or(text.len())..].trim_start();
        }
        text
    }

    /// The attribute or doc comment at `place`, as Rust. A comment cannot hold every character that a string can.
    pub fn attribute(&self, place: Place) -> String {
        match doc_text(self.at(place)) {
            Some(text) if !text.chars().all(|c| c == '\n' || is_plain(c)) => format!("#[doc = {}]", string(text)),
            _ => self.at(place).trim_end().to_owned(),
        }
    }

    /// The attributes at `places`, seen through any `cfg_attr`.
    pub fn attributes(&self, places: &[(String, Place)]) -> Vec<Attribute> {
        Attribute::read(&|place| self.attribute(place).parse().unwrap_or_default(), places)
    }

    /// `error` with the line at `place`, unless it has a line or a place of its own.
    pub fn locate(&self, error: Error, place: Place) -> Error {
        if error.line_column().is_some() {
            return error;
        }
        let place: Place = error.place().filter(|own| own.source == OWN).unwrap_or(place);
        error.in_text(&self.text, place.start as usize..place.end as usize).in_file(&self.path.display().to_string())
    }
}

/// The text of `comment`, if it is an outer doc comment.
fn doc_text(comment: &str) -> Option<&str> {
    let line = || comment.strip_prefix("///").filter(|text| !text.starts_with('/'));
    line().or_else(|| comment.strip_prefix("/**")?.strip_suffix("*/").filter(|text| !text.starts_with('*')))
}
