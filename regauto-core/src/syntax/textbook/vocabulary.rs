//! The names and the terminals that a text has defined or declared.

use crate::alphabet::{Symbol, SymbolSet};
use crate::model::expr::Expr;
use crate::util::{FastMap, FastSet, hash_of};

#[derive(Default)]
pub(super) struct Names {
    pub list: Vec<String>,
    /// The number of each defined name, in each of its spellings.
    numbers: FastMap<String, usize>,
    /// The hashes of their first 1, 2, 4, 8, … characters, which tell a search for the longest name when to stop.
    beginnings: FastSet<u64>,
    /// The first characters of the names that begin with no capital.
    pub other_initials: FastSet<char>,
    pub undefined: FastMap<String, usize>,
}

impl Names {
    /// The number of `name`, which has a rule.
    pub fn define(&mut self, name: &str) -> usize {
        if let Some(number) = self.get(name) {
            return number;
        }
        self.list.push(name.to_owned());
        self.spell(name, self.list.len() - 1);
        self.list.len() - 1
    }

    fn spell(&mut self, spelling: &str, number: usize) {
        for (_, (at, c)) in (1_usize..).zip(spelling.char_indices()).filter(|(length, _)| length.is_power_of_two()) {
            self.beginnings.insert(hash_of(&spelling[..at + c.len_utf8()]));
        }
        self.other_initials.extend(spelling.chars().next().filter(|c| !c.is_ascii_uppercase()));
        self.numbers.insert(spelling.to_owned(), number);
    }

    /// Lets `q_1` stand for `q1` and `q1` for `q_1`, unless both are defined. All names must be so by now.
    pub fn allow_subscripts(&mut self) {
        for number in 0..self.list.len() {
            let name: &str = &self.list[number];
            let (stem, digits): (&str, &str) = name.split_at(name.trim_end_matches(|c: char| c.is_ascii_digit()).len());
            let other: String =
                stem.strip_suffix('_').map_or_else(|| format!("{stem}_{digits}"), |bare| format!("{bare}{digits}"));
            if !digits.is_empty() && self.get(&other).is_none() {
                self.spell(&other, number);
            }
        }
    }

    pub fn get(&self, name: &str) -> Option<usize> {
        self.numbers.get(name).copied()
    }

    /// Whether a defined name may begin with `text`. That is only ruled out at some lengths, among them 1 and 2.
    pub fn may_begin(&self, text: &str) -> bool {
        !text.chars().count().is_power_of_two() || self.beginnings.contains(&hash_of(text))
    }
}

pub(super) struct Terminal {
    pub word: Vec<Symbol>,
    pub is_output: bool,
}

#[derive(Default)]
pub(super) struct Terminals {
    pub all: Vec<Terminal>,
    /// How the terminals that need no escape are written, and the place of each in `all`.
    pub spellings: Names,
    pub places: Vec<usize>,
    /// What `Σ` stands for: any one input.
    pub any: Option<Expr>,
}

impl Terminals {
    pub fn has_outputs(&self) -> bool {
        self.all.last().is_some_and(|terminal| terminal.is_output)
    }

    pub fn inputs(&self) -> impl Iterator<Item = &[Symbol]> {
        self.all.iter().filter(|terminal| !terminal.is_output).map(|terminal| &terminal.word[..])
    }

    /// Every symbol of the inputs.
    pub fn symbols(&self) -> SymbolSet {
        SymbolSet::from_ranges(self.inputs().flatten().map(|&symbol| (symbol, symbol)))
    }
}
