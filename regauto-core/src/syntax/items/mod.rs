//! The macro's notation, from tokens to syntax. The tokens come from the compiler or from a file.

#[cfg(feature = "notation")]
mod attributes;
#[cfg(feature = "notation")]
mod blocks;
#[cfg(feature = "notation")]
mod closures;
mod cursor;
mod declaration;
#[cfg(feature = "notation")]
mod document;
#[cfg(feature = "notation")]
mod expression;
mod generics;
#[cfg(feature = "course")]
mod invocations;
#[cfg(feature = "notation")]
pub mod lexer;
#[cfg(feature = "notation")]
mod patterns;
#[cfg(feature = "notation")]
mod rule_parts;
#[cfg(feature = "notation")]
mod rust_parts;
mod strings;
mod syntax;
mod token;
#[cfg(feature = "notation")]
mod tokenize;
#[cfg(feature = "notation")]
mod types;

#[cfg(feature = "notation")]
pub use attributes::Attributes;
#[cfg(feature = "notation")]
pub use closures::GroupsRead;
pub use cursor::Cursor;
pub use cursor::Variables;
pub use declaration::{Arity, Declaration, Fields, RustAttribute, RustField, RustReader, RustVariant};
#[cfg(feature = "notation")]
pub use document::{Document, Item, ItemKind, Keyword, Relation};
pub use generics::{Generics, Parameter, ParameterKind};
#[cfg(feature = "course")]
pub use invocations::{Invocation, invocations};
#[cfg(feature = "notation")]
pub use patterns::Patterns;
pub use syntax::{AutomatonSyntax, Form, Function, Joined, Name, OutputPart, RewriteSyntax, Syntax, Text};
pub use token::{Delimiter, Literal, Token, TokenKind};
#[cfg(feature = "notation")]
pub use tokenize::{comment_length, tokenize};
#[cfg(feature = "notation")]
pub use types::{Conversion, FieldSyntax, Settings, TypeSyntax, VariantSyntax, primitive_pattern};
