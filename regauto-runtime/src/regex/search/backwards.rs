//! The search for a pattern whose matches all end where the input does: one walk of its reversed DFA, or of
//! a lazy one.

use regauto_tables::ANY_WIDTH;
use regauto_tables::classes::side;
use regauto_tables::dfa::{DEAD, Layout};
use regauto_tables::search::{ACCEPTS, Automaton, Dfa, FINAL, Fallback, Reserve, SKIPS, Walks};

use super::AnyCursor;
use crate::base::{NONE, look, steps};
use crate::regex::lazy;
use crate::regex::subject::Goal;

shapes! {
    (cursor: &mut AnyCursor<'_>) -> Option<usize> {
        small = next::<1>;
        medium = next::<2>;
        large = next::<ANY_WIDTH>;
    }
}

pub(super) const fn kernel(dfa: &Dfa) -> fn(&mut AnyCursor<'_>) -> Option<usize> {
    [large, small, medium][dfa.table.layout.width()]
}

/// The start of the only match. An empty one after it would be passed over.
#[inline(always)]
fn next<const WIDTH: usize>(cursor: &mut AnyCursor<'_>) -> Option<usize> {
    let Automaton::Backwards(Dfa { table, flags, look, starts, skips }) = &cursor.searcher.tables.automaton else {
        return None;
    };
    let (input, from): (&[u8], usize) = (cursor.subject.bytes(), core::mem::replace(&mut cursor.at, NONE));
    let (mut state, mut at, mut start): (usize, usize, Option<usize>) = (starts[side::EDGE], input.len(), None);
    let (layout, valid): (Layout, bool) = (table.layout.known::<WIDTH>(), cursor.subject.valid);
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
            at = cursor.subject.input.back_until(exits, from, at);
        }
        let symbol: Option<(usize, usize)> = look::symbol_before(&table.classes, input, at, valid);
        let before: usize =
            symbol.zip(look.as_ref()).map_or(side::EDGE, |((class, _), look)| look.side_of_class[class].into());
        start = if flags[state] >> before & 1 != 0 { Some(at) } else { start };
        let Some((class, length)) = symbol.filter(|&(_, length)| at >= from + length) else { break };
        if start.is_some() && cursor.goal < Goal::First {
            break;
        }
        steps::count(length);
        (state, at) = (layout.step(table.states, state, class), at - length);
    }
    cursor.last_end = input.len();
    start
}

/// The start of the only match from `from` on, or [`NONE`], unless the lazy DFA is not worth its states.
pub(super) fn by_lazy(cursor: &mut AnyCursor<'_>, from: usize) -> Option<usize> {
    const SHORT: usize = 256;
    let (program, reversal) = match &cursor.searcher.tables.automaton {
        Automaton::Dfa(Walks { reserve: Some(Reserve { program, reversal }), .. }) => (program, reversal),
        Automaton::Fallback(Fallback { backtracker, reversal, .. }) => (&backtracker.program, reversal),
        _ => return None,
    };
    let is_worthwhile: bool = cursor.subject.bytes().len() > from + SHORT || lazy::is_warm(program);
    (is_worthwhile && reversal.ends.count() == 1)
        .then(|| lazy::start_from_the_end(program, reversal, cursor, from).ok())?
}
