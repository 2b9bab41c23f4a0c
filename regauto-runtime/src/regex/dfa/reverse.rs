//! The search for a pattern whose matches all end where the input does: one walk of its reversed DFA from the end.
//!
//! Invariant: there is at most one match, and the last accepting position of the walk is its start.
//!
//! For `[0-9]+$` on `a1b23`, the walk accepts at 4 and at 3, and dies on `b`. It never sees `a1`.

use core::hint::black_box;

use regauto_tables::ANY_WIDTH;
use regauto_tables::classes::side;
use regauto_tables::dfa::{DEAD, Layout};
use regauto_tables::search::{ACCEPTS, Automaton, Dfa, FINAL, SKIPS};

use crate::base::{look, steps};
use crate::regex::query::Subject;

/// Gives the start of the match from a position on. If the flag is set, any start will do.
pub type Kernel = fn(&Dfa, &Subject<'_>, usize, bool) -> Option<usize>;

shapes! {
    (dfa: &Dfa, subject: &Subject<'_>, from: usize, earliest: bool) -> Option<usize> {
        small = find::<1>;
        medium = find::<2>;
        large = find::<ANY_WIDTH>;
    }
}

/// The kernel for `automaton`.
pub const fn kernel(automaton: &Automaton) -> Kernel {
    match automaton {
        Automaton::Reverse(dfa) => [large, small, medium][dfa.table.layout.width()],
        _ => |_, _, _, _| unreachable!("only an item that has a reversed DFA runs it"),
    }
}

#[cfg_attr(not(unoptimised), inline(always))]
fn find<const WIDTH: usize>(dfa: &Dfa, subject: &Subject<'_>, from: usize, earliest: bool) -> Option<usize> {
    let (Dfa { table, flags, look, starts, skips }, input): (&Dfa, &[u8]) = (dfa, subject.bytes());
    let (mut state, mut at, mut start): (usize, usize, Option<usize>) = (starts[side::EDGE], input.len(), None);
    let (layout, valid): (Layout, bool) = (table.layout.known::<WIDTH>(), subject.valid);
    // Most walks are a few steps long. Without `black_box`, each would begin by copying to the stack the fields that only a
    // rare branch reads.
    macro_rules! symbol_before {
        () => {
            match input.get(at.wrapping_sub(1)) {
                Some(&byte @ ..0x80) => Some((table.classes.bytes[usize::from(byte)].into(), 1)),
                _ => look::symbol_before(black_box(&table.classes), input, at, valid),
            }
        };
    }
    while state != DEAD {
        while flags[state] & (ACCEPTS | FINAL) == 0
            && let Some((class, length)) = symbol_before!()
            && at >= from + length
        {
            steps::count(length);
            (state, at) = (layout.step(table.states, state, class), at - length);
            if flags[state] & SKIPS != 0 && length == 1 {
                break;
            }
        }
        if state == DEAD {
            break;
        }
        // The exits for valid text go by first bytes, which a walk backwards meets last.
        if flags[state] & SKIPS != 0
            && input.get(at).is_none_or(u8::is_ascii)
            && let Some(exits) = black_box(skips).of(state, false)
        {
            at = subject.input.back_until(exits, from, at);
        }
        let symbol: Option<(usize, usize)> = symbol_before!();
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
