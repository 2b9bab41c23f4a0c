//! The parameters of an enum. Bounds and defaults are Rust, and are kept as places.

use super::cursor::Cursor;
use super::syntax::Name;
use super::token::{Delimiter, TokenKind};
use crate::error::{Place, Result};

/// What stands in `<…>` after a name, and after `where`.
#[derive(Clone, Debug, Default)]
pub struct Generics {
    /// The parameters, in order.
    pub parameters: Vec<Parameter>,
    /// Each predicate after `where`.
    pub predicates: Vec<Place>,
}

/// One parameter.
#[derive(Clone, Debug)]
pub struct Parameter {
    /// What it stands for.
    pub kind: ParameterKind,
    /// Its name, without the mark of a lifetime.
    pub name: Name,
    /// What follows its `:`.
    pub bounds: Option<Place>,
    /// What follows its `=`.
    pub default: Option<Place>,
}

/// The kinds of [`Parameter`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum ParameterKind {
    Lifetime,
    Type,
    Constant,
}

impl Parameter {
    /// A lifetime without bounds.
    pub fn lifetime(name: Name) -> Parameter {
        Parameter { kind: ParameterKind::Lifetime, name, bounds: None, default: None }
    }

    /// Its name as it is written where it is used.
    pub fn spelling(&self) -> String {
        format!("{}{}", if self.kind == ParameterKind::Lifetime { "'" } else { "" }, self.name.text)
    }
}

impl Generics {
    /// The parameters that are lifetimes.
    pub fn lifetimes(&self) -> impl Iterator<Item = &Parameter> {
        self.parameters.iter().filter(|parameter| parameter.kind == ParameterKind::Lifetime)
    }

    /// Adds what comes next, up to the enum's braces.
    pub fn read(&mut self, cursor: &mut Cursor<'_>) -> Result<()> {
        let mut is_open: bool = cursor.eat("<");
        while is_open && !cursor.eat(">") {
            let kind: ParameterKind = match (cursor.eat("'"), cursor.eat_word("const")) {
                (true, _) => ParameterKind::Lifetime,
                (_, true) => ParameterKind::Constant,
                _ => ParameterKind::Type,
            };
            let name: Name = cursor.name("a lifetime or a type parameter")?;
            let bounds: Option<Place> = cursor.eat(":").then(|| cursor.rust_type(",=")).flatten();
            let default: Option<Place> = cursor.eat("=").then(|| cursor.rust_type(",")).flatten();
            self.parameters.push(Parameter { kind, name, bounds, default });
            if !cursor.eat(",") {
                is_open = cursor.expect(">").map(|()| false)?;
            }
        }
        if cursor.eat_word("where") {
            let is_body = |kind: &TokenKind| matches!(kind, TokenKind::Group(Delimiter::Braces, _));
            let length: usize = cursor.rest().iter().take_while(|token| !is_body(&token.kind)).count();
            let mut clause: Cursor<'_> = cursor.over(&cursor.rest()[..length], cursor.place());
            for _ in 0..length {
                cursor.advance();
            }
            while let Some(predicate) = clause.rust_type(",") {
                self.predicates.push(predicate);
                clause.eat(",");
            }
            clause.finish()?;
        }
        Ok(())
    }
}

impl Cursor<'_> {
    /// Takes Rust up to one of the marks `stops` outside angle brackets, or up to a `>` that closes none.
    pub fn rust_type(&mut self, stops: &str) -> Option<Place> {
        let (start, count, mut depth): (Place, usize, usize) = (self.place(), self.rest().len(), 0);
        loop {
            match self.peek(0) {
                Some(TokenKind::Punct('-')) if self.at("->") => _ = self.advance(),
                Some(TokenKind::Punct(mark)) if depth == 0 && (*mark == '>' || stops.contains(*mark)) => break,
                Some(TokenKind::Punct('<')) => depth += 1,
                Some(TokenKind::Punct('>')) => depth -= 1,
                Some(_) => {}
                None => break,
            }
            self.advance();
        }
        (self.rest().len() < count).then(|| self.since(start))
    }
}
