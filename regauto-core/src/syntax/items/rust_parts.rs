//! The parts of a document that are Rust: its types, and the fields of its tokens.

use std::cell::RefCell;

use super::cursor::Variables;
use super::declaration::{Declaration, Fields, RustAttribute, RustField, RustReader, RustVariant};
use super::document::{Document, Item, ItemKind};
use super::generics::{Generics, ParameterKind};
use super::lexer::LexerSyntax;
use super::syntax::Name;
use super::token::{Token, TokenKind};
use super::types::{Conversion, FieldSyntax, Owner, Settings, TypeSyntax, VariantSyntax};
use crate::alphabet::Alphabet;
use crate::error::{Error, Place};
use crate::util::{Gather, PushAll};

impl Document {
    /// Has `rust` parse those parts. In a derive, the compiler has settled each `#[cfg]` and keeps the declaration itself.
    pub fn read_rust(&mut self, rust: &mut dyn RustReader, is_derive: bool) {
        let variables: RefCell<Variables> = RefCell::new(std::mem::take(&mut self.variables));
        for item in &mut self.items {
            let mut reading: Reading<'_> =
                Reading { variables: &variables, errors: Vec::new(), omitted: Vec::new(), is_derive };
            match &mut item.kind {
                ItemKind::Rust => match rust.declaration(item.place) {
                    Ok(declaration) => reading.own_type(item, declaration),
                    Err(error) => (item.kind, ()) = (ItemKind::Faulty, reading.errors.push(error)),
                },
                ItemKind::Lexer(syntax) => reading.tokens(syntax, rust),
                _ => {}
            }
            item.attributes.omitted = reading.omitted;
            self.errors.append(&mut reading.errors);
        }
        self.variables = variables.into_inner();
    }
}

struct Reading<'a> {
    variables: &'a RefCell<Variables>,
    errors: Vec<Error>,
    /// The attributes that are ours.
    omitted: Vec<Place>,
    is_derive: bool,
}

impl Reading<'_> {
    fn own_type(&mut self, item: &mut Item, declaration: Declaration) {
        let Declaration { attributes, visibility, keyword, name, generics, variants } = declaration;
        for attribute in attributes.iter().filter(|_| !self.is_derive) {
            let derives = |word: &str| attribute.name.text == "derive" && word == "Parse";
            if let Some(place) = find(&attribute.rest, &|kind| matches!(kind, TokenKind::Word(word) if derives(word))) {
                self.errors.push(
                    Error::invalid("a type inside this macro needs no `Parse` derive").help("remove it").at(place),
                );
                self.omitted.push(attribute.place);
            } else if item.attributes.given.iter().any(|(given, _)| *given == attribute.name.text) {
                self.omitted.push(attribute.place);
            }
        }
        let is_enum: bool = keyword.text == "enum";
        let settings: Settings = self.settings(&attributes, if is_enum { Owner::Enum } else { Owner::Struct });
        let mut variants: Vec<VariantSyntax> =
            variants.into_iter().gather_map(|RustVariant { attributes, name, fields }| {
                let own: Settings = if is_enum { self.settings(&attributes, Owner::Variant) } else { settings.clone() };
                self.variant(name, own, fields.unwrap_or_default(), &generics, Owner::Field)
            });
        if variants.is_empty() {
            self.errors.push(Error::invalid("only a struct, or an enum with variants, can be parsed").at(name.place));
        }
        if !self.errors.is_empty() {
            variants.clear();
        }
        let options = &mut item.attributes.options;
        options.alphabet = if settings.is_bytes { Alphabet::Bytes } else { options.alphabet };
        options.dialect = settings.dialect.unwrap_or(options.dialect);
        options.max_states = settings.max_states.or(options.max_states);
        (item.name, item.visibility) = (name, visibility);
        item.kind = ItemKind::Type(TypeSyntax { is_enum, generics, package: settings.package, variants });
    }

    fn tokens(&mut self, syntax: &mut LexerSyntax, rust: &mut dyn RustReader) {
        for variant in &mut syntax.variants {
            let Some(payload) = variant.payload.as_mut().filter(|own| own.takes_groups && !own.faulty) else {
                continue;
            };
            let faults: usize = self.errors.len();
            let fields: Option<Fields> = rust.fields(payload.place).map_err(|error| self.errors.push(error)).ok();
            let read = |fields: Fields| {
                self.variant(variant.name.clone(), Settings::default(), fields, &syntax.generics, Owner::FieldOfToken)
            };
            payload.fields = fields.map(read).filter(|_| self.errors.len() == faults);
        }
    }

    fn variant(
        &mut self,
        name: Name,
        settings: Settings,
        fields: Fields,
        generics: &Generics,
        owner: Owner,
    ) -> VariantSyntax {
        let is_parameter = |kind: &TokenKind| {
            let mut types = generics.parameters.iter().filter(|own| own.kind == ParameterKind::Type);
            matches!(kind, TokenKind::Word(word) if types.any(|own| own.name.text == *word))
        };
        let field = |RustField { attributes, name, written, arity, element, last_word }| {
            let settings: Settings = self.settings(&attributes, owner);
            let conversion: Conversion = match settings.with {
                Some(function) => Conversion::With(function),
                None if find(&element, &|kind| matches!(kind, TokenKind::Punct('\''))).is_some() => {
                    Conversion::Borrowed
                }
                None if find(&element, &is_parameter).is_some() => Conversion::Generic,
                None => Conversion::Owned,
            };
            let element: Place = element.iter().map(|token| token.place).reduce(Place::to).unwrap_or(written);
            FieldSyntax { name, settings, arity, written, element, last_word, conversion }
        };
        VariantSyntax { name, settings, is_named: fields.are_named, fields: fields.list.into_iter().gather_map(field) }
    }

    fn settings(&mut self, attributes: &[RustAttribute], owner: Owner) -> Settings {
        let named =
            |name: &'static str| attributes.iter().filter(move |own| own.name.text == name).map(|own| own.place);
        for place in named("cfg").filter(|_| !self.is_derive && !matches!(owner, Owner::Struct | Owner::Enum)) {
            let error: Error = Error::invalid("this macro cannot tell whether a variant's or a field's `#[cfg]` holds");
            self.errors.push(error.at(place).help(match owner {
                Owner::FieldOfToken => "put it on the whole rule, and write the rule once for each build",
                _ => "declare the type outside it, with `#[derive(Parse)]`",
            }));
        }
        self.omitted.push_all(named("parse"));
        Settings::read(attributes, owner, self.variables, &mut self.errors)
    }
}

/// The place of the first of `tokens`, at any depth, that passes the `test`.
fn find(tokens: &[Token], test: &dyn Fn(&TokenKind) -> bool) -> Option<Place> {
    tokens.iter().find_map(|token| match &token.kind {
        TokenKind::Group(_, inner) => find(inner, test),
        kind => test(kind).then_some(token.place),
    })
}
