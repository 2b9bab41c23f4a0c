//! Prints the struct that holds the named groups of a `regex` item.

use std::collections::BTreeSet;

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use regauto_core::unstable::regex::Group;
use regauto_core::unstable::syntax::items::Item;

use crate::emitter::Emitter;

/// The names that not even a raw identifier can have.
const RESERVED: [&str; 5] = ["_", "crate", "self", "Self", "super"];

/// The declaration of the struct, unless that is in the user's scope, and the part of the `impl` that
/// makes one.
pub fn emit(emitter: &mut Emitter<'_>, item: &Item, groups: &[Group]) -> (TokenStream, TokenStream) {
    let (Emitter { hidden, core, trees, .. }, haystack) = (&*emitter, emitter.haystack(item));
    let (mut fields, mut values): (TokenStream, TokenStream) = (TokenStream::new(), TokenStream::new());
    for (number, field) in field_names(groups) {
        let line: String = format!("Group {number} of the match.");
        let (own, kind): (TokenStream, TokenStream) = match groups[number].required {
            true => (quote!(required), quote!(&'h #haystack)),
            false => (quote!(optional), quote!(#core::option::Option<&'h #haystack>)),
        };
        let or_else: TokenStream = if groups[number].required { quote!(unwrap_or_else) } else { quote!(or_else) };
        let value: TokenStream = namesakes(groups, number).fold(
            quote!(__regauto.#own(#number)),
            |earlier, later| quote!(__regauto.optional(#later).#or_else(|| #earlier)),
        );
        fields.extend(quote!(#[doc = #line] pub #field: #kind,));
        values.extend(quote!(#field: #value,));
    }
    let chosen: Option<Ident> = item.attributes.groups.as_ref().map(|name| trees.ident(name.place));
    let maker = |groups: TokenStream, value: TokenStream| {
        quote! {
            type Groups<'h> = #groups;
            #[inline]
            fn groups<'h>(__regauto: &#hidden::Slots<'_, 'h, #haystack>) -> Self::Groups<'h> { #value }
        }
    };
    if fields.is_empty() && chosen.is_none() {
        return (quote!(), maker(quote!(()), quote!()));
    }
    if fields.is_empty() {
        // Only in a stand-in.
        (fields, values) = (quote!(__regauto: &'h ()), quote!(__regauto: &()));
    }
    let name: Ident = chosen.clone().unwrap_or_else(|| Ident::new("Groups", Span::call_site()));
    let making: TokenStream = maker(quote!(#name<'h>), quote!(#name { #values }));
    let derives: TokenStream = quote! {
        #[#core::prelude::v1::derive(
            #core::clone::Clone, #core::marker::Copy, #core::fmt::Debug, #core::cmp::PartialEq, #core::cmp::Eq, #core::hash::Hash
        )]
    };
    if chosen.is_none() {
        return (quote!(#[doc(hidden)] #derives pub struct #name<'h> { #fields }), making);
    }
    let (line, visibility) =
        (format!("The named groups of a match of `{}`.", item.name.text), trees.rust_at(item.visibility));
    emitter.public(item, quote!(#[doc = #line] #derives #visibility struct #name<'h> { #fields }));
    (quote!(), making)
}

/// The later groups that have the name of the one with this `number`.
pub fn namesakes(groups: &[Group], number: usize) -> impl Iterator<Item = usize> {
    let end: usize = if groups[number].shares_name { groups.len() } else { 0 };
    (number + 1..end).filter(move |&later| groups[later].name == groups[number].name)
}

/// The number and the field of the first group with each name. A name that had to be changed gets underscores
/// until it differs from all others.
pub fn field_names(groups: &[Group]) -> Vec<(usize, Ident)> {
    let named = || groups.iter().enumerate().filter_map(|(number, group)| Some((number, group.name.as_deref()?)));
    let mut taken: BTreeSet<String> = named().map(|(_, name)| name).chain(RESERVED).map(String::from).collect();
    let field = |(number, name): (usize, &str)| {
        let fits = |at: usize, c: char| {
            if at == 0 { unicode_ident::is_xid_start(c) } else { unicode_ident::is_xid_continue(c) }
        };
        let fitting: String = name.char_indices().map(|(at, c)| if fits(at, c) { c } else { '_' }).collect();
        // The compiler normalises identifiers, which can make two names one.
        let mut field: String = Ident::new(&fitting, Span::call_site()).to_string();
        if field != name || RESERVED.contains(&name) {
            while !taken.insert(field.clone()) {
                field.push('_');
            }
        }
        (number, Ident::new_raw(&field, Span::call_site()))
    };
    let mut seen: BTreeSet<&str> = BTreeSet::new();
    named().filter(|(_, name)| seen.insert(name)).map(field).collect()
}
