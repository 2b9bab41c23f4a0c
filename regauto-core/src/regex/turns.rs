//! The NFA that finds every turn of the groups that repeat.

use std::sync::Arc;

use regauto_tables::pikevm::owned::PikeVm;

use super::fallback::Forms;
use crate::alphabet::{Partition, Side};
use crate::error::Result;
use crate::model::Options;
use crate::model::pattern::Pattern;
use crate::nfa::{PriorityNfa, reading_alphabet};
use crate::tables::{Image, Write};

/// The tables of that NFA.
pub struct TurnsPlan {
    /// The program, or with look-around a [`Fallback`](regauto_tables::search::Fallback).
    pub image: Image,
    /// Which of the two that is.
    pub looks_around: bool,
    /// The program.
    pub program: PikeVm,
    /// Its classes.
    pub partition: Arc<Partition>,
    /// The side of each.
    pub sides: Vec<Side>,
}

impl TurnsPlan {
    pub(crate) fn new(pattern: &Pattern, options: &Options) -> Result<TurnsPlan> {
        let forms: Forms = Forms::new(PriorityNfa::new(pattern, reading_alphabet(pattern, options.alphabet))?);
        let (program, partition): (PikeVm, Arc<Partition>) = (forms.program()?, forms.partition()?);
        let looks_around: bool = !forms.nfa.arounds.is_empty();
        Ok(TurnsPlan {
            image: if looks_around { forms.fallback()?.image() } else { program.image() },
            sides: forms.nfa.side_groups().sides_of(&partition.representatives(), forms.nfa.alphabet),
            looks_around,
            program,
            partition,
        })
    }
}

impl std::fmt::Debug for TurnsPlan {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("TurnsPlan").field("image", &self.image).finish_non_exhaustive()
    }
}
