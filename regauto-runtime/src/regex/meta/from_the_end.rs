//! The searches for a pattern whose matches all end where the input does. There is at most one, since an empty match after
//! it would be passed over.

use regauto_tables::ANY_WIDTH;
use regauto_tables::search::{Automaton, Dfa};

use super::cursor::{AnyCursor, Next};
use super::switch;
use crate::base::NONE;
use crate::regex::dfa::reverse;

shapes! {
    (cursor: &mut AnyCursor<'_>) -> Option<usize> {
        small = by_dfa::<1>;
        medium = by_dfa::<2>;
        large = by_dfa::<ANY_WIDTH>;
    }
}

/// The search with a reversed `dfa`.
pub const fn kernel(dfa: &Dfa) -> Next {
    [large, small, medium][dfa.table.layout.width()]
}

#[inline(always)]
fn by_dfa<const WIDTH: usize>(cursor: &mut AnyCursor<'_>) -> Option<usize> {
    let Automaton::Reverse(dfa) = &cursor.searcher.tables.automaton else { return None };
    let start: Option<usize> =
        reverse::find::<WIDTH>(dfa, &cursor.subject, cursor.progress.at, cursor.goal.is_earliest());
    only_match(cursor, start)
}

/// The search where a reversed DFA would be too large, and a lazy one can be built.
pub fn by_lazy_dfa(cursor: &mut AnyCursor<'_>) -> Option<usize> {
    let at: usize = cursor.progress.at;
    // After a match that was found forwards, only an empty one could follow.
    match (cursor.progress.last_end == NONE).then(|| switch::reverse_turn(cursor, at)).flatten() {
        Some(start) => only_match(cursor, Some(start).filter(|&start| start != NONE)),
        None => by_length(cursor),
    }
}

/// The search forwards, from where the longest match would start.
pub fn by_length(cursor: &mut AnyCursor<'_>) -> Option<usize> {
    if let Some(longest) = cursor.searcher.tables.longest {
        cursor.progress.at = cursor.progress.at.max(cursor.subject.bytes().len().saturating_sub(longest));
    }
    (cursor.searcher.forwards)(cursor)
}

#[inline(always)]
fn only_match(cursor: &mut AnyCursor<'_>, start: Option<usize>) -> Option<usize> {
    (cursor.progress.at, cursor.progress.last_end) = (NONE, cursor.subject.bytes().len());
    start
}
