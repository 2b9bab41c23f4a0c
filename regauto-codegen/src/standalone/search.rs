//! Prints the search of a language or a regex.

use regauto_core::unstable::code::Code;
use regauto_core::unstable::standalone::Search;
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
        self.flags(&[("ANCHORED", search.anchored), ("BACKWARD", search.backward)]);
        let first: Option<ByteSet> = (search.first != ByteSet::ALL).then_some(search.first);
        for (name, exits) in [("candidate", first), ("fails_until", search.ends_failures)] {
            if let Some(exits) = exits.filter(|_| !search.anchored) {
                self.skipping(name, &exits);
            }
        }
        if let Some(code) = &search.code {
            self.code("by_code(input: &[u8], start: usize, entry: usize) -> Attempt", "", code, Purpose::Span);
        }
        self.body.close("}");
        self.longest(&search.longest, past_strays);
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
