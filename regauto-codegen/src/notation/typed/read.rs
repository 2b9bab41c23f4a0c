//! Reads a struct or an enum with syn, into what the core plans and what the printer needs.

use std::cell::RefCell;

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::ToTokens;
use regauto_core::unstable::error::Place;
use regauto_core::unstable::syntax::items::{
    Arity, Document, FieldSyntax, Item, ItemKind, Name, Owner, Settings, Token, TypeSyntax, Variables, VariantSyntax,
};
use regauto_core::{Alphabet, Error, ErrorKind};
use syn::{Attribute, Data, DeriveInput, Field, Fields, GenericArgument, Ident, PathArguments, PathSegment, Type};

use crate::trees::Trees;

/// A type as Rust has it.
pub struct RustType {
    /// Its declaration, without our attributes.
    pub declaration: DeriveInput,
    /// The path after `crate =`.
    pub package: Option<Place>,
}

impl RustType {
    /// The name of each variant if this is an enum, and its fields.
    pub fn variants(&self) -> Vec<(Option<&Ident>, &Fields)> {
        match &self.declaration.data {
            Data::Struct(body) => vec![(None, &body.fields)],
            Data::Enum(body) => body.variants.iter().map(|variant| (Some(&variant.ident), &variant.fields)).collect(),
            Data::Union(_) => Vec::new(),
        }
    }
}

/// Reads each type among the items of `document`. Gives them by the places of their items.
pub fn all(document: &mut Document, trees: &mut Trees, is_derive: bool) -> Vec<(Place, RustType)> {
    let variables: RefCell<Variables> = RefCell::new(std::mem::take(&mut document.variables));
    let mut types: Vec<(Place, RustType)> = Vec::new();
    for item in document.items.iter_mut().filter(|item| matches!(item.kind, ItemKind::Rust)) {
        let mut reader: Reader<'_> = Reader { trees, variables: &variables, errors: Vec::new(), is_derive };
        types.extend(reader.item(item).map(|rust| (item.place, rust)));
        document.errors.append(&mut reader.errors);
    }
    document.variables = variables.into_inner();
    types
}

struct Reader<'a> {
    trees: &'a mut Trees,
    variables: &'a RefCell<Variables>,
    errors: Vec<Error>,
    /// Whether the compiler has settled each `#[cfg]`, and keeps the declaration itself.
    is_derive: bool,
}

impl Reader<'_> {
    fn item(&mut self, item: &mut Item) -> Option<RustType> {
        let parsed: syn::Result<DeriveInput> = syn::parse2(self.trees.rust(item.place));
        let mut declaration: DeriveInput =
            parsed.map_err(|error| self.fault(error.span(), Error::new(ErrorKind::Syntax, error.to_string()))).ok()?;
        let is_enum: bool = matches!(declaration.data, Data::Enum(_));
        let given =
            |attribute: &Attribute| item.attributes.given.iter().any(|(name, _)| attribute.path().is_ident(name));
        declaration.attrs.retain(|attribute| !given(attribute));
        self.refuse_derive(&mut declaration.attrs);
        let settings: Settings =
            self.settings(&mut declaration.attrs, if is_enum { Owner::Enum } else { Owner::Struct });
        item.name = self.name(&declaration.ident);
        let variants: Vec<VariantSyntax> = match &mut declaration.data {
            Data::Struct(body) => vec![self.variant(item.name.clone(), settings.clone(), &mut body.fields)],
            Data::Enum(body) => Vec::from_iter(body.variants.iter_mut().map(|variant| {
                let (name, own) = (self.name(&variant.ident), self.settings(&mut variant.attrs, Owner::Variant));
                self.variant(name, own, &mut variant.fields)
            })),
            Data::Union(_) => Vec::new(),
        };
        if variants.is_empty() {
            let error: Error = Error::new(ErrorKind::Invalid, "only a struct, or an enum with variants, can be parsed");
            self.errors.push(error.at(item.name.place));
        }
        let options = &mut item.attributes.options;
        options.alphabet = if settings.is_bytes { Alphabet::Bytes } else { options.alphabet };
        options.max_states = settings.max_states.or(options.max_states);
        item.kind =
            if self.errors.is_empty() { ItemKind::Type(TypeSyntax { is_enum, variants }) } else { ItemKind::Faulty };
        Some(RustType { declaration, package: settings.package })
    }

    fn variant(&mut self, name: Name, settings: Settings, fields: &mut Fields) -> VariantSyntax {
        let is_named: bool = matches!(fields, Fields::Named(_));
        let field = |(number, field): (usize, &mut Field)| {
            let (arity, element): (Arity, &Type) = arity(&field.ty);
            let element: String = last_segment(element).map(|last| last.ident.to_string()).unwrap_or_default();
            let name: Name = match &field.ident {
                Some(name) => self.name(name),
                None => Name { text: number.to_string(), place: self.place(&field.ty) },
            };
            FieldSyntax { name, settings: self.settings(&mut field.attrs, Owner::Field), arity, element }
        };
        VariantSyntax { name, settings, is_named, fields: fields.iter_mut().enumerate().map(field).collect() }
    }

    /// Takes ours out of `attributes`, and reads them.
    fn settings(&mut self, attributes: &mut Vec<Attribute>, owner: Owner) -> Settings {
        let is_inner: bool = matches!(owner, Owner::Variant | Owner::Field);
        for attribute in attributes.iter().filter(|own| is_inner && own.path().is_ident("cfg")) {
            if !self.is_derive {
                let error: Error = Error::new(
                    ErrorKind::Invalid,
                    "this macro cannot tell whether a variant's or a field's `#[cfg]` holds",
                );
                let place: Place = self.place(attribute);
                self.errors.push(error.help("declare the type outside it, with `#[derive(Parse)]`").at(place));
            }
        }
        let ours: Vec<Attribute> = attributes.extract_if(.., |attribute| attribute.path().is_ident("parse")).collect();
        let tokens: Vec<Vec<Token>> = ours.iter().map(|attribute| self.tokens(&attribute.meta)).collect();
        Settings::read(&tokens, owner, self.variables, &mut self.errors)
    }

    fn refuse_derive(&mut self, attributes: &mut Vec<Attribute>) {
        let ours = |attribute: &Attribute| {
            let list: &syn::MetaList =
                attribute.meta.require_list().ok().filter(|list| list.path.is_ident("derive"))?;
            list.tokens.clone().into_iter().find(|tree| matches!(tree, TokenTree::Ident(word) if word == "Parse"))
        };
        if let Some(word) = attributes.iter().find_map(ours).filter(|_| !self.is_derive) {
            let error: Error = Error::new(ErrorKind::Invalid, "a type inside this macro needs no `Parse` derive");
            self.fault(word.span(), error.help("remove it"));
            attributes.retain(|attribute| ours(attribute).is_none());
        }
    }

    fn tokens(&mut self, rust: &dyn ToTokens) -> Vec<Token> {
        // These tokens have been read once, so they are within the limit.
        self.trees.read(rust.to_token_stream().into_iter()).unwrap_or_default()
    }

    fn place(&mut self, rust: &dyn ToTokens) -> Place {
        self.tokens(rust).iter().map(|token| token.place).reduce(Place::to).unwrap_or_default()
    }

    fn name(&mut self, name: &Ident) -> Name {
        Name { text: name.to_string().trim_start_matches("r#").to_owned(), place: self.place(name) }
    }

    fn fault(&mut self, span: Span, error: Error) {
        let place: Place = self.place(&TokenStream::from(TokenTree::Ident(Ident::new("_", span))));
        self.errors.push(error.at(place));
    }
}

/// How many values a field of this `own` type holds, and the type of one.
pub fn arity(own: &Type) -> (Arity, &Type) {
    let wrapper = last_segment(own).and_then(|last| match &last.arguments {
        PathArguments::AngleBracketed(list) => Some((&last.ident, list.args.first()?)),
        _ => None,
    });
    match wrapper {
        Some((name, GenericArgument::Type(element))) if name == "Option" => (Arity::Optional, element),
        Some((name, GenericArgument::Type(element))) if name == "Vec" => (Arity::Many, element),
        _ => (Arity::One, own),
    }
}

fn last_segment(own: &Type) -> Option<&PathSegment> {
    match own {
        Type::Group(group) => last_segment(&group.elem),
        Type::Paren(parentheses) => last_segment(&parentheses.elem),
        Type::Path(path) => path.path.segments.last(),
        _ => None,
    }
}
