//! The macro's notation, from tokens to syntax. The tokens come from the compiler or from a file.

mod attributes;
mod blocks;
mod cursor;
mod document;
mod expression;
mod generics;
pub mod lexer;
mod patterns;
mod rule_parts;
mod strings;
mod syntax;
mod token;
mod tokenize;

pub use attributes::Attributes;
pub use cursor::Cursor;
pub use cursor::Variables;
pub use document::{Document, Item, ItemKind, Keyword, Relation};
pub use generics::{Generics, Parameter, ParameterKind};
pub use patterns::Patterns;
pub use syntax::{AutomatonSyntax, Form, Function, Joined, Name, OutputPart, RewriteSyntax, Syntax, Text};
pub use token::{Delimiter, Literal, Token, TokenKind};
pub use tokenize::tokenize;
