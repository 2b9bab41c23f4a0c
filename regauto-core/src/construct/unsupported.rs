//! The error for an operator that a construction has no rule for.

use crate::error::Error;
use crate::model::expr::Expr;

/// Says why `construction` cannot take the top operator of `expr`.
pub(super) fn unsupported(expr: &Expr, construction: &str) -> Error {
    if expr.is_translator() {
        return Error::invalid("a language is needed here, and this has an output")
            .help("declare it as a `translator`, or take the language that it reads with `inputs(…)`");
    }
    Error::invalid(format!("{construction}'s construction has no rule for an operator in this expression"))
}
