//! Prints the search of a language or a regex.

use regauto_core::unstable::code::Code;
use regauto_core::unstable::standalone::{Needle, Search};
use regauto_core::unstable::tables::ByteSet;

use super::code::Purpose;
use super::module::Printer;
use super::tables::memo_words;

impl Printer<'_> {
    /// Prints the `impl` of `Search`, and its tables.
    pub fn search(&mut self, search: &Search, past_strays: bool) {
        self.import(&["search"]);
        self.shared.memo_words = self.shared.memo_words.max(memo_words(&search.longest));
        self.body.line("");
        self.body.open("impl Search for Automata {");
        self.body.line("const TABLES: &'static Longest = TABLES;");
        let needle: Option<&Needle> = search.needle.as_ref();
        self.flags(&[("ANCHORED", search.anchored), ("BACKWARD", search.backward), ("HAS_NEEDLE", needle.is_some())]);
        if !search.anchored && search.first != ByteSet::ALL {
            let first: String = self.sets.in_word(&search.first);
            self.body.line("");
            self.body.line("#[inline(always)]");
            self.body.open("fn candidate(input: &[u8], starts: core::ops::Range<usize>) -> usize {");
            self.body.line(format!("until_position(starts.end, starts.start, |at| {first}(word_at(input, at)))"));
            self.body.close("}");
        }
        if let Some(needle) = needle {
            self.starts_by_needle(needle);
        }
        if let Some(exits) = search.ends_failures.filter(|_| !search.anchored) {
            self.skipping("fails_until", &exits);
        }
        if let Some(code) = &search.code {
            self.code("by_code(input: &[u8], start: usize, entry: usize) -> Attempt", "", code, Purpose::Span);
        }
        self.body.close("}");
        self.longest(&search.longest, past_strays);
    }

    fn starts_by_needle(&mut self, Needle { probes, nearest, farthest, before }: &Needle) {
        let probe =
            |(offset, set): &(usize, ByteSet)| format!("{}(word_at(input, at + {offset}))", self.sets.in_word(set));
        let probes: String = probes.iter().map(probe).collect::<Vec<String>>().join(" & ");
        self.body.line("");
        self.body.line("#[inline]");
        self.body.open("fn starts_by_needle(input: &[u8], from: usize) -> Option<core::ops::Range<usize>> {");
        self.body.line(format!("let needle: usize = until_position(input.len(), from + {nearest}, |at| {probes});"));
        self.body.line(format!("let last: usize = (needle < input.len()).then(|| needle - {nearest})?;"));
        if *farthest == Some(*nearest) {
            self.body.line("Some(last..last + 1)");
        } else {
            let least: String =
                farthest.map_or("from".to_owned(), |most| format!("from.max(needle.saturating_sub({most}))"));
            let passes: String = self.sets.holds(before, "byte");
            self.body.line(format!(
                "let before: usize = input[{least}..needle].iter().rev().take_while(|&&byte| {passes}).count();"
            ));
            self.body.line("Some(last.min(needle - before)..last + 1)");
        }
        self.body.close("}");
    }

    /// Prints a constant for each of the `flags` that is set.
    pub fn flags(&mut self, flags: &[(&str, bool)]) {
        for (name, _) in flags.iter().filter(|(_, is_set)| *is_set) {
            self.body.line(format!("const {name}: bool = true;"));
        }
    }

    /// Prints the function `name`, which goes on to the next of `exits`.
    pub fn skipping(&mut self, name: &str, exits: &ByteSet) {
        let exits: String = self.sets.in_word(exits);
        self.body.line("");
        self.body.line("#[inline(always)]");
        self.body.line(format!("fn {name}(input: &[u8], at: usize) -> usize {{ until(input, at, {exits}) }}"));
    }

    /// Prints the function `name`, which decides on an input from its start by `code`.
    pub fn verdict(&mut self, name: &str, code: &Code) {
        self.code(&format!("{name}(input: &[u8]) -> Attempt"), "let start: usize = 0;", code, Purpose::Verdict);
    }
}
