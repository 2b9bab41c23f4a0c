//! The fixed parts in `support`: which a file needs, and which of their names it shows.

use std::collections::BTreeSet;

use super::text::Lines;

/// A module of `support`, with its source and its public names.
struct Part {
    name: &'static str,
    source: &'static str,
    exports: &'static [&'static str],
}

macro_rules! parts {
    ($($name:ident [$($export:ident)*])*) => {
        &[$(Part {
            name: stringify!($name),
            source: include_str!(concat!("support/", stringify!($name), ".rs")),
            exports: &[$(stringify!($export)),*],
        }),*]
    };
}

/// What users name or call, in the order in which it is printed.
const SURFACE: &[Part] = parts! {
    language [Language] state [State] acceptor [Rejected]
    regex [CaptureMatches CaptureNames GroupMatches Regex Split SplitN] captures [Captures SubCaptureMatches]
    replace [NoExpand Replacer ReplacerRef] matched [Match Matches]
    lexer [Lex LexError Lexer Span SpannedIter] callbacks [Filter FilterResult Skip] modes [MODE_DEPTH_WITHOUT_ALLOC]
    feeder [Feeder] translator_feeder [TranslatorFeeder]
    translator [TranslateError Translator] translate [] display [Translated] sink [Destination]
    parse [Parse ParseError ParseMatches] input [Haystack Input] owned []
};

/// The engines, which follow. Of their comments only the opening one is printed, to keep the file short.
const ENGINES: &[Part] = parts! {
    groups [] with [] turns [] message []
    pattern [] tagged [] search [] scan [] keywords [] longest [] memo [] incremental [] overlong [] window []
    machine [] bimachine [] rewrite [] closures [] marks []
    table [] skip [] utf8 [] buffer [] overflow []
};

/// The parts for which another source stands in without a heap.
const WITHOUT_HEAP: [(&str, &str); 2] =
    [("overflow", include_str!("support/no_overflow.rs")), ("message", include_str!("support/no_message.rs"))];

/// The names of `regauto::bytes`: the part that each needs, and its declaration.
const BYTES: [(&str, &str); 9] = [
    ("language", "Language = super::language::Language<dyn super::language::AnyLanguage<Haystack = [u8]>>"),
    ("regex", "Regex = super::regex::Regex<dyn super::pattern::AnyRegex<Haystack = [u8]>>"),
    ("translator", "Translator = super::translator::Translator<dyn super::translator::AnyTranslator<Text = [u8]>>"),
    ("matched", "Match<'h> = super::matched::Match<'h, [u8]>"),
    ("matched", "Matches<'h> = super::matched::Matches<'h, [u8]>"),
    ("regex", "Captures<'h> = super::captures::Captures<'h, [u8]>"),
    ("regex", "CaptureMatches<'h> = super::regex::CaptureMatches<'h, [u8]>"),
    ("regex", "Split<'h> = super::regex::Split<'h, [u8]>"),
    ("regex", "SplitN<'h> = super::regex::SplitN<'h, [u8]>"),
];

/// The parts that one file has.
pub struct Parts {
    /// Whether they may use the heap.
    pub alloc: bool,
    /// Whether some item has `#[bytes]`.
    pub has_bytes: bool,
    needed: BTreeSet<&'static str>,
}

impl Parts {
    pub fn new(alloc: bool) -> Parts {
        Parts { alloc, has_bytes: false, needed: BTreeSet::new() }
    }

    fn source(&self, part: &Part) -> &'static str {
        WITHOUT_HEAP
            .iter()
            .find(|(name, _)| *name == part.name && !self.alloc)
            .map_or(part.source, |(_, source)| source)
    }

    /// Adds the part with this `name`, and those that it names.
    pub fn need(&mut self, name: &'static str) {
        if let (true, Some(part)) =
            (self.needed.insert(name), SURFACE.iter().chain(ENGINES).find(|part| part.name == name))
        {
            for mention in self.source(part).split("use super::").skip(1) {
                self.need(mention.split([':', ';']).next().unwrap_or_default());
            }
        }
    }

    /// The same for a part that needs a heap, if there is one.
    pub fn need_with_heap(&mut self, name: &'static str) {
        if self.alloc {
            self.need(name);
        }
    }

    pub fn has(&self, name: &str) -> bool {
        self.needed.contains(name)
    }

    /// Prints the module `api` with their public names but those that are `taken`, and then the parts.
    pub fn print(&self, out: &mut Lines, taken: &[&str]) {
        let parts = || SURFACE.iter().chain(ENGINES).filter(|part| self.has(part.name));
        out.open("pub mod api {");
        for Part { name, exports, .. } in parts() {
            let free: Vec<&str> = exports.iter().copied().filter(|export| !taken.contains(export)).collect();
            if !free.is_empty() {
                out.line(format!("pub use super::{name}::{{{}}};", free.join(", ")));
            }
        }
        let aliases: Vec<&str> = BYTES.iter().filter(|(part, _)| self.has(part)).map(|&(_, alias)| alias).collect();
        let has_aliases: bool = self.has_bytes && !aliases.is_empty() && !taken.contains(&"bytes");
        if has_aliases {
            out.line("pub use super::bytes;");
        }
        out.close("}");
        if has_aliases {
            out.line("");
            out.line("/// The types for items that are declared with `#[bytes]`.");
            out.open("pub mod bytes {");
            for alias in aliases {
                out.line("/// The type of this name, for bytes.");
                out.line(format!("pub type {alias};"));
            }
            out.close("}");
        }
        if self.has("alloc") {
            out.line("");
            out.line("pub extern crate alloc;");
        }
        for part in parts() {
            out.line("");
            out.line(format!("pub mod {} {{", part.name));
            let is_engine: bool = ENGINES.iter().any(|engine| engine.name == part.name);
            for (line, code) in self.source(part).lines().map(|line| (line, line.trim_start())) {
                if !is_engine || !code.starts_with("//") || code.starts_with("//!") {
                    out.line("\t".repeat((line.len() - code.len()) / 4) + code);
                }
            }
            out.line("}");
        }
    }
}
