//! What one edge or one terminal reads and writes.

use std::sync::Arc;

use crate::alphabet::{Symbol, SymbolSet};
use crate::model::expr::{Expr, Kind, Output};
use crate::util::{FastMap, Gather};

/// One of some symbols or ε, with or without an output. In a translation, no output means a copy.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Letter {
    pub(crate) reads: Option<SymbolSet>,
    /// Shared, since a long table has a million letters and few different outputs.
    pub(crate) writes: Option<Arc<Output>>,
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
        Letter { writes: Some(Output { before: word.to_vec(), ..Output::default() }.into()), ..self }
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
            return vec![Letter { reads: None, writes: output.cloned().map(Arc::new) }];
        };
        let share = |at: usize, whole: &Output| Output {
            before: if at == 0 { whole.before.clone() } else { Vec::new() },
            piece: whole.piece.clone(),
            after: if at == last { whole.after.clone() } else { Vec::new() },
        };
        let letter = |(at, set)| Letter { reads: Some(set), writes: output.map(|whole| share(at, whole).into()) };
        sets.into_iter().enumerate().gather_map(letter)
    }

    pub(crate) fn meaning(&self) -> Expr {
        let read: Expr = self.reads.clone().map_or_else(Expr::epsilon, Expr::symbols);
        match &self.writes {
            Some(output) => Expr::new(Kind::Emit(read, Output::clone(output))),
            None => read,
        }
    }
}

/// The meaning of each distinct letter, which all its edges or rules share.
#[derive(Default)]
pub(super) struct Meanings<'a>(FastMap<&'a Letter, Expr>);

impl<'a> Meanings<'a> {
    pub fn of(&mut self, letter: &'a Letter) -> Expr {
        self.0.get_or_insert_with(letter, |letter| letter.meaning()).clone()
    }
}
