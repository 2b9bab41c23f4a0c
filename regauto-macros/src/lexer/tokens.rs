//! Prints the enum of a lexer's tokens.

use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use regauto_core::unstable::syntax::items::Item;
use regauto_core::unstable::syntax::items::lexer::{LexerSyntax, Variant, foreign_attribute};
use regauto_core::{Error, ErrorKind};

use crate::attributes::{Attribute, last_word};
use crate::emitter::{Emitter, documented};

/// The traits that every enum of tokens has, with their modules.
const DERIVED: [(&str, &str); 3] = [("fmt", "Debug"), ("clone", "Clone"), ("cmp", "PartialEq")];

/// Declares the enum `token`, with what is faulty left out or mended. Returns the attributes that let
/// generated code use it without a warning, though it or a variant is deprecated.
pub fn declare(
    emitter: &mut Emitter<'_>,
    item: &Item,
    syntax: &LexerSyntax,
    token: &TokenStream,
    lifetime: Option<&TokenStream>,
) -> TokenStream {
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
                "Logos" => {
                    let error: Error = Error::new(ErrorKind::Invalid, "a `lexer` needs no `Logos` derive");
                    let error: Error = error.help("remove it; `Debug`, `Clone` and `PartialEq` are always derived");
                    emitter.public(item, emitter.trees.compile_error(&error.at(derive.place)));
                }
                name if DERIVED.iter().any(|&(_, ours)| ours == name) => {}
                _ => derives.extend(derive.with(quote!(#core::prelude::v1::derive(#(#path)*)))),
            }
        }
    }
    let variants = syntax.variants.iter().map(|variant| declared_variant(emitter, variant, lifetime));
    // Only in a stand-in. The variant cannot be made, so a `match` needs no arm for it.
    let keeps_lifetime: Option<TokenStream> = lifetime.filter(|_| !syntax.uses_lifetime()).map(|lifetime| {
        quote!(#[doc(hidden)] __Source(#core::convert::Infallible, #core::marker::PhantomData<&#lifetime ()>))
    });
    let heading: TokenStream = emitter.heading(item, &attributes);
    emitter.public(item, quote!(#derives #heading enum #token { #(#variants,)* #keeps_lifetime }));

    attributes.extend(syntax.variants.iter().flat_map(|variant| Attribute::all(emitter.trees, &variant.attributes)));
    let deprecations = attributes.iter().filter(|attribute| attribute.name() == "deprecated");
    deprecations.map(|attribute| attribute.with(quote!(allow(deprecated)))).collect()
}

fn declared_variant(emitter: &Emitter<'_>, variant: &Variant, lifetime: Option<&TokenStream>) -> TokenStream {
    let line: String = format!("The token `{}`.", variant.name.text);
    let mut declaration: TokenStream = documented(&Attribute::all(emitter.trees, &variant.attributes), &line);
    declaration.extend([TokenTree::from(emitter.trees.ident(variant.name.place))]);
    if let Some(payload) = &variant.payload {
        let field: TokenStream = emitter.trees.rust(payload.place);
        declaration.extend(if payload.faulty {
            with_lifetimes(field, lifetime.unwrap_or(&quote!('static)))
        } else {
            field
        });
    }
    declaration
}

/// A faulty field with `lifetime` on each reference and in place of each other, for a stand-in.
fn with_lifetimes(field: TokenStream, lifetime: &TokenStream) -> TokenStream {
    let is = |tree: &TokenTree, wanted: char| matches!(tree, TokenTree::Punct(mark) if mark.as_char() == wanted);
    let mut mended: TokenStream = TokenStream::new();
    let mut trees = field.into_iter().peekable();
    while let Some(tree) = trees.next() {
        mended.extend(match tree {
            TokenTree::Group(group) => {
                proc_macro2::Group::new(group.delimiter(), with_lifetimes(group.stream(), lifetime)).into_token_stream()
            }
            _ if is(&tree, '\'') && trees.next().is_some() => lifetime.clone(),
            _ if is(&tree, '&') && !trees.peek().is_some_and(|next| is(next, '\'')) => quote!(&#lifetime),
            _ => tree.into(),
        });
    }
    mended
}
