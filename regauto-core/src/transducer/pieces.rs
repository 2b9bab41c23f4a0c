//! `text`, `upper`, `lower` and `hex` as formulas.
//!
//! A case map moves whole alphabets by one distance, so it cuts a class into a part for each
//! distance, and one for each of the few characters that become several.

use std::sync::{Arc, OnceLock};

use super::formula::{Digit, Formula, Part};
use super::unhex::{self, Half};
use crate::alphabet::{Alphabet, Symbol, SymbolSet};
use crate::model::expr::Piece;
use crate::util::{Gather, Interner, PushAll};

/// The stretches that hold every character with another case. The rest is ideographs, Hangul,
/// private use and unassigned planes, and looking at it would cost each build a tenth of a second.
const CASED: [(char, char); 5] = [
    ('\0', '\u{2FFF}'),
    ('\u{A500}', '\u{ABFF}'),
    ('\u{FB00}', '\u{11FFF}'),
    ('\u{16800}', '\u{16FFF}'),
    ('\u{1D000}', '\u{1EFFF}'),
];

/// `set` cut into parts by what `piece` writes after `half`, each with the half that it leaves. With no
/// piece, nothing is written.
pub(super) fn parts(piece: Option<&Piece>, set: &SymbolSet, half: Half, alphabet: Alphabet) -> Vec<(Part, Half)> {
    static UPPER: OnceLock<CaseMap> = OnceLock::new();
    static LOWER: OnceLock<CaseMap> = OnceLock::new();
    let ascii: bool = alphabet == Alphabet::Bytes || set.ranges().last().is_none_or(|range| range.1 < 0x80);
    let parts: Vec<Part> = match piece {
        Some(Piece::Unhex) => return unhex::parts(set, half, alphabet),
        None => vec![(set.clone(), Vec::new())],
        Some(Piece::Text | Piece::Call(_)) => vec![(set.clone(), vec![Formula::COPY])],
        Some(Piece::Upper) if ascii => CaseMap::ascii(b'a', b'A').parts(set),
        Some(Piece::Lower) if ascii => CaseMap::ascii(b'A', b'a').parts(set),
        Some(Piece::Upper) => UPPER.get_or_init(|| CaseMap::new(|c, to| to.push_all(c.to_uppercase()))).parts(set),
        Some(Piece::Lower) => LOWER.get_or_init(|| CaseMap::new(|c, to| to.push_all(c.to_lowercase()))).parts(set),
        Some(Piece::Hex(prefix)) => hex(prefix, set, alphabet),
    };
    parts.into_iter().gather_map(|part| (part, None))
}

struct CaseMap {
    /// Every symbol that changes.
    changed: SymbolSet,
    /// Each such symbol, ascending, with the number of its formulas.
    entries: Vec<(Symbol, u32)>,
    formulas: Vec<Vec<Formula>>,
}

impl CaseMap {
    fn ascii(from: u8, to: u8) -> CaseMap {
        let changed: SymbolSet = SymbolSet::range(from.into(), Symbol::from(from) + 25);
        let entries: Vec<(Symbol, u32)> = changed.symbols().gather_map(|symbol| (symbol, 0));
        CaseMap { changed, entries, formulas: vec![vec![Formula::Moved(i32::from(to) - i32::from(from))]] }
    }

    fn new(map: fn(char, &mut Vec<char>)) -> CaseMap {
        let mut formulas: Interner<Vec<Formula>> = Interner::default();
        let mut entries: Vec<(Symbol, u32)> = Vec::new();
        let mut mapped: Vec<char> = Vec::new();
        // Only letters, and a few marks and signs that count as upper or lower case, can change.
        for c in CASED.iter().flat_map(|&(first, last)| first..=last).filter(|c| c.is_alphabetic()) {
            mapped.clear();
            map(c, &mut mapped);
            let written: Vec<Formula> = match mapped[..] {
                [same] if same == c => continue,
                [one] => vec![Formula::Moved(one as i32 - c as i32)],
                _ => mapped.iter().gather_map(|&c| Formula::Fixed(c.into())),
            };
            entries.push((c.into(), formulas.intern(&written)));
        }
        let changed: SymbolSet = SymbolSet::from_ranges(entries.iter().map(|&(symbol, _)| (symbol, symbol)));
        CaseMap { changed, entries, formulas: formulas.values().to_vec() }
    }

    fn parts(&self, set: &SymbolSet) -> Vec<Part> {
        let mut ranges: Vec<Vec<(Symbol, Symbol)>> = vec![Vec::new(); self.formulas.len()];
        let changing: SymbolSet = set.intersection(&self.changed);
        for &(first, last) in changing.ranges() {
            let at: usize = self.entries.partition_point(|entry| entry.0 < first);
            for &(symbol, number) in &self.entries[at..=at + (last - first) as usize] {
                ranges[number as usize].push((symbol, symbol));
            }
        }
        let changed = ranges.into_iter().zip(&self.formulas).filter(|(ranges, _)| !ranges.is_empty());
        let mut parts: Vec<Part> =
            changed.gather_map(|(ranges, formulas)| (SymbolSet::from_ranges(ranges), formulas.clone()));
        parts.push_all(Some((set.difference(&changing), vec![Formula::COPY])).filter(|part| !part.0.is_empty()));
        parts
    }
}

/// Each byte of UTF-8 is some marker bits and a stretch of the character's bits, so each of its
/// digits depends on at most four adjacent bits.
fn hex(prefix: &[Symbol], set: &SymbolSet, alphabet: Alphabet) -> Vec<Part> {
    /// The symbols of one length, and the marker and number of free bits of their first byte.
    type Length = (Symbol, Symbol, u32, u32);
    let lengths: &[Length] = match alphabet {
        Alphabet::Bytes => &[(0, 0xFF, 0, 8)],
        Alphabet::Unicode => {
            &[(0, 0x7F, 0, 7), (0x80, 0x7FF, 0xC, 5), (0x800, 0xFFFF, 0xE, 4), (0x1_0000, 0x10_FFFF, 0xF, 3)]
        }
    };
    let digit = |marker: u32, shift: u32, bits: u32| {
        let symbols: [Symbol; 16] = std::array::from_fn(|value| b"0123456789ABCDEF"[value | marker as usize].into());
        Formula::Digit(Arc::new(Digit { offset: 0, shift, bits, symbols }))
    };
    let mut parts: Vec<Part> = Vec::new();
    for (continuations, &(first, last, lead_marker, lead_bits)) in (0..).zip(lengths) {
        let members: SymbolSet = set.intersection(&SymbolSet::range(first, last));
        if members.is_empty() {
            continue;
        }
        let mut formulas: Vec<Formula> = Vec::new();
        for later in (0..=continuations).rev() {
            let (marker, bits): (u32, u32) = if later == continuations { (lead_marker, lead_bits) } else { (0x8, 6) };
            formulas.push_all(Formula::word(prefix));
            formulas.push(digit(marker, 6 * later + 4, bits.saturating_sub(4)).on(&members));
            formulas.push(digit(0, 6 * later, bits.min(4)).on(&members));
        }
        parts.push((members, formulas));
    }
    parts
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_character_outside_the_searched_ones_has_another_case() {
        let searched = |c: char| c.is_alphabetic() && CASED.iter().any(|&(first, last)| (first..=last).contains(&c));
        for c in ('\0'..=char::MAX).filter(|&c| !searched(c)) {
            assert!(c.to_uppercase().eq([c]) && c.to_lowercase().eq([c]), "{c:?}");
        }
    }
}
