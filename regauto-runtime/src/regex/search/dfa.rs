//! Tries one start: walks the anchored DFA and keeps its last accepting position.

use regauto_tables::ANY_WIDTH;
use regauto_tables::classes::{Classes, side};
use regauto_tables::dfa::{DEAD, Layout};
use regauto_tables::search::{ACCEPTS, Automaton, Dfa, FINAL, SKIPS, Walks};

use super::{AnyCursor, Searcher};
use crate::base::memo::Frontier;
use crate::base::{NONE, afresh, look, scratch, steps};
use crate::regex::memory::Memo;
use crate::regex::subject::{Goal, Subject};

/// The bytes that a walk reads in the time of a skip, and how many it may lose before it does without them.
const SKIP_COST: usize = 8;
const SKIP_CREDIT: usize = 64;

/// Walks from a start. If the flag is set, the first end will do.
pub type Kernel = fn(&Walks, &Subject<'_>, usize, bool) -> Attempt;

/// What came of one start.
#[derive(Clone, Copy)]
pub struct Attempt {
    /// Where the match ends, or [`NONE`].
    pub end: usize,
    /// How far the walk went.
    pub reached: usize,
}

shapes! {
    (walks: &Walks, subject: &Subject<'_>, start: usize, earliest: bool) -> Attempt {
        small = attempt::<1, false, false>;
        medium = attempt::<2, false, false>;
        large = attempt::<ANY_WIDTH, false, false>;
        small_looking = attempt::<1, true, false>;
        medium_looking = attempt::<2, true, false>;
        large_looking = attempt::<ANY_WIDTH, true, false>;
    }
}

/// The kernel for `automaton`.
pub const fn kernel(automaton: &Automaton) -> Kernel {
    match automaton {
        Automaton::Dfa(Walks { dfa, literal: [], runs: None, .. }) => kernel_for(dfa),
        _ => literal,
    }
}

/// The kernel that walks the table of `dfa`.
const fn kernel_for(dfa: &Dfa) -> Kernel {
    (if dfa.look.is_some() { [large_looking, small_looking, medium_looking] } else { [large, small, medium] })
        [dfa.table.layout.width()]
}

/// What finds the longest accepted start of an input.
#[allow(clippy::large_enum_variant, reason = "there is one constant for each item")]
pub enum Prefixes {
    /// It links none of the aids of a search.
    Walks(Walks, Kernel),
    /// With look-around, it takes a search.
    Conditional(&'static Searcher, fn(&'static Searcher, &[u8], bool) -> Option<usize>),
}

impl Prefixes {
    /// Those of a language.
    #[must_use]
    pub const fn new(searcher: &'static Searcher) -> Prefixes {
        fn by_search(searcher: &'static Searcher, input: &[u8], valid: bool) -> Option<usize> {
            Some(searcher.find::<Memo>(input, valid, 0, Goal::Prefix)?.1)
        }
        match &searcher.tables.automaton {
            Automaton::Dfa(walks) => {
                Prefixes::Walks(Walks { scanner: None, reserve: None, ..*walks }, kernel_for(&walks.dfa))
            }
            _ => Prefixes::Conditional(searcher, by_search),
        }
    }

    /// The length of the longest accepted start of `input`, which may be known to be `valid`.
    pub fn longest(&self, input: &[u8], valid: bool) -> Option<usize> {
        match self {
            Prefixes::Walks(walks, kernel) => {
                Some(kernel(walks, &Subject::new(input, valid), 0, false).end).filter(|&end| end != NONE)
            }
            Prefixes::Conditional(searcher, search) => search(searcher, input, valid),
        }
    }
}

#[inline]
pub(super) fn literal(walks: &Walks, subject: &Subject<'_>, start: usize, _: bool) -> Attempt {
    let (word, reached): (&[u8], usize) = (walks.literal, start + walks.literal.len());
    steps::count(1);
    let Some(found) = subject.bytes().get(start..reached) else { return Attempt { end: NONE, reached: start } };
    // Most literals are two words that may overlap, which is quicker than a call.
    let is_equal: bool = match (word.len(), word.first_chunk::<8>(), word.last_chunk::<8>()) {
        (..=16, first @ Some(_), last) => (first == found.first_chunk()) & (last == found.last_chunk()),
        _ => word == found,
    };
    Attempt { end: if is_equal { reached } else { NONE }, reached }
}

/// The side of the symbol that ends at `at`, as far as `dfa` cares.
#[inline(always)]
pub fn side_before(dfa: &Dfa, input: &[u8], at: usize) -> usize {
    dfa.look.as_ref().map_or(side::EDGE, |look| look::before(&dfa.table.classes, look, input, at))
}

/// The entry for a match that starts at `at`.
#[inline(always)]
pub(super) fn entry(dfa: &Dfa, input: &[u8], at: usize) -> usize {
    dfa.starts[side_before(dfa, input, at)]
}

#[inline(always)]
pub(super) fn attempt<const WIDTH: usize, const LOOKS: bool, const OWN: bool>(
    walks: &Walks,
    subject: &Subject<'_>,
    start: usize,
    earliest: bool,
) -> Attempt {
    let (dfa, input): (&Dfa, &[u8]) = (&walks.dfa, subject.bytes());
    let (classes, layout): (&Classes, Layout) = (&dfa.table.classes, dfa.table.layout.known::<WIDTH>());
    let sides: &[u8] = dfa.look.as_ref().map_or(&[], |look| look.side_of_class);
    let mut credit: usize = SKIP_CREDIT;
    let mut unusual: u8 = FINAL | SKIPS | if earliest && !LOOKS { ACCEPTS } else { 0 };
    let mut state: usize = if LOOKS { entry(dfa, input, start) } else { dfa.starts[side::EDGE] };
    let (mut flags, mut at, mut end): (u8, usize, usize) = (dfa.flags[state], start, NONE);
    while at < input.len() {
        let (class, length): (usize, usize) = match input[at] {
            byte @ ..0x80 => (classes.bytes[usize::from(byte)].into(), 1),
            _ => look::symbol(afresh(classes, OWN), input, at, subject.valid),
        };
        steps::count(length);
        end = if flags >> (if LOOKS { sides[class] & 7 } else { 0 }) & 1 != 0 { at } else { end };
        if earliest && end != NONE {
            return Attempt { end, reached: at };
        }
        state = layout.step(dfa.table.states, state, class);
        (flags, at) = (dfa.flags[state], at + length);
        if flags & unusual == 0 {
            continue;
        }
        if flags & FINAL != 0 || earliest && flags & ACCEPTS == ACCEPTS {
            break;
        }
        // Where a script has to be decoded, a skip would end at once after each character.
        if let Some(exits) = afresh(&dfa.skips, OWN).of(state, subject.valid)
            && (length == 1 || !exits.contains(input[at - length]))
        {
            let exit: usize = subject.input.until(exits, at);
            (credit, at) = ((credit + exit - at).min(SKIP_CREDIT).saturating_sub(SKIP_COST), exit);
            unusual &= if credit == 0 { !SKIPS } else { u8::MAX };
        }
    }
    Attempt { end: if flags >> side::EDGE & 1 != 0 { at } else { end }, reached: at }
}

/// Tries `start` beside the failure memo. No later call may start before this one's match ends.
#[cold]
#[inline(never)]
pub(super) fn attempt_with_memo(dfa: &Dfa, cursor: &mut AnyCursor<'_>, start: usize, earliest: bool) -> Attempt {
    let (input, words): (&[u8], usize) = (cursor.subject.bytes(), dfa.table.states.div_ceil(32));
    let mut attempt: Attempt = Attempt { end: NONE, reached: start };
    scratch::lend::<u32>(2 * words, &mut |scratch| {
        let known: &mut [u32] = cursor.memory.states(dfa.table.states).0;
        let (carried, spare): (&mut [u32], &mut [u32]) = scratch[..2 * known.len()].split_at_mut(known.len());
        let (mut known, mut spare): (Failures<'_>, Failures<'_>) = (Frontier::new(known), Frontier::new(spare));
        advance(dfa, input, &mut known, &mut spare, cursor.memo_at..start);
        carried.copy_from_slice(known.words());
        let (mut carried, mut credit): (Failures<'_>, usize) = (Frontier::new(carried), input.len() - start);

        let (mut state, mut at): (usize, usize) = (entry(dfa, input, start), start);
        // The state at the end of the match or else at the start, and the symbols that have been read since.
        let (mut last_state, mut in_vain): (usize, usize) = (state, 0);
        while state != DEAD {
            let after: usize =
                dfa.look.as_ref().map_or(side::EDGE, |look| look::after(&dfa.table.classes, look, input, at));
            if dfa.flags[state] >> after & 1 != 0 {
                (last_state, attempt.end, in_vain) = (state, at, 0);
            }
            if at == input.len() || carried.contains(state) || earliest && attempt.end != NONE {
                break;
            }
            let (class, length): (usize, usize) = look::decode(&dfa.table.classes, input, at);
            steps::count(length);
            credit = credit.saturating_sub(advance(dfa, input, &mut carried, &mut spare, at..at + length));
            if credit == 0 {
                carried.drain(|_| {});
            }
            (state, at, in_vain) = (dfa.table.step(state, class), at + length, in_vain + 1);
        }

        (cursor.memo_at, attempt.reached) = (if attempt.end == NONE { start } else { attempt.end }, at);
        advance(dfa, input, &mut known, &mut spare, start..cursor.memo_at);
        if in_vain > cursor.searcher.tables.depth + 1 {
            known.insert(last_state);
        }
    });
    // Its steps are slow, so that a lazy DFA soon takes over if there is one.
    cursor.cost += (attempt.reached - start + 1) * 8 + words;
    attempt
}

/// States that lead to no later match.
type Failures<'w> = Frontier<&'w mut [u32]>;

/// Moves `states` over a stretch of the input, and returns the steps that this has taken.
fn advance<'w>(
    dfa: &Dfa,
    input: &[u8],
    states: &mut Failures<'w>,
    spare: &mut Failures<'w>,
    mut stretch: core::ops::Range<usize>,
) -> usize {
    let mut taken: usize = 0;
    while !stretch.is_empty() && !states.is_empty() {
        let (class, length): (usize, usize) = look::decode(&dfa.table.classes, input, stretch.start);
        taken += states.step(spare, |state, next| match dfa.table.step(state, class) {
            DEAD => {}
            alive => next.insert(alive),
        });
        stretch.start += length;
    }
    taken
}
