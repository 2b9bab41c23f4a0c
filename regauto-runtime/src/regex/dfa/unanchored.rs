//! Where a match first ends, by a DFA that follows every start at once. It serves patterns without a good prefilter, and
//! those whose matches are short.
//!
//! Invariant: a state is the set of forward states that earlier starts have reached, and is [`STOP`] once one accepts.
//!
//! For `[a-z]{3}[0-9]` on `abcde1`, it reads each byte once, where attempts would read `c` and `d` three times.

use core::ops::Range;

use regauto_tables::classes::{Classes, Look, Trie, side};
use regauto_tables::search::{Automaton, Forward, STOP, Search, Unanchored};
use regauto_tables::{Cells, utf8};

use crate::base::{NONE, look, steps};
use crate::regex::query::{Attempt, Subject};

/// The classes of the forward DFA, and their sides if it has assertions.
pub type Symbols<'a> = (&'a Classes, Option<&'a Look>);

/// Follows at least some starts. It gives the first end of a match that it sees, or else has reached the first start that
/// it has not ruled out, which may be past the end.
pub type Kernel = fn(&Unanchored, Symbols<'_>, &Subject<'_>, Range<usize>) -> Attempt;

shapes! {
    (tables: &Unanchored, symbols: Symbols<'_>, subject: &Subject<'_>, starts: Range<usize>) -> Attempt {
        small = walk::<1, false>;
        large = walk::<2, false>;
        small_decoding = walk::<1, true>;
        large_decoding = walk::<2, true>;
    }
}

/// The kernel for `search`.
pub const fn kernel(search: &Search) -> Kernel {
    let Automaton::Dfa(Forward { dfa, unanchored: Some(tables), .. }) = &search.automaton else {
        return |_, _, _, _| unreachable!("only an item that has an unanchored DFA runs it");
    };
    let decodes: bool = dfa.table.classes.trie.is_some() || dfa.look.is_some() || !search.always_valid;
    (if decodes { [small_decoding, large_decoding] } else { [small, large] })[tables.next.width() - 1]
}

/// Unless it `DECODES`, the input is valid, and the automaton has no assertions and tells no characters outside ASCII apart.
#[cfg_attr(not(unoptimised), inline(always))]
fn walk<const WIDTH: usize, const DECODES: bool>(
    tables: &Unanchored,
    (classes, look): Symbols<'_>,
    subject: &Subject<'_>,
    starts: Range<usize>,
) -> Attempt {
    let (next, input, valid): (Cells, &[u8], bool) =
        (tables.next.known::<WIDTH>(), subject.bytes(), !DECODES || subject.valid);
    let mut at: usize = starts.start;
    while classes.text
        && input.get(at).is_some_and(|&byte| utf8::is_continuation(byte))
        && (valid || look::is_inside_character(input, at))
    {
        at += 1;
    }
    // By then each of the starts has matched or failed, even if later ones keep the DFA from ever being idle.
    let longest: usize = tables.longest.unwrap_or(NONE);
    let near: &[u8] = &input[..input.len().min(starts.end.saturating_add(longest))];
    let mut state: usize = tables.starts
        [look.filter(|_| DECODES).map_or(side::EDGE, |look| look::before(classes, look, input, at))]
    .into();
    macro_rules! step {
        ($symbol:expr) => {
            let (class, width): (usize, usize) = $symbol;
            steps::count(width);
            state = next.get(class * tables.states + state);
            if state == STOP {
                return Attempt { end: at, reached: at };
            }
            at += width;
            if at >= starts.end && state <= tables.last_idle {
                return Attempt { end: NONE, reached: at };
            }
        };
    }
    while let Some(&byte) = near.get(at) {
        if byte < 0x80 || !classes.text {
            step!((classes.bytes[usize::from(byte)].into(), 1));
            continue;
        }
        step!(match valid {
            true if DECODES => classes.at_valid(input, at),
            true => (classes.bytes[0x80].into(), utf8::width(byte)),
            false => look::decode(classes, input, at),
        });
        // After one character outside ASCII more are expected among it, and a branch on each would be mispredicted.
        if let (true, Some(trie @ Trie { short: Some(short), .. })) = (DECODES && valid, &classes.trie) {
            while let Some(&[lead @ ..0xE0, second]) = near.get(at..at + 2) {
                step!(look::short_symbol(classes.bytes, trie, short, [lead, second]));
            }
        }
    }
    match at < input.len() {
        true => Attempt { end: NONE, reached: at - longest },
        false if next.get((classes.count + 1) * tables.states + state) == STOP => Attempt { end: at, reached: at },
        false => Attempt { end: NONE, reached: at + 1 },
    }
}
