//! The search for a pattern whose matches all end where the input does: one walk of its reversed DFA from the end.
//!
//! Invariant: there is at most one match, and the last accepting position of the walk is its start.
//!
//! For `[0-9]+$` on `a1b23`, the walk accepts at 4 and at 3, and dies on `b`. It never sees `a1`.

use regauto_tables::classes::side;
use regauto_tables::dfa::{DEAD, Layout};
use regauto_tables::search::{ACCEPTS, Dfa, FINAL, SKIPS};

use crate::base::{look, steps};
use crate::regex::query::Subject;

/// The start of the match from `from` on. If the `earliest` answer is wanted, any start will do.
#[cfg_attr(not(unoptimised), inline(always))]
pub fn find<const WIDTH: usize>(dfa: &Dfa, subject: &Subject<'_>, from: usize, earliest: bool) -> Option<usize> {
    let (Dfa { table, flags, look, starts, skips }, input): (&Dfa, &[u8]) = (dfa, subject.bytes());
    let (mut state, mut at, mut start): (usize, usize, Option<usize>) = (starts[side::EDGE], input.len(), None);
    let (layout, valid): (Layout, bool) = (table.layout.known::<WIDTH>(), subject.valid);
    while state != DEAD {
        while flags[state] & (ACCEPTS | FINAL) == 0
            && let Some((class, length)) = look::symbol_before(&table.classes, input, at, valid)
            && at >= from + length
        {
            steps::count(length);
            (state, at) = (layout.step(table.states, state, class), at - length);
            if flags[state] & SKIPS != 0 && length == 1 {
                break;
            }
        }
        // The exits for valid text go by first bytes, which a walk backwards meets last.
        if flags[state] & SKIPS != 0
            && input.get(at).is_none_or(u8::is_ascii)
            && let Some(exits) = skips.of(state, false)
        {
            at = subject.input.back_until(exits, from, at);
        }
        let symbol: Option<(usize, usize)> = look::symbol_before(&table.classes, input, at, valid);
        let before: usize =
            symbol.zip(look.as_ref()).map_or(side::EDGE, |((class, _), look)| look.side_of_class[class].into());
        start = if flags[state] >> before & 1 != 0 { Some(at) } else { start };
        let Some((class, length)) = symbol.filter(|&(_, length)| at >= from + length) else { break };
        if start.is_some() && earliest {
            break;
        }
        steps::count(length);
        (state, at) = (layout.step(table.states, state, class), at - length);
    }
    start
}
