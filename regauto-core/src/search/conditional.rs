//! The tables that search for a language or a regex with look-around.
//!
//! They are those of a lexer with one rule, whose slow path keeps an iteration linear, and beside them the same
//! states in a form in which one symbol of look-ahead costs nothing.

use regauto_tables::conditional::owned;
use regauto_tables::conditional::{
    ASKS, DenseColumn, ENDS, ESCAPE, EXITS, FLAG_BITS, HOLDS, IDLE, MEMO_WORDS, SKIPS, STARTS, STOPS,
};
use regauto_tables::dfa::owned::Skips;

use crate::alphabet::{Alphabet, ClassId};
use crate::automaton::{StateId, Transitions};
use crate::error::{Error, Result};
use crate::longest_match;
use crate::longest_match::Tables;
use crate::look_around::Conditional;
use crate::tables::skips::Leads;
use crate::tables::{ByteSet, check_table_bytes};
use crate::util::{Gather, PushAll};

/// The fewest bytes that a state must loop on for runs of them to be worth skipping.
const LOOPING_BYTES: usize = 8;
/// The most classes for the DFA for dense matches, which then has 20 KB.
const MOST_DENSE_CLASSES: usize = 40;

/// The tables of `automaton`, and the states that its failure memo must have room for. Its matches may be `dense`.
pub(super) fn tables(automaton: &Conditional, compact: bool, dense: bool) -> Result<(owned::Conditional, usize)> {
    let Tables { lexer, transitions, conditions, .. } = longest_match::tables_of(automaton)?;
    let (invalid, always): (ClassId, StateId) = (automaton.invalid(), StateId::new(lexer.always));
    let (states, columns): (usize, usize) = (conditions.len(), regauto_tables::conditional::columns(invalid.index()));
    check_table_bytes(4 * states * columns)?;
    let may_end = |condition: StateId| lexer.verdicts[condition.index()] != 0;
    // What a condition comes to before a symbol of `class`.
    let outcome = |condition: StateId, class: ClassId| match transitions.next(condition, class) {
        StateId::DEAD => 0,
        next if next == always => HOLDS,
        _ => ASKS,
    };

    let leads: Leads = Leads::new(&automaton.strings.partition);
    let passed = |state: StateId| {
        let is_quiet =
            |class: ClassId| conditions[state.index()].is_none_or(|own| own == always || outcome(own, class) == 0);
        let loops =
            transitions.row(state).iter().filter(|edge| edge.to == state && edge.class != invalid && state != always);
        loops.map(|edge| edge.class).filter(|&class| is_quiet(class)).gather::<Vec<ClassId>>()
    };
    let skips: Skips = leads.skips(if compact { 0 } else { states }, LOOPING_BYTES, &passed);
    let skip = |state: StateId| u32::from(skips.numbers.get(state.index()).copied().unwrap_or(0));

    let mut steps: Vec<u32> = Vec::with_capacity(states * columns);
    for (state, &condition) in transitions.states().zip(&conditions) {
        for class in (0..=invalid.index()).map(ClassId::new) {
            let onward: u32 = match transitions.next(state, class) {
                StateId::DEAD => STOPS,
                next if next == always => STOPS | HOLDS,
                next => ((next.index() * columns) as u32) << FLAG_BITS | if skip(next) == 0 { 0 } else { SKIPS },
            };
            steps.push(onward | condition.map_or(0, |own| outcome(own, class)));
        }
        let at_end: u32 = if may_end(condition.unwrap_or(state)) { HOLDS } else { 0 };
        steps.push_all([
            STOPS | at_end,
            condition.map_or(0, |own| (own.index() * columns) as u32),
            skip(state).saturating_sub(1),
        ]);
    }

    let words: Option<usize> = MEMO_WORDS.into_iter().find(|words| lexer.last_tracked < 32 * words);
    let memo_states: usize = match words {
        _ if lexer.last_tracked == 0 => 0,
        Some(words) => 2 * 32 * words,
        None => {
            return Err(Error::limit(format!(
                "with look-around, at most {} states may read on without bound",
                32 * MEMO_WORDS[2] - 1
            ))
            .help("simplify the look-around, or use a `regex` item, which falls back to a slower method"));
        }
    };
    let dense_dfa: Option<Vec<u8>> = (dense && !compact && lexer.behind.is_none())
        .then(|| dense_columns(&steps, columns, lexer.entries[0] as usize))
        .flatten();
    let steps: Vec<u8> = steps.into_iter().gather_flat_map(u32::to_le_bytes);
    Ok((
        owned::Conditional {
            first: first_bytes(automaton, &leads),
            lexer,
            steps,
            dense: dense_dfa.unwrap_or_default(),
            exits: skips.exits,
        },
        memo_states,
    ))
}

/// The DFA for dense matches for rows of `steps` with this `entry`, unless it is too large or a match can be empty.
fn dense_columns(steps: &[u32], columns: usize, entry: usize) -> Option<Vec<u8>> {
    let (states, classes): (usize, usize) = (steps.len() / columns, columns - EXITS);
    let step = |state: usize, class: usize| steps[state * columns + class];
    if states + usize::from(IDLE) > 0xFF
        || classes > MOST_DENSE_CLASSES
        || (0..=classes).any(|class| step(entry, class) & (HOLDS | ASKS) != 0)
    {
        return None;
    }
    let onward = |step: u32| ((step >> FLAG_BITS) as usize / columns) as u8 + IDLE;
    let column = |class: usize| {
        let mut column: DenseColumn = [0; _];
        let afresh: [u8; 2] =
            if step(entry, class) & STOPS == 0 { [onward(step(entry, class)), STARTS] } else { [IDLE, 0] };
        // The dead state's place is that of the idle one.
        for state in 0..states {
            let cells: [u8; 2] = match step(state, class) {
                _ if state == StateId::DEAD.index() => afresh,
                own if own & STOPS == 0 => [onward(own), 0],
                own if own & HOLDS != 0 => [afresh[0], afresh[1] | ENDS],
                _ => [ESCAPE, 0],
            };
            for part in 0..2 {
                column[256 * part + state + usize::from(IDLE)] = cells[part];
            }
        }
        column
    };
    Some((0..classes).gather_flat_map(column))
}

/// The bytes before which a match, which may be empty, can begin.
pub(crate) fn first_bytes(automaton: &Conditional, leads: &Leads) -> ByteSet {
    let Conditional { strings, ahead, .. } = automaton;
    let rows = strings
        .starts
        .iter()
        .flat_map(|&entry| [strings.transitions.row(entry), ahead.transitions.row(strings.verdicts[entry.index()])]);
    bytes_of(automaton, leads, rows.flatten().gather_map(|edge| edge.class), ByteSet::default())
}

/// What can stand before a match that is not at the very start, unless anything can.
pub(super) fn previous_bytes(automaton: &Conditional) -> Option<ByteSet> {
    let behind: &Transitions = &automaton.behind.transitions;
    let edges =
        behind.states().flat_map(|past| behind.row(past)).filter(|edge| automaton.entry(edge.to) != StateId::DEAD);
    let leads: Leads = Leads::new(&automaton.behind.partition);
    let bytes: ByteSet = bytes_of(automaton, &leads, edges.gather_map(|edge| edge.class), ByteSet::CONTINUATIONS);
    (bytes != ByteSet::ALL).then_some(bytes)
}

/// The first bytes of `classes`, and `wide` if those hold a character of several.
fn bytes_of(automaton: &Conditional, leads: &Leads, mut classes: Vec<ClassId>, wide: ByteSet) -> ByteSet {
    let count: usize = classes.len();
    classes.retain(|&class| class != automaton.invalid());
    let bytes: ByteSet = leads.first_bytes(&classes).possible;
    match automaton.strings.partition.alphabet() {
        Alphabet::Unicode if classes.len() < count => bytes.union(&ByteSet::ASCII.complement()),
        Alphabet::Unicode if !bytes.is_ascii() => bytes.union(&wide),
        _ => bytes,
    }
}
