//! What one edge or one terminal reads and writes.

use crate::alphabet::{Symbol, SymbolSet};
use crate::model::expr::{Expr, Kind, Output};
use crate::util::Gather;

/// One of some symbols or ε, with or without an output. In a translation, no output means a copy.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Letter {
    pub(crate) reads: Option<SymbolSet>,
    pub(crate) writes: Option<Output>,
}

impl Letter {
    /// Reads nothing.
    pub const EPSILON: Letter = Letter { reads: None, writes: None };

    /// Reads any one of `symbols`.
    pub fn new(symbols: SymbolSet) -> Letter {
        Letter { reads: Some(symbols), writes: None }
    }

    /// The same letter with `word` as its output.
    #[must_use]
    pub fn writing(self, word: &[Symbol]) -> Letter {
        Letter { writes: Some(Output { before: word.to_vec(), ..Output::default() }), ..self }
    }

    /// The symbols of which one is read, or `None` for ε.
    pub fn reads(&self) -> Option<&SymbolSet> {
        self.reads.as_ref()
    }

    /// Whether the letter has an output, even an empty one.
    pub fn has_output(&self) -> bool {
        self.writes.is_some()
    }

    /// Whether the letter neither reads nor writes anything.
    pub fn is_silent(&self) -> bool {
        self.reads.is_none() && self.writes.as_ref().is_none_or(|out| out.before.is_empty() && out.after.is_empty())
    }

    /// One or more letters that read `sets` in a row and together write `output`.
    pub(crate) fn sequence(sets: Vec<SymbolSet>, output: Option<&Output>) -> Vec<Letter> {
        let Some(last) = sets.len().checked_sub(1) else {
            return vec![Letter { reads: None, writes: output.cloned() }];
        };
        let share = |at: usize, whole: &Output| Output {
            before: if at == 0 { whole.before.clone() } else { Vec::new() },
            piece: whole.piece.clone(),
            after: if at == last { whole.after.clone() } else { Vec::new() },
        };
        let letter = |(at, set)| Letter { reads: Some(set), writes: output.map(|whole| share(at, whole)) };
        sets.into_iter().enumerate().gather_map(letter)
    }

    pub(crate) fn meaning(&self) -> Expr {
        let read: Expr = self.reads.clone().map_or_else(Expr::epsilon, Expr::symbols);
        match &self.writes {
            Some(output) => Expr::new(Kind::Emit(read, output.clone())),
            None => read,
        }
    }
}
