//! Prints the enum of a lexer's tokens.

use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens, quote};
use regauto_core::unstable::syntax::items::lexer::{LexerSyntax, Variant, foreign_attribute};
use regauto_core::unstable::syntax::items::{Item, ItemKind};
use regauto_core::{Error, ErrorKind};

use crate::emitter::Emitter;

/// Declares the enum `token`, with what is faulty left out or mended.
pub fn declare(
    emitter: &mut Emitter<'_>,
    item: &Item,
    syntax: &LexerSyntax,
    token: &TokenStream,
    lifetime: Option<&TokenStream>,
) {
    let mut ours: Item =
        Item { kind: ItemKind::Faulty, name: item.name.clone(), attributes: item.attributes.clone(), ..*item };
    let mut derived: Vec<String> = Vec::new();
    ours.attributes.passed_on.retain(|(name, place)| {
        let words: Vec<String> = if name == "derive" { words_in(emitter.trees.rust(*place)) } else { Vec::new() };
        if words.iter().any(|word| word == "Logos") {
            let error: Error = Error::new(ErrorKind::Invalid, "a `lexer` needs no `Logos` derive");
            let error: Error = error.help("remove it; `Debug`, `Clone` and `PartialEq` are always derived").at(*place);
            emitter.public(item, emitter.trees.compile_error(&error));
            return false;
        }
        derived.extend(words);
        foreign_attribute(name, *place).is_none()
    });
    let always =
        [("Debug", quote!(fmt::Debug)), ("Clone", quote!(clone::Clone)), ("PartialEq", quote!(cmp::PartialEq))];
    let derives = always.into_iter().filter(|(name, _)| !derived.iter().any(|word| word == name)).map(|(_, path)| path);
    let variants = syntax.variants.iter().map(|variant| declared_variant(emitter, variant, lifetime));
    // Only in a stand-in. The variant cannot be made, so a `match` needs no arm for it.
    let keeps_lifetime: Option<TokenStream> = lifetime.filter(|_| !syntax.uses_lifetime()).map(|lifetime| {
        quote!(#[doc(hidden)] __Source(::core::convert::Infallible, ::core::marker::PhantomData<&#lifetime ()>))
    });
    let heading: TokenStream = emitter.heading(&ours);
    let declaration: TokenStream =
        quote!(#[derive(#(::core::#derives),*)] #heading enum #token { #(#variants,)* #keeps_lifetime });
    emitter.public(item, declaration);
}

fn declared_variant(emitter: &Emitter<'_>, variant: &Variant, lifetime: Option<&TokenStream>) -> TokenStream {
    let mut declaration: TokenStream = emitter.trees.rust_at(variant.attributes.iter().map(|&(_, place)| place));
    if !variant.attributes.iter().any(|(name, _)| name == "doc") {
        let line: String = format!("The token `{}`.", variant.name.text);
        declaration.extend(quote!(#[doc = #line]));
    }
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

fn words_in(tokens: TokenStream) -> Vec<String> {
    let words = |tree: TokenTree| match tree {
        TokenTree::Ident(word) => vec![word.to_string()],
        TokenTree::Group(group) => words_in(group.stream()),
        _ => Vec::new(),
    };
    tokens.into_iter().flat_map(words).collect()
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
