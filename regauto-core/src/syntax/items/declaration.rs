//! A struct or an enum as Rust has it. Only the code generator has a parser of Rust, so it fills these in.

use std::cell::RefCell;

use super::cursor::{Cursor, Variables};
use super::generics::Generics;
use super::syntax::Name;
use super::token::Token;
use crate::error::{Place, Result};

/// What parses the Rust among the tokens of an input.
pub trait RustReader {
    /// The struct, enum or union at `place`.
    fn declaration(&mut self, place: Place) -> Result<Declaration>;
    /// The fields in the braces or parentheses at `place`.
    fn fields(&mut self, place: Place) -> Result<Fields>;
}

/// A struct, an enum or a union.
#[derive(Clone, Debug)]
pub struct Declaration {
    /// Its attributes.
    pub attributes: Vec<RustAttribute>,
    /// `pub` and its restriction.
    pub visibility: Option<Place>,
    /// The word that says which of the three it is.
    pub keyword: Name,
    /// Its name.
    pub name: Name,
    /// Its parameters.
    pub generics: Generics,
    /// The variants of an enum, or a struct as its only one. A union has none.
    pub variants: Vec<RustVariant>,
}

/// A variant.
#[derive(Clone, Debug)]
pub struct RustVariant {
    /// Its attributes.
    pub attributes: Vec<RustAttribute>,
    /// Its name.
    pub name: Name,
    /// Its fields, unless it has no brackets.
    pub fields: Option<Fields>,
}

/// The fields of a variant.
#[derive(Clone, Debug, Default)]
pub struct Fields {
    /// Whether they stand in braces.
    pub are_named: bool,
    /// Each of them.
    pub list: Vec<RustField>,
}

/// A field.
#[derive(Clone, Debug)]
pub struct RustField {
    /// Its attributes.
    pub attributes: Vec<RustAttribute>,
    /// Its name, or its number at its type.
    pub name: Name,
    /// Its type.
    pub written: Place,
    /// How many values that holds.
    pub arity: Arity,
    /// The type of one value.
    pub element: Vec<Token>,
    /// The last word of the path that this is, or empty.
    pub last_word: String,
}

/// How many values a field holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arity {
    /// It is neither of the others.
    One,
    /// It is an `Option`.
    Optional,
    /// It is a `Vec`.
    Many,
}

/// An attribute whose path is one word.
#[derive(Clone, Debug)]
pub struct RustAttribute {
    /// That word.
    pub name: Name,
    /// What follows it in the brackets.
    pub rest: Vec<Token>,
    /// The place of all of it.
    pub place: Place,
}

impl RustAttribute {
    /// A cursor after its name, which notes the `variables` that it reads.
    pub fn cursor<'t>(&'t self, variables: &'t RefCell<Variables>) -> Cursor<'t> {
        Cursor::new(&[], variables).over(&self.rest, self.name.place)
    }
}
