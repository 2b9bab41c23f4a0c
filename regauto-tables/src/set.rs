//! What a set needs, beside its rules and their union, to tell which rules match.

use crate::Cells;
use crate::classes::Classes;
use crate::groups::{self, Groups};
use crate::literals::Literals;
use crate::pikevm::{PikeVm, kind};
use crate::prefilter::{Prefilter, Required};
use crate::search::{Automaton, Search};

/// The most rules in a set. An answer has a bit for each, on the stack.
pub const MOST_RULES: usize = 8_192;

/// How many of an input's last bytes are looked up, and the rows that they fall into: one for both cases of a letter.
pub const ENDING: usize = 3;
pub const ENDING_ROWS: usize = 32;

tables! {
    pub struct Set {
        /// How many rules there are.
        rules: usize,
        /// The entries of its branches are the rules.
        literals: Option<&'static Literals>,
        /// A bit for each rule that must be run whatever the filter finds, unless there is none.
        unfiltered: &'static [[u8; 8]],
        /// If several rules end in `$`: for each place from the end and each row, a bit for each rule that allows it.
        endings: &'static [[u8; 8]],
    }

    /// A rule that has no automata of its own, and runs on the NFA of its set. The fields are those of a [`Search`] and
    /// of [`Groups`].
    pub struct SharingRule {
        number: usize,
        anchored: bool,
        shortest: usize,
        longest: Option<usize>,
        /// Without one it takes the set's multi-literal filter.
        prefilter: Option<&'static Prefilter>,
        required_first: Option<Required>,
        slots: usize,
        taking_part: Option<usize>,
    }
}

impl Set {
    /// The set of no rules, and the search for their union.
    pub const EMPTY: (Set, Search) = {
        const NONE: Cells = Cells::One(&[]);
        // It begins by reading a symbol of the empty set.
        const PROGRAM: PikeVm = PikeVm {
            classes: Classes { text: false, count: 1, bytes: &[0; 256], trie: None },
            neighbours: None,
            anchored: true,
            first: None,
            start: 1,
            rules: NONE,
            joins: 0,
            kinds: &[kind::MATCH, kind::READ_SET],
            next: Cells::One(&[0, 0]),
            details: Cells::One(&[0, 0]),
            set_rows: &[0],
            truth_tables: &[],
        };
        let search: Search = Search {
            always_valid: false,
            anchored: true,
            anchored_at_end: false,
            ending: [0; ENDING],
            memo_states: 0,
            depth: 1,
            shortest: 1,
            longest: Some(1),
            prefilters: [None; _],
            required_first: None,
            automaton: Automaton::PikeVm(&PROGRAM),
            rule: None,
            lazy: None,
        };
        (Set { rules: 0, literals: None, unfiltered: &[], endings: &[] }, search)
    };
}

impl SharingRule {
    /// Its tables, where `union` is the search of its set.
    ///
    /// # Panics
    /// If that has no backtracker.
    #[must_use]
    pub const fn tables(self, union: &Search) -> (Search, Groups) {
        let SharingRule { number, anchored, shortest, longest, prefilter, required_first, slots, taking_part } = self;
        let Automaton::Fallback(fallback) = union.automaton else { panic!("rules share only a backtracker") };
        let search: Search = Search {
            anchored,
            anchored_at_end: false,
            memo_states: if anchored { 0 } else { union.memo_states },
            shortest,
            longest,
            prefilters: [prefilter, None, None],
            required_first,
            rule: Some(number),
            ..*union
        };
        let automaton: groups::Automaton =
            if slots == 0 { groups::Automaton::NoGroups } else { groups::Automaton::Backtracker(fallback.backtracker) };
        (search, Groups { slots, registers: slots + 1, taking_part, automaton, rule: Some(number) })
    }
}
