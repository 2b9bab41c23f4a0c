//! The tables that find the groups of a match.

use crate::Cells;
use crate::backtracker::Backtracker;
use crate::classes::{Neighbours, side};
use crate::dfa::{Skips, Table};
use crate::pikevm::PikeVm;
use crate::search::Fallback;

/// The flag of a state in which a match may end.
pub const ENDS: u8 = 1;
/// The flag of a state that has a skip.
pub const SKIPS: u8 = 2;
/// The flag of a state whose loop has an effect, so that its skip must stop one symbol short.
pub const STOPS_SHORT: u8 = 4;

/// What a DFA's code returns: it is at the end of a match; no further match can end; or it leaves the walk to the table.
pub const MATCHED: usize = 0;
pub const FAILED: usize = 1;
pub const DEFERRED: usize = 2;

/// What the test of a piece finds: a byte that does not fit; none; or the former, and a byte outside ASCII.
pub const MISFIT: u32 = 0;
pub const FITS: u32 = 1;
pub const OUTSIDE_ASCII: u32 = 2;

tables! {
    pub struct Groups {
        /// Two for each group after group 0. They are the first registers.
        slots: usize,
        /// How many offsets a walk must have room for: at least the slots and the position.
        registers: usize,
        /// How many groups take part in a match, if that is the same for all.
        taking_part: Option<usize>,
        automaton: Automaton,
        /// The rule, if the automaton is that of a whole set.
        rule: Option<usize>,
    }

    pub enum Automaton {
        NoGroups,
        Tdfa(tdfa: &'static Tdfa),
        /// For a regex whose tagged DFA would be too large.
        Backtracker(backtracker: &'static Backtracker),
        /// The same for the PikeVM alone.
        PikeVm(program: &'static PikeVm),
        /// For a regex with look-around.
        LookAround(fallback: &'static Fallback),
    }

    /// A DFA whose edges also move offsets between registers. The one after the slots is the position.
    pub struct Tdfa {
        /// A cell is the next state, or the number of states more than the number of a move, so that a
        /// step without an effect costs one load.
        table: Table,
        /// The next state and the effect of each move.
        moves: Cells,
        /// [`ENDS`], [`SKIPS`] and [`STOPS_SHORT`] for each state.
        flags: &'static [u8],
        /// The effects that complete a match.
        endings: Endings,
        /// Where the assignments of each effect begin.
        effects: Cells,
        /// The target and the source of each.
        assignments: Cells,
        /// Whether the entry is the same after every side that can come before a match.
        one_start: bool,
        starts: [usize; side::COUNT],
        skips: Skips,
    }

    /// What holds of a match that ends in each state of a DFA. An ending is zero if none does, or else one more than a number.
    pub struct Endings {
        /// For each state twice its ending, or one more than twice the number of a row of endings.
        of_state: Cells,
        /// Rows of eight, by the side that comes next.
        by_side: Cells,
        neighbours: Option<&'static Neighbours>,
    }
}
