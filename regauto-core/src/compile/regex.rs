//! Compiles a `regex` item.

use regex_syntax::hir::Hir;

use crate::alphabet::Alphabet;
use crate::compile::scope::Scope;
use crate::error::Result;
use crate::model::Options;
use crate::regex::{self, CapturesPlan};
use crate::search::SearchPlan;
use crate::syntax::items::{Item, ItemKind};
use crate::syntax::pattern::{self, Mode};
use crate::tables::{Image, Summary};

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
    pub fn new(pattern: &str, options: &Options) -> Result<RegexItem> {
        let mode: Mode = if options.alphabet == Alphabet::Bytes { Mode::BytesRegex } else { Mode::Text };
        let hir: Hir = pattern::parse(pattern, mode)?;
        let SearchPlan { image: search, memory_words, states, classes, kernel } = regex::plan_regex(&hir, options)?;
        let captures: CapturesPlan = CapturesPlan::new(&hir, options)?;
        let kernel: String = if captures.groups.len() > 1 { format!("{kernel}; {}", captures.kernel) } else { kernel };
        let summary: Summary = Summary::new(states, classes, kernel, &[&search, &captures.image])?;
        Ok(RegexItem { pattern: pattern.to_owned(), search, memory_words, captures, summary })
    }
}

pub(super) fn compile(scope: &mut Scope, item: &Item) -> Option<RegexItem> {
    let compiled: Option<RegexItem> = match &item.kind {
        ItemKind::Pattern(pattern) => scope.check(
            item,
            RegexItem::new(&pattern.text, &item.attributes.options).map_err(|error| error.at(pattern.place)),
        ),
        _ => None,
    };
    compiled.or_else(|| {
        RegexItem::new("", &Options { alphabet: item.attributes.options.alphabet, ..Options::default() }).ok()
    })
}
