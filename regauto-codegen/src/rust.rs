//! Reads Rust with syn: the types with `#[parse]`, the fields of tokens, and the enums that derive `Logos`.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use regauto_core::unstable::error::Place;
use regauto_core::unstable::syntax::items::{
    Arity, Declaration, Fields, Generics, Name, Parameter, ParameterKind, RustAttribute, RustField, RustReader,
    RustVariant, Token,
};
use regauto_core::{Error, ErrorKind, Result};
use syn::{Data, DeriveInput, GenericArgument, GenericParam, PathArguments, PathSegment, Type};

use crate::trees::Trees;

/// An input whose places lead to Rust tokens, and back.
pub trait Input {
    /// The tokens at `place`.
    fn rust_tokens(&mut self, place: Place) -> Result<TokenStream>;
    /// Some of those as the core's tokens.
    fn own_tokens(&mut self, rust: TokenStream) -> Vec<Token>;
}

impl Input for &mut Trees {
    fn rust_tokens(&mut self, place: Place) -> Result<TokenStream> {
        Ok(self.rust(place))
    }

    fn own_tokens(&mut self, rust: TokenStream) -> Vec<Token> {
        // These tokens have been read once, so they are within the limit.
        self.read(rust.into_iter()).unwrap_or_default()
    }
}

pub struct Reader<I>(pub I);

impl<I: Input> RustReader for Reader<I> {
    fn declaration(&mut self, place: Place) -> Result<Declaration> {
        let parsed: syn::Result<DeriveInput> = parse(self.0.rust_tokens(place)?);
        let DeriveInput { attrs, vis, ident, generics, data } = parsed.map_err(|error| self.fault(&error, place))?;
        let (name, mut variants): (Name, Vec<RustVariant>) = (self.name(&ident), Vec::new());
        let keyword: Ident = match &data {
            Data::Struct(body) => {
                variants.push(RustVariant {
                    attributes: Vec::new(),
                    name: name.clone(),
                    fields: self.all(&body.fields),
                });
                Ident::new("struct", body.struct_token.span)
            }
            Data::Enum(body) => {
                for syn::Variant { attrs, ident, fields, .. } in &body.variants {
                    let (attributes, name): (Vec<RustAttribute>, Name) = (self.attributes(attrs), self.name(ident));
                    variants.push(RustVariant { attributes, name, fields: self.all(fields) });
                }
                Ident::new("enum", body.enum_token.span)
            }
            Data::Union(body) => Ident::new("union", body.union_token.span),
        };
        Ok(Declaration {
            attributes: self.attributes(&attrs),
            visibility: self.place(&vis),
            keyword: self.name(&keyword),
            generics: self.generics(&generics),
            name,
            variants,
        })
    }

    fn fields(&mut self, place: Place) -> Result<Fields> {
        let mut variant: TokenStream = Ident::new("Token", Span::call_site()).into_token_stream();
        variant.extend(self.0.rust_tokens(place)?);
        let variant: syn::Variant = parse(variant).map_err(|error| self.fault(&error, place))?;
        Ok(self.all(&variant.fields).unwrap_or_default())
    }
}

impl<I: Input> Reader<I> {
    fn all(&mut self, fields: &syn::Fields) -> Option<Fields> {
        let mut list: Vec<RustField> = Vec::new();
        for field in fields {
            let ((arity, element), written): ((Arity, &Type), Place) =
                (arity(&field.ty), self.place(&field.ty).unwrap_or_default());
            list.push(RustField {
                attributes: self.attributes(&field.attrs),
                name: match &field.ident {
                    Some(name) => self.name(name),
                    None => Name { text: list.len().to_string(), place: written },
                },
                written,
                arity,
                element: self.own_tokens(element),
                last_word: last_segment(element).map(|last| last.ident.to_string()).unwrap_or_default(),
            });
        }
        (!matches!(fields, syn::Fields::Unit))
            .then_some(Fields { are_named: matches!(fields, syn::Fields::Named(_)), list })
    }

    fn generics(&mut self, written: &syn::Generics) -> Generics {
        let mut generics: Generics = Generics::default();
        for parameter in &written.params {
            let (kind, name, bounds, default): (ParameterKind, &Ident, &dyn ToTokens, Option<&dyn ToTokens>) =
                match parameter {
                    GenericParam::Lifetime(own) => (ParameterKind::Lifetime, &own.lifetime.ident, &own.bounds, None),
                    GenericParam::Type(own) => {
                        (ParameterKind::Type, &own.ident, &own.bounds, own.default.as_ref().map(|own| &own.1 as _))
                    }
                    GenericParam::Const(own) => {
                        (ParameterKind::Constant, &own.ident, &own.ty, own.default.as_ref().map(|own| &own.1 as _))
                    }
                };
            let (name, bounds): (Name, Option<Place>) = (self.name(name), self.place(bounds));
            generics.parameters.push(Parameter {
                kind,
                name,
                bounds,
                default: default.and_then(|own| self.place(own)),
            });
        }
        for predicate in written.where_clause.iter().flat_map(|clause| &clause.predicates) {
            generics.predicates.extend(self.place(predicate));
        }
        generics
    }

    fn attributes(&mut self, written: &[syn::Attribute]) -> Vec<RustAttribute> {
        let mut all: Vec<RustAttribute> = Vec::new();
        for attribute in written {
            if let Some(name) = attribute.path().get_ident().filter(|&name| name != "doc") {
                let rest: Vec<Token> = self.own_tokens(&attribute.meta).into_iter().skip(1).collect();
                all.push(RustAttribute {
                    name: self.name(name),
                    rest,
                    place: self.place(attribute).unwrap_or_default(),
                });
            }
        }
        all
    }

    fn own_tokens(&mut self, rust: &dyn ToTokens) -> Vec<Token> {
        let rust: TokenStream = rust.to_token_stream();
        let has_hidden: bool = rust.to_string().contains(HIDDEN);
        self.0.own_tokens(if has_hidden { with_lengths(rust, false) } else { rust })
    }

    /// `None` if `rust` has no tokens.
    fn place(&mut self, rust: &dyn ToTokens) -> Option<Place> {
        self.own_tokens(rust).iter().map(|token| token.place).reduce(Place::to)
    }

    fn name(&mut self, name: &Ident) -> Name {
        Name { text: name.to_string().trim_start_matches("r#").to_owned(), place: self.place(name).unwrap_or_default() }
    }

    /// The `error` of the Rust at `place`.
    fn fault(&mut self, error: &syn::Error, place: Place) -> Error {
        let own: Option<Place> = self.place(&TokenTree::Ident(Ident::new("_", error.span())));
        Error::new(ErrorKind::Syntax, error.to_string()).at(own.unwrap_or(place))
    }
}

/// The name of a macro call that hides an expression from syn, which is built without most of them.
const HIDDEN: &str = "__regauto_hidden";

fn parse<T: syn::parse::Parse>(rust: TokenStream) -> syn::Result<T> {
    syn::parse2(rust.clone()).or_else(|_| syn::parse2(with_lengths(rust, true)))
}

/// `rust` with the length of each array in a call of [`HIDDEN`], or taken out of it.
fn with_lengths(rust: TokenStream, hides: bool) -> TokenStream {
    let changed = |tree: TokenTree| {
        let TokenTree::Group(group) = &tree else { return tree };
        let mut inner: Vec<TokenTree> = with_lengths(group.stream(), hides).into_iter().collect();
        let is_end = |own: &TokenTree| matches!(own, TokenTree::Punct(mark) if mark.as_char() == ';');
        if let (Delimiter::Bracket, Some(end)) = (group.delimiter(), inner.iter().position(is_end)) {
            let (length, name): (Vec<TokenTree>, Ident) =
                (inner.split_off(end + 1), Ident::new(HIDDEN, Span::call_site()));
            inner.extend(match &length[..] {
                _ if hides => quote!(#name!(#(#length)*)),
                [TokenTree::Ident(own), _, TokenTree::Group(hidden)] if *own == name => hidden.stream(),
                _ => TokenStream::from_iter(length),
            });
        }
        let mut copy: Group = Group::new(group.delimiter(), TokenStream::from_iter(inner));
        copy.set_span(group.span());
        copy.into()
    };
    rust.into_iter().map(changed).collect()
}

/// How many values a field of this `own` type holds, and the type of one.
fn arity(own: &Type) -> (Arity, &Type) {
    let wrapper: Option<(&Ident, &GenericArgument)> = last_segment(own).and_then(|last| match &last.arguments {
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
