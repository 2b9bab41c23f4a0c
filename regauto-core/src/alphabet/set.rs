//! Sets of symbols as sorted ranges.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use regex_syntax::hir::{ClassBytes, ClassUnicode, ClassUnicodeRange};

use super::{Alphabet, Symbol};
use crate::util::{Gather, Ordered, mix};

pub(super) const FIRST_SURROGATE: Symbol = 0xD800;
pub(super) const AFTER_SURROGATES: Symbol = 0xE000;

/// A set of symbols that is cheap to clone, hash and compare. It never holds a surrogate.
#[derive(Clone, PartialEq, Eq)]
pub struct SymbolSet {
    hash: u64,
    /// Inclusive, ascending, and neither overlapping nor adjacent.
    ranges: Arc<[(Symbol, Symbol)]>,
}

impl SymbolSet {
    /// The set of no symbols.
    pub fn empty() -> SymbolSet {
        SymbolSet::from_ranges([])
    }

    /// The set of one symbol.
    pub fn single(symbol: Symbol) -> SymbolSet {
        SymbolSet::range(symbol, symbol)
    }

    /// The symbols from `first` to `last`, both included.
    pub fn range(first: Symbol, last: Symbol) -> SymbolSet {
        if first <= last && last < FIRST_SURROGATE {
            return SymbolSet::from_canonical(&[(first, last)]);
        }
        SymbolSet::from_ranges([(first, last)])
    }

    /// The union of inclusive ranges, given in any order. Numbers that are no symbols are left out.
    pub fn from_ranges(ranges: impl IntoIterator<Item = (Symbol, Symbol)>) -> SymbolSet {
        SymbolSet::from_unsorted(ranges.into_iter().gather())
    }

    fn from_unsorted(mut ranges: Vec<(Symbol, Symbol)>) -> SymbolSet {
        if is_canonical(&ranges) {
            return SymbolSet::from_canonical(&ranges);
        }
        ranges.order_by_key(|range| range.0);
        let mut merged: Vec<(Symbol, Symbol)> = Vec::with_capacity(ranges.len());
        let mut add = |first: Symbol, last: Symbol| match merged.last_mut() {
            _ if first > last => {}
            Some(previous) if first <= previous.1 + 1 => previous.1 = previous.1.max(last),
            _ => merged.push((first, last)),
        };
        for &(first, last) in ranges.iter().take_while(|range| range.0 < FIRST_SURROGATE) {
            add(first, last.min(FIRST_SURROGATE - 1));
        }
        for &(first, last) in ranges.iter().filter(|range| range.1 >= AFTER_SURROGATES) {
            add(first.max(AFTER_SURROGATES), last.min(char::MAX as Symbol));
        }
        SymbolSet::from_canonical(&merged)
    }

    fn from_canonical(ranges: &[(Symbol, Symbol)]) -> SymbolSet {
        let (mut hash, mut rest): (u64, &[(Symbol, Symbol)]) = (0, ranges);
        while let [(first, last), tail @ ..] = rest {
            (hash, rest) = (mix(hash, (*first as u64) << 32 | *last as u64), tail);
        }
        SymbolSet { hash, ranges: ranges.into() }
    }

    pub(crate) fn from_unicode_class(class: &ClassUnicode) -> SymbolSet {
        SymbolSet::from_ranges(class.ranges().iter().map(|range| (range.start().into(), range.end().into())))
    }

    pub(crate) fn from_byte_class(class: &ClassBytes) -> SymbolSet {
        SymbolSet::from_ranges(class.ranges().iter().map(|range| (range.start().into(), range.end().into())))
    }

    /// The inclusive ranges, ascending, with a gap between each two.
    pub fn ranges(&self) -> &[(Symbol, Symbol)] {
        &self.ranges
    }

    /// Every member, ascending.
    pub fn symbols(&self) -> impl Iterator<Item = Symbol> + '_ {
        self.ranges.iter().flat_map(|&(first, last)| first..=last)
    }

    /// How many members there are.
    pub fn len(&self) -> usize {
        self.ranges.iter().map(|&(first, last)| (last - first) as usize + 1).sum()
    }

    /// Whether there are no members.
    pub fn is_empty(&self) -> bool {
        self.ranges.is_empty()
    }

    /// The only member, if there is exactly one.
    pub fn as_single(&self) -> Option<Symbol> {
        match *self.ranges {
            [(first, last)] if first == last => Some(first),
            _ => None,
        }
    }

    /// Whether `symbol` is a member.
    pub fn contains(&self, symbol: Symbol) -> bool {
        self.first_from(symbol) == Some(symbol)
    }

    fn first_from(&self, symbol: Symbol) -> Option<Symbol> {
        let at: usize = self.ranges.partition_point(|range| range.1 < symbol);
        self.ranges.get(at).map(|range| range.0.max(symbol))
    }

    /// The symbols in either set.
    #[must_use]
    pub fn union(&self, other: &SymbolSet) -> SymbolSet {
        SymbolSet::from_unsorted([self.ranges(), other.ranges()].concat())
    }

    /// The symbols in both sets.
    #[must_use]
    pub fn intersection(&self, other: &SymbolSet) -> SymbolSet {
        let mut common: Vec<(Symbol, Symbol)> = Vec::new();
        let (mut ours, mut theirs) = (self.ranges(), other.ranges());
        while let ([our, our_rest @ ..], [their, their_rest @ ..]) = (ours, theirs) {
            if our.0 <= their.1 && their.0 <= our.1 {
                common.push((our.0.max(their.0), our.1.min(their.1)));
            }
            if our.1 < their.1 { ours = our_rest } else { theirs = their_rest }
        }
        SymbolSet::from_canonical(&common)
    }

    /// The symbols in this set and not in `other`.
    #[must_use]
    pub fn difference(&self, other: &SymbolSet) -> SymbolSet {
        let starts = [0].into_iter().chain(other.ranges.iter().map(|range| range.1 + 1));
        let limits = other.ranges.iter().map(|range| range.0).chain([Symbol::MAX]);
        let gaps = starts.zip(limits).filter(|(start, limit)| start < limit);
        self.intersection(&SymbolSet::from_ranges(gaps.map(|(start, limit)| (start, limit - 1))))
    }

    /// The set with every other case of its members: simple folding, and for bytes only ASCII.
    pub(crate) fn case_folded(&self, alphabet: Alphabet) -> SymbolSet {
        let foldable: SymbolSet = match alphabet {
            Alphabet::Unicode => alphabet.all(),
            Alphabet::Bytes => SymbolSet::range(0, 0x7F),
        };
        let letters: SymbolSet = self.intersection(&foldable);
        let as_chars = |&(first, last): &(Symbol, Symbol)| {
            Some(ClassUnicodeRange::new(char::from_u32(first)?, char::from_u32(last)?))
        };
        let mut class: ClassUnicode = ClassUnicode::new(letters.ranges.iter().filter_map(as_chars));
        class.case_fold_simple();
        SymbolSet::from_unicode_class(&class).intersection(&foldable).union(self)
    }

    /// The member that reads best in a message: a letter or digit, else something printable.
    pub(crate) fn example(&self) -> Option<Symbol> {
        const PREFERRED: [(char, char); 7] =
            [('0', '9'), ('a', 'z'), ('A', 'Z'), ('!', '~'), (' ', ' '), ('\t', '\n'), ('¡', char::MAX)];
        let within =
            |&(first, last): &(char, char)| self.first_from(first.into()).filter(|&symbol| symbol <= last.into());
        PREFERRED.iter().find_map(within).or_else(|| self.first_from(0))
    }
}

/// Whether `ranges` are as a set keeps them, which those of a pattern's class nearly always are.
fn is_canonical(mut ranges: &[(Symbol, Symbol)]) -> bool {
    let mut lowest: Symbol = 0;
    while let &[(first, last), ref rest @ ..] = ranges
        && (lowest <= first && first <= last)
        && (last < FIRST_SURROGATE || AFTER_SURROGATES <= first && last <= char::MAX as Symbol)
    {
        (lowest, ranges) = (last + 2, rest);
    }
    ranges.is_empty()
}

impl Hash for SymbolSet {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.hash);
    }
}

impl Ord for SymbolSet {
    fn cmp(&self, other: &SymbolSet) -> Ordering {
        self.ranges.cmp(&other.ranges)
    }
}

impl PartialOrd for SymbolSet {
    fn partial_cmp(&self, other: &SymbolSet) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Debug for SymbolSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.ranges.iter().map(|&(first, last)| first..=last)).finish()
    }
}
