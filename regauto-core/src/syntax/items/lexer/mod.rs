//! The body of a `lexer` item.
//!
//! A faulty rule is reported and its token kept, so that the enum is whole and code that uses it
//! raises no more errors. Rust fragments are kept as places.

mod fragments;
mod logos;
mod modes;
mod statements;

use super::closures::GroupsRead;
use super::cursor::Cursor;
use super::generics::{Generics, Parameter, ParameterKind};
use super::syntax::{Name, Syntax};
use super::token::Delimiter;
use super::types::VariantSyntax;
use crate::error::{Error, Place, Result};
use crate::model::expr::Context;
use crate::util::PushAll;

pub use logos::foreign_attribute;
pub use modes::{MAX_MODES, mode_changes};

/// The name of the outermost mode.
pub const MAIN: &str = "main";

/// What follows the name of a `lexer`.
#[derive(Clone, Debug, Default)]
pub struct LexerSyntax {
    /// The enum's parameters. The first lifetime is the source's.
    pub generics: Generics,
    /// The type after `type Error =`.
    pub error: Option<Place>,
    /// Whether that may have the lifetime of the source.
    pub error_borrows: bool,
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
    /// The `#[cfg]`s of its statements, but for `cfg(true)` and `cfg(false)`. Each is taken to hold.
    pub open_conditions: Vec<Place>,
    /// Whether `#[cfg(false)]` has taken a statement away, which others may be there for.
    pub is_reduced: bool,
}

/// One kind of token.
#[derive(Clone, Debug)]
pub struct Variant {
    /// Its name.
    pub name: Name,
    /// Rust's attributes on its rules, with their names.
    pub attributes: Vec<(String, Place)>,
    /// The brackets after its name.
    pub payload: Option<Payload>,
    /// What follows `Name =`, where that is a number.
    pub discriminant: Option<Place>,
    /// Whether only some builds have the statement that declared it.
    is_conditional: bool,
}

/// The fields of a variant.
#[derive(Clone, Debug)]
pub struct Payload {
    /// Its place, with the brackets.
    pub place: Place,
    /// Whether it is one unnamed field, which a callback returns in place of the token.
    pub is_single: bool,
    /// Whether a rule without a callback fills it from groups, and not by `From` its text.
    pub takes_groups: bool,
    /// Those fields, once the Rust has been read.
    pub fields: Option<VariantSyntax>,
    /// Its tokens as text without their docs, to compare it with the same variant's in another rule.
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
    /// What that reads of the groups, if it takes them.
    pub groups_read: Option<GroupsRead>,
    /// Whether only some builds have it.
    pub is_conditional: bool,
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
        let whole: Cursor<'_> = *cursor;
        if let Err(error) = lexer.generics.read(cursor) {
            errors.push(error.help("parameters are those of an enum: `lexer Token<'s, N: Copy> { … }`"));
            lexer.incomplete = true;
            while { *cursor }.eat_group(Delimiter::Braces).is_none() && cursor.advance().is_some() {}
        }
        if cursor.at("=") {
            errors.push(cursor.expected("the rules in braces").help("write `lexer Token { … }`, without `=`"));
            cursor.advance();
        }
        let body: Cursor<'_> = cursor.eat_group(Delimiter::Braces).ok_or_else(|| {
            cursor.expected("the rules in braces").help("write `lexer Token { Name = r\"[a-z]+\"; }`")
        })?;
        statements::read_body(&mut lexer, body, errors);
        let written: String = fragments::spelling(&whole.rest()[..whole.rest().len() - cursor.rest().len()]);
        for parameter in lexer.unheld().filter(|_| !lexer.incomplete && !lexer.is_reduced) {
            let name: String = parameter.spelling();
            if fragments::mentions(&written, &name) < 2 {
                let field: String =
                    if parameter.kind == ParameterKind::Lifetime { format!("&{name} str") } else { name.clone() };
                errors.push(
                    Error::invalid(format!("no token uses the parameter `{name}`, and neither does `Extras`"))
                        .help(format!("remove it, or let a token carry it: `Name({field})`"))
                        .at(parameter.name.place),
                );
            }
        }
        Ok(lexer)
    }

    /// The lifetimes and type parameters that no token's field has.
    pub fn unheld(&self) -> impl Iterator<Item = &Parameter> {
        self.generics.parameters.iter().filter(|parameter| {
            let mut fields = self.variants.iter().flat_map(|variant| &variant.payload);
            parameter.kind != ParameterKind::Constant
                && fields.all(|field| fragments::mentions(&field.spelling, &parameter.spelling()) == 0)
        })
    }

    /// All the enum's parameters but the lifetime of the source.
    pub fn parameters_but_source(&self) -> &[Parameter] {
        &self.generics.parameters[self.generics.lifetimes().take(1).count()..]
    }

    /// The variants that have a rule with a callback, and carry nothing or one value that plainly does not borrow.
    pub fn lasting_variants(&self) -> impl Iterator<Item = &Variant> {
        let is_parameter = |spelling: &str| {
            self.generics.parameters.iter().any(|own| fragments::mentions(spelling, &own.spelling()) > 0)
        };
        let is_plain = move |own: &Payload| {
            own.is_single && !own.faulty && !fragments::may_borrow(&own.spelling) && !is_parameter(&own.spelling)
        };
        let mut has_callback: Vec<bool> = vec![false; self.variants.len()];
        for number in self.rules.iter().filter_map(|rule| rule.callback.and(rule.variant)) {
            has_callback[number] = true;
        }
        self.variants
            .iter()
            .zip(has_callback)
            .filter(move |(own, has)| *has && own.payload.as_ref().is_none_or(is_plain))
            .map(|(own, _)| own)
    }

    /// Every expression in the rules.
    pub fn expressions(&self) -> Vec<&Syntax> {
        let mut expressions: Vec<&Syntax> = Vec::new();
        for rule in &self.rules {
            expressions.push(&rule.target);
            expressions.push_all(rule.contexts.iter().map(|context| &context.language));
        }
        expressions
    }
}
