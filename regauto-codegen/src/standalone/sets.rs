//! The sets of bytes that one item's code tests: a byte at a time, or eight in a word.

use regauto_core::unstable::code::ranges_of;
use regauto_core::unstable::tables::ByteSet;
use regauto_core::unstable::util::Interner;

use super::tables::slice;
use super::text::{Lines, byte, pattern};

/// The most ranges for which arithmetic on a word is quicker than eight look-ups.
const MOST_IN_WORD: usize = 4;

/// The sets that need a function or a table.
#[derive(Default)]
pub struct Sets {
    functions: Interner<[u8; 32]>,
    tables: Interner<[u8; 32]>,
}

impl Sets {
    /// The name of the function that finds the members of `set` in a word.
    pub fn in_word(&mut self, set: &ByteSet) -> String {
        format!("set_{}", self.functions.intern(&set.0))
    }

    /// The test, with no branch, of whether `value` is in `set`.
    pub fn holds(&mut self, set: &ByteSet, value: &str) -> String {
        match (&ranges_of(set)[..], &ranges_of(&set.complement())[..]) {
            ([], _) => "false".to_owned(),
            (ranges @ [_], _) => format!("matches!({value}, {})", pattern(ranges, byte)),
            (_, ranges @ [_]) => format!("!matches!({value}, {})", pattern(ranges, byte)),
            _ => format!("(SET_{}[{value} as usize] != 0)", self.tables.intern(&set.0)),
        }
    }

    /// Prints the functions and the tables, and returns whether there are functions.
    pub fn print(&mut self, out: &mut Lines) -> bool {
        for (number, &rows) in self.functions.values().iter().enumerate() {
            let set: ByteSet = ByteSet(rows);
            let test: String =
                arithmetic(&set).unwrap_or_else(|| format!("listed(word, SET_{})", self.tables.intern(&rows)));
            out.line("");
            out.line("#[inline(always)]");
            out.line(format!("fn set_{number}(word: u64) -> u64 {{ {test} }}"));
        }
        for (number, &rows) in self.tables.values().iter().enumerate() {
            let members: Vec<u8> = (0..=u8::MAX).map(|byte| ByteSet(rows).contains(byte).into()).collect();
            out.line("");
            out.comment(&pattern(&ranges_of(&ByteSet(rows)), byte));
            slice(out, &format!("const SET_{number}: &[u8; 256] = "), &members, ";");
        }
        !self.functions.values().is_empty()
    }
}

/// The members of `set` in a `word`, if that has all bytes outside ASCII or none, and few ranges of the others.
fn arithmetic(set: &ByteSet) -> Option<String> {
    let upper: &str = match (set.is_ascii(), set.complement().is_ascii()) {
        (true, _) => "& !word",
        (_, true) => "| word",
        _ => return None,
    };
    let [members, others] = [*set, set.complement()].map(|set| ranges_of(&set.intersection(&ByteSet::ASCII)));
    let (sign, ranges): (&str, Vec<(u8, u8)>) =
        if members.len() <= others.len() { ("", members) } else { ("!", others) };
    let tests: Vec<String> =
        ranges.iter().map(|&(first, last)| format!("within(word, {}, {})", byte(first), byte(last))).collect();
    let any: String = if tests.is_empty() { "0".to_owned() } else { tests.join(" | ") };
    (ranges.len() <= MOST_IN_WORD).then(|| format!("{sign}({any}) {upper}"))
}
