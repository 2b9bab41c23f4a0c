//! The transition table: the reference that every other kernel is tested against.

use super::cells::Cells;
use super::classes::Classes;
use super::reader::Reader;

/// The state that accepts nothing and is never left.
pub const DEAD: usize = 0;

/// The next state for each state and class. Invalid UTF-8 leads to [`DEAD`].
#[derive(Clone, Copy, Debug)]
pub struct Table {
    pub classes: Classes,
    layout: Layout,
}

#[derive(Clone, Copy, Debug)]
enum Layout {
    /// A column for each class, which keeps the multiplication off the chain from state to state.
    Dense { states: usize, next: Cells },
    /// Rows laid over each other at these offsets, for large tables that are mostly dead.
    Sparse { offsets: Cells, owners: Cells, next: Cells },
}

impl Table {
    pub const fn read(reader: &mut Reader) -> Table {
        Table {
            classes: Classes::read(reader),
            layout: if reader.flag() {
                Layout::Sparse { offsets: Cells::read(reader), owners: Cells::read(reader), next: Cells::read(reader) }
            } else {
                Layout::Dense { states: reader.number(), next: Cells::read(reader) }
            },
        }
    }

    #[inline(always)]
    pub const fn step(&self, state: usize, class: usize) -> usize {
        match &self.layout {
            Layout::Dense { states, next } => next.get(class * *states + state),
            Layout::Sparse { offsets, owners, next } => {
                let slot: usize = offsets.get(state) + class;
                if owners.get(slot) == state { next.get(slot) } else { DEAD }
            }
        }
    }

    /// The state after all of `input`, which is valid if it is text.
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
