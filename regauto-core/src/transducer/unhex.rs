//! `unhex`: the one piece that remembers something from symbol to symbol.

use super::formula::{Formula, Part};
use super::marks::RAW;
use crate::alphabet::{Alphabet, SymbolSet};
use crate::util::PushAll;

/// The value of the symbol read last, if that was the first digit of a pair.
pub(super) type Half = Option<u32>;

/// `set` cut into parts by what is written after `half`, each with the half that it leaves.
pub(super) fn parts(set: &SymbolSet, half: Half, alphabet: Alphabet) -> Vec<(Part, Half)> {
    let (mut parts, mut others): (Vec<(Part, Half)>, SymbolSet) = (Vec::new(), set.clone());
    for (value, digit) in (0..).zip("0123456789ABCDEF".chars()) {
        let cases = [digit, digit.to_ascii_lowercase()].map(|digit| (digit.into(), digit.into()));
        let digits: SymbolSet = set.intersection(&SymbolSet::from_ranges(cases));
        if digits.is_empty() {
            continue;
        }
        others = others.difference(&digits);
        parts.push(match half.map(|high| high << 4 | value) {
            None => ((digits, Vec::new()), Some(value)),
            Some(byte @ 0x80..) if alphabet == Alphabet::Unicode => ((digits, vec![Formula::Fixed(RAW + byte)]), None),
            Some(byte) => ((digits, vec![Formula::Fixed(byte)]), None),
        });
    }
    parts.push_all((!others.is_empty()).then(|| ((others, Vec::new()), None)));
    parts
}
