//! An attempt with a DFA that has look-around in its states.
//!
//! A look-behind DFA runs over all the input, and its state picks the entry of each start. Each transition says whether a
//! match ends before its symbol. Only where one symbol does not settle a look-ahead is its *condition*, a DFA of its own,
//! walked from there. Invariant: starts ascend, so that the look-behind DFA reads each symbol once.
//!
//! For `(?<=\$)[0-9]+(?!\.[0-9])` on `$12.x`, only the start 1 has a live entry. At 2 the `2` settles that a match may
//! end; at 3 the `.` does not, so the condition reads `.x`, and holds.

use regauto_tables::classes::{Classes, Trie};
use regauto_tables::conditional::{
    ASKS, AT_END, CONDITION, Conditional, EXITS, FLAG_BITS, HOLDS, SKIPS, STOPS, columns,
};
use regauto_tables::dfa::{DEAD, exits_in};

use crate::base::longest_match::{self, Memory, NO_MATCH, Recall};
use crate::base::{NONE, look, steps};
use crate::regex::query::{Attempt, FailureMemo, Subject};

/// The `state` of the look-behind DFA `at` a position.
#[derive(Clone, Copy, Default)]
pub struct Behind {
    pub at: usize,
    pub state: usize,
}

impl Behind {
    /// Moves on to a later position.
    #[inline(always)]
    pub fn advance(&mut self, tables: &Conditional, subject: &Subject<'_>, at: usize) {
        if let Some(behind) = &tables.lexer.behind {
            let (input, known): (&[u8], (usize, usize)) = (subject.bytes(), (self.at, self.state));
            self.state = longest_match::state_behind(&tables.lexer, behind, input, subject.valid, known, at);
        }
        self.at = at;
    }

    /// The row of the state in which a match that starts here begins, unless none can.
    #[inline(always)]
    fn entry(self, tables: &Conditional) -> Option<usize> {
        let entry: usize = tables.lexer.entries.get(self.state);
        (entry != DEAD).then(|| entry * columns(tables.lexer.table.classes.count))
    }
}

/// An attempt at `start`, and the bytes that conditions read beyond their depth. If those are over `budget` the attempt is
/// void, since a long condition at every position would take quadratic time.
#[cfg_attr(not(unoptimised), inline(always))]
pub fn attempt(
    tables: &Conditional,
    subject: &Subject<'_>,
    start: Behind,
    earliest: bool,
    budget: usize,
) -> (Attempt, usize) {
    let Some(row) = start.entry(tables) else { return (Attempt { end: NONE, reached: start.at }, 0) };
    let mut spent: usize = 0;
    let attempt: Attempt = walk::<false>(tables, subject, row, start.at, earliest, &mut |row, at| {
        spent <= budget && {
            let Attempt { end, reached } = decide(tables, subject, row, at);
            spent += (reached - at).saturating_sub(tables.lexer.condition_depth + 1);
            end != NONE
        }
    });
    (attempt, spent)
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

/// Walks from the state at `row`. Where one symbol does not settle a condition, `decide` is given the row and the position.
#[cfg_attr(not(unoptimised), inline(always))]
fn walk<const IS_CONDITION: bool>(
    tables: &Conditional,
    subject: &Subject<'_>,
    mut row: usize,
    mut at: usize,
    earliest: bool,
    decide: &mut impl FnMut(usize, usize) -> bool,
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
                    mixed = classes.trie.filter(|_| subject.valid).and_then(|trie| Some((trie, trie.short?)));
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
        if !IS_CONDITION && step & ASKS != 0 && decide(row, at) {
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

/// The end of the match at `start`, or [`NONE`], by the memoized walk of lexers. It knows which states fail and which
/// conditions hold. No later call may start before this one's match ends.
#[cold]
#[inline(never)]
pub fn memoized<const WORDS: usize>(tables: &Conditional, input: &[u8], start: Behind, memo: FailureMemo<'_>) -> usize {
    let (Some(row), count): (Option<usize>, usize) = (start.entry(tables), tables.lexer.table.classes.count) else {
        return NONE;
    };
    if start.at == input.len() {
        return if tables.word(row + count + AT_END) & HOLDS != 0 { start.at } else { NONE };
    }
    let mut memory: Memory<WORDS, false> = Memory::resume(memo.states.0, *memo.at, (start.at, start.state));
    let condition: usize = tables.word(row + count + CONDITION) as usize / columns(count);
    let may_be_empty: bool = memory.holds(&tables.lexer, input, start.at, condition, false) == Some(true);
    let (rule, end): (usize, usize) = Recall::longest(&mut memory, &tables.lexer, input, start.at, 0, false);
    *memo.at = memory.suspend(memo.states.0);
    match rule {
        NO_MATCH if may_be_empty => start.at,
        NO_MATCH => NONE,
        _ => end,
    }
}
