//! Telling keywords from names by a perfect hash, with no branch that depends on the text.

use super::scan::Token;
use super::skip::word_at;
use super::table::Cells;

/// The bit in which the cases of an ASCII letter differ, in each byte of a word.
const CASE: u64 = 0x2020_2020_2020_2020;

pub struct Keywords {
    /// Whether any is longer than eight bytes, and whether any ignores case.
    pub long: bool,
    pub caseless: bool,
    pub multiplier: u64,
    pub shift: u32,
    /// The keyword for each hash.
    pub slots: Cells,
    pub list: &'static [Keyword],
}

pub struct Keyword {
    /// Its bytes in lower case, and the bits of them that case may change.
    words: [u64; 2],
    cases: [u64; 2],
    length: u8,
    mode: u8,
    rule: u32,
}

/// The keyword `text`, where `caseless` has a bit for each byte that may be in either case.
pub const fn keyword(text: &[u8], caseless: u16, mode: u8, rule: u32) -> Keyword {
    let (mut words, mut cases, mut at): ([u64; 2], [u64; 2], usize) = ([0; 2], [0; 2], 0);
    while at < text.len() {
        words[at / 8] |= (text[at] as u64) << (at % 8 * 8);
        cases[at / 8] |= (caseless as u64 >> at & 1) << (at % 8 * 8 + 5);
        at += 1;
    }
    Keyword { words, cases, length: text.len() as u8, mode, rule }
}

impl Keywords {
    /// The rule of the keyword of `mode` that `token` is, if that is the earlier one, and else the token's own.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn rule(&self, input: &[u8], token: Token, mode: u8) -> usize {
        let length: usize = token.end - token.start;
        let half = |from: usize| {
            let bits: usize = 8 * length.saturating_sub(from).min(8);
            word_at(input, token.start + from) & ((1_u128 << bits) - 1) as u64
        };
        let (low, high): (u64, u64) = (half(0), if self.long { half(8) } else { 0 });
        let case: u64 = if self.caseless { CASE } else { 0 };
        let key: u64 = (low | case) ^ if self.long { (high | case).rotate_left(29) } else { 0 };
        let hash: u64 = key.wrapping_add(mode.into()).wrapping_mul(self.multiplier) >> self.shift;
        let found: &Keyword = &self.list[self.slots.get(hash as usize)];

        let differs = |half: usize, word: u64| (word | found.cases[half] & case) ^ found.words[half];
        let difference: u64 = differs(0, low) | if self.long { differs(1, high) } else { 0 };
        let is_other: bool =
            difference | (length ^ usize::from(found.length)) as u64 | u64::from(mode ^ found.mode) != 0;
        token.rule.min(found.rule as usize | usize::from(is_other).wrapping_neg())
    }
}
