//! Prints the enum of a lexer's tokens.

use proc_macro2::{TokenStream, TokenTree};
use quote::{format_ident, quote};
use regauto_core::unstable::syntax::items::Item;
use regauto_core::unstable::syntax::items::lexer::{LexerSyntax, Variant, foreign_attribute};
use regauto_core::{Error, ErrorKind};

use crate::emitter::Emitter;
use crate::generics;
use crate::notation::attributes::{Attribute, last_word};
use crate::notation::items::documented;

/// The traits that every enum of tokens has, with their modules.
pub const DERIVED: [(&str, &str); 3] = [("fmt", "Debug"), ("clone", "Clone"), ("cmp", "PartialEq")];

/// Declares the enum, with what is faulty left out or mended. Returns the attributes that let
/// generated code use it without a warning, though it or a variant is deprecated.
pub fn declare(emitter: &mut Emitter<'_>, item: &Item, syntax: &LexerSyntax) -> TokenStream {
    let (mut attributes, core): (Vec<Attribute>, TokenStream) =
        (Attribute::all(emitter.trees, &item.attributes.passed_on), emitter.core.clone());
    attributes
        .retain(|attribute| foreign_attribute(&attribute.name(), attribute.place).is_none() || !attribute.is_certain());
    let ours = DERIVED.map(|(module, name)| (format_ident!("{module}"), format_ident!("{name}")));
    let ours = ours.iter().map(|(module, name)| quote!(#core::#module::#name));
    let mut derives: TokenStream = quote!(#[#core::prelude::v1::derive(#(#ours),*)]);
    for derive in attributes.extract_if(.., |attribute| attribute.name() == "derive") {
        for path in derive.arguments() {
            match last_word(&path).as_str() {
                "Logos" => emitter.public(item, emitter.trees.compile_error(&needless_logos().at(derive.place))),
                name if DERIVED.iter().any(|&(_, ours)| ours == name) => {}
                _ => derives.extend(derive.with(quote!(#core::prelude::v1::derive(#(#path)*)))),
            }
        }
    }
    let (trees, parameters) = (emitter.trees, &syntax.generics.parameters);
    let lifetime: TokenStream =
        syntax.generics.lifetimes().next().map_or_else(|| quote!('static), |own| generics::argument(trees, own));
    let variants = syntax.variants.iter().map(|variant| declared_variant(emitter, item, variant, &lifetime));
    // This variant cannot be made, so a `match` on a token needs no arm for it.
    let keeps_parameters: Option<TokenStream> = syntax.unheld().next().map(|_| {
        let phantom: TokenStream = generics::phantom(trees, &core, syntax.unheld());
        quote!(#[doc(hidden)] __Source(#core::convert::Infallible, #phantom))
    });
    let declared = parameters.iter().map(|own| {
        let (name, default) = (generics::declared(trees, own), own.default.map(|place| trees.rust(place)).into_iter());
        quote!(#name #(= #default)*)
    });
    let (heading, name, predicates) = (
        emitter.heading(item, &attributes),
        trees.ident(item.name.place),
        generics::predicates(trees, &syntax.generics),
    );
    emitter.public(
        item,
        quote!(#derives #heading enum #name<#(#declared),*> where #predicates { #(#variants,)* #keeps_parameters }),
    );

    attributes.extend(syntax.variants.iter().flat_map(|variant| Attribute::all(emitter.trees, &variant.attributes)));
    let deprecations = attributes.iter().filter(|attribute| attribute.name() == "deprecated");
    deprecations.map(|attribute| attribute.with(quote!(allow(deprecated)))).collect()
}

/// The error for `#[derive(Logos)]` on a lexer.
pub fn needless_logos() -> Error {
    Error::new(ErrorKind::Invalid, "a `lexer` needs no `Logos` derive")
        .help("remove it; `Debug`, `Clone` and `PartialEq` are always derived")
}

fn declared_variant(emitter: &Emitter<'_>, item: &Item, variant: &Variant, lifetime: &TokenStream) -> TokenStream {
    let line: String = format!("The token `{}`.", variant.name.text);
    let mut declaration: TokenStream = documented(&Attribute::all(emitter.trees, &variant.attributes), &line);
    declaration.extend([TokenTree::from(emitter.trees.ident(variant.name.place))]);
    if let Some(payload) = &variant.payload {
        let field: TokenStream = emitter.trees.rust_without(payload.place, &item.attributes.omitted);
        // A stand-in has the source's lifetime on each reference, and in place of each other.
        declaration.extend(if payload.faulty {
            generics::with_lifetimes(field, &|_| Some(lifetime.clone()))
        } else {
            field
        });
    }
    declaration.extend(variant.discriminant.map(|place| emitter.trees.rust(place)).map(|value| quote!(= #value)));
    declaration
}
