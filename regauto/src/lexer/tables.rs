//! The tables of a lexer.
//!
//! One transition table holds three automata: that of the tokens, that of the conditions on the
//! input after a token, and that of what lies behind it. The states whose outcome is worth
//! remembering have the lowest numbers, so that a set of them is a few words.

use super::keywords::Keywords;
use crate::tables::{Cells, Reader, Table};

/// Everything that the kernels of one lexer read.
#[derive(Clone, Copy, Debug)]
pub struct Tables {
    pub(super) table: Table,
    /// The largest verdict that is a rule's number plus one. Larger ones lead into `choices`.
    pub(super) last_rule: usize,
    /// Zero where nothing matches. A state of a condition has one if the input may end there.
    pub(super) verdicts: Cells,
    /// Lists of a rule's number plus one and the state in which its condition starts, ended by zero.
    choices: Cells,
    /// The states up to this one can read without bound before anything is decided.
    pub(super) last_tracked: usize,
    /// The state of a condition that holds whatever follows.
    pub(super) always: usize,
    pub(super) mode_count: usize,
    /// Where a token starts: for each state of the automaton behind it, in each mode.
    pub(super) entries: Cells,
    pub(super) behind: Option<Behind>,
    pub(super) keywords: Keywords,
}

/// The automaton that follows the input up to the start of each token.
#[derive(Clone, Copy, Debug)]
pub(super) struct Behind {
    /// Its start. Its other states follow.
    pub first: usize,
    /// For each class, the state that it leads to from everywhere, or zero.
    pub resets: Cells,
}

impl Tables {
    /// The tables that come next in `reader`.
    pub const fn read(reader: &mut Reader) -> Tables {
        Tables {
            table: Table::read(reader),
            last_rule: reader.number(),
            verdicts: Cells::read(reader),
            choices: Cells::read(reader),
            last_tracked: reader.number(),
            always: reader.number(),
            mode_count: reader.number(),
            entries: Cells::read(reader),
            behind: if reader.flag() {
                Some(Behind { first: reader.number(), resets: Cells::read(reader) })
            } else {
                None
            },
            keywords: Keywords::read(reader),
        }
    }

    /// The rule and the condition of choice `number` of a verdict above `last_rule`.
    #[inline(always)]
    pub(super) fn choice(&self, verdict: usize, number: usize) -> Option<(usize, usize)> {
        let at: usize = verdict - self.last_rule - 1 + 2 * number;
        match self.choices.get(at) {
            0 => None,
            rule => Some((rule - 1, self.choices.get(at + 1))),
        }
    }
}
