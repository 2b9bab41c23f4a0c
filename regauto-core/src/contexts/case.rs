//! A rule's strings, with what all the input before and after them must be.
//!
//! `after E` holds where all the input so far is in `any* E`, and `before E` where all the rest is in `E any*`.

use crate::alphabet::Alphabet;
use crate::model::expr::Expr;

/// Strings that share their conditions. None of its languages has look-around.
#[derive(Clone, Debug)]
pub struct Case {
    /// What it matches.
    pub target: Expr,
    /// The languages that must hold all the input before a match, or if true must not.
    pub behind: Vec<(Expr, bool)>,
    /// What all the input after a match must be.
    pub ahead: Option<Expr>,
}

/// The strings that start with one of `prefixes`, or if `negated` the others.
pub fn starting_with(prefixes: Expr, negated: bool, alphabet: Alphabet) -> Expr {
    let strings: Expr = Expr::concat([prefixes, Expr::symbols(alphabet.all()).star()]);
    if negated { strings.complement() } else { strings }
}

/// The strings that end with one of `endings`.
pub(super) fn ending_with(endings: Expr, alphabet: Alphabet) -> Expr {
    Expr::concat([Expr::symbols(alphabet.all()).star(), endings])
}
