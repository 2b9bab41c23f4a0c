//! The body of a `lexer` item.
//!
//! A faulty rule is reported and its token kept, so that the enum is whole and code that uses it
//! raises no more errors. Rust fragments are kept as places.

mod fragments;
mod logos;
mod modes;
mod statements;

use super::cursor::Cursor;
use super::syntax::{Name, Syntax};
use super::token::Delimiter;
use crate::error::{Error, Place, Result};
use crate::model::expr::Context;

pub use logos::foreign_attribute;
pub use modes::{MAX_MODES, mode_changes};

/// The name of the outermost mode.
pub const MAIN: &str = "main";

/// What follows the name of a `lexer`.
#[derive(Clone, Debug, Default)]
pub struct LexerSyntax {
    /// The name of the source's lifetime, if the enum has one.
    pub lifetime: Option<Name>,
    /// The type after `type Error =`.
    pub error: Option<Place>,
    /// The type after `type Extras =`.
    pub extras: Option<Place>,
    /// The modes, `main` first.
    pub modes: Vec<Name>,
    /// The enum's variants, in order of first appearance.
    pub variants: Vec<Variant>,
    /// The rules of all modes that parsed, in order.
    pub rules: Vec<RuleSyntax>,
    /// Whether a rule is missing because it did not parse.
    pub incomplete: bool,
}

/// One kind of token.
#[derive(Clone, Debug)]
pub struct Variant {
    /// Its name.
    pub name: Name,
    /// Rust's attributes on its rules, with their names.
    pub attributes: Vec<(String, Place)>,
    /// The parentheses after its name.
    pub payload: Option<Payload>,
}

/// The field of a variant.
#[derive(Clone, Debug)]
pub struct Payload {
    /// Its place, with the parentheses.
    pub place: Place,
    /// Its tokens as text, to compare it with the same variant's in another rule.
    spelling: String,
    /// Whether it has been reported.
    pub faulty: bool,
}

/// One rule.
#[derive(Clone, Debug)]
pub struct RuleSyntax {
    /// The token's name, or the word `skip`.
    pub name: Name,
    /// The number of its variant, or `None` for `skip`.
    pub variant: Option<usize>,
    /// The number of its mode.
    pub mode: usize,
    /// What it matches.
    pub target: Syntax,
    /// What must stand around that.
    pub contexts: Vec<Context<Syntax>>,
    /// What it does to the stack of modes.
    pub change: Option<ModeChange<Name>>,
    /// The Rust expression after `=>`.
    pub callback: Option<Place>,
}

/// What a rule does to the stack of modes. `M` is a mode's name or number, as the stage has it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ModeChange<M> {
    /// `push M`
    Push(M),
    /// `pop`
    Pop,
    /// `switch M`
    Switch(M),
}

impl LexerSyntax {
    /// Parses from after the name to the closing brace. Faulty rules go to `errors`.
    pub fn parse(cursor: &mut Cursor<'_>, errors: &mut Vec<Error>) -> Result<LexerSyntax> {
        let main: Name = Name { text: MAIN.to_owned(), place: cursor.place() };
        let mut lexer: LexerSyntax = LexerSyntax { modes: vec![main], ..LexerSyntax::default() };
        if cursor.eat("<") {
            errors.extend(lexer.read_lifetime(cursor).err());
        }
        if cursor.at("=") {
            errors.push(cursor.expected("the rules in braces").help("write `lexer Token { … }`, without `=`"));
            cursor.advance();
        }
        let body: Cursor<'_> = cursor.eat_group(Delimiter::Braces).ok_or_else(|| {
            cursor.expected("the rules in braces").help("write `lexer Token { Name = r\"[a-z]+\"; }`")
        })?;
        statements::read_body(&mut lexer, body, errors);
        if let Some(Name { text, place }) =
            lexer.lifetime.as_ref().filter(|_| !lexer.incomplete && !lexer.uses_lifetime())
        {
            let error: Error = Error::invalid(format!("no token uses the lifetime `'{text}`"));
            errors
                .push(error.help(format!("remove it, or let a token carry its text: `Name(&'{text} str)`")).at(*place));
        }
        Ok(lexer)
    }

    fn read_lifetime(&mut self, cursor: &mut Cursor<'_>) -> Result<()> {
        if cursor.eat("'") {
            self.lifetime = cursor.name("a lifetime").ok();
        }
        cursor.eat(",");
        if self.lifetime.is_some() && cursor.eat(">") {
            return Ok(());
        }
        let error: Error = Error::syntax("a lexer's only parameter is the lifetime of its source")
            .help("write `lexer Token<'s> { … }`")
            .at(cursor.place());
        while { *cursor }.eat_group(Delimiter::Braces).is_none() && cursor.advance().is_some() {}
        Err(error)
    }

    /// Whether a field of some token has the source's lifetime.
    pub fn uses_lifetime(&self) -> bool {
        let Some(lifetime) = &self.lifetime else { return false };
        let names = |spelling: &str| {
            spelling
                .split('\'')
                .skip(1)
                .any(|rest| rest.split(|c: char| !c.is_alphanumeric() && c != '_').next() == Some(&lifetime.text))
        };
        self.variants.iter().flat_map(|variant| &variant.payload).any(|payload| names(&payload.spelling))
    }

    /// Every expression in the rules.
    pub fn expressions(&self) -> Vec<&Syntax> {
        let mut expressions: Vec<&Syntax> = Vec::new();
        for rule in &self.rules {
            expressions.push(&rule.target);
            expressions.extend(rule.contexts.iter().map(|context| &context.language));
        }
        expressions
    }
}
