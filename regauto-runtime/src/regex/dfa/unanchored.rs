//! Whether there is a match, by a DFA that follows every start at once. It serves patterns without a good prefilter.
//!
//! Invariant: a state is the set of forward states that earlier starts have reached, and is [`STOP`] once one accepts.
//!
//! For `[a-z]{3}[0-9]` on `abcde1`, it reads each byte once, where attempts would read `c` and `d` three times.

use regauto_tables::classes::{Classes, Trie};
use regauto_tables::search::{Dfa, STOP, Unanchored};
use regauto_tables::{Cells, utf8};

use super::forward::side_before;
use crate::base::{look, steps};

/// Whether a match of `dfa` starts from `from` on in `input`, which must be made of whole symbols.
#[inline(always)]
pub fn is_match(tables: &Unanchored, dfa: &Dfa, input: &[u8], from: usize) -> bool {
    let from: usize = if dfa.table.classes.text { utf8::boundary_from(input, from) } else { from };
    match tables.next {
        Cells::One(_) => walk::<1>(tables, dfa, input, from),
        _ => walk::<2>(tables, dfa, input, from),
    }
}

#[cfg_attr(not(unoptimised), inline(always))]
fn walk<const WIDTH: usize>(tables: &Unanchored, dfa: &Dfa, input: &[u8], mut at: usize) -> bool {
    let (classes, next): (&Classes, Cells) = (&dfa.table.classes, tables.next.known::<WIDTH>());
    let mut state: usize = tables.starts[side_before(dfa, input, at)].into();
    macro_rules! step {
        ($symbol:expr) => {
            let (class, width): (usize, usize) = $symbol;
            steps::count(width);
            (state, at) = (next.get(class * tables.states + state), at + width);
            if state == STOP {
                return true;
            }
        };
    }
    while let Some(&byte) = input.get(at) {
        if byte < 0x80 {
            step!((classes.bytes[usize::from(byte)].into(), 1));
            continue;
        }
        step!(look::symbol(classes, input, at, true));
        // After one character outside ASCII more are expected among it, and a branch on each would be mispredicted.
        if let Some(trie @ Trie { short: Some(short), .. }) = &classes.trie {
            while let Some(&[lead @ ..0xE0, second]) = input.get(at..at + 2) {
                step!(look::short_symbol(classes.bytes, trie, short, [lead, second]));
            }
        }
    }
    next.get(classes.count * tables.states + state) == STOP
}
