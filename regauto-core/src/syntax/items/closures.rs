//! Tells from its tokens whether a closure takes the groups of its rule, and which of them it reads.

use super::cursor::Cursor;
use super::token::{Delimiter, Token, TokenKind};

/// The groups that a closure reads from its second parameter.
#[derive(Clone, Debug)]
pub enum GroupsRead {
    /// It names only these fields of it.
    Only(Vec<String>),
    /// It may read any.
    Any,
}

impl Cursor<'_> {
    /// What the closure that starts here reads of the groups; `None` unless it has a second parameter.
    pub(super) fn groups_read(mut self) -> Option<GroupsRead> {
        // `macro_rules!` hands on an expression as one operand.
        if let [Token { kind: TokenKind::Group(Delimiter::Parentheses, inner), place }] = self.rest() {
            return self.over(inner, *place).groups_read();
        }
        self.eat_word("move");
        self.eat("|").then(|| self.rust_type(",|"))??;
        (self.eat(",") && !self.at("|")).then_some(())?;
        let name: Option<&str> = self.word(0);
        self.advance();
        let mut fields: Vec<String> = Vec::new();
        let is_known: bool = name.is_some_and(|name| self.at("|") && self.fields_of(name, &mut fields));
        // A format string can name the parameter with no token.
        Some(if is_known && (name == Some("_") || !fields.is_empty()) {
            GroupsRead::Only(fields)
        } else {
            GroupsRead::Any
        })
    }

    /// Adds the word after each `name.` to `fields`. Returns whether `name` is used in no other way.
    fn fields_of(mut self, name: &str, fields: &mut Vec<String>) -> bool {
        while let Some(token) = self.advance() {
            match &token.kind {
                TokenKind::Group(_, inner) if !self.over(inner, token.place).fields_of(name, fields) => return false,
                TokenKind::Word(word) if word == name => {
                    let is_call: bool = matches!(self.peek(2), Some(TokenKind::Group(Delimiter::Parentheses, _)));
                    let Some(field) = self.word(1).filter(|_| self.at(".") && !is_call) else { return false };
                    fields.push(field.to_owned());
                }
                _ => {}
            }
        }
        true
    }
}
