//! Output words as lists of integers, which hash and compare quickly in an unoptimised build.
//!
//! A code is a fixed symbol, or a formula with how many symbols back its argument was read. Zero back
//! is the symbol read last. That lets a machine hold back "the previous letter in lower case"
//! without a state for each letter. The runtime reads codes in this same form.

use super::formula::Formula;
use crate::alphabet::Symbol;
use crate::error::{Error, Result};
use crate::util::{Interner, SliceInterner};

const SYMBOLIC: u32 = regauto_tables::machine::SYMBOLIC as u32;
const ONE_BACK: u32 = regauto_tables::machine::ONE_BACK as u32;
/// The furthest back that a code can refer, with room for one more step.
pub(super) const MOST_BACK: usize = (SYMBOLIC / ONE_BACK) as usize - 2;

/// The number of the empty word.
pub(super) const EMPTY: u32 = 0;
/// The code that copies the symbol read last.
pub(super) const COPY: u32 = SYMBOLIC;

pub(super) fn is_fixed(code: u32) -> bool {
    code < SYMBOLIC
}

/// How many symbols back `code` refers; zero if it is fixed.
pub(super) fn back(code: u32) -> usize {
    if code < SYMBOLIC { 0 } else { ((code - SYMBOLIC) / ONE_BACK) as usize }
}

/// What `code` becomes once another symbol has been read.
pub(super) fn aged(code: u32) -> u32 {
    if code < SYMBOLIC { code } else { code + ONE_BACK }
}

/// What `code` was before the last symbol was read, unless it depends on that symbol.
pub(super) fn earlier(code: u32) -> Option<u32> {
    if code < SYMBOLIC { Some(code) } else { (back(code) > 0).then(|| code - ONE_BACK) }
}

/// The code for the same formula, applied to the symbol read last.
pub(super) fn latest(code: u32) -> u32 {
    code - back(code) as u32 * ONE_BACK
}

/// Numbered words, and the formulas that their codes name.
#[derive(Clone, Debug)]
pub(super) struct Words {
    formulas: Interner<Formula>,
    lists: SliceInterner,
}

impl Default for Words {
    fn default() -> Words {
        let mut words: Words = Words { formulas: Interner::default(), lists: SliceInterner::default() };
        words.formulas.intern(&Formula::COPY);
        words.lists.intern(&[]);
        words
    }
}

impl Words {
    /// No word but the empty one, with codes that mean the same as here.
    pub fn with_same_codes(&self) -> Words {
        Words { formulas: self.formulas.clone(), ..Words::default() }
    }

    /// The code of `formula` applied to the symbol read last.
    pub fn code(&mut self, formula: &Formula) -> Result<u32> {
        match formula {
            Formula::Fixed(symbol) => Ok(*symbol),
            Formula::Moved(0) => Ok(COPY),
            _ => match self.formulas.intern(formula) {
                ONE_BACK.. => Err(Error::limit(format!("the translator maps symbols in more than {ONE_BACK} ways"))),
                number => Ok(SYMBOLIC | number),
            },
        }
    }

    pub fn formula(&self, code: u32) -> Formula {
        if code < SYMBOLIC { Formula::Fixed(code) } else { self.formulas.values()[(code % ONE_BACK) as usize].clone() }
    }

    pub fn intern(&mut self, codes: &[u32]) -> u32 {
        if codes.is_empty() { EMPTY } else { self.lists.intern(codes).0 }
    }

    pub fn get(&self, word: u32) -> &[u32] {
        self.lists.get(word as usize)
    }

    pub fn count(&self) -> usize {
        self.lists.count()
    }

    /// The formulas, by the number in their codes.
    pub fn formulas(&self) -> &[Formula] {
        self.formulas.values()
    }

    /// Appends what `word` stands for once all of `read` has been read.
    pub fn write(&self, word: u32, read: &[Symbol], output: &mut Vec<Symbol>) {
        for &code in self.get(word) {
            output.push(if code < SYMBOLIC { code } else { self.formula(code).at(read[read.len() - 1 - back(code)]) });
        }
    }
}
