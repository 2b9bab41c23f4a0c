//! The body of a `lexer` item.

use super::cursor::Cursor;
use super::syntax::Syntax;
use crate::error::{Error, Result};

/// What follows the name of a `lexer`.
#[derive(Clone, Debug)]
pub struct LexerSyntax {}

impl LexerSyntax {
    /// Parses from after the name to the closing brace. Faulty rules go to `errors`.
    pub fn parse(cursor: &mut Cursor<'_>, _errors: &mut Vec<Error>) -> Result<LexerSyntax> {
        Err(Error::invalid("lexers are not supported yet").at(cursor.place()))
    }

    /// Every expression in the rules.
    pub fn expressions(&self) -> Vec<&Syntax> {
        Vec::new()
    }
}
