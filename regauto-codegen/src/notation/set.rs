//! Prints a `set` item.

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use regauto_core::unstable::regex::{SetPlan, SetRule};
use regauto_core::unstable::syntax::items::Item;

use super::regex;
use crate::emitter::Emitter;

pub fn emit<'a>(emitter: &mut Emitter<'a>, item: &Item, plan: &'a SetPlan) {
    let (runtime, haystack): (TokenStream, TokenStream) = (emitter.runtime.clone(), emitter.haystack(item));
    let definition: Ident = emitter.definition(item);
    emitter.declare(item, &quote!(#runtime::RegexSet<#haystack>), &quote!(of::<#definition>()));
    let rules: Vec<TokenStream> = plan.rules.iter().map(|plan| rule(emitter, plan)).collect();
    let (union, image): (TokenStream, TokenStream) = (emitter.image(&plan.search.image), emitter.image(&plan.image));
    let dfa: Option<TokenStream> = plan.dfa.as_ref().map(|dfa| emitter.image(&dfa.image));
    let (Emitter { hidden, core, .. }, patterns) = (&*emitter, plan.rules.iter().map(|rule| &rule.pattern));
    let dfa: TokenStream = match dfa {
        Some(image) => quote!(#core::option::Option::Some(&#hidden::Searcher::new(#image))),
        None => quote!(#core::option::Option::None),
    };
    // A static, so that the rules are compiled once however many functions use the set.
    let tables: TokenStream = quote! {
        impl #hidden::SetDefinition<#haystack> for #definition {
            const PARTS: &'static #hidden::SetParts<#haystack> = {
                static __REGAUTO_UNION: #hidden::Searcher = #hidden::Searcher::new(#union);
                static __REGAUTO_RULES: &[#runtime::Regex<#hidden::Rule<#haystack>>] = &[#(#rules),*];
                static __REGAUTO_SET: #hidden::SetParts<#haystack> = #hidden::SetParts::new(&[#(#patterns),*], __REGAUTO_RULES, &__REGAUTO_UNION, #dfa, #image);
                &__REGAUTO_SET
            };
        }
    };
    emitter.private(item, tables);
}

fn rule<'a>(emitter: &mut Emitter<'a>, rule: &'a SetRule) -> TokenStream {
    let (names, pattern): (TokenStream, &String) = (regex::names(emitter, &rule.groups), &rule.pattern);
    let engines: TokenStream = match &rule.own {
        None => {
            let image: TokenStream = emitter.image(&rule.sharing);
            quote!(sharing(#image, #names, &__REGAUTO_UNION))
        }
        Some(plan) => {
            let (search, groups): (TokenStream, TokenStream) =
                (emitter.image(&plan.search.image), emitter.image(&plan.grouper));
            let Emitter { hidden, core, .. } = &*emitter;
            // The outer constant serves in a build that leaves the inner one out.
            let code: TokenStream = match regex::code(emitter, plan) {
                Some(code) => {
                    quote!({ const CODE: #core::option::Option<#hidden::Code> = #core::option::Option::None; let _ = CODE; { #code CODE } })
                }
                None => quote!(#core::option::Option::None),
            };
            quote!(own(#hidden::Searcher::new(#search), #groups, #names, #code))
        }
    };
    let hidden: &TokenStream = &emitter.hidden;
    quote!({
        static __REGAUTO_ENGINES: #hidden::Engines = #hidden::Engines::#engines;
        #hidden::Rule::regex(#pattern, &__REGAUTO_ENGINES)
    })
}
