//! The `jflap` notation.

use crate::alphabet::Alphabet;
use crate::error::{Error, Result};
use crate::expr::Expr;

/// The meaning of `text`.
pub fn expression(_text: &str, _alphabet: Alphabet) -> Result<Expr> {
    Err(Error::invalid("`jflap` is not supported yet"))
}
