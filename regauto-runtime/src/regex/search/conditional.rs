//! The search with look-around in the automaton.
//!
//! The machine behind says in which state a start begins. Each step says whether a match ends before its
//! symbol, and only where one symbol does not settle that is the condition walked. When walks have read far
//! in vain, the slow path of lexers takes over, which keeps the whole iteration linear.

use regauto_tables::classes::{Classes, Trie};
use regauto_tables::conditional::{
    ASKS, AT_END, CONDITION, Conditional, EXITS, FLAG_BITS, HOLDS, MEMO_WORDS, SKIPS, STOPS, columns,
};
use regauto_tables::dfa::{DEAD, exits_in};
use regauto_tables::search::Automaton;

use super::dfa::Attempt;
use super::{AnyCursor, Searcher, choice, prefilter, tiles};
use crate::base::longest_match;
use crate::base::longest_match::Memory;
use crate::base::{NONE, look, steps};
use crate::regex::subject::{Goal, Subject};

/// The bytes that a walk may read in vain for nothing.
const FREE_BYTES: usize = 64;
/// The bytes that a walk reads in the time of one step of the slow path.
const SLOW_STEP: usize = 8;
/// The waste that says that the slow path has taken over.
pub(super) const SLOW_FOR_GOOD: usize = usize::MAX / 2;

shapes! {
    (cursor: &mut AnyCursor<'_>) -> Option<usize> {
        small = next::<{ MEMO_WORDS[0] }>;
        medium = next::<{ MEMO_WORDS[1] }>;
        large = next::<{ MEMO_WORDS[2] }>;
    }
}

pub(super) const fn kernel(tables: &Conditional) -> fn(&mut AnyCursor<'_>) -> Option<usize> {
    match tables.lexer.last_tracked / 32 {
        words if words < MEMO_WORDS[0] => small,
        words if words < MEMO_WORDS[1] => medium,
        _ => large,
    }
}

#[inline(always)]
fn next<const WORDS: usize>(cursor: &mut AnyCursor<'_>) -> Option<usize> {
    let searcher: &'static Searcher = cursor.searcher;
    let Automaton::Conditional(tables) = &searcher.tables.automaton else { return None };
    let (input, mut at): (&[u8], usize) = (cursor.subject.bytes(), cursor.at);
    let last: usize = if searcher.tables.anchored || cursor.goal == Goal::Prefix { 0 } else { input.len() };
    if !tables.tiles.is_empty() && cursor.goal == Goal::Each && cursor.wasted < SLOW_FOR_GOOD {
        match tiles::next(tables, cursor, at) {
            Ok(start) => return Some(start),
            Err(onward) => at = onward,
        }
    }
    while at <= last {
        if at >= cursor.until {
            (at, cursor.until) = match searcher.tables.prefilters[0] {
                Some(_) if last > 0 => {
                    let Some(starts) = prefilter::starts(searcher, cursor, at) else { break };
                    (starts.start, starts.end)
                }
                _ => (at, NONE),
            };
            continue;
        }
        let mut end: usize = NONE;
        if may_start(tables, &cursor.subject, at) {
            end = attempt::<WORDS>(tables, cursor, at);
        } else if at + 1 < cursor.until
            && last > 0
            && input.get(at + 1).is_some_and(|&byte| !tables.first.contains(byte))
        {
            at = cursor.subject.input.within(tables.first, at + 1, cursor.until - at - 1) - 1;
        }
        if end != NONE && end != cursor.last_end {
            (cursor.at, cursor.last_end) = (end + usize::from(end == at), end);
            return Some(at);
        }
        at += 1;
        if at == cursor.until && choice::count_vain(cursor) {
            choice::choose_again(cursor, at, at);
        }
    }
    cursor.finish()
}

#[inline(always)]
fn may_start(tables: &Conditional, subject: &Subject<'_>, at: usize) -> bool {
    let Some(&byte) = subject.bytes().get(at) else { return true };
    steps::count(1);
    tables.first.contains(byte)
        && (!regauto_tables::utf8::is_continuation(byte)
            || !tables.lexer.table.classes.text
            || !subject.valid && !look::is_inside_character(subject.bytes(), at))
}

/// The end of the match that starts at `start`, or [`NONE`].
#[inline(always)]
fn attempt<const WORDS: usize>(tables: &Conditional, cursor: &mut AnyCursor<'_>, start: usize) -> usize {
    if let Some(behind) = &tables.lexer.behind {
        let known: (usize, usize) = (cursor.behind_at, cursor.carry as usize);
        let past: usize = longest_match::state_behind(
            &tables.lexer,
            behind,
            cursor.subject.bytes(),
            cursor.subject.valid,
            known,
            start,
        );
        (cursor.behind_at, cursor.carry) = (start, past as u64);
    }
    let entry: usize = tables.lexer.entries.get(cursor.carry as usize);
    if entry == DEAD {
        return NONE;
    }
    let row: usize = entry * columns(tables.lexer.table.classes.count);
    if cursor.wasted > 0 && cursor.needs_memo(cursor.searcher, 0, start) {
        return slowly::<WORDS>(tables, cursor, row, start);
    }
    let (mut asked, patience): (usize, usize) = (0, SLOW_STEP * cursor.subject.bytes().len());
    let Attempt { end, reached } =
        walk::<false>(tables, &cursor.subject, row, start, cursor.goal < Goal::First, &mut |row, at| {
            // One walk could ask at every position. Past its patience the answers do not count.
            asked <= patience && {
                let Attempt { end, reached } = decide(tables, &cursor.subject, row, at);
                asked += (reached - at).saturating_sub(tables.lexer.condition_depth + 1);
                end != NONE
            }
        });
    let in_vain: usize = asked + reached - if end == NONE { start } else { end };
    if in_vain > FREE_BYTES {
        // Only a necessary condition lets the slow path cut short a walk that is no longer than the automaton is deep.
        let unavoidable: usize = if tables.lexer.necessary.count() == 0 { tables.lexer.depth } else { 0 };
        cursor.wasted += (in_vain - FREE_BYTES).saturating_sub(unavoidable) / SLOW_STEP;
        if asked > patience {
            return slowly::<WORDS>(tables, cursor, row, start);
        }
    }
    end
}

/// Walks the condition of the state at `row`.
#[inline(never)]
fn decide(tables: &Conditional, subject: &Subject<'_>, row: usize, at: usize) -> Attempt {
    walk::<true>(
        tables,
        subject,
        tables.word(row + tables.lexer.table.classes.count + CONDITION) as usize,
        at,
        true,
        &mut |_, _| false,
    )
}

/// Walks from the state at `row`, and `asks` about those whose condition one symbol does not settle.
#[inline(always)]
fn walk<const IS_CONDITION: bool>(
    tables: &Conditional,
    subject: &Subject<'_>,
    mut row: usize,
    mut at: usize,
    earliest: bool,
    asks: &mut impl FnMut(usize, usize) -> bool,
) -> Attempt {
    let (classes, input): (&Classes, &[u8]) = (&tables.lexer.table.classes, subject.bytes());
    let unusual: u32 = STOPS | ASKS | SKIPS | if earliest { HOLDS } else { 0 };
    // After one character outside ASCII, more are expected.
    let (mut end, mut mixed): (usize, Option<(&Trie, &[u8; 0x800])>) = (NONE, None);
    loop {
        let (class, length): (usize, usize) = if let Some(&lead @ ..0xE0) = input.get(at)
            && let (Some((trie, short)), Some(&second)) = (mixed, input.get(at + 1))
        {
            look::short_symbol(classes.bytes, trie, short, [lead, second])
        } else {
            match input.get(at) {
                Some(&byte @ ..0x80) => (classes.bytes[usize::from(byte)].into(), 1),
                Some(_) => {
                    mixed = classes.trie.as_ref().filter(|_| subject.valid).and_then(|trie| Some((trie, trie.short?)));
                    look::symbol(classes, input, at, subject.valid)
                }
                None => (classes.count + AT_END, 0),
            }
        };
        steps::count(length);
        let step: u32 = tables.word(row + class);
        end = core::hint::select_unpredictable(step & HOLDS != 0, at, end);
        if step & unusual == 0 {
            (row, at) = ((step >> FLAG_BITS) as usize, at + length);
            continue;
        }
        if !IS_CONDITION && step & ASKS != 0 && asks(row, at) {
            end = at;
        }
        if step & STOPS != 0 || earliest && end != NONE {
            return Attempt { end, reached: at };
        }
        (row, at) = ((step >> FLAG_BITS) as usize, at + length);
        // Where a script has to be decoded, a skip would end at once after each character.
        if step & SKIPS != 0 {
            let exits = exits_in(&tables.exits[tables.word(row + classes.count + EXITS) as usize], subject.valid);
            if length == 1 || !exits.contains(input[at - length]) {
                at = subject.input.until(exits, at);
            }
        }
    }
}

/// [`attempt`] beside what is known to fail and to hold. No later call may start before this one's match ends.
#[cold]
#[inline(never)]
fn slowly<const WORDS: usize>(tables: &Conditional, cursor: &mut AnyCursor<'_>, row: usize, start: usize) -> usize {
    let (input, count): (&[u8], usize) = (cursor.subject.bytes(), tables.lexer.table.classes.count);
    if start == input.len() {
        return if tables.word(row + count + AT_END) & HOLDS != 0 { start } else { NONE };
    }
    let kept: &mut [u32] = cursor.memory.states(cursor.searcher.tables.memo_states).0;
    let mut memory: Memory<WORDS, false> = Memory::resume(kept, cursor.memo_at, (start, cursor.carry as usize));
    let condition: usize = tables.word(row + count + CONDITION) as usize / columns(count);
    let may_be_empty: bool = memory.holds(&tables.lexer, input, start, condition, false) == Some(true);
    let (rule, end): (usize, usize) =
        longest_match::Recall::longest(&mut memory, &tables.lexer, input, start, 0, false);
    cursor.memo_at = memory.suspend(kept);
    cursor.wasted = SLOW_FOR_GOOD;
    match rule {
        longest_match::NO_MATCH if may_be_empty => start,
        longest_match::NO_MATCH => NONE,
        _ => end,
    }
}
