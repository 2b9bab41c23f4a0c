//! A struct or an enum that is parsed from text, and its `#[parse(…)]` attributes.

use std::cell::RefCell;

use super::cursor::{Cursor, Variables};
use super::declaration::{Arity, RustAttribute};
use super::generics::Generics;
use super::syntax::{Joined, Name};
use super::token::{Delimiter, Token, TokenKind};
use crate::error::{Error, Place, Result};
use crate::model::Dialect;
use crate::syntax::suggest::unknown_setting;

/// A type with `#[parse]`.
#[derive(Clone, Debug)]
pub struct TypeSyntax {
    /// Whether it is an enum.
    pub is_enum: bool,
    /// Its parameters.
    pub generics: Generics,
    /// The path after `crate =`.
    pub package: Option<Place>,
    /// Its variants, or the struct as the only one. A faulty type has none.
    pub variants: Vec<VariantSyntax>,
}

impl TypeSyntax {
    /// The types that its `impl`s need to be `FromStr`, since they have a parameter in them.
    pub fn generic_elements(&self) -> impl Iterator<Item = Place> {
        let fields = self.variants.iter().flat_map(|variant| &variant.fields);
        fields.filter(|field| field.conversion == Conversion::Generic).map(|field| field.element)
    }
}

/// A variant, or a struct.
#[derive(Clone, Debug)]
pub struct VariantSyntax {
    /// Its name.
    pub name: Name,
    /// Its attributes.
    pub settings: Settings,
    /// Whether its fields have names.
    pub is_named: bool,
    /// Its fields.
    pub fields: Vec<FieldSyntax>,
}

/// A field.
#[derive(Clone, Debug)]
pub struct FieldSyntax {
    /// Its name, or its number at its type.
    pub name: Name,
    /// Its attributes.
    pub settings: Settings,
    /// How many values its type holds.
    pub arity: Arity,
    /// Its type.
    pub written: Place,
    /// The type of one value.
    pub element: Place,
    /// The last word of the type of one value.
    pub last_word: String,
    /// How a text becomes one value.
    pub conversion: Conversion,
}

/// How a text becomes a value, by how its field is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Conversion {
    /// By the function at this place.
    With(Place),
    /// As a type with a lifetime.
    Borrowed,
    /// By `FromStr`.
    Owned,
    /// The same for a type with a parameter in it, so that the `impl` needs a bound.
    Generic,
}

/// The texts that `FromStr` reads for the type with this `name`, if that is a primitive one.
pub fn primitive_pattern(name: &str) -> Option<&'static str> {
    let is_integer = |sign: char| {
        name.strip_prefix(sign).is_some_and(|bits| matches!(bits, "8" | "16" | "32" | "64" | "128" | "size"))
    };
    match name {
        _ if is_integer('u') => Some(r"\+?[0-9]+"),
        _ if is_integer('i') => Some("[+-]?[0-9]+"),
        "f32" | "f64" => {
            Some(r"[+-]?(?:(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][+-]?[0-9]+)?|(?i-u:inf(?:inity)?|nan))")
        }
        "bool" => Some("true|false"),
        "char" => Some("(?s:.)"),
        _ => None,
    }
}

/// What `#[parse(…)]` attributes say.
#[derive(Clone, Debug, Default)]
pub struct Settings {
    /// `pattern = "…"`
    pub pattern: Option<Joined>,
    /// `format = "…"`
    pub format: Option<Joined>,
    /// The function after `with =`.
    pub with: Option<Place>,
    /// The path after `crate =`.
    pub package: Option<Place>,
    /// `bytes`
    pub is_bytes: bool,
    /// `syntax = "…"`
    pub dialect: Option<Dialect>,
    /// `max_states = N`
    pub max_states: Option<usize>,
}

/// What an attribute stands on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Owner {
    Struct,
    Enum,
    Variant,
    Field,
    FieldOfToken,
}

impl Owner {
    fn settings(self) -> &'static [&'static str] {
        match self {
            Owner::Struct => &["pattern", "format", "bytes", "syntax", "max_states", "crate"],
            Owner::Enum => &["bytes", "syntax", "max_states", "crate"],
            Owner::Variant => &["pattern", "format"],
            Owner::Field => &["pattern", "with"],
            Owner::FieldOfToken => &["with"],
        }
    }
}

impl Settings {
    /// Reads ours among the `attributes` of one `owner`. What is faulty goes to `errors`.
    pub(super) fn read(
        attributes: &[RustAttribute],
        owner: Owner,
        variables: &RefCell<Variables>,
        errors: &mut Vec<Error>,
    ) -> Settings {
        let (mut settings, mut given): (Settings, Vec<String>) = Default::default();
        for attribute in attributes.iter().filter(|attribute| attribute.name.text == "parse") {
            let mut cursor: Cursor<'_> = attribute.cursor(variables);
            let list: Result<Cursor<'_>> = cursor.eat_group(Delimiter::Parentheses).ok_or_else(|| {
                cursor.expected("`(`").help("write `#[parse(pattern = r\"…\")]` or `#[parse(format = \"…\")]`")
            });
            if let Err(error) = list.and_then(|list| list.each(&mut |list| settings.add(list, owner, &mut given))) {
                errors.push(error);
            }
        }
        settings
    }

    fn add(&mut self, cursor: &mut Cursor<'_>, owner: Owner, given: &mut Vec<String>) -> Result<()> {
        let name: Name = cursor.name(&format!("one of `{}`", owner.settings().join("`, `")))?;
        if !owner.settings().contains(&name.text.as_str()) {
            let error: Error = unknown_setting(&name.text, owner.settings()).at(name.place);
            let is_for_variants: bool = owner == Owner::Enum && Owner::Variant.settings().contains(&name.text.as_str());
            return Err(if is_for_variants { error.help("give each variant its own") } else { error });
        }
        name.once(given)?;
        if name.text == "bytes" {
            self.is_bytes = true;
            return Ok(());
        }
        cursor.expect("=")?;
        let rust = |cursor: &mut Cursor<'_>, what: &str| cursor.rust_type(",").ok_or_else(|| cursor.expected(what));
        match name.text.as_str() {
            "pattern" | "format" if self.pattern.is_some() || self.format.is_some() => {
                return Err(Error::invalid("`pattern` and `format` say the same thing")
                    .help("keep one")
                    .at(name.place));
            }
            "pattern" => self.pattern = Some(cursor.joined("a pattern", None)?),
            "format" => self.format = Some(cursor.joined("a format", None)?),
            "syntax" => self.dialect = Some(cursor.dialect()?),
            "max_states" => self.max_states = Some(cursor.budget(name.place)?),
            "with" if matches!(cursor.peek(0), Some(TokenKind::Literal(_))) => {
                return Err(cursor.expected("the path of a function").help("leave out the quotes"));
            }
            "with" => self.with = Some(cursor.function()?),
            _ => self.package = Some(rust(cursor, "a path")?),
        }
        Ok(())
    }
}

impl Cursor<'_> {
    /// Takes a path, or a closure up to the next comma.
    fn function(&mut self) -> Result<Place> {
        let start: Place = self.place();
        if !self.at("|") {
            return self.rust_type(",").ok_or_else(|| self.expected("the path of a function"));
        }
        while !self.is_empty() && !self.at(",") {
            if self.eat("::<") {
                self.rust_type("");
            }
            self.advance();
        }
        Ok(self.since(start))
    }

    /// Takes a struct or an enum, unless that is meant as a lexer, and returns its name.
    pub(super) fn rust_item(&mut self) -> Option<Name> {
        let mut after: Cursor<'_> = *self;
        let name: Name = (after.eat_word("struct") || after.eat_word("enum")).then(|| after.name("a name").ok())??;
        let mut body: &[Token] = &[];
        while !after.is_empty() && !after.eat(";") {
            // Braces among the parameters are those of a constant.
            if after.eat("<") {
                after.rust_type("");
            } else if let Some(TokenKind::Group(Delimiter::Braces, inner)) = after.advance().map(|token| &token.kind) {
                body = inner;
                break;
            }
        }
        let is_rule = |token: &Token| match &token.kind {
            TokenKind::Group(Delimiter::Brackets, inner) => {
                matches!(self.over(inner, token.place).word(0), Some("token" | "regex"))
            }
            kind => matches!(kind, TokenKind::Literal(literal) if literal.bytes().is_some()),
        };
        (!body.iter().any(is_rule)).then(|| *self = after).map(|()| name)
    }
}
