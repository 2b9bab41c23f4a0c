//! Compiles a `regex` item.

use regex_syntax::hir::Hir;

use crate::alphabet::Alphabet;
use crate::error::Result;
use crate::notation::items::{Attributes, Item, ItemKind};
use crate::notation::pattern::{self, Mode};
use crate::notation::scope::Scope;
use crate::plan::{Image, Summary};

/// The tables of a `regex`.
#[derive(Debug)]
pub struct RegexItem {
    /// As it was written.
    pub pattern: String,
    /// For finding the spans of matches.
    pub search: Image,
    /// What was chosen.
    pub summary: Summary,
}

impl RegexItem {
    /// The tables for `pattern`.
    pub fn new(pattern: &str, attributes: &Attributes) -> Result<RegexItem> {
        let mode: Mode = if attributes.alphabet == Alphabet::Bytes { Mode::BytesRegex } else { Mode::Text };
        let _hir: Hir = pattern::parse(pattern, mode)?;
        let search: Image = Image::default();
        let summary: Summary = Summary::new(0, 0, String::new(), &[&search])?;
        Ok(RegexItem { pattern: pattern.to_owned(), search, summary })
    }
}

pub(super) fn compile(scope: &mut Scope, item: &Item) -> Option<RegexItem> {
    let compiled: Option<RegexItem> = match &item.kind {
        ItemKind::Pattern(pattern) => {
            scope.check(item, RegexItem::new(&pattern.text, &item.attributes).map_err(|error| error.at(pattern.place)))
        }
        _ => None,
    };
    compiled.or_else(|| {
        RegexItem::new("", &Attributes { alphabet: item.attributes.alphabet, ..Attributes::default() }).ok()
    })
}
