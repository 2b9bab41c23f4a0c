//! Prints a `regex` item.

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use regauto_core::unstable::regex::RegexPlan;
use regauto_core::unstable::syntax::items::Item;

use super::groups;
use crate::emitter::Emitter;

pub fn emit<'a>(emitter: &mut Emitter<'a>, item: &Item, plan: &'a RegexPlan) {
    let definition: Ident = emitter.searching(item, quote!(Regex), &plan.search, &plan.recognizer);
    let tables: TokenStream = group_tables(emitter, item, &definition, plan);
    emitter.private(item, tables);
}

/// What the type `definition` needs beside its search to be the regex of `plan`.
pub fn group_tables<'a>(
    emitter: &mut Emitter<'a>,
    item: &Item,
    definition: &Ident,
    plan: &'a RegexPlan,
) -> TokenStream {
    let images: TokenStream = emitter.image_constants(&[("GROUPS_IMAGE", &plan.grouper)]);
    let (declaration, groups): (TokenStream, TokenStream) = groups::emit(emitter, item, &plan.groups);
    let (Emitter { hidden, core, .. }, haystack, pattern) = (&*emitter, emitter.haystack(item), &plan.pattern);
    let option: TokenStream = quote!(#core::option::Option);
    let (names, code): (TokenStream, Option<TokenStream>) = (names(emitter, plan), code(emitter, plan));
    // A scope of its own, so that a struct which the user has not named clashes with nothing.
    quote! {
        const _: () = {
            #declaration
            impl #hidden::RegexDefinition for #definition {
                type Haystack = #haystack;
                const PATTERN: &'static #core::primitive::str = #pattern;
                #groups
            }
            impl #hidden::GroupsDefinition for #definition {
                const NAMES: &'static [#option<&'static #core::primitive::str>] = #names;
                #images
                #code
            }
        };
    }
}

/// The name of each group, as a slice.
pub fn names(Emitter { core, .. }: &Emitter<'_>, plan: &RegexPlan) -> TokenStream {
    let names = plan.groups.iter().map(|group| match &group.name {
        Some(name) => quote!(#core::option::Option::Some(#name)),
        None => quote!(#core::option::Option::None),
    });
    quote!(&[#(#names),*])
}

/// The constant `CODE` with the states of the tagged DFA, in the builds that keep them.
pub fn code(emitter: &Emitter<'_>, plan: &RegexPlan) -> Option<TokenStream> {
    Some(emitter.code_constant(quote!(CODE), plan.code.as_ref()?, plan.registers, 2 * (plan.groups.len() - 1)))
}
