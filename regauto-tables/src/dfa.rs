//! Transition tables, and the skips over their self-loops.

use crate::classes::Classes;
use crate::{ANY_WIDTH, ByteSet, Cells};

/// The state that accepts nothing and is never left.
pub const DEAD: usize = 0;

tables! {
    /// The next state for each state and class. Invalid UTF-8 leads to [`DEAD`].
    pub struct Table {
        classes: Classes,
        /// The dead state included.
        states: usize,
        layout: Layout,
    }

    pub enum Layout {
        /// A column for each class, which keeps the multiplication off the chain from state to state.
        Dense(next: Cells),
        /// Rows laid over each other at these offsets, for large tables that are mostly dead.
        Sparse { offsets: Cells, owners: Cells, next: Cells },
    }

    /// The bytes at which the self-loop of each state may end.
    pub struct Skips {
        /// For each state, zero or one more than the number of its exits. Empty if no state has any.
        numbers: &'static [u8],
        exits: &'static [Exits],
    }
}

/// Two [`ByteSet`]s: the bytes that end a loop in valid text, and in any bytes.
pub type Exits = [u8; 64];

/// The set among `exits` for input that is known to be `valid`, or not.
#[inline(always)]
pub fn exits_in(exits: &'static Exits, valid: bool) -> ByteSet {
    ByteSet(&exits.as_chunks().0[usize::from(!valid)])
}

impl Layout {
    /// The next state, in a table of so many `states`.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn step(&self, states: usize, state: usize, class: usize) -> usize {
        match self {
            Layout::Dense(next) => next.get(class * states + state),
            Layout::Sparse { offsets, owners, next } => {
                let slot: usize = offsets.get(state) + class;
                if owners.get(slot) == state { next.get(slot) } else { DEAD }
            }
        }
    }

    /// The same for a walk that waits for each step. Taking the column first keeps an addition off that chain.
    #[inline(always)]
    pub fn step_by_column(&self, states: usize, state: usize, class: usize) -> usize {
        match self {
            Layout::Dense(Cells::One(next)) => next[class * states..][state].into(),
            Layout::Dense(Cells::Two(next)) => u16::from_le_bytes(next[class * states..][state]).into(),
            _ => self.step(states, state, class),
        }
    }

    /// The width for [`Layout::known`].
    pub const fn width(&self) -> usize {
        match self {
            Layout::Dense(next @ (Cells::One(_) | Cells::Two(_))) => next.width(),
            _ => ANY_WIDTH,
        }
    }

    /// As [`Cells::known`]. Only a dense table has a width.
    #[inline(always)]
    pub const fn known<const WIDTH: usize>(&self) -> Layout {
        match self {
            _ if WIDTH == ANY_WIDTH => *self,
            Layout::Dense(next) => Layout::Dense(next.known::<WIDTH>()),
            Layout::Sparse { .. } => panic!("a kernel for dense tables was chosen for a sparse one"),
        }
    }
}

impl Table {
    #[inline(always)]
    pub const fn step(&self, state: usize, class: usize) -> usize {
        self.layout.step(self.states, state, class)
    }

    /// The state after all of `input`, which is valid if it is text: the reference for every kernel.
    #[inline(always)]
    pub const fn walk(&self, mut state: usize, input: &[u8]) -> usize {
        let mut at: usize = 0;
        while at < input.len() && state != DEAD {
            let (class, length) = self.classes.at_valid(input, at);
            state = self.step(state, class);
            at += length;
        }
        state
    }
}

impl Skips {
    pub const NONE: Skips = Skips { numbers: &[], exits: &[] };

    /// The number of the exits of `state`, if it has a skip.
    #[inline(always)]
    pub fn number(&self, state: usize) -> Option<usize> {
        Some(usize::from(*self.numbers.get(state)?).wrapping_sub(1)).filter(|&number| number < self.exits.len())
    }

    /// The exits of `state`, if it has a skip.
    #[inline(always)]
    pub fn of(&self, state: usize, valid: bool) -> Option<ByteSet> {
        self.number(state).map(|number| exits_in(&self.exits[number], valid))
    }
}
