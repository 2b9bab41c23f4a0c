//! Translators.

use crate::convert::Compiler;
use crate::error::{Error, Result};
use crate::expr::Expr;

/// The language that `translator` reads.
pub fn inputs(_translator: &Expr, _compiler: &mut Compiler) -> Result<Expr> {
    Err(Error::invalid("translators are not supported yet"))
}

/// The language that `translator` writes.
pub fn outputs(_translator: &Expr, _compiler: &mut Compiler) -> Result<Expr> {
    Err(Error::invalid("translators are not supported yet"))
}

/// A sentence on a shortest input that the two translate differently; if `subset`, among those
/// that the left one reads.
pub fn describe_difference(
    _left: &Expr,
    _right: &Expr,
    _subset: bool,
    _compiler: &mut Compiler,
) -> Result<Option<String>> {
    Err(Error::invalid("translators are not supported yet"))
}
