//! Prints a `set` item.

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use regauto_core::unstable::regex::{RegexPlan, SetPlan};
use regauto_core::unstable::syntax::items::Item;

use super::regex;
use crate::emitter::Emitter;

pub fn emit<'a>(emitter: &mut Emitter<'a>, item: &Item, plan: &'a SetPlan) {
    let (runtime, haystack): (TokenStream, TokenStream) = (emitter.runtime.clone(), emitter.haystack(item));
    let definition: Ident = emitter.definition(item);
    emitter.declare(item, &quote!(#runtime::RegexSet<#haystack>), &quote!(of::<#definition>()));
    let rules: Vec<TokenStream> = plan.rules.iter().map(|plan| rule(emitter, plan)).collect();
    let (union, image): (TokenStream, TokenStream) = (emitter.image(&plan.search.image), emitter.image(&plan.image));
    let (hidden, patterns) = (&emitter.hidden, plan.rules.iter().map(|rule| &rule.pattern));
    // A static, so that the rules are compiled once however many functions use the set.
    let tables: TokenStream = quote! {
        impl #hidden::SetDefinition<#haystack> for #definition {
            const PARTS: &'static #hidden::SetParts<#haystack> = {
                static __REGAUTO_RULES: &[#runtime::Regex<#hidden::Rule<#haystack>>] = &[#(#rules),*];
                static __REGAUTO_SET: #hidden::SetParts<#haystack> = #hidden::SetParts::new(&[#(#patterns),*], __REGAUTO_RULES, #union, #image);
                &__REGAUTO_SET
            };
        }
    };
    emitter.private(item, tables);
}

fn rule<'a>(emitter: &mut Emitter<'a>, plan: &'a RegexPlan) -> TokenStream {
    let (search, groups): (TokenStream, TokenStream) =
        (emitter.image(&plan.search.image), emitter.image(&plan.grouper));
    let (Emitter { hidden, core, .. }, pattern, names) = (&*emitter, &plan.pattern, regex::names(emitter, plan));
    // The outer constant serves in a build that leaves the inner one out.
    let code: TokenStream = match regex::code(emitter, plan) {
        Some(code) => {
            quote!({ const CODE: #core::option::Option<#hidden::Code> = #core::option::Option::None; let _ = CODE; { #code CODE } })
        }
        None => quote!(#core::option::Option::None),
    };
    quote!({
        static __REGAUTO_SEARCHER: #hidden::Searcher = #hidden::Searcher::new(#search);
        static __REGAUTO_GROUPER: #hidden::Grouper = #hidden::Grouper::new(#groups, #names, &__REGAUTO_SEARCHER, #code);
        #hidden::Rule::regex(#pattern, &__REGAUTO_SEARCHER, &__REGAUTO_GROUPER)
    })
}
