//! The search for a pattern whose matches all end where the input does: one walk of its reversed DFA.

use regauto_tables::classes::side;
use regauto_tables::dfa::DEAD;
use regauto_tables::search::{Automaton, Dfa, SKIPS};

use super::{AnyCursor, Goal};
use crate::engine::{NONE, look, steps};

/// The start of the only match. An empty one after it would be passed over.
pub(super) fn next(cursor: &mut AnyCursor<'_>) -> Option<usize> {
    let Automaton::Backwards(Dfa { table, flags, look, starts, skips }) = &cursor.searcher.tables.automaton else {
        return None;
    };
    let (input, from): (&[u8], usize) = (cursor.subject.bytes(), core::mem::replace(&mut cursor.at, NONE));
    let (mut state, mut at, mut start): (usize, usize, Option<usize>) = (starts[side::EDGE], input.len(), None);
    while state != DEAD {
        let symbol: Option<(usize, usize)> = look::symbol_before(&table.classes, input, at);
        let before: usize =
            symbol.zip(look.as_ref()).map_or(side::EDGE, |((class, _), look)| look.side_of_class[class].into());
        start = if flags[state] >> before & 1 != 0 { Some(at) } else { start };
        let Some((class, length)) = symbol.filter(|&(_, length)| at >= from + length) else { break };
        if start.is_some() && cursor.goal < Goal::First {
            break;
        }
        steps::count(length);
        (state, at) = (table.step(state, class), at - length);
        // The exits for valid text go by first bytes, which a walk backwards meets last.
        if flags[state] & SKIPS != 0
            && length == 1
            && let Some(exits) = skips.of(state, false)
        {
            at = cursor.subject.input.back_until(exits, from, at);
        }
    }
    cursor.last_end = input.len();
    start
}
