//! What a translator writes, and the contexts that rewrite and lexer rules ask for.

use crate::alphabet::Symbol;
use crate::error::Place;

/// What is written for the text that was read: `before`, at most one [`Piece`], then `after`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Output {
    /// Fixed symbols. With no piece this is the whole output.
    pub before: Vec<Symbol>,
    /// The part that depends on what was read.
    pub piece: Option<Piece>,
    /// Fixed symbols after the piece.
    pub after: Vec<Symbol>,
}

impl Output {
    /// The fixed symbols to write before and after the text is read. With no piece all wait for the
    /// end, where most alternatives have been told apart.
    pub(crate) fn head_and_tail(&self) -> (Vec<Symbol>, Vec<Symbol>) {
        if self.piece.is_some() { (self.before.clone(), self.after.clone()) } else { (Vec::new(), self.before.clone()) }
    }
}

/// Output that is worked out from what was read.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Piece {
    /// Each symbol itself.
    Text,
    /// Its upper case.
    Upper,
    /// Its lower case.
    Lower,
    /// Each of its bytes as this prefix and two capital hex digits.
    Hex(Vec<Symbol>),
    /// A byte for each two hex digits in a row.
    Unhex,
    /// What the Rust at this place returns for all that was read.
    Call(Place),
}

/// Which side of a match a [`Context`] looks at.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Direction {
    /// `after E`: text that ends where the match starts.
    Behind,
    /// `before E`: text that starts where the match ends.
    Ahead,
}

/// A condition on the input around a match. `E` is syntax or a model, as the stage has it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Context<E> {
    /// Which side it looks at.
    pub direction: Direction,
    /// Whether no such text may stand there.
    pub negated: bool,
    /// The text.
    pub language: E,
}

/// One rule of a `rewrite`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct RewriteRule<E> {
    /// What the rule matches.
    pub target: E,
    /// Conditions that must all hold.
    pub contexts: Vec<Context<E>>,
    /// What replaces the match.
    pub output: Output,
    /// Whether it is an `insert`, whose target is the empty string. The empty matches of other rules do not count.
    pub inserts: bool,
    /// Where warnings point.
    pub place: Place,
}
