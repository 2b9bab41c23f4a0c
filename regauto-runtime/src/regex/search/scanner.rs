//! Follows every start at once, at one step a symbol, where a prefilter would fire too often.

use core::hint::select_unpredictable;
use core::ops::Range;

use regauto_tables::classes::{Classes, Trie};
use regauto_tables::search::{Dfa, STOP, Scanner};
use regauto_tables::{Cells, utf8};

use super::dfa;
use crate::base::{NONE, look, steps};
use crate::regex::subject::Subject;

/// The bytes after a two-byte character in which more are expected, among ASCII.
const MIXED: usize = 128;
/// The starts under way from which a lazy DFA is better, as it also finds the one that matches.
const LONG: usize = 4 << 10;

/// Starts worth trying, before which none from `from` on can match. In valid text one of them does,
/// unless the scan comes to `limit` with nothing under way and there are none. If it `may_give_up`, it
/// does where something stays under way for long, and the starts then end at [`NONE`].
#[inline(never)]
pub(super) fn starts(
    scanner: &Scanner,
    dfa: &Dfa,
    subject: &Subject<'_>,
    from: usize,
    limit: usize,
    may_give_up: bool,
) -> Range<usize> {
    // The scanner must begin between characters.
    let boundary: usize = if dfa.table.classes.text { utf8::boundary_from(subject.bytes(), from) } else { from };
    match scanner.next {
        _ if boundary > from && !subject.valid => from..boundary,
        Cells::One(_) => scan::<1>(scanner, dfa, subject, boundary, limit, may_give_up),
        _ => scan::<2>(scanner, dfa, subject, boundary, limit, may_give_up),
    }
}

#[inline(always)]
fn scan<const WIDTH: usize>(
    scanner: &Scanner,
    dfa: &Dfa,
    subject: &Subject<'_>,
    from: usize,
    limit: usize,
    may_give_up: bool,
) -> Range<usize> {
    let (input, classes, next): (&[u8], &Classes, Cells) =
        (subject.bytes(), &dfa.table.classes, scanner.next.known::<WIDTH>());
    let mut state: usize = scanner.idle[dfa::side_before(dfa, input, from)].into();
    let (mut first, mut at): (usize, usize) = (from, from);
    macro_rules! step {
        ($class:expr, $width:expr) => {
            steps::count($width);
            (state, at) = (next.get($class * scanner.states + state), at + $width);
            if state == STOP {
                return first..at;
            }
            first = select_unpredictable(state <= scanner.last_idle, at, first);
        };
    }
    let mut near: &[u8] = &input[..if may_give_up { input.len().min(at + LONG) } else { input.len() }];
    while first < limit {
        if at >= near.len() {
            match at - first {
                _ if at >= input.len() => break,
                LONG.. => return first..NONE,
                _ => near = &input[..input.len().min(at + LONG)],
            }
            continue;
        }
        if near[at] < 0x80 {
            step!(usize::from(classes.bytes[usize::from(near[at])]), 1);
            continue;
        }
        let (class, width): (usize, usize) = look::symbol(classes, input, at, subject.valid);
        step!(class, width);
        let (2, true, Some(trie @ Trie { short: Some(short), .. })) = (width, subject.valid, &classes.trie) else {
            continue;
        };
        let mixed: &[u8] = &input[..input.len().min(at + MIXED)];
        while let Some(&[lead @ ..0xE0, second]) = mixed.get(at..at + 2) {
            let (class, width): (usize, usize) = look::short_symbol(classes.bytes, trie, short, [lead, second]);
            step!(class, width);
        }
    }
    if at < input.len() {
        return first..first;
    }
    let matched: bool = next.get((classes.count + 1) * scanner.states + state) == STOP;
    (if matched { first } else { input.len() + 1 })..input.len() + 1
}
