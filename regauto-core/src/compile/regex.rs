//! Compiles a `regex` item.

use regex_syntax::hir::Hir;

use crate::alphabet::Alphabet;
use crate::captures::CapturesPlan;
use crate::error::Result;
use crate::notation::items::{Attributes, Item, ItemKind};
use crate::notation::pattern::{self, Mode};
use crate::notation::scope::Scope;
use crate::plan::{Image, Summary};
use crate::search::{self, SearchPlan};

/// The tables of a `regex`.
#[derive(Debug)]
pub struct RegexItem {
    /// As it was written.
    pub pattern: String,
    /// For finding the spans of matches.
    pub search: Image,
    /// The 32-bit words that an iteration may need to stay linear.
    pub memory_words: usize,
    /// For finding the groups of matches.
    pub captures: CapturesPlan,
    /// What was chosen.
    pub summary: Summary,
}

impl RegexItem {
    /// The tables for `pattern`.
    pub fn new(pattern: &str, attributes: &Attributes) -> Result<RegexItem> {
        let mode: Mode = if attributes.alphabet == Alphabet::Bytes { Mode::BytesRegex } else { Mode::Text };
        let hir: Hir = pattern::parse(pattern, mode)?;
        let SearchPlan { image: search, memory_words, states, classes, kernel } = search::plan_regex(&hir, attributes)?;
        let captures: CapturesPlan = CapturesPlan::new(&hir, attributes)?;
        let kernel: String = if captures.groups.len() > 1 { format!("{kernel}; {}", captures.kernel) } else { kernel };
        let summary: Summary = Summary::new(states, classes, kernel, &[&search, &captures.image])?;
        Ok(RegexItem { pattern: pattern.to_owned(), search, memory_words, captures, summary })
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
