//! What one item is printed into: the file's top level, a module of its own, and what all items share.

use std::collections::BTreeSet;

use regauto_core::Alphabet;
use regauto_core::unstable::error::Place;
use regauto_core::unstable::syntax::items::Item;

use super::parts::Parts;
use super::sets::Sets;
use super::source::Source;
use super::text::Lines;
use super::trie::Tries;

/// What a module of generated code allows. The workspace lints the fixed parts without it.
pub const MODULE_LINTS: &str = "#[allow(unused, nonstandard_style, unreachable_pub, missing_debug_implementations, clippy::all, clippy::pedantic)]";

/// What an `impl` at the top level allows.
pub const IMPL_LINTS: &str = "#[allow(unused, deprecated, clippy::all)]";

/// What the items of one file have in common.
pub struct Shared {
    pub parts: Parts,
    pub tries: Tries,
    /// The most words in the failure memo of a search, and the most groups of a regex. With one size for all, the
    /// iterators and `Captures` are one type.
    pub memo_words: usize,
    pub most_groups: usize,
    /// Whether the user's Rust has a path from `regauto`.
    pub names_crate: bool,
}

impl Shared {
    pub fn new(parts: Parts) -> Shared {
        Shared { parts, tries: Tries::default(), memo_words: 0, most_groups: 1, names_crate: false }
    }

    pub fn print(&self, out: &mut Lines) {
        out.open("pub mod shared {");
        out.line("use super::table::{Cells, Trie};");
        for (part, name, value) in
            [("search", "MEMO_WORDS", self.memo_words), ("captures", "MOST_GROUPS", self.most_groups)]
        {
            if self.parts.has(part) {
                out.line(format!("pub const {name}: usize = {value};"));
            }
        }
        self.tries.print(out);
        out.close("}");
    }
}

/// Prints one item.
pub struct Printer<'a> {
    pub source: &'a Source,
    pub item: &'a Item,
    pub shared: &'a mut Shared,
    /// The file's top level.
    pub top: &'a mut Lines,
    /// The name and the lines of the item's module, in which its type is `Automata`.
    pub module: String,
    pub body: Lines,
    pub sets: Sets,
    /// The `#[cfg]`s that everything of the item stands under.
    conditions: Vec<String>,
    imports: BTreeSet<&'static str>,
}

impl<'a> Printer<'a> {
    /// The printer of `item`, which may be only for the builds in which a further `condition` holds.
    pub fn new(
        source: &'a Source,
        item: &'a Item,
        condition: Option<&str>,
        shared: &'a mut Shared,
        top: &'a mut Lines,
    ) -> Printer<'a> {
        let indirect = source.attributes(&item.attributes.passed_on).into_iter().filter(|own| own.name() == "cfg");
        let conditions: Vec<String> = (item.attributes.conditions.iter().map(|&place| source.attribute(place)))
            .chain(indirect.map(|own| own.written().to_string()))
            .chain(condition.map(str::to_owned))
            .collect();
        shared.parts.has_bytes |= item.attributes.options.alphabet == Alphabet::Bytes;
        let (module, imports): (String, BTreeSet<&str>) =
            (format!("__regauto_{}", item.name.text), BTreeSet::from(["shared"]));
        Printer {
            source,
            item,
            shared,
            top,
            module,
            body: Lines::within(1),
            sets: Sets::default(),
            conditions,
            imports,
        }
    }

    /// The name of the item's further module for this `purpose`.
    pub fn module_for(&self, purpose: &str) -> String {
        format!("__regauto_{purpose}_{}", self.item.name.text)
    }

    /// The printer of that module.
    pub fn printer_for(&mut self, purpose: &str) -> Printer<'_> {
        let (module, conditions): (String, Vec<String>) = (self.module_for(purpose), self.conditions.clone());
        Printer { module, conditions, ..Printer::new(self.source, self.item, None, self.shared, self.top) }
    }

    /// Brings the names of these fixed `parts` into the item's module.
    pub fn import(&mut self, parts: &[&'static str]) {
        for &part in parts {
            self.shared.parts.need(part);
            self.imports.insert(part);
        }
    }

    /// The path of `name` in a fixed `part`, for the top level.
    pub fn path(&mut self, part: &'static str, name: &str) -> String {
        self.shared.parts.need(part);
        format!("__regauto::{part}::{name}")
    }

    pub fn is_text(&self) -> bool {
        self.item.attributes.options.alphabet == Alphabet::Unicode
    }

    /// `str`, or `[u8]` under `#[bytes]`.
    pub fn haystack(&self) -> &'static str {
        if self.is_text() { "str" } else { "[u8]" }
    }

    /// The item's visibility, with a space after it.
    pub fn visibility(&self) -> String {
        self.item.visibility.map_or(String::new(), |place| format!("{} ", self.source.at(place)))
    }

    /// The user's Rust at `place`.
    pub fn rust(&mut self, place: Place) -> &'a str {
        let text: &str = self.source.at(place);
        self.shared.names_crate |= text.contains("regauto");
        text
    }

    /// The same without the attributes that are ours, or the space after each.
    pub fn rust_without_ours(&mut self, place: Place) -> String {
        let mut omitted: Vec<Place> = self.item.attributes.omitted.clone();
        omitted.retain(|own| (place.start..place.end).contains(&own.start));
        omitted.sort();
        let (mut text, mut start): (String, u32) = (String::new(), place.start);
        for own in omitted.into_iter().chain([Place { start: place.end, ..place }]) {
            text += self.rust(Place { start, end: own.start, ..place }).trim_start();
            start = own.end;
        }
        text
    }

    /// Prints the attributes of a Rust item at the top level, of which one may allow some `lints`.
    pub fn begin_item(&mut self, lints: &str) {
        for attribute in self.conditions.iter().map(String::as_str).chain(["#[rustfmt::skip]", lints]) {
            if !attribute.is_empty() {
                self.top.line(attribute);
            }
        }
    }

    /// The same for what the item declares, with the user's docs and attributes.
    pub fn begin_declaration(&mut self) {
        self.begin_item("#[allow(unused, nonstandard_style, clippy::all)]");
        let usual: String = format!("A {} compiled by regauto.", self.item.keyword.as_str());
        self.attributes(&self.item.attributes.passed_on, &usual);
    }

    /// Prints the attributes at `places`, and the `usual` line of docs if there may be none among them.
    pub fn attributes(&mut self, places: &[(String, Place)], usual: &str) {
        if !places.iter().any(|&(ref name, place)| name == "doc" && !self.source.at(place).contains("doc(")) {
            self.top.line(format!("/// {usual}"));
        }
        places.iter().for_each(|&(_, place)| self.top.line(self.source.attribute(place)));
    }

    /// Declares the item as a constant of the type `name` in a fixed `part`.
    pub fn constant(&mut self, part: &'static str, name: &str) {
        self.begin_declaration();
        let (wrapper, module): (String, String) = (self.path(part, name), self.module.clone());
        let (visibility, name): (String, &str) = (self.visibility(), self.source.at(self.item.name.place));
        self.top.open(format!("{visibility}const {name}: {wrapper}<{module}::Automata> ="));
        self.top.close(format!("\t{wrapper}({module}::Automata);"));
    }

    /// Prints the item's module.
    pub fn finish(mut self) {
        if self.sets.print(&mut self.body) {
            self.import(&["skip"]);
        }
        self.top.line("");
        self.begin_item(MODULE_LINTS);
        self.top.open(format!("mod {} {{", self.module));
        self.top.list("use super::__regauto::{", self.imports.iter().map(|part| format!("{part}::*, ")), "", "};");
        self.top.line("");
        self.top.line("#[derive(Clone, Copy, Debug, Default)]");
        self.top.line("pub struct Automata;");
        self.top.text += &self.body.text;
        self.top.close("}");
    }
}
