//! The automata of one regex, and the search that finds its groups.

use super::captures::{ABSENT, Captures, Description, Slots};
use super::input::Haystack;
use super::longest::{Attempt, DEFER, DEFERRED, NO_MATCH};
use super::search::{Cursor, Finder, Search};
use super::shared::MOST_GROUPS;

/// The automata of one regex.
pub trait RegexDefinition: Search + Sync + Sized + 'static {
    type Haystack: Haystack + ?Sized;
    const DESCRIPTION: &'static Description;
    /// Whether every match is the whole input, and a walk of the table is the quickest way to tell.
    const IS_WHOLE: bool = false;

    /// Whether an anchored regex matches, by the states as code.
    #[inline(always)]
    fn is_match_by_code(_input: &[u8]) -> Attempt {
        DEFERRED
    }

    /// The attempt by the tagged DFA as code. It fills `slots` if it stops where its match ends.
    #[inline(always)]
    fn groups_by_code(_input: &[u8], _start: usize, _slots: &mut Slots) -> Attempt {
        DEFERRED
    }

    /// The same by its table, for a start and the limit of the walk.
    fn groups_by_table(_input: &[u8], _bounds: (usize, usize), _slots: &mut Slots) -> Attempt {
        DEFERRED
    }
}

/// The struct of the named groups of a regex.
pub trait Named<'h>: RegexDefinition {
    type Groups;
    fn groups(captures: &Captures<'h, Self::Haystack>) -> Self::Groups;
}

/// A function that moves a cursor over the next match and fills the slots, or says that there is none.
pub type Grouper = fn(&mut Cursor, &[u8], &mut Slots) -> bool;

/// What a reference to any regex has.
pub trait AnyRegex: Sync {
    type Haystack: Haystack + ?Sized;
    fn description(&self) -> &'static Description;
    fn is_match(&self, input: &[u8]) -> bool;
    fn captures<'h>(&self, haystack: &'h Self::Haystack, start: usize) -> Option<Captures<'h, Self::Haystack>>;
    fn finder(&self) -> Finder;
    fn grouper(&self) -> Grouper;
}

impl<D: RegexDefinition> AnyRegex for D {
    type Haystack = D::Haystack;

    #[inline(always)]
    fn description(&self) -> &'static Description {
        D::DESCRIPTION
    }

    #[inline(always)]
    fn is_match(&self, input: &[u8]) -> bool {
        match D::is_match_by_code(input).rule {
            DEFER if D::IS_WHOLE => is_whole_match::<D>(input),
            DEFER => Cursor::new(0).find::<D>(input).is_some(),
            rule => rule != NO_MATCH,
        }
    }

    #[inline(always)]
    fn captures<'h>(&self, haystack: &'h D::Haystack, start: usize) -> Option<Captures<'h, D::Haystack>> {
        let mut slots: Slots = [ABSENT; 2 * MOST_GROUPS];
        let found: bool = next_groups::<D>(&mut Cursor::new(start), haystack.as_ref(), &mut slots);
        found.then_some(Captures { haystack, description: D::DESCRIPTION, slots })
    }

    #[inline(always)]
    fn finder(&self) -> Finder {
        Cursor::find::<D>
    }

    #[inline(always)]
    fn grouper(&self) -> Grouper {
        next_groups::<D>
    }
}

#[inline]
fn is_whole_match<D: RegexDefinition>(input: &[u8]) -> bool {
    let (state, end): (usize, usize) = D::TABLES.table.walk(D::TABLES.entries.get(0), input);
    end == input.len() && D::TABLES.winner_before(state, None) != NO_MATCH
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn next_groups<D: RegexDefinition>(cursor: &mut Cursor, input: &[u8], slots: &mut Slots) -> bool {
    // The table writes to a copy, so that slots which only code writes can stay in registers.
    let by_table = |bounds: (usize, usize), slots: &mut Slots| {
        let mut copy: Slots = [ABSENT; 2 * MOST_GROUPS];
        let (attempt, used): (Attempt, usize) =
            (D::groups_by_table(input, bounds, &mut copy), 2 * D::DESCRIPTION.names.len());
        slots[..used].copy_from_slice(&copy[..used]);
        attempt
    };
    let span: Option<(usize, usize)> = if D::DESCRIPTION.names.len() == 1 {
        cursor.find::<D>(input)
    } else {
        let quick = |start: usize, _entry: usize| match D::groups_by_code(input, start, slots) {
            Attempt { rule: DEFER, .. } => by_table((start, input.len()), slots),
            attempt => attempt,
        };
        cursor.advance::<D, _>(input, quick).map(|(start, Attempt { end, reached, .. })| {
            if end != reached {
                by_table((start, end), slots);
            }
            (start, end)
        })
    };
    span.map(|span| (slots[0], slots[1]) = span).is_some()
}
