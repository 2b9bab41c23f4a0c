//! The searches for a pattern whose matches all end where the input does. There is at most one, since an empty match after
//! it would be passed over.

use regauto_tables::search::Automaton;
use regauto_tables::set::ENDING_ROWS;

use super::cursor::AnyCursor;
use super::switch;
use crate::base::NONE;

/// The search with a reversed DFA.
pub fn by_dfa(cursor: &mut AnyCursor<'_>) -> Option<usize> {
    let Automaton::Reverse(dfa) = &cursor.searcher.tables.automaton else { return None };
    let start: Option<usize> =
        (cursor.searcher.reverse)(dfa, &cursor.subject, cursor.progress.at, cursor.goal.is_earliest());
    only_match(cursor, start)
}

/// The search where a reversed DFA would be too large, and a lazy one can be built.
pub fn by_lazy_dfa(cursor: &mut AnyCursor<'_>) -> Option<usize> {
    let (at, last) = (cursor.progress.at, cursor.subject.bytes().iter().rev());
    if last.zip(cursor.searcher.tables.ending).any(|(&byte, rows)| rows >> (usize::from(byte) % ENDING_ROWS) & 1 == 0) {
        return cursor.progress.finish();
    }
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
