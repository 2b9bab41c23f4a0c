//! The tables that find the spans of matches, for regexes and languages alike.

use crate::backtracker::Backtracker;
use crate::classes::{Look, side};
use crate::conditional::Conditional;
use crate::dfa::{Exits, Skips, Table};
use crate::groups::Endings;
use crate::literals::Literals;
use crate::pikevm::{PikeVm, Reversal};
use crate::prefilter::{MOST_PREFILTERS, Prefilter, Required};
use crate::set::ENDING;
use crate::{ByteSet, Cells};

/// The bits of a state's flags that are the sides it accepts before.
pub const ACCEPTS: u8 = 0b11_1111;
/// The flag of a state that has a skip.
pub const SKIPS: u8 = 1 << 6;
/// The flag of a state that has no edge, and whose verdict depends on no side.
pub const FINAL: u8 = 1 << 7;

/// The states for which the usual iterator has a failure memo in itself.
pub const INLINE_STATES: usize = 1024;

/// The state of an [`Unanchored`] DFA in which some start has matched.
pub const STOP: usize = 0;

tables! {
    /// The automata of one item, and the prefilters that narrow down where they are started.
    pub struct Search {
        /// Whether every haystack is made of whole symbols.
        always_valid: bool,
        /// Whether every match starts where the input does.
        anchored: bool,
        /// Whether every match ends where it does.
        anchored_at_end: bool,
        /// Then, for each place from the end, a bit for each [row](crate::set::ENDING_ROWS) that a match may have there.
        ending: [usize; ENDING],
        /// The states that a failure memo must have room for; none if no walk can overshoot far.
        memo_states: usize,
        /// The memo records only failures that are longer: the most symbols on a shortest path to a state. Without a
        /// memo it is larger than any walk.
        depth: usize,
        /// The fewest bytes in a match, and the most.
        shortest: usize,
        longest: Option<usize>,
        /// The first is expected to be the best. Each other is for input that is full of the earlier needles.
        prefilters: [Option<&'static Prefilter>; MOST_PREFILTERS],
        /// The bytes of which every match begins with one.
        required_first: Option<Required>,
        automaton: Automaton,
        /// The only rule that is run, if the automaton is that of a whole set.
        rule: Option<usize>,
        /// Beside a forward DFA.
        lazy: Option<&'static LazyDfa>,
    }

    pub enum Automaton {
        Dfa(forward: &'static Forward),
        /// The reversed DFA of a regex whose matches all end where the input does.
        Reverse(dfa: &'static Dfa),
        /// For look-around.
        Conditional(tables: &'static Conditional),
        /// For a regex whose DFA would be too large, and for a set.
        Fallback(fallback: &'static Fallback),
        /// The same NFA for the PikeVM alone.
        PikeVm(program: &'static PikeVm),
    }

    /// One NFA in the forms that a backtracker, a lazy DFA and the PikeVM run.
    pub struct Fallback {
        backtracker: &'static Backtracker,
        reversal: Reversal,
        /// In place of prefilters.
        literals: Option<&'static Literals>,
        /// The [records](crate::pikevm::around) of its look-around, which no lazy DFA can follow.
        arounds: Cells,
    }

    /// The NFA from which a lazy DFA is built, if trying each start costs too much.
    pub struct LazyDfa {
        program: PikeVm,
        reversal: Reversal,
    }

    /// A DFA that is anchored at the start of a match, and ends it at its last accepting position.
    pub struct Dfa {
        table: Table,
        /// [`ACCEPTS`], [`SKIPS`] and [`FINAL`] for each state.
        flags: &'static [u8],
        /// Present if there are assertions.
        look: Option<Look>,
        /// The entry after each side.
        starts: [usize; side::INVALID],
        skips: Skips,
    }

    /// A DFA, and what is known of the starts at which it can succeed.
    pub struct Forward {
        dfa: Dfa,
        /// The bytes before which a match can begin.
        first: ByteSet,
        /// If a start fails, so does each later one up to and including the first on such a byte.
        ends_failures: Option<&'static Exits>,
        /// The only string that matches; empty unless there is just one.
        literal: &'static [u8],
        runs: Option<Runs>,
        unanchored: Option<Unanchored>,
        /// Whether matches may follow each other closely, and none is empty.
        is_dense: bool,
        /// For a set, whose rules are the endings.
        rules: Option<&'static Endings>,
    }

    /// Matches that are the longest runs of one class, or single members of it.
    pub struct Runs {
        /// A bit for each class of members. There are fewer than 64 classes.
        members: u64,
        /// The bytes that begin only members.
        sure: ByteSet,
        /// The bytes that begin members among others.
        unsure: ByteSet,
        /// Whether members may take several bytes.
        wide: bool,
        /// Whether each member is a match.
        single: bool,
        required: Option<Required>,
    }

    /// A DFA that follows every start at once, and tells only where a match first ends.
    pub struct Unanchored {
        /// Whether it is quicker than the prefilters.
        alone: bool,
        /// The entry after each side, and the last of those states, in which no earlier start is under way.
        starts: [u8; side::INVALID],
        last_idle: usize,
        /// The most bytes in a match.
        longest: Option<usize>,
        states: usize,
        /// A column for each class, one for invalid UTF-8, and one for the end of the input.
        next: Cells,
    }
}

impl Search {
    /// The same without what only awkward input needs to be searched quickly. The failure memo still keeps that linear.
    #[must_use]
    pub const fn essential(mut self) -> Search {
        (self.prefilters, self.lazy) = ([self.prefilters[0], None, None], None);
        self
    }

    /// The forward DFA, for a kernel that was chosen because there is one.
    #[inline(always)]
    pub const fn forward(&self) -> &'static Forward {
        let Automaton::Dfa(forward) = self.automaton else { panic!("a kernel for DFAs was chosen without one") };
        forward
    }

    /// The NFA from which a lazy DFA can be built, if there is one.
    #[inline(always)]
    pub const fn lazy(&self) -> Option<(&'static PikeVm, &'static Reversal)> {
        match (self.lazy, self.automaton) {
            (Some(LazyDfa { program, reversal }), _) => Some((program, reversal)),
            (_, Automaton::Fallback(own)) if own.arounds.count() == 0 => {
                Some((&own.backtracker.program, &own.reversal))
            }
            _ => None,
        }
    }
}
