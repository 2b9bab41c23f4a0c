//! Output that stays symbolic: each formula writes exactly one symbol, worked out from one symbol read.
//!
//! Formulas are closed under composition, so copying, case mapping and hex digits never cost an edge
//! for each character, however many translators are chained.

use std::sync::Arc;

use crate::alphabet::{Symbol, SymbolSet};
use crate::util::Gather;

/// Symbols that are all written by the same formulas.
pub(super) type Part = (SymbolSet, Vec<Formula>);

/// One symbol of output.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Formula {
    /// This symbol, whatever was read.
    Fixed(Symbol),
    /// The symbol read, plus this number.
    Moved(i32),
    /// A symbol chosen by a few bits of the symbol read.
    Digit(Arc<Digit>),
}

/// Writes `symbols[value]`, where the value is `bits` bits of `symbol + offset` from bit `shift` up.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[allow(missing_docs)]
pub struct Digit {
    pub offset: i32,
    pub shift: u32,
    pub bits: u32,
    pub symbols: [Symbol; 16],
}

impl Digit {
    /// The bits of a value.
    pub(super) fn mask(&self) -> u32 {
        (1 << self.bits) - 1
    }

    /// The symbol's number with the bits below the value dropped.
    fn step_of(&self, symbol: Symbol) -> u32 {
        symbol.wrapping_add_signed(self.offset) >> self.shift
    }

    /// A bit for each value that some symbol of `ranges` has.
    pub(super) fn values(&self, ranges: &[(Symbol, Symbol)]) -> u16 {
        let steps = ranges.iter().flat_map(|&(first, last)| (self.step_of(first)..=self.step_of(last)).take(16));
        steps.fold(0, |values, step| values | 1 << (step & self.mask()))
    }

    /// The symbols written for `values`, in the order of the values.
    pub(super) fn written(&self, values: u16) -> impl Iterator<Item = Symbol> + '_ {
        (0..16).filter(move |value| values >> value & 1 != 0).map(|value| self.symbols[value])
    }

    /// The members of `set` whose value is one of `values`.
    pub(super) fn having(&self, set: &SymbolSet, values: u16) -> SymbolSet {
        let first_of = |step: u32| (step << self.shift).saturating_add_signed(-self.offset);
        let mut ranges: Vec<(Symbol, Symbol)> = Vec::new();
        for &(first, last) in set.ranges() {
            for step in
                (self.step_of(first)..=self.step_of(last)).filter(|step| values >> (step & self.mask()) & 1 != 0)
            {
                ranges.push((first_of(step).max(first), (first_of(step + 1) - 1).min(last)));
            }
        }
        SymbolSet::from_ranges(ranges)
    }
}

impl Formula {
    /// The symbol read, unchanged.
    pub const COPY: Formula = Formula::Moved(0);

    /// The formulas that write `word`.
    pub fn word(word: &[Symbol]) -> Vec<Formula> {
        word.iter().gather_map(|&symbol| Formula::Fixed(symbol))
    }

    /// Whether the formula ignores what was read.
    pub fn is_fixed(&self) -> bool {
        matches!(self, Formula::Fixed(_))
    }

    /// What is written when `read` is read.
    pub fn at(&self, read: Symbol) -> Symbol {
        match self {
            Formula::Fixed(symbol) => *symbol,
            Formula::Moved(distance) => read.wrapping_add_signed(*distance),
            Formula::Digit(digit) => digit.symbols[(digit.step_of(read) & digit.mask()) as usize],
        }
    }

    /// This formula applied to what `first` writes.
    pub(super) fn after(&self, first: &Formula) -> Formula {
        match (self, first) {
            (Formula::Fixed(_), _) => self.clone(),
            (_, Formula::Fixed(symbol)) => Formula::Fixed(self.at(*symbol)),
            (Formula::Moved(second), Formula::Moved(first)) => Formula::Moved(first + second),
            (Formula::Digit(digit), Formula::Moved(first)) => {
                Formula::Digit(Arc::new(Digit { offset: digit.offset + first, ..**digit }))
            }
            (_, Formula::Digit(digit)) => {
                Formula::Digit(Arc::new(Digit { symbols: digit.symbols.map(|symbol| self.at(symbol)), ..**digit }))
            }
        }
    }

    /// The same formula for symbols of `set`, made fixed if it writes the same for all of them.
    pub(super) fn on(&self, set: &SymbolSet) -> Formula {
        let constant: bool = match self {
            Formula::Fixed(_) => false,
            Formula::Moved(_) => set.as_single().is_some(),
            Formula::Digit(digit) => {
                let first: Symbol = self.at(set.ranges()[0].0);
                digit.written(digit.values(set.ranges())).all(|symbol| symbol == first)
            }
        };
        if constant { Formula::Fixed(self.at(set.ranges()[0].0)) } else { self.clone() }
    }

    /// A symbol of `set` for which the two formulas write different things.
    pub(super) fn differing(&self, other: &Formula, set: &SymbolSet) -> Option<Symbol> {
        let alike: bool = match (self, other) {
            _ if self == other => true,
            (Formula::Digit(one), Formula::Digit(two))
                if (one.offset, one.shift, one.bits) == (two.offset, two.shift, two.bits) =>
            {
                let values: u16 = one.values(set.ranges());
                one.written(values).eq(two.written(values))
            }
            _ => false,
        };
        if alike { None } else { set.symbols().find(|&symbol| self.at(symbol) != other.at(symbol)) }
    }
}

/// What `formulas` write when `read` is read.
pub(super) fn written(formulas: &[Formula], read: Symbol) -> Vec<Symbol> {
    formulas.iter().gather_map(|formula| formula.at(read))
}

/// Each symbol of `set` plus `distance`, less those that fall outside the alphabet.
pub(super) fn moved(set: &SymbolSet, distance: i32) -> SymbolSet {
    if distance == 0 {
        return set.clone();
    }
    let shifted = |&(first, last): &(Symbol, Symbol)| {
        Some((first.saturating_add_signed(distance), last.checked_add_signed(distance)?))
    };
    SymbolSet::from_ranges(set.ranges().iter().filter_map(shifted))
}
